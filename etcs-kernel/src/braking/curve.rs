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
        let gain = gain(self.slope, location.min(self.front), self.front);
        (self.at_front + gain).min(self.at_rear.max(self.at_front))
    }
}

/// What `slope` adds to the energy from `front` back to `rear`. Decelerations are under 130 m/s², and
/// the length counts up to 17,000 km, so that neither this nor a sum with it overflows.
fn gain(slope: i64, rear: Location, front: Location) -> Energy {
    slope * front.millimetres().abs_diff(rear.millimetres()).min(1 << 34).cast_signed()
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
        if step.kn == [0; 2] {
            return sum;
        }
        let rise = i64::from(incline.gradient.millimetres_per_km());
        let [kn_plus, kn_minus] = step.kn;
        sum + (-rise * i64::from(if rise > 0 { kn_plus } else { kn_minus })).div_euclid(1000)
    }

    /// Whether the brakes hold the gradient of `segment` at every speed.
    pub(super) fn holds(&self, segment: &Segment) -> bool {
        let holds = |step| self.deceleration(segment, step) >= 0;
        self.zones.get(usize::from(segment.zone)).is_some_and(|zone| holds(&zone.weakest))
            || self.steps(segment).iter().all(holds)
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
        let mut in_rear = self.segments.get(..=index_before(self.segments, front))?;
        while front > Location::MIN {
            // Most of the time goes here: whole segments within one step of one zone.
            let zone = &in_rear.last()?.value;
            let steps = self.steps(zone);
            let index = step_of(steps, at_front);
            let (step, least) = (steps.get(index)?, start_of(steps, index));
            while let [rest @ .., Piece { from: rear, value: segment }] = in_rear
                && segment.zone == zone.zone
            {
                let slope = 2 * self.deceleration(segment, step);
                let at_rear = at_front + gain(slope, *rear, front);
                let whole = least < at_rear && at_rear <= step.up_to;
                let arc = if whole {
                    Arc { rear: *rear, front, at_rear, at_front, slope }
                } else {
                    self.arc_to_boundary(segment, *rear, front, at_front)?
                };
                if !go_on(&arc) {
                    return Some(());
                }
                (front, at_front) = (arc.rear, arc.at_rear);
                if front == *rear {
                    in_rear = rest;
                }
                if !whole {
                    break;
                }
            }
        }
        None
    }

    /// The arc back from `front` to the next boundary between two steps, or else to `rear`.
    fn arc_to_boundary(
        &self,
        segment: &Segment,
        rear: Location,
        front: Location,
        at_front: Energy,
    ) -> Option<Arc> {
        let steps = self.steps(segment);
        let index = step_of(steps, at_front);
        let step = steps.get(index)?;
        let (slope, boundary) = match 2 * self.deceleration(segment, step) {
            falling @ ..0 => (falling, start_of(steps, index)),
            rising if at_front < step.up_to => (rising, step.up_to),
            // On a boundary the curve rises only if the step above lets it.
            _ => steps.get(index + 1).map_or((0, at_front), |above| {
                ((2 * self.deceleration(segment, above)).max(0), above.up_to)
            }),
        };
        if slope == 0 || boundary == at_front {
            return Some(Arc { rear, front, at_rear: at_front, at_front, slope: 0 });
        }
        let change = boundary - at_front;
        let length = if slope > 0 { beyond(change, slope) } else { within(change, slope) };
        Some(match front - length {
            reached if reached >= rear => {
                Arc { rear: reached, front, at_rear: boundary, at_front, slope }
            }
            _ => Arc { rear, front, at_rear: at_front + gain(slope, rear, front), at_front, slope },
        })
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

    /// The energy at `location`, or `most` if that is less.
    pub(crate) fn energy_at(&self, location: Location, most: Energy) -> Energy {
        if location >= self.anchor {
            return self.follow_on(0, location).1.min(most);
        }
        let no_dip_before = self.holds_until.max(location);
        let mut energy = 0;
        self.follow_back(|arc| {
            let found = arc.rear <= location || (arc.at_rear >= most && arc.rear <= no_dip_before);
            if found {
                energy = arc.energy_at(location.max(arc.rear)).max(0);
            }
            !found
        });
        energy.min(most)
    }

    /// V(d), or `most` if that is less.
    pub(crate) fn speed_at(&self, location: Location, most: Speed) -> Speed {
        speed_of(self.energy_at(location, energy(most)))
    }

    /// d(V): where a train that comes from `train` with `speed` first meets the curve.
    /// [`Location::MIN`] if the curve is nowhere in rear as fast as that.
    pub(crate) fn location_of(&self, speed: Speed, train: Location) -> Location {
        let wanted = energy(speed);
        let ahead = wanted < self.energy;
        let mut met = if ahead { self.follow_on(wanted, Location::MAX).0 } else { self.anchor };
        let no_dip_before = self.holds_until.max(train);
        if ahead && self.anchor <= no_dip_before {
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
