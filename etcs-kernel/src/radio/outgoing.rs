//! What the kernel has to tell an RBC or a Radio Infill Unit.

use crate::GroupId;
use crate::collections::VecExt;
use crate::units::Duration;

/// A message that waits for the end of the event, when it gets its time stamp and position report.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Letter {
    /// Message 129.
    TrainData,
    /// Message 136, with the error of packet 4.
    Report(Option<Fault>),
    /// Message 146, with the T_TRAIN of what it acknowledges.
    Acknowledgement(u32),
    /// Message 150.
    EndOfMission,
    /// Message 153.
    Infill {
        main_signal: GroupId,
        entering: bool,
    },
    /// Message 154.
    Incompatible,
    /// Message 155.
    Initiation,
    /// Message 156.
    Termination,
    /// Message 157.
    StartOfMission,
    /// Message 159, with or without the on-board's telephone numbers.
    Established {
        numbers: bool,
    },
    Other(Outgoing),
}

impl Letter {
    /// Whether it carries packet 0 or 1 (8.4.4.7.2).
    pub(crate) fn has_position(self) -> bool {
        !matches!(
            self,
            Self::Acknowledgement(_)
                | Self::Incompatible
                | Self::Initiation
                | Self::Termination
                | Self::Established { .. }
        )
    }
}

/// A message of another part. The radio adds the header and the position report.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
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
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum StopOutcome {
    EoaUpdated,
    EoaUnchanged,
    Unconditional,
    ConditionalRejected,
    UnconditionalRejected,
}

/// An error that is reported to the RBC, in the order of M_ERROR (7.5.1.64). The discriminant is M_ERROR.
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

/// The errors that wait to be reported, each kind once.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Faults(heapless::Vec<Fault, 9>);

impl Faults {
    pub(crate) fn insert(&mut self, fault: Fault) {
        if !self.0.contains(&fault) {
            // There is room for every kind.
            let _ = self.0.push(fault);
        }
    }

    pub(crate) fn contains(&self, fault: Fault) -> bool {
        self.0.contains(&fault)
    }

    pub(crate) fn take_first(&mut self) -> Option<Fault> {
        self.0.take_at(0)
    }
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
