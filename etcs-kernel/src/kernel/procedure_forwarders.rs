//! For the rules that have not moved into their parts.
#![allow(dead_code)]

use etcs_language::to_train::Packet;

use super::Kernel;
use crate::acceptance::{Received, Selection};
use crate::braking::{BrakeStatus, Pressure, Train};
use crate::level::Order;
use crate::mode::Condition;
use crate::place::Place;
use crate::position::{Reference, TrainPosition};
use crate::train::{Controller, RunningNumber, TractionSystem, TrainData};
use crate::units::{Instant, Speed};
use crate::{GroupId, Level, Reason};

impl Kernel {
    pub(super) fn train_data(&self) -> Option<&TrainData> {
        self.vehicle.train_data()
    }

    pub(super) fn has_valid_train_data(&self) -> bool {
        self.vehicle.has_valid_train_data()
    }

    pub(super) fn traction_systems(&self) -> &[TractionSystem] {
        self.vehicle.traction_systems(&self.config)
    }

    pub(super) fn running_number(&self) -> Option<RunningNumber> {
        self.vehicle.running_number()
    }

    pub(super) fn cab_is_active(&self) -> bool {
        self.vehicle.cab_is_active()
    }

    pub(super) fn direction_controller(&self) -> Option<Controller> {
        self.vehicle.direction_controller(&self.config)
    }

    pub(super) fn braking_train(&self) -> Option<&Train> {
        self.vehicle.braking_train()
    }

    pub(super) fn brake_status(&self) -> BrakeStatus {
        self.vehicle.brake_status()
    }

    pub(super) fn brake_pressure(&self) -> Option<Pressure> {
        self.vehicle.brake_pressure()
    }

    pub(super) fn service_brake_failed(&self) -> bool {
        self.vehicle.service_brake_failed()
    }

    pub(super) fn mode_speed(&self) -> Option<Speed> {
        self.procedures.mode_speed(&self.track, &context!(self))
    }

    pub(super) fn sr_end(&self) -> Option<Place> {
        self.procedures.sr_end(&self.track, &context!(self))
    }

    pub(super) fn override_is_active(&self) -> bool {
        self.procedures.override_is_active(&self.track, &context!(self))
    }

    pub(super) fn starting_mission(&self) -> bool {
        self.procedures.starting_mission()
    }

    pub(super) fn trip_exit_recognised(&self) -> Option<Instant> {
        self.procedures.trip_exit_recognised()
    }

    pub(super) fn ordered_level(&self) -> Option<Level> {
        self.levels.ordered()
    }

    pub(super) fn stm_restrictions(&self) -> impl Iterator<Item = (Place, Option<Place>, Speed)> {
        self.levels.stm_restrictions(self.mode())
    }

    pub(super) fn level_order(&self, packet: &Packet<'_>, reference: &Reference) -> Option<Order> {
        self.levels.read_order(packet, reference, &self.radio, &self.config)
    }

    pub(super) fn store_level_order(&mut self, order: Order) {
        turn!(self, |now, effects| self.levels.take_order(order, now, effects));
    }

    pub(super) fn group_passed(&mut self, group: GroupId) {
        turn!(self, |now, effects| self.procedures.group_passed(group, now, effects));
    }

    pub(super) fn end_override_by_authority(&mut self) {
        self.procedures.end_override(&context!(self));
    }

    pub(super) fn notice_for_override(&mut self, received: &Received<'_>, directed: &Selection) {
        self.procedures.notice_for_override(
            received,
            directed,
            &surroundings!(self),
            &context!(self),
        );
    }

    pub(super) fn supervise_former_eoa(&mut self, _: &TrainPosition) {
        procedure_turn!(self, |seen, now, effects| self
            .procedures
            .supervise_former_eoa(seen, now, effects));
    }

    pub(super) fn raise(&mut self, condition: Condition, reason: Reason) {
        self.modes.raise(condition, reason, self.override_is_active(), &mut self.out);
    }
}
