//! The turns of the track, of supervision and of the brakes, and the views that they are given.

use super::Kernel;
use crate::brake;
use crate::supervision::{self, Supervision};
use crate::track;
use crate::words::{Commands, TrainPosition};

impl Kernel {
    pub(super) fn follow_track(&mut self) {
        // Only a reading has a time, from which the start of a timer can be dated back.
        if !self.position.is_passing() {
            self.run_authority_timers();
        }
        turn!(self, |now, effects| self.track.keep_authority_covered(now, effects));
        turn!(self, |now, effects| self.track.follow(now, effects));
    }

    pub(super) fn run_authority_timers(&mut self) {
        while turn!(self, |now, effects| self.track.run_authority_timer(now, effects)) {}
    }

    /// Supervises movement, speed and distance.
    pub(super) fn supervise(&mut self) {
        let (given, controller) =
            (&self.supervision_surroundings(), self.vehicle.direction_controller(&self.config));
        turn!(self, |now, effects| {
            let is_braking = |reason| self.brakes.is_demanded(reason);
            self.supervision.protect_against_movement(
                &self.track,
                controller,
                is_braking,
                now,
                effects,
            )
        });
        self.prepare_monitoring(given);
        let revision = self.track.revision();
        while turn!(self, |now, effects| {
            self.supervision.pass_level_crossing(&self.track, now, effects)
        }) {}
        if self.track.revision() != revision {
            self.prepare_monitoring(given);
        }
        turn!(self, |now, effects| {
            self.supervision.monitor(&self.track, &self.vehicle, given, now, effects)
        });
    }

    fn prepare_monitoring(&mut self, given: &supervision::Surroundings) {
        turn!(self, |now, effects| {
            self.supervision.prepare(&self.track, &self.vehicle, given, now, effects)
        });
    }

    /// Supervises the ends that `train` has overpassed.
    pub(super) fn supervise_ends(&mut self, train: &TrainPosition) {
        procedure_turn!(self, |seen, now, effects| {
            self.procedures.supervise_former_eoa(seen, now, effects)
        });
        let given = &self.supervision_surroundings();
        turn!(self, |now, effects| Supervision::judge_way(train, &self.track, given, now, effects));
    }

    pub(super) fn brake_commands(&self) -> Commands {
        let given = brake::Surroundings {
            mode: self.mode(),
            mode_reason: self.modes.reason(),
            monitoring: self.supervision.commands(),
            service_brake_failed: self.vehicle.service_brake_failed(),
        };
        self.brakes.in_force(&given, &self.config)
    }

    pub(super) fn track_surroundings(&self) -> track::Surroundings {
        track::Surroundings {
            operates_version_1: self.position.operated_version(self.rbc_version()).x() == 1,
            repositioning_announced: self.balises.repositioning_announced(),
        }
    }

    fn supervision_surroundings(&self) -> supervision::Surroundings {
        let eoa = self.track.authority_end().map(|end| end.eoa);
        let mut stm = self.levels.stm_restrictions(self.mode());
        let now = &context!(self);
        supervision::Surroundings {
            mode_speed: self.procedures.mode_speed(&self.track, now),
            sr_end: self.procedures.sr_end(&self.track, now),
            stm: [stm.next(), stm.next()],
            lrbg: self.position.lrbg_place(),
            end_is_being_replaced: self.balises.replaces_passed_end(eoa, &now.train),
        }
    }
}
