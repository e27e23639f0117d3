//! What can be rejected.

use crate::GroupId;

/// What an [`Action::Rejected`](crate::Action::Rejected) is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum Subject {
    /// The message of a balise group, whose identity may not have been readable.
    Group(Option<GroupId>),
    /// A loop message.
    Loop,
    /// A radio message, with its NID_MESSAGE if that was readable.
    Message(Option<u8>),
    /// One packet of a message, by its NID_PACKET.
    Packet(u8),
    /// An input of the driver.
    Driver,
    /// An input from the train, the odometer, the radio equipment or the clock.
    Input,
}
