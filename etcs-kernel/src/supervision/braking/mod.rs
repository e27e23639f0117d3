//! The braking model (3.13).

mod equipment;
mod invalid;
mod national;
mod quantities;
mod track;
mod train;

pub use equipment::{BrakeStatus, Combinations, Equipment, Feedback, SpecialBrakes};
pub use invalid::Invalid;
pub use national::{ConfidenceLevel, NationalValues, PassengerKv};
pub use quantities::{
    Decelerations, Factor, Gradient, LengthSteps, Pressure, SpeedSteps, StepError, Steps,
};
pub use track::{Area, Condition, Slope};
pub use train::{
    BrakePosition, Brakes, EmergencyStep, Gamma, Lambda, NormalService, NormalServiceSet, Train,
};
