//! `etcs replay`.

use std::io::{self, Write};
use std::path::PathBuf;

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
  etcs replay bench.jsonl --report bench.html")]
pub struct Args {
    /// A recording, one JSON object a line; - for standard input
    file: PathBuf,
    /// Also print the juridical records of Subset-027
    #[arg(long)]
    juridical: bool,
    /// Write a report of the recording that opens in a browser
    #[arg(long, value_name = "FILE.html")]
    report: Option<PathBuf>,
}

/// Runs `etcs replay`.
pub fn run(args: Args) -> Result<Outcome, Error> {
    output::check_distinct([&args.file], &args.report)?;
    let (lines, mut out) = (Lines::open(&args.file)?, terminal::output());
    let Some(path) = &args.report else {
        play(lines, args.juridical, |step| print(step.actions, &mut out))?;
        return Ok(Outcome::Done);
    };
    let (file, mut playback, mut printed) = (OutputFile::create(path)?, None, Ok(()));
    play(lines, args.juridical, |Step { header, player, event, actions }| {
        let playback = playback.get_or_insert_with(|| Playback::new(header));
        playback.note(player, event.time, &event.event, actions);
        // A reader who closes the pipe early does not lose the report.
        if printed.is_ok() {
            printed = print(actions, &mut out);
        }
        Ok(())
    })?;
    let history = &playback.map(Playback::into_history).unwrap_or_default();
    Report { title: &input::name(&args.file), history, run: None, is_replay: true }.save(file)?;
    Ok(printed.map(|()| Outcome::Done)?)
}

/// Plays a recording and writes its actions, flushing them after each event.
///
/// It stops at a damaged line: whatever followed would not be what the kernel did.
pub fn replay(lines: Lines, out: &mut impl Write) -> Result<(), Error> {
    play(lines, false, |step| print(step.actions, out))
}

fn print(actions: &[Entry], out: &mut impl Write) -> io::Result<()> {
    actions.iter().try_for_each(|entry| writeln!(out, "{}", entry.json(None)))?;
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
    juridical: bool,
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
    header.config.juridical = juridical;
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
