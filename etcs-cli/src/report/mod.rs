//! The report of a run: one HTML file that needs no network and no script.
//!
//! `chart` and `events` work out what is shown, and `report.html` lays it out. The template
//! escapes every value, so no text from a telegram or a file name can become markup.

mod chart;
mod events;

use std::io::{self, Write};

use minijinja::{Environment, context};

use crate::scenario::Verdict;
use crate::sim::Simulation;

/// Writes the report of a run that has ended, with the verdict of its scenario if it has one.
pub fn write(
    title: &str,
    simulation: &Simulation,
    verdict: Option<&Verdict>,
    mut out: impl Write,
) -> io::Result<()> {
    let trace = simulation.trace();
    let events = events::list(simulation.log());
    let failures = verdict.iter().flat_map(|verdict| &verdict.failures).map(ToString::to_string);
    let values = context! {
        title,
        kilometres => format!("{:.1}", trace.windows(2).map(|pair| (pair[1].front - pair[0].front).abs()).sum::<f64>() / 1000.0),
        minutes => format!("{:.1}", simulation.now().millis() as f64 / 60_000.0),
        top_speed => format!("{:.0}", trace.iter().map(|sample| sample.speed * 3.6).fold(0.0, f64::max)),
        last_mode => simulation.mode().abbreviation(),
        held => verdict.map(|verdict| verdict.held),
        failures => failures.collect::<Vec<_>>(),
        chart => chart::Chart::new(simulation, &events),
        findings => events::findings(&events),
        events,
    };
    let mut templates = Environment::new();
    templates.set_trim_blocks(true);
    templates.set_lstrip_blocks(true);
    // The name's ending turns on escaping for HTML.
    let page = templates.render_named_str("report.html", include_str!("report.html"), values);
    out.write_all(page.map_err(io::Error::other)?.as_bytes())
}
