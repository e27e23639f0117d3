//! What other parts of the kernel have to tell the RBC.

use crate::units::Duration;

/// A message of another part. The radio adds the header and the position report.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Outgoing {
    /// Message 130. It is repeated until it is answered (5.6.4.1).
    ShuntingRequest,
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
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum StopOutcome {
    EoaUpdated,
    EoaUnchanged,
    Unconditional,
    ConditionalRejected,
    UnconditionalRejected,
}

/// An error that is reported to the RBC, in the order of M_ERROR (7.5.1.64).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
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
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum IntegrityNews {
    Unknown,
    /// The device found the train whole at most `age` ago.
    ConfirmedByDevice {
        age: Duration,
    },
    ConfirmedByDriver,
    Lost,
}
