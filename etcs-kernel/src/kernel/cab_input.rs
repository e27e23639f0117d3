//! Hands each input of the driver and of the train to its part, and addresses the driver.

use super::{Kernel, Stage};
use crate::driver::{Desk, DriverInput, DriverStatus};
use crate::effects::Effect;
use crate::train::{TrainData, TrainInput};
use crate::words::{Acknowledgement, Act, DriverRequest, IntegrityNews};
use crate::{Level, Reason, Subject};

impl Kernel {
    #[inline(never)] // Its locals would stay on the stack through its caller's deepest calls.
    pub(super) fn take_train(&mut self, input: TrainInput<'_>) {
        if let Err(reason) = self.use_train_input(input) {
            self.effects.reject(Subject::Input, reason);
        }
    }

    fn use_train_input(&mut self, input: TrainInput<'_>) -> Result<(), Reason> {
        match input {
            TrainInput::PowerOn { retained, cold_movement } => {
                self.vehicle.power_on()?;
                self.restore(retained, cold_movement);
                self.modes.check_config(&self.config);
            }
            TrainInput::Cab(cab) if self.vehicle.close_other_desk(cab) => self.settle(Stage::MODE),
            TrainInput::StmSpeeds(speeds) => {
                self.vehicle.require_power()?;
                let facts = &self.acceptance_facts(self.now);
                turn!(self, |_, effects| self.levels.take_stm_speeds(speeds, facts, effects));
            }
            _ => {}
        }
        turn!(self, |now, effects| self.vehicle.take(input, now, effects))
    }

    #[inline(never)] // Its locals would stay on the stack through its caller's deepest calls.
    pub(super) fn take_driver(&mut self, input: &DriverInput<'_>) {
        self.messages.take_driver(input);
        match self.desk().admit(input).and_then(|()| self.use_driver_input(input)) {
            Ok(()) => self.record_entry(input),
            Err(reason) => self.effects.reject(Subject::Driver, reason),
        }
    }

    fn use_driver_input(&mut self, input: &DriverInput<'_>) -> Result<(), Reason> {
        match *input {
            DriverInput::DriverId(id) => {
                self.vehicle.enter_driver_id(id)?;
                procedure_turn!(self, |seen, now, effects| {
                    self.procedures.after_driver_id(seen, now, effects)
                });
            }
            DriverInput::RunningNumber(digits) => {
                turn!(self, |_, effects| self.vehicle.enter_running_number(digits, effects))?
            }
            DriverInput::Level(level) => self.select_level(level)?,
            DriverInput::BeginRadioNetwork => {
                turn!(self, |now, effects| self.procedures.select_network(None, now, effects))
            }
            DriverInput::RadioNetwork(network) => turn!(self, |now, effects| self
                .procedures
                .select_network(Some(network), now, effects)),
            DriverInput::NoRadioNetwork => {
                turn!(self, |now, effects| self.procedures.find_no_network(now, effects))
            }
            DriverInput::Rbc(choice) => procedure_turn!(self, |seen, _, effects| {
                self.procedures.select_rbc(choice, seen, effects)
            })?,
            DriverInput::BeginTrainData => self.procedures.begin_train_data(),
            DriverInput::TrainData(data) => self.validate_train_data(Some(data))?,
            DriverInput::RevalidateTrainData => self.validate_train_data(None)?,
            DriverInput::BeginSrLimits => self.procedures.begin_sr_limits(),
            DriverInput::SrLimits { speed, distance } => {
                self.procedures.enter_sr_limits(speed, distance, &context!(self))?
            }
            DriverInput::CancelEntry => self.procedures.cancel_entry()?,
            DriverInput::SlipperyRail(slippery) => self.track.select_slippery_rail(slippery)?,
            DriverInput::ConfirmIntegrity => turn!(self, |_, effects| {
                effects.cause(Effect::Integrity(IntegrityNews::ConfirmedByDriver))
            }),
            DriverInput::SetCover { cover, days } => turn!(self, |now, effects| {
                self.balises.set_drivers_cover(cover, days, now, effects)
            })?,
            DriverInput::RemoveCover(cover) => self.balises.remove_drivers_cover(cover)?,
            DriverInput::Start => procedure_turn!(self, |seen, now, effects| {
                self.procedures.select_start(seen, now, effects)
            }),
            DriverInput::Override => procedure_turn!(self, |seen, now, effects| {
                self.procedures.select_override(seen, now, effects)
            }),
            DriverInput::Shunting => procedure_turn!(self, |seen, now, effects| {
                self.procedures.select_shunting(seen, now, effects)
            }),
            DriverInput::ContinueShunting => self.procedures.continue_shunting_on_desk_closure(),
            DriverInput::ExitShunting => self.modes.note(Act::ExitShunting),
            DriverInput::NonLeading => self.modes.note(Act::SelectNonLeading),
            DriverInput::Acknowledge(acknowledgement) => self.acknowledge(acknowledgement)?,
            DriverInput::TrackAheadFree => {
                self.dialogue.answer(DriverRequest::TrackAheadFree)?;
                turn!(self, |_, effects| self.track.confirm_track_ahead_free(effects));
            }
            DriverInput::ShowLimits(shown) => self.dialogue.show_limits(shown),
            DriverInput::ShowTunnelStoppingAreas(shown) => {
                self.track.show_tunnel_stopping_areas(shown)
            }
            DriverInput::Isolate => self.modes.note(Act::Isolate),
        }
        Ok(())
    }

    pub(super) fn select_level(&mut self, level: Level) -> Result<(), Reason> {
        self.levels.check_selection(level, &self.config)?;
        let from = self.level();
        turn!(self, |_, effects| self.procedures.begin_level_entry(effects));
        turn!(self, |_, effects| self.levels.select(level, effects));
        procedure_turn!(self, |seen, _, effects| {
            self.procedures.after_level(from, level, seen, effects)
        });
        Ok(())
    }

    fn validate_train_data(&mut self, new: Option<&TrainData>) -> Result<(), Reason> {
        let outdated = self.procedures.train_data_are_outdated();
        turn!(self, |now, effects| self.vehicle.validate_train_data(new, outdated, now, effects))
    }

    fn acknowledge(&mut self, acknowledgement: Acknowledgement) -> Result<(), Reason> {
        self.dialogue.answer(DriverRequest::Acknowledge(acknowledgement))?;
        match acknowledgement {
            Acknowledgement::Mode(mode) => {
                turn!(self, |now, effects| self.procedures.acknowledge_mode(mode, now, effects))
            }
            Acknowledgement::Level(_) => turn!(self, |_, effects| self.levels.acknowledge(effects)),
            Acknowledgement::Trip => self.modes.note(Act::AcknowledgeTrip),
            Acknowledgement::Brake => self.brakes.take_acknowledgement(&context!(self)),
            Acknowledgement::Text(_) => {
                let version_1 = self.position.operated_version(self.rbc_version()).x() == 1;
                turn!(self, |_, effects| self.track.acknowledge_text(version_1, effects));
            }
        }
        Ok(())
    }

    /// Issues the requests to the driver that are new. This ends the event.
    pub(super) fn address_driver(&mut self) {
        self.modes.end_event();
        let stopping = self.brakes.is_demanded(Reason::TRAIN_DATA_CHANGED_WHILE_RUNNING);
        let desk = self.desk();
        let requests = desk.requests(self.brakes.to_acknowledge(&desk.now).is_some(), stopping);
        self.dialogue.ask(requests, &mut self.effects);
        let (outputs, trip) = (self.effects.outbox().outputs(), self.modes.trip_condition());
        self.messages.follow(outputs, trip, &self.brakes, &self.track, &context!(self));
    }

    pub(super) fn driver_status(&self) -> DriverStatus<'_> {
        let permitted_speed = self
            .supervision
            .speed_status(&self.track, &context!(self))
            .map(|status| status.permitted_speed);
        let lowest_to = |end| self.supervision.lowest_speed_to(end, &self.train());
        self.dialogue.status(&self.desk(), permitted_speed, lowest_to, self.modes.trip_reason())
    }

    pub(super) fn desk(&self) -> Desk<'_> {
        Desk { now: context!(self), seen: surroundings!(self), procedures: &self.procedures }
    }
}
