//! The record of what survives No Power (4.10, 4.11).
//!
//! Store the bytes of each [`Action::Retain`](crate::Action::Retain) in place of the last ones, and
//! give them back with [`TrainInput::PowerOn`](crate::train::TrainInput::PowerOn).
//!
//! ```
//! use etcs_kernel::train::{ColdMovement, TrainInput};
//! use etcs_kernel::units::Instant;
//! use etcs_kernel::{Action, Config, Event, Kernel};
//!
//! let mut memory: Option<Vec<u8>> = None;
//! for _ in 0..2 {
//!     let mut kernel = Kernel::new(Config::default());
//!     let retained = memory.clone();
//!     let cold_movement = ColdMovement::NotMoved;
//!     let power_on = TrainInput::power_on(retained.as_deref(), cold_movement);
//!     for action in kernel.handle(Instant::ZERO, Event::Train(power_on)) {
//!         if let Action::Retain(record) = action {
//!             memory = Some(record.to_vec());
//!         }
//!     }
//! }
//! assert!(memory.unwrap().len() <= etcs_kernel::retained::MAX_BYTES);
//! ```

mod data;
mod format;
mod frame;
mod national;
mod sources;
mod stream;
#[cfg(test)]
mod tests;
mod watch;
mod wire;

pub(crate) use data::{Retained, Whereabouts};
pub use frame::MAX_BYTES;
pub(crate) use sources::Sources;
pub(crate) use watch::Retention;
