//! The train interface (Subset-034) and the Train Data (3.18.3).
//!
//! The vehicle reports each of its signals as a [`TrainInput`] when it changes, and all of them once
//! at start-up. Until then no cab is active, the direction controller is in neutral, and no other
//! signal is present.

mod data;
mod entry;
mod input;
mod running_number;
mod vehicle;

pub use crate::config::{TractionSystem, TrainConfig, Voltage};
pub use data::{AxleLoad, CantDeficiency, LoadingGauge, OtherCategories, TrainData};
pub(crate) use entry::require_steps;
pub(crate) use input::Signals;
pub use input::{ColdMovement, Controller, Integrity, TrainInput};
pub use running_number::RunningNumber;
pub(crate) use vehicle::Vehicle;
