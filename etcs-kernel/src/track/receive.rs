//! Hands each accepted packet and message to its store.

use etcs_language::to_train::{Body, Packet};
use etcs_language::values::{self, QDir};

use super::read::{self, Basis};
use super::text::TextFault;
use super::{Area, Fitness, Track, Window};
use crate::context::Context;
use crate::effects::Effects;
use crate::message::{Accepted, Source, applies};
use crate::place::Place;
use crate::reason::reasons;
use crate::stored::Situation;
use crate::train::Vehicle;
use crate::words::{Condition, End, Outgoing, Release, StopOutcome};
use crate::{Reason, Subject};

reasons! {
    REPOSITIONING_NOT_ANNOUNCED = "3.8.5.2.2", "linking has not announced a group with repositioning information";
    NOTHING_TO_REPOSITION = "3.8.5.2", "no authority is stored, or the on-board has withdrawn it";
    EMERGENCY_STOP_PASSED = "3.10.2.2", "the min safe front end has passed the location of the conditional emergency stop";
    CONDITIONAL_EMERGENCY_STOP = "3.10.2.6", "a conditional emergency stop is accepted";
    UNCONDITIONAL_EMERGENCY_STOP = "3.10.2.3", "the RBC has ordered an unconditional emergency stop";
    MODE_PROFILE_WITHOUT_AUTHORITY = "3.7.1.1 b", "there is no authority that the mode profile could belong to";
    REVOCABLE_TSR_INHIBITED = "3.11.5.13", "the RBC has inhibited revocable TSRs from balises";
    TEXT_IDENTITY_IN_USE = "3.12.3.5.3", "a text with this identity has not been acknowledged yet";
    TEXT_STORE_FULL = "Subset-040 4.3.2.1.1 h", "too many texts: the oldest that needs no acknowledgement is deleted";
    TEXT_LOST = "Subset-040 4.3.2.1.1 h", "too many texts await acknowledgement: the new one is lost";
}

/// The order of packets must not matter (8.4.1.3). Profiles are stored against the length that
/// repositioning gives the authority, and a revocation spares a TSR of its own message.
const USED_FIRST: [u8; 2] = [16, 66];

/// The place at a distance from the shifted reference of a message (3.6.3.2.5), unless the message
/// is not valid for the train's direction. D_REF counts in the LRBG's nominal direction.
fn shifted(
    accepted: &Accepted<'_>,
    q_dir: QDir,
    d_ref: values::Distance,
    distance: values::Distance,
) -> Option<Place> {
    let reference = &accepted.reference;
    let shift = reference.nominal.unwrap_or(reference.ahead).along(d_ref.into());
    applies(q_dir, reference).then(|| reference.at(distance.into()) + shift)
}

/// What a message is read against, beside the context and the vehicle.
pub(crate) struct Surroundings {
    pub(crate) operates_version_1: bool,
    /// Linking has announced the message's group for repositioning.
    pub(crate) repositioning_announced: bool,
}

impl Track {
    /// Takes all of a message but its authority.
    pub(crate) fn take(
        &mut self,
        accepted: &Accepted<'_>,
        vehicle: &Vehicle,
        given: &Surroundings,
        now: &Context,
        effects: &mut Effects,
    ) {
        let at = &Basis {
            reference: &accepted.reference,
            train: &now.train,
            fitness: &Fitness::of(vehicle.train_data(), vehicle.traction_systems(now.config)),
            operates_version_1: given.operates_version_1,
            rules: &now.rules.track,
            special_adhesion_limits: now.rules.braking.adhesion_limit_has_special_values,
        };
        for packets in &mut accepted.all_packets(&USED_FIRST) {
            while let Some(packet) = &packets.next() {
                if let Err(reason) = self.take_packet(packet, accepted, at, given, now, effects) {
                    effects.reject(Subject::Packet(packet.nid_packet()), reason);
                }
            }
        }
        if let Some(message) = accepted.message() {
            self.take_message(&message.body(), accepted, now, effects);
        }
    }

    fn take_packet(
        &mut self,
        packet: &Packet<'_>,
        accepted: &Accepted<'_>,
        at: &Basis<'_>,
        given: &Surroundings,
        now: &Context,
        effects: &mut Effects,
    ) -> Result<(), Reason> {
        // Exception 8 of 4.8.3.
        let inhibited = self.tsr_inhibition.is_some()
            && now.under_rbc()
            && matches!(accepted.source, Source::Group(_));
        match packet {
            Packet::RepositioningInformation(_) if !given.repositioning_announced => {
                return Err(Reason::REPOSITIONING_NOT_ANNOUNCED);
            }
            Packet::RepositioningInformation(it) => {
                let taken = self.reposition(at.reference.at(it.l_section.into()), &now.train);
                return taken.then_some(()).ok_or(Reason::NOTHING_TO_REPOSITION);
            }
            Packet::ModeProfile(_) if !self.has_authority() => {
                return Err(Reason::MODE_PROFILE_WITHOUT_AUTHORITY);
            }
            Packet::InhibitionOfRevocableTsrs(_) => self.tsr_inhibition = accepted.source.rbc(),
            Packet::TemporarySpeedRestriction(tsr)
                if inhibited && tsr.nid_tsr.value().is_some() =>
            {
                return Err(Reason::REVOCABLE_TSR_INHIBITED);
            }
            _ => match read::text(packet, at.reference).map(|text| self.texts.receive(text)) {
                None => self.store(packet, at, effects),
                Some(stored) => return stored.or_else(|fault| react_to_text_fault(fault, effects)),
            },
        }
        Ok(())
    }

    fn take_message(
        &mut self,
        body: &Body<'_>,
        accepted: &Accepted<'_>,
        now: &Context,
        effects: &mut Effects,
    ) {
        let (nid_em, outcome) = match *body {
            Body::ConditionalEmergencyStop(it) => {
                let stop = shifted(accepted, it.q_dir, it.d_ref, it.d_emergencystop);
                let outcome = stop.map(|stop| {
                    self.take_conditional_stop(it.nid_em, stop, accepted, now, effects)
                });
                (it.nid_em, outcome.unwrap_or(StopOutcome::ConditionalRejected))
            }
            Body::UnconditionalEmergencyStop(nid_em) => {
                // 3.10.2.3
                self.stops.accept(nid_em, true);
                effects.raise(
                    Condition::UnconditionalEmergencyStop,
                    Reason::UNCONDITIONAL_EMERGENCY_STOP,
                );
                (nid_em, StopOutcome::Unconditional)
            }
            Body::RevocationOfEmergencyStop(nid_em) => return self.stops.revoke(nid_em),
            Body::TrackAheadFreeRequest(it) => {
                if let Some(start) = shifted(accepted, it.q_dir, it.d_ref, it.d_tafdisplay) {
                    self.track_ahead_free = Window::new(Area::new(start, it.l_tafdisplay.into()));
                }
                return;
            }
            _ => return,
        };
        if let Some(rbc) = accepted.source.rbc() {
            effects.tell(rbc, Outgoing::EmergencyStop { nid_em, outcome });
        }
    }

    /// 3.10.2.2. It is judged by where the train was when it came (4.8.5.7).
    fn take_conditional_stop(
        &mut self,
        nid_em: u8,
        stop: Place,
        accepted: &Accepted<'_>,
        now: &Context,
        effects: &mut Effects,
    ) -> StopOutcome {
        if accepted.train.has_passed(End::MinSafeFront, stop) {
            effects.reject(Subject::Message(Some(15)), Reason::EMERGENCY_STOP_PASSED);
            return StopOutcome::ConditionalPassed;
        }
        let updated = self.stop_conditionally(nid_em, stop);
        if now.rules.track.indicates_emergency_stops {
            effects.inform(Reason::CONDITIONAL_EMERGENCY_STOP);
        }
        effects.enter_situation(Situation::ShortenedByTrackside(stop));
        if updated { StopOutcome::EoaUpdated } else { StopOutcome::EoaUnchanged }
    }
}

fn react_to_text_fault(fault: TextFault, effects: &mut Effects) -> Result<(), Reason> {
    match fault {
        TextFault::IdentityInUse => return Err(Reason::TEXT_IDENTITY_IN_USE),
        TextFault::Displaced => effects.overflow(Reason::TEXT_STORE_FULL),
        TextFault::Lost(brake) => {
            effects.overflow(Reason::TEXT_LOST);
            if let Some(brake) = brake {
                effects.demand_brake(
                    brake,
                    Reason::TEXT_LOST,
                    Release::StandstillAndAcknowledgement,
                );
            }
        }
    }
    Ok(())
}
