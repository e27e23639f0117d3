//! The driver's dialogue (4.7).
//!
//! The kernel draws no display. It says what it waits for with a [`DriverRequest`], and what is
//! allowed and shown now in [`DriverStatus`]. It refuses every other [`DriverInput`] with a reason.
//!
//! ```
//! use etcs_kernel::driver::{Acknowledgement, DriverInput};
//! use etcs_kernel::position::Cab;
//! use etcs_kernel::train::{ColdMovement, TrainData, TrainInput};
//! use etcs_kernel::units::Instant;
//! use etcs_kernel::{Config, Event, Kernel, Level, Mode};
//!
//! let mut kernel = Kernel::new(Config::default());
//! let cold_movement = ColdMovement::NotAvailable;
//! let train = TrainData::default();
//! for event in [
//!     Event::Train(TrainInput::power_on(None, cold_movement)),
//!     Event::Train(TrainInput::Cab(Some(Cab::A))),
//!     Event::Driver(DriverInput::DriverId("4711")),
//!     Event::Driver(DriverInput::Level(Level::One)),
//!     Event::Driver(DriverInput::TrainData(&train)),
//!     Event::Driver(DriverInput::RunningNumber("3051")),
//!     Event::Driver(DriverInput::Start),
//!     Event::Driver(DriverInput::Acknowledge(Acknowledgement::Mode(Mode::StaffResponsible))),
//! ] {
//!     for action in kernel.handle(Instant::ZERO, event) {
//!         println!("{action:?}");
//!     }
//! }
//! assert_eq!(kernel.status().mode, Mode::StaffResponsible);
//! ```

mod desk;
mod dialogue;
mod input;
mod messages;
mod status;

pub use crate::words::Indication;
pub use crate::words::{Acknowledgement, DriverRequest};
pub(crate) use desk::Desk;
pub(crate) use dialogue::Dialogue;
pub use input::{Control, DriverInput};
pub(crate) use messages::SystemMessages;
pub use messages::{SystemMessage, SystemStatus};
pub use status::DriverStatus;

pub use crate::procedure::StartOfMission;
