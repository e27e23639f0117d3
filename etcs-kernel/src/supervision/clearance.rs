//! The track ahead on which there is no indication limit to look for.
//!
//! Without a pre-indication location, ceiling speed monitoring ends at a limit that moves with the
//! speed. Far from any target it is enough to know where that limit is for a somewhat faster train.

use super::mrsp::INTERVALS;
use super::targets::Targets;
use crate::units::{Acceleration, Distance, Location, Speed};
use crate::words::{End, TrainPosition};

const SPEED_MARGIN: Speed = Speed::from_kmh(5);
const ACCURACY_MARGIN: Speed = Speed::from_kmh(1);
/// In µm/s².
const ACCELERATION_MARGIN: i32 = 200_000;

/// It holds for one list of targets, without any service brake feedback.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Clearance {
    speed: Speed,
    speed_accuracy: Speed,
    acceleration: Acceleration,
    /// How far each of the [`fronts`] may go.
    until: [Location; 3],
}

/// The front ends that limits are compared with.
fn fronts(train: &TrainPosition) -> [Location; 3] {
    let [lrbg, unlinked] = INTERVALS.map(|interval| train.locate(End::MaxSafeFront, interval));
    [train.estimated_front, lrbg, unlinked]
}

impl Clearance {
    /// `None` where the brakes cannot hold a gradient, as the limits then depend on where the train is.
    pub(super) fn new(targets: &Targets<'_>) -> Option<Self> {
        if !targets.braking.holds_everywhere() {
            return None;
        }
        let mut train = *targets.train;
        let gaining = train.acceleration.micrometres_per_s2().max(0);
        train.speed += SPEED_MARGIN;
        train.speed_accuracy += ACCURACY_MARGIN;
        train.acceleration =
            Acceleration::from_micrometres_per_s2(gaining.saturating_add(ACCELERATION_MARGIN));
        let first = Targets { train: &train, release: None, ..*targets }.first_indication();
        let clear = first.map_or(Distance::MAX, |(distance, _)| distance);
        let TrainPosition { speed, speed_accuracy, acceleration, .. } = train;
        Some(Self {
            speed,
            speed_accuracy,
            acceleration,
            until: fronts(&train).map(|it| it + clear),
        })
    }

    /// Whether it holds for the way that `train` moves, and is not needlessly short.
    pub(super) fn suits(&self, train: &TrainPosition) -> bool {
        (self.speed - SPEED_MARGIN - SPEED_MARGIN..=self.speed).contains(&train.speed)
            && train.speed_accuracy <= self.speed_accuracy
            && train.acceleration <= self.acceleration
    }

    pub(super) fn contains(&self, train: &TrainPosition) -> bool {
        fronts(train).into_iter().zip(self.until).all(|(front, until)| front < until)
    }
}
