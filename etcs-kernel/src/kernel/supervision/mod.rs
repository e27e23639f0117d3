//! The stores to speed and distance monitoring, and on to the brakes (3.13, 3.14).

mod brakes;
mod movement;
mod stores;
#[cfg(test)]
mod tests;

use super::{Change, Kernel};
use crate::mode::{Condition, Function};
use crate::place::{Place, Relocation};
use crate::position::TrainPosition;
use crate::reason::reasons;
use crate::stored::Stored;
use crate::supervision::{
    Application, DisplayedTarget, Ends, Overpassed, Reading, SpeedStatus, tripping_end,
};
use crate::track::{AuthorityEnd, CrossingApproach, TemporaryEnd};
use crate::units::{Distance, Duration, Location, Speed};
use crate::{Level, Mode, Reason};

reasons! {
    EOA_OVERPASSED = "3.13.10.2.6", "the min safe front end has passed the end of authority";
    LOA_OVERPASSED = "3.13.10.2.6", "the min safe front end has passed the limit of authority";
    EOA_OVERPASSED_BY_ANTENNA = "3.13.10.2.7", "the min safe antenna position has passed the end of authority";
    LOA_OVERPASSED_BY_ANTENNA = "3.13.10.2.7", "the min safe antenna position has passed the limit of authority";
    SR_DISTANCE_OVERPASSED = "4.4.11.1.3", "the train has run farther than it may in Staff Responsible";
}

impl Kernel {
    /// Supervises speed, distance and movement. Returns whether it has raised a condition of 4.6.3.
    pub(super) fn supervise(&mut self) -> bool {
        let train = self.train();
        self.protect_against_movement(&train);
        let application = self.follow_brake_pressure();
        if !self.monitors_speed() {
            self.keep_emergency_brake_of_monitoring(&train);
            self.supervision.stop_monitoring();
            return false;
        }
        let mut basis = self.refresh_monitoring(&train);
        if self.pass_level_crossings(&train) {
            basis = self.refresh_monitoring(&train);
        }
        let level_1 = self.level() == Some(Level::One);
        let reading = Reading {
            train: &train,
            level_1,
            reference: self.lrbg_place(),
            application,
            service_brake_at_ceiling: self.mode() != Mode::Reversing,
            national: &self.track.national().braking,
        };
        self.supervision.monitor.update(&reading);
        self.announce_level_crossing(&train);

        // Every end is judged with its own confidence interval, so the first that is overpassed
        // need not be the nearest.
        let passed = |end: TemporaryEnd| train.has_passed(tripping_end(level_1), end.place);
        let temporary = self.temporary_ends(&train).any(passed).then_some(Overpassed::Eoa);
        let ends = Ends { sr_end: basis.setting.ends.sr_end, ..basis.setting.authority };
        self.trip_for(temporary.or(ends.overpassed(&train, level_1)))
    }

    /// Supervises the ends that `train` has overpassed, before a transition or a balise group ends
    /// or replaces them. It leaves out the end of a crossing that needs no stop, which the same
    /// movement may have lifted.
    pub(super) fn supervise_ends(&mut self, train: &TrainPosition) {
        self.supervise_former_eoa(&self.train());
        let level_1 = self.level() == Some(Level::One);
        let passed = |end: TemporaryEnd| {
            end.crossing.is_none_or(|crossing| crossing.speed.is_none())
                && train.has_passed(tripping_end(level_1), end.place)
        };
        let barred = self.runs(Function::MonitorAuthority) && self.track.barriers().any(passed);
        let ends = Ends { sr_end: self.sr_end(), ..self.authority_ends() };
        self.trip_for(barred.then_some(Overpassed::Eoa).or(ends.overpassed(train, level_1)));
    }

    /// Raises the condition for what is overpassed, by the level of this moment.
    fn trip_for(&mut self, overpassed: Option<Overpassed>) -> bool {
        let Some(overpassed) = overpassed else { return false };
        let (condition, reason) = match (overpassed, self.level()) {
            (Overpassed::SrDistance, _) => {
                (Condition::SrDistanceOverpassed, Reason::SR_DISTANCE_OVERPASSED)
            }
            (_, None | Some(Level::Zero | Level::Ntc(_))) => return false,
            (_, Some(Level::One)) if self.passed_end_is_being_replaced() => return false,
            (Overpassed::Eoa, Some(Level::One)) => {
                (Condition::EoaOverpassedInLevel1, Reason::EOA_OVERPASSED_BY_ANTENNA)
            }
            (Overpassed::Loa, Some(Level::One)) => {
                (Condition::EoaOverpassedInLevel1, Reason::LOA_OVERPASSED_BY_ANTENNA)
            }
            (Overpassed::Eoa, _) => (Condition::EoaOverpassedInLevel2Or3, Reason::EOA_OVERPASSED),
            (Overpassed::Loa, _) => (Condition::EoaOverpassedInLevel2Or3, Reason::LOA_OVERPASSED),
        };
        self.raise(condition, reason);
        true
    }

    fn monitors_targets(&self) -> bool {
        [Function::MonitorAuthority, Function::MonitorMrsp, Function::MonitorSrDistance]
            .into_iter()
            .any(|function| self.runs(function))
    }

    /// Under a National System there is a ceiling only on the way to another one (4.5.2).
    fn monitors_speed(&self) -> bool {
        self.monitors_targets()
            || self.runs(Function::MonitorCeilingOnly)
                && (self.mode() != Mode::NationalSystem || self.stm_restrictions().next().is_some())
    }

    /// The reference pressure is followed from power-on, whatever the mode (A.3.10.4).
    fn follow_brake_pressure(&mut self) -> Option<Application> {
        let kind = self.config.train.braking.service_brake_feedback?;
        let application = self.supervision.pressure.follow(self.now, self.brake_pressure()?, kind);
        application.filter(|_| self.track.national().braking.q_nvsbfbperm)
    }

    /// The nearest level crossing whose start is supervised as the EOA.
    fn next_level_crossing(&self, train: &TrainPosition) -> Option<(Place, CrossingApproach)> {
        let crossing = |end: TemporaryEnd| Some((end.place, end.crossing?));
        self.temporary_ends(train).filter_map(crossing).min_by_key(|(start, _)| *start)
    }

    /// Replaces the stop at each level crossing that is near enough by its speed (5.16.3.2). Returns
    /// whether there was one. The curves do not depend on the ends, so they serve for all.
    fn pass_level_crossings(&mut self, train: &TrainPosition) -> bool {
        let mut passed = false;
        while let Some((start, CrossingApproach { id, speed: Some(speed) })) =
            self.next_level_crossing(train)
            && let Some(from) = self.supervision.monitor.crossing_speed_begins(start, speed, train)
        {
            self.substitute_crossing(id, from);
            passed = true;
        }
        passed
    }

    /// 5.16.1.4 a.
    fn announce_level_crossing(&mut self, train: &TrainPosition) {
        if let Some((start, crossing)) = self.next_level_crossing(train)
            && self.supervision.monitor.displays_stop_at(start)
        {
            self.crossing_is_target(crossing.id);
        }
    }

    pub(super) fn supervision_hears(&mut self, change: &Change) {
        match *change {
            Change::Mode { to, .. } => self.guard_new_mode(to),
            Change::Relocate(Relocation::Turned) => self.supervision.turn(),
            Change::TrainData | Change::Dispose(Stored::TrainData, _) | Change::Relocate(_) => {
                self.supervision.basis = None;
            }
            _ => {}
        }
    }

    pub(super) fn speed_status(&self) -> Option<SpeedStatus> {
        let mut status = self.supervision.monitor.status()?;
        if self.mode() == Mode::Reversing {
            // 4.4.18.1.5
            status.target = self.track.reversing_limit().and_then(|limit| limit.end).map(|end| {
                let distance = self.train().estimated_front - end.location();
                DisplayedTarget { speed: Speed::ZERO, distance: distance.max(Distance::ZERO) }
            });
        }
        Some(status)
    }

    /// How long the train would take to the pre-indication location of the EOA or LOA at the
    /// warning speed; zero once it is passed (3.8.2.3 a).
    pub(super) fn time_to_pre_indication(&self) -> Option<Duration> {
        self.supervision.monitor.time_to_pre_indication(&self.train())
    }

    /// Whether the train is in rear of the indication limit of a proposed MA, with the temporary
    /// ends of its mode profile (3.8.6.1 b).
    pub(super) fn can_shorten_to(
        &self,
        end: AuthorityEnd,
        temporary: impl IntoIterator<Item = TemporaryEnd>,
    ) -> bool {
        let train = self.train();
        let ends = stores::with_temporary(stores::ends_of(end), temporary.into_iter(), &train);
        self.supervision.monitor.is_in_rear_of_indication(&ends, &train)
    }

    /// The SBI and the permitted limit, at the train's speed, of a service braking to `foot`
    /// (5.18.4.2, 5.18.8.3).
    pub(super) fn service_braking_limits(&self, foot: Location) -> Option<(Location, Location)> {
        self.supervision.monitor.service_limits_to(foot.into(), &self.train())
    }
}
