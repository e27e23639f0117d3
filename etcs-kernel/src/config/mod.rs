//! What the integrator fixes for an engine.

mod levels;
mod position;
mod radio;
mod track;
mod train;
mod validate;

use crate::Baseline;

pub use levels::LevelConfig;
pub use position::PositionConfig;
pub use radio::RadioConfig;
pub use track::TrackConfig;
pub use train::{TractionSystem, TrainConfig, Voltage};
pub use validate::InvalidConfig;

/// The fixed properties of an on-board unit. Start from `Config::default()`, set the fields, and
/// [validate](Self::validate) them.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(default))]
#[non_exhaustive]
pub struct Config {
    /// The antenna and the engine's dimensions.
    pub position: PositionConfig,
    /// The ETCS identity and the mobile terminals.
    pub radio: RadioConfig,
    /// The track conditions that the train acts on by itself.
    pub track: TrackConfig,
    /// The levels that can be operated.
    pub levels: LevelConfig,
    /// The train interface.
    pub train: TrainConfig,
    /// A recording device is connected, so [juridical records](crate::juridical) are given.
    pub juridical: bool,
    /// The issue of Subset-026 that the kernel follows: v3.3.0 by default.
    pub baseline: Baseline,
}
