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
//! All arithmetic is in integers, in closed form on each segment, and rounded so that braking
//! begins earlier.

pub use crate::supervision::braking::*;
