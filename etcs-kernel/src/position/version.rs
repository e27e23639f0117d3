//! The operated system version (3.17.2).

use core::ops::RangeInclusive;

/// X of the system versions that the kernel operates (6.4.1).
const SUPPORTED: RangeInclusive<u8> = 1..=2;

/// X of the operated system version. It is kept through No Power (3.17.2.9).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct OperatedVersion(u8);

impl Default for OperatedVersion {
    /// 3.17.2.9.1.
    fn default() -> Self {
        Self(*SUPPORTED.end())
    }
}

impl OperatedVersion {
    /// Whether `x` is greater than the highest supported (3.17.3.5 d, e).
    pub(crate) fn is_too_high(x: u8) -> bool {
        x > *SUPPORTED.end()
    }

    pub(crate) fn x(self) -> u8 {
        self.0
    }

    /// Operates `x`, unless it is not supported (3.17.2.7).
    pub(crate) fn operate(&mut self, x: u8) {
        if SUPPORTED.contains(&x) {
            self.0 = x;
        }
    }

    /// A balise, loop or RIU has transmitted `x` (3.17.2.3), perhaps in a country that the
    /// National Values are not for (3.17.2.6).
    pub(crate) fn hear(&mut self, x: u8, new_country: bool) {
        if x > self.0 || new_country {
            self.operate(x);
        }
    }
}
