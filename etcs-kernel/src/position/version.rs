//! The operated system version (3.17.2).

use etcs_language::Version;

use super::Position;
use crate::baseline::Baseline;

/// X of the operated system version. It is kept through No Power (3.17.2.9).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct OperatedVersion(u8);

impl Default for OperatedVersion {
    /// The highest of any baseline, of which [`Position::restore`] makes that of the one in use.
    fn default() -> Self {
        let highest = Baseline::ALL.iter().map(|it| it.rules().position.highest_version().x());
        Self(highest.max().unwrap_or_default())
    }
}

impl OperatedVersion {
    pub(crate) fn x(self) -> u8 {
        self.0
    }

    /// Becomes the `x` of a retained record, unless no baseline supports that.
    pub(crate) fn operate(&mut self, x: u8) {
        Baseline::ALL.iter().for_each(|&baseline| self.operate_under(baseline, x));
    }

    /// Operates `x`, unless it is not supported (3.17.2.7).
    pub(super) fn operate_under(&mut self, baseline: Baseline, x: u8) {
        if baseline.rules().position.version_of(x).is_some() {
            self.0 = x;
        }
    }

    /// 3.17.2.9.1.
    pub(super) fn highest_of(baseline: Baseline) -> Self {
        Self(baseline.rules().position.highest_version().x())
    }
}

/// `rbc` is the version of the RBC that takes precedence, if one does (3.17.2.8).
impl Position {
    pub(crate) fn operated_version(&self, rbc: Option<Version>) -> OperatedVersion {
        let mut version = self.version;
        if let Some(rbc) = rbc {
            version.operate_under(self.baseline, rbc.x());
        }
        version
    }

    /// The operated X with its highest Y (3.17.2.1.1).
    pub(crate) fn system_version(&self, rbc: Option<Version>) -> Version {
        let rules = &self.baseline.rules().position;
        rules.version_of(self.operated_version(rbc).x()).unwrap_or(rules.highest_version())
    }

    /// Keeps the RBC's version, from which balises go on once it no longer rules (3.17.2.8 d, e).
    pub(crate) fn follow_rbc_version(&mut self, rbc: Option<Version>) {
        self.version = self.operated_version(rbc);
    }

    /// A balise, loop or RIU has transmitted `x` (3.17.2.3), perhaps in a country that the
    /// National Values are not for (3.17.2.6).
    pub(crate) fn hear_version(&mut self, x: u8, new_country: bool, rbc: Option<Version>) {
        if x > self.version.x() || new_country {
            self.version.operate_under(self.baseline, x);
        }
        self.follow_rbc_version(rbc);
    }
}
