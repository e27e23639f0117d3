//! The vehicle's signals, and the Train Data and additional data with their statuses (3.18.3, 3.18.4).

use heapless::{String, Vec};

use super::{Controller, RunningNumber, Signals, TractionSystem, TrainData};
use crate::braking::{BrakeStatus, Pressure, Train};
use crate::effects::Change;
use crate::reason::reasons;
use crate::stored::{Disposal, Stored};
use crate::{Config, Mode, Reason, Validity};

reasons! {
    DRIVER_ID_MALFORMED = "3.18.4.1", "a driver ID has one to sixteen letters or digits";
    TRACTION_SYSTEMS_OUT_OF_RANGE = "3.18.3.2 g", "there are over 31 traction systems, or NID_CTRACTION is over 1023";
}

/// What the train interface reports, and what the driver and the train have said about this mission.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Vehicle {
    signals: Signals,
    /// Apart from its status, so that a change of status does not move some kilobytes.
    train_data: TrainData,
    train_data_status: Validity<()>,
    /// The train has said that they are wrong, so they are never kept for revalidation.
    train_data_outdated: bool,
    /// Replaces those of the configuration until No Power.
    traction_systems: Option<Vec<TractionSystem, { TractionSystem::MOST }, u8>>,
    running_number: Validity<RunningNumber>,
    driver_id: Validity<String<16, u8>>,
}

/// What the other parts read.
impl Vehicle {
    pub(crate) fn signals(&self) -> &Signals {
        &self.signals
    }

    pub(crate) fn cab_is_active(&self) -> bool {
        self.signals.cab.is_some()
    }

    /// `None` without a direction controller. Without an active cab it counts as neutral
    /// (Subset-034 2.5.2.3).
    pub(crate) fn direction_controller(&self, config: &Config) -> Option<Controller> {
        let position = self.signals.cab.map_or(Controller::Neutral, |_| self.signals.controller);
        config.train.direction_controller.then_some(position)
    }

    pub(crate) fn brake_status(&self) -> BrakeStatus {
        self.signals.brakes
    }

    pub(crate) fn brake_pressure(&self) -> Option<Pressure> {
        self.signals.pressure
    }

    pub(crate) fn service_brake_failed(&self) -> bool {
        self.signals.service_brake_failed
    }

    pub(crate) fn stored_train_data(&self) -> Validity<&TrainData> {
        with_status(&self.train_data_status, |()| &self.train_data)
    }

    /// The Train Data, if they are valid.
    pub(crate) fn train_data(&self) -> Option<&TrainData> {
        self.train_data_status.valid().map(|()| &self.train_data)
    }

    pub(crate) fn has_valid_train_data(&self) -> bool {
        self.train_data().is_some()
    }

    pub(crate) fn braking_train(&self) -> Option<&Train> {
        self.train_data().map(|data| &data.train)
    }

    pub(crate) fn traction_systems<'a>(&'a self, config: &'a Config) -> &'a [TractionSystem] {
        self.traction_systems.as_deref().unwrap_or(&config.train.traction_systems)
    }

    pub(crate) fn stored_running_number(&self) -> Validity<RunningNumber> {
        self.running_number
    }

    /// The train running number, if it is valid.
    pub(crate) fn running_number(&self) -> Option<RunningNumber> {
        self.running_number.valid().copied()
    }

    pub(crate) fn driver_id(&self) -> Validity<&str> {
        with_status(&self.driver_id, |id| id.as_str())
    }
}

/// What changes it.
impl Vehicle {
    pub(crate) fn signals_mut(&mut self) -> &mut Signals {
        &mut self.signals
    }

    pub(crate) fn store_running_number(&mut self, number: RunningNumber) {
        self.running_number = Validity::Valid(number);
    }

    /// Stores checked data, which are valid if the old ones were. Returns whether the track
    /// description that the old ones were used with is of no use any more (3.18.3.7).
    pub(crate) fn replace_train_data(&mut self, data: &TrainData) -> Result<bool, Reason> {
        data.check()?;
        let outdates = self.train_data().is_some_and(|old| !data.suits_the_track_of(old));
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

    /// The range is that of A.3.11 in v3.6.0.
    pub(crate) fn enter_driver_id(&mut self, id: &str) -> Result<(), Reason> {
        let in_range = !id.is_empty() && id.bytes().all(|byte| byte.is_ascii_alphanumeric());
        let id = id.parse().ok().filter(|_| in_range).ok_or(Reason::DRIVER_ID_MALFORMED)?;
        self.driver_id = Validity::Valid(id);
        Ok(())
    }

    pub(crate) fn hear(&mut self, change: &Change) {
        match *change {
            Change::Dispose(Stored::TrainData, _) if self.train_data_outdated => {
                self.train_data_status.dispose(Disposal::Delete);
            }
            Change::Dispose(Stored::TrainData, how) => self.train_data_status.dispose(how),
            Change::Dispose(Stored::TrainRunningNumber, how) => self.running_number.dispose(how),
            Change::Dispose(Stored::DriverId, how) => self.driver_id.dispose(how),
            Change::Mode { to: Mode::NoPower, .. } => self.traction_systems = None,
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
