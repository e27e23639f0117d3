//! The packets of 3.11: static speed restrictions and gradients.

use etcs_language::to_train::Packet;
use etcs_language::values::{self, OrEnd, QFront, QGdir, QPbdsr};

use super::{Basis, area, located, replacement, report};
use crate::Reason;
use crate::braking::Gradient;
use crate::effects::Effects;
use crate::message::Reference;
use crate::place::{Interval, Place};
use crate::track::area::Areas;
use crate::track::category::{AxleLoadSpeeds, StaticSpeeds};
use crate::track::continuous::extent;
use crate::track::restriction::Limit;
use crate::track::upkeep::KEPT_IN_REAR;
use crate::track::{Area, BrakingDistance, Track};
use crate::units::{Location, Speed};
use crate::words::{End, TrainPosition};

fn limit(speed: Speed, q_front: QFront) -> Limit {
    Limit::new(speed, q_front == QFront::TrainLengthDelay)
}

fn gradient(q_gdir: QGdir, steepness: values::Gradient) -> Gradient {
    let permille = i16::from(steepness.per_mille());
    Gradient::from_permille(if q_gdir == QGdir::Uphill { permille } else { -permille })
}

/// What a packet covers of the static speed profile and of the gradient profile.
pub(super) fn described(packet: &Packet<'_>, reference: &Reference) -> [Option<Area>; 2] {
    match packet {
        Packet::StaticSpeedProfile(profile) => {
            let changes =
                located(reference, &profile.speeds, |at, it| (at, it.v_static != OrEnd::End));
            [extent(&changes), None]
        }
        Packet::GradientProfile(profile) => {
            let changes =
                located(reference, &profile.gradients, |at, it| (at, it.g_a != OrEnd::End));
            [None, extent(&changes)]
        }
        _ => [None; 2],
    }
}

impl Track {
    /// Returns whether the packet is one of these.
    #[inline(never)] // Its locals would stay on the stack through its caller's deepest calls.
    pub(super) fn store_speeds(
        &mut self,
        packet: &Packet<'_>,
        at: &Basis<'_>,
        effects: &mut Effects,
    ) -> bool {
        let reference = at.reference;
        match packet {
            Packet::StaticSpeedProfile(profile) => {
                let changes = located(reference, &profile.speeds, |place, it| {
                    (place, StaticSpeeds::read(it))
                });
                let stored = self.static_speed.replace(&changes, self.authorised_to());
                report(effects, stored, Reason::STATIC_SPEED_STORE_FULL);
                self.coverage_in_doubt = true;
            }
            Packet::GradientProfile(profile) => {
                let changes = located(reference, &profile.gradients, |place, it| {
                    (place, it.g_a.value().map(|g_a| gradient(it.q_gdir, g_a)))
                });
                let stored = self.gradients.replace(&changes, self.authorised_to());
                report(effects, stored, Reason::GRADIENT_STORE_FULL);
                self.coverage_in_doubt = true;
            }
            Packet::AxleLoadSpeedProfile(given) => {
                let (from, areas) = &replacement(reference, &given.profile, |start, element| {
                    Some((
                        Area::new(start, element.l_axleload.into()),
                        AxleLoadSpeeds::read(element)?,
                    ))
                });
                self.axle_load.cut(*from);
                let mut stored = Ok(());
                for &(area, speeds) in areas.iter().flatten() {
                    stored = stored.and(self.axle_load.add(area, speeds));
                }
                report(effects, stored, Reason::AXLE_LOAD_STORE_FULL);
            }
            Packet::PermittedBrakingDistance(given) => {
                let (from, areas) = &replacement(reference, &given.profile, |start, element| {
                    let value = BrakingDistance {
                        distance: element.d_pbd.into(),
                        gradient: gradient(element.q_gdir, element.g_pbdsr),
                        service_brake: element.q_pbdsr == QPbdsr::ServiceBrake,
                    };
                    (Area::new(start, element.l_pbdsr.into()), value)
                });
                self.braking_distances.cut(*from);
                let mut stored = Ok(());
                for &(area, value) in areas {
                    stored = stored.and(self.braking_distances.add(area, value));
                }
                report(effects, stored, Reason::BRAKING_DISTANCE_STORE_FULL);
            }
            Packet::TemporarySpeedRestriction(tsr) => {
                let area = area(reference, tsr.d_tsr, tsr.l_tsr);
                let new =
                    Limit { identity: tsr.nid_tsr.value(), ..limit(tsr.v_tsr.into(), tsr.q_front) };
                self.revoke_tsr(new.identity);
                match new.identity {
                    Some(identity) => self.tsr_identities.set(identity.into(), true),
                    // A non revocable one that is repeated adds nothing, and must not fill the store.
                    None => self.temporary.retain(|stored, limit| (stored, *limit) != (area, new)),
                }
                report(effects, self.temporary.add(area, new), Reason::TSR_STORE_FULL);
            }
            Packet::TsrRevocation(revocation) => self.revoke_tsr(revocation.nid_tsr.value()),
            Packet::DefaultGradientForTsr(given) => {
                self.default_gradient = Some(gradient(given.q_gdir, given.g_tsr));
            }
            // 3.11.6.3.1.
            Packet::Level23MovementAuthority(_) => self.signalling.cut(Location::MIN.into()),
            _ => return false,
        }
        true
    }

    /// 3.11.5.5 and 3.11.5.9.
    fn revoke_tsr(&mut self, nid_tsr: Option<u8>) {
        if let Some(identity) = nid_tsr.map(usize::from)
            && self.tsr_identities.contains(identity)
        {
            self.tsr_identities.set(identity, false);
            self.temporary.retain(|_, stored| stored.identity != nid_tsr);
        }
    }

    /// V_MAIN applies at once, or from the reference of infill information on (3.11.6.2).
    pub(in crate::track) fn restrict_by_signal(
        &mut self,
        v_main: Speed,
        infill: Option<Place>,
        train: &TrainPosition,
        effects: &mut Effects,
    ) {
        let rear = Place::from(train.locate(End::MinSafeRear, Interval::Lrbg) - KEPT_IN_REAR);
        self.signalling.cut(infill.unwrap_or(Location::MIN.into()));
        let stored =
            self.signalling.add(Area::from(infill.unwrap_or(rear)), Limit::new(v_main, false));
        report(effects, stored, Reason::SIGNALLING_SPEED_STORE_FULL);
        self.revise();
    }
}
