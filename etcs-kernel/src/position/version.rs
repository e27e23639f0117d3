//! The operated system version (3.17.2).

use etcs_language::Version;

use super::Position;

/// X of the operated system version. It is kept through No Power (3.17.2.9).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct OperatedVersion(u8);

impl Default for OperatedVersion {
    /// 3.17.2.9.1.
    fn default() -> Self {
        Self(Self::HIGHEST.x())
    }
}

impl OperatedVersion {
    /// The kernel operates every X from that of the lowest system version to that of the highest,
    /// each with the highest Y that it knows (3.17.2.1, 6.4.1).
    pub(crate) const LOWEST: Version = Version::V1_1;
    pub(crate) const HIGHEST: Version = Version::V2_0;

    pub(crate) fn supports(x: u8) -> bool {
        (Self::LOWEST.x()..=Self::HIGHEST.x()).contains(&x)
    }

    /// Whether `x` is greater than the highest supported (3.17.3.5 d, e).
    pub(crate) fn is_too_high(x: u8) -> bool {
        x > Self::HIGHEST.x()
    }

    pub(crate) fn x(self) -> u8 {
        self.0
    }

    /// Operates `x`, unless it is not supported (3.17.2.7).
    pub(crate) fn operate(&mut self, x: u8) {
        if Self::supports(x) {
            self.0 = x;
        }
    }

    /// A balise, loop or RIU has transmitted `x` (3.17.2.3), perhaps in a country that the
    /// National Values are not for (3.17.2.6).
    fn hear(&mut self, x: u8, new_country: bool) {
        if x > self.0 || new_country {
            self.operate(x);
        }
    }
}

/// `rbc` is the version of the RBC that takes precedence, if one does (3.17.2.8).
impl Position {
    pub(crate) fn operated_version(&self, rbc: Option<Version>) -> OperatedVersion {
        let mut version = self.version;
        if let Some(rbc) = rbc {
            version.operate(rbc.x());
        }
        version
    }

    /// Keeps the RBC's version, from which balises go on once it no longer rules (3.17.2.8 d, e).
    pub(crate) fn follow_rbc_version(&mut self, rbc: Option<Version>) {
        self.version = self.operated_version(rbc);
    }

    /// A balise, loop or RIU has transmitted `x` (3.17.2.3, 3.17.2.6).
    pub(crate) fn hear_version(&mut self, x: u8, new_country: bool, rbc: Option<Version>) {
        self.version.hear(x, new_country);
        self.follow_rbc_version(rbc);
    }
}
