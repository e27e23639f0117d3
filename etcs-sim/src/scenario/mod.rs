//! The scenario language of `docs/scenarios.md`.
//!
//! `parse/` reads the text into a `layout` and a `script`. `runner` plays the script on a
//! [`Simulation`], while `watch` and `judge` hold what happens against the expectations and checks.

mod fault;
mod judge;
mod layout;
mod message;
mod parse;
mod pattern;
mod runner;
mod script;
mod template;
mod value;
mod watch;

use etcs_kernel::Baseline;
use etcs_kernel::units::Duration;
pub use fault::{Fault, Spot};

use crate::Error;
use crate::sim::{History, Setup, Simulation};

/// A line, a train, what is done with it, and what must happen.
#[derive(Clone, Debug)]
pub struct Scenario {
    /// What it shows, if the text says so.
    pub title: Option<String>,
    /// The train, the line and the radio as they are at the start.
    pub setup: Setup,
    /// A train that stalls on its way to a position fails the scenario.
    strict: bool,
    names_baseline: bool,
    start: (Spot, script::Start),
    layout: layout::Layout,
    script: Vec<(Spot, script::Statement)>,
}

/// How a scenario has ended.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Verdict {
    /// How many expectations held.
    pub held: usize,
    /// Those that did not, and the step that could not be carried out, if there was one.
    pub failures: Vec<Fault>,
}

/// A scenario that has been played.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Run {
    /// Whether its expectations have held.
    pub verdict: Verdict,
    /// Each step whose train has stalled on its way, in a scenario that is not strict.
    pub warnings: Vec<Fault>,
    /// The kernel and its world at the end.
    pub simulation: Simulation,
}

impl Run {
    /// The run if nothing has failed, or else all that has.
    pub fn passed(self) -> Result<Self, Error> {
        if self.verdict.failures.is_empty() {
            Ok(self)
        } else {
            Err(Error::Failed(self.verdict.failures))
        }
    }
}

/// Changes the train and the kernel's configuration in `setup`, by a text of `train` and `config`
/// statements.
pub fn apply_train(text: &str, setup: &mut Setup) -> Result<(), Fault> {
    parse::train_file(text, setup)
}

impl Scenario {
    /// Reads a scenario, and encodes its telegrams.
    pub fn parse(text: &str) -> Result<Self, Fault> {
        Self::parse_under(text, Baseline::default())
    }

    /// The same, for a kernel that follows `baseline` unless the text names its own.
    pub fn parse_under(text: &str, baseline: Baseline) -> Result<Self, Fault> {
        parse::scenario(text, baseline)
    }

    /// Whether the text says which baseline it is for.
    pub fn names_baseline(&self) -> bool {
        self.names_baseline
    }

    /// Whether its first line says `strict`, so that a train that stalls on its way fails it.
    pub fn is_strict(&self) -> bool {
        self.strict
    }

    /// Plays the script. The simulation of the run holds all its history.
    pub fn play(&self) -> Result<Run, Error> {
        self.play_to(None)
    }

    /// Plays the script in constant memory: the history goes to `sink`, a piece at a time.
    pub fn stream(&self, mut sink: impl FnMut(History)) -> Result<Run, Error> {
        self.play_to(Some(&mut sink))
    }

    fn play_to(&self, sink: runner::Sink) -> Result<Run, Error> {
        let mut simulation =
            Simulation::new(&self.setup).map_err(|invalid| Error::Setup(invalid.to_string()))?;
        let sink = sink.map(|sink| sink as &mut dyn FnMut(History));
        let (verdict, warnings) = runner::run(self, &mut simulation, runner::LONGEST_RUN, sink);
        Ok(Run { verdict, warnings, simulation })
    }

    /// Plays the script on a `simulation` that is new and made from [`Self::setup`].
    pub fn run(&self, simulation: &mut Simulation) -> Verdict {
        self.run_within(simulation, runner::LONGEST_RUN)
    }

    /// The same, but it fails once the simulated time has passed `longest`, which bounds its cost.
    pub fn run_within(&self, simulation: &mut Simulation, longest: Duration) -> Verdict {
        runner::run(self, simulation, longest, None).0
    }
}
