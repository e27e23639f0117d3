//! A level transition order and its acknowledgement (5.10.1, 5.10.2, 5.10.4).

use heapless::Vec;

use crate::Level;
use crate::place::{Direction, Place};
use crate::units::Distance;
use crate::words::{End, TrainPosition};

/// A table of priority (5.10.2), as long as a packet can carry.
pub(crate) type Priorities = Vec<Level, 32>;

/// A level transition order, with the level that was selected from its table.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Order {
    pub(crate) level: Level,
    /// `None` for an immediate or a conditional order.
    pub(crate) border: Option<Place>,
    /// The direction in which the border lies: a sleeping engine may run backwards (4.8.2.1 b).
    pub(super) ahead: Direction,
    /// From where the driver is asked, in rear of the border.
    acknowledgement_length: Distance,
    pub(super) table: Priorities,
    pub(super) acknowledgement: Acknowledgement,
    /// The widest that the confidence interval has been on the way to the border.
    doubt: Distance,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Acknowledgement {
    NotAsked,
    Asked,
    Given,
}

impl Order {
    /// Selects the first of `levels` that is `available`, or else the last (5.10.2.4, 5.10.2.7).
    pub(super) fn select(
        levels: impl Iterator<Item = (Level, Distance)>,
        border: Option<Place>,
        ahead: Direction,
        available: impl Fn(Level) -> bool,
    ) -> Option<Self> {
        let mut table = Priorities::new();
        let (mut first_available, mut last) = (None, None);
        for entry in levels {
            table.push(entry.0).ok()?;
            first_available = first_available.or(available(entry.0).then_some(entry));
            last = Some(entry);
        }
        let (level, acknowledgement_length) = first_available.or(last)?;
        let acknowledgement = Acknowledgement::NotAsked;
        Some(Self {
            level,
            border,
            ahead,
            acknowledgement_length,
            table,
            acknowledgement,
            doubt: Distance::ZERO,
        })
    }

    /// Makes the order conditional: it keeps a level that its table lists (5.10.3.14.2).
    pub(super) fn unless_listed(mut self, current: Option<Level>) -> Self {
        self.level = current.filter(|level| self.table.contains(level)).unwrap_or(self.level);
        self
    }

    /// Whether this orders the transition of `old` again. The border group does so wherever it lies,
    /// and an announcement if the train cannot tell the two borders apart.
    pub(super) fn repeats(&self, old: &Self, train: &TrainPosition) -> bool {
        self.level == old.level
            && self.border.zip(old.border).is_none_or(|(border, former)| {
                let apart = (border.location() - former.location()).abs();
                apart + apart <= old.doubt + doubt_about(border, train)
            })
    }

    /// Asks for the acknowledgement once the max safe front end is in its area (5.10.4.1 a).
    pub(super) fn approach(&mut self, from: Option<Level>, train: &TrainPosition) {
        let Some(border) = self.border else { return };
        self.doubt = self.doubt.max(doubt_about(border, train));
        if self.acknowledgement == Acknowledgement::NotAsked
            && needs_acknowledgement(from, self.level)
            && train.has_reached(End::MaxSafeFront, border - self.acknowledgement_length)
        {
            self.acknowledgement = Acknowledgement::Asked;
        }
    }

    /// 5.10.1.5.
    pub(crate) fn is_due(&self, train: &TrainPosition) -> bool {
        self.border.is_none_or(|border| {
            self.ahead.along(train.distance_to(End::EstimatedFront, border)) <= Distance::ZERO
        })
    }
}

/// The width of the confidence interval that applies to `place`.
fn doubt_about(place: Place, train: &TrainPosition) -> Distance {
    train.distance_to(End::MinSafeFront, place) - train.distance_to(End::MaxSafeFront, place)
}

/// The table of 5.10.4.4.
pub(super) fn needs_acknowledgement(from: Option<Level>, to: Level) -> bool {
    from.is_some_and(|from| from != to && (!to.is_etcs() || matches!(from, Level::Ntc(_))))
}
