//! The Override procedure (5.8).

use crate::Mode;
use crate::mode::Function;
use crate::place::{Place, Relocation};
use crate::position::{End, TrainPosition};
use crate::track::NationalValues;
use crate::units::{Distance, Instant, Location};

/// The suppression of the train trip. Its limits are the national values of the moment (3.18.2.11).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Suppression {
    since: Instant,
    /// What was run up to `odometer`. Shunting may run it in both directions.
    run: Distance,
    odometer: Location,
    /// The end of the SR distance that was supervised before (5.8.4.1 h).
    former_sr_end: Option<Place>,
    /// A message ends it, once all of that message has been judged under it.
    ending: bool,
}

impl Suppression {
    fn distance_run(&self, train: &TrainPosition) -> Distance {
        self.run + (train.odometer - self.odometer).abs()
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Override {
    suppression: Option<Suppression>,
    /// The EOA, and a temporary one in rear of it. Each outlasts the suppression, and then trips
    /// the train (5.8.3.1.2).
    pub(crate) former_eoas: [Option<Place>; 2],
}

impl Override {
    /// Starts the time and the distance. Selecting it again starts only those anew (5.8.3.9).
    pub(crate) fn select(
        &mut self,
        now: Instant,
        former_sr_end: Option<Place>,
        train: &TrainPosition,
    ) {
        let earlier = self.suppression.and_then(|suppression| suppression.former_sr_end);
        let former_sr_end = earlier.into_iter().chain(former_sr_end).min();
        let (run, odometer) = (Distance::ZERO, train.odometer);
        self.suppression =
            Some(Suppression { since: now, run, odometer, former_sr_end, ending: false });
    }

    /// 5.8.4.1 a) and b) are judged when asked, so that a late tick cannot prolong it.
    pub(crate) fn is_active(
        &self,
        now: Instant,
        national: &NationalValues,
        train: impl FnOnce() -> TrainPosition,
    ) -> bool {
        self.suppression.is_some_and(|suppression| {
            now < suppression.since + national.t_nvovtrp
                && suppression.distance_run(&train()) <= national.d_nvovtrp
        })
    }

    /// 5.8.4.1 d) to g).
    pub(crate) fn end_after_message(&mut self) {
        if let Some(suppression) = &mut self.suppression {
            suppression.ending = true;
        }
    }

    pub(crate) fn finish_message(&mut self) {
        self.suppression.take_if(|suppression| suppression.ending);
    }

    /// The nearest former EOA that `train` has passed after the suppression had ended (4.6.3 \[43\]).
    ///
    /// One reading may pass several places. What lies farthest behind the train came first.
    pub(crate) fn overpassed_eoa(
        &self,
        now: Instant,
        national: &NationalValues,
        train: &TrainPosition,
    ) -> Option<Place> {
        let beyond = |end, place| -train.distance_to(end, place);
        let beyond_eoa = |eoa: &Place| beyond(End::MinSafeAntenna, *eoa);
        let eoas = self.former_eoas.iter().flatten();
        let run_unsuppressed = match &self.suppression {
            Some(suppression) if now < suppression.since + national.t_nvovtrp => {
                let sr_end = suppression.former_sr_end.map(|end| beyond(End::EstimatedFront, end));
                let beyond_distance = suppression.distance_run(train) - national.d_nvovtrp;
                eoas.clone().map(beyond_eoa).chain(sr_end).fold(beyond_distance, Distance::max)
            }
            _ => Distance::MAX,
        };
        eoas.filter(|eoa| Distance::ZERO < beyond_eoa(eoa) && beyond_eoa(eoa) < run_unsuppressed)
            .copied()
            .min()
    }

    /// Deletes the former EOAs that `train` has passed, and applies 5.8.4.1 c) and h).
    pub(crate) fn pass(&mut self, train: &TrainPosition) {
        let sr_end = self.suppression.and_then(|suppression| suppression.former_sr_end);
        let mut passed = sr_end.is_some_and(|end| train.has_passed(End::EstimatedFront, end));
        for eoa in &mut self.former_eoas {
            passed |= eoa.take_if(|eoa| train.has_passed(End::MinSafeAntenna, *eoa)).is_some();
        }
        if passed {
            self.suppression = None;
        }
    }

    /// Counts the distance, and ends the suppression that has run out or that a message has ended.
    pub(crate) fn follow(
        &mut self,
        now: Instant,
        national: &NationalValues,
        train: &TrainPosition,
    ) {
        let active = self.is_active(now, national, || *train);
        self.suppression.take_if(|suppression| {
            suppression.run = suppression.distance_run(train);
            suppression.odometer = train.odometer;
            !active || suppression.ending
        });
    }

    pub(crate) fn deadline(&self, national: &NationalValues) -> Option<Instant> {
        self.suppression.map(|suppression| suppression.since + national.t_nvovtrp)
    }

    /// 5.8.3.1.3 b), 5.8.4.1 i) and 5.8.4.1.1.
    pub(super) fn enter_mode(&mut self, to: Mode) {
        if to == Mode::Shunting || !to.runs(Function::Override) {
            self.suppression = None;
        }
        if to != Mode::StaffResponsible {
            self.former_eoas = [None; 2];
            if let Some(suppression) = &mut self.suppression {
                suppression.former_sr_end = None;
            }
        }
    }

    pub(super) fn relocate(&mut self, relocation: Relocation) {
        let sr_end = self.suppression.as_mut().and_then(|active| active.former_sr_end.as_mut());
        let [eoa, temporary] = &mut self.former_eoas;
        for place in [eoa.as_mut(), temporary.as_mut(), sr_end].into_iter().flatten() {
            place.relocate(relocation);
        }
    }
}
