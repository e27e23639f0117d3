//! The values of the speed display (3.13.10.3.1, 3.13.10.3.2, 3.13.10.3.8 to 3.13.10.3.10,
//! 3.13.10.4.2 to 3.13.10.4.8.1, 3.13.10.5.1 to 3.13.10.5.3).

use super::Monitor;
use super::queries::time_to_run;
use super::transitions::Choice;
use crate::baseline::Rules;
use crate::braking::{AdhesionDisplay, Ceiling, Reduction};
use crate::supervision::feedback::Locks;
use crate::supervision::inputs::Reading;
use crate::supervision::relevant::Relevant;
use crate::supervision::targets::{Mrdt, Shown, Target};
use crate::supervision::{DisplayedTarget, Monitoring, SpeedStatus};
use crate::units::{Distance, Speed};
use crate::words::TrainPosition;

impl Monitor {
    /// The displayed target of this pass, before the feedback holds any of its values.
    pub(super) fn choose_target(
        &mut self,
        choice: &Choice,
        reading: &Reading<'_>,
        ceiling: &Ceiling,
    ) -> Option<Mrdt> {
        if choice.monitoring == Monitoring::Ceiling {
            self.state.relevant = Relevant::default();
            return None;
        }
        let (targets, in_release) =
            (self.targets(reading.train), choice.monitoring == Monitoring::Release);
        if !reading.rules.supervision.displays_most_relevant_target {
            return match self.ends.stop {
                Some(stop) if in_release => targets.display_stop(stop, Speed::MAX, ceiling),
                _ => targets.most_restrictive(ceiling),
            };
        }
        let (mut relevant, selected) = if in_release {
            // 3.13.10.5.3
            (Relevant::default(), targets.stop())
        } else {
            (self.state.relevant, choice.indicated.then(|| targets.most_relevant()).flatten())
        };
        let mrdt = relevant.follow(selected, &targets).map(|it| targets.display(&it, ceiling));
        let changed = !mrdt.is_some_and(|new| self.state.relevant.is(new.target));
        self.state.target_changes = self.state.target_changes.wrapping_add(changed.into());
        self.state.relevant = relevant;
        mrdt
    }

    /// Shows `mrdt`, with the values that the service brake feedback keeps from rising. `reduced`
    /// says that it has just shortened T_bs1.
    pub(super) fn show_target(&mut self, mrdt: Option<Mrdt>, reduced: bool, reading: &Reading<'_>) {
        let state = &mut self.state;
        let locking = reading.rules.supervision.feedback_locks_display;
        if mrdt.is_none() || state.status.is_none_or(|it| it.target_changes != state.target_changes)
        {
            (state.mrdt, state.locks) = (mrdt, Locks::default());
            return;
        }
        state.mrdt = match state.mrdt.zip(mrdt) {
            Some((old, new)) if locking => Some(state.locks.hold(reduced, &old, new)),
            // 3.13.10.4.2.1, 3.13.10.4.7.1 of v3.3.0
            Some((old, new)) if old.target == new.target && state.reduction != Reduction::None => {
                let distance = match new.target {
                    Shown::Stop(_) => new.distance,
                    _ => new.distance.min(old.distance),
                };
                Some(Mrdt { permitted: new.permitted.min(old.permitted), distance, ..new })
            }
            _ => mrdt,
        };
    }

    pub(super) fn display(
        &self,
        monitoring: Monitoring,
        reading: &Reading<'_>,
        ceiling: &Ceiling,
    ) -> SpeedStatus {
        let (train, mrdt) = (reading.train, self.state.mrdt);
        let at_stop = matches!(mrdt, Some(Mrdt { target: Shown::Stop(_), .. }));
        let release_speed = self.release.filter(|_| at_stop).map(|release| release.speed);
        SpeedStatus {
            monitoring,
            status: self.state.intervention.status,
            ceiling_speed: ceiling.permitted,
            permitted_speed: mrdt.map_or(Speed::MAX, |mrdt| mrdt.permitted).min(ceiling.permitted),
            intervention_speed: release_speed
                .filter(|_| monitoring == Monitoring::Release)
                .unwrap_or(mrdt.map_or(Speed::MAX, |mrdt| mrdt.intervention).min(ceiling.sbi)),
            target: mrdt.map(|Mrdt { speed, distance, .. }| DisplayedTarget { speed, distance }),
            release_speed,
            in_pre_indication_area: monitoring == Monitoring::Target
                && reading.rules.braking.has_pre_indication
                && self.pre_indications.of_all.is_displayed(train),
            first_indication: None,
            time_to_indication: None,
            target_changes: self.state.target_changes,
        }
    }

    /// The first Indication location and its target, where they are shown (3.13.10.3.8).
    pub(super) fn first_indication(
        &self,
        train: &TrainPosition,
        rules: &Rules,
    ) -> Option<(Distance, Target)> {
        let shown =
            self.state.monitoring == Monitoring::Ceiling && !rules.braking.has_pre_indication;
        let (distance, target) =
            (shown && self.has_curves).then(|| self.targets(train).first_indication())??;
        Some((distance.max(Distance::ZERO), target))
    }

    /// The display values, while monitoring is active. Those that decide nothing are calculated here
    /// and not in each pass.
    pub(crate) fn status(&self, train: &TrainPosition, rules: &Rules) -> Option<SpeedStatus> {
        let mut status = self.state.status?;
        if let Some((distance, target)) = self.first_indication(train, rules) {
            status.first_indication = Some(distance);
            match self.curves.adhesion_display() {
                AdhesionDisplay::None => {}
                // 3.13.10.3.9
                AdhesionDisplay::Target => {
                    let distance = self.targets(train).distance(&target);
                    status.target = Some(DisplayedTarget { speed: target.ebd.speed, distance });
                }
                // 3.13.10.3.10
                AdhesionDisplay::TimeToIndication => {
                    let time = time_to_run(distance, train.speed);
                    status.time_to_indication =
                        time.filter(|it| *it < rules.supervision.t_disp_tti);
                }
            }
        }
        Some(status)
    }
}
