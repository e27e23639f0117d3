//! Train Data from the driver and from other sources (3.18.3). The procedures decide what a change
//! means for the mission (5.17).

use heapless::Vec;

use super::Vehicle;
use crate::config::TractionSystem;
use crate::context::Context;
use crate::effects::{Effect, Effects};
use crate::reason::{reasons, require};
use crate::train::TrainData;
use crate::train::require_steps;
use crate::words::Function;
use crate::{Reason, Validity};

reasons! {
    NO_TRAIN_DATA_TO_REVALIDATE = "3.18.3.3", "no Train Data are stored that could still be right";
    TRAIN_DATA_NOT_TAKEN = "5.17.2.2 S0", "this mode takes no Train Data from the train";
    TRACTION_SYSTEMS_OUT_OF_RANGE = "3.18.3.2 g", "there are over 31 traction systems, or NID_CTRACTION is over 1023";
}

impl Vehicle {
    /// The driver validates new Train Data, or else the stored ones unless they are `outdated`.
    pub(crate) fn validate_train_data(
        &mut self,
        new: Option<&TrainData>,
        outdated: bool,
        now: &Context,
        effects: &mut Effects,
    ) -> Result<(), Reason> {
        let outdates_track = match new {
            Some(data) => {
                data.check()?;
                require_steps(Some(data.train.max_speed), Some(data.train.length), now)?;
                self.replace_train_data(data)?
            }
            None if outdated || self.train_data_status == Validity::Unknown => {
                return Err(Reason::NO_TRAIN_DATA_TO_REVALIDATE);
            }
            None => false,
        };
        self.train_data_status.revalidate();
        effects.cause(Effect::TrainDataValidated { outdates_track });
        Ok(())
    }

    /// Train Data that need no validation (5.17.2.2 D0).
    pub(super) fn take_train_data(
        &mut self,
        data: &TrainData,
        now: &Context,
        effects: &mut Effects,
    ) -> Result<(), Reason> {
        let differ = self.train_data() != Some(data);
        self.takes_change(differ, now)?;
        if differ {
            let outdates_track = self.replace_train_data(data)?;
            effects.cause(Effect::TrainDataChanged { outdates_track });
        }
        Ok(())
    }

    /// No driver enters these, so they are kept even in a mode that takes no Train Data.
    pub(super) fn take_traction_systems(
        &mut self,
        new: &[TractionSystem],
        now: &Context,
        effects: &mut Effects,
    ) -> Result<(), Reason> {
        if self.traction_systems(now.config) == new {
            return Ok(());
        }
        let takes = self.takes_change(true, now);
        let in_range = new.iter().all(|system| system.nid_ctraction <= 1023);
        let systems = Vec::from_slice(new).ok().filter(|_| in_range);
        self.traction_systems = Some(systems.ok_or(Reason::TRACTION_SYSTEMS_OUT_OF_RANGE)?);
        if takes.is_ok() {
            effects.cause(Effect::TrainDataChanged { outdates_track: true });
        }
        Ok(())
    }

    /// The train says that the driver must validate a change (5.17.2.2 D0).
    pub(super) fn require_validation(
        &mut self,
        now: &Context,
        effects: &mut Effects,
    ) -> Result<(), Reason> {
        self.train_data_outdated = true;
        self.takes_change(true, now)?;
        effects.cause(Effect::TrainDataOutdated);
        Ok(())
    }

    /// A mode that refuses values which `differ` must not keep the old ones for revalidation.
    fn takes_change(&mut self, differ: bool, now: &Context) -> Result<(), Reason> {
        let takes = now.runs(Function::ExternalTrainData) || !self.has_valid_train_data();
        self.train_data_outdated |= differ && !takes;
        require(takes, Reason::TRAIN_DATA_NOT_TAKEN)
    }

    /// Stores checked data, which are valid if the old ones were. Returns whether the track
    /// description that the old ones were used with is of no use any more (3.18.3.7).
    fn replace_train_data(&mut self, data: &TrainData) -> Result<bool, Reason> {
        data.check()?;
        let outdates = self.train_data().is_some_and(|old| !data.suits_the_track_of(old));
        self.train_data.clone_from(data);
        self.train_data_outdated = false;
        if self.train_data_status == Validity::Unknown {
            self.train_data_status = Validity::Invalid(());
        }
        Ok(outdates)
    }
}
