//! Where the history of one run goes while it is made. Only a report has to keep it.

use std::io::{self, BufWriter, StdoutLock, Write};

use serde::Serialize;

use super::Args;
use crate::commands::recorder::Recorder;
use crate::escape::{printable, printable_json};
use crate::output::OutputFile;
use crate::report::Report;
use crate::scenario::Run;
use crate::sim::{History, Record, Setup, text};
use crate::{Error, terminal};

/// An output that takes nothing more after its first failure, so that the others are completed.
struct Stream<W> {
    out: W,
    result: io::Result<()>,
}

impl<W: Write> Stream<W> {
    fn new(out: W) -> Self {
        Self { out, result: Ok(()) }
    }

    /// One write for each line keeps the lines whole where two outputs share a pipe.
    fn line(&mut self, text: String) {
        if self.result.is_ok() {
            self.result = self.out.write_all((text + "\n").as_bytes());
        }
    }

    fn json(&mut self, value: &impl Serialize) {
        match serde_json::to_string(value) {
            Ok(json) => self.line(printable_json(&json).into_owned()),
            Err(error) => self.result = Err(error.into()),
        }
    }
}

pub(super) struct Outputs<'a> {
    args: &'a Args,
    printed: Stream<BufWriter<StdoutLock<'static>>>,
    /// What stands above the table, until the run has begun.
    heading: Option<String>,
    recording: Option<Stream<OutputFile>>,
    recorder: Option<Recorder>,
    report: Option<(OutputFile, History)>,
}

impl<'a> Outputs<'a> {
    /// Opens the outputs, and makes `setup` give what they need.
    pub(super) fn begin(
        args: &'a Args,
        setup: &mut Setup,
        title: Option<&str>,
    ) -> Result<Self, Error> {
        setup.records = args.record.is_some();
        setup.traces = args.report.is_some();
        setup.config.juridical |= args.juridical.is_wanted();
        setup.utc_ms = args.juridical.utc_ms;
        let mut recording =
            args.record.as_ref().map(OutputFile::create).transpose()?.map(Stream::new);
        recording.iter_mut().for_each(|recording| recording.json(&setup.header()));
        let report = args.report.as_ref().map(OutputFile::create).transpose()?;
        let title = title.map(|title| format!("{}\n\n", printable(title))).unwrap_or_default();
        Ok(Self {
            args,
            printed: Stream::new(terminal::output()),
            heading: (!args.json).then(|| title + text::HEADING),
            recording,
            recorder: args.juridical.recorder()?,
            report: report.map(|file| (file, History::default())),
        })
    }

    pub(super) fn take(&mut self, mut history: History) {
        self.heading.take().into_iter().for_each(|heading| self.printed.line(heading));
        history.log.iter().for_each(|record| self.print(record));
        if let Some(recorder) = &mut self.recorder {
            history.log.iter().for_each(|record| recorder.take(&record.entry));
        }
        if let Some(recording) = &mut self.recording {
            history.events.drain(..).for_each(|event| recording.json(&event));
        }
        if let Some((_, whole)) = &mut self.report {
            whole.append(history);
        }
    }

    fn print(&mut self, record: &Record) {
        match self.args.json {
            _ if !self.args.juridical.prints(&record.entry) => {}
            true if record.is_action => self.printed.line(record.entry.json(Some(record.position))),
            false if text::is_of_note(record) => self.printed.line(text::line(record)),
            _ => {}
        }
    }

    /// Completes the files. The inner result is that of printing, which a reader may have cut short.
    pub(super) fn finish(
        mut self,
        title: &str,
        run: Option<&Run>,
    ) -> Result<io::Result<()>, Error> {
        if let Some(Run { verdict, .. }) = run.filter(|_| !self.args.json) {
            let (held, failed) = (verdict.held, verdict.failures.len());
            self.printed.line(format!("\nExpectations: {held} held, {failed} failed"));
        }
        let printed = self.printed.result.and_then(|()| self.printed.out.flush());
        if let Some(Stream { out, result }) = self.recording {
            result.map_err(|error| out.error(&error))?;
            out.finish()?;
        }
        self.recorder.map_or(Ok(()), Recorder::finish)?;
        if let Some((file, history)) = self.report {
            Report { title, history: &history, run, is_replay: false }.save(file)?;
        }
        Ok(printed)
    }
}
