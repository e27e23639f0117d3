//! Levels and their transitions (5.10).

mod order;
mod transition;

pub use crate::config::LevelConfig;
pub use crate::words::Level;
pub use crate::words::StmSpeeds;
pub(crate) use order::{Order, Priorities};
pub(crate) use transition::Levels;

use crate::units::Duration;

/// How long the driver has to acknowledge a mode or a level: T_ACK (A.3.1).
pub(crate) const ACKNOWLEDGEMENT_TIME: Duration = Duration::from_secs(5);
