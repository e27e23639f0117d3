//! Speed and distance monitoring (3.13) and movement protection (3.14.2 to 3.14.4).

mod build;
mod clearance;
mod decreases;
mod ends;
mod feedback;
mod inputs;
mod intervention;
mod monitor;
mod movement;
mod mrsp;
pub(crate) mod overview;
mod pre_indication;
mod release;
mod relevant;
mod status;
mod targets;
#[cfg(test)]
mod tests;
pub(crate) mod track_status;

pub use status::{DisplayedTarget, Monitoring, SpeedStatus, SupervisionStatus};

use crate::braking;
use crate::braking::Pressure;
use crate::collections::default_in_place;
use feedback::{Application, ReferencePressure};
use inputs::{Reading, Setting};
use monitor::Monitor;
use movement::Protection;

use crate::context::Context;
use crate::effects::{Change, Effects};
use crate::place::{Place, Relocation};
use crate::position::NextStop;
use crate::stored::Stored;
use crate::track::Track;
use crate::train::{Controller, Vehicle};
use crate::units::{Distance, Duration, Location, Speed};
use crate::words::{Brake, Commands, Function, Release, TrainPosition};
use crate::{Level, Mode, Reason};

/// What supervision reads beside the context, the track and the vehicle.
pub(crate) struct Surroundings {
    /// The lower of the mode related and the Override related speed restriction.
    pub(crate) mode_speed: Option<Speed>,
    pub(crate) sr_end: Option<Place>,
    /// The restrictions of a National System: from, to, how fast.
    pub(crate) stm: [Option<(Place, Option<Place>, Speed)>; 2],
    /// Where the LRBG is, and its location accuracy.
    pub(crate) lrbg: Option<(Location, Distance)>,
    /// A balise group that is being read has an authority in place of the one that has ended.
    pub(crate) end_is_being_replaced: bool,
}

/// All that the monitoring was last built from, but for the Train Data, whose change is announced.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct BuiltFrom {
    /// That of the track description and the national values.
    revision: u32,
    mode: Mode,
    brakes: braking::BrakeStatus,
    stm: [Option<(Place, Option<Place>, Speed)>; 2],
    setting: Setting,
}

/// The state of all supervision.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Supervision {
    monitor: Monitor,
    /// `None` if the monitoring has to be built anew.
    basis: Option<BuiltFrom>,
    pressure: ReferencePressure,
    protection: Protection,
}

default_in_place!(Supervision: monitor, basis, pressure, protection);

impl Supervision {
    /// 3.14.2 to 3.14.4. `is_braking` says whether a brake is still commanded for a reason.
    pub(crate) fn protect_against_movement(
        &mut self,
        track: &Track,
        controller: Option<Controller>,
        is_braking: impl Fn(Reason) -> bool,
        now: &Context,
        effects: &mut Effects,
    ) {
        self.protection.follow(track, controller, is_braking, now, effects);
    }

    /// Brings the MRSP, the targets and the curves up to date, or ends the monitoring in a mode
    /// that has none. Under a National System there is a ceiling only on the way to another (4.5.2).
    pub(crate) fn prepare(
        &mut self,
        track: &Track,
        vehicle: &Vehicle,
        given: &Surroundings,
        now: &Context,
        effects: &mut Effects,
    ) {
        let ceiling_only = now.runs(Function::MonitorCeilingOnly)
            && (now.mode != Mode::NationalSystem || given.stm.iter().any(Option::is_some));
        if ceiling_only || build::monitors_targets(now) {
            return self.refresh(track, vehicle, given, now, effects);
        }
        // 3.13.10.2.2: two modes without monitoring can be entered at speed, and no permitted speed
        // is left there to revoke the command before standstill.
        if let Some(reason) = self.monitor.emergency_intervention()
            && matches!(now.mode, Mode::StandBy | Mode::NationalSystem)
            && !now.train.at_standstill()
        {
            effects.demand_brake(Brake::Emergency, reason, Release::Standstill);
        }
        self.basis = None;
        self.monitor.stop();
    }

    /// Compares the train with the limits that are prepared, and with the ends (3.13.10).
    pub(crate) fn monitor(
        &mut self,
        track: &Track,
        vehicle: &Vehicle,
        given: &Surroundings,
        now: &Context,
        effects: &mut Effects,
    ) {
        let application = self.follow_brake_pressure(vehicle.brake_pressure(), now);
        if self.basis.is_none() {
            return;
        }
        let national = &track.national().braking;
        self.monitor.update(&Reading {
            train: &now.train,
            level_1: now.level == Some(Level::One),
            reference: given.lrbg,
            application: application.filter(|_| national.q_nvsbfbperm),
            service_brake_at_ceiling: now.mode != Mode::Reversing,
            national,
            rules: now.rules,
        });
        self.announce_level_crossing(track, now, effects);
        ends::supervise(track, given, now, effects);
    }

    /// The reference pressure is followed from power-on, whatever the mode (A.3.10.4).
    fn follow_brake_pressure(
        &mut self,
        pressure: Option<Pressure>,
        now: &Context,
    ) -> Option<Application> {
        let kind = now.config.train.braking.service_brake_feedback?;
        self.pressure.follow(now.time, pressure?, kind)
    }

    pub(crate) fn hear(&mut self, change: &Change, effects: &mut Effects) {
        if let Change::Relocate(relocation) = *change {
            self.monitor.relocate(relocation);
        }
        match *change {
            Change::Mode { to, .. } => {
                self.protection.enter_mode(to, effects);
                if to == Mode::NoPower {
                    self.pressure = ReferencePressure::default();
                }
            }
            // Every location has changed with the train's orientation.
            Change::Relocate(Relocation::Turned) => {
                (self.basis, self.protection) = Default::default()
            }
            Change::TrainData | Change::Dispose(Stored::TrainData, _) | Change::Relocate(_) => {
                self.basis = None;
            }
            _ => {}
        }
    }

    /// Marks where a long odometry step has to be cut for the speed.
    pub(crate) fn mark(&self, train: &TrainPosition, stop: &mut NextStop) {
        self.monitor.mark(train, stop);
    }

    /// What speed and distance monitoring commands (3.13.10.2).
    pub(crate) fn commands(&self) -> Commands {
        self.monitor.commands()
    }

    pub(crate) fn speed_status(&self, track: &Track, now: &Context) -> Option<SpeedStatus> {
        let mut status = self.monitor.status(&now.train, now.rules)?;
        if now.mode == Mode::Reversing {
            // 4.4.18.1.5
            status.target = track.reversing_limit().and_then(|limit| limit.end).map(|end| {
                let distance = now.train.estimated_front - end.location();
                DisplayedTarget { speed: Speed::ZERO, distance: distance.max(Distance::ZERO) }
            });
        }
        Some(status)
    }

    /// How long the train would take to the pre-indication location of the EOA or LOA, or to its
    /// perturbation location, at the warning speed; zero once it is passed (3.8.2.3 a).
    pub(crate) fn time_to_pre_indication(&self, now: &Context) -> Option<Duration> {
        self.monitor.time_to_pre_indication(&now.train, now.rules)
    }

    /// The lowest speed of the MRSP from the min safe front end to `end` (v3.6.0 4.4.19.1.4 a).
    pub(crate) fn lowest_speed_to(&self, end: crate::place::Place, train: &TrainPosition) -> Speed {
        self.monitor.lowest_speed_to(end, train)
    }

    /// The EOA and the SvL that are supervised.
    #[cfg(test)]
    pub(crate) fn supervised_stop(&self) -> Option<inputs::Stop> {
        self.basis?.setting.ends.stop
    }
}
