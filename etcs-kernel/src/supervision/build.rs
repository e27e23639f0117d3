//! The stores to the MRSP, the targets and the curves, whenever one of them changes.

use super::inputs::{
    BrakingDistanceArea, Description, Ends, ReleaseSpeed, Restriction, RestrictionKind, Setting,
    Stop,
};
use super::{BuiltFrom, Supervision, Surroundings};
use crate::Reason;
use crate::braking::{self, Condition, Model, Slope};
use crate::context::Context;
use crate::effects::Effects;
use crate::reason::reasons;
use crate::track::{self, AuthorityEnd, TemporaryEnd, Track};
use crate::train::Vehicle;
use crate::units::{Location, Speed};
use crate::words::{Brake, Function, TrackCondition, TrainPosition};

reasons! {
    SUPERVISION_FULL = "3.13.7.2", "the speed and gradient profiles are too detailed: some restrictions are lengthened";
}

/// Each category of restriction, the function of 4.5.2 that uses it, and what it is to the MRSP.
const RESTRICTIONS: [(track::RestrictionKind, Function, RestrictionKind); 5] = {
    use track::RestrictionKind::{AxleLoad, Crossing, Signalling, Static, Temporary};
    [
        (Static, Function::StaticSpeedProfile, RestrictionKind::StaticProfile),
        (AxleLoad, Function::AxleLoadProfile, RestrictionKind::Other),
        (Temporary, Function::TemporaryRestriction, RestrictionKind::Temporary),
        (Signalling, Function::SignallingRestriction, RestrictionKind::Other),
        (Crossing, Function::LevelCrossingSpeed, RestrictionKind::Other),
    ]
};

/// The temporary ends, if the mode supervises an authority.
pub(super) fn temporary_ends<'a>(
    track: &'a Track,
    now: &Context,
) -> impl Iterator<Item = TemporaryEnd> + use<'a> {
    let supervised = now.runs(Function::MonitorAuthority);
    track.temporary_ends(now.mode, &now.train).take_while(move |_| supervised)
}

/// The ends as the authority gives them, if the mode supervises it.
pub(super) fn authority_ends(track: &Track, now: &Context) -> Ends {
    let end = track.authority_end().filter(|_| now.runs(Function::MonitorAuthority));
    end.map_or_else(Ends::default, |end| ends_of(end, now))
}

pub(super) fn monitors_targets(now: &Context) -> bool {
    [Function::MonitorAuthority, Function::MonitorMrsp, Function::MonitorSrDistance]
        .into_iter()
        .any(|function| now.runs(function))
}

impl Supervision {
    /// Rebuilds the monitoring if anything that it is built from has changed (3.13.7.3, 3.13.8.2.2).
    pub(super) fn refresh(
        &mut self,
        track: &Track,
        vehicle: &Vehicle,
        given: &Surroundings,
        now: &Context,
        effects: &mut Effects,
    ) {
        let (authority, data) = (authority_ends(track, now), vehicle.braking_train());
        let ends = with_temporary(authority, temporary_ends(track, now), &now.train);
        let ends = Ends { sr_end: given.sr_end, ..ends };
        let restricted = data.filter(|_| now.runs(Function::TrainRestriction));
        let train_speed = restricted.map_or(Speed::MAX, |train| train.max_speed);
        let ceiling = given.mode_speed.map_or(train_speed, |speed| speed.min(train_speed));
        let basis = BuiltFrom {
            revision: track.revision(),
            mode: now.mode,
            brakes: vehicle.brake_status(),
            stm: given.stm,
            setting: Setting { ceiling, authority, ends },
        };
        if self.basis.as_ref() != Some(&basis) {
            self.basis = Some(basis);
            self.rebuild(&basis, track, data, now, effects);
        }
    }

    fn rebuild(
        &mut self,
        basis: &BuiltFrom,
        track: &Track,
        data: Option<&braking::Train>,
        now: &Context,
        effects: &mut Effects,
    ) {
        let (mode, targets) = (now.mode, monitors_targets(now));
        let (equipment, national) = (&now.config.train.braking, &track.national().braking);
        let data = data.filter(|_| targets);
        let model = data.and_then(|data| Model::new(data, equipment, national, basis.brakes).ok());
        let model = model.map(|model| model.for_baseline(now.config.baseline));
        let mut setting = basis.setting;
        if targets && model.is_none() {
            // A train that has no curves cannot be let towards a target.
            setting.ceiling = Speed::ZERO;
        }

        let used = RESTRICTIONS.iter().filter(|(_, function, _)| mode.runs(*function));
        let trackside = used.flat_map(|&(category, _, kind)| {
            track.restrictions(category).map(
                move |track::Restriction { area, speed, length_delay }| Restriction {
                    from: area.start,
                    to: area.end.location(),
                    speed,
                    length_delay,
                    kind,
                },
            )
        });
        let stm = basis.stm.iter().flatten().map(|&(from, to, speed)| Restriction {
            from,
            to: to.map_or(Location::MAX, |to| to.location()),
            speed,
            length_delay: false,
            kind: RestrictionKind::Other,
        });
        let braking_distances =
            track.braking_distances().filter(|_| mode.runs(Function::BrakingDistanceSpeed));
        let description = Description {
            restrictions: &mut trackside.chain(stm),
            braking_distances: &mut braking_distances.map(|(area, order)| BrakingDistanceArea {
                from: area.start,
                to: area.end.location(),
                distance: order.distance,
                brake: if order.service_brake { Brake::Service } else { Brake::Emergency },
                gradient: order.gradient,
            }),
            slopes: &mut track.gradients().map(|(area, gradient)| Slope {
                from: area.start.location(),
                to: area.end.location(),
                gradient,
            }),
            default_gradient: track.default_gradient(),
            areas: &mut weakened_brakes(track),
        };
        if !self.monitor.rebuild(model.as_ref(), &setting, description, &now.train) {
            effects.overflow(Reason::SUPERVISION_FULL);
        }
    }
}

/// 3.13.5.
fn weakened_brakes(track: &Track) -> impl Iterator<Item = braking::Area> {
    let over = |area: track::Area, condition| braking::Area {
        from: area.start.location(),
        to: area.end.location(),
        condition,
    };
    let inhibitions = track.conditions_in_use().filter_map(move |(area, condition)| {
        let condition = match condition {
            TrackCondition::LowerPantograph | TrackCondition::MainSwitchOff => Condition::Powerless,
            TrackCondition::RegenerativeBrakeOff => Condition::NoRegenerativeBrake,
            TrackCondition::EddyCurrentServiceOff => Condition::NoEddyCurrentServiceBrake,
            TrackCondition::EddyCurrentEmergencyOff => Condition::NoEddyCurrentEmergencyBrake,
            TrackCondition::MagneticShoeOff => Condition::NoMagneticShoeBrake,
            _ => return None,
        };
        Some(over(area, condition))
    });
    let condition = Condition::ReducedAdhesion;
    let everywhere = braking::Area { from: Location::MIN, to: Location::MAX, condition };
    let slippery = track.slippery_areas().map(move |area| over(area, condition));
    slippery.chain(track.slippery_by_driver().then_some(everywhere)).chain(inhibitions)
}

pub(super) fn ends_of(end: AuthorityEnd, now: &Context) -> Ends {
    let release = match end.release {
        None => ReleaseSpeed::None,
        Some(track::ReleaseSpeed::Fixed(speed)) => ReleaseSpeed::Given(speed),
        Some(track::ReleaseSpeed::Calculated) => ReleaseSpeed::Calculated,
    };
    match end.svl {
        Some(svl) => Ends { stop: Some(Stop { eoa: end.eoa, svl, release }), ..Ends::default() },
        None => Ends {
            loa: Some((end.eoa, end.target_speed)),
            svl_at_loa: now.rules.track.derives_svl_beyond_loa.then_some(end.margin),
            ..Ends::default()
        },
    }
}

pub(super) fn with_temporary(
    mut ends: Ends,
    temporary: impl Iterator<Item = TemporaryEnd>,
    train: &TrainPosition,
) -> Ends {
    for end in temporary {
        ends.add_temporary(end.place, end.is_svl, train);
    }
    ends
}
