//! Train Data from the driver and from other sources (3.18.3, 5.17), and the running number.

use super::allowed::require;
use crate::brake::{Brake, Release};
use crate::driver::StartOfMission as Step;
use crate::kernel::Change;
use crate::mode::Function;
use crate::procedure::{DataChange, Entry};
use crate::reason::reasons;
use crate::stored::{Disposal, Situation, Stored};
use crate::train::{RunningNumber, TractionSystem, TrainData};
use crate::{Action, Kernel, Mode, Reason};

reasons! {
    NO_TRAIN_DATA_TO_REVALIDATE = "3.18.3.3", "no Train Data are stored that could still be right";
    MOVED_DURING_TRAIN_DATA_ENTRY = "3.18.3.3.1", "the train moves while its Train Data are being entered";
    MOVED_DURING_SR_ENTRY = "4.4.11.1.5.1", "the train moves while the SR limits are being entered";
    TRAIN_DATA_CHANGED = "5.17.2.2 A1", "the train has changed its Train Data";
    TRAIN_DATA_CHANGED_WHILE_RUNNING = "5.17.2.2", "the Train Data have changed while the train runs";
    TRAIN_DATA_NOT_TAKEN = "5.17.2.2 S0", "this mode takes no Train Data from the train";
}

impl Kernel {
    /// The Train Data, if they are valid.
    pub(in crate::kernel) fn train_data(&self) -> Option<&TrainData> {
        self.vehicle.train_data()
    }

    pub(in crate::kernel) fn has_valid_train_data(&self) -> bool {
        self.vehicle.has_valid_train_data()
    }

    pub(in crate::kernel) fn traction_systems(&self) -> &[TractionSystem] {
        self.vehicle.traction_systems(&self.config)
    }

    /// The train running number, if it is valid.
    pub(in crate::kernel) fn running_number(&self) -> Option<RunningNumber> {
        self.vehicle.running_number()
    }

    /// From the driver or the train (3.18.4.5.4).
    pub(super) fn enter_running_number(&mut self, digits: &str) -> Result<(), Reason> {
        self.store_running_number(digits.parse()?);
        self.send_running_number();
        Ok(())
    }

    pub(super) fn store_running_number(&mut self, number: RunningNumber) {
        self.vehicle.store_running_number(number);
        // 5.4.3.2 E18
        if self.is_at(Step::RunningNumber) {
            self.after_train_data(false);
        }
    }

    pub(super) fn begin_train_data(&mut self) {
        if self.starting_mission() {
            self.go_to(Step::TrainData);
        } else {
            self.procedures.entry = Some(Entry::TrainData);
        }
    }

    /// The driver validates new Train Data, or else the stored ones.
    pub(super) fn validate_train_data(&mut self, new: Option<&TrainData>) -> Result<(), Reason> {
        let procedures = &mut self.procedures;
        let outdated = procedures.data_change.awaits_validation;
        let outdates_track = match new {
            Some(data) => self.vehicle.replace_train_data(data)?,
            None if outdated || self.vehicle.stored_train_data().stored().is_none() => {
                return Err(Reason::NO_TRAIN_DATA_TO_REVALIDATE);
            }
            None => false,
        };
        self.vehicle.validate_train_data();
        procedures.entry = None;
        let change = core::mem::take(&mut procedures.data_change);
        if self.starting_mission() {
            self.after_train_data(outdates_track);
        } else {
            self.apply_train_data(outdates_track || change.awaits_standstill);
        }
        Ok(())
    }

    /// 5.17.2.2 A7.
    pub(super) fn apply_train_data(&mut self, outdates_track: bool) {
        if outdates_track && self.train().at_standstill() {
            self.enter_situation(Situation::TrainDataChanged);
        }
        self.announce(Change::TrainData);
    }

    fn takes_external_train_data(&self) -> Result<(), Reason> {
        let takes = self.runs(Function::ExternalTrainData) || !self.has_valid_train_data();
        if takes && self.vehicle.signals().powered {
            Ok(())
        } else {
            Err(Reason::TRAIN_DATA_NOT_TAKEN)
        }
    }

    /// A mode that refuses values which `differ` must not keep the old ones for revalidation.
    fn takes_changed_train_data(&mut self, differ: bool) -> Result<(), Reason> {
        let takes = self.takes_external_train_data();
        if takes.is_err() && differ && self.has_valid_train_data() {
            self.vehicle.outdate_train_data();
        }
        takes
    }

    pub(super) fn take_external_train_data(&mut self, data: &TrainData) -> Result<(), Reason> {
        let differ = self.train_data() != Some(data);
        self.takes_changed_train_data(differ)?;
        if differ {
            let outdates_track = self.vehicle.replace_train_data(data)?;
            self.react_to_changed_train_data(outdates_track);
        }
        Ok(())
    }

    /// No driver enters these, so they are kept even in a mode that takes no Train Data.
    pub(super) fn take_traction_systems(&mut self, new: &[TractionSystem]) -> Result<(), Reason> {
        require(self.vehicle.signals().powered, Reason::TRAIN_DATA_NOT_TAKEN)?;
        if self.traction_systems() != new {
            let takes = self.takes_changed_train_data(true);
            self.vehicle.replace_traction_systems(new)?;
            if takes.is_ok() {
                self.react_to_changed_train_data(true);
            }
        }
        Ok(())
    }

    /// 5.17.2.2 D1 to D7.
    fn react_to_changed_train_data(&mut self, outdates_track: bool) {
        if !self.has_valid_train_data() {
            return;
        }
        let has_authority = match self.mode() {
            Mode::FullSupervision | Mode::LimitedSupervision | Mode::OnSight => true,
            Mode::StandBy | Mode::PostTrip => false,
            _ => self.buffer.holds_described_authority(),
        };
        if outdates_track && has_authority && !self.train().at_standstill() {
            self.procedures.data_change.awaits_standstill = true;
            // The curves must be those of the train that is being stopped.
            self.track.revise();
            self.stop_for(Reason::TRAIN_DATA_CHANGED_WHILE_RUNNING);
        } else {
            self.out.push(Action::Inform(Reason::TRAIN_DATA_CHANGED));
            self.apply_train_data(outdates_track);
        }
    }

    /// 5.17.2.2 D2.
    pub(super) fn require_train_data_validation(&mut self) -> Result<(), Reason> {
        // Even a mode that has no use for the news must not keep the data for revalidation.
        self.vehicle.outdate_train_data();
        self.takes_external_train_data()?;
        if self.mode() != Mode::StandBy && self.has_valid_train_data() {
            self.procedures.data_change.awaits_validation = true;
            return Ok(());
        }
        // The stored data are known to be wrong, so they are not offered for revalidation.
        let was_valid = self.has_valid_train_data();
        if was_valid {
            // 3.18.3.7: what the new ones change can no longer be told.
            self.enter_situation(Situation::TrainDataChanged);
        }
        self.announce(Change::Dispose(Stored::TrainData, Disposal::Delete));
        self.withdraw_start();
        let past_entry =
            [Step::Choice, Step::RunningNumber, Step::TrainDataAcknowledgement, Step::Ready];
        if was_valid && past_entry.iter().any(|&step| self.is_at(step)) {
            self.go_to(Step::TrainData);
        }
        Ok(())
    }

    /// Whether 5.17.2.2 has come to S6.
    pub(super) fn awaits_train_data_validation(&self) -> bool {
        self.procedures.data_change.awaits_validation
            && !self.brakes.is_demanded(Reason::TRAIN_DATA_CHANGED_WHILE_RUNNING)
    }

    pub(super) fn follow_data(&mut self, standstill: bool) {
        match self.procedures.entry.filter(|_| !standstill) {
            Some(Entry::TrainData) => self.stop_for(Reason::MOVED_DURING_TRAIN_DATA_ENTRY),
            Some(Entry::SrLimits) => self.stop_for(Reason::MOVED_DURING_SR_ENTRY),
            None => {}
        }
        let DataChange { awaits_standstill, awaits_validation } = self.procedures.data_change;
        // S1, D9 and S4
        let tripped = matches!(self.mode(), Mode::Trip | Mode::PostTrip);
        if awaits_validation && !standstill && !tripped {
            self.stop_for(Reason::TRAIN_DATA_CHANGED_WHILE_RUNNING);
        }
        // A5
        if awaits_standstill && !self.brakes.is_demanded(Reason::TRAIN_DATA_CHANGED_WHILE_RUNNING) {
            self.procedures.data_change.awaits_standstill = false;
            self.apply_train_data(true);
        }
    }

    /// 3.14.1.7.2, 3.14.1.7.3.
    fn stop_for(&mut self, reason: Reason) {
        self.demand_brake(Brake::Service, reason, Release::StandstillAndAcknowledgement);
    }
}
