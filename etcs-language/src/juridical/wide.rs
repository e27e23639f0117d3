//! The two variables that have more than 64 bits.

use core::fmt::{self, Write};
use core::str::FromStr;

use super::variables::{DMI_SYMB_STATUS, DRIVER_ID};
use crate::wire::forms::same_layout;
use crate::wire::macros::data;
use crate::wire::{Declared, Form, Reader, Writer};

/// Makes a `u128` in a struct the form of its variable.
macro_rules! wide {
    ($type:ident = $variable:ident) => {
        impl $type {
            /// From the low bits of `raw`.
            pub const fn from_raw(raw: u128) -> Self {
                Self(raw & u128::MAX >> (128 - $variable::VARIABLE.width))
            }

            /// The value on the wire.
            pub const fn raw(self) -> u128 {
                self.0
            }
        }

        same_layout!([] $type => $variable);

        impl<'a> Form<'a, Self> for $type {
            fn read<const MEND: bool>(reader: &mut Reader<'a>) -> Self {
                let high = reader.take($variable::VARIABLE.width - 64);
                Self(u128::from(high) << 64 | u128::from(reader.take(64)))
            }

            fn write(value: &Self, writer: &mut Writer<'_>) {
                // A deserialised value may have more bits than its variable.
                if Self::from_raw(value.0) != *value {
                    return writer.variable($variable::VARIABLE, None);
                }
                writer.put((value.0 >> 64) as u64, $variable::VARIABLE.width - 64);
                writer.put(value.0 as u64, 64);
            }
        }
    };
}

data! { []
    /// DRIVER_ID: up to 16 characters of ISO 8859-1, left-adjusted and filled with NUL (4.2.3.7).
    ///
    /// `Display` writes the characters as they are, control characters included.
    #[derive(Hash)]
    pub struct DriverId(u128);
}

wide!(DriverId = DRIVER_ID);

impl DriverId {
    /// Sixteen question marks.
    pub const UNKNOWN: Self = Self(u128::from_be_bytes([b'?'; 16]));

    /// The characters, without the filling.
    pub fn chars(self) -> impl Iterator<Item = char> + Clone {
        let filled = self.0.trailing_zeros() as usize / 8;
        self.0.to_be_bytes().into_iter().take(16 - filled).map(char::from)
    }
}

impl FromStr for DriverId {
    type Err = ParseDriverIdError;

    fn from_str(text: &str) -> Result<Self, ParseDriverIdError> {
        let (mut bytes, mut characters) = ([0; 16], text.chars());
        for (byte, character) in bytes.iter_mut().zip(&mut characters) {
            *byte = u8::try_from(character).or(Err(ParseDriverIdError))?;
        }
        if text.is_empty() || characters.next().is_some() {
            return Err(ParseDriverIdError);
        }
        Ok(Self(u128::from_be_bytes(bytes)))
    }
}

impl fmt::Display for DriverId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if *self == Self::UNKNOWN {
            return f.write_str("unknown");
        }
        self.chars().try_for_each(|character| f.write_char(character))
    }
}

data! { []
    /// The text is empty, too long, or has a character above U+00FF.
    #[non_exhaustive]
    pub struct ParseDriverIdError;
}

impl fmt::Display for ParseDriverIdError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("expected 1 to 16 characters of ISO 8859-1")
    }
}

impl core::error::Error for ParseDriverIdError {}

data! { []
    /// DMI_SYMB_STATUS: the symbols on display, by their names in the DMI specification (4.2.4.21).
    ///
    /// ```
    /// use etcs_language::juridical::Symbols;
    ///
    /// let shown = Symbols::named("LE03").unwrap() | Symbols::named("MO11").unwrap();
    /// assert_eq!(shown.raw(), 1 << 2 | 1 << 25);
    /// assert_eq!(shown.to_string(), "LE03 + MO11");
    /// ```
    #[derive(Default, Hash)]
    pub struct Symbols(u128);
}

wide!(Symbols = DMI_SYMB_STATUS);

impl Symbols {
    /// The empty set.
    pub const NONE: Self = Self(0);

    /// Each family of symbols and how many it has, from the lowest bit on.
    const FAMILIES: [(&str, u8); 7] =
        [("LE", 15), ("MO", 22), ("ST", 6), ("TC", 37), ("DR", 5), ("LX", 1), ("LS", 1)];

    /// The set of the one symbol of this name, such as `MO11`.
    pub fn named(name: &str) -> Option<Self> {
        let (family, number) = name.split_at_checked(2)?;
        let name = (family, number.parse().ok()?);
        Self::each().find(|(other, _)| *other == name).map(|(_, symbol)| symbol)
    }

    /// Whether all of `other` is in the set.
    pub const fn contains(self, other: Self) -> bool {
        self.0 & other.0 == other.0
    }

    fn each() -> impl Iterator<Item = ((&'static str, u8), Self)> {
        let names = |(family, count)| (1..=count).map(move |number| (family, number));
        let bits = (0..u128::BITS).map(|bit| Self(1 << bit));
        Self::FAMILIES.into_iter().flat_map(names).zip(bits)
    }
}

impl core::ops::BitOr for Symbols {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl fmt::Display for Symbols {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if *self == Self::NONE {
            return f.write_str("none");
        }
        let mut shown = Self::each().filter(|(_, symbol)| self.contains(*symbol)).enumerate();
        shown.try_for_each(|(index, ((family, number), _))| {
            write!(f, "{}{family}{number:02}", if index == 0 { "" } else { " + " })
        })
    }
}
