//! Start of Mission (5.4), and Start after a trip (5.11.2.2 S140).

use super::data::apply_train_data;
use super::{Procedures, SrAuthority, Start, StartOfMission as Step, Surroundings};
use crate::context::Context;
use crate::effects::{Effect, Effects};
use crate::radio::SessionState;
use crate::reason::reasons;
use crate::stored::{Disposal, Situation, Stored};
use crate::units::Instant;
use crate::words::{NetworkId, RbcChoice};
use crate::{Level, Mode, Reason};

reasons! {
    REGISTRATION_FAILED = "5.4.3.2 A29", "no mobile terminal is registered to a radio network";
    TRAIN_REJECTED = "5.4.3.2 A40", "the RBC has rejected the train";
}

impl Procedures {
    /// Whether the driver can only wait for the RBC's answer (5.4.3.2, 5.6.2.2, 5.11.2.2).
    pub(crate) fn awaits_rbc(&self, radio: &crate::radio::Radio) -> bool {
        matches!(
            self.step,
            Some(
                Step::Registration
                    | Step::Session
                    | Step::Acceptance
                    | Step::TrainDataAcknowledgement
            )
        ) || self.start == Start::AwaitingAuthority
            || radio.awaits_shunting_answer()
    }

    pub(crate) fn starting_mission(&self) -> bool {
        self.step.is_some()
    }

    pub(super) fn is_at(&self, step: Step) -> bool {
        self.step == Some(step)
    }

    pub(super) fn go_to(&mut self, step: Step) {
        self.step = Some(step);
    }

    /// The steps that depend on the desk and the radio, and not on the driver.
    pub(crate) fn follow_start(
        &mut self,
        seen: &Surroundings,
        now: &Context,
        effects: &mut Effects,
    ) {
        // Trackside may name the RBC before the driver does.
        if self.needs_rbc_contact && seen.has_rbc_session() {
            self.needs_rbc_contact = false;
        }
        if !matches!(now.mode, Mode::StandBy | Mode::PostTrip) {
            return;
        }
        let session = seen.has_rbc_session();
        // 5.4.5.1, 5.11.4.2
        let needs_session = match self.start {
            Start::AwaitingAuthority => true,
            Start::SrAuthorised => self.starting_mission(),
            Start::NotSelected | Start::Proposed(_) => false,
        };
        if needs_session && !session {
            self.withdraw_start();
        }
        let Some(step) = self.step else {
            // S0
            if now.mode == Mode::StandBy
                && seen.vehicle.cab_is_active()
                && !seen.radio.has_session(now)
            {
                self.go_to(Step::DriverId);
            }
            return;
        };
        if !seen.vehicle.cab_is_active() {
            return self.abandon_start_of_mission(effects);
        }
        let next = match step {
            Step::Registration => return self.call_once_registered(seen, now, effects),
            // D31, D32, A33, A34
            Step::Session if session && seen.lrbg.valid().is_some() => Step::Choice,
            Step::Session if session => Step::Acceptance,
            // A32. The radio has told the driver.
            Step::Session if seen.radio.rbc_session() != SessionState::Opening => Step::Choice,
            // 5.4.5.1
            Step::Acceptance | Step::TrainDataAcknowledgement if !session => Step::Choice,
            Step::Ready if now.under_rbc() && !session => Step::Choice,
            // E14
            Step::TrainDataAcknowledgement if seen.radio.train_data_are_acknowledged() => {
                Step::Ready
            }
            _ => step,
        };
        self.go_to(next);
    }

    /// 5.4.3.2.1. The session ends too, as in v3.6.0, or S0 could never be reached again.
    fn abandon_start_of_mission(&mut self, effects: &mut Effects) {
        self.withdraw_start();
        effects.cause(Effect::EndRbcSessions);
        self.step = None;
        effects.enter_situation(Situation::DeskClosed);
    }

    /// Goes back to the driver's choice, without what Start has brought so far.
    pub(super) fn withdraw_start(&mut self) {
        if core::mem::take(&mut self.start) != Start::NotSelected {
            self.sr = SrAuthority::default();
        }
        if self.is_at(Step::Started) {
            self.go_to(Step::Choice);
        }
    }

    /// E1, D2, D3 and D7.
    pub(crate) fn after_driver_id(
        &mut self,
        seen: &Surroundings,
        now: &Context,
        effects: &mut Effects,
    ) {
        if !self.is_at(Step::DriverId) {
            return;
        }
        let level = seen.levels.validity().valid().copied();
        match level.filter(|_| seen.lrbg.valid().is_some()) {
            None => self.ask_for_level(effects),
            Some(level) if !level.uses_rbc() => self.go_to(Step::Choice),
            Some(_) => self.call_once_registered(seen, now, effects),
        }
    }

    /// D7, and S4 of v3.6.0.
    fn call_once_registered(&mut self, seen: &Surroundings, now: &Context, effects: &mut Effects) {
        let wait = now.rules.procedure.registration_time.zip(seen.radio.last_registration_order());
        self.registration_due = wait.map(|(time, ordered)| ordered + time);
        if seen.radio.is_registered() {
            // The flowchart takes a stored RBC for granted here.
            self.go_to(Step::RbcContact);
            let _ = self.select_rbc(RbcChoice::Stored, seen, effects);
        } else if self.registration_due.is_some_and(|due| now.time < due) {
            self.go_to(Step::Registration);
        } else {
            self.fail_registration(effects);
        }
    }

    /// The driver asks for the list of networks, or selects one from it (S3, 5.4.5.3 j).
    pub(crate) fn select_network(
        &mut self,
        network: Option<NetworkId>,
        now: &Context,
        effects: &mut Effects,
    ) {
        if now.rules.procedure.radio_data_at_standstill {
            effects.cause(Effect::EndRbcSessions);
            if now.under_rbc() && self.starting_mission() {
                self.go_to(Step::RbcContact);
            } else {
                self.needs_rbc_contact = now.under_rbc();
            }
        }
        if let Some(network) = network {
            effects.cause(Effect::SelectNetwork(network));
        }
    }

    /// The list of networks is empty (E3).
    pub(crate) fn find_no_network(&mut self, now: &Context, effects: &mut Effects) {
        self.select_network(None, now, effects);
        self.fail_registration(effects);
    }

    /// S2, with the statuses that 5.4.3.3 gives on the way there.
    fn ask_for_level(&mut self, effects: &mut Effects) {
        for data in [Stored::Level, Stored::RbcContact] {
            effects.dispose(data, Disposal::Revalidate);
        }
        self.go_to(Step::Level);
    }

    /// In Start of Mission, entering the level again leads back to S2 first (5.4.5.3 e).
    pub(crate) fn begin_level_entry(&mut self, effects: &mut Effects) {
        if self.starting_mission() {
            self.ask_for_level(effects);
        }
    }

    /// The driver has selected `level`, where it was `from` (S2, 5.10.3.15).
    pub(crate) fn after_level(
        &mut self,
        from: Option<Level>,
        level: Level,
        seen: &Surroundings,
        effects: &mut Effects,
    ) {
        if self.starting_mission() {
            return self.go_to(if level.uses_rbc() { Step::RbcContact } else { Step::Choice });
        }
        let callable = seen.radio.is_registered() && seen.radio.rbc_contact().valid().is_some();
        self.needs_rbc_contact = level.uses_rbc() && !callable;
        // The radio calls by itself when the level changes.
        if level.uses_rbc() && callable && from == Some(level) {
            effects.cause(Effect::CallRbc(RbcChoice::Stored));
        }
    }

    /// E5 and A31.
    pub(crate) fn select_rbc(
        &mut self,
        choice: RbcChoice,
        seen: &Surroundings,
        effects: &mut Effects,
    ) -> Result<(), Reason> {
        if !seen.radio.is_registered() {
            return Err(Reason::REGISTRATION_FAILED);
        }
        let reported = seen.radio.start_is_reported_to(choice);
        seen.radio.check_call(choice)?;
        effects.cause(Effect::CallRbc(choice));
        self.needs_rbc_contact = false;
        if self.starting_mission() {
            self.go_to(if reported { Step::Choice } else { Step::Session });
        }
        Ok(())
    }

    /// A29.
    fn fail_registration(&mut self, effects: &mut Effects) {
        effects.inform(Reason::REGISTRATION_FAILED);
        self.needs_rbc_contact = false;
        if self.starting_mission() {
            self.go_to(Step::Choice);
        }
    }

    /// A39 and A40.
    pub(super) fn reject_train(&mut self, seen: &Surroundings, effects: &mut Effects) {
        seen.delete_invalid_position(effects);
        effects.cause(Effect::EndRbcSessions);
        effects.inform(Reason::TRAIN_REJECTED);
        if self.is_at(Step::Acceptance) {
            self.go_to(Step::Choice);
        }
    }

    /// D12, D10 and D11. The Train Data take effect, and go to the RBC, only after S13.
    pub(super) fn after_train_data(
        &mut self,
        outdates_track: bool,
        seen: &Surroundings,
        now: &Context,
        effects: &mut Effects,
    ) {
        if seen.vehicle.running_number().is_none() {
            return self.go_to(Step::RunningNumber);
        }
        apply_train_data(outdates_track, now, effects);
        self.go_to(match (now.under_rbc(), seen.has_rbc_session()) {
            (false, _) => Step::Ready,
            (true, true) => Step::TrainDataAcknowledgement,
            (true, false) => Step::Choice,
        });
    }

    /// E18, and a number from the driver or the train goes to the RBC (3.18.4.5.4).
    pub(crate) fn after_running_number(
        &mut self,
        by_rbc: bool,
        seen: &Surroundings,
        now: &Context,
        effects: &mut Effects,
    ) {
        if self.is_at(Step::RunningNumber) {
            self.after_train_data(false, seen, now, effects);
        }
        if !by_rbc {
            effects.cause(Effect::RunningNumberEntered);
        }
    }

    /// S20, 5.4.5.3 h), 5.11.2.2 S140 and 4.4.11.1.6.
    pub(crate) fn select_start(
        &mut self,
        seen: &Surroundings,
        now: &Context,
        effects: &mut Effects,
    ) {
        let asks_rbc = now.under_rbc() && seen.has_rbc_session();
        if asks_rbc {
            effects.cause(Effect::StartSelected);
        }
        if now.mode == Mode::StaffResponsible {
            return;
        }
        self.start = match now.level {
            _ if asks_rbc => Start::AwaitingAuthority,
            Some(Level::Zero) => Start::Proposed(Mode::Unfitted),
            Some(Level::Ntc(_)) => Start::Proposed(Mode::NationalSystem),
            _ => Start::Proposed(Mode::StaffResponsible),
        };
        if self.starting_mission() {
            self.go_to(Step::Started);
        }
    }

    /// The time stamp of the RBC's recognition of the exit from Trip (exception 1 of 4.8.4).
    pub(crate) fn trip_exit_recognised(&self) -> Option<Instant> {
        self.trip_exit
    }
}
