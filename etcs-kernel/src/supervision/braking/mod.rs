//! The braking model (3.13.2 to 3.13.9). [`crate::braking`] is its public face.

mod conversion;
mod curve;
mod curves;
mod equipment;
pub(super) mod fixed;
mod invalid;
pub(super) mod kinematics;
mod limits;
mod model;
mod national;
pub(super) mod profile;
mod quantities;
mod tables;
mod times;
mod track;
mod train;

pub(super) use curve::Curve;
pub use curves::{Curves, Point, Target, TooManySegments};
pub use equipment::{BrakeStatus, Combinations, Equipment, Feedback, SpecialBrakes};
pub use fixed::Ceiling;
pub use invalid::Invalid;
pub(super) use limits::{Braking, EbdTarget};
pub use limits::{Limits, Motion};
pub use model::Model;
pub use national::{ConfidenceLevel, NationalValues, PassengerKv};
pub use quantities::{
    Decelerations, Factor, Gradient, LengthSteps, Pressure, SpeedSteps, StepError, Steps,
};
pub(super) use times::Reduction;
pub use track::{Area, Condition, Slope};
pub use train::{
    BrakePosition, Brakes, EmergencyStep, Gamma, Lambda, NormalService, NormalServiceSet, Train,
};
