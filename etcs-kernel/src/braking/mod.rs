//! The braking model (3.13.2 to 3.13.9), which needs no [`Kernel`](crate::Kernel).
//!
//! A [`Train`], its [`Equipment`] and the [`NationalValues`] make a [`Model`]. With the gradients
//! and conditions of a track it makes [`Curves`], which give the [`Limits`] of any [`Target`].
//!
//! ```
//! use etcs_kernel::braking::*;
//! use etcs_kernel::units::{Location, Speed};
//!
//! let (train, equipment, national) = (Train::default(), Equipment::default(), NationalValues::default());
//! let model = Model::new(&train, &equipment, &national, BrakeStatus::default())?;
//!
//! let (eoa, svl) = (Location::from_metres(5000), Location::from_metres(5200));
//! let downhill = Slope { from: Location::ZERO, to: svl, gradient: Gradient::from_permille(-5) };
//! let curves: Curves = Curves::new(&model, [downhill], [])?;
//!
//! let motion = Motion::new(Location::ZERO, Speed::from_kmh(140));
//! let limits = curves.limits(Target::EndOfAuthority { eoa, svl }, &motion);
//! assert!(limits.indication < limits.permitted && limits.permitted < limits.floi);
//! println!("brake {} before the signal", eoa - limits.permitted);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! A model follows v3.3.0 unless it is made [for another baseline](Model::for_baseline).
//!
//! All arithmetic is in integers, in closed form on each segment, and rounded so that braking
//! begins earlier.

mod conversion;
mod curve;
mod curves;
mod distance;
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
pub(crate) use model::InUse;
pub use model::Model;
pub(crate) use national::AdhesionDisplay;
pub use national::{ConfidenceLevel, NationalValues, PassengerKv};
pub use quantities::{
    Decelerations, Factor, Gradient, LengthSteps, Pressure, SpeedSteps, StepError, Steps,
};
pub(super) use times::Reduction;
pub use track::{Area, Condition, Slope};
pub use train::{
    BrakePosition, Brakes, EmergencyStep, Gamma, Lambda, NormalService, NormalServiceSet, Train,
};
