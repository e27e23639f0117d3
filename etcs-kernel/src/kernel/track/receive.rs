//! Hands each accepted packet and message to its store.

use etcs_language::to_train::{Body, Packet};
use etcs_language::values::{self, QDir};

use crate::Reason;
use crate::acceptance::{Accepted, Source, applies};
use crate::brake::Release;
use crate::kernel::Kernel;
use crate::mode::Condition;
use crate::place::Place;
use crate::radio::{Outgoing, StopOutcome};
use crate::reason::reasons;
use crate::track::{self, Area, Context, Fitness, TextFault, Window};
use crate::units::Speed;

reasons! {
    TRIP_ORDER = "3.11.6.4", "the train has passed a signal at danger";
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

impl Kernel {
    #[inline(never)]
    pub(in crate::kernel) fn use_for_track(&mut self, accepted: &Accepted<'_>) {
        let (train, fitness) =
            (self.train(), Fitness::of(self.train_data(), self.traction_systems()));
        let at = Context {
            reference: &accepted.reference,
            train: &train,
            fitness: &fitness,
            operates_version_1: self.operates_version_1(),
        };
        for packets in &mut accepted.all_packets(&USED_FIRST) {
            while let Some(packet) = &packets.next() {
                if let Err(reason) = self.use_track_packet(packet, accepted, &at) {
                    self.reject_packet(packet, reason);
                }
            }
        }
        if let Some(message) = accepted.message() {
            self.use_track_message(&message.body(), accepted);
        }
    }

    #[inline(never)]
    fn use_track_packet(
        &mut self,
        packet: &Packet<'_>,
        accepted: &Accepted<'_>,
        at: &Context<'_>,
    ) -> Result<(), Reason> {
        // Exception 8 of 4.8.3.
        let inhibited = self.track.tsr_inhibition.is_some()
            && self.under_rbc()
            && matches!(accepted.source, Source::Group(_));
        match packet {
            Packet::RepositioningInformation(it) => {
                return self.reposition(at.reference.at(it.l_section.into()));
            }
            Packet::ModeProfile(_) if !self.track.has_authority() => {
                return Err(Reason::MODE_PROFILE_WITHOUT_AUTHORITY);
            }
            Packet::InhibitionOfRevocableTsrs(_) => {
                self.track.tsr_inhibition = accepted.source.rbc()
            }
            Packet::TemporarySpeedRestriction(tsr)
                if inhibited && tsr.nid_tsr.value().is_some() =>
            {
                return Err(Reason::REVOCABLE_TSR_INHIBITED);
            }
            _ => match track::text(packet, at.reference).map(|text| self.track.texts.receive(text))
            {
                None => self.track.store(packet, at, &mut self.out),
                Some(stored) => return stored.or_else(|fault| self.react_to_text_fault(fault)),
            },
        }
        Ok(())
    }

    fn react_to_text_fault(&mut self, fault: TextFault) -> Result<(), Reason> {
        match fault {
            TextFault::IdentityInUse => return Err(Reason::TEXT_IDENTITY_IN_USE),
            TextFault::Displaced => self.out.overflow(Reason::TEXT_STORE_FULL),
            TextFault::Lost(brake) => {
                self.out.overflow(Reason::TEXT_LOST);
                if let Some(brake) = brake {
                    self.demand_brake(
                        brake,
                        Reason::TEXT_LOST,
                        Release::StandstillAndAcknowledgement,
                    );
                }
            }
        }
        Ok(())
    }

    fn use_track_message(&mut self, body: &Body<'_>, accepted: &Accepted<'_>) {
        let (nid_em, outcome) = match *body {
            Body::ConditionalEmergencyStop(it) => {
                let stop = shifted(accepted, it.q_dir, it.d_ref, it.d_emergencystop);
                let outcome = stop.map(|stop| self.stop_conditionally(it.nid_em, stop, accepted));
                (it.nid_em, outcome.unwrap_or(StopOutcome::ConditionalRejected))
            }
            Body::UnconditionalEmergencyStop(nid_em) => (nid_em, self.stop_unconditionally(nid_em)),
            Body::RevocationOfEmergencyStop(nid_em) => return self.track.stops.revoke(nid_em),
            Body::TrackAheadFreeRequest(it) => {
                if let Some(start) = shifted(accepted, it.q_dir, it.d_ref, it.d_tafdisplay) {
                    self.track.track_ahead_free =
                        Window::new(Area::new(start, it.l_tafdisplay.into()));
                }
                return;
            }
            _ => return,
        };
        if let Some(rbc) = accepted.source.rbc() {
            self.tell(rbc, Outgoing::EmergencyStop { nid_em, outcome });
        }
    }

    /// V_MAIN, whose zero is a trip order except in infill information (3.11.6.4, 3.11.6.5).
    pub(super) fn take_signalling_speed(&mut self, v_main: Speed, infill: Option<Place>) {
        if v_main > Speed::ZERO {
            self.track.restrict_by_signal(v_main, infill, &self.train(), &mut self.out);
        } else if infill.is_none() {
            self.track.trip_ordered = true;
            self.raise(Condition::TripOrder, Reason::TRIP_ORDER);
        }
    }
}
