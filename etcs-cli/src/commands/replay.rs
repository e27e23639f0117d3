//! `etcs replay`.

use std::io::{self, Write};
use std::path::PathBuf;

use super::recorder::{Juridical, Recorder};
use crate::input::{self, JsonObjects, Lines, json_fault};
use crate::output::{self, OutputFile};
use crate::recording::{Entry, Header, Player, Timed};
use crate::report::Report;
use crate::sim::Playback;
use crate::{Error, Outcome, terminal};

/// The options of `etcs replay`.
#[derive(Debug, clap::Args)]
#[command(after_help = "\
Examples:
  etcs run LINE --record run.jsonl
  etcs replay run.jsonl
  etcs replay run.jsonl --juridical-file run.jru
  etcs replay bench.jsonl --report bench.html")]
pub struct Args {
    /// A recording, one JSON object a line; - for standard input
    file: PathBuf,
    #[command(flatten)]
    juridical: Juridical,
    /// Write a report of the recording that opens in a browser
    #[arg(long, value_name = "FILE.html")]
    report: Option<PathBuf>,
}

/// Runs `etcs replay`.
pub fn run(args: Args) -> Result<Outcome, Error> {
    let Args { file, juridical, report } = &args;
    output::check_distinct([file], [report, &juridical.file].into_iter().flatten())?;
    let (lines, mut out) = (Lines::open(file)?, terminal::output());
    let (report, mut playback) = (report.as_ref().map(OutputFile::create).transpose()?, None);
    let (mut recorder, mut printed) = (juridical.recorder()?, Ok(()));
    play(lines, juridical, |Step { header, player, event, actions }| {
        if report.is_none() && recorder.is_none() {
            return print(actions, juridical, &mut out);
        }
        if report.is_some() {
            let playback = playback.get_or_insert_with(|| Playback::new(header));
            playback.note(player, event.time, &event.event, actions);
        }
        if let Some(recorder) = &mut recorder {
            actions.iter().for_each(|entry| recorder.take(entry));
        }
        // A reader who closes the pipe early does not lose the files.
        if printed.is_ok() {
            printed = print(actions, juridical, &mut out);
        }
        Ok(())
    })?;
    recorder.map_or(Ok(()), Recorder::finish)?;
    if let Some(report) = report {
        let history = &playback.map(Playback::into_history).unwrap_or_default();
        Report { title: &input::name(file), history, run: None, is_replay: true }.save(report)?;
    }
    Ok(printed.map(|()| Outcome::Done)?)
}

/// Plays a recording and writes its actions, flushing them after each event.
///
/// It stops at a damaged line: whatever followed would not be what the kernel did.
pub fn replay(lines: Lines, out: &mut impl Write) -> Result<(), Error> {
    let juridical = &Juridical::default();
    play(lines, juridical, |step| print(step.actions, juridical, out))
}

fn print(actions: &[Entry], juridical: &Juridical, out: &mut impl Write) -> io::Result<()> {
    let mut printed = actions.iter().filter(|entry| juridical.prints(entry));
    printed.try_for_each(|entry| writeln!(out, "{}", entry.json(None)))?;
    out.flush()
}

/// An event that has been played.
struct Step<'a> {
    header: &'a Header,
    player: &'a Player,
    event: &'a Timed,
    actions: &'a [Entry],
}

fn play(
    lines: Lines,
    juridical: &Juridical,
    mut take: impl FnMut(Step) -> io::Result<()>,
) -> Result<(), Error> {
    let mut objects = JsonObjects::new(lines);
    let damage = |objects: &JsonObjects, number, error| {
        let (line, cause) = json_fault(number, &error);
        objects.lines().error(line, cause)
    };
    let Some(first) = objects.next_object()? else {
        return Err(objects.lines().error(1, "the recording is empty"));
    };
    let number = first.number;
    let mut header = Header::parse(first.text).map_err(|error| damage(&objects, number, error))?;
    header.config.juridical = juridical.is_wanted();
    header.utc_ms = juridical.utc_ms.or(header.utc_ms);
    let mut player = Player::new(&header);
    while let Some(line) = objects.next_object()? {
        let number = line.number;
        let played = Timed::parse(line.text)
            .and_then(|event| Ok((player.play(event.time, &event.event)?, event)));
        let (actions, event) = played.map_err(|error| damage(&objects, number, error))?;
        take(Step { header: &header, player: &player, event: &event, actions: &actions })?;
    }
    Ok(())
}
