//! Numbers that name things.

use core::fmt::{self, Write};
use core::str::FromStr;

use crate::Version;
use crate::schema::{Context, Variable};
use crate::variables::M_VERSION;
use crate::wire::forms::same_layout;
use crate::wire::macros::data;
use crate::wire::{Form, Reader, Value, Writer};

/// `Type: raw value => value, value => raw value;` for types whose meaning needs no context.
macro_rules! plain_values {
    ($($type:ty: $raw:ident => $from:expr, $value:ident => $to:expr;)*) => {$(
        impl Value for $type {
            #[cfg_attr(for_speed, inline(always))]
            fn from_raw($raw: u64, _: &Variable, _: Context) -> Self {
                $from
            }

            #[inline]
            fn to_raw(self, _: &Variable, _: Context) -> Option<u64> {
                let $value = self;
                $to
            }
        }
    )*};
}

plain_values! {
    bool: raw => raw == 1, value => Some(u64::from(value));
    u8: raw => raw as u8, value => Some(u64::from(value));
    u16: raw => raw as u16, value => Some(u64::from(value));
    u32: raw => raw as u32, value => Some(u64::from(value));
    char: raw => char::from(raw as u8), value => Some(u64::from(value));
    Version: raw => Version::from_raw(raw as u8), value => Some(u64::from(value.raw()));
    BaliseGroupId: raw => BaliseGroupId::from_raw(raw as u32), value => value.raw().map(u64::from);
}

/// Makes a value the form of its usual variable, so that a list can hold it.
macro_rules! element {
    ($type:ty = $variable:ty) => {
        same_layout!([] $type => $variable);

        impl<'a> Form<'a, Self> for $type {
            #[cfg_attr(for_speed, inline(always))]
            fn read<const MEND: bool>(reader: &mut Reader<'a>) -> Self {
                <$variable>::read::<MEND>(reader)
            }

            fn write(value: &Self, writer: &mut Writer<'_>) {
                <$variable>::write(value, writer);
            }
        }
    };
}

element!(Version = M_VERSION);
element!(char = crate::variables::X_TEXT);

data! { []
    /// The full identity of a balise group, as in NID_LRBG (7.5.1.90).
    #[derive(Hash, PartialOrd, Ord)]
    pub struct BaliseGroupId {
        /// The country or region, up to 1023.
        pub nid_c: u16,
        /// The group within it, up to 16383.
        pub nid_bg: u16,
    }
}

impl BaliseGroupId {
    /// Group `nid_bg` of the country `nid_c`, if both are in range.
    pub const fn new(nid_c: u16, nid_bg: u16) -> Option<Self> {
        let id = Self { nid_c, nid_bg };
        if id.raw().is_some() { Some(id) } else { None }
    }

    /// The identity in the 24 low bits of `raw`.
    #[inline]
    pub const fn from_raw(raw: u32) -> Self {
        Self { nid_c: (raw >> 14 & 0x3FF) as u16, nid_bg: (raw & 0x3FFF) as u16 }
    }

    /// The identity as one number of 24 bits, if both parts are in range.
    pub const fn raw(self) -> Option<u32> {
        if self.nid_c < 1 << 10 && self.nid_bg < 1 << 14 {
            Some((self.nid_c as u32) << 14 | self.nid_bg as u32)
        } else {
            None
        }
    }
}

impl fmt::Display for BaliseGroupId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.nid_c, self.nid_bg)
    }
}

/// From `NID_C/NID_BG`, as it is displayed.
impl FromStr for BaliseGroupId {
    type Err = IdentityError;

    fn from_str(text: &str) -> Result<Self, IdentityError> {
        let (nid_c, nid_bg) = text.split_once('/').ok_or(IdentityError)?;
        let numbers = nid_c.parse().ok().zip(nid_bg.parse().ok());
        numbers.and_then(|(nid_c, nid_bg)| Self::new(nid_c, nid_bg)).ok_or(IdentityError)
    }
}

/// From the value of NID_LRBG.
impl TryFrom<u32> for BaliseGroupId {
    type Error = IdentityError;

    fn try_from(raw: u32) -> Result<Self, IdentityError> {
        if raw < 1 << 24 { Ok(Self::from_raw(raw)) } else { Err(IdentityError) }
    }
}

/// The value of NID_LRBG.
impl TryFrom<BaliseGroupId> for u32 {
    type Error = IdentityError;

    fn try_from(id: BaliseGroupId) -> Result<Self, IdentityError> {
        id.raw().ok_or(IdentityError)
    }
}

data! { []
    /// The text or number is not the identity of a balise group.
    #[non_exhaustive]
    pub struct IdentityError;
}

impl fmt::Display for IdentityError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an identity is NID_C/NID_BG, such as 426/7, with NID_C up to 1023 and NID_BG up to 16383")
    }
}

impl core::error::Error for IdentityError {}

data! { []
    /// Up to `N` decimal digits of four bits each, left-adjusted and filled with F.
    ///
    /// ```
    /// use etcs_language::values::RadioNumber;
    ///
    /// let number: RadioNumber = "0031840".parse()?;
    /// assert_eq!(number.raw(), 0x0031_840F_FFFF_FFFF);
    /// assert_eq!(number.to_string(), "0031840");
    /// # Ok::<(), etcs_language::values::ParseDigitsError>(())
    /// ```
    #[derive(Hash, PartialOrd, Ord)]
    pub struct Digits<const N: u32>(u64);
}

/// NID_RADIO, a subscriber number (7.5.1.95).
pub type RadioNumber = Digits<16>;
/// NID_MN, the identity of a GSM-R network (7.5.1.91.1).
pub type NetworkId = Digits<6>;
/// NID_OPERATIONAL, a train running number (7.5.1.92).
pub type TrainRunningNumberDigits = Digits<8>;

impl<const N: u32> Digits<N> {
    const FILLED: u64 = u64::MAX >> (64 - 4 * N);

    /// The digits in the low bits of `raw`. Encoding refuses the values A to E.
    pub const fn from_raw(raw: u64) -> Self {
        Self(raw)
    }

    /// The value on the wire.
    pub const fn raw(self) -> u64 {
        self.0
    }

    /// These digits, left-adjusted, if there are at most `N` and each is at most 9.
    pub fn new(digits: impl IntoIterator<Item = u8>) -> Option<Self> {
        let (mut raw, mut places) = (Self::FILLED, (0..N).rev());
        for digit in digits {
            let place = places.next().filter(|_| digit <= 9)?;
            raw ^= u64::from(digit ^ 0xF) << (4 * place);
        }
        Some(Self(raw))
    }

    /// The digits, first to last, without the filling.
    pub fn digits(self) -> impl Iterator<Item = u8> + Clone {
        digits(self.0, N)
    }
}

fn digits(raw: u64, places: u32) -> impl Iterator<Item = u8> + Clone {
    let nibble = move |place: u32| (raw.unbounded_shr(4 * place) & 0xF) as u8;
    (0..places).rev().map(nibble).filter(|digit| *digit != 0xF)
}

pub(crate) fn write_digits(f: &mut fmt::Formatter<'_>, raw: u64, places: u32) -> fmt::Result {
    digits(raw, places)
        .try_for_each(|digit| f.write_char(char::from_digit(u32::from(digit), 16).unwrap_or('?')))
}

impl<const N: u32> Value for Digits<N> {
    #[inline]
    fn from_raw(raw: u64, _: &Variable, _: Context) -> Self {
        Self(raw)
    }

    fn to_raw(self, _: &Variable, _: Context) -> Option<u64> {
        Some(self.0)
    }
}

impl<const N: u32> fmt::Display for Digits<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_digits(f, self.0, N)
    }
}

/// The text is empty, too long, or has something other than decimal digits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct ParseDigitsError {
    most: u32,
}

impl fmt::Display for ParseDigitsError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "expected 1 to {} decimal digits", self.most)
    }
}

impl core::error::Error for ParseDigitsError {}

impl<const N: u32> FromStr for Digits<N> {
    type Err = ParseDigitsError;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        Self::new(text.bytes().map(|byte| byte.wrapping_sub(b'0')))
            .filter(|_| !text.is_empty())
            .ok_or(ParseDigitsError { most: N })
    }
}
