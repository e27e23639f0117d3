//! The report of a run: one HTML file that needs no network and no script.
//!
//! `chart` and `events` work out what is shown, and `report.html` lays it out. The template
//! escapes every value, so no text from a telegram or a file name can become markup.

mod chart;
mod events;

use std::io::{self, Write};

use etcs_kernel::Mode;
use minijinja::{Environment, context};

use crate::Error;
use crate::escape::printable;
use crate::output::OutputFile;
use crate::scenario::{Fault, Run};
use crate::sim::History;

/// What a report is made of.
pub struct Report<'a> {
    /// Its heading.
    pub title: &'a str,
    /// All of a run that has ended.
    pub history: &'a History,
    /// The verdict, if it is a scenario.
    pub run: Option<&'a Run>,
    /// It is of a recording, so that positions are the odometer's.
    pub is_replay: bool,
}

impl Report<'_> {
    /// Writes the page, and puts the file in its place.
    pub fn save(&self, mut file: OutputFile) -> Result<(), Error> {
        self.write(&mut file).map_err(|error| file.error(&error))?;
        file.finish()
    }

    fn write(&self, mut out: impl Write) -> io::Result<()> {
        let trace = &self.history.trace;
        let events = events::list(&self.history.log);
        let shown = |fault: &Fault| {
            fault.to_string().split('\n').map(printable).collect::<Vec<_>>().join("\n")
        };
        let length = trace
            .windows(2)
            .fold(0.0, |length, pair| length + (pair[1].front - pair[0].front).abs());
        let time = trace
            .first()
            .zip(trace.last())
            .map_or(0, |(first, last)| (last.time - first.time).millis());
        let values = context! {
            title => printable(self.title),
            is_replay => self.is_replay,
            kilometres => format!("{:.1}", length / 1000.0),
            minutes => format!("{:.1}", time as f64 / 60_000.0),
            top_speed => format!("{:.0}", trace.iter().map(|sample| sample.speed * 3.6).fold(0.0, f64::max)),
            last_mode => trace.last().map_or(Mode::NoPower, |last| last.mode).abbreviation(),
            held => self.run.map(|run| run.verdict.held),
            failures => self.run.iter().flat_map(|run| &run.verdict.failures).map(shown).collect::<Vec<_>>(),
            warnings => self.run.iter().flat_map(|run| &run.warnings).map(shown).collect::<Vec<_>>(),
            chart => chart::Chart::new(self.history, &events),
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
}
