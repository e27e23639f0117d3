//! The transitions between the types of monitoring (3.13.10.6.1, Table 16).

use super::Monitor;
use crate::braking::Ceiling;
use crate::place::Interval;
use crate::supervision::Monitoring;
use crate::supervision::clearance::Clearance;
use crate::supervision::inputs::{Reading, motion};
use crate::supervision::intervention::Exceeded;
use crate::supervision::release::{Basis, Release};
use crate::units::Distance;
use crate::words::TrainPosition;

/// The type of monitoring for one pass, and what the targets say in it.
#[derive(Clone, Copy, Default)]
pub(super) struct Choice {
    pub(super) monitoring: Monitoring,
    /// In target speed monitoring, the most urgent limit of a target that is exceeded.
    pub(super) exceeded: Exceeded,
    /// Condition 1 of Table 16 of v3.6.0: the train has passed an indication limit.
    pub(super) indicated: bool,
}

impl Choice {
    fn of(monitoring: Monitoring) -> Self {
        Self { monitoring, ..Self::default() }
    }
}

impl Monitor {
    /// `updated` says that the list of supervised targets has been updated.
    pub(super) fn choose_monitoring(
        &mut self,
        reading: &Reading<'_>,
        ceiling: &Ceiling,
        updated: bool,
    ) -> Choice {
        if !self.has_curves {
            Choice::of(Monitoring::Ceiling)
        } else if reading.rules.braking.has_pre_indication {
            self.choose_by_pre_indication(reading, ceiling, updated)
        } else {
            self.choose_by_indication(reading, updated)
        }
    }

    /// Table 16 of v3.3.0.
    fn choose_by_pre_indication(
        &mut self,
        reading: &Reading<'_>,
        ceiling: &Ceiling,
        updated: bool,
    ) -> Choice {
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
        if !(approaching || in_doubt()) {
            return Choice::of(Monitoring::Ceiling);
        }
        self.follow_release_speed(reading);
        if self.release.is_some()
            && (before == Monitoring::Release || self.release_has_started(train))
        {
            return Choice::of(Monitoring::Release);
        }
        let exceeded = self.targets(train).exceeded(reading.rules.braking.limits_follow_floi);
        if approaching || exceeded >= Exceeded::Warning {
            Choice { exceeded, ..Choice::of(Monitoring::Target) }
        } else {
            Choice::of(Monitoring::Ceiling)
        }
    }

    /// Table 16 of v3.6.0.
    fn choose_by_indication(&mut self, reading: &Reading<'_>, updated: bool) -> Choice {
        let (train, before, status) = (reading.train, self.state.monitoring, self.state.status);
        self.follow_release_speed(reading);
        // [2], [5]
        if self.release_has_started(train) {
            return Choice::of(Monitoring::Release);
        }
        if before == Monitoring::Ceiling && self.is_clear_of_indication(train) {
            return Choice::of(Monitoring::Ceiling);
        }
        let targets = self.targets(train);
        let indicated = targets.first_indication().is_some_and(|(to, _)| to < Distance::ZERO);
        let mrdt_stays = self.state.relevant.among(&targets).is_some();
        // The release speed stands for the MRSP only where it was worked out for (3.13.9.4.9).
        let same_release = status.and_then(|it| it.release_speed) == targets.release_speed();
        let monitoring = match before {
            Monitoring::Release if !updated => Monitoring::Release,
            // [1], [4]
            _ if indicated => Monitoring::Target,
            // [3]
            _ if !mrdt_stays => Monitoring::Ceiling,
            Monitoring::Release if !same_release => Monitoring::Target,
            unchanged => unchanged,
        };
        // Every other limit lies beyond the indication limit.
        let exceeded = if indicated && monitoring == Monitoring::Target {
            targets.exceeded(reading.rules.braking.limits_follow_floi)
        } else {
            Exceeded::Nothing
        };
        Choice { monitoring, exceeded, indicated }
    }

    /// Whether the train is in rear of every indication limit, as far as that is known cheaply.
    fn is_clear_of_indication(&mut self, train: &TrainPosition) -> bool {
        if !self.clearance.is_some_and(|clearance| clearance.suits(train)) {
            self.clearance = Clearance::new(&self.targets(train));
        }
        self.clearance.is_some_and(|clearance| clearance.contains(train))
    }

    fn follow_release_speed(&mut self, reading: &Reading<'_>) {
        let Some(stop) = self.ends.stop else { return };
        let basis = Basis::new(&stop, reading, self.state.reduction);
        if self.release.as_ref().is_none_or(|release| release.basis != basis) {
            let braking = self.curves.braking(self.state.reduction);
            self.release =
                Release::new(&stop, basis, reading, &braking, (&self.mrsp, &self.decreases));
        }
    }

    /// Condition 2.
    fn release_has_started(&self, train: &TrainPosition) -> bool {
        self.release.is_some_and(|release| release.distance_to_start(train) < Distance::ZERO)
    }
}
