//! The driver's inputs to the procedures.

use super::allowed::require;
use super::profile::not_acknowledged;
use crate::collections::VecExt;
use crate::driver::{Acknowledgement, DriverInput, DriverRequest, StartOfMission as Step};
use crate::mode::Act;
use crate::procedure::Entry;
use crate::radio::{IntegrityNews, Outgoing};
use crate::reason::reasons;
use crate::{Kernel, Mode, Reason, Subject};

reasons! {
    NOT_ASKED_FOR = "4.7.2.1.2", "the driver is not asked for that";
    NO_ENTRY_TO_CANCEL = "4.7.2.1.2", "no entry is open that the driver may cancel";
}

impl Kernel {
    #[inline(never)]
    pub(in crate::kernel) fn take_driver(&mut self, input: &DriverInput<'_>) {
        match self.use_driver_input(input) {
            Ok(()) => self.record_entry(input),
            Err(reason) => self.out.reject(Subject::Driver, reason),
        }
    }

    fn use_driver_input(&mut self, input: &DriverInput<'_>) -> Result<(), Reason> {
        match input.control() {
            Some(control) => self.permit(control)?,
            None => require(self.cab_is_active(), Reason::NO_DESK_OPEN)?,
        }
        match *input {
            DriverInput::DriverId(id) => {
                self.vehicle.enter_driver_id(id)?;
                if self.is_at(Step::DriverId) {
                    self.after_driver_id();
                }
            }
            DriverInput::RunningNumber(digits) => self.enter_running_number(digits)?,
            DriverInput::Level(level) => self.enter_level_by_driver(level)?,
            DriverInput::RadioNetwork(network) => self.select_radio_network(network),
            DriverInput::NoRadioNetwork => self.fail_registration(),
            DriverInput::Rbc(choice) => self.select_rbc(choice)?,
            DriverInput::BeginTrainData => self.begin_train_data(),
            DriverInput::TrainData(data) => self.validate_train_data(Some(data))?,
            DriverInput::RevalidateTrainData => self.validate_train_data(None)?,
            DriverInput::BeginSrLimits => self.procedures.entry = Some(Entry::SrLimits),
            DriverInput::SrLimits { speed, distance } => {
                let front = self.front();
                self.procedures.sr.take_from_driver(speed, distance, front)?;
                self.procedures.entry = None;
            }
            DriverInput::CancelEntry => self.cancel_entry()?,
            DriverInput::SlipperyRail(slippery) => self.select_slippery_rail(slippery)?,
            DriverInput::ConfirmIntegrity => self.note_integrity(IntegrityNews::ConfirmedByDriver),
            DriverInput::SetCover { cover, days } => self.set_drivers_cover(cover, days)?,
            DriverInput::RemoveCover(cover) => self.remove_drivers_cover(cover)?,
            DriverInput::Start => self.select_start(),
            DriverInput::Override => self.select_override(),
            DriverInput::Shunting => self.select_shunting(),
            DriverInput::ContinueShunting => {
                self.procedures.shunting.continue_on_desk_closure = true
            }
            DriverInput::ExitShunting => self.modes.news.act = Some(Act::ExitShunting),
            DriverInput::NonLeading => self.modes.news.act = Some(Act::SelectNonLeading),
            DriverInput::Acknowledge(acknowledgement) => self.acknowledge(acknowledgement)?,
            DriverInput::TrackAheadFree => {
                self.answer(DriverRequest::TrackAheadFree)?;
                self.confirm_track_ahead_free();
            }
            DriverInput::ShowLimits(shown) => self.procedures.shows_limits = shown,
            DriverInput::ShowTunnelStoppingAreas(shown) => self.show_tunnel_stopping_areas(shown),
            DriverInput::Isolate => self.modes.news.act = Some(Act::Isolate),
        }
        Ok(())
    }

    /// Takes a request as answered, so that it is given again if it arises again at once.
    fn answer(&mut self, request: DriverRequest) -> Result<(), Reason> {
        let requests = &mut self.procedures.requests;
        require(requests.contains(&request), Reason::NOT_ASKED_FOR)?;
        requests.keep_if(|standing| *standing != request);
        Ok(())
    }

    fn acknowledge(&mut self, acknowledgement: Acknowledgement) -> Result<(), Reason> {
        self.answer(DriverRequest::Acknowledge(acknowledgement))?;
        match acknowledgement {
            Acknowledgement::Mode(mode) if mode == self.mode() => {
                self.procedures.profile.brake_due = None;
                self.withdraw_brake(not_acknowledged(mode));
            }
            Acknowledgement::Mode(mode) => {
                self.procedures.profile.acknowledge_ahead(mode);
                self.modes.news.act = Some(Act::Acknowledge(mode));
            }
            Acknowledgement::Level(_) => self.acknowledge_level(),
            Acknowledgement::Trip => self.modes.news.act = Some(Act::AcknowledgeTrip),
            Acknowledgement::Brake => self.acknowledge_brake(),
            Acknowledgement::Text(_) => self.acknowledge_text(),
        }
        Ok(())
    }

    fn cancel_entry(&mut self) -> Result<(), Reason> {
        if self.is_at(Step::TrainData) || self.is_at(Step::RbcContact) {
            self.go_to(Step::Choice);
            return Ok(());
        }
        let procedures = &mut self.procedures;
        let open =
            procedures.entry.take().is_some() || core::mem::take(&mut procedures.needs_rbc_contact);
        require(open, Reason::NO_ENTRY_TO_CANCEL)
    }

    /// 5.6.2.2 D020.
    fn select_shunting(&mut self) {
        // 5.4.3.2 S10, 5.4.5.3 g)
        if self.mode() == Mode::StandBy {
            self.delete_invalid_position();
        }
        if self.under_rbc() {
            self.tell_rbc(Outgoing::ShuntingRequest);
        } else {
            self.modes.news.act = Some(Act::SelectShunting);
        }
    }
}
