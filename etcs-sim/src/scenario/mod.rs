//! The scenario language of `docs/scenarios.md`.
//!
//! `parse/` reads the text into a `layout` and a `script`. `runner` plays the script on a
//! [`Simulation`], and `judge` holds what happened against the expectations.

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

use etcs_kernel::units::Duration;
pub use fault::{Fault, Spot};

use crate::sim::{Setup, Simulation};

/// A line, a train, what is done with it, and what must happen.
#[derive(Clone, Debug)]
pub struct Scenario {
    /// What it shows, if the text says so.
    pub title: Option<String>,
    /// The train, the line and the radio as they are at the start.
    pub setup: Setup,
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

impl Scenario {
    /// Reads a scenario, and encodes its telegrams.
    pub fn parse(text: &str) -> Result<Self, Fault> {
        parse::scenario(text)
    }

    /// Plays the script on a `simulation` that is new and made from [`Self::setup`].
    pub fn run(&self, simulation: &mut Simulation) -> Verdict {
        self.run_within(simulation, runner::LONGEST_RUN)
    }

    /// The same, but it fails once the simulated time has passed `longest`, which bounds its cost.
    pub fn run_within(&self, simulation: &mut Simulation, longest: Duration) -> Verdict {
        runner::run(self, simulation, longest)
    }
}
