//! Levels and their transitions (5.10).

mod kind;

pub use kind::Level;

/// The level, its table of priority and the transition order.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Levels {
    pub(crate) current: Option<Level>,
}

/// The levels that this on-board can operate.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct LevelConfig {
    /// NID_NTC of each National System that is available on board (3.18.3.2 i).
    pub national_systems: heapless::Vec<u8, 31>,
}
