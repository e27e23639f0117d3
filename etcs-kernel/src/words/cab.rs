//! The two ends of the engine.

use crate::Direction;

/// An end of the engine, with the cab there if it has one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(rename_all = "snake_case")
)]
pub enum Cab {
    /// The end towards which the odometer counts up. The train faces this way until cab B opens.
    #[default]
    A,
    /// The other end.
    B,
}

impl Cab {
    /// Where this end points on the axis of a train whose front is `front`.
    pub(crate) fn seen_from(self, front: Self) -> Direction {
        if self == front { Direction::Forward } else { Direction::Backward }
    }
}
