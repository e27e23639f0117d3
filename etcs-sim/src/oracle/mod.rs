//! Oracles that know the railway: what must hold on every generated [`Railway`].
//!
//! Each drives the line through the real kernel, and gives the run or a [`Finding`]. The functions
//! that end in `_in` take a scenario that has been edited, as when a finding is cut down.
//! `docs/oracles.md` says what each assumes.
//!
//! ```
//! use etcs_sim::railway::{Railway, Variant};
//! use etcs_sim::{Style, oracle};
//!
//! let line = Railway::from_bytes(b"any bytes");
//! oracle::heedless(&line)?;
//! oracle::careful(&line)?;
//! oracle::same_reactions(&line, Style::Heedless, Variant::Mirrored)?;
//! Ok::<(), oracle::Finding>(())
//! ```

mod finding;
mod heedless;
mod same;

use etcs_kernel::units::Duration;
pub use finding::Finding;
pub use heedless::{heedless, heedless_in};
pub use same::{same_reactions, same_reactions_in};

use crate::railway::{Railway, Variant};
use crate::scenario::Verdict;
use crate::{Error, Scenario, Simulation, Style};

/// No train needs this long for a generated line.
const LONGEST_RUN: Duration = Duration::from_secs(2 * 3600);

/// A careful driver is never braked or tripped, has nothing rejected, and draws up to the end of
/// the last authority, though the odometry drifts and comes late.
pub fn careful(line: &Railway) -> Result<Simulation, Finding> {
    passed(&line.scenario(Style::Careful, Variant::Plain), false)
}

/// Plays a scenario, and keeps the kernel's events if it `records`.
fn play(text: &str, records: bool) -> Result<(Simulation, Verdict), Error> {
    let mut scenario = Scenario::parse(text)?;
    scenario.setup.records = records;
    let mut simulation =
        Simulation::new(&scenario.setup).map_err(|invalid| Error::Setup(invalid.to_string()))?;
    let verdict = scenario.run_within(&mut simulation, LONGEST_RUN);
    Ok((simulation, verdict))
}

/// Likewise. Whatever fails in it is a finding.
fn passed(text: &str, records: bool) -> Result<Simulation, Finding> {
    match play(text, records) {
        Ok((simulation, verdict)) if verdict.failures.is_empty() => Ok(simulation),
        Ok((_, verdict)) => Err(Finding::new(Error::Failed(verdict.failures), text)),
        Err(error) => Err(Finding::new(error, text)),
    }
}
