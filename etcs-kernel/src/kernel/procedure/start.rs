//! Start of Mission (5.4), and Start after a trip (5.11.2.2 S140).

use crate::driver::StartOfMission as Step;
use crate::kernel::Change;
use crate::procedure::Start;
use crate::radio::{RbcChoice, SessionState};
use crate::reason::reasons;
use crate::stored::{Disposal, Situation, Stored};
use crate::units::Instant;
use crate::{Action, Kernel, Level, Mode, Reason};

reasons! {
    REGISTRATION_FAILED = "5.4.3.2 A29", "no mobile terminal is registered to a radio network";
    TRAIN_REJECTED = "5.4.3.2 A40", "the RBC has rejected the train";
}

impl Kernel {
    pub(in crate::kernel) fn starting_mission(&self) -> bool {
        self.procedures.step.is_some()
    }

    pub(super) fn is_at(&self, step: Step) -> bool {
        self.procedures.step == Some(step)
    }

    pub(super) fn go_to(&mut self, step: Step) {
        self.procedures.step = Some(step);
    }

    pub(super) fn has_rbc_session(&self) -> bool {
        self.rbc_session() == SessionState::Established
    }

    /// The steps that depend on the desk and the radio, and not on the driver.
    pub(super) fn follow_start(&mut self) {
        // Trackside may name the RBC before the driver does.
        if self.procedures.needs_rbc_contact && self.has_rbc_session() {
            self.procedures.needs_rbc_contact = false;
        }
        if !matches!(self.mode(), Mode::StandBy | Mode::PostTrip) {
            return;
        }
        let session = self.has_rbc_session();
        // 5.4.5.1, 5.11.4.2
        let needs_session = match self.procedures.start {
            Start::AwaitingAuthority => true,
            Start::SrAuthorised => self.starting_mission(),
            Start::NotSelected | Start::Proposed(_) => false,
        };
        if needs_session && !session {
            self.withdraw_start();
        }
        let Some(step) = self.procedures.step else {
            // S0
            if self.mode() == Mode::StandBy && self.cab_is_active() && !self.has_session() {
                self.go_to(Step::DriverId);
            }
            return;
        };
        if !self.cab_is_active() {
            return self.abandon_start_of_mission();
        }
        let next = match step {
            // D31, D32, A33, A34
            Step::Session if session && self.lrbg().valid().is_some() => Step::Choice,
            Step::Session if session => Step::Acceptance,
            // A32. The radio has told the driver.
            Step::Session if self.rbc_session() != SessionState::Opening => Step::Choice,
            // 5.4.5.1
            Step::Acceptance | Step::TrainDataAcknowledgement if !session => Step::Choice,
            Step::Ready if self.under_rbc() && !session => Step::Choice,
            // E14
            Step::TrainDataAcknowledgement if self.train_data_are_acknowledged() => Step::Ready,
            _ => step,
        };
        self.go_to(next);
    }

    /// 5.4.3.2.1. The session ends too, as in v3.6.0, or S0 could never be reached again.
    fn abandon_start_of_mission(&mut self) {
        self.withdraw_start();
        self.end_rbc_sessions();
        self.procedures.step = None;
        self.enter_situation(Situation::DeskClosed);
    }

    /// Goes back to the driver's choice, without what Start has brought so far.
    pub(super) fn withdraw_start(&mut self) {
        if core::mem::take(&mut self.procedures.start) != Start::NotSelected {
            self.procedures.dispose(Stored::SrAuthority);
        }
        if self.is_at(Step::Started) {
            self.go_to(Step::Choice);
        }
    }

    /// E1, D2, D3 and D7.
    pub(super) fn after_driver_id(&mut self) {
        let level = self.level_validity().valid().copied();
        match level.filter(|_| self.lrbg().valid().is_some()) {
            None => self.ask_for_level(),
            Some(level) if !level.uses_rbc() => self.go_to(Step::Choice),
            Some(_) if !self.is_registered() => self.fail_registration(),
            // The flowchart takes a stored RBC for granted here.
            Some(_) => {
                self.go_to(Step::RbcContact);
                let _ = self.select_rbc(RbcChoice::Stored);
            }
        }
    }

    /// S2, with the statuses that 5.4.3.3 gives on the way there.
    fn ask_for_level(&mut self) {
        for data in [Stored::Level, Stored::RbcContact] {
            self.announce(Change::Dispose(data, Disposal::Revalidate));
        }
        self.go_to(Step::Level);
    }

    /// S2, 5.4.5.3 e) and 5.10.3.15.
    pub(super) fn enter_level_by_driver(&mut self, level: Level) -> Result<(), Reason> {
        if !self.starting_mission() {
            let changes = self.level() != Some(level);
            self.select_level(level)?;
            let callable = self.is_registered() && self.rbc_contact().valid().is_some();
            self.procedures.needs_rbc_contact = level.uses_rbc() && !callable;
            // The radio calls by itself when the level changes.
            if level.uses_rbc() && callable && !changes {
                return self.call_rbc(RbcChoice::Stored);
            }
            return Ok(());
        }
        if self.level_is_selectable(level) {
            self.ask_for_level();
        }
        self.select_level(level)?;
        self.go_to(if level.uses_rbc() { Step::RbcContact } else { Step::Choice });
        Ok(())
    }

    /// E5 and A31.
    pub(super) fn select_rbc(&mut self, choice: RbcChoice) -> Result<(), Reason> {
        if !self.is_registered() {
            return Err(Reason::REGISTRATION_FAILED);
        }
        let reported = self.radio.start_is_reported_to(choice);
        self.call_rbc(choice)?;
        self.procedures.needs_rbc_contact = false;
        if self.starting_mission() {
            self.go_to(if reported { Step::Choice } else { Step::Session });
        }
        Ok(())
    }

    /// A29.
    pub(super) fn fail_registration(&mut self) {
        self.out.push(Action::Inform(Reason::REGISTRATION_FAILED));
        self.procedures.needs_rbc_contact = false;
        if self.starting_mission() {
            self.go_to(Step::Choice);
        }
    }

    /// A39 and A40.
    pub(super) fn reject_train(&mut self) {
        self.delete_invalid_position();
        self.end_rbc_sessions();
        self.out.push(Action::Inform(Reason::TRAIN_REJECTED));
        if self.is_at(Step::Acceptance) {
            self.go_to(Step::Choice);
        }
    }

    /// D12, D10 and D11. The Train Data take effect, and go to the RBC, only after S13.
    pub(super) fn after_train_data(&mut self, outdates_track: bool) {
        if self.running_number().is_none() {
            return self.go_to(Step::RunningNumber);
        }
        self.apply_train_data(outdates_track);
        self.go_to(match (self.under_rbc(), self.has_rbc_session()) {
            (false, _) => Step::Ready,
            (true, true) => Step::TrainDataAcknowledgement,
            (true, false) => Step::Choice,
        });
    }

    /// S20, 5.4.5.3 h), 5.11.2.2 S140 and 4.4.11.1.6.
    pub(super) fn select_start(&mut self) {
        let asks_rbc = self.under_rbc() && self.has_rbc_session();
        if asks_rbc {
            self.request_authority_on_start();
        }
        if self.mode() == Mode::StaffResponsible {
            return;
        }
        self.procedures.start = match self.level() {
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
    pub(in crate::kernel) fn trip_exit_recognised(&self) -> Option<Instant> {
        self.procedures.trip_exit
    }
}
