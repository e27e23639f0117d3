//! What the parts ask of the radio, and the radio of its equipment.

use super::{NetworkId, PhoneNumber};
use crate::units::Duration;
use crate::{GroupId, Peer};

/// One of the engine's Mobile Terminals. Each carries one connection at a time.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(rename_all = "snake_case")
)]
#[non_exhaustive]
pub enum Terminal {
    /// The first of [`RadioConfig::terminals`](crate::radio::RadioConfig::terminals).
    First,
    /// The second.
    Second,
}

/// What the kernel asks of the radio equipment. Each request is answered by a
/// [`LinkEvent`](crate::radio::LinkEvent).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(rename_all = "snake_case")
)]
#[non_exhaustive]
pub enum RadioRequest {
    /// Register, and keep trying until it succeeds or another network is asked for (3.5.6).
    #[non_exhaustive]
    Register {
        /// The terminal to register.
        terminal: Terminal,
        /// The network.
        network: NetworkId,
    },
    /// Try once to set up a safe connection (3.5.3.7 a).
    #[non_exhaustive]
    Connect {
        /// The terminal to call with.
        terminal: Terminal,
        /// Who must answer. `None` accepts any RBC (3.18.4.3.4).
        peer: Option<Peer>,
        /// The number to call.
        number: PhoneNumber,
    },
    /// Release the connection, or give up setting it up.
    Disconnect {
        /// The terminal that carries it.
        terminal: Terminal,
    },
}

/// A message of another part. The radio adds the header and the position report.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Outgoing {
    /// Message 130. It is repeated until it is answered (5.6.4.1).
    ShuntingRequest,
    /// Message 132, with Q_MARQSTREASON and the group of packet 9.
    MaRequest { reasons: u8, border: Option<GroupId> },
    /// Message 137 or 138, with the T_TRAIN of the request.
    Shortening { request: u32, granted: bool },
    /// Message 147.
    EmergencyStop { nid_em: u8, outcome: StopOutcome },
    /// Message 149.
    TrackAheadFree,
    /// Message 158.
    TextAcknowledged { nid_textmessage: u8 },
}

/// What has become of an emergency stop (7.5.1.107).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum StopOutcome {
    EoaUpdated,
    EoaUnchanged,
    Unconditional,
    /// The train has passed the location of the stop (3.10.2.2).
    ConditionalPassed,
    /// For any other reason.
    ConditionalRejected,
    UnconditionalRejected,
}

/// An error that is reported to the RBC, in the order of M_ERROR (7.5.1.64). The discriminant is M_ERROR.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Fault {
    Linking,
    LinkedGroup,
    UnlinkedGroup,
    RadioMessage,
    RadioSequence,
    SafeConnection,
    SafetyCritical,
    DoubleLinking,
    DoubleRepositioning,
}

/// News of the train's integrity (3.6.5.2).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum IntegrityNews {
    Unknown,
    /// The device found the train whole at most `age` ago.
    ConfirmedByDevice {
        age: Duration,
    },
    ConfirmedByDriver,
    Lost,
}

/// What is done when T_NVCONTACT has passed (M_NVCONTACT).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum ContactReaction {
    Trip,
    ServiceBrake,
    None,
}
