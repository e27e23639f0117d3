//! `etcs check`.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use etcs_sim::check::{self, Finding, Severity};

use crate::escape::{printable, printable_json};
use crate::sim::Line;
use crate::{Error, Outcome, input, output, terminal};

/// The options of `etcs check`.
#[derive(Debug, clap::Args)]
#[command(after_help = "\
Examples:
  etcs check testdata/lines/branch
  etcs check LINE --radio other.csv --json

It prints nothing for a sound line. The exit status is 1 if a finding is an error.")]
pub struct Args {
    /// A folder with balises.csv and, optionally, radio.csv
    line: PathBuf,
    /// The radio messages [default: LINE/radio.csv]
    #[arg(long, value_name = "FILE")]
    radio: Option<PathBuf>,
    /// How to read a position such as 1,250 [default: as the table shows]
    #[arg(long, value_name = "MARK", ignore_case = true)]
    decimal_mark: Option<input::DecimalMark>,
    /// Print one JSON object for each finding
    #[arg(long)]
    json: bool,
}

/// Runs `etcs check`.
pub fn run(args: Args) -> Result<Outcome, Error> {
    if args.line.is_file() {
        let name = input::name(&args.line);
        return Err(Error::input(format!(
            "{name}: to check a line, give the folder that holds balises.csv"
        )));
    }
    let radio = args.radio.or_else(|| Line::radio_file(&args.line));
    output::check_distinct(radio.iter().chain([&Line::balise_file(&args.line)]), None::<&Path>)?;
    let line = Line::read(&args.line, radio.as_deref(), args.decimal_mark)?;
    if line.balises().rows.is_empty() {
        terminal::warning(format_args!("{} has no rows", line.balises().name));
    }
    let findings = check::findings(&line);
    let errors = findings.iter().filter(|finding| finding.severity == Severity::Error).count();
    let printed = if args.json { print_json(findings) } else { print(&findings, errors) };
    if errors == 0 { Ok(printed.map(|()| Outcome::Done)?) } else { Ok(Outcome::Failed) }
}

fn print(findings: &[Finding], errors: usize) -> io::Result<()> {
    let mut out = terminal::output();
    for finding in findings {
        writeln!(out, "{}", printable(&finding.to_string()))?;
    }
    if !findings.is_empty() {
        let counted = |count, noun| format!("{count} {noun}{}", if count == 1 { "" } else { "s" });
        writeln!(
            out,
            "\n{}, {}",
            counted(errors, "error"),
            counted(findings.len() - errors, "warning")
        )?;
    }
    out.flush()
}

fn print_json(findings: Vec<Finding>) -> io::Result<()> {
    let mut out = terminal::output();
    for mut finding in findings {
        if let Some(name) = Path::new(&finding.file).file_name() {
            finding.file = name.to_string_lossy().into();
        }
        writeln!(out, "{}", printable_json(&serde_json::to_string(&finding)?))?;
    }
    out.flush()
}
