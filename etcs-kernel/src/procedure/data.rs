//! What a change of Train Data means for the mission (5.17), and the entries that need a standing train.

use super::{DataChange, Entry, Procedures, StartOfMission as Step, Surroundings, front};
use crate::context::Context;
use crate::effects::{Change, Effect, Effects};
use crate::reason::{reasons, require};
use crate::stored::{Disposal, Situation, Stored};
use crate::train::require_steps;
use crate::units::{Distance, Speed};
use crate::words::{Brake, Release};
use crate::{Mode, Reason};

reasons! {
    MOVED_DURING_TRAIN_DATA_ENTRY = "3.18.3.3.1", "the train moves while its Train Data are being entered";
    MOVED_DURING_SR_ENTRY = "4.4.11.1.5.1", "the train moves while the SR limits are being entered";
    TRAIN_DATA_CHANGED = "5.17.2.2 A1", "the train has changed its Train Data";
    TRAIN_DATA_CHANGED_WHILE_RUNNING = "5.17.2.2", "the Train Data have changed while the train runs";
    NO_ENTRY_TO_CANCEL = "4.7.2.1.2", "no entry is open that the driver may cancel";
}

impl Procedures {
    pub(crate) fn begin_train_data(&mut self) {
        if self.starting_mission() {
            self.go_to(Step::TrainData);
        } else {
            self.entry = Some(Entry::TrainData);
        }
    }

    pub(crate) fn begin_sr_limits(&mut self) {
        self.entry = Some(Entry::SrLimits);
    }

    /// 4.4.11.1.5.
    pub(crate) fn enter_sr_limits(
        &mut self,
        speed: Option<Speed>,
        distance: Option<Distance>,
        now: &Context,
    ) -> Result<(), Reason> {
        require_steps(speed, distance, now)?;
        self.sr.take_from_driver(speed, distance, front(now))?;
        self.entry = None;
        Ok(())
    }

    pub(crate) fn cancel_entry(&mut self) -> Result<(), Reason> {
        if self.is_at(Step::TrainData) || self.is_at(Step::RbcContact) {
            self.go_to(Step::Choice);
            return Ok(());
        }
        let open = self.entry.take().is_some() || core::mem::take(&mut self.needs_rbc_contact);
        require(open, Reason::NO_ENTRY_TO_CANCEL)
    }

    /// The driver has validated the Train Data.
    pub(crate) fn take_validation(
        &mut self,
        outdates_track: bool,
        seen: &Surroundings,
        now: &Context,
        effects: &mut Effects,
    ) {
        self.entry = None;
        let change = core::mem::take(&mut self.data_change);
        if self.starting_mission() {
            self.after_train_data(outdates_track, seen, now, effects);
        } else {
            apply_train_data(outdates_track || change.awaits_standstill, now, effects);
        }
    }

    /// 5.17.2.2 D1 to D7.
    pub(crate) fn react_to_changed_train_data(
        &mut self,
        outdates_track: bool,
        seen: &Surroundings,
        now: &Context,
        effects: &mut Effects,
    ) {
        if !seen.vehicle.has_valid_train_data() {
            return;
        }
        let has_authority = match now.mode {
            Mode::FullSupervision | Mode::LimitedSupervision | Mode::OnSight => true,
            Mode::StandBy | Mode::PostTrip => false,
            _ => seen.buffer.holds_described_authority(),
        };
        if outdates_track && has_authority && !now.train.at_standstill() {
            self.data_change.awaits_standstill = true;
            // The curves must be those of the train that is being stopped.
            effects.cause(Effect::ReviseCurves);
            stop_for(Reason::TRAIN_DATA_CHANGED_WHILE_RUNNING, effects);
        } else {
            effects.inform(Reason::TRAIN_DATA_CHANGED);
            apply_train_data(outdates_track, now, effects);
        }
    }

    /// 5.17.2.2 D2.
    pub(crate) fn require_validation(
        &mut self,
        seen: &Surroundings,
        now: &Context,
        effects: &mut Effects,
    ) {
        if now.mode != Mode::StandBy && seen.vehicle.has_valid_train_data() {
            self.data_change.awaits_validation = true;
            return;
        }
        // The stored data are known to be wrong, so they are not offered for revalidation.
        let was_valid = seen.vehicle.has_valid_train_data();
        if was_valid {
            // 3.18.3.7: what the new ones change can no longer be told.
            effects.enter_situation(Situation::TrainDataChanged);
        }
        effects.dispose(Stored::TrainData, Disposal::Delete);
        self.withdraw_start();
        let past_entry =
            [Step::Choice, Step::RunningNumber, Step::TrainDataAcknowledgement, Step::Ready];
        if was_valid && past_entry.iter().any(|&step| self.is_at(step)) {
            self.go_to(Step::TrainData);
        }
    }

    /// Whether the train has said that the driver must validate a change (5.17.2.2 D2 to S6).
    pub(crate) fn train_data_are_outdated(&self) -> bool {
        self.data_change.awaits_validation
    }

    /// `stopping` says that the brake for changed Train Data is commanded.
    pub(crate) fn follow_data(&mut self, mut stopping: bool, now: &Context, effects: &mut Effects) {
        let standstill = now.train.at_standstill();
        match self.entry.filter(|_| !standstill) {
            Some(Entry::TrainData) => stop_for(Reason::MOVED_DURING_TRAIN_DATA_ENTRY, effects),
            Some(Entry::SrLimits) => stop_for(Reason::MOVED_DURING_SR_ENTRY, effects),
            None => {}
        }
        let DataChange { awaits_standstill, awaits_validation } = self.data_change;
        // S1, D9 and S4
        let tripped = matches!(now.mode, Mode::Trip | Mode::PostTrip);
        if awaits_validation && !standstill && !tripped {
            stop_for(Reason::TRAIN_DATA_CHANGED_WHILE_RUNNING, effects);
            stopping = true;
        }
        // A5
        if awaits_standstill && !stopping {
            self.data_change.awaits_standstill = false;
            apply_train_data(true, now, effects);
        }
    }
}

/// 5.17.2.2 A7.
pub(super) fn apply_train_data(outdates_track: bool, now: &Context, effects: &mut Effects) {
    if outdates_track && now.train.at_standstill() {
        effects.enter_situation(Situation::TrainDataChanged);
    }
    effects.announce(Change::TrainData);
}

/// 3.14.1.7.2, 3.14.1.7.3.
fn stop_for(reason: Reason, effects: &mut Effects) {
    effects.demand_brake(Brake::Service, reason, Release::StandstillAndAcknowledgement);
}
