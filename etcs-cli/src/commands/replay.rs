//! `etcs replay`.

use std::io::Write;
use std::path::PathBuf;

use crate::input::{JsonObjects, Lines, json_fault};
use crate::recording::{Header, Player, Timed};
use crate::{Error, Outcome, terminal};

/// The options of `etcs replay`.
#[derive(Debug, clap::Args)]
#[command(after_help = "\
Example:
  etcs run LINE --record run.jsonl
  etcs replay run.jsonl")]
pub struct Args {
    /// A recording, one JSON object a line; - for standard input
    file: PathBuf,
    /// Also print the juridical records of Subset-027
    #[arg(long)]
    juridical: bool,
}

/// Runs `etcs replay`.
pub fn run(args: Args) -> Result<Outcome, Error> {
    play(Lines::open(&args.file)?, args.juridical, &mut terminal::output()).map(|()| Outcome::Done)
}

/// Plays a recording and writes its actions, flushing them after each event.
///
/// It stops at a damaged line: whatever followed would not be what the kernel did.
pub fn replay(lines: Lines, out: &mut impl Write) -> Result<(), Error> {
    play(lines, false, out)
}

fn play(lines: Lines, juridical: bool, out: &mut impl Write) -> Result<(), Error> {
    let mut objects = JsonObjects::new(lines);
    let mut player: Option<Player> = None;
    while let Some(line) = objects.next_object()? {
        let number = line.number;
        let entries = match &mut player {
            Some(player) => {
                Timed::parse(line.text).and_then(|Timed { time, event }| player.play(time, &event))
            }
            None => Header::parse(line.text).map(|mut header| {
                header.config.juridical = juridical;
                player = Some(Player::new(&header));
                Vec::new()
            }),
        };
        let entries = entries.map_err(|error| {
            let (line, cause) = json_fault(number, &error);
            objects.lines().error(line, cause)
        })?;
        for entry in entries {
            writeln!(out, "{}", entry.json(None))?;
        }
        out.flush()?;
    }
    player.map(drop).ok_or_else(|| objects.lines().error(1, "the recording is empty"))
}
