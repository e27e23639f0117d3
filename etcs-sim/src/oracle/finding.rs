//! What an oracle has found.

use std::fmt::{self, Debug, Display};

use crate::Error;

/// A promise that the kernel has not kept. It is displayed as a scenario that ends with what is
/// wrong, in comments, so `finding.to_string()` is a file for `etcs run`.
#[derive(Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Finding {
    /// What is wrong, where and when.
    pub what: String,
    /// The run, with an expectation that fails.
    pub scenario: String,
    /// The scenario whose reactions it should have had.
    pub original: Option<String>,
}

impl Finding {
    pub(super) fn new(what: impl Display, scenario: impl Into<String>) -> Self {
        Self { what: what.to_string(), scenario: scenario.into(), original: None }
    }

    /// All that the kernel was given in the run, as a recording for `etcs replay`.
    pub fn recording(&self) -> Result<String, Error> {
        let (simulation, _) = super::play(&self.scenario, true)?;
        let (header, events) = simulation.recording();
        let events = events.iter().map(serde_json::to_string);
        let lines = [serde_json::to_string(header)].into_iter().chain(events);
        let lines = lines.map(|line| line.map(|line| line + "\n"));
        lines.collect::<Result<_, _>>().map_err(|error| Error::Setup(error.to_string()))
    }
}

impl Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{}", self.scenario)?;
        self.what.lines().try_for_each(|line| writeln!(f, "# {line}"))
    }
}

impl Debug for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Display::fmt(self, f)
    }
}

impl std::error::Error for Finding {}
