//! The turns of the level, the procedures and the mode.

use super::Kernel;
use crate::message::Accepted;
use crate::mode::{Due, Facts};
use crate::{Mode, Reason};

impl Kernel {
    pub(super) fn use_for_procedures(&mut self, accepted: &Accepted<'_>) {
        turn!(self, |_, effects| self.vehicle.use_accepted(accepted, effects));
        let version_1 = self.position.operated_version(self.rbc_version()).x() == 1;
        procedure_turn!(self, |seen, now, effects| {
            self.procedures.use_accepted(accepted, version_1, seen, now, effects)
        });
    }

    pub(super) fn follow_level(&mut self) {
        turn!(self, |now, effects| self.levels.follow(now, effects));
    }

    /// Advances the procedures, and takes a transition of 4.6.2. Returns whether one was due.
    pub(super) fn follow_mode(&mut self) -> bool {
        procedure_turn!(self, |seen, now, effects| {
            self.procedures.follow_override(seen, now, effects);
            self.procedures.follow_start(seen, now, effects);
        });
        let stopping = self.brakes.is_demanded(Reason::TRAIN_DATA_CHANGED_WHILE_RUNNING);
        turn!(self, |now, effects| self.procedures.follow_data(stopping, now, effects));
        let due = procedure_turn!(self, |seen, now, effects| {
            self.procedures.follow_mode_profile(seen, now, effects);
            self.modes.due(&Facts::gather(&self.vehicle, &self.track, &self.procedures, now))
        });
        due.map(|due| self.enter_mode(due)).is_some()
    }

    fn enter_mode(&mut self, due: Due) {
        if due.to == Mode::NoPower {
            self.retain_at_power_off();
        }
        procedure_turn!(self, |seen, now, effects| {
            self.procedures.leave_mode(due.to, due.condition, seen, now, effects);
        });
        turn!(self, |_, effects| self.modes.enter(due, effects));
        turn!(self, |now, effects| self.procedures.begin_mode(due.condition, now, effects));
        // An order may have waited for the end of a shunting movement (4.4.8.1.5).
        self.follow_level();
    }
}
