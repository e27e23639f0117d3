//! Gives two builds of `etcs` the same events, and prints the first action or status that differs in
//! each case. `tools/compare/run` makes the builds; `docs/releases.md` describes it.

mod cases;
mod difference;
mod recording;
#[cfg(test)]
mod tests;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};

use cases::Case;
use clap::Parser;
use crc::{CRC_64_XZ, Crc};
use difference::{Difference, first_difference};
use rayon::prelude::*;

type Failure = Box<dyn std::error::Error + Send + Sync>;

/// A status takes far longer to print than a reading to play, so most readings get none at first.
const READINGS_TO_A_STATUS: usize = 50;
/// What stands in an output for a recording that a build has refused.
const REFUSED: &str = "refused: ";

#[derive(Parser)]
struct Options {
    /// The build of the working tree, which also makes the recordings
    #[arg(long)]
    this: PathBuf,
    /// The build to compare it with
    #[arg(long)]
    other: PathBuf,
    /// The folder for the recordings, and for the answers of the other build
    #[arg(long)]
    work: PathBuf,
    /// Compare the status after every odometer reading, not after one in 50
    #[arg(long)]
    every_status: bool,
    /// How many lines to generate, and how many random inputs to play
    #[arg(long, default_value_t = 20)]
    seeds: u64,
    /// Take only the cases whose name contains one of these
    filters: Vec<String>,
}

#[derive(Clone, Copy, PartialEq)]
enum Verdict {
    Same,
    Different,
    /// It has an event or setting that the other build does not know, and is the same until then.
    TooNew,
    Failed,
}

fn main() -> Result<ExitCode, Failure> {
    let options = Options::parse();
    fs::create_dir_all(&options.work)?;
    let mut cases = cases::all(&std::env::current_dir()?, options.seeds)?;
    let filters = &options.filters;
    cases.retain(|case| filters.is_empty() || filters.iter().any(|it| case.name.contains(it)));
    if cases.is_empty() {
        return Err("no case has such a name".into());
    }

    let judge = |case: &Case| {
        options.judge(case).unwrap_or_else(|failure| {
            println!("FAILED {}: {failure}", case.name);
            Verdict::Failed
        })
    };
    let verdicts: Vec<_> = cases.iter().par_bridge().map(judge).collect();
    let [same, different, too_new, failed] =
        [Verdict::Same, Verdict::Different, Verdict::TooNew, Verdict::Failed]
            .map(|verdict| verdicts.iter().filter(|it| **it == verdict).count());
    println!(
        "{same} same, {different} differ, {too_new} too new for the other build, {failed} failed"
    );
    Ok(if different + failed == 0 { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

impl Options {
    fn judge(&self, case: &Case) -> Result<Verdict, Failure> {
        let stem = case.name.replace(['/', '.'], "_");
        for (index, events) in case.record(&self.this, &self.work.join(&stem))?.iter().enumerate() {
            let file = self.work.join(format!("{stem}-{index}.jsonl"));
            let readings = if self.every_status { 1 } else { READINGS_TO_A_STATUS };
            let Some(difference) = self.compare(&recording::prepare(events, readings)?, &file)?
            else {
                continue;
            };
            if let Some(error) = difference.old.strip_prefix(REFUSED) {
                println!("TOO NEW {}: {error}", case.name);
                return Ok(Verdict::TooNew);
            }
            println!("DIFFERS {}, {difference}\n  events: {}", case.name, file.display());
            return Ok(Verdict::Different);
        }
        Ok(Verdict::Same)
    }

    /// Writes `events` to `file`, and plays them to both builds.
    fn compare(&self, events: &str, file: &Path) -> Result<Option<Difference>, Failure> {
        fs::write(file, events)?;
        // The other build's answer is kept for as long as the events stay the same.
        let key = format!("{:016X}\n", Crc::<u64>::new(&CRC_64_XZ).checksum(events.as_bytes()));
        let (kept, whole) = (file.with_extension("other"), file.with_extension("part"));
        let old = match fs::read_to_string(&kept).unwrap_or_default().strip_prefix(&key) {
            Some(old) => old.to_owned(),
            None => {
                let old = replay(&self.other, file)?;
                fs::write(&whole, key + &old)?;
                fs::rename(whole, kept)?;
                old
            }
        };
        let new = replay(&self.this, file)?;
        match new.lines().last().and_then(|line| line.strip_prefix(REFUSED)) {
            Some(error) => Err(error.into()),
            None => Ok(first_difference(&old, &new)),
        }
    }
}

/// What `etcs` prints for a recording, and as a last line how it has failed, if it has.
fn replay(etcs: &Path, recording: &Path) -> Result<String, Failure> {
    let output = Command::new(etcs).args(["replay", "--juridical"]).arg(recording).output();
    let output = output.map_err(|error| format!("{}: {error}", etcs.display()))?;
    let error = String::from_utf8_lossy(&output.stderr).trim().replace('\n', " ");
    let ending = match output.status.code() {
        Some(0) => String::new(),
        Some(1) => format!("{REFUSED}{error}\n"),
        _ => format!("{}: {error}\n", output.status),
    };
    Ok(String::from_utf8(output.stdout)? + &ending)
}
