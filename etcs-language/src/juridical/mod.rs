//! The messages for the juridical recording device: Subset-027 v3.1.0, whose clauses are those that
//! this module names.
//!
//! They are declared from a third party's transcription of that text, and no recording of another
//! on-board was at hand. `docs/juridical-data.md` lists each doubtful layout, and the reading chosen.
//!
//! ```
//! use etcs_language::Version;
//! use etcs_language::juridical::{self, Body, Header, HeaderLevel, Message, TrainPosition, Utc};
//! use etcs_language::values::{MMode, Speed};
//!
//! let header = Header {
//!     time: Utc::from_unix_millis(1_000_000_000_000),
//!     train_position: TrainPosition::UNKNOWN,
//!     v_train: Speed::from_kmh(83).into(),
//!     driver_id: "4711".parse()?,
//!     nid_engine: 7,
//!     m_version: Version::V2_0,
//!     m_level: HeaderLevel::Level1,
//!     m_mode: MMode::Trip,
//! };
//! let mut buffer = [0; juridical::MAX_BYTES];
//! let bytes = juridical::encode(&header, &Body::EmergencyBrakeCommandState(true), &mut buffer)?;
//!
//! let message = Message::decode(bytes)?;
//! assert_eq!(message.header().time.to_string(), "01-09-09 01:46:40.000");
//! let last = message.fields().last().unwrap();
//! assert_eq!((last.name(), last.bit), ("M_BRAKE_COMMAND_STATE", 308));
//! assert_eq!(last.meaning().to_string(), "commanded");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! A file is one message after the other, and [`stated_length`] says where each ends.

mod body;
mod header;
mod message;
mod payload;
mod qualifiers;
mod train_data;
mod utc;
pub mod variables;
mod walk;
mod wide;

pub use body::*;
pub use header::*;
pub use message::{Message, encode, stated_length};
pub use payload::Payload;
pub use qualifiers::*;
pub use train_data::*;
pub use walk::{BODY_LAYOUTS, Field, Fields, HEADER_LAYOUT};
pub use wide::{DriverId, ParseDriverIdError, Symbols};

use crate::Version;

/// The most bytes of a message (4.2.3.2).
pub const MAX_BYTES: usize = 2047;

/// The fewest bytes of a message: the 308 bits of the common header (4.2.2.2).
pub const MIN_BYTES: usize = 39;

/// The version whose tables apply to the variables of Subset-026, whichever version is operated:
/// the text refers to chapter 7 alone.
const TABLES: Version = Version::V2_0;
