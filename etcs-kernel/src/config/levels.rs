//! The levels that are fitted.

use crate::{Bounded, Level};

/// The levels that this on-board can operate. Levels 0 and 1 always can (5.10.2.4.1).
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(default))]
#[non_exhaustive]
pub struct LevelConfig {
    /// Whether level 2 is configured. It is by default.
    pub level_2: bool,
    /// Whether level 3 is configured. It is by default.
    pub level_3: bool,
    /// NID_NTC of each National System that is available on board (3.18.3.2 i).
    pub national_systems: Bounded<u8, 31>,
}

impl Default for LevelConfig {
    fn default() -> Self {
        Self { level_2: true, level_3: true, national_systems: Bounded::new() }
    }
}

impl LevelConfig {
    /// Whether `level` is in the on-board's default list (3.18.4.2.5).
    pub(crate) fn includes(&self, level: Level) -> bool {
        match level {
            Level::Zero | Level::One => true,
            Level::Two => self.level_2,
            Level::Three => self.level_3,
            Level::Ntc(nid_ntc) => self.national_systems.contains(&nid_ntc),
        }
    }
}
