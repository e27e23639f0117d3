//! The one place where effects reach their parts.

use super::Kernel;
use crate::effects::{Change, Effect};

impl Kernel {
    /// Applies the effects that wait, and those that they cause, oldest first. Nothing that this
    /// calls may take a `turn!`, since the kernel does not recurse.
    pub(super) fn apply_effects(&mut self) {
        while let Some(effect) = self.effects.take() {
            self.apply(effect);
        }
    }

    fn apply(&mut self, effect: Effect) {
        match effect {
            Effect::Announce(Change::Mode { from, to }) => self.announce_mode(from, to),
            Effect::Announce(change) => self.announce(change),
            Effect::Situation(situation) => self.enter_situation(situation),

            Effect::Face(cab) => self.position.face(cab, &mut self.effects),
            Effect::ValidatePosition => self.position.validate(),
            Effect::PositionReported => self.position.note_reported(),
            Effect::RiuVersion(version) => {
                self.position.hear_version(version.x(), false, self.rbc_version())
            }

            Effect::Tell(peer, message) => self.radio.tell(peer, message, &context!(self)),
            Effect::TellRbc(message) => self.radio.tell_rbc(message, &context!(self)),
            Effect::GroupFault(group, fault) => {
                self.journal.group_error(group, fault);
                {
                    let facts = &self.radio_facts();
                    self.radio.report_fault(fault, &context!(self), facts, &mut self.effects);
                };
            }
            Effect::Integrity(news) => {
                let length = self.known_train_length();
                self.reports.note_integrity(news, length, &context!(self), &mut self.effects);
            }
            Effect::EndRbcSessions => self.radio.end_rbc_sessions(&context!(self)),
            Effect::CallRbc(choice) => {
                let facts = &self.radio_facts();
                self.radio.call_rbc(choice, &context!(self), facts, &mut self.effects);
            }
            Effect::SelectNetwork(network) => self.radio.select_network(network, &context!(self)),
            Effect::RunningNumberEntered => self.radio.send_running_number(),
            Effect::ReportPosition => self.radio.report_position(),

            Effect::StartSelected => self.reports.request_on_start(),
            Effect::AuthorityWaits => self.reports.note_waiting_authority(),
            Effect::RbcTookOver => self.reports.request_again(),
            Effect::RadioFault(rbc, fault) => self.journal.radio_error(rbc, fault),

            Effect::SubstituteCrossing(id, from) => self.track.substitute_crossing(id, from),
            Effect::IndicateCrossing(id) => self.track.indicate_crossing(id),

            Effect::ClearLevelBuffer => self.buffer.delete_for_level(),
            Effect::ReleaseLevelBuffer => self.buffer.release_for_level(),
            Effect::ReviseCurves => self.track.revise(),
            Effect::ReportSafetyFault => {
                let facts = &self.radio_facts();
                self.radio.report_fault(
                    crate::words::Fault::SafetyCritical,
                    &context!(self),
                    facts,
                    &mut self.effects,
                );
            }
            Effect::RecordSafetyFault => self.journal.safety_fault(self.mode()),

            Effect::TrainDataValidated { outdates_track } => {
                self.record_train_data();
                let (seen, now) = (&surroundings!(self), &context!(self));
                self.procedures.take_validation(outdates_track, seen, now, &mut self.effects);
            }
            Effect::TrainDataChanged { outdates_track } => {
                self.record_train_data();
                let (seen, now) = (&surroundings!(self), &context!(self));
                self.procedures.react_to_changed_train_data(
                    outdates_track,
                    seen,
                    now,
                    &mut self.effects,
                );
            }
            Effect::TrainDataOutdated => {
                self.procedures.require_validation(
                    &surroundings!(self),
                    &context!(self),
                    &mut self.effects,
                );
            }
            Effect::RunningNumberStored { by_rbc } => {
                let (seen, now) = (&surroundings!(self), &context!(self));
                self.procedures.after_running_number(by_rbc, seen, now, &mut self.effects);
            }
            Effect::AuthorityReceived => self.procedures.end_override(&context!(self)),

            Effect::Act(act) => self.modes.note(act),
            Effect::Raise(condition, reason) => {
                let overridden = self.procedures.override_is_active(&self.track, &context!(self));
                self.modes.raise(condition, reason, overridden, &mut self.effects);
            }

            Effect::DemandBrake(brake, reason, release) => {
                self.brakes.command(brake, reason, release, &mut self.effects)
            }
            Effect::WithdrawBrake(reason) => self.brakes.withdraw(reason),
        }
    }
}
