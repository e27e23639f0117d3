//! Plays a script: `motion` has the steps that take time, `acts` those that do not.

mod acts;
mod motion;
mod triggers;

use std::collections::VecDeque;
use std::rc::Rc;

use etcs_kernel::units::{Duration, Instant};

use self::triggers::Armed;
use super::script::{Addressee, Statement, StationAct, Times, Until};
use super::template::Site;
use super::watch::{self, Watch};
use super::{Fault, Scenario, Spot, Verdict, judge};
use crate::sim::{History, Simulation};

/// The simulated time after which a scenario fails, unless its caller sets another.
pub(super) const LONGEST_RUN: Duration = Duration::from_secs(24 * 3600);

/// Who takes the history as it comes. Without one the simulation keeps it.
pub(super) type Sink<'a> = Option<&'a mut dyn FnMut(History)>;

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
    /// The expectations that look at the present steps, and those that look at the whole run.
    block: VecDeque<Watch<'a>>,
    nevers: Vec<(Spot, Watch<'a>)>,
    /// How many records the expectations have seen.
    watched: usize,
    sink: Sink<'a>,
    verdict: Verdict,
    warnings: Vec<Fault>,
}

/// Gives the verdict and the warnings.
pub(super) fn run<'a>(
    scenario: &'a Scenario,
    simulation: &'a mut Simulation,
    longest: Duration,
    sink: Sink<'a>,
) -> (Verdict, Vec<Fault>) {
    let never = |(spot, statement): &'a (Spot, Statement)| match statement {
        Statement::Never(pattern) => {
            Some((*spot, Watch::new(pattern, Times::Exactly(0), false, Instant::ZERO)))
        }
        _ => None,
    };
    let mut runner = Runner {
        scenario,
        simulation,
        longest,
        sites: scenario.layout.sites(),
        triggers: Vec::new(),
        seen: 0,
        unsent: Vec::new(),
        spot: scenario.start.0,
        block: VecDeque::new(),
        nevers: scenario.script.iter().filter_map(never).collect(),
        watched: 0,
        sink,
        verdict: Verdict::default(),
        warnings: Vec::new(),
    };
    match runner.play() {
        Ok(()) => runner.conclude(),
        Err(fault) => runner.verdict.failures.push(fault),
    }
    runner.simulation.end();
    runner.pass_on();
    (runner.verdict, runner.warnings)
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
        self.begin_block(&script[..early]);
        self.start()?;
        if first_step.is_none() {
            self.drive(true, None, &Until::EndOfLine)?;
        }

        let mut judged = true;
        for (index, (spot, statement)) in script.iter().enumerate() {
            self.spot = *spot;
            match statement {
                Statement::Step(step) => {
                    if std::mem::take(&mut judged) {
                        self.begin_block(&script[index..]);
                    }
                    self.step(step)?;
                }
                Statement::Trigger(trigger) if index >= early => self.arm(*spot, trigger),
                Statement::Expect { .. } => {
                    if let Some(watch) = self.block.pop_front() {
                        self.note(*spot, watch.verdict());
                    }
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

    /// Sets the expectations that stand between the first steps of `script` and the next ones.
    fn begin_block(&mut self, script: &'a [(Spot, Statement)]) {
        let statements = script.iter().map(|(_, statement)| statement);
        let judging = statements
            .skip_while(|it| !matches!(it, Statement::Expect { .. } | Statement::Check(_)))
            .take_while(|it| !matches!(it, Statement::Step(_)));
        let now = self.simulation.now();
        let watch = |statement: &'a Statement| match statement {
            Statement::Expect { pattern, times, follows } => {
                Some(Watch::new(pattern, *times, *follows, now))
            }
            _ => None,
        };
        self.block = judging.filter_map(watch).collect();
    }

    /// Shows the new records to the expectations, and hands the history to the sink.
    fn pass_on(&mut self) {
        for record in self.simulation.log_from(self.watched) {
            let nevers = self.nevers.iter_mut().map(|(_, watch)| watch);
            watch::show(self.block.iter_mut().chain(nevers), &Rc::new(record.clone()));
        }
        self.watched = self.simulation.next_record();
        if let Some(sink) = &mut self.sink {
            sink(self.simulation.take_history());
        }
    }

    /// Judges what can only be judged at the end.
    fn conclude(&mut self) {
        for (spot, watch) in std::mem::take(&mut self.nevers) {
            self.note(spot, watch.verdict());
        }
        let idle = self.triggers.iter().filter(|armed| armed.is_missed());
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
}
