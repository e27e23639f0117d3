//! A long step of the odometer, cut into short ones at the places that matter.

use super::Odometer;
use crate::place::Place;
use crate::units::{Distance, Duration, Instant, Speed};
use crate::words::{End, TrainPosition};

/// A step that takes longer is a long one. Within a shorter one, all places have the time and the
/// speed of its end.
const SHORT: Duration = Duration::from_secs(1);
/// How far in rear of a mark, and beyond it, the train is judged. It outweighs all rounding.
const HAIR: i64 = 10;

/// The way from one reading or balise to the next, at a steady speed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct LongStep {
    to: Odometer,
    since: Instant,
    until: Instant,
    speed: Speed,
}

impl LongStep {
    /// The step that ends at `to` with this `speed`, if it is a long one.
    pub(super) fn new(to: Odometer, since: Instant, until: Instant, speed: Speed) -> Option<Self> {
        (until - since > SHORT).then_some(Self { to, since, until, speed })
    }

    /// When the train was at `point`: dated back from the end by the speed, though not to before
    /// the start. So a timer of a train that has slowed down starts early.
    pub(crate) fn time_at(&self, point: Odometer) -> Instant {
        let left = (self.to.estimate - point.estimate).millimetres().unsigned_abs();
        let ago = left.saturating_mul(3600).checked_div(self.speed.metres_per_hour().into());
        (self.until - Duration::from_millis(ago.unwrap_or(u64::MAX))).max(self.since)
    }

    /// Begins the search for the next stop after `from`, with the train there and at the end.
    pub(crate) fn look_ahead(&self, from: Odometer, trains: [TrainPosition; 2]) -> NextStop {
        let length = (self.to.estimate - from.estimate).abs().millimetres();
        NextStop { step: *self, from, trains, length, nearest: length }
    }
}

/// The nearest point at which the train has to be judged. Distances are millimetres of the
/// odometer's estimate from the last stop.
pub(crate) struct NextStop {
    step: LongStep,
    from: Odometer,
    trains: [TrainPosition; 2],
    length: i64,
    nearest: i64,
}

impl NextStop {
    /// Something changes when `end` crosses `place`, either way. The train is judged on both sides.
    pub(crate) fn mark(&mut self, end: End, place: Place) {
        let [here, there] =
            self.trains.each_ref().map(|it| it.distance_to(end, place).millimetres());
        if here != there && here.min(there) <= 0 && 0 <= here.max(there) {
            let crossing =
                scaled(self.length, here.saturating_abs(), (here - there).saturating_abs());
            self.offer(if crossing > HAIR + HAIR / 2 { crossing - HAIR } else { crossing + HAIR });
        }
    }

    /// A timer expires at `time`.
    pub(crate) fn mark_time(&mut self, time: Instant) {
        if self.step.time_at(self.from) < time && time < self.step.until {
            let left = self.step.speed.distance_in(self.step.until - time).millimetres();
            self.offer((self.length - left + 1).max(1));
        }
    }

    /// What lies at the end of the step may replace what is supervised.
    pub(crate) fn mark_end(&mut self) {
        self.offer(self.length - HAIR);
    }

    fn offer(&mut self, distance: i64) {
        if distance > 0 {
            self.nearest = self.nearest.min(distance);
        }
    }

    /// The reading at the stop, if all three counters grow evenly. `None` if the end comes first.
    pub(crate) fn point(&self) -> Option<Odometer> {
        let (from, to) = (self.from, self.step.to);
        let between = |from: Distance, to: Distance| {
            from + Distance::from_millimetres(scaled(
                (to - from).millimetres(),
                self.nearest,
                self.length,
            ))
        };
        (self.nearest < self.length).then(|| Odometer {
            estimate: between(from.estimate, to.estimate),
            over_reading: between(from.over_reading, to.over_reading),
            under_reading: between(from.under_reading, to.under_reading),
        })
    }
}

/// `value` times `part` over `whole`, for a part that is no more than the whole.
fn scaled(value: i64, part: i64, whole: i64) -> i64 {
    let product = i128::from(value) * i128::from(part);
    product.checked_div(whole.into()).unwrap_or_default() as i64
}
