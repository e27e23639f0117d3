//! What the kernel has to tell an RBC or a Radio Infill Unit.

use crate::GroupId;
use crate::collections::VecExt;
use crate::words::{Fault, Outgoing};

/// A message that waits for the end of the event, when it gets its time stamp and position report.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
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
    /// Message 159, which introduces the on-board if that has called (3.5.3.8, 3.5.3.10).
    Established {
        introduces: bool,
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

/// The errors that wait to be reported, each kind once.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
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
