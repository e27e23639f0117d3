//! The alarm of the balise transmission, and where big metal masses excuse it (3.12.1, 3.15.7).

use heapless::Vec;

use crate::context::Context;
use crate::place::{Place, Relocation};
use crate::position::Position;
use crate::reason::reasons;
use crate::units::{Distance, Location};
use crate::words::{End, TrainPosition};
use crate::{Direction, Level, Reason};

/// Subset-040 4.3.2.1.1 k asks for 5; the rest is for those kept in rear (A.3.6.2.1).
const CAPACITY: usize = 12;
/// D_Metal (A.3.1).
const IMMUNITY: Distance = Distance::from_metres(300);
/// How far in rear of the min safe rear end an area is kept (A.3.1).
const KEPT_IN_REAR: Distance = Distance::from_metres(300);

reasons! {
    BALISE_ALARM = "3.15.7.1",
        "the balise transmission reports a malfunction where no big metal mass is announced";
    BALISE_ALARM_PERSISTS = "3.15.7.2",
        "the balise transmission has reported a malfunction for more than 300 m";
    METAL_MASSES_FULL = "3.12.1.3",
        "no room for another big metal mass; an alarm there is not ignored";
}

/// An announced big metal mass, with `start` never beyond `end`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Mass {
    start: Place,
    end: Place,
}

impl Mass {
    fn between(one: Place, other: Place) -> Self {
        Self { start: one.min(other), end: one.max(other) }
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct MetalMasses {
    masses: Vec<Mass, CAPACITY>,
    /// The odometer's estimate when the alarm began, while it lasts.
    alarm_since: Option<Distance>,
}

impl MetalMasses {
    pub(crate) fn raise_alarm(&mut self, estimate: Distance) {
        self.alarm_since.get_or_insert(estimate);
    }

    pub(crate) fn end_alarm(&mut self) {
        self.alarm_since = None;
    }

    /// Why the alarm calls for a safety reaction, if it does.
    ///
    /// An alarm has no odometer stamp. So it is judged at the latest reading, and not on the way
    /// there, and the antenna may be as much further on as that reading is old or late.
    pub(crate) fn malfunction(&self, position: &Position, now: &Context<'_>) -> Option<Reason> {
        let since = self.alarm_since.filter(|_| !position.is_passing())?;
        let run = (position.odometer().estimate - since).abs();
        let further = position.unreported_run(now);
        // 3.12.1.2.1.2.
        let excused = self.masses.iter().any(|mass| {
            now.train.has_reached(End::MaxSafeAntenna, mass.start - further.max(Distance::ZERO))
                && !now
                    .train
                    .has_passed(End::MinSafeAntenna, mass.end - further.min(Distance::ZERO))
        });
        let tolerated = !now.level.is_some_and(Level::is_etcs);
        match (excused, tolerated) {
            (true, _) => None,
            (false, true) => (run > IMMUNITY).then_some(Reason::BALISE_ALARM_PERSISTS),
            (false, false) => Some(Reason::BALISE_ALARM),
        }
    }

    /// Stores one announced area. Where room is short, the areas that the antenna has left go.
    pub(crate) fn add(
        &mut self,
        from: Place,
        to: Place,
        train: &TrainPosition,
    ) -> Result<(), Reason> {
        if self.masses.is_full() {
            self.masses.retain(|mass| !train.has_passed(End::MinSafeAntenna, mass.end));
        }
        self.masses.push(Mass::between(from, to)).map_err(|_| Reason::METAL_MASSES_FULL)
    }

    /// Resets what lies beyond `limit`, seen in the direction `ahead` (3.7.3.1 f, A.3.4).
    pub(crate) fn reset_beyond(&mut self, limit: Location, ahead: Direction) {
        self.masses.retain_mut(|mass| {
            let (near, far) = match ahead {
                Direction::Forward => (mass.start, &mut mass.end),
                Direction::Backward => (mass.end, &mut mass.start),
            };
            if ahead.along(far.location() - limit) > Distance::ZERO {
                *far = Place::new(limit, far.interval());
            }
            ahead.along(near.location() - limit) < Distance::ZERO
        });
    }

    pub(crate) fn reset(&mut self) {
        self.masses.clear();
    }

    /// A.3.6.2.1.
    pub(crate) fn forget_passed(&mut self, train: &TrainPosition) {
        self.masses.retain(|mass| !train.has_passed(End::MinSafeRear, mass.end + KEPT_IN_REAR));
    }

    pub(crate) fn relocate(&mut self, relocation: Relocation) {
        for mass in &mut self.masses {
            mass.start.relocate(relocation);
            mass.end.relocate(relocation);
            *mass = Mass::between(mass.start, mass.end);
        }
    }
}
