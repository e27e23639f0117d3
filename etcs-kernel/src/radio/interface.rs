//! What the kernel and the radio equipment tell each other. The safe connection itself
//! (Subset-037) stays outside the kernel.

use etcs_language::Error;
use etcs_language::to_train::Message;

use crate::words::{NetworkId, RbcContact, Terminal};
use crate::{Peer, Validity};

/// What has become of a Mobile Terminal or of its safe connection.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(rename_all = "snake_case")
)]
#[non_exhaustive]
pub enum LinkEvent {
    /// The terminal works, and is registered to this network.
    Registered(NetworkId),
    /// The terminal works, and is registered to no network. Each starts in this state.
    Unregistered,
    /// The terminal is not in working condition (5.10.2.4.1 a).
    OutOfOrder,
    /// A safe connection is set up: the one asked for, or one that an RBC has called for.
    Connected(Peer),
    /// The attempt to set up a connection has failed.
    Failed,
    /// The connection has ended without the kernel asking for it (3.5.4.1).
    Lost,
    /// The connection is released, as the kernel asked.
    Released,
}

/// The priority that a message was sent with (3.16.3.1.2).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(rename_all = "snake_case")
)]
pub enum Priority {
    /// Normal priority data.
    #[default]
    Normal,
    /// High priority data, which only an emergency stop may be.
    High,
}

/// An input from the radio equipment.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum RadioEvent<'a> {
    /// A terminal or its connection has changed state.
    Link(Terminal, LinkEvent),
    /// A message has arrived.
    #[non_exhaustive]
    Message {
        /// The sender.
        from: Peer,
        /// How it was sent.
        priority: Priority,
        /// The message, decoded in the sender's system version, or why it could not be decoded.
        /// [`Kernel::decode_radio`](crate::Kernel::decode_radio) does that.
        #[cfg_attr(feature = "serde", serde(borrow))]
        message: Result<Message<'a>, Error>,
        /// The bytes if they are no message, for the juridical record.
        #[cfg_attr(feature = "serde", serde(borrow))]
        #[cfg_attr(feature = "serde", serde(deserialize_with = "crate::borrowed::bytes"))]
        undecoded: &'a [u8],
    },
}

impl<'a> RadioEvent<'a> {
    /// [`RadioEvent::Message`], for a caller that has decoded the bytes. The juridical record of an
    /// error then has no bytes.
    pub const fn message(
        from: Peer,
        priority: Priority,
        message: Result<Message<'a>, Error>,
    ) -> Self {
        Self::Message { from, priority, message, undecoded: &[] }
    }
}

/// The status of the safe radio connection, as the driver is shown it (3.5.7.1).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(rename_all = "snake_case")
)]
#[non_exhaustive]
pub enum ConnectionStatus {
    /// "No Connection".
    #[default]
    NoConnection,
    /// "Connection Lost/Set-Up failed".
    Lost,
    /// "Connection Up".
    Up,
}

/// How far a communication session has come (3.5).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(rename_all = "snake_case")
)]
#[non_exhaustive]
pub enum SessionState {
    /// There is none.
    #[default]
    Closed,
    /// It is being established.
    Opening,
    /// It is established, though its connection may be lost for now.
    Established,
    /// Its termination is not acknowledged yet.
    Terminating,
}

/// The state of the radio.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct RadioStatus {
    /// The safe radio connection indication (3.5.7).
    pub indication: ConnectionStatus,
    /// The session with the supervising RBC.
    pub session: SessionState,
    /// The RBC whose information is used.
    pub supervising_rbc: Option<Peer>,
    /// The RBC that an announced handover leads to.
    pub accepting_rbc: Option<Peer>,
    /// The stored identity and number of the RBC.
    pub rbc_contact: Validity<RbcContact>,
    /// The stored radio network.
    pub network: Option<NetworkId>,
    /// Whether a Mobile Terminal is registered to a network.
    pub registered: bool,
}
