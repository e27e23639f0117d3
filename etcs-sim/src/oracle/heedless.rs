//! What the kernel must do for a driver who never brakes. Speeds are in km/h and times in seconds.
//!
//! The kernel is judged by its brake commands alone. Places are true ones, and speeds are those of
//! the odometer, since that is what the standard compares (3.13.10.3.3).

use std::ops::RangeInclusive;

use etcs_kernel::units::Instant;

use super::{Finding, passed};
use crate::railway::{Railway, Restriction, Stop, Variant};
use crate::recording::Input;
use crate::sim::{Sample, metres_per_second, seconds};
use crate::{Simulation, Style};

/// The least and the greatest dV_sbi and dV_ebi, and the speeds at which they are reached (A.3.1).
const DV_SBI: (f64, f64) = (5.5, 10.0);
const DV_EBI: (f64, f64) = (7.5, 15.0);
const V_MIN_MAX: (f64, f64) = (110.0, 210.0);
/// What the train gains under full power between two readings, and so before any on-board can act.
const ONE_READING: f64 = 0.2;
/// The kernel counts whole metres an hour.
const ROUNDING: f64 = 0.002;
/// Readings of a moving train that are further apart than this have a gap between them.
const GAP: f64 = 0.15;

/// A driver who never brakes
///
/// - passes no [stop](Railway::stops),
/// - is never above the service or the emergency brake intervention limit of a
///   [restriction](Railway::restrictions) without that brake or a stronger one, and
/// - is never above the emergency limit of one that the train has had to brake for.
///
/// From a gap in the odometry on, only the second holds, with the command due at the end of the gap.
pub fn heedless(line: &Railway) -> Result<Simulation, Finding> {
    heedless_in(line, &line.scenario(Style::Heedless, Variant::Plain))
}

/// The same, for any `scenario` that is to be judged by the picture of `line`.
pub fn heedless_in(line: &Railway, scenario: &str) -> Result<Simulation, Finding> {
    let simulation = passed(scenario, true)?;
    let run = Run::of(&simulation);
    let stops = line.stops().into_iter().filter_map(|stop| run.overrun(stop));
    let speeds = line.restrictions().into_iter().filter_map(|limit| run.overspeed(limit));
    let Some(breach) = stops.chain(speeds).min_by_key(|breach| breach.sample.time) else {
        return Ok(simulation);
    };
    let Breach { sample, what, expectation } = breach;
    let what = format!("at {:.3} s and {:.1} m {what}", time_of(sample.time), sample.front);
    let scenario = match expectation {
        Expectation::Brake(pattern) => format!("{scenario}expect {pattern}\n"),
        Expectation::Check(condition) => {
            let trigger = format!("at {} s or never: check {condition}", time_of(sample.time));
            scenario.replacen("\ndrive ", &format!("\n{trigger}\ndrive "), 1)
        }
    };
    Err(Finding::new(what, scenario))
}

/// An intervention limit of a restriction (3.13.9.2.3, 3.13.9.2.5).
fn limit(speed: f64, (least, greatest): (f64, f64)) -> f64 {
    let share = ((speed - V_MIN_MAX.0) / (V_MIN_MAX.1 - V_MIN_MAX.0)).clamp(0.0, 1.0);
    speed + least + (greatest - least) * share + ROUNDING
}

fn time_of(time: Instant) -> f64 {
    seconds(time - Instant::ZERO)
}

struct Breach {
    sample: Sample,
    what: String,
    expectation: Expectation,
}

/// What makes the scenario of a finding fail.
enum Expectation {
    Brake(String),
    /// At the time of the breach.
    Check(String),
}

/// A sample, and what the odometer has said of it.
struct Moment {
    sample: Sample,
    /// The lower speed of the readings before and after it, which are one if it has its own.
    speed: f64,
    /// The times of those readings.
    readings: RangeInclusive<f64>,
}

struct Run {
    moments: Vec<Moment>,
    /// How many of them come before the first gap in the odometry.
    sighted: usize,
    /// When each brake was commanded, and whether it was the emergency brake.
    commands: Vec<(RangeInclusive<f64>, bool)>,
}

impl Run {
    fn of(simulation: &Simulation) -> Self {
        let readings = simulation.recording().1.iter().filter_map(|timed| match timed.event {
            Input::Odometry(it) => Some((timed.time, metres_per_second(it.speed) * 3.6)),
            _ => None,
        });
        let readings: Vec<_> = readings.collect();
        let moment = |&sample: &Sample| {
            let after = readings.partition_point(|&(time, _)| time < sample.time);
            let last = *readings.get(after)?;
            let first =
                if last.0 == sample.time { last } else { readings[after.checked_sub(1)?] };
            let readings = time_of(first.0)..=time_of(last.0);
            Some(Moment { sample, speed: first.1.min(last.1), readings })
        };
        let moments: Vec<_> = simulation.trace().iter().filter_map(moment).collect();
        let is_blind = |it: &Moment| it.readings.end() - it.readings.start() > GAP;
        let sighted = moments.iter().position(is_blind).unwrap_or(moments.len());

        let mut commands: Vec<(RangeInclusive<f64>, bool)> = Vec::new();
        for entry in simulation.log().iter().map(|it| &it.entry).filter(|it| it.action == "brake") {
            let is_emergency = entry.get("brake").is_some_and(|brake| brake == "emergency");
            if entry.get("applied").is_some_and(|applied| applied == true) {
                commands.push((entry.seconds()..=f64::INFINITY, is_emergency));
            } else {
                for (times, _) in commands.iter_mut().filter(|it| it.1 == is_emergency) {
                    *times = *times.start()..=times.end().min(entry.seconds());
                }
            }
        }
        Self { moments, sighted, commands }
    }

    /// When a command of the emergency brake, or of either, last stood, up to `time`.
    fn last_braked(&self, time: f64, emergency: bool) -> f64 {
        let commands = self.commands.iter().filter(|it| *it.0.start() <= time && it.1 >= emergency);
        commands.map(|(times, _)| times.end().min(time)).fold(0.0, f64::max)
    }

    fn overrun(&self, stop: Stop) -> Option<Breach> {
        let lifts = |it: &Sample| {
            it.speed == 0.0 && stop.stopping_area.is_some_and(|from| it.front >= from)
        };
        let mut samples = self.moments[..self.sighted].iter().map(|moment| moment.sample);
        let sample =
            samples.find(|it| it.front > stop.at || lifts(it)).filter(|it| it.front > stop.at)?;
        let name = match stop.stopping_area {
            Some(_) => "without a stop the level crossing",
            None => "the supervised location",
        };
        Some(Breach {
            sample,
            what: format!("the train has passed {name} at {} m", stop.at),
            expectation: Expectation::Check(format!("front <= {} m", stop.at)),
        })
    }

    fn overspeed(&self, restriction: Restriction) -> Option<Breach> {
        let Restriction { cause, from, to, kmh } = restriction;
        let (sbi, ebi) = (limit(kmh, DV_SBI), limit(kmh, DV_EBI));
        let mut within = self.moments.iter().enumerate();
        within.find_map(|(index, &Moment { sample, speed, ref readings })| {
            if !(from..=to).contains(&sample.front) || speed <= sbi {
                return None;
            }
            let (emergency, due) = (speed > ebi, *readings.end());
            let (last, brake) = (
                self.last_braked(due, emergency),
                if emergency { "emergency brake" } else { "brake" },
            );
            let (fault, expectation) = if last < *readings.start() {
                let pattern = format!("{brake} between {:.3} and {due} s", last + 0.001);
                (format!("with no {brake}"), Expectation::Brake(pattern))
            } else if index < self.sighted && cause.is_braked_for() && speed > ebi + ONE_READING {
                let most = sample.speed * 3.6 * ebi / speed;
                (
                    "and was braked too late".into(),
                    Expectation::Check(format!("speed <= {most:.2} km/h")),
                )
            } else {
                return None;
            };
            let what = format!(
                "the train runs at {speed:.1} km/h {fault}; the limit from {from} m to {to} m is \
                 {kmh} km/h ({cause:?})"
            );
            Some(Breach { sample, what, expectation })
        })
    }
}
