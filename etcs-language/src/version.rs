//! System versions (3.17, 6.4, 7.5.1.79).

use core::fmt;
use core::ops::RangeInclusive;
use core::str::FromStr;

/// A system version X.Y, the value of M_VERSION (7.5.1.79).
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Version(u8);

impl Version {
    /// Version 1.0, of baseline 2.
    pub const V1_0: Self = Self(0x10);
    /// Version 1.1: version 1.0 and the packets that only baseline 3 trains read.
    pub const V1_1: Self = Self(0x11);
    /// Version 2.0, of Subset-026 v3.3.0.
    pub const V2_0: Self = Self(0x20);
    /// Version 2.1, of Subset-026 v3.6.0.
    pub const V2_1: Self = Self(0x21);
    /// Version 2.2, of Subset-026 v4.0.0.
    pub const V2_2: Self = Self(0x22);
    /// Version 2.3, of Subset-026 v4.0.0.
    pub const V2_3: Self = Self(0x23);
    /// Version 3.0, of Subset-026 v4.0.0.
    pub const V3_0: Self = Self(0x30);
    /// The highest version whose language this crate knows. Later releases may raise it.
    pub const HIGHEST: Self = Self::V3_0;
    /// The versions whose language this crate knows, in ascending order.
    pub const KNOWN: &[Self] =
        &[Self::V1_0, Self::V1_1, Self::V2_0, Self::V2_1, Self::V2_2, Self::V2_3, Self::V3_0];

    /// Where a range ends that has no end.
    #[cfg(feature = "serde")]
    pub(crate) const NO_END: Self = ranges::ALL.last;

    /// Version X.Y, if X is at most 7 and Y at most 15.
    pub const fn new(x: u8, y: u8) -> Option<Self> {
        if x < 8 && y < 16 { Some(Self(x << 4 | y)) } else { None }
    }

    /// The version in the seven low bits of `raw`.
    #[inline]
    pub const fn from_raw(raw: u8) -> Self {
        Self(raw & 0x7F)
    }

    /// The value of M_VERSION.
    #[inline]
    pub const fn raw(self) -> u8 {
        self.0
    }

    /// The number that tells incompatible versions apart.
    #[inline]
    pub const fn x(self) -> u8 {
        self.0 >> 4
    }

    /// The number that tells compatible versions apart.
    #[inline]
    pub const fn y(self) -> u8 {
        self.0 & 0xF
    }

    /// The raw values of 1.2 to 1.15, which 7.5.1.79 declares not valid.
    pub(crate) const NOT_VALID: RangeInclusive<u8> = 0x12..=0x1F;

    #[inline]
    pub(crate) fn is_valid(self) -> bool {
        !Self::NOT_VALID.contains(&self.0)
    }

    /// The place in [`Self::KNOWN`] of the highest known version that is not above this one.
    #[inline]
    #[expect(clippy::indexing_slicing, reason = "a byte cannot be out of range")]
    pub(crate) const fn rank(self) -> u8 {
        const RANKS: &[u8; 256] = &{
            let (mut ranks, mut raw, mut rank) = ([0; 256], 0, 0);
            while raw < ranks.len() {
                if rank + 1 < Version::KNOWN.len() && Version::KNOWN[rank + 1].0 as usize == raw {
                    rank += 1;
                }
                ranks[raw] = rank as u8;
                raw += 1;
            }
            ranks
        };
        // The remainder only shows the compiler that a shift by four times the rank fits a word.
        RANKS[self.0 as usize] % 8
    }

    /// The known version by whose tables a receiver that supports versions up to `highest` reads
    /// this one: a higher Y is read like the highest Y known (3.17.3.11).
    #[inline]
    pub(crate) fn read_as(self, highest: Self) -> Option<Self> {
        let known = *Self::KNOWN.get(usize::from(self.min(highest).rank()))?;
        (known.x() == self.x() && self.is_valid()).then_some(known)
    }
}

impl fmt::Display for Version {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let digit = |number: u8| b'0' + number % 10;
        let (long, short) = (
            [digit(self.x()), b'.', b'1', digit(self.y())],
            [digit(self.x()), b'.', digit(self.y())],
        );
        // Only the end of an open range has a longer X.
        match str::from_utf8(if self.y() < 10 { &short } else { &long }) {
            Ok(text) if self.x() < 10 => f.pad(text),
            _ => write!(f, "{}.{}", self.x(), self.y()),
        }
    }
}

/// The value of M_VERSION.
impl From<Version> for u8 {
    fn from(version: Version) -> Self {
        version.raw()
    }
}

/// From the value of M_VERSION, which has seven bits.
impl TryFrom<u8> for Version {
    type Error = ParseVersionError;

    fn try_from(raw: u8) -> Result<Self, Self::Error> {
        (raw >> 4, raw & 0xF).try_into()
    }
}

/// X and Y.
impl From<Version> for (u8, u8) {
    fn from(version: Version) -> Self {
        (version.x(), version.y())
    }
}

/// From X and Y.
impl TryFrom<(u8, u8)> for Version {
    type Error = ParseVersionError;

    fn try_from((x, y): (u8, u8)) -> Result<Self, Self::Error> {
        Self::new(x, y).ok_or(ParseVersionError)
    }
}

impl fmt::Debug for Version {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// The text or number is not a system version.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct ParseVersionError;

impl fmt::Display for ParseVersionError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a system version is X.Y, such as 2.0, with X up to 7 and Y up to 15")
    }
}

impl core::error::Error for ParseVersionError {}

impl FromStr for Version {
    type Err = ParseVersionError;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        text.split_once('.')
            .and_then(|(x, y)| Self::new(x.parse().ok()?, y.parse().ok()?))
            .ok_or(ParseVersionError)
    }
}

/// A range of system versions. It is displayed as the known versions in it, such as `2.0 to 2.3`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Versions {
    first: Version,
    #[cfg_attr(feature = "serde", serde(deserialize_with = "crate::serialize::end_of_range"))]
    last: Version,
}

impl Versions {
    /// Whether `version` is in the range.
    #[inline]
    pub const fn contains(self, version: Version) -> bool {
        self.first.0 <= version.0 && version.0 <= self.last.0
    }

    pub(crate) const fn is_all(self) -> bool {
        self.first.0 == ranges::ALL.first.0 && self.last.0 == ranges::ALL.last.0
    }
}

impl fmt::Display for Versions {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut known = Version::KNOWN.iter().filter(|version| self.contains(**version));
        match (known.next(), known.next_back()) {
            (Some(first), Some(last)) => write!(f, "{first} to {last}"),
            (Some(only), None) => write!(f, "{only}"),
            (None, _) => f.write_str("no known version"),
        }
    }
}

/// The ranges that the declarations use.
pub(crate) mod ranges {
    use super::{Version, Versions};

    const fn range(first: u8, last: u8) -> Versions {
        Versions { first: Version(first), last: Version(last) }
    }

    pub const ALL: Versions = range(0, u8::MAX);
    pub const V1: Versions = range(0, 0x1F);
    pub const V1_1: Versions = range(0x11, 0x1F);
    pub const V2_0_AND_2_1: Versions = range(0x20, 0x21);
    pub const V2_3: Versions = range(0x23, 0x2F);
    pub const UNTIL_2_0: Versions = range(0, 0x20);
    pub const UNTIL_2_1: Versions = range(0, 0x21);
    pub const UNTIL_2_3: Versions = range(0, 0x2F);
    pub const FROM_1_1: Versions = range(0x11, u8::MAX);
    pub const FROM_2_0: Versions = range(0x20, u8::MAX);
    pub const FROM_2_1: Versions = range(0x21, u8::MAX);
    pub const FROM_2_2: Versions = range(0x22, u8::MAX);
    pub const FROM_2_3: Versions = range(0x23, u8::MAX);
    pub const FROM_3_0: Versions = range(0x30, u8::MAX);
}
