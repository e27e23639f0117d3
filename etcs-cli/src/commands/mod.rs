//! One module for each subcommand.

use std::io::Write;

use clap::{CommandFactory, Parser, Subcommand};
use clap_complete::Shell;

use crate::{Error, Outcome, terminal};

mod batch;
pub mod check;
pub mod curves;
pub mod decode;
pub mod deshape;
pub mod diff;
pub mod encode;
mod recorder;
pub mod replay;
pub mod run;
pub mod shape;
mod user_bits;

const EXAMPLES: &str = "\
Examples:
  Read a telegram       etcs decode A0007F8020A0BFFF
  Read a capture        xxd telegram.bin | etcs decode -
  Skim a radio log      etcs decode --summary --packet 15 rbc.log
  See what changed      etcs diff old/balises.csv new/balises.csv
  Change a telegram     etcs decode balises.csv > line.etcs    (edit it, then)
  Program a balise      etcs encode line.etcs | etcs shape -
  Verify shaped bits    etcs deshape user-and-shaped.csv
  Draw braking curves   etcs curves case.json --plot case.svg
  Find a line's faults  etcs check LINE
  Drive a line          etcs run LINE --report run.html
  Run a campaign        etcs run scenarios/ --junit results.xml
  Read juridical data   etcs decode --kind juridical --summary run.jru
  Draw a bench's run    etcs replay bench.jsonl --report bench.html

A LINE is a folder with balises.csv and radio.csv. A file named - is standard input.
Exit status: 0 done, 1 bad input or a failed check, 2 bad usage.";

/// Decode, encode and shape ERTMS/ETCS telegrams, and run a train through the on-board kernel
#[derive(Debug, Parser)]
#[command(name = "etcs", version, after_help = EXAMPLES)]
pub struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Debug, Subcommand)]
enum Command {
    /// Show the variables of telegrams and radio messages
    Decode(decode::Args),
    /// Show the variables in which two telegrams, messages or files of them differ
    Diff(diff::Args),
    /// Turn what decode prints, or text written by hand, into hex
    Encode(encode::Args),
    /// Turn telegrams into the 1023 or 341 bits that a Eurobalise transmits
    Shape(shape::Args),
    /// Check transmitted bits and give their 830 or 210 user bits
    Deshape(deshape::Args),
    /// Compute the braking curves of a train approaching a target
    Curves(curves::Args),
    /// Find the engineering faults of a line, without driving
    Check(check::Args),
    /// Drive a simulated train through the kernel, along a line or a scenario
    Run(run::Args),
    /// Feed recorded events to the kernel and print its actions
    Replay(replay::Args),
    /// Print a script that completes this command's options in a shell
    #[command(after_help = "Example:\n  source <(etcs completions bash)")]
    Completions {
        /// The shell that will read the script
        shell: Shell,
    },
}

impl Cli {
    /// Runs the chosen subcommand.
    pub fn run(self) -> Result<Outcome, Error> {
        match self.command {
            Command::Decode(args) => decode::run(args),
            Command::Diff(args) => diff::run(args),
            Command::Encode(args) => encode::run(args),
            Command::Shape(args) => shape::run(args),
            Command::Deshape(args) => deshape::run(args),
            Command::Curves(args) => curves::run(args),
            Command::Check(args) => check::run(args),
            Command::Run(args) => run::run(args),
            Command::Replay(args) => replay::run(args),
            Command::Completions { shell } => completions(shell),
        }
    }
}

fn completions(shell: Shell) -> Result<Outcome, Error> {
    // The generator panics if its writer fails, so it gets one that cannot.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "etcs", &mut script);
    let mut out = terminal::output();
    out.write_all(&script)?;
    out.flush()?;
    Ok(Outcome::Done)
}
