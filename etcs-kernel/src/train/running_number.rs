//! The train running number (3.18.4.5).

use core::fmt::{self, Write};
use core::str::FromStr;

use crate::Reason;
use crate::reason::reasons;

reasons! {
    RUNNING_NUMBER_MALFORMED = "7.5.1.92", "a train running number has one to eight digits";
}

/// A train running number of one to eight digits. Leading zeros count.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct RunningNumber(u32);

impl RunningNumber {
    /// The number as NID_OPERATIONAL: decimal digits from the left, filled up with F (7.5.1.92).
    pub const fn nid_operational(self) -> u32 {
        self.0
    }

    /// The digits that NID_OPERATIONAL holds, if there are any.
    pub(crate) fn from_nid_operational(value: u32) -> Option<Self> {
        Self::from_digits(Self(value).digits()).ok()
    }

    fn digits(self) -> impl Iterator<Item = u32> {
        (0..8).rev().map(move |place| self.0 >> (4 * place) & 0xF).filter(|&digit| digit != 0xF)
    }

    fn from_digits(digits: impl Iterator<Item = u32>) -> Result<Self, Reason> {
        let (mut value, mut free) = (u32::MAX, 32);
        for digit in digits {
            if digit > 9 || free == 0 {
                return Err(Reason::RUNNING_NUMBER_MALFORMED);
            }
            free -= 4;
            value ^= (digit ^ 0xF) << free;
        }
        if value == u32::MAX { Err(Reason::RUNNING_NUMBER_MALFORMED) } else { Ok(Self(value)) }
    }
}

impl FromStr for RunningNumber {
    type Err = Reason;

    fn from_str(text: &str) -> Result<Self, Reason> {
        Self::from_digits(text.chars().map(|digit| digit.to_digit(10).unwrap_or(u32::MAX)))
    }
}

impl fmt::Display for RunningNumber {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.digits()
            .filter_map(|digit| char::from_digit(digit, 10))
            .try_for_each(|c| f.write_char(c))
    }
}

#[cfg(feature = "serde")]
impl serde::Serialize for RunningNumber {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

#[cfg(test)]
mod tests {
    use std::string::ToString;

    use super::*;

    /// Clauses: 7.5.1.92
    #[test]
    fn digits_are_left_adjusted_and_filled_with_f() {
        for (text, coded) in [("7", 0x7FFF_FFFF), ("0042", 0x0042_FFFF), ("99999999", 0x9999_9999)]
        {
            let number: RunningNumber = text.parse().unwrap();
            assert_eq!(number.nid_operational(), coded);
            assert_eq!(number.to_string(), text);
            assert_eq!(RunningNumber::from_nid_operational(coded), Some(number));
        }
    }

    /// Clauses: 7.5.1.92
    #[test]
    fn only_one_to_eight_digits_are_a_number() {
        for text in ["", "123456789", "12a", "1 2", "-1", "１"] {
            assert_eq!(text.parse::<RunningNumber>(), Err(Reason::RUNNING_NUMBER_MALFORMED));
        }
        assert_eq!(RunningNumber::from_nid_operational(0xFFFF_FFFF), None);
        assert_eq!(RunningNumber::from_nid_operational(0x1AFF_FFFF), None);
    }
}
