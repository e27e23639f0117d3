//! The stores to the MRSP, the targets and the curves, whenever one of them changes.

use crate::brake::Brake;
use crate::braking::{self, Condition, Model, Slope};
use crate::collections::then;
use crate::mode::Function;
use crate::position::TrainPosition;
use crate::reason::reasons;
use crate::supervision::{
    BrakingDistanceArea, BuiltFrom, Description, Ends, ReleaseSpeed, Restriction, RestrictionKind,
    Setting, Stop,
};
use crate::track::{self, AuthorityEnd, TemporaryEnd, Track, TrackCondition};
use crate::units::{Location, Speed};
use crate::{Kernel, Reason};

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

impl Kernel {
    pub(super) fn temporary_ends(
        &self,
        train: &TrainPosition,
    ) -> impl Iterator<Item = TemporaryEnd> {
        let supervised = self.runs(Function::MonitorAuthority);
        self.track.temporary_ends(self.mode(), train).take_while(move |_| supervised)
    }

    /// The ends as the authority gives them, if the mode supervises it.
    pub(super) fn authority_ends(&self) -> Ends {
        let end = self.track.authority_end().filter(|_| self.runs(Function::MonitorAuthority));
        end.map_or_else(Ends::default, ends_of)
    }

    /// Rebuilds the monitoring if anything that it is built from has changed (3.13.7.3, 3.13.8.2.2).
    pub(super) fn refresh_monitoring(&mut self, train: &TrainPosition) -> BuiltFrom {
        let authority = self.authority_ends();
        let ends = with_temporary(authority, self.temporary_ends(train), train);
        let ends = Ends { sr_end: self.sr_end(), ..ends };
        let train_speed = self.braking_train().filter(|_| self.runs(Function::TrainRestriction));
        let train_speed = train_speed.map_or(Speed::MAX, |train| train.max_speed);
        let ceiling = self.mode_speed().map_or(train_speed, |speed| speed.min(train_speed));
        let mut stm = self.stm_restrictions();
        let basis = BuiltFrom {
            revision: self.track.revision(),
            mode: self.mode(),
            brakes: self.brake_status(),
            stm: [stm.next(), stm.next()],
            setting: Setting { ceiling, authority, ends },
        };
        drop(stm);
        if self.supervision.basis.as_ref() != Some(&basis) {
            self.supervision.basis = Some(basis);
            self.rebuild_monitoring(&basis, train);
        }
        basis
    }

    #[inline(never)]
    fn rebuild_monitoring(&mut self, basis: &BuiltFrom, train: &TrainPosition) {
        let (track, mode, targets) = (&self.track, self.mode(), self.monitors_targets());
        let data = self.vehicle.train_data().filter(|_| targets);
        let (equipment, national) = (&self.config.train.braking, &track.national().braking);
        let model =
            data.and_then(|data| Model::new(&data.train, equipment, national, basis.brakes).ok());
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
            restrictions: &mut then(trackside, stm),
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
        if !self.supervision.monitor.rebuild(model.as_ref(), &setting, description, train) {
            self.out.overflow(Reason::SUPERVISION_FULL);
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
    then(then(slippery, track.slippery_by_driver().then_some(everywhere)), inhibitions)
}

pub(super) fn ends_of(end: AuthorityEnd) -> Ends {
    let release = match end.release {
        None => ReleaseSpeed::None,
        Some(track::ReleaseSpeed::Fixed(speed)) => ReleaseSpeed::Given(speed),
        Some(track::ReleaseSpeed::Calculated) => ReleaseSpeed::Calculated,
    };
    match end.svl {
        Some(svl) => Ends { stop: Some(Stop { eoa: end.eoa, svl, release }), ..Ends::default() },
        None => Ends { loa: Some((end.eoa, end.target_speed)), ..Ends::default() },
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
