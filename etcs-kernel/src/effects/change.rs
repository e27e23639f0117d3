//! What several parts must hear of at once.

use crate::place::Relocation;
use crate::stored::{Disposal, Stored};
use crate::{GroupId, Level, Mode, Peer};

/// Something that has just happened. Every part hears it, in the order of the flow.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Change {
    /// The mode has changed, and 4.10 has been applied.
    Mode { from: Mode, to: Mode },
    /// The level has changed, and 4.9 has been applied.
    Level { from: Option<Level>, to: Level, by_driver: bool },
    /// Stored information is to be deleted, reset or revalidated.
    Dispose(Stored, Disposal),
    /// Stored places have to move.
    Relocate(Relocation),
    /// A balise group has become the LRBG.
    Lrbg(GroupId),
    /// Linking has found this group missed.
    GroupMissed(GroupId),
    /// Train Data have been validated, for the first time or anew.
    TrainData,
    /// A communication session has ended.
    SessionTerminated(Peer),
    /// The mission has ended (5.5).
    EndOfMission,
}
