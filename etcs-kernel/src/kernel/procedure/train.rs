//! The train interface (Subset-034), and power-on (4.11).

use crate::braking::{BrakeStatus, Pressure, Train};
use crate::mode::Condition;
use crate::position::Cab;
use crate::radio::IntegrityNews;
use crate::reason::reasons;
use crate::train::{ColdMovement, Controller, Integrity, TrainInput};
use crate::{Kernel, Reason, Subject};

reasons! {
    UNPOWERED = "4.4.4.1.1", "the on-board has no power";
    ALREADY_POWERED = "4.4.4", "the on-board is powered already";
}

impl Kernel {
    #[inline(never)]
    pub(in crate::kernel) fn take_train(&mut self, input: TrainInput<'_>) {
        if let Err(reason) = self.use_train_input(input) {
            self.out.reject(Subject::Input, reason);
        }
    }

    fn use_train_input(&mut self, input: TrainInput<'_>) -> Result<(), Reason> {
        let signals = self.vehicle.signals_mut();
        match input {
            TrainInput::PowerOn { retained, cold_movement } => {
                self.power_on(retained, cold_movement)?;
            }
            TrainInput::PowerOff => signals.powered = false,
            TrainInput::Cab(cab) => self.change_cab(cab),
            TrainInput::DirectionController(position) => signals.controller = position,
            TrainInput::Sleeping(requested) => signals.sleeping = requested,
            TrainInput::PassiveShunting(permitted) => signals.passive_shunting = permitted,
            TrainInput::NonLeading(permitted) => signals.non_leading = permitted,
            TrainInput::BrakeStatus(status) => signals.brakes = status,
            TrainInput::BrakePressure(pressure) => signals.pressure = Some(pressure),
            TrainInput::ServiceBrakeFailed(failed) => signals.service_brake_failed = failed,
            TrainInput::NationalTrip(active) => signals.national_trip = active,
            // The signals above are the vehicle's state. What follows needs a working on-board.
            _ if !signals.powered => return Err(Reason::UNPOWERED),
            TrainInput::Integrity(integrity) => self.note_integrity(match integrity {
                Integrity::Unknown => IntegrityNews::Unknown,
                Integrity::Confirmed { age } => IntegrityNews::ConfirmedByDevice { age },
                Integrity::Lost => IntegrityNews::Lost,
            }),
            TrainInput::TrainData(data) => self.take_external_train_data(data)?,
            TrainInput::TrainDataToValidate => self.require_train_data_validation()?,
            TrainInput::TractionSystems(systems) => self.take_traction_systems(systems)?,
            TrainInput::RunningNumber(digits) => self.enter_running_number(digits)?,
            TrainInput::SafetyFault => self.raise(Condition::SafetyFault, Reason::SAFETY_FAULT),
            TrainInput::StmSpeeds(speeds) => self.take_stm_speeds(speeds),
        }
        Ok(())
    }

    fn power_on(&mut self, retained: Option<&[u8]>, cold: ColdMovement) -> Result<(), Reason> {
        if core::mem::replace(&mut self.vehicle.signals_mut().powered, true) {
            return Err(Reason::ALREADY_POWERED);
        }
        self.restore(retained, cold);
        if let Err(invalid) = self.config.validate() {
            self.modes.start_with_fault(invalid.reason());
        }
        Ok(())
    }

    fn change_cab(&mut self, cab: Option<Cab>) {
        // One desk closes before the other opens (5.12.2.3), even if only the second is reported.
        if self.vehicle.signals_mut().cab.take_if(|old| Some(*old) != cab).is_some()
            && cab.is_some()
        {
            self.settle(crate::kernel::Stage::MODE);
        }
        self.vehicle.signals_mut().cab = cab;
        if let Some(cab) = cab {
            self.take_cab(cab);
        }
    }

    pub(in crate::kernel) fn cab_is_active(&self) -> bool {
        self.vehicle.cab_is_active()
    }

    /// `None` without a direction controller. Without an active cab it counts as neutral
    /// (Subset-034 2.5.2.3).
    pub(in crate::kernel) fn direction_controller(&self) -> Option<Controller> {
        self.vehicle.direction_controller(&self.config)
    }

    pub(in crate::kernel) fn braking_train(&self) -> Option<&Train> {
        self.vehicle.braking_train()
    }

    pub(in crate::kernel) fn brake_status(&self) -> BrakeStatus {
        self.vehicle.brake_status()
    }

    pub(in crate::kernel) fn brake_pressure(&self) -> Option<Pressure> {
        self.vehicle.brake_pressure()
    }

    pub(in crate::kernel) fn service_brake_failed(&self) -> bool {
        self.vehicle.service_brake_failed()
    }
}
