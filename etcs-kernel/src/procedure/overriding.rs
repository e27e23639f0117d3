//! The Override procedure (5.8).

use crate::Mode;
use crate::place::{Place, Relocation};
use crate::track::NationalValues;
use crate::units::{Distance, Instant, Location};
use crate::words::{End, Function, TrainPosition};

/// The suppression of the train trip. Its limits are the national values of the moment (3.18.2.11).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Suppression {
    since: Instant,
    /// What was run up to `odometer`. Shunting may run it in both directions.
    run: Distance,
    odometer: Location,
    /// The end of the SR distance that was supervised before (5.8.4.1 h).
    former_sr_end: Option<Place>,
    /// A message ends it, once all of that message has been judged under it.
    ending: bool,
    selected_in_ntc: bool,
}

impl Suppression {
    fn expiry(&self, national: &NationalValues) -> Instant {
        self.since + national.t_nvovtrp
    }

    fn distance_run(&self, train: &TrainPosition) -> Distance {
        self.run + (train.odometer - self.odometer).abs()
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Override {
    suppression: Option<Suppression>,
    /// The EOA, and a temporary one in rear of it. Each outlasts the suppression, and then trips
    /// the train (5.8.3.1.2).
    pub(super) former_eoas: [Option<Place>; 2],
}

impl Override {
    /// Starts the time and the distance. Selecting it again starts only those anew (5.8.3.9).
    pub(super) fn select(
        &mut self,
        now: Instant,
        former_sr_end: Option<Place>,
        selected_in_ntc: bool,
        train: &TrainPosition,
    ) {
        let earlier = self.suppression.and_then(|suppression| suppression.former_sr_end);
        let former_sr_end = earlier.into_iter().chain(former_sr_end).min();
        let (run, odometer) = (Distance::ZERO, train.odometer);
        self.suppression = Some(Suppression {
            since: now,
            run,
            odometer,
            former_sr_end,
            ending: false,
            selected_in_ntc,
        });
    }

    /// 5.8.4.1 a) and b) are judged when asked, so that a late tick cannot prolong it.
    pub(super) fn is_active(
        &self,
        now: Instant,
        national: &NationalValues,
        train: &TrainPosition,
    ) -> bool {
        self.suppression.is_some_and(|suppression| {
            now < suppression.expiry(national)
                && suppression.distance_run(train) <= national.d_nvovtrp
        })
    }

    pub(super) fn was_selected_in_ntc(&self) -> bool {
        self.suppression.is_some_and(|suppression| suppression.selected_in_ntc)
    }

    /// 5.8.4.1 d) to g).
    pub(super) fn end_after_message(&mut self) {
        if let Some(suppression) = &mut self.suppression {
            suppression.ending = true;
        }
    }

    pub(super) fn finish_message(&mut self) {
        self.suppression.take_if(|suppression| suppression.ending);
    }

    /// Ends the suppression by 5.8.4.1 a) to c) and h), and deletes a former EOA passed under it.
    ///
    /// One reading may pass several places. What lies farthest behind the train came first.
    pub(super) fn follow(
        &mut self,
        now: Instant,
        national: &NationalValues,
        train: &TrainPosition,
    ) {
        self.suppression.take_if(|suppression| now >= suppression.expiry(national));
        let Some(suppression) = &mut self.suppression else { return };
        suppression.run = suppression.distance_run(train);
        suppression.odometer = train.odometer;

        let beyond_eoa = |eoa: &Place| -train.distance_to(End::MinSafeAntenna, *eoa);
        let beyond_sr_end = |end| -train.distance_to(End::EstimatedFront, end);
        let beyond_places = self.former_eoas.iter().flatten().map(beyond_eoa);
        let beyond_places = beyond_places.chain(suppression.former_sr_end.map(beyond_sr_end));
        let run_since_end = beyond_places.fold(suppression.run - national.d_nvovtrp, Distance::max);
        if run_since_end > Distance::ZERO {
            self.suppression = None;
            for eoa in &mut self.former_eoas {
                eoa.take_if(|eoa| beyond_eoa(eoa) == run_since_end);
            }
        }
    }

    /// Condition 43 of 4.6.3, once the train has been [followed](Self::follow) at least this far.
    pub(super) fn is_overpassed(&self, train: &TrainPosition) -> bool {
        self.former_eoas.iter().flatten().any(|eoa| train.has_passed(End::MinSafeAntenna, *eoa))
    }

    pub(super) fn deadline(&self, national: &NationalValues) -> Option<Instant> {
        self.suppression.map(|suppression| suppression.expiry(national))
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
