//! Protection against undesirable movement (3.14.2 to 3.14.4), and the distance allowed backwards
//! in Post Trip and Reversing (4.4.14.1.3, 4.4.18.1.3).

mod protection;
#[cfg(test)]
mod tests;

pub(super) use protection::Protection;

use crate::place::Direction;
use crate::units::{Distance, Location};

/// Watches for movement in any direction but one. It serves roll away protection, reverse movement
/// protection and standstill supervision, which differ only in what they allow.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
struct Guard {
    /// The farthest odometer reading in the direction allowed, while the guard is on.
    reference: Option<Location>,
    allowed: Option<Direction>,
}

impl Guard {
    /// Follows the odometer. Returns whether the train has moved more than `tolerance`, D_NVROLL,
    /// other than in the direction `allowed`.
    fn follow(
        &mut self,
        odometer: Location,
        allowed: Option<Direction>,
        tolerance: Distance,
    ) -> bool {
        // Choosing a direction starts anew; neutral keeps the farthest point reached before.
        let chosen = allowed.is_some() && allowed != self.allowed;
        let reference = self.reference.filter(|_| !chosen).unwrap_or(odometer);
        let reference = match allowed {
            Some(Direction::Forward) => reference.max(odometer),
            Some(Direction::Backward) => reference.min(odometer),
            None => reference,
        };
        *self = Self { reference: Some(reference), allowed };
        (odometer - reference).abs() > tolerance
    }

    /// Makes the next position the reference (3.14.2.7, 3.14.3.5, 3.14.4.4).
    fn reset(&mut self) {
        self.reference = None;
    }
}

/// Watches a distance that the train may run backwards.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
struct BackwardsLimit {
    /// The first odometer reading.
    start: Option<Location>,
    /// The last odometer reading, while the limit is overpassed.
    overpassed_at: Option<Location>,
}

impl BackwardsLimit {
    /// How far the train is in rear of where it was first asked about.
    fn distance_run(&mut self, odometer: Location) -> Distance {
        *self.start.get_or_insert(odometer) - odometer
    }

    /// Returns whether to brake: on overpassing the limit, and for any further movement backwards
    /// (4.4.14.1.3.2, 4.4.18.1.4).
    fn follow(&mut self, odometer: Location, overpassed: bool) -> bool {
        let before = core::mem::replace(&mut self.overpassed_at, overpassed.then_some(odometer));
        overpassed && before.is_none_or(|before| odometer < before)
    }
}
