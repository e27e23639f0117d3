//! The stored level, the transition order and its acknowledgement.

use heapless::Vec;

use super::{Level, StmSpeeds};
use crate::Validity;
use crate::driver::ACKNOWLEDGEMENT_TIME;
use crate::place::{Direction, Place, Relocation};
use crate::position::{Border, End, TrainPosition};
use crate::units::{Distance, Instant};

/// A table of priority (5.10.2), as long as a packet can carry.
pub(crate) type Priorities = Vec<Level, 32>;

/// A level transition order, with the level that was selected from its table.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Order {
    pub(crate) level: Level,
    /// `None` for an immediate or a conditional order.
    pub(crate) border: Option<Place>,
    /// The direction in which the border lies: a sleeping engine may run backwards (4.8.2.1 b).
    ahead: Direction,
    /// From where the driver is asked, in rear of the border.
    acknowledgement_length: Distance,
    table: Priorities,
    acknowledgement: Acknowledgement,
    /// The widest that the confidence interval has been on the way to the border.
    doubt: Distance,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Acknowledgement {
    NotAsked,
    Asked,
    Given,
}

impl Order {
    /// Selects the first of `levels` that is `available`, or else the last (5.10.2.4, 5.10.2.7).
    pub(crate) fn select(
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
    pub(crate) fn unless_listed(mut self, current: Option<Level>) -> Self {
        self.level = current.filter(|level| self.table.contains(level)).unwrap_or(self.level);
        self
    }

    /// Whether this orders the transition of `old` again. The border group does so wherever it lies,
    /// and an announcement if the train cannot tell the two borders apart.
    fn repeats(&self, old: &Self, train: &TrainPosition) -> bool {
        self.level == old.level
            && self.border.zip(old.border).is_none_or(|(border, former)| {
                let apart = (border.location() - former.location()).abs();
                apart + apart <= old.doubt + doubt_about(border, train)
            })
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
fn needs_acknowledgement(from: Option<Level>, to: Level) -> bool {
    from.is_some_and(|from| from != to && (!to.is_etcs() || matches!(from, Level::Ntc(_))))
}

/// The level, its table of priority and the transition order.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Levels {
    pub(crate) current: Validity<Level>,
    pub(crate) priorities: Validity<Priorities>,
    /// With the border that they refer to.
    pub(crate) stm: Option<(StmSpeeds, Place)>,
    order: Option<Order>,
    /// A transition that was made without its acknowledgement, and when the brake is due.
    unacknowledged: Option<(Level, Instant)>,
    border: Option<Border>,
}

impl Levels {
    pub(crate) fn order(&self) -> Option<&Order> {
        self.order.as_ref()
    }

    /// Where the last transition was made, if trackside ordered it.
    pub(crate) fn border(&self) -> Option<Border> {
        self.border
    }

    /// Replaces the order (5.10.1.6). The driver is not asked twice for one transition (A.3.5.1),
    /// but a border that has moved is another transition.
    pub(crate) fn store(&mut self, mut order: Order, train: &TrainPosition) {
        match self.order.take() {
            Some(old) if order.repeats(&old, train) => order.acknowledgement = old.acknowledgement,
            Some(old) if order.level == old.level => {}
            old => self.forget_stm_of(old),
        }
        if let (Some((speeds, border)), Some(new)) = (&mut self.stm, order.border)
            && order.level == Level::Ntc(speeds.nid_ntc)
        {
            *border = new;
        }
        self.order = Some(order);
    }

    pub(crate) fn delete_order(&mut self) {
        let order = self.order.take();
        self.forget_stm_of(order);
    }

    fn forget_stm_of(&mut self, order: Option<Order>) {
        let level = order.map(|order| order.level);
        self.stm.take_if(|(speeds, _)| level == Some(Level::Ntc(speeds.nid_ntc)));
    }

    /// Asks for the acknowledgement once the max safe front end is in its area (5.10.4.1 a).
    pub(crate) fn approach(&mut self, train: &TrainPosition) {
        let Some(order) = &mut self.order else { return };
        let Some(border) = order.border else { return };
        order.doubt = order.doubt.max(doubt_about(border, train));
        if order.acknowledgement == Acknowledgement::NotAsked
            && needs_acknowledgement(self.current.stored().copied(), order.level)
            && train.has_reached(End::MaxSafeFront, border - order.acknowledgement_length)
        {
            order.acknowledgement = Acknowledgement::Asked;
        }
    }

    /// Uses up an order that is due, and returns it for its level to be entered.
    pub(crate) fn take_due(
        &mut self,
        train: &TrainPosition,
        now: Instant,
        with_driver: bool,
    ) -> Option<Order> {
        let order = self.order.take_if(|order| order.is_due(train))?;
        self.priorities = Validity::Valid(order.table.clone());
        let place = order.border.unwrap_or(train.estimated_front.into());
        self.border = Some(Border { place, ahead: order.ahead });
        if with_driver
            && order.acknowledgement != Acknowledgement::Given
            && needs_acknowledgement(self.current.stored().copied(), order.level)
        {
            // A second transition gives no more time for the first.
            let due = self.brake_due().unwrap_or(now + ACKNOWLEDGEMENT_TIME);
            self.unacknowledged = Some((order.level, due));
        }
        Some(order)
    }

    /// Makes `level` the valid one.
    pub(crate) fn enter(&mut self, level: Level, by_driver: bool) {
        if by_driver {
            self.border = None;
        }
        if self.current.stored() != Some(&level) {
            // What the driver has acknowledged was the transition from another level.
            if let Some(order) = &mut self.order {
                order.acknowledgement = Acknowledgement::NotAsked;
            }
            self.stm.take_if(|(speeds, _)| {
                let system = Level::Ntc(speeds.nid_ntc);
                system != level && self.order.as_ref().is_none_or(|order| order.level != system)
            });
        }
        self.current = Validity::Valid(level);
    }

    /// The level that the driver is asked to acknowledge.
    pub(crate) fn to_acknowledge(&self) -> Option<Level> {
        let announced = self.order.as_ref().filter(|order| {
            order.acknowledgement == Acknowledgement::Asked
                && self.current.stored() != Some(&order.level)
        });
        self.unacknowledged.map(|(level, _)| level).or(announced.map(|order| order.level))
    }

    pub(crate) fn acknowledge(&mut self) {
        if self.unacknowledged.take().is_none()
            && let Some(order) = &mut self.order
            && order.acknowledgement == Acknowledgement::Asked
        {
            order.acknowledgement = Acknowledgement::Given;
        }
    }

    /// Stops waiting for the acknowledgement of a transition that has been made.
    pub(crate) fn stop_asking(&mut self) {
        self.unacknowledged = None;
    }

    /// From when the missing acknowledgement commands the service brake (5.10.4.2).
    pub(crate) fn brake_due(&self) -> Option<Instant> {
        self.unacknowledged.map(|(_, due)| due)
    }

    pub(crate) fn relocate(&mut self, relocation: Relocation) {
        if relocation == Relocation::Turned {
            // The train no longer faces an announced border.
            self.order.take_if(|order| order.border.is_some());
            self.stm = None;
        }
        let announced = self.order.as_mut().and_then(|order| order.border.as_mut());
        let stm = self.stm.as_mut().map(|(_, border)| border);
        let passed = self.border.as_mut().map(|border| &mut border.place);
        for place in [announced, stm, passed].into_iter().flatten() {
            place.relocate(relocation);
        }
    }
}
