//! Plays a script.

use etcs_kernel::units::{Duration, Instant};
use etcs_kernel::{Level, Peer};

use super::judge::{self, Span};
use super::script::{
    Act, Addressee, Moment, Start, Statement, StationAct, Step, Times, Trigger, Until,
};
use super::template::Site;
use super::{Fault, Scenario, Spot, Verdict};
use crate::sim::{Heading, Horizon, Outgoing, Simulation, Stamping, Task, duration};

/// A train that has stood this long cannot go on.
const STALLED: Duration = Duration::from_secs(10);
/// How long a step waits for something that may never come.
const PATIENCE: Duration = Duration::from_secs(600);
/// How long the dialogue that follows from one step may take before the next step begins.
const DIALOGUE: Duration = Duration::from_secs(1);
/// How far beyond the end of the line a train is driven in wait for an action, in metres.
const BEYOND_THE_LINE: f64 = 10_000.0;
pub(super) const LONGEST_RUN: Duration = Duration::from_secs(6 * 3600);
/// Triggers that fire each other more often than this, with no time passing, never end.
const LONGEST_CHAIN: usize = 1000;

/// A trigger that is set.
struct Armed<'a> {
    spot: Spot,
    trigger: &'a Trigger,
    since: Instant,
    /// Where the front was then.
    from: f64,
    fired: bool,
}

impl Armed<'_> {
    fn is_waiting(&self) -> bool {
        !self.fired || matches!(self.trigger.moment, Moment::Action { every: true, .. })
    }

    fn due(&self) -> Option<Instant> {
        match self.trigger.moment {
            Moment::Time(seconds) => Some(Instant::ZERO + duration(seconds)),
            Moment::Delay(seconds) => Some(self.since + duration(seconds)),
            _ => None,
        }
    }

    fn place(&self) -> Option<f64> {
        if let Moment::Position(position) = self.trigger.moment { Some(position) } else { None }
    }
}

struct Runner<'a> {
    scenario: &'a Scenario,
    simulation: &'a mut Simulation,
    /// The simulated time after which the run fails.
    longest: Duration,
    sites: Vec<Site>,
    triggers: Vec<Armed<'a>>,
    /// How many records the triggers have seen.
    seen: usize,
    /// Messages that wait for their connection.
    unsent: Vec<(Spot, Addressee, &'a StationAct)>,
    /// The statement that is being carried out.
    spot: Spot,
    verdict: Verdict,
}

pub(super) fn run(scenario: &Scenario, simulation: &mut Simulation, longest: Duration) -> Verdict {
    let mut runner = Runner {
        scenario,
        simulation,
        longest,
        sites: scenario.layout.sites(),
        triggers: Vec::new(),
        seen: 0,
        unsent: Vec::new(),
        spot: scenario.start.0,
        verdict: Verdict::default(),
    };
    match runner.play() {
        Ok(()) => runner.conclude(),
        Err(fault) => runner.verdict.failures.push(fault),
    }
    runner.simulation.end();
    runner.verdict
}

impl<'a> Runner<'a> {
    fn play(&mut self) -> Result<(), Fault> {
        let script = &self.scenario.script;
        let first_step = script.iter().position(|(_, line)| matches!(line, Statement::Step(_)));
        let early = first_step.unwrap_or(script.len());
        for (spot, statement) in &script[..early] {
            if let Statement::Trigger(trigger) = statement {
                self.arm(*spot, trigger);
            }
        }
        self.start()?;
        if first_step.is_none() {
            self.drive(true, None, &Until::EndOfLine)?;
        }

        // `block` is what the present expectations look at, and `rest` what a `then` does.
        let mut block = Span { records: 0..self.simulation.log().len(), since: Instant::ZERO };
        let (mut rest, mut judged) = (block.clone(), true);
        for (index, (spot, statement)) in script.iter().enumerate() {
            self.spot = *spot;
            match statement {
                Statement::Step(step) => {
                    if std::mem::take(&mut judged) {
                        block.records.start = self.simulation.log().len();
                        block.since = self.simulation.now();
                    }
                    self.step(step)?;
                    block.records.end = self.simulation.log().len();
                    rest = block.clone();
                }
                Statement::Trigger(trigger) if index >= early => self.arm(*spot, trigger),
                Statement::Expect { pattern, times, follows } => {
                    let span = if *follows { &rest } else { &block };
                    let result = judge::expect(self.simulation.log(), span, pattern, *times);
                    rest = result.as_ref().unwrap_or(span).clone();
                    self.note(*spot, result.map(drop));
                    judged = true;
                }
                Statement::Check(condition) => {
                    self.note(*spot, judge::check(self.simulation, condition));
                    judged = true;
                }
                Statement::Trigger(_) | Statement::Never(_) => {}
            }
        }
        Ok(())
    }

    /// Judges what can only be judged at the end.
    fn conclude(&mut self) {
        let whole = Span { records: 0..self.simulation.log().len(), since: Instant::ZERO };
        for (spot, statement) in &self.scenario.script {
            if let Statement::Never(pattern) = statement {
                let result =
                    judge::expect(self.simulation.log(), &whole, pattern, Times::Exactly(0));
                self.note(*spot, result.map(drop));
            }
        }
        let idle = self.triggers.iter().filter(|armed| !armed.fired);
        let idle = idle.map(|armed| armed.spot.fault("this trigger never fired"));
        let unsent =
            self.unsent.iter().map(|(spot, ..)| spot.fault("no session ever carried this message"));
        self.verdict.failures.extend(idle.chain(unsent));
    }

    fn note(&mut self, spot: Spot, result: Result<(), String>) {
        match result {
            Ok(()) => self.verdict.held += 1,
            Err(message) => self.verdict.failures.push(spot.fault(message)),
        }
    }

    fn arm(&mut self, spot: Spot, trigger: &'a Trigger) {
        let (since, from) = (self.simulation.now(), self.simulation.front());
        self.triggers.push(Armed { spot, trigger, since, from, fired: false });
    }

    fn start(&mut self) -> Result<(), Fault> {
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
            return Err(self.spot.fault("Start of Mission is not complete after 10 min"));
        }
        self.settle()
    }

    fn step(&mut self, step: &'a Step) -> Result<(), Fault> {
        match *step {
            Step::Drive { forward, speed, ref until } => self.drive(forward, speed, until),
            Step::Stop(at) => {
                self.simulation.stop(at);
                self.run_until_stalled(None, |simulation| {
                    simulation.task() == Task::Stand && simulation.stands()
                })?;
                self.settle()
            }
            Step::Roll { length, speed } => {
                self.simulation.roll(length, speed);
                self.run_for(LONGEST_RUN, None, |simulation| simulation.task() == Task::Stand)?;
                self.settle()
            }
            Step::Wait(ref until) => self.wait(until, false),
            Step::StartMission(level) => self.start_mission(level),
            Step::Act(ref act) => self.act(self.spot, act).and_then(|()| self.settle()),
        }
    }

    fn drive(&mut self, forward: bool, speed: Option<f64>, until: &Until) -> Result<(), Fault> {
        self.simulation.drive(forward, speed);
        self.wait(until, true)
    }

    fn wait(&mut self, until: &Until, driving: bool) -> Result<(), Fault> {
        let (since, heading) = (self.simulation.now(), self.simulation.course());
        match *until {
            Until::Elapsed(seconds) => {
                self.run_for(duration(seconds), None, |_| false).map(drop)?
            }
            Until::EndOfLine => self.run_to(self.simulation.track.end(heading), heading)?,
            Until::Position(position) => {
                let front = self.simulation.front();
                if (position - front) * heading.sign() < -5.0 {
                    return Err(self
                        .spot
                        .fault(format!("the front is beyond that already, at {front:.1} m")));
                }
                self.run_to(position, heading)?;
            }
            Until::Action(ref pattern) => {
                let mut seen = self.simulation.log().len();
                let mut found = false;
                let mut happened = |simulation: &Simulation| {
                    let new =
                        &simulation.log()[std::mem::replace(&mut seen, simulation.log().len())..];
                    found = new.iter().any(|record| pattern.matches(record, since));
                    found
                };
                let end = self.simulation.track.end(heading) + BEYOND_THE_LINE * heading.sign();
                if driving {
                    self.run_until_stalled(None, |simulation| {
                        happened(simulation) || (simulation.front() - end) * heading.sign() > 0.0
                    })?;
                } else {
                    self.run_for(PATIENCE, None, happened)?;
                }
                if !found {
                    return Err(self.spot.fault(format!("waited in vain for {}", pattern.text)));
                }
            }
        }
        self.settle()
    }

    fn run_to(&mut self, position: f64, heading: Heading) -> Result<(), Fault> {
        let passed =
            |simulation: &Simulation| (simulation.front() - position) * heading.sign() >= 0.0;
        self.run_until_stalled(Some(position), passed).map(drop)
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
            if done(self.simulation) {
                return Ok(true);
            } else if now >= end {
                return Ok(false);
            } else if now - Instant::ZERO > self.longest {
                let hours = self.longest.millis() as f64 / 3_600_000.0;
                let message =
                    format!("the run has taken {hours} h, which is the most for a scenario");
                return Err(self.spot.fault(message));
            }
            let waiting = || self.triggers.iter().filter(|armed| armed.is_waiting());
            let time = waiting().filter_map(Armed::due).fold(end, Instant::min);
            let places: Vec<f64> = waiting().filter_map(Armed::place).chain(place).collect();
            self.simulation.step(Horizon { time, places: &places });
        }
    }

    fn fire_triggers(&mut self) -> Result<(), Fault> {
        let (now, front) = (self.simulation.now(), self.simulation.front());
        for index in 0..self.triggers.len() {
            let armed = &self.triggers[index];
            let reached = armed.place().is_some_and(|at| (at - armed.from) * (at - front) <= 0.0);
            if armed.is_waiting() && (reached || armed.due().is_some_and(|due| due <= now)) {
                self.fire(index)?;
            }
        }
        let limit = self.simulation.log().len() + LONGEST_CHAIN;
        while self.seen < self.simulation.log().len() {
            for index in 0..self.triggers.len() {
                let (armed, record) = (&self.triggers[index], &self.simulation.log()[self.seen]);
                if let Moment::Action { pattern, .. } = &armed.trigger.moment
                    && armed.is_waiting()
                    && pattern.matches(record, armed.since)
                {
                    if self.seen > limit {
                        return Err(armed.spot.fault("this trigger fires itself without end"));
                    } else if armed.trigger.answers() {
                        self.simulation.radio.leave_unanswered(self.seen);
                    }
                    self.fire(index)?;
                }
            }
            self.seen += 1;
        }
        Ok(())
    }

    fn fire(&mut self, index: usize) -> Result<(), Fault> {
        self.triggers[index].fired = true;
        for (spot, statement) in &self.triggers[index].trigger.body {
            match statement {
                Statement::Step(Step::Act(act)) => self.act(*spot, act)?,
                Statement::Check(condition) => {
                    self.note(*spot, judge::check(self.simulation, condition))
                }
                _ => {}
            }
        }
        Ok(())
    }

    fn act(&mut self, spot: Spot, act: &'a Act) -> Result<(), Fault> {
        let simulation = &mut *self.simulation;
        match *act {
            Act::Nothing => {}
            Act::Style(style) => simulation.driver.set_style(style),
            Act::Acknowledging(acknowledges) => simulation.driver.acknowledges = acknowledges,
            Act::Acknowledge => {
                if !simulation.acknowledge() {
                    return Err(spot.fault("the driver is not asked to acknowledge anything"));
                }
            }
            Act::Input(ref input) => simulation.inject(input.clone()),
            Act::Power(on) => simulation.set_power(on),
            Act::PowerCycle => [false, true].into_iter().for_each(|on| simulation.set_power(on)),
            Act::Desk(open) => simulation.set_desk(open),
            Act::ChangeCab => simulation.change_cab(),
            Act::ChangeGroup(ref group) => {
                let index = self.scenario.layout.index(group.site.id).unwrap_or_default();
                self.sites[index] = group.site;
                simulation.track.lay(group.build(index, &self.sites)?);
            }
            Act::Station(addressee, ref act) => self.station_act(spot, addressee, act)?,
            Act::Network(up) => simulation.radio.set_network(up),
            Act::Odometry(settings) => simulation.odometer.adjust(settings),
        }
        Ok(())
    }

    fn peer(&self, addressee: Addressee) -> Peer {
        match addressee {
            Addressee::Named(peer) => peer,
            Addressee::LastRbc => self.simulation.radio.last_rbc(),
            Addressee::LastRiu => self.simulation.radio.last_riu(),
        }
    }

    fn station_act(&mut self, spot: Spot, to: Addressee, act: &'a StationAct) -> Result<(), Fault> {
        let peer = self.peer(to);
        let radio = &mut self.simulation.radio;
        match *act {
            StationAct::Send(_) | StationAct::SendBytes(_) => self.unsent.push((spot, to, act)),
            StationAct::Drop if radio.drop_connection(peer) => {}
            StationAct::Drop => return Err(spot.fault(format!("{peer} has no connection to drop"))),
            StationAct::Refuse(refuses) => radio.station(peer).refuses = refuses,
            StationAct::Silent(silent) => radio.station(peer).set_silent(silent),
            StationAct::Call if radio.call(peer) => {}
            StationAct::Call => return Err(spot.fault("no mobile terminal is free")),
        }
        self.send_messages()
    }

    fn send_messages(&mut self) -> Result<(), Fault> {
        let train = (self.simulation.front(), self.simulation.heading());
        for (spot, addressee, act) in std::mem::take(&mut self.unsent) {
            let peer = self.peer(addressee);
            let station = self.simulation.radio.station(peer);
            match act {
                StationAct::Send(message) if station.may_send(message.nid_message) => {
                    let outgoing = message.compose(spot, station, &self.sites, train)?;
                    station.send_drafted(outgoing);
                }
                StationAct::SendBytes(bytes) if station.is_connected() => {
                    station.send(Outgoing::new(bytes.clone(), Stamping::Keep));
                }
                _ => self.unsent.push((spot, addressee, act)),
            }
        }
        Ok(())
    }
}
