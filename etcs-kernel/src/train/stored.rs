//! The Train Data and the additional data of a mission, with their statuses (3.18.3, 3.18.4).

use heapless::{String, Vec};

use super::{RunningNumber, TractionSystem, TrainData};
use crate::reason::reasons;
use crate::stored::{Disposal, Stored};
use crate::{Reason, Validity};

reasons! {
    DRIVER_ID_MALFORMED = "3.18.4.1", "a driver ID has one to sixteen letters or digits";
    TRACTION_SYSTEMS_OUT_OF_RANGE = "3.18.3.2 g", "there are over 31 traction systems, or NID_CTRACTION is over 1023";
}

/// What the driver and the train have said about this mission.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct MissionData {
    /// Apart from its status, so that a change of status does not move some kilobytes.
    train_data: TrainData,
    train_data_status: Validity<()>,
    /// The train has said that they are wrong, so they are never kept for revalidation.
    train_data_outdated: bool,
    /// Replaces those of the configuration until No Power.
    pub(crate) traction_systems: Option<Vec<TractionSystem, { TractionSystem::MOST }, u8>>,
    pub(crate) running_number: Validity<RunningNumber>,
    driver_id: Validity<String<16, u8>>,
}

impl MissionData {
    pub(crate) fn train_data(&self) -> Validity<&TrainData> {
        with_status(&self.train_data_status, |()| &self.train_data)
    }

    pub(crate) fn valid_train_data(&self) -> Option<&TrainData> {
        self.train_data_status.valid().map(|()| &self.train_data)
    }

    /// Stores checked data, which are valid if the old ones were. Returns whether the track
    /// description that the old ones were used with is of no use any more (3.18.3.7).
    #[inline(never)]
    pub(crate) fn replace_train_data(&mut self, data: &TrainData) -> Result<bool, Reason> {
        data.check()?;
        let outdates = self.valid_train_data().is_some_and(|old| !data.suits_the_track_of(old));
        self.train_data.clone_from(data);
        self.train_data_outdated = false;
        if self.train_data_status == Validity::Unknown {
            self.train_data_status = Validity::Invalid(());
        }
        Ok(outdates)
    }

    pub(crate) fn outdate_train_data(&mut self) {
        self.train_data_outdated = true;
    }

    pub(crate) fn validate_train_data(&mut self) {
        self.train_data_status.revalidate();
    }

    pub(crate) fn replace_traction_systems(
        &mut self,
        new: &[TractionSystem],
    ) -> Result<(), Reason> {
        let systems = Vec::from_slice(new).ok();
        let in_range = new.iter().all(|system| system.nid_ctraction <= 1023);
        let systems = systems.filter(|_| in_range).ok_or(Reason::TRACTION_SYSTEMS_OUT_OF_RANGE)?;
        self.traction_systems = Some(systems);
        Ok(())
    }

    pub(crate) fn driver_id(&self) -> Validity<&str> {
        with_status(&self.driver_id, |id| id.as_str())
    }

    /// The range is that of A.3.11 in v3.6.0.
    pub(crate) fn enter_driver_id(&mut self, id: &str) -> Result<(), Reason> {
        let in_range = !id.is_empty() && id.bytes().all(|byte| byte.is_ascii_alphanumeric());
        let id = id.parse().ok().filter(|_| in_range).ok_or(Reason::DRIVER_ID_MALFORMED)?;
        self.driver_id = Validity::Valid(id);
        Ok(())
    }

    pub(crate) fn dispose(&mut self, data: Stored, how: Disposal) {
        match data {
            Stored::TrainData if self.train_data_outdated => {
                self.train_data_status.dispose(Disposal::Delete);
            }
            Stored::TrainData => self.train_data_status.dispose(how),
            Stored::TrainRunningNumber => self.running_number.dispose(how),
            Stored::DriverId => self.driver_id.dispose(how),
            _ => {}
        }
    }
}

fn with_status<'a, T, U>(stored: &'a Validity<T>, view: impl FnOnce(&'a T) -> U) -> Validity<U> {
    match stored {
        Validity::Unknown => Validity::Unknown,
        Validity::Invalid(value) => Validity::Invalid(view(value)),
        Validity::Valid(value) => Validity::Valid(view(value)),
    }
}
