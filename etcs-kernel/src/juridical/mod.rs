//! Juridical data for the on-board recording device (3.20, Subset-027).
//!
//! Set [`Config::juridical`](crate::Config::juridical), and each event's other actions are followed
//! by an [`Action::Record`](crate::Action::Record) for each message of Subset-027 that it triggers.
//! [`Record::encode`] gives its bytes.
//!
//! ```
//! use etcs_kernel::train::{ColdMovement, TrainInput};
//! use etcs_kernel::units::Instant;
//! use etcs_kernel::{Action, Config, Event, Kernel, Mode};
//!
//! let mut config = Config::default();
//! config.juridical = true;
//! let mut kernel = Kernel::new(config);
//! let power_on = TrainInput::power_on(None, ColdMovement::Moved);
//! let mut numbers = Vec::new();
//! for action in kernel.handle(Instant::ZERO, Event::Train(power_on)) {
//!     if let Action::Record(record) = action {
//!         assert_eq!(record.header().mode, Mode::StandBy);
//!         numbers.push(record.message().nid_message());
//!     }
//! }
//! assert_eq!(numbers, [15, 30, 31, 32, 38, 1]);
//! ```

mod driver;
mod encode;
mod journal;
mod message;
mod record;
mod texts;

pub use driver::DriverAction;
pub use etcs_language::juridical::{MAX_BYTES, Utc};
pub(crate) use journal::{Journal, Limits, Outcome};
pub use message::{AdditionalData, Message, SpecialBrake, Trigger};
pub use record::{Header, Record};
pub(crate) use record::{Records, Stores};
