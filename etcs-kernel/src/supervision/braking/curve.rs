//! One deceleration curve: arcs of parabola, followed from the target in closed form (3.13.8.1.3).
//!
//! Where the brakes cannot hold the gradient the curve falls as it is followed back, down to
//! standstill: the train must enter such a stretch slowly, or not at all.

use super::kinematics::{Energy, energy, speed_of};
use super::profile::{Piece, index_before};
use super::tables::{Kind, Segment, Step, Zone};
use crate::units::{Acceleration, Distance, Location, Speed};

#[derive(Clone, Copy)]
pub(crate) struct Curve<'a> {
    pub(super) segments: &'a [Piece<Segment>],
    pub(super) zones: &'a [Zone],
    pub(super) kind: Kind,
    pub(super) for_tsr: bool,
    /// A_MAXREDADH, or no limit for the curves that adhesion does not change.
    pub(super) reduced_adhesion: Acceleration,
    /// In rear of this location the brakes hold every gradient.
    pub(super) holds_until: Location,
    /// One point of the curve.
    pub(crate) anchor: Location,
    pub(crate) energy: Energy,
}

/// A part of a curve with one deceleration.
struct Arc {
    rear: Location,
    front: Location,
    at_rear: Energy,
    at_front: Energy,
    /// Twice the deceleration: the energy gained with each millimetre to the rear.
    slope: i64,
}

impl Arc {
    fn energy_at(&self, location: Location) -> Energy {
        let gain = self.slope.saturating_mul((self.front - location).millimetres().max(0));
        self.at_front.saturating_add(gain).min(self.at_rear.max(self.at_front))
    }
}

/// The distance in which `slope` changes the energy by `change`, rounded down.
fn within(change: Energy, slope: i64) -> Distance {
    Distance::from_millimetres(change.checked_div(slope).unwrap_or(0))
}

/// The same, rounded up, for a positive slope.
fn beyond(change: Energy, slope: i64) -> Distance {
    within(change + slope - 1, slope)
}

/// The index of the step that `energy` belongs to.
fn step_of(steps: &[Step], energy: Energy) -> usize {
    steps.iter().take_while(|step| step.up_to < energy).count()
}

/// The energy at which the step with this index begins.
fn start_of(steps: &[Step], index: usize) -> Energy {
    index.checked_sub(1).and_then(|below| steps.get(below)).map_or(0, |step| step.up_to)
}

impl<'a> Curve<'a> {
    fn steps(&self, segment: &Segment) -> &'a [Step] {
        self.zones.get(usize::from(segment.zone)).map_or(&[], |zone| zone.steps(self.kind))
    }

    /// A_safe, A_expected or A_normal_service, in µm/s² (3.13.6.2.1.3, 3.13.6.3.1.3, 3.13.6.4.3).
    fn deceleration(&self, segment: &Segment, step: &Step) -> i64 {
        let incline = if self.for_tsr { segment.incline_for_tsr } else { segment.incline };
        let most = if segment.reduced_adhesion { self.reduced_adhesion } else { Acceleration::MAX };
        let sum = i64::from(step.brakes.min(most).micrometres_per_s2())
            + i64::from(incline.deceleration.micrometres_per_s2());
        if self.kind != Kind::Gui {
            return sum;
        }
        let rise = i64::from(incline.gradient.millimetres_per_km());
        let [kn_plus, kn_minus] = step.kn;
        sum + (-rise * i64::from(if rise > 0 { kn_plus } else { kn_minus })).div_euclid(1000)
    }

    /// Whether the brakes hold the gradient of `segment` at every speed.
    pub(super) fn holds(&self, segment: &Segment) -> bool {
        self.steps(segment).iter().all(|step| self.deceleration(segment, step) >= 0)
    }

    /// The deceleration of a train that arrives at `location` with `speed`.
    pub(super) fn deceleration_at(&self, location: Location, speed: Speed) -> Option<Acceleration> {
        let segment = &self.segments.get(index_before(self.segments, location))?.value;
        let steps = self.steps(segment);
        let deceleration = self.deceleration(segment, steps.get(step_of(steps, energy(speed)))?);
        i32::try_from(deceleration).ok().map(Acceleration::from_micrometres_per_s2)
    }

    /// Follows the curve back from its anchor for as long as `go_on` says.
    fn follow_back(&self, mut go_on: impl FnMut(&Arc) -> bool) -> Option<()> {
        let (mut front, mut at_front) = (self.anchor, self.energy);
        let in_rear = self.segments.get(..=index_before(self.segments, front))?;
        let (mut zone, mut steps, mut index) = (None, &[][..], 0);
        for Piece { from, value: segment } in in_rear.iter().rev() {
            if zone.replace(segment.zone) != Some(segment.zone) {
                steps = self.steps(segment);
                index = step_of(steps, at_front);
            }
            while front > *from {
                let mut step = steps.get(index)?;
                let mut slope = 2 * self.deceleration(segment, step);
                if slope >= 0 && at_front == step.up_to {
                    // On a boundary the curve rises only if the step above lets it.
                    slope = 0;
                    if let Some(above) = steps.get(index + 1)
                        && let rising @ 1.. = 2 * self.deceleration(segment, above)
                    {
                        (index, step, slope) = (index + 1, above, rising);
                    }
                } else if slope < 0 && at_front == 0 {
                    slope = 0;
                }
                let gain = slope.saturating_mul((front - *from).millimetres());
                let (mut rear, mut at_rear) = (*from, at_front.saturating_add(gain));
                if at_rear > step.up_to {
                    at_rear = step.up_to;
                    rear = rear.max(front - beyond(at_rear - at_front, slope));
                } else if slope < 0 && at_rear <= start_of(steps, index) {
                    at_rear = start_of(steps, index);
                    rear = rear.max(front - within(at_rear - at_front, slope));
                    index = index.saturating_sub(1);
                }
                if !go_on(&Arc { rear, front, at_rear, at_front, slope }) {
                    return Some(());
                }
                (front, at_front) = (rear, at_rear);
            }
        }
        None
    }

    /// Follows the curve on from its anchor, down to `least` but not past `until`. It falls at
    /// once where the brakes do not slow the train.
    fn follow_on(&self, least: Energy, until: Location) -> (Location, Energy) {
        let (mut at, mut energy) = (self.anchor, self.energy);
        let mut ahead = self.segments.get(index_before(self.segments, at)..).unwrap_or_default();
        while let [Piece { value: segment, .. }, rest @ ..] = ahead
            && energy > least
            && at < until
        {
            let end = rest.first().map_or(until, |next| next.from.min(until));
            if at >= end {
                ahead = rest;
                continue;
            }
            let steps = self.steps(segment);
            let index = step_of(steps, energy);
            let slope = steps.get(index).map_or(0, |step| 2 * self.deceleration(segment, step));
            if slope <= 0 {
                return (at, least);
            }
            let lowest = start_of(steps, index).max(least);
            (at, energy) = match at + within(energy - lowest, slope) {
                reached if reached <= end => (reached, lowest),
                _ => (end, energy - slope * (end - at).millimetres()),
            };
        }
        (at, energy)
    }

    pub(crate) fn energy_at(&self, location: Location) -> Energy {
        if location >= self.anchor {
            return self.follow_on(0, location).1;
        }
        let mut energy = 0;
        self.follow_back(|arc| {
            let found = arc.rear <= location;
            if found {
                energy = arc.energy_at(location).max(0);
            }
            !found
        });
        energy
    }

    /// V(d).
    pub(crate) fn speed_at(&self, location: Location) -> Speed {
        speed_of(self.energy_at(location))
    }

    /// d(V): where a train that comes from `train` with `speed` first meets the curve.
    /// [`Location::MIN`] if the curve is nowhere in rear as fast as that.
    pub(crate) fn location_of(&self, speed: Speed, train: Location) -> Location {
        let wanted = energy(speed);
        let mut met = self.follow_on(wanted, Location::MAX).0;
        let no_dip_before = self.holds_until.max(train);
        if wanted < self.energy && self.anchor <= no_dip_before {
            return met;
        }
        self.follow_back(|arc| {
            if arc.at_rear > wanted {
                if arc.at_front <= wanted {
                    met = arc.rear.max(arc.front - beyond(wanted - arc.at_front, arc.slope));
                }
                return arc.rear > no_dip_before;
            }
            // A dip that the train has left behind is no danger to it.
            let ahead = arc.at_front <= wanted || arc.energy_at(train) <= wanted;
            if ahead {
                met = arc.rear;
            }
            ahead
        });
        met
    }
}
