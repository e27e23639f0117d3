//! When the position is reported (3.6.5.1), and the train integrity in the report (3.6.5.2).

use heapless::Vec;

use crate::place::{Interval, Place, Relocation};
use crate::position::Integrity;
use crate::radio::Cycle;
use crate::units::{Distance, Duration, Instant, Location};
use crate::words::{End, IntegrityNews, TrainPosition};

/// As many locations as packet 58 can hold; Subset-040 asks for 15.
const LOCATIONS: usize = 31;

/// The position report parameters (3.6.5.1.5).
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct ReportParameters {
    in_time: Option<Cycle>,
    /// The distance between two reports, in either direction.
    spacing: Option<Distance>,
    /// The distance run since the last multiple of `spacing`.
    run: Distance,
    pub(super) at_every_group: bool,
    /// Farthest first, for each of the two ends of the train.
    for_front: Vec<Place, LOCATIONS>,
    for_rear: Vec<Place, LOCATIONS>,
}

impl ReportParameters {
    pub(super) fn new(
        period: Option<Duration>,
        spacing: Option<Distance>,
        at_every_group: bool,
        locations: impl Iterator<Item = (Place, End)>,
        now: Instant,
    ) -> Self {
        let mut parameters = Self {
            in_time: period.map(|period| Cycle::start(period, now)),
            spacing: spacing.map(|spacing| spacing.max(Distance::from_millimetres(1))),
            run: Distance::ZERO,
            at_every_group,
            for_front: Vec::new(),
            for_rear: Vec::new(),
        };
        for (place, end) in locations.take(LOCATIONS) {
            let list = match end {
                End::MinSafeRear => &mut parameters.for_rear,
                _ => &mut parameters.for_front,
            };
            // Either list has room for all that is taken.
            let _ = list.insert(0, place);
        }
        parameters
    }

    /// Whether a report is due, now that the train has run `step` further.
    fn ask_for_report(&mut self, train: &TrainPosition, step: Distance, now: Instant) -> bool {
        let mut due = self.in_time.as_mut().is_some_and(|cycle| cycle.fires(now));
        if let Some(spacing) = self.spacing {
            self.run += step;
            if self.run >= spacing {
                let beyond = self.run.millimetres().checked_rem(spacing.millimetres());
                self.run = Distance::from_millimetres(beyond.unwrap_or(0));
                due = true;
            }
        }
        for (list, end) in
            [(&mut self.for_front, End::MaxSafeFront), (&mut self.for_rear, End::MinSafeRear)]
        {
            while list.last().is_some_and(|&place| train.has_passed(end, place)) {
                list.pop();
                due = true;
            }
        }
        due
    }
}

/// What the train's movement and the time have made due.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Due {
    pub(super) standstill: bool,
    pub(super) by_parameters: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Reporting {
    pub(super) parameters: Option<ReportParameters>,
    odometer: Option<Location>,
    moving: bool,
}

impl Reporting {
    pub(super) fn follow(&mut self, train: &TrainPosition, now: Instant) -> Due {
        let before = self.odometer.replace(train.odometer).unwrap_or(train.odometer);
        let step = (train.odometer - before).abs();
        let was_moving = core::mem::replace(&mut self.moving, !train.at_standstill());
        Due {
            standstill: was_moving && train.at_standstill(),
            by_parameters: (self.parameters.as_mut())
                .is_some_and(|parameters| parameters.ask_for_report(train, step, now)),
        }
    }

    /// The locations were given for the old orientation, so a turn drops them.
    pub(super) fn relocate(&mut self, relocation: Relocation) {
        if relocation == Relocation::Turned {
            self.odometer = None;
            if let Some(parameters) = &mut self.parameters {
                parameters.for_front.clear();
                parameters.for_rear.clear();
            }
        }
    }

    pub(super) fn deadline(&self) -> Option<Instant> {
        Some(self.parameters.as_ref()?.in_time?.due)
    }
}

impl IntegrityNews {
    /// The integrity to report from now on, with the min safe rear end at the time of the
    /// confirmation (3.6.5.2.4).
    pub(super) fn for_train(self, train: &TrainPosition) -> Integrity {
        let rear = Place::from(train.locate(End::MinSafeRear, Interval::Lrbg));
        match self {
            Self::Unknown => Integrity::Unknown,
            Self::Lost => Integrity::Lost,
            Self::ConfirmedByDriver => Integrity::ConfirmedByDriver(rear),
            Self::ConfirmedByDevice { age } => {
                Integrity::ConfirmedByDevice(rear - run_in(age, train))
            }
        }
    }
}

/// The most that the train has run in the last `time`: one that is braking was faster before.
fn run_in(time: Duration, train: &TrainPosition) -> Distance {
    let braking = u64::from(train.acceleration.micrometres_per_s2().min(0).unsigned_abs());
    let squared = time.millis().saturating_mul(time.millis());
    let more = braking.saturating_mul(squared).div_ceil(2_000_000_000);
    (train.speed + train.speed_accuracy).distance_in(time) + Distance::from_millimetres(more as i64)
}
