//! The border of an RBC's area, which the whole train has to cross.

use crate::place::{Direction, Place};
use crate::units::Distance;
use crate::words::{End, TrainPosition};

/// A place, and the direction in which it is crossed: a sleeping engine may run backwards
/// (3.6.3.1.3, 4.8.2.1 b), and then its two ends change parts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Border {
    pub(crate) place: Place,
    pub(crate) ahead: Direction,
}

impl Border {
    /// Whether the leading end may be at it.
    pub(crate) fn is_reached(self, train: &TrainPosition) -> bool {
        self.distance(train, self.ahead) <= Distance::ZERO
    }

    /// Whether the trailing end is surely beyond it.
    pub(crate) fn is_cleared(self, train: &TrainPosition) -> bool {
        self.distance(train, self.ahead.opposite()) < Distance::ZERO
    }

    /// What the outermost end on this `side` of the train has still to run.
    fn distance(self, train: &TrainPosition, side: Direction) -> Distance {
        let end = match side {
            Direction::Forward => End::MaxSafeFront,
            Direction::Backward => End::MinSafeRear,
        };
        self.ahead.along(train.distance_to(end, self.place))
    }
}
