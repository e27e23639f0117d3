//! How a radio network and an RBC are addressed (3.18.4.3).

use core::fmt;
use core::str::FromStr;

use etcs_language::values::{OrShortNumber, RadioNumber};

use crate::Peer;

/// Text that is not a number of the permitted length.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ParseNumberError {
    most: u32,
}

impl fmt::Display for ParseNumberError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "expected 1 to {} digits", self.most)
    }
}

impl core::error::Error for ParseNumberError {}

/// The digit that fills a short number on the right.
const FILLER: u64 = 0xF;

/// Reads `text` as `width` half-bytes, left-adjusted. Letters pass, because trackside may send any
/// bits and what is displayed must read back.
fn parse_digits(text: &str, width: u32) -> Result<u64, ParseNumberError> {
    let error = ParseNumberError { most: width };
    let mut digits = text.chars();
    let mut bits = 0;
    for _ in 0..width {
        let digit = digits.next().map_or(Some(FILLER), |c| c.to_digit(16).map(u64::from));
        bits = bits << 4 | digit.ok_or(error)?;
    }
    if text.is_empty() || digits.next().is_some() { Err(error) } else { Ok(bits) }
}

/// The half-bytes of `bits` without the filling, but at least one.
fn digits(bits: u64, width: u32) -> impl Iterator<Item = u64> {
    let filled = (bits.trailing_ones() / 4).min(width - 1);
    (filled..width).rev().map(move |place| bits >> (4 * place) & 0xF)
}

/// Declares a left-adjusted binary coded decimal number. Its text form is its digits.
macro_rules! decimal {
    ($(#[$doc:meta])* $name:ident($int:ty), $width:literal digits) => {
        $(#[$doc])*
        #[derive(Clone, Copy, PartialEq, Eq, Hash)]
        pub struct $name($int);

        impl $name {
            /// From the bits of the variable.
            pub const fn from_bits(bits: $int) -> Self {
                Self(bits & (u64::MAX >> (64 - 4 * $width)) as $int)
            }

            /// The bits of the variable.
            pub const fn bits(self) -> $int {
                self.0
            }

            /// Whether it has at least one digit, and nothing but digits before the filling.
            pub fn is_decimal(self) -> bool {
                digits(self.0.into(), $width).all(|digit| digit <= 9)
            }
        }

        impl FromStr for $name {
            type Err = ParseNumberError;
            fn from_str(text: &str) -> Result<Self, ParseNumberError> {
                parse_digits(text, $width).map(|bits| Self(bits as $int))
            }
        }

        impl fmt::Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                digits(self.0.into(), $width).try_for_each(|digit| write!(f, "{digit:X}"))
            }
        }

        impl fmt::Debug for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                write!(f, "{}({self})", stringify!($name))
            }
        }

        #[cfg(feature = "serde")]
        impl serde::Serialize for $name {
            fn serialize<S: serde::Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
                to.collect_str(self)
            }
        }

        #[cfg(feature = "serde")]
        impl<'de> serde::Deserialize<'de> for $name {
            fn deserialize<D: serde::Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
                let text = heapless::String::<$width>::deserialize(from)?;
                text.parse().map_err(serde::de::Error::custom)
            }
        }
    };
}

decimal! {
    /// The identity of a radio network: NID_MN (7.5.1.91.1).
    NetworkId(u32), 6 digits
}

decimal! {
    /// A radio subscriber number: NID_RADIO (7.5.1.95).
    PhoneNumber(u64), 16 digits
}

impl PhoneNumber {
    /// Stands for the EIRENE short number, which the radio equipment knows (3.5.3.15).
    pub const SHORT: Self = Self(u64::MAX);

    pub(crate) fn of(nid_radio: OrShortNumber<RadioNumber>) -> Self {
        nid_radio.value().map_or(Self::SHORT, |number| Self(number.raw()))
    }
}

/// The identity and telephone number of an RBC (3.18.4.3).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct RbcContact {
    /// The country or region, 10 bits.
    pub nid_c: u16,
    /// The RBC within it, 14 bits.
    pub nid_rbc: u16,
    /// Its telephone number.
    pub number: PhoneNumber,
}

impl RbcContact {
    /// The RBC as the other end of a session.
    pub const fn peer(self) -> Peer {
        Peer::Rbc { nid_c: self.nid_c, nid_rbc: self.nid_rbc }
    }

    /// The highest NID_RBC is no identity, but stands for the last known RBC (7.5.1.96).
    pub(crate) fn is_in_range(self) -> bool {
        let callable = self.number.is_decimal() || self.number == PhoneNumber::SHORT;
        self.nid_c < 1024 && self.nid_rbc < 16383 && callable
    }
}

/// The driver's choice of the RBC to call (5.4.3.2 S3).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(rename_all = "snake_case")
)]
#[non_exhaustive]
pub enum RbcChoice {
    /// The RBC whose identity and number are stored.
    Stored,
    /// Whichever RBC the EIRENE short number leads to.
    ShortNumber,
    /// This RBC.
    Entered(RbcContact),
}

#[cfg(test)]
mod tests {
    use std::string::ToString;

    use super::*;

    /// Clauses: 7.5.1.95, 7.5.1.91.1
    #[test]
    fn short_numbers_are_left_adjusted_and_filled() {
        assert_eq!("0031".parse(), Ok(PhoneNumber::from_bits(0x0031_FFFF_FFFF_FFFF)));
        assert_eq!("20421".parse(), Ok(NetworkId::from_bits(0x20421F)));
        assert_eq!(NetworkId::from_bits(0x20427F).to_string(), "20427");
    }

    #[test]
    fn any_bits_read_back_from_their_text() {
        for bits in [0x1F4, u64::MAX, 0, 0x12F4_FFFF_FFFF_FFFF, 0x9999_9999_9999_9997] {
            let number = PhoneNumber::from_bits(bits);
            assert_eq!(number.to_string().parse(), Ok(number));
            assert_eq!(number.is_decimal(), bits == 0 || bits >> 60 == 9);
        }
    }

    #[test]
    fn text_that_is_no_number_is_refused() {
        for text in ["", "1234567", "12 3", "+31"] {
            assert_eq!(text.parse::<NetworkId>(), Err(ParseNumberError { most: 6 }));
        }
    }
}
