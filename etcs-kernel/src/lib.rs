//! The on-board logic of ERTMS/ETCS, Subset-026 chapters 3 to 5, as a state machine with no I/O, no
//! clock and no heap. [`Config::baseline`] chooses v3.3.0 or v3.6.0.
//!
//! A [`Kernel`] takes an [`Event`] and returns [`Action`]s. Each brake command, mode change and
//! rejection carries its [`Reason`] and clause.
//!
//! ```
//! use etcs_kernel::position::{Cab, Odometer, Odometry};
//! use etcs_kernel::train::{ColdMovement, TrainInput};
//! use etcs_kernel::units::{Distance, Instant, Speed};
//! use etcs_kernel::{Config, Event, Kernel, Mode, Reason};
//!
//! let odometry = |metres, kmh| {
//!     let odometer = Odometer::new(Distance::from_metres(metres), Distance::ZERO);
//!     Event::Odometry(Odometry::new(odometer, Speed::from_kmh(kmh), Cab::A))
//! };
//! let power_on = TrainInput::power_on(None, ColdMovement::NotAvailable);
//!
//! // The train is switched on, and rolls 3 m although nobody has started a mission.
//! let mut kernel = Kernel::new(Config::default());
//! for (millis, event) in [(0, Event::Train(power_on)), (0, odometry(0, 0)), (5000, odometry(3, 2))] {
//!     for action in kernel.handle(Instant::from_millis(millis), event) {
//!         println!("{action:?}");
//!     }
//! }
//! assert_eq!(kernel.status().mode, Mode::StandBy);
//! assert_eq!(kernel.commands().service_brake, Some(Reason::MOVED_IN_STAND_BY));
//! ```
//!
//! After each event, [`Kernel::commands`] gives the brakes, [`Kernel::status`] what the display
//! shows, and [`Kernel::deadline`] when to call again. `examples/main_loop.rs` is a whole loop.
//!
//! | Module | Has the inputs and outputs for |
//! |---|---|
//! | [`position`], [`balise`], [`radio`] | The odometer, the balise and loop readers, the radio |
//! | [`driver`], [`train`], [`level`] | The display, the vehicle, the National Systems |
//! | [`track`], [`supervision`], [`brake`] | The authority, the speed display, the brakes |
//! | [`retained`], [`juridical`] | Storage and the recording device |
//! | [`braking`] | Braking curves, which need no kernel |
//!
//! Quantities are the integer types of [`units`]. The feature `serde` serialises the
//! configuration, events, actions and status. The feature `arbitrary` adds the module `generate`, with
//! inputs for fuzzing, and needs `std`. This crate is not certified.

#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![deny(clippy::indexing_slicing)]
#![warn(missing_debug_implementations, unnameable_types)]

#[cfg(any(feature = "arbitrary", test))]
extern crate std;

mod acceptance;
mod action;
mod actions;
pub mod balise;
mod baseline;
#[cfg(feature = "serde")]
mod borrowed;
pub mod brake;
pub mod braking;
mod collections;
mod config;
mod context;
mod conversions;
mod digest;
pub mod driver;
mod effects;
mod event;
#[cfg(feature = "arbitrary")]
pub mod generate;
mod identity;
pub mod juridical;
mod kernel;
pub mod level;
mod message;
mod mode;
mod place;
pub mod position;
mod procedure;
pub mod radio;
mod reason;
mod reports;
pub mod retained;
mod status;
mod stored;
pub mod supervision;
pub mod track;
pub mod train;
pub mod units;
mod validity;
mod words;

/// The codec, in the release that the kernel's types name.
pub use etcs_language;
/// A short name for [`etcs_language`].
#[doc(no_inline)]
pub use etcs_language as language;

pub use action::Action;
pub use actions::Actions;
pub use baseline::{Baseline, UnknownBaseline};
pub use collections::{Bounded, CapacityError, Set};
pub use config::{Config, InvalidConfig};
pub use conversions::ConversionError;
pub use event::Event;
pub use identity::{GroupId, Peer};
pub use kernel::Kernel;
pub use place::Direction;
pub use reason::Reason;
pub use status::Status;
pub use validity::Validity;
pub use words::Level;
pub use words::Mode;
pub use words::Subject;

/// Runs the example of the README.
#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
