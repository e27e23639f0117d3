//! The vehicle's signals, and the Train Data and additional data with their statuses (3.18.3, 3.18.4).

mod train_data;

use etcs_language::to_train::Packet;
use heapless::{String, Vec};

use super::{Controller, Integrity, RunningNumber, Signals, TrainData, TrainInput};
use crate::braking::{BrakeStatus, Pressure, Train};
use crate::config::TractionSystem;
use crate::context::Context;
use crate::effects::{Change, Effect, Effects};
use crate::message::Accepted;
use crate::reason::{reasons, require};
use crate::stored::{Disposal, Stored};
use crate::units::Speed;
use crate::words::{Cab, Condition, IntegrityNews};
use crate::{Config, Mode, Reason, Subject, Validity};

reasons! {
    DRIVER_ID_MALFORMED = "3.18.4.1", "a driver ID has one to sixteen letters or digits";
    UNPOWERED = "4.4.4.1.1", "the on-board has no power";
    ALREADY_POWERED = "4.4.4", "the on-board is powered already";
}

/// What the train interface reports, and what the driver and the train have said about this mission.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Vehicle {
    signals: Signals,
    set_speed: Option<Speed>,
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

    pub(crate) fn set_speed(&self) -> Option<Speed> {
        self.set_speed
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

/// The train interface, and the additional data.
impl Vehicle {
    pub(crate) fn power_on(&mut self) -> Result<(), Reason> {
        require(!core::mem::replace(&mut self.signals.powered, true), Reason::ALREADY_POWERED)
    }

    pub(crate) fn require_power(&self) -> Result<(), Reason> {
        require(self.signals.powered, Reason::UNPOWERED)
    }

    /// One desk closes before the other opens (5.12.2.3), even if only the second is reported.
    /// Returns whether `cab` has closed one so.
    pub(crate) fn close_other_desk(&mut self, cab: Option<Cab>) -> bool {
        cab.is_some() && self.signals.cab.take_if(|old| Some(*old) != cab).is_some()
    }

    /// Takes an input of the train interface. Power-on and the STM speeds are for other parts.
    pub(crate) fn take(
        &mut self,
        input: TrainInput<'_>,
        now: &Context,
        effects: &mut Effects,
    ) -> Result<(), Reason> {
        let signals = &mut self.signals;
        match input {
            TrainInput::PowerOn { .. } | TrainInput::StmSpeeds(_) => {}
            TrainInput::PowerOff => signals.powered = false,
            TrainInput::Cab(cab) => {
                signals.cab = cab;
                if let Some(cab) = cab {
                    effects.cause(Effect::Face(cab));
                }
            }
            TrainInput::DirectionController(position) => signals.controller = position,
            TrainInput::Sleeping(requested) => signals.sleeping = requested,
            TrainInput::PassiveShunting(permitted) => signals.passive_shunting = permitted,
            TrainInput::NonLeading(permitted) => signals.non_leading = permitted,
            TrainInput::BrakeStatus(status) => signals.brakes = status,
            TrainInput::BrakePressure(pressure) => signals.pressure = Some(pressure),
            TrainInput::ServiceBrakeFailed(failed) => signals.service_brake_failed = failed,
            TrainInput::NationalTrip(active) => signals.national_trip = active,
            TrainInput::SetSpeed(speed) => self.set_speed = speed,
            // The signals above are the vehicle's state. What follows needs a working on-board.
            _ if !signals.powered => return Err(Reason::UNPOWERED),
            TrainInput::Integrity(integrity) => effects.cause(Effect::Integrity(match integrity {
                Integrity::Unknown => IntegrityNews::Unknown,
                Integrity::Confirmed { age } => IntegrityNews::ConfirmedByDevice { age },
                Integrity::Lost => IntegrityNews::Lost,
            })),
            TrainInput::TrainData(data) => self.take_train_data(data, now, effects)?,
            TrainInput::TrainDataToValidate => self.require_validation(now, effects)?,
            TrainInput::TractionSystems(systems) => {
                self.take_traction_systems(systems, now, effects)?
            }
            TrainInput::RunningNumber(digits) => self.enter_running_number(digits, effects)?,
            TrainInput::SafetyFault => effects.raise(Condition::SafetyFault, Reason::SAFETY_FAULT),
        }
        Ok(())
    }

    /// From the driver or the train (3.18.4.5.4).
    pub(crate) fn enter_running_number(
        &mut self,
        digits: &str,
        effects: &mut Effects,
    ) -> Result<(), Reason> {
        self.running_number = Validity::Valid(digits.parse()?);
        effects.cause(Effect::RunningNumberStored { by_rbc: false });
        Ok(())
    }

    /// Packet 140.
    pub(crate) fn use_accepted(&mut self, accepted: &Accepted<'_>, effects: &mut Effects) {
        for packet in accepted.packets(&[140]) {
            let Packet::TrainRunningNumberFromRbc(given) = packet else { continue };
            let digits = given.nid_operational.value().map(|digits| digits.raw() as u32);
            match digits.and_then(RunningNumber::from_nid_operational) {
                Some(number) => {
                    self.running_number = Validity::Valid(number);
                    effects.cause(Effect::RunningNumberStored { by_rbc: true });
                }
                None => effects.reject(Subject::Packet(140), Reason::RUNNING_NUMBER_MALFORMED),
            }
        }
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
