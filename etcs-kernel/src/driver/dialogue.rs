//! What the driver is asked for and shown, gathered from every function (4.7).

use super::{Control, Desk, DriverStatus, StartOfMission as Step};
use crate::effects::{Change, Effects, Output};
use crate::place::Place;
use crate::procedure::Start;
use crate::reason::{reasons, require};
use crate::train::{Controller, Vehicle};
use crate::units::Speed;
use crate::words::{Acknowledgement, DriverRequest, End, Indication, Requests};
use crate::{Mode, Reason, Set};

reasons! {
    NOT_ASKED_FOR = "4.7.2.1.2", "the driver is not asked for that";
}

/// What the dialogue with the driver remembers.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Dialogue {
    /// The requests that the driver has been given.
    requests: Requests,
    shows_limits: bool,
}

impl Dialogue {
    /// Issues the requests that are new.
    pub(crate) fn ask(&mut self, requests: Requests, effects: &mut Effects) {
        for &request in &requests {
            if !self.requests.contains(&request) {
                effects.output(Output::Request(request));
            }
        }
        self.requests = requests;
    }

    /// Takes a request as answered, so that it is given again if it arises again at once.
    pub(crate) fn answer(&mut self, request: DriverRequest) -> Result<(), Reason> {
        require(self.requests.contains(&request), Reason::NOT_ASKED_FOR)?;
        self.requests.retain(|standing| *standing != request);
        Ok(())
    }

    pub(crate) fn show_limits(&mut self, shown: bool) {
        self.shows_limits = shown;
    }

    pub(crate) fn hear(&mut self, change: &Change) {
        self.shows_limits &= !matches!(change, Change::Mode { .. });
    }

    /// Whether the display has this row of 4.7.2 now.
    pub(crate) fn shows(
        &self,
        indication: Indication,
        Desk { now, seen, procedures }: &Desk<'_>,
        permitted_speed: Option<Speed>,
    ) -> bool {
        // In Limited Supervision the limits show while something but the mode and the train
        // restricts the speed (4.4.19.1.4). In the other modes the driver decides.
        let shows_limits = || {
            if now.mode != Mode::LimitedSupervision {
                return self.shows_limits;
            }
            let train_speed = seen.vehicle.braking_train().map(|train| train.max_speed);
            let ceiling = procedures.mode_speed(seen.track, now).min(train_speed);
            !now.rules.procedure.ls_hides_limits
                || (permitted_speed.is_some() && permitted_speed < ceiling)
        };
        // 4.4.3.1.2: isolation shows without a desk.
        let lit = seen.vehicle.cab_is_active() || now.mode == Mode::Isolation;
        lit && now.shows(indication) && (!indication.is_conditional_in(now.mode) || shows_limits())
    }

    /// `trip` is why the train was last tripped, and `lowest_to` gives the lowest speed of the MRSP from
    /// the train to a place.
    pub(crate) fn status<'a>(
        &'a self,
        desk: &Desk<'a>,
        permitted_speed: Option<Speed>,
        lowest_to: impl FnOnce(Place) -> Speed,
        trip: Option<Reason>,
    ) -> DriverStatus<'a> {
        let Desk { now, seen, procedures } = desk;
        let vehicle: &'a Vehicle = seen.vehicle;
        let shown = Set::of(Indication::ALL, |it| self.shows(it, desk, permitted_speed));
        let sr_end = procedures.sr_end(seen.track, now);
        DriverStatus {
            requests: &self.requests,
            allowed: Set::of(Control::ALL, |control| desk.permit(control).is_ok()),
            shown,
            start_of_mission: procedures.step(),
            on_mission: procedures.on_mission(),
            driver_id: vehicle.driver_id(),
            running_number: vehicle.stored_running_number(),
            train_data: vehicle.stored_train_data(),
            stored_level: seen.levels.validity(),
            trip_reason: trip.filter(|_| now.shows(Indication::TripReason)),
            override_active: procedures.override_is_shown(seen.track, now),
            reversing_allowed: desk.reversing_is_allowed(),
            mode_speed: procedures.mode_speed(seen.track, now),
            sr_distance: sr_end.map(|end| now.train.distance_to(End::EstimatedFront, end)),
            lssma: procedures.lssma(lowest_to, seen, now),
            set_speed: vehicle.set_speed().filter(|_| now.shows(Indication::SetSpeed)),
        }
    }
}

impl Desk<'_> {
    /// Everything that the kernel waits for. `releasable` says that a brake command waits only for
    /// its acknowledgement, and `stopping` that the one for changed Train Data stands.
    pub(crate) fn requests(&self, releasable: bool, stopping: bool) -> Requests {
        let Self { now, seen, procedures } = self;
        let mut requests = Requests::new();
        if !seen.vehicle.cab_is_active() {
            return requests;
        }
        let mut ask = |request: Option<DriverRequest>| {
            if let Some(request) = request.filter(|it| it.rows().iter().any(|&row| now.offers(row)))
            {
                // There are as many places as calls of this closure.
                let _ = requests.push(request);
            }
        };
        let acknowledge = |what: Option<Acknowledgement>| what.map(DriverRequest::Acknowledge);

        let stands_tripped = now.mode == Mode::Trip && now.train.at_standstill();
        ask(acknowledge(stands_tripped.then_some(Acknowledgement::Trip)));
        ask(acknowledge(
            procedures.mode_is_unacknowledged().then_some(Acknowledgement::Mode(now.mode)),
        ));
        ask(acknowledge(self.proposed_mode().map(Acknowledgement::Mode)));
        for ahead in procedures.modes_ahead() {
            ask(Some(DriverRequest::Acknowledge(Acknowledgement::Mode(ahead))));
        }
        ask(acknowledge(seen.levels.to_acknowledge().map(Acknowledgement::Level)));
        ask(acknowledge(releasable.then_some(Acknowledgement::Brake)));
        ask(acknowledge(seen.track.text_to_acknowledge().map(Acknowledgement::Text)));
        ask(seen.track.track_ahead_free_requested().then_some(DriverRequest::TrackAheadFree));
        // 5.17.2.2 S6
        ask((procedures.train_data_are_outdated() && !stopping).then_some(DriverRequest::TrainData));
        ask(procedures.needs_rbc_contact().then_some(DriverRequest::RbcContact));
        ask(self.next_step());
        requests
    }

    /// The mode that follows if the driver acknowledges it.
    fn proposed_mode(&self) -> Option<Mode> {
        if matches!(self.now.mode, Mode::StandBy | Mode::PostTrip) {
            // 5.7.4.1, 5.9.5.1 and 5.19.5.1, unless 5.4.5.1 has led back to S10.
            let session_lost = self.procedures.starting_mission()
                && self.now.under_rbc()
                && !self.seen.has_rbc_session();
            let authorised = self.seen.track.authorises_movement()
                && !session_lost
                && self.seen.vehicle.has_valid_train_data();
            return match (
                self.procedures.required_mode().filter(|_| authorised),
                self.procedures.start(),
            ) {
                (Some(mode), _) => Some(mode),
                (None, Start::Proposed(mode)) => Some(mode),
                (None, Start::SrAuthorised) => Some(Mode::StaffResponsible),
                (None, Start::NotSelected | Start::AwaitingAuthority) => None,
            };
        }
        // 5.13.1.4
        let reverses = self.seen.vehicle.signals().controller == Controller::Backward;
        (reverses && self.reversing_is_allowed()).then_some(Mode::Reversing)
    }

    /// What Start of Mission or the trip procedure waits for, while the driver may give it.
    fn next_step(&self) -> Option<DriverRequest> {
        let (request, control) = match self.procedures.step() {
            Some(Step::DriverId) => (DriverRequest::DriverId, Control::DriverId),
            Some(Step::Level) => (DriverRequest::Level, Control::Level),
            Some(Step::RbcContact) => (DriverRequest::RbcContact, Control::RbcContact),
            Some(Step::RunningNumber) => (DriverRequest::RunningNumber, Control::RunningNumber),
            Some(_) if self.seen.radio.awaits_shunting_answer() => return None,
            Some(step) if step == Step::TrainData || !self.seen.vehicle.has_valid_train_data() => {
                (DriverRequest::TrainData, Control::TrainData)
            }
            Some(_) => (DriverRequest::Start, Control::Start),
            None if self.now.mode == Mode::PostTrip => (DriverRequest::Start, Control::Start),
            None => return None,
        };
        self.permit(control).ok().map(|()| request)
    }
}
