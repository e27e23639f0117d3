//! Balises, the train position and the system versions (3.4, 3.6, 3.16.2, 3.17).
//!
//! These changes of v3.6.0 need no entry, since the kernel reads v3.3.0 in the same way:
//!
//! - 3.4.2.3.3.6: an assigned orientation is relative to the reported direction reference.
//! - 3.16.2.3.1.1: a group outside its window gives neither its location nor its message.
//! - 3.16.2.4.7: the counter of an unused duplicate is not compared, and a group whose counters
//!   differ does not locate the train.
//! - 3.17.2.1.1: trackside selects only X.

use etcs_language::Version;

#[derive(Debug, PartialEq, Eq)]
pub(crate) struct PositionRules {
    /// The system versions that are supported, in ascending order (3.17.2.1, 6.4).
    pub(crate) versions: &'static [Version],
    /// A telegram that is read in a reverse movement is ignored, so that its group does not even
    /// locate the train (3.14.3.6, A.3.3.2).
    pub(crate) ignores_telegrams_in_reverse: bool,
    /// The driver is told of default information in a duplicate that is left out of the message
    /// (3.16.2.4.8.1, 3.16.2.4.9; not so by A.3.3.3).
    pub(crate) tells_default_of_unused_duplicate: bool,
}

pub(super) const V3_3_0: PositionRules = PositionRules {
    versions: &[Version::V1_0, Version::V1_1, Version::V2_0],
    ignores_telegrams_in_reverse: false,
    tells_default_of_unused_duplicate: true,
};

pub(super) const V3_6_0: PositionRules = PositionRules {
    versions: &[Version::V1_0, Version::V1_1, Version::V2_0, Version::V2_1],
    ignores_telegrams_in_reverse: true,
    tells_default_of_unused_duplicate: false,
};

impl PositionRules {
    /// The on-board's own version. What only a higher Y knows is skipped (3.17.3.11).
    pub(crate) fn highest_version(&self) -> Version {
        self.versions.last().copied().unwrap_or(Version::V1_0)
    }

    /// The version that is operated for `x`, with its highest Y, if `x` is supported.
    pub(crate) fn version_of(&self, x: u8) -> Option<Version> {
        self.versions.iter().copied().rfind(|version| version.x() == x)
    }

    /// Whether `x` is greater than the highest supported (3.17.3.5 d, e).
    pub(crate) fn is_too_high(&self, x: u8) -> bool {
        x > self.highest_version().x()
    }
}
