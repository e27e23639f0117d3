//! What the driver is asked for and shown, gathered from every function (4.7).

use crate::driver::{
    Acknowledgement, Control, DriverRequest, DriverStatus, Indication, Requests,
    StartOfMission as Step,
};
use crate::position::End;
use crate::procedure::Start;
use crate::train::Controller;
use crate::{Action, Kernel, Mode, Set};

impl Kernel {
    /// Issues the requests to the driver that are new. This ends the event.
    pub(in crate::kernel) fn address_driver(&mut self) {
        // Sessions may have ended since the mode was settled (5.4.3.2 S0).
        self.follow_start();
        self.modes.end_event();
        let requests = self.gather_requests();
        for &request in &requests {
            if !self.procedures.requests.contains(&request) {
                self.out.push(Action::Request(request));
            }
        }
        self.procedures.requests = requests;
    }

    fn gather_requests(&self) -> Requests {
        let mut requests = Requests::new();
        if !self.cab_is_active() {
            return requests;
        }
        let (mode, procedures) = (self.mode(), &self.procedures);
        let mut ask = |request: Option<DriverRequest>| {
            if let Some(request) = request.filter(|request| request.exists_in(mode)) {
                // There are as many places as calls of this closure.
                let _ = requests.push(request);
            }
        };
        let acknowledge = |what: Option<Acknowledgement>| what.map(DriverRequest::Acknowledge);

        let stands_tripped = mode == Mode::Trip && self.train().at_standstill();
        ask(acknowledge(stands_tripped.then_some(Acknowledgement::Trip)));
        ask(acknowledge(procedures.profile.brake_due.map(|_| Acknowledgement::Mode(mode))));
        ask(acknowledge(self.proposed_mode().map(Acknowledgement::Mode)));
        for ahead in procedures.profile.asked() {
            ask(Some(DriverRequest::Acknowledge(Acknowledgement::Mode(ahead))));
        }
        ask(acknowledge(self.level_to_acknowledge().map(Acknowledgement::Level)));
        ask(acknowledge(self.brake_to_acknowledge().map(|_| Acknowledgement::Brake)));
        ask(acknowledge(self.track.text_to_acknowledge().map(Acknowledgement::Text)));
        ask(self.track.track_ahead_free_requested().then_some(DriverRequest::TrackAheadFree));
        ask(self.awaits_train_data_validation().then_some(DriverRequest::TrainData));
        ask(procedures.needs_rbc_contact.then_some(DriverRequest::RbcContact));
        ask(self.next_step());
        requests
    }

    /// The mode that follows if the driver acknowledges it.
    fn proposed_mode(&self) -> Option<Mode> {
        let procedures = &self.procedures;
        if matches!(self.mode(), Mode::StandBy | Mode::PostTrip) {
            // 5.7.4.1, 5.9.5.1 and 5.19.5.1, unless 5.4.5.1 has led back to S10.
            let session_lost =
                self.starting_mission() && self.under_rbc() && !self.has_rbc_session();
            let authorised =
                self.track.authorises_movement() && !session_lost && self.has_valid_train_data();
            return match (procedures.profile.required.filter(|_| authorised), procedures.start) {
                (Some(zone), _) => Some(zone.mode),
                (None, Start::Proposed(mode)) => Some(mode),
                (None, Start::SrAuthorised) => Some(Mode::StaffResponsible),
                (None, Start::NotSelected | Start::AwaitingAuthority) => None,
            };
        }
        // 5.13.1.4
        let reverses = self.vehicle.signals().controller == Controller::Backward;
        (reverses && self.reversing_is_allowed()).then_some(Mode::Reversing)
    }

    /// What Start of Mission or the trip procedure waits for, while the driver may give it.
    fn next_step(&self) -> Option<DriverRequest> {
        let (request, control) = match self.procedures.step {
            Some(Step::DriverId) => (DriverRequest::DriverId, Control::DriverId),
            Some(Step::Level) => (DriverRequest::Level, Control::Level),
            Some(Step::RbcContact) => (DriverRequest::RbcContact, Control::RbcContact),
            Some(Step::RunningNumber) => (DriverRequest::RunningNumber, Control::RunningNumber),
            Some(_) if self.awaits_shunting_answer() => return None,
            Some(step) if step == Step::TrainData || !self.has_valid_train_data() => {
                (DriverRequest::TrainData, Control::TrainData)
            }
            Some(_) => (DriverRequest::Start, Control::Start),
            None if self.mode() == Mode::PostTrip => (DriverRequest::Start, Control::Start),
            None => return None,
        };
        self.permit(control).ok().map(|()| request)
    }

    /// In Limited Supervision the limits show while something but the mode and the train restricts
    /// the speed (4.4.19.1.4). In the other modes the driver decides.
    fn shows_limits(&self) -> bool {
        if self.mode() != Mode::LimitedSupervision {
            return self.procedures.shows_limits;
        }
        let ceiling = self.mode_speed().min(self.braking_train().map(|train| train.max_speed));
        self.speed_status().is_some_and(|status| Some(status.permitted_speed) < ceiling)
    }

    #[cfg_attr(for_size, inline(never))]
    pub(in crate::kernel) fn driver_status(&self) -> DriverStatus<'_> {
        let (mode, procedures) = (self.mode(), &self.procedures);
        let allowed = Set::of(Control::ALL, |control| self.permit(control).is_ok());
        // 4.4.3.1.2: isolation shows without a desk.
        let lit = self.cab_is_active() || mode == Mode::Isolation;
        let shows_limits = self.shows_limits();
        let shown = Set::of(Indication::ALL, |indication| {
            lit && indication.exists_in(mode)
                && (shows_limits || !indication.is_conditional_in(mode))
        });
        DriverStatus {
            requests: &procedures.requests,
            allowed,
            shown,
            start_of_mission: procedures.step,
            on_mission: procedures.on_mission,
            driver_id: self.vehicle.driver_id(),
            running_number: self.vehicle.stored_running_number(),
            train_data: self.vehicle.stored_train_data(),
            stored_level: self.level_validity(),
            trip_reason: self.modes.reason.filter(|_| mode == Mode::Trip),
            override_active: self.override_is_active(),
            reversing_allowed: self.reversing_is_allowed(),
            mode_speed: self.mode_speed(),
            sr_distance: self
                .sr_end()
                .map(|end| self.train().distance_to(End::EstimatedFront, end)),
        }
    }
}
