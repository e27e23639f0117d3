//! What the kernel asks for and reports.

use etcs_language::to_track;
use etcs_language::to_train::ExternalData;

use crate::juridical::Record;
use crate::words::{Brake, DriverRequest, RadioRequest, Subject, TrainOrder};
use crate::{GroupId, Level, Mode, Peer, Reason};

/// An output of [`Kernel::handle`](crate::Kernel::handle).
///
/// The safety outputs are also state: [`Kernel::commands`](crate::Kernel::commands) gives them at
/// any time, whatever became of the actions.
///
/// With the feature `serde` every action is serialised. `Send` and `Retain` are deserialised only
/// from a binary format, since they borrow their bytes, and `Forward` and `Record` not at all.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum Action<'a> {
    /// A brake command begins or ends (3.14.1).
    Brake {
        /// Which brake.
        brake: Brake,
        /// Whether it is commanded from now on.
        applied: bool,
        /// Why it is commanded, or why it was.
        reason: Reason,
    },
    /// The traction cut-off command begins or ends (3.13.10).
    TractionCutOff {
        /// Whether it is commanded from now on.
        applied: bool,
        /// Why it is commanded, or why it was.
        reason: Reason,
    },
    /// The mode has changed (4.6).
    #[non_exhaustive]
    Mode {
        /// The new mode.
        mode: Mode,
        /// Why it was entered.
        reason: Reason,
    },
    /// The level has changed (5.10).
    #[non_exhaustive]
    Level {
        /// The new level.
        level: Level,
        /// Why it was entered.
        reason: Reason,
    },
    /// This balise group has become the LRBG (3.6.2.2.2).
    Lrbg(GroupId),
    /// An input, or a part of one, is not used.
    #[non_exhaustive]
    Rejected {
        /// What is not used.
        subject: Subject,
        /// Why.
        reason: Reason,
    },
    /// A store was full, and the kernel has taken the safe reaction that the reason names.
    Overflow(Reason),
    /// A request to the radio: register, connect or disconnect.
    Radio(RadioRequest),
    /// A message to send over the safe connection.
    #[non_exhaustive]
    Send {
        /// The receiver.
        to: Peer,
        /// The message in the session's system version. Transmit its `as_bytes()`.
        #[cfg_attr(feature = "serde", serde(borrow))]
        message: to_track::Message<'a>,
    },
    /// Something that the driver is asked to do.
    Request(DriverRequest),
    /// Something that the driver is to be told, such as a balise read error.
    Inform(Reason),
    /// An order to the train's equipment (3.12.1).
    Train(TrainOrder),
    /// Packet 44, for a National System or another application outside ETCS (3.15.6.5).
    #[cfg_attr(feature = "serde", serde(deserialize_with = "crate::borrowed::refuse"))]
    Forward(ExternalData<'a>),
    /// What must survive No Power has changed: store this [record](crate::retained) in place of the
    /// last one. It is never lost to a full outbox.
    #[cfg_attr(feature = "serde", serde(deserialize_with = "crate::borrowed::bytes"))]
    Retain(&'a [u8]),
    /// A message for the recording device (3.20). These come last, and take no room from the rest.
    #[cfg_attr(feature = "serde", serde(deserialize_with = "crate::borrowed::refuse"))]
    Record(Record<'a>),
}
