//! The driver, the train and the procedures to the mode (chapters 4 and 5).

mod allowed;
mod data;
mod dialogue;
mod driver;
mod limits;
mod packets;
mod profile;
mod start;
mod trackside;
mod train;

use super::{Change, Kernel};
use crate::mode::{Condition, Due, Facts};
use crate::position::TrainPosition;
use crate::radio::Fault;
use crate::reason::reasons;
use crate::stored::{Disposal, Stored};
use crate::units::Instant;
use crate::{Action, Level, Mode, Reason};

reasons! {
    FORMER_EOA_PASSED = "5.8.3.1.2", "the train has passed the former EOA after Override has ended: condition 43 of 4.6.3";
}

impl Kernel {
    /// Notes that a condition of 4.6.3 holds during this event. Table 4.6.2 decides what follows.
    pub(super) fn raise(&mut self, condition: Condition, reason: Reason) {
        if condition.yields_to_override() && self.override_is_active() {
            return;
        }
        // 4.4.6.1.6, 4.4.15.1.5
        let slave = matches!(self.mode(), Mode::Sleeping | Mode::NonLeading);
        if condition == Condition::SafetyFault && slave && !self.modes.has_fault() {
            self.report_fault(Fault::SafetyCritical);
        }
        if condition == Condition::SafetyFault {
            self.record_safety_fault();
        }
        self.modes.raise(condition, reason);
    }

    /// Advances the procedures, and takes a transition of 4.6.2. Returns whether one was due.
    pub(super) fn follow_mode(&mut self) -> bool {
        let facts = self.follow_procedures();
        let Some(due) = self.modes.due(&facts) else { return false };
        self.enter_mode(due);
        true
    }

    /// Follows Override to where the train is, and trips for a former EOA in rear of it. None trips
    /// once a level or an authority has come that ends Staff Responsible (5.8.3.1.3 b).
    pub(super) fn supervise_former_eoa(&mut self, train: &TrainPosition) {
        // A.3.5.2.2.
        if self.signal_is_pending() && self.override_is_active() {
            return;
        }
        self.procedures.overriding.follow(self.now, self.track.national(), train);
        if self.procedures.overriding.is_overpassed(train)
            && self.level().is_some_and(Level::is_etcs)
            && !self.track.authorises_movement()
        {
            self.modes.raise(Condition::FormerEoaOverpassed, Reason::FORMER_EOA_PASSED);
        }
    }

    /// Returns the facts that the procedures leave.
    fn follow_procedures(&mut self) -> Facts {
        let train = self.train();
        self.supervise_former_eoa(&train);
        self.procedures.overriding.finish_message();
        self.follow_start();
        self.follow_data(train.at_standstill());

        self.follow_mode_profile(&train);

        let signals = self.vehicle.signals();
        Facts {
            powered: signals.powered,
            desk_open: signals.cab.is_some(),
            standstill: train.at_standstill(),
            sleeping_signal: signals.sleeping,
            passive_shunting_signal: signals.passive_shunting,
            non_leading_signal: signals.non_leading,
            national_trip: signals.national_trip,
            level: self.level(),
            valid_train_data: self.has_valid_train_data(),
            authority: self.track.has_authority_and_profiles(),
            trip_order: self.track.trip_ordered(),
            unconditional_stop: self.track.unconditional_stop(),
            override_active: self.override_is_active(),
            required: self.procedures.profile.required.map(|zone| zone.mode),
            area_reached: self.procedures.profile.reached,
            continue_shunting: self.procedures.shunting.continue_on_desk_closure,
            stop_shunting: self.procedures.shunting.stop_on_desk_opening,
        }
    }

    fn enter_mode(&mut self, due: Due) {
        use Mode::*;
        let (from, to) = (self.mode(), due.to);
        match (to, due.condition) {
            (NoPower, _) => self.retain_at_power_off(),
            (
                Shunting,
                Condition::ShAcknowledged | Condition::InShArea | Condition::EtcsEnteredInShArea,
            ) => {
                let area = self.track.mode_profile().find(|(_, request)| request.mode == Shunting);
                self.procedures.shunting.speed = area.and_then(|(_, request)| request.speed);
            }
            // 5.6.2.2 A050
            (Shunting, Condition::ShuntingSelected) => self.procedures.shunting.list = None,
            _ => {}
        }
        // 5.4.3.3
        if from == StandBy
            && matches!(to, NonLeading | StaffResponsible | Unfitted | NationalSystem)
        {
            self.delete_invalid_position();
        }

        self.withdraw_brake(profile::not_acknowledged(from));
        self.modes.enter(due);
        self.procedures.enter_mode(to);
        self.out.push(Action::Mode { mode: to, reason: due.reason });
        self.announce_mode(from, to);

        if due.condition.precedes_acknowledgement() {
            self.procedures.profile.await_acknowledgement(self.now);
        }
        if to == StaffResponsible {
            let front = self.front();
            self.procedures.sr.begin(front);
        }
        self.follow_mission(to);
        // 4.4.8.1.5, 4.4.20.1.11
        if matches!(from, Shunting | PassiveShunting) {
            self.follow_level();
        }
    }

    /// 5.4.6 and 5.5.2.
    fn follow_mission(&mut self, entered: Mode) {
        use Mode::*;
        match entered {
            FullSupervision | LimitedSupervision | StaffResponsible | OnSight | NonLeading
            | Unfitted | NationalSystem => self.procedures.on_mission = true,
            StandBy | Sleeping | Shunting if self.procedures.on_mission => {
                self.procedures.on_mission = false;
                self.announce(Change::EndOfMission);
            }
            NoPower => self.procedures.on_mission = false,
            _ => {}
        }
    }

    fn delete_invalid_position(&mut self) {
        if matches!(self.lrbg(), crate::Validity::Invalid(_)) {
            self.announce(Change::Dispose(Stored::TrainPosition, Disposal::Delete));
        }
    }

    #[inline(never)]
    pub(super) fn procedure_hears(&mut self, change: &Change) {
        match *change {
            Change::Dispose(data, _) => self.procedures.dispose(data),
            Change::Relocate(relocation) => self.procedures.relocate(relocation),
            Change::Level { to, .. } => {
                self.modes.news.level_switched = true;
                self.procedures.needs_rbc_contact &= to.uses_rbc();
                // What Start has led to was meant for the old level.
                self.withdraw_start();
            }
            _ => {}
        }
    }

    pub(super) fn procedure_deadline(&self) -> Option<Instant> {
        let timers = [
            self.procedures.profile.brake_due,
            self.procedures.overriding.deadline(self.track.national()),
        ];
        Instant::earliest(&timers.map(|timer| timer.filter(|&due| due > self.now)))
    }
}
