//! Speed and distance monitoring: what is built when the inputs change, and each pass (3.13.10).

mod display;
mod outlook;
mod queries;
mod transitions;

pub(crate) use outlook::Outlook;

use super::clearance::Clearance;
use super::decreases::Decreases;
use super::feedback::{self, Locks};
use super::inputs::{
    Description, Ends, Reading, ReleaseSpeed, Restriction, RestrictionKind, Setting,
};
use super::intervention::{Exceeded, Intervention, Verdict};
use super::mrsp::Mrsp;
use super::pre_indication::PreIndication;
use super::release::Release;
use super::relevant::Relevant;
use super::targets::{Mrdt, Shown, Targets};
use super::{Monitoring, SpeedStatus};
use crate::Reason;
use crate::braking::{Ceiling, Curves, Model, Reduction};
use crate::collections::default_in_place;
use crate::place::Relocation;
use crate::units::{Acceleration, Speed};
use crate::words::{Commands, End, TrainPosition};

/// The pre-indication locations that change only with a rebuild or a target passed. A baseline that
/// has none needs only the first, which ends at the perturbation location.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
struct PreIndications {
    of_authority: PreIndication,
    of_ends: PreIndication,
    of_all: PreIndication,
}

/// What one pass hands on to the next.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
struct State {
    monitoring: Monitoring,
    intervention: Intervention,
    reduction: Reduction,
    /// The train is above a target's speed and beyond its indication limit (A.3.10.4).
    must_brake: bool,
    mrdt: Option<Mrdt>,
    relevant: Relevant,
    target_changes: u8,
    locks: Locks,
    status: Option<SpeedStatus>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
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
    clearance: Option<Clearance>,
    /// The list of targets has been updated since the last pass.
    rebuilt: bool,
    state: State,
}

default_in_place! {
    Monitor: curves, has_curves, mrsp, decreases, ends, authority, pre_indications, release,
    clearance, rebuilt, state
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

    /// The displayed target stays the same target when its place moves (3.13.10.4.5).
    pub(crate) fn relocate(&mut self, relocation: Relocation) {
        self.state.relevant.relocate(relocation);
    }

    /// Compares the train with the limits.
    pub(crate) fn update(&mut self, reading: &Reading<'_>) {
        let (train, rules) = (reading.train, &reading.rules.supervision);
        let State { monitoring: before, reduction, .. } = self.state;
        let updated = self.follow_targets(reading);
        self.follow_feedback(reading);
        let ceiling = Ceiling::new(self.mrsp.at_train(train));
        let mut choice = self.choose_monitoring(reading, &ceiling, updated);
        if self.end_feedback(choice.monitoring, reading) {
            // The limits have moved back, perhaps to behind the train.
            choice = self.choose_monitoring(reading, &ceiling, updated);
        }
        let monitoring = choice.monitoring;

        let exceeded = match (monitoring, self.release) {
            (Monitoring::Release, Some(release)) => {
                Exceeded::of_ceiling(train.speed, &Ceiling::without_margins(release.speed))
            }
            _ => choice.exceeded.max(Exceeded::of_ceiling(train.speed, &ceiling)),
        };
        let mrdt = self.choose_target(&choice, reading, &ceiling);
        let same_target = self.state.mrdt.zip(mrdt).filter(|(old, new)| old.target == new.target);
        // Without a pre-indication, a train under the release speed nears the SvL at the ceiling.
        let near_svl =
            monitoring != Monitoring::Ceiling || !reading.rules.braking.has_pre_indication;
        let verdict = Verdict {
            monitoring,
            exceeded,
            svl_endangered: near_svl && self.endangers_svl(&self.targets(train)),
            standstill: train.at_standstill(),
            service_brake: match monitoring {
                Monitoring::Ceiling => reading.service_brake_at_ceiling,
                _ => reading.national.q_nvsbtsmperm,
            },
            early_emergency_release: reading.national.q_nvemrrls,
            normal_status: rules.normal_status_towards_target,
            indication_stays: same_target.is_some_and(|(_, new)| match new.target {
                Shown::Decrease(_, speed) => train.speed > speed,
                _ => true,
            }),
        };
        self.state.intervention.apply(before, &verdict);
        self.show_target(mrdt, feedback::is_shorter(self.state.reduction, reduction), reading);
        self.state.monitoring = monitoring;
        self.state.must_brake = choice.exceeded >= Exceeded::Indication;
        self.state.status = Some(self.display(monitoring, reading, &ceiling));
    }

    /// Returns whether the list of supervised targets has been updated.
    fn follow_targets(&mut self, reading: &Reading<'_>) -> bool {
        let rebuilt = core::mem::take(&mut self.rebuilt);
        let updated = self.decreases.follow(reading.train) | rebuilt;
        if !(updated && self.has_curves) {
            return updated;
        }
        self.clearance = None;
        let (braking, mrsp) = (self.curves.braking(Reduction::None), &self.mrsp);
        let PreIndications { of_authority, of_ends, of_all } = &mut self.pre_indications;
        let pre_indicates = reading.rules.braking.has_pre_indication;
        // Not in the rebuild itself: they are most of its cost, and an event can have two.
        if rebuilt {
            if pre_indicates {
                *of_ends = PreIndication::of_ends(&self.ends, mrsp, &braking, false);
            }
            *of_authority = match self.authority {
                same @ Ends { loa: None, .. } if pre_indicates && same == self.ends => *of_ends,
                other => PreIndication::of_ends(&other, mrsp, &braking, true),
            };
        }
        if pre_indicates {
            *of_all = of_ends.with(&self.decreases, mrsp, &braking);
        }
        true
    }

    /// One pass of A.3.10.4, in the monitoring that the last pass has left.
    fn follow_feedback(&mut self, reading: &Reading<'_>) {
        let (state, lasts) =
            (&mut self.state, reading.rules.supervision.feedback_lasts_until_ceiling);
        if let Some(Mrdt { target: Shown::Decrease(place, _), .. }) = state.mrdt
            && !lasts
            && reading.train.has_passed(End::MaxSafeFront, place)
        {
            (state.reduction, state.must_brake) = (Reduction::None, false);
        }
        if state.monitoring == Monitoring::Target
            || (lasts && state.monitoring == Monitoring::Release)
        {
            let may_start = lasts || state.must_brake;
            state.reduction = feedback::reduce(state.reduction, reading.application, may_start);
        }
    }

    /// Restores T_bs1 and T_bs2 where the change to `monitoring` asks for it (A.3.10.4). Returns
    /// whether they were reduced.
    fn end_feedback(&mut self, monitoring: Monitoring, reading: &Reading<'_>) -> bool {
        let ends = match monitoring {
            Monitoring::Ceiling => true,
            Monitoring::Target => self.state.monitoring != Monitoring::Target,
            Monitoring::Release => !reading.rules.supervision.feedback_lasts_until_ceiling,
        };
        if !ends || self.state.reduction == Reduction::None {
            return false;
        }
        (self.state.reduction, self.state.locks) = Default::default();
        true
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
        let release = self.release.as_ref();
        Targets { braking, ends: &self.ends, decreases: &self.decreases, release, train }
    }

    pub(crate) fn commands(&self) -> Commands {
        self.state.intervention.commands()
    }

    /// The emergency brake command, unless it only stands in for the service brake.
    pub(crate) fn emergency_intervention(&self) -> Option<Reason> {
        self.state.intervention.emergency
    }
}
