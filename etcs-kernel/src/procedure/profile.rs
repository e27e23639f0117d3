//! The way through a mode profile: Shunting by order, On Sight and Limited Supervision (5.7, 5.9,
//! 5.19).

use crate::Mode;
use crate::driver::ACKNOWLEDGEMENT_TIME;
use crate::place::{Place, Relocation};
use crate::position::{End, TrainPosition};
use crate::units::{Distance, Instant, Speed};

/// An area of the mode profile that the min safe front end has not left (3.12.4.6).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Zone {
    pub(crate) mode: Mode,
    pub(crate) start: Place,
    /// The profile's own speed, or else the national one.
    pub(crate) speed: Speed,
    /// The length of the acknowledgement area in rear of `start`.
    pub(crate) acknowledgement: Distance,
}

impl Zone {
    fn is(&self, other: Option<Self>) -> bool {
        other.is_some_and(|other| (other.mode, other.start) == (self.mode, self.start))
    }

    fn is_near(&self, train: &TrainPosition) -> bool {
        train.distance_to(End::EstimatedFront, self.start) < self.acknowledgement
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct ProfileProgress {
    /// The area whose mode is required now, with the lowest speed that holds for that mode.
    pub(crate) required: Option<Zone>,
    /// The required area lay ahead until now.
    pub(crate) reached: bool,
    /// The area whose mode is taken up. Moving back out of it does not revert that (A.3.5.1).
    in_force: Option<Zone>,
    /// The nearest area ahead.
    next: Option<Zone>,
    /// The driver is asked to acknowledge it, whatever the train does from now on (5.9.3.4).
    asked: bool,
    /// The mode has come before its acknowledgement, and the brake follows at this time.
    pub(crate) brake_due: Option<Instant>,
}

impl ProfileProgress {
    /// Finds the required mode and the request among `zones`, which come nearest first.
    pub(crate) fn follow(
        &mut self,
        zones: impl Iterator<Item = Zone>,
        mode: Mode,
        train: &TrainPosition,
    ) {
        let (mut required, mut next) = (None::<Zone>, None);
        for mut zone in zones {
            if train.has_reached(End::MaxSafeFront, zone.start) || zone.is(self.in_force) {
                if let Some(behind) = required.filter(|behind| behind.mode == zone.mode) {
                    zone.speed = zone.speed.min(behind.speed);
                }
                (required, next) = (Some(zone), None);
            } else {
                next.get_or_insert(zone);
            }
        }

        // A mode is kept in the acknowledgement area of its next area: conditions 73 and 74, and
        // 5.9.2.7 for a profile that is sent again after the driver has acknowledged it.
        if required.is_none_or(|zone| zone.mode != mode) {
            required = next.take_if(|zone| zone.mode == mode && zone.is_near(train)).or(required);
        }
        self.required = required;
        self.reached = required.is_some_and(|zone| zone.is(self.next));
        if required.is_none_or(|zone| zone.mode == mode) {
            self.in_force = required;
        }

        let asks = matches!(mode, Mode::FullSupervision | Mode::LimitedSupervision | Mode::OnSight);
        self.asked = next.is_some_and(|zone| {
            let in_rectangle = zone.is_near(train) && train.speed < zone.speed;
            asks && zone.mode != mode && (in_rectangle || (self.asked && zone.is(self.next)))
        });
        self.next = next;
    }

    /// The mode ahead that the driver is asked to acknowledge.
    pub(crate) fn asked(&self) -> Option<Mode> {
        self.next.filter(|_| self.asked).map(|zone| zone.mode)
    }

    pub(crate) fn acknowledge_ahead(&mut self) {
        self.in_force = self.next;
    }

    /// 5.7.2.4, 5.9.2.4, 5.19.2.4.
    pub(crate) fn await_acknowledgement(&mut self, now: Instant) {
        self.brake_due = Some(now + ACKNOWLEDGEMENT_TIME);
    }

    pub(super) fn enter_mode(&mut self) {
        self.brake_due = None;
    }

    pub(super) fn relocate(&mut self, relocation: Relocation) {
        for zone in self.in_force.iter_mut().chain(&mut self.next) {
            zone.start.relocate(relocation);
        }
    }
}
