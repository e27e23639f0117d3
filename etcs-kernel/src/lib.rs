//! The ERTMS/ETCS on-board kernel.

#![no_std]
#![deny(clippy::indexing_slicing)]
#![allow(dead_code)]

#[cfg(test)]
extern crate std;

mod acceptance;
mod action;
pub mod balise;
pub mod brake;
mod config;
pub mod driver;
mod event;
mod identity;
pub mod juridical;
mod kernel;
pub mod level;
mod mode;
mod outbox;
mod place;
pub mod position;
mod procedure;
pub mod radio;
mod reason;
pub mod retained;
mod status;
mod stored;
pub mod supervision;
mod table;
pub mod track;
pub mod train;
pub mod units;
mod validity;

pub use action::{Action, Subject};
pub use config::Config;
pub use event::Event;
pub use identity::{GroupId, Peer};
pub use kernel::Kernel;
pub use level::Level;
pub use mode::Mode;
pub use outbox::Actions;
pub use place::Direction;
pub use reason::Reason;
pub use status::Status;
pub use supervision::braking;
pub use validity::Validity;
