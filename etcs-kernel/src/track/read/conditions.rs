//! The packets of 3.12, and those of adhesion and reversing.

use etcs_language::to_train::Packet;
use etcs_language::values::{MAdhesion, MTrackCond, QPlatform};

use super::{Basis, area, authority, replacement, report};
use crate::Reason;
use crate::effects::Effects;
use crate::track::area::Areas;
use crate::track::crossing::Unprotected;
use crate::track::suitability::voltage;
use crate::track::{Area, Track, Window};
use crate::units::Distance;
use crate::words::{Family, TrackCondition};

fn condition(m_trackcond: MTrackCond) -> TrackCondition {
    match m_trackcond {
        MTrackCond::NonStoppingArea => TrackCondition::NonStoppingArea,
        MTrackCond::TunnelStoppingArea => TrackCondition::TunnelStoppingArea,
        MTrackCond::SoundHorn => TrackCondition::SoundHorn,
        MTrackCond::LowerPantograph => TrackCondition::LowerPantograph,
        MTrackCond::RadioHole => TrackCondition::RadioHole,
        MTrackCond::AirTightness => TrackCondition::AirTightness,
        MTrackCond::NoRegenerativeBrake => TrackCondition::RegenerativeBrakeOff,
        MTrackCond::NoEddyCurrentServiceBrake => TrackCondition::EddyCurrentServiceOff,
        MTrackCond::NoMagneticShoeBrake => TrackCondition::MagneticShoeOff,
        MTrackCond::MainPowerSwitchOff => TrackCondition::MainSwitchOff,
        MTrackCond::NoEddyCurrentEmergencyBrake => TrackCondition::EddyCurrentEmergencyOff,
    }
}

impl Track {
    /// Returns whether the packet is one of these.
    #[inline(never)] // Its locals would stay on the stack through its caller's deepest calls.
    pub(super) fn store_conditions(
        &mut self,
        packet: &Packet<'_>,
        at: &Basis<'_>,
        effects: &mut Effects,
    ) -> bool {
        let Basis { reference, train, .. } = *at;
        let point = |distance: Distance| Area::new(reference.at(distance), Distance::ZERO);
        match packet {
            Packet::TrackCondition(given) => {
                let (from, areas) = &replacement(reference, &given.profile, |start, it| {
                    let kind = condition(it.m_trackcond.translated());
                    (Area::new(start, it.l_trackcond.into()), kind)
                });
                let stored =
                    self.conditions.replace(Family::General, Some(*from), areas, at, effects);
                report(effects, stored, Reason::CONDITION_STORE_FULL);
            }
            Packet::StationPlatforms(given) => {
                let (from, areas) = &replacement(reference, &given.profile, |start, it| {
                    let (left, right) =
                        (it.q_platform != QPlatform::Right, it.q_platform != QPlatform::Left);
                    let platform =
                        TrackCondition::Platform { m_platform: it.m_platform as u8, left, right };
                    (Area::new(start, it.l_trackcond.into()), platform)
                });
                let stored =
                    self.conditions.replace(Family::Platform, Some(*from), areas, at, effects);
                report(effects, stored, Reason::PLATFORM_STORE_FULL);
            }
            Packet::ChangeOfTractionSystem(change) => {
                let Some(line) = change.traction.translated() else { return false };
                let kind = TrackCondition::TractionSystem {
                    m_voltage: voltage(line),
                    nid_ctraction: line.nid_ctraction(),
                };
                self.conditions.change(point(change.d_traction.into()), kind, at, effects);
            }
            Packet::ChangeOfAllowedCurrent(change) => {
                let amperes = change.m_current.value().map(|current| current.amperes());
                let kind = TrackCondition::AllowedCurrent { amperes };
                self.conditions.change(point(change.d_current.into()), kind, at, effects);
            }
            Packet::RouteSuitability(given) => {
                let (from, changes) = &replacement(reference, &given.profile, |place, it| {
                    Some((place, it.suitability.translated()?))
                });
                if changes.is_empty() {
                    self.suitability.edit(|place| place.location() < from.location());
                }
                self.suitability.replace(changes.iter().flatten(), &self.fitness);
            }
            Packet::AdhesionFactor(given) => {
                let area = area(reference, given.d_adhesion, given.l_adhesion);
                self.slippery.cut(area.start);
                if given.m_adhesion == MAdhesion::Slippery {
                    report(effects, self.slippery.add(area, ()), Reason::ADHESION_STORE_FULL);
                }
            }
            Packet::LevelCrossing(crossing) => {
                let unprotected = crossing.not_protected.map(|passage| Unprotected {
                    area: area(reference, crossing.d_lx, crossing.l_lx),
                    speed: passage.v_lx.into(),
                    stop: passage.l_stoplx.map(Into::into),
                });
                let stored = self.crossings.receive(crossing.nid_lx, unprotected, train);
                report(effects, stored, Reason::CROSSING_STORE_FULL);
            }
            Packet::ModeProfile(profile) => {
                // Only one that comes without its authority finds anything to replace.
                let areas = authority::mode_profile(profile, reference);
                if let Some((first, _)) = areas.first() {
                    self.mode_profile.cut(first.start);
                }
                for &(area, request) in &areas {
                    if self.mode_profile.push(area, request).is_err() {
                        self.authority.iter_mut().for_each(|it| it.confine(area.start));
                        effects.overflow(Reason::MODE_PROFILE_STORE_FULL);
                        break;
                    }
                }
            }
            Packet::ReversingArea(given) => {
                let area = area(reference, given.d_startreverse, given.l_reversearea);
                (self.reversing_area, self.reversing_reference) =
                    (Window::new(area), Some(area.end));
            }
            Packet::ReversingSupervision(given) => {
                let distance = given.d_reverse.value().map(Into::into);
                self.reversing_supervision = Some((distance, given.v_reverse.into()));
            }
            _ => return false,
        }
        true
    }
}
