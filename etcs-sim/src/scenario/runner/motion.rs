//! The steps that take time.

use etcs_kernel::Level;
use etcs_kernel::units::{Duration, Instant};

use super::Runner;
use super::triggers::Armed;
use crate::scenario::Fault;
use crate::scenario::pattern::Pattern;
use crate::scenario::script::{Goal, Point, Start, Step, Until};
use crate::sim::{Heading, Horizon, Simulation, Task, duration};

/// A train that has stood this long cannot go on.
const STALLED: Duration = Duration::from_secs(10);
/// How long a step waits for something that may never come.
const PATIENCE: Duration = Duration::from_secs(600);
/// How long the dialogue that follows from one step may take before the next step begins.
const DIALOGUE: Duration = Duration::from_secs(1);
/// How far beyond the end of the line a train is driven in wait for an action, in metres.
const BEYOND_THE_LINE: f64 = 10_000.0;
/// How far from a place the front may be and count as there, in metres.
const NEAR: f64 = 5.0;
/// How far a point of an imposed profile may be from the train and count as reached, in metres and
/// in metres a second.
const REACHED: (f64, f64) = (0.5, 0.5 / 3.6);

/// A limit, as a message names it.
fn in_words(time: Duration) -> String {
    match time.millis() as f64 / 1000.0 {
        seconds @ 3600.0.. => format!("{} h", seconds / 3600.0),
        seconds @ 60.0.. => format!("{} min", seconds / 60.0),
        seconds => format!("{seconds} s"),
    }
}

impl<'a> Runner<'a> {
    pub(super) fn start(&mut self) -> Result<(), Fault> {
        let (_, start) = self.scenario.start;
        if start != Start::Off {
            self.simulation.set_power(true);
            self.simulation.set_desk(true);
        }
        match start {
            Start::Mission(level) => self.start_mission(level),
            _ => self.settle(),
        }
    }

    fn start_mission(&mut self, level: Level) -> Result<(), Fault> {
        self.simulation.start_mission(level);
        if !self.run_for(PATIENCE, None, |simulation| !simulation.is_starting_mission())? {
            return Err(self.spot.fault(format!(
                "Start of Mission is not complete within the limit of {}",
                in_words(PATIENCE)
            )));
        }
        self.settle()
    }

    pub(super) fn step(&mut self, step: &'a Step) -> Result<(), Fault> {
        match *step {
            Step::Drive { forward, speed, ref until } => self.drive(forward, speed, until),
            Step::Stop(goal) => {
                self.simulation.stop(goal.map(|goal| goal.position));
                self.run_until_stalled(None, |simulation| {
                    simulation.task() == Task::Stand && simulation.stands()
                })?;
                let front = self.simulation.front();
                if let Some(goal) = goal.filter(|goal| (goal.position - front).abs() > NEAR) {
                    self.miss(goal)?;
                }
                self.settle()
            }
            Step::Impose(ref points) => {
                points.iter().try_for_each(|point| self.impose(point))?;
                self.settle()
            }
            Step::Roll { length, speed } => {
                self.simulation.roll(length, speed);
                self.run_for(Duration::MAX, None, |simulation| simulation.task() == Task::Stand)?;
                self.settle()
            }
            Step::Wait(ref until) => self.wait(until, false),
            Step::StartMission(level) => self.start_mission(level),
            Step::Act(ref act) => self.act(self.spot, act).and_then(|()| self.settle()),
        }
    }

    pub(super) fn drive(
        &mut self,
        forward: bool,
        speed: Option<f64>,
        until: &Until,
    ) -> Result<(), Fault> {
        self.simulation.drive(forward, speed);
        self.wait(until, true)
    }

    fn wait(&mut self, until: &Until, driving: bool) -> Result<(), Fault> {
        let heading = self.simulation.course();
        match *until {
            Until::Elapsed(seconds) => {
                self.run_for(duration(seconds), None, |_| false).map(drop)?
            }
            Until::EndOfLine => {
                self.run_to(self.simulation.track.end(heading), heading).map(drop)?
            }
            Until::Position(goal) => {
                let front = self.simulation.front();
                if (goal.position - front) * heading.sign() < -NEAR {
                    return Err(self
                        .spot
                        .fault(format!("the front is beyond that already, at {front:.1} m")));
                }
                if !self.run_to(goal.position, heading)? {
                    self.miss(goal)?;
                }
            }
            Until::Action(ref pattern) => self.wait_for(pattern, driving)?,
        }
        self.settle()
    }

    fn wait_for(&mut self, pattern: &Pattern, driving: bool) -> Result<(), Fault> {
        let (since, heading) = (self.simulation.now(), self.simulation.course());
        let (mut seen, mut found) = (self.simulation.next_record(), false);
        let mut happened = |simulation: &Simulation| {
            let new = simulation.log_from(std::mem::replace(&mut seen, simulation.next_record()));
            found = new.iter().any(|record| pattern.matches(record, since));
            found
        };
        let end = self.simulation.track.end(heading) + BEYOND_THE_LINE * heading.sign();
        let limit = if !driving {
            self.run_for(PATIENCE, None, happened)?;
            format!("the limit is {}", in_words(PATIENCE))
        } else if self.run_until_stalled(None, |simulation| {
            happened(simulation) || (simulation.front() - end) * heading.sign() > 0.0
        })? {
            format!("the limit is {} km beyond the end of the line", BEYOND_THE_LINE / 1000.0)
        } else {
            let front = self.simulation.front();
            format!("the train has stood at {front:.1} m for the limit of {}", in_words(STALLED))
        };
        if found {
            Ok(())
        } else {
            Err(self.spot.fault(format!("waited in vain for {}; {limit}", pattern.text)))
        }
    }

    /// The train stands, and not where it was sent. What follows might then hold for nothing.
    fn miss(&mut self, goal: Goal) -> Result<(), Fault> {
        if goal.may_stall {
            return Ok(());
        }
        let (front, mode) = (self.simulation.front(), self.simulation.mode());
        let fault = self.spot.fault(format!(
            "the train has stalled at {front:.1} m in mode {mode}, not at {} m (the limit is {} at \
             standstill); write `or stall` after the position if that is meant",
            goal.position,
            in_words(STALLED)
        ));
        if self.scenario.strict {
            return Err(fault);
        }
        self.warnings.push(fault);
        Ok(())
    }

    /// Takes the train to a point with a constant acceleration, and leaves it at that speed.
    fn impose(&mut self, point: &Point) -> Result<(), Fault> {
        let (front, speed) = (self.simulation.front(), self.simulation.speed());
        let (length, course) =
            ((point.position - front).abs(), Heading::towards(point.position - front));
        if length < REACHED.0 && (point.speed - speed).abs() < REACHED.1 {
            self.simulation.impose(course, 0.0);
            return Ok(());
        }
        let obstacle = match () {
            () if length < REACHED.0 => Some("its speed cannot jump"),
            () if speed > 0.0 && course != self.simulation.course() => {
                Some("it must stop before it can turn")
            }
            () if speed + point.speed == 0.0 => Some("it needs a point with a speed on the way"),
            () => None,
        };
        if let Some(obstacle) = obstacle {
            let kmh = speed * 3.6;
            return Err(point.spot.fault(format!(
                "the train is at {front:.1} m with {kmh:.1} km/h, and {obstacle}"
            )));
        }
        self.simulation.impose(course, (point.speed.powi(2) - speed.powi(2)) / (2.0 * length));
        let since = self.simulation.now();
        self.run_for(Duration::MAX, Some(point.position), |simulation| {
            let passed = (simulation.front() - point.position) * course.sign() >= 0.0;
            simulation.now() > since && (simulation.stands() || passed && point.speed > 0.0)
        })?;
        self.simulation.impose(course, 0.0);
        Ok(())
    }

    /// Whether the front has passed `position`, rather than stalled.
    fn run_to(&mut self, position: f64, heading: Heading) -> Result<bool, Fault> {
        let passed =
            |simulation: &Simulation| (simulation.front() - position) * heading.sign() >= 0.0;
        self.run_until_stalled(Some(position), passed)
    }

    /// Runs until `done`, which it returns, or until the train has stalled.
    fn run_until_stalled(
        &mut self,
        place: Option<f64>,
        mut done: impl FnMut(&Simulation) -> bool,
    ) -> Result<bool, Fault> {
        let (since, mut finished) = (self.simulation.now(), false);
        self.run_for(Duration::MAX, place, |simulation| {
            finished = done(simulation);
            finished || simulation.standing_for().min(simulation.now() - since) >= STALLED
        })?;
        if !finished {
            self.simulation.stop(None);
        }
        Ok(finished)
    }

    /// Lets the trackside and the driver answer what has just happened.
    fn settle(&mut self) -> Result<(), Fault> {
        self.run_for(DIALOGUE, None, |simulation| !simulation.is_busy()).map(drop)
    }

    /// Runs until `done`, which it returns, or for `longest`. A step ends exactly at `place`.
    fn run_for(
        &mut self,
        longest: Duration,
        place: Option<f64>,
        mut done: impl FnMut(&Simulation) -> bool,
    ) -> Result<bool, Fault> {
        let end = self.simulation.now() + longest;
        loop {
            self.fire_triggers()?;
            self.send_messages()?;
            let now = self.simulation.now();
            let is_done = done(self.simulation);
            self.pass_on();
            if is_done {
                return Ok(true);
            } else if now >= end {
                return Ok(false);
            } else if now - Instant::ZERO > self.longest {
                let message = format!(
                    "the run has reached the limit of {} of simulated time",
                    in_words(self.longest)
                );
                return Err(self.spot.fault(message));
            }
            let waiting = || self.triggers.iter().filter(|armed| armed.is_waiting());
            let time = waiting().filter_map(Armed::due).fold(end, Instant::min);
            let places: Vec<f64> = waiting().filter_map(Armed::place).chain(place).collect();
            self.simulation.step(Horizon { time, places: &places });
        }
    }
}
