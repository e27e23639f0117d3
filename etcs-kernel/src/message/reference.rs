//! What the distances and directions of a message refer to (3.6.2).

use crate::identity::GroupId;
use crate::place::{Direction, Place};
use crate::units::Distance;

/// The location reference of a message.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Reference {
    /// `None` for LRBG "unknown" and for a loop; `origin` is then the estimated front end.
    pub(crate) group: Option<GroupId>,
    /// Where distances count from.
    pub(crate) origin: Place,
    /// The direction that Q_DIR "nominal" means, once the group has a co-ordinate system.
    pub(crate) nominal: Option<Direction>,
    /// The direction that information must be valid for and that distances count in: forward, or
    /// in SL, PS and SH the crossing direction (3.6.3.1.3).
    pub(crate) ahead: Direction,
}

impl Reference {
    /// The place at a transmitted distance.
    pub(crate) fn at(&self, distance: Distance) -> Place {
        self.origin + self.ahead.along(distance)
    }
}
