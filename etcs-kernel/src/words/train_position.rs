//! Where the train is, as every other part reads it.

use crate::place::{Direction, Interval, Place};
use crate::units::{Acceleration, Distance, Location, Speed};

/// A confidence interval about the estimated position (3.6.4.4).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Doubt {
    /// From the estimated front end back to the min safe front end.
    pub(crate) behind: Distance,
    /// From the estimated front end on to the max safe front end.
    pub(crate) ahead: Distance,
}

/// A point of the train that locations are supervised with.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum End {
    EstimatedFront,
    MaxSafeFront,
    MinSafeFront,
    MaxSafeAntenna,
    MinSafeAntenna,
    MinSafeRear,
}

/// The train on the track axis. It has a place there even while no LRBG is known.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct TrainPosition {
    pub(crate) estimated_front: Location,
    pub(crate) lrbg: Doubt,
    /// Equal to `lrbg` while there is no second confidence interval.
    pub(crate) unlinked: Doubt,
    /// From the front end back to the balise antenna.
    pub(crate) antenna_offset: Distance,
    /// From the Train Data; without them, and in SL, PS and NL, the engine's.
    pub(crate) length: Distance,
    /// The estimated front end as the odometer alone has it: no LRBG makes it jump.
    pub(crate) odometer: Location,
    pub(crate) speed: Speed,
    /// How far the true speed may be above `speed`.
    pub(crate) speed_accuracy: Speed,
    /// Positive while the speed rises.
    pub(crate) acceleration: Acceleration,
    /// `None` at standstill.
    pub(crate) movement: Option<Direction>,
}

impl TrainPosition {
    pub(crate) fn at_standstill(&self) -> bool {
        self.movement.is_none()
    }

    /// Where `end` is by one of the confidence intervals.
    pub(crate) fn locate(&self, end: End, interval: Interval) -> Location {
        let doubt = match interval {
            Interval::Lrbg => self.lrbg,
            Interval::Unlinked => self.unlinked,
        };
        let front = self.estimated_front;
        match end {
            End::EstimatedFront => front,
            End::MaxSafeFront => front + doubt.ahead,
            End::MinSafeFront => front - doubt.behind,
            End::MaxSafeAntenna => front + doubt.ahead - self.antenna_offset,
            End::MinSafeAntenna => front - doubt.behind - self.antenna_offset,
            End::MinSafeRear => front - doubt.behind - self.length,
        }
    }

    /// From `end` to `place`: negative once it is passed.
    pub(crate) fn distance_to(&self, end: End, place: Place) -> Distance {
        place.location() - self.locate(end, place.interval())
    }

    /// Whether `end` is at or beyond `place`.
    pub(crate) fn has_reached(&self, end: End, place: Place) -> bool {
        self.distance_to(end, place) <= Distance::ZERO
    }

    /// Whether `end` is beyond `place`.
    pub(crate) fn has_passed(&self, end: End, place: Place) -> bool {
        self.distance_to(end, place) < Distance::ZERO
    }
}
