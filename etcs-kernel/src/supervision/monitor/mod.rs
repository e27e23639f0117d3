//! Speed and distance monitoring: what is built when the inputs change, and each pass (3.13.10).

mod outlook;
mod queries;

pub(crate) use outlook::Outlook;

use super::decreases::Decreases;
use super::feedback;
use super::inputs::{
    Description, Ends, Reading, ReleaseSpeed, Restriction, RestrictionKind, Setting, motion,
};
use super::intervention::{Exceeded, Intervention, Verdict};
use super::mrsp::Mrsp;
use super::pre_indication::PreIndication;
use super::release::{Basis, Release};
use super::targets::{Mrdt, Shown, Targets};
use super::{DisplayedTarget, Monitoring, SpeedStatus};
use crate::Reason;
use crate::braking::{Ceiling, Curves, Model, Reduction};
use crate::place::Interval;
use crate::units::{Acceleration, Speed};
use crate::words::{Commands, End, TrainPosition};

/// The pre-indication locations that change only with a rebuild or a target passed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
struct PreIndications {
    of_authority: PreIndication,
    of_ends: PreIndication,
    of_all: PreIndication,
}

/// What one pass hands on to the next.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
struct State {
    monitoring: Monitoring,
    intervention: Intervention,
    reduction: Reduction,
    /// The train is above a target's speed and beyond its indication limit (A.3.10.4).
    must_brake: bool,
    mrdt: Option<Mrdt>,
    status: Option<SpeedStatus>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Monitor {
    curves: Curves,
    /// There is a braking model, so targets are supervised and not only the ceiling.
    has_curves: bool,
    mrsp: Mrsp,
    decreases: Decreases,
    ends: Ends,
    /// The ends without the temporary ones.
    authority: Ends,
    pre_indications: PreIndications,
    release: Option<Release>,
    /// The list of targets has been updated since the last pass.
    rebuilt: bool,
    state: State,
}

impl Monitor {
    /// Builds the MRSP and, with a `model`, the targets and their curves. Returns false if
    /// something had to be made more restrictive for lack of room.
    pub(crate) fn rebuild(
        &mut self,
        model: Option<&Model<'_>>,
        setting: &Setting,
        track: Description<'_>,
        train: &TrainPosition,
    ) -> bool {
        let Self { curves, mrsp, decreases, .. } = self;
        let mut exact = model.is_none_or(|model| {
            curves.rebuild(model, track.slopes, track.default_gradient, track.areas)
        });
        let for_braking_distance = track.braking_distances.map(|area| Restriction {
            from: area.from,
            to: area.to,
            speed: model.map_or(Speed::ZERO, |_| {
                let (distance, brake, gradient) = (area.distance, area.brake, area.gradient);
                let antenna = train.antenna_offset;
                curves.braking_distance_speed_with_antenna(distance, brake, gradient, antenna)
            }),
            length_delay: false,
            kind: RestrictionKind::Other,
        });
        exact &= mrsp.rebuild(
            setting.ceiling,
            &mut track.restrictions.chain(for_braking_distance),
            train,
        );

        let braking = model.map(|_| curves.braking(Reduction::None));
        exact &= decreases.rebuild(mrsp, braking.as_ref());
        self.has_curves = model.is_some();
        self.ends = if self.has_curves { setting.ends } else { Ends::default() };
        (self.authority, self.pre_indications) = (setting.authority, PreIndications::default());
        (self.release, self.rebuilt) = (None, true);
        exact
    }

    /// Ends the monitoring, and its commands with it.
    pub(crate) fn stop(&mut self) {
        (self.state, self.has_curves) = (State::default(), false);
    }

    /// Compares the train with the limits.
    pub(crate) fn update(&mut self, reading: &Reading<'_>) {
        let train = reading.train;
        let before = self.state.monitoring;
        let updated = self.follow_targets(train);
        if before == Monitoring::Target {
            let State { reduction, must_brake, .. } = self.state;
            self.state.reduction = feedback::reduce(reduction, reading.application, must_brake);
        }
        let ceiling = Ceiling::new(self.mrsp.at_train(train));
        let (monitoring, of_targets) = self.choose_monitoring(reading, &ceiling, updated);
        if monitoring != Monitoring::Target {
            self.state.reduction = Reduction::None;
        }

        let targets = self.targets(train);
        let release_speed = self.release.map(|release| release.speed);
        let (exceeded, mrdt) = match (monitoring, self.ends.stop.zip(release_speed)) {
            (Monitoring::Ceiling, _) => (Exceeded::of_ceiling(train.speed, &ceiling), None),
            (Monitoring::Release, Some((stop, speed))) => {
                let limit = Ceiling::without_margins(speed);
                (
                    Exceeded::of_ceiling(train.speed, &limit),
                    targets.display_stop(stop, Speed::MAX, &ceiling),
                )
            }
            _ => (
                of_targets.max(Exceeded::of_ceiling(train.speed, &ceiling)),
                targets.most_restrictive(&ceiling),
            ),
        };
        let same_target = self
            .state
            .mrdt
            .as_ref()
            .zip(mrdt.as_ref())
            .filter(|(old, new)| old.target == new.target);
        let verdict = Verdict {
            monitoring,
            exceeded,
            svl_endangered: monitoring != Monitoring::Ceiling && self.endangers_svl(&targets),
            standstill: train.at_standstill(),
            service_brake: match monitoring {
                Monitoring::Ceiling => reading.service_brake_at_ceiling,
                _ => reading.national.q_nvsbtsmperm,
            },
            early_emergency_release: reading.national.q_nvemrrls,
            indication_stays: same_target.is_some_and(|(_, new)| match new.target {
                Shown::Decrease(_, speed) => train.speed > speed,
                _ => true,
            }),
        };
        self.state.intervention.apply(before, &verdict);
        self.state.mrdt = match same_target {
            // 3.13.10.4.2.1, 3.13.10.4.7.1
            Some((old, new)) if self.state.reduction != Reduction::None => Some(Mrdt {
                permitted: new.permitted.min(old.permitted),
                distance: match new.target {
                    Shown::Stop(_) => new.distance,
                    _ => new.distance.min(old.distance),
                },
                ..*new
            }),
            _ => mrdt,
        };
        self.state.monitoring = monitoring;
        self.state.must_brake = of_targets >= Exceeded::Indication;
        self.state.status = Some(self.display(train, &ceiling));
    }

    /// Returns whether the list of supervised targets has been updated.
    fn follow_targets(&mut self, train: &TrainPosition) -> bool {
        let rebuilt = core::mem::take(&mut self.rebuilt);
        let updated = self.decreases.follow(train) | rebuilt;
        if updated && self.has_curves {
            let braking = self.curves.braking(Reduction::None);
            let PreIndications { of_authority, of_ends, of_all } = &mut self.pre_indications;
            // Not in the rebuild itself: they are most of its cost, and an event can have two.
            if rebuilt {
                *of_ends = PreIndication::of_ends(&self.ends, &self.mrsp, &braking, false);
                *of_authority = match self.authority {
                    same @ Ends { loa: None, .. } if same == self.ends => *of_ends,
                    other => PreIndication::of_ends(&other, &self.mrsp, &braking, true),
                };
            }
            *of_all = of_ends.with(&self.decreases, &self.mrsp, &braking);
        }
        // A.3.10.4: the feedback ends at the target.
        if let Some(Mrdt { target: Shown::Decrease(place, _), .. }) = self.state.mrdt
            && train.has_passed(End::MaxSafeFront, place)
        {
            (self.state.reduction, self.state.must_brake) = (Reduction::None, false);
        }
        updated
    }

    /// Table 16, and in target speed monitoring what the targets say.
    fn choose_monitoring(
        &mut self,
        reading: &Reading<'_>,
        ceiling: &Ceiling,
        updated: bool,
    ) -> (Monitoring, Exceeded) {
        const CEILING: (Monitoring, Exceeded) = (Monitoring::Ceiling, Exceeded::Nothing);
        let train = reading.train;
        let before = if updated { Monitoring::Ceiling } else { self.state.monitoring };
        let approaching =
            before != Monitoring::Ceiling || self.pre_indications.of_all.is_passed(train);
        // The pre-indication location assumes a steady speed within the MRSP. A train that is
        // faster, with weak brakes, can meet the limits of a target in rear of it.
        let in_doubt = || {
            self.targets(train)
                .braking
                .outruns_prediction(&motion(train, Interval::Lrbg), ceiling.permitted)
        };
        if !self.has_curves || !(approaching || in_doubt()) {
            return CEILING;
        }
        self.follow_release_speed(reading);
        if let Some((stop, release)) = self.ends.stop.as_ref().zip(self.release.as_ref())
            && (before == Monitoring::Release || release.has_started(stop, train))
        {
            return (Monitoring::Release, Exceeded::Nothing);
        }
        let exceeded = self.targets(train).exceeded(self.release.map(|release| release.speed));
        if approaching || exceeded >= Exceeded::Warning {
            (Monitoring::Target, exceeded)
        } else {
            CEILING
        }
    }

    fn follow_release_speed(&mut self, reading: &Reading<'_>) {
        let Some(stop) = self.ends.stop else { return };
        let basis = Basis::new(&stop, reading, self.state.reduction);
        if self.release.as_ref().is_none_or(|release| release.basis != basis) {
            let braking = self.curves.braking(self.state.reduction);
            self.release =
                Release::new(&stop, basis, reading.train, &braking, (&self.mrsp, &self.decreases));
        }
    }

    /// A calculated release speed assumes a steady speed (3.13.9.4.8.1), so it protects the SvL
    /// from a train that accelerates only if the EBI is supervised under it too.
    fn endangers_svl(&self, targets: &Targets<'_>) -> bool {
        let train = targets.train;
        self.ends.stop.as_ref().zip(self.release.as_ref()).is_some_and(|(stop, release)| {
            stop.release == ReleaseSpeed::Calculated
                && train.acceleration > Acceleration::ZERO
                && !train.at_standstill()
                && train.speed <= release.speed
                && targets.is_beyond_ebi(stop)
        })
    }

    fn targets<'a>(&'a self, train: &'a TrainPosition) -> Targets<'a> {
        let braking = self.curves.braking(self.state.reduction);
        Targets { braking, ends: &self.ends, decreases: &self.decreases, train }
    }

    /// 3.13.10.3.1, 3.13.10.3.2, 3.13.10.4.3 to 3.13.10.4.8, 3.13.10.5.1 to 3.13.10.5.3.
    fn display(&self, train: &TrainPosition, ceiling: &Ceiling) -> SpeedStatus {
        let State { monitoring, mrdt, intervention, .. } = &self.state;
        let at_stop = matches!(mrdt, Some(Mrdt { target: Shown::Stop(_), .. }));
        let release_speed = self.release.filter(|_| at_stop).map(|release| release.speed);
        let floi = mrdt
            .map_or(Speed::MAX, |mrdt| mrdt.intervention.max(release_speed.unwrap_or_default()));
        SpeedStatus {
            monitoring: *monitoring,
            status: intervention.status,
            ceiling_speed: ceiling.permitted,
            permitted_speed: mrdt.map_or(Speed::MAX, |mrdt| mrdt.permitted).min(ceiling.permitted),
            intervention_speed: release_speed
                .filter(|_| *monitoring == Monitoring::Release)
                .unwrap_or(floi.min(ceiling.sbi)),
            target: mrdt.map(|Mrdt { speed, distance, .. }| DisplayedTarget { speed, distance }),
            release_speed,
            in_pre_indication_area: *monitoring == Monitoring::Target
                && self.pre_indications.of_all.is_displayed(train),
        }
    }

    pub(crate) fn commands(&self) -> Commands {
        self.state.intervention.commands()
    }

    /// The emergency brake command, unless it only stands in for the service brake.
    pub(crate) fn emergency_intervention(&self) -> Option<Reason> {
        self.state.intervention.emergency
    }

    /// The display values, while monitoring is active.
    pub(crate) fn status(&self) -> Option<SpeedStatus> {
        self.state.status
    }
}
