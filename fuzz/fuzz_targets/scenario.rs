//! Any text as a scenario: it is refused with a place, or it runs to a verdict.

#![no_main]

use etcs_kernel::units::Duration;
use etcs_sim::scenario::Scenario;
use etcs_sim::sim::{Simulation, text};

/// The simulated time that an input may take.
const LONGEST: Duration = Duration::from_secs(40);

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let source = String::from_utf8_lossy(bytes);
    let faults = match Scenario::parse(&source) {
        Err(fault) => vec![fault],
        Ok(scenario) => {
            let Ok(mut simulation) = Simulation::new(&scenario.setup) else { return };
            let verdict = scenario.run_within(&mut simulation, LONGEST);
            simulation.log().iter().map(text::line).for_each(etcs_fuzz::codec::printable);
            verdict.failures
        }
    };
    for fault in faults {
        assert!((1..=source.split('\n').count()).contains(&fault.spot.line), "{fault}");
    }
});
