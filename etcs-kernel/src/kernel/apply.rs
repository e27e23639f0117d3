//! The one place where effects reach their parts.

use super::Kernel;
use crate::effects::{Change, Effect};

impl Kernel {
    /// Applies the effects that wait, and those that they cause, oldest first. Nothing that this
    /// calls may take a `turn!`, since the kernel does not recurse.
    pub(super) fn apply_effects(&mut self) {
        while let Some(effect) = self.out.take() {
            self.apply(effect);
        }
    }

    fn apply(&mut self, effect: Effect) {
        match effect {
            Effect::Announce(Change::Mode { from, to }) => self.announce_mode(from, to),
            Effect::Announce(change) => self.announce(change),
            Effect::Situation(situation) => self.enter_situation(situation),

            Effect::Face(cab) => self.take_cab(cab),
            Effect::ValidatePosition => self.validate_position(),
            Effect::PositionReported => self.note_position_reported(),

            Effect::Tell(peer, message) => self.tell(peer, message),
            Effect::TellRbc(message) => self.tell_rbc(message),
            Effect::GroupFault(group, fault) => self.report_group_fault(group, fault),
            Effect::Integrity(news) => self.note_integrity(news),
            Effect::EndRbcSessions => self.end_rbc_sessions(),

            Effect::SubstituteCrossing(id, from) => self.substitute_crossing(id, from),
            Effect::IndicateCrossing(id) => self.crossing_is_target(id),

            Effect::AuthorityReceived => self.end_override_by_authority(),

            Effect::Raise(condition, reason) => self.raise(condition, reason),

            Effect::DemandBrake(brake, reason, release) => {
                self.demand_brake(brake, reason, release)
            }
            Effect::WithdrawBrake(reason) => self.withdraw_brake(reason),
        }
    }
}
