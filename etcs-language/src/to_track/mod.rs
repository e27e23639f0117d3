//! What the train sends to the track: radio messages and their packets.
//!
//! Write a message as for version 2 and encode it in the session's version; encoding makes the
//! changes that 6.6.3.4 asks for version 1. Three things are left to the caller, since they need
//! data that the message lacks:
//!
//! - train data go through [`ValidatedTrainData::in_version`];
//! - packet 5 and message 158 are refused: version 1 has neither (6.6.3.4.2);
//! - message 159 has packet 3 up to version 2.0, and packet 2 after it.
//!
//! ```
//! use etcs_language::Version;
//! use etcs_language::to_track::{Body, Header, Message};
//! use etcs_language::values::Timestamp;
//!
//! let header = Header { t_train: Timestamp::from_ticks(1200).into(), nid_engine: 76_000 };
//! let mut buffer = [0; 16];
//! let message =
//!     Message::encode(Version::V2_0, &header, &Body::InitiationOfSession, [], &mut buffer)?;
//! assert_eq!(message.as_bytes().len(), 10);
//! # Ok::<(), etcs_language::Error>(())
//! ```

mod messages;
mod packet;
mod report;
mod train_data;

pub use messages::*;
pub use packet::*;
pub use report::*;
pub use train_data::*;

/// A radio message from the train (8.4.4.7).
pub type Message<'a> = crate::Transmission<'a, Header>;

impl Message<'_> {
    /// Its position report, packet 0 or 1, unless it is a message without one.
    pub fn position_report(&self) -> Option<Report> {
        self.body().position_report()
    }
}

/// A [`Message`] of up to `N` bytes that owns them.
pub type MessageBuf<const N: usize = { crate::schema::MAX_BYTES }> = crate::Stored<Header, N>;

/// The packets of a message from the train.
pub type Packets<'a> = crate::Packets<'a, Packet<'a>>;
