//! `etcs curves`.

use std::io::Write;
use std::path::PathBuf;

use etcs_kernel::Baseline;

use crate::curves::{self, Case, Report};
use crate::escape::printable_json;
use crate::{Error, Outcome, input, output, terminal};

const EXAMPLE: &str = r#"Example of a case; the repository's docs/braking.md lists every key:
  {"input": {
    "train": {"length_m": 200, "max_speed_kmh": 160, "brake_position": "passenger_p",
              "brakes": {"model": "lambda", "brake_percentage": 135}},
    "track": {"line_speed_kmh": 140, "gradients": [{"from_m": 0, "permille": -5}]},
    "target": {"kind": "eoa", "location_m": 5000, "svl_m": 5200, "release_speed_kmh": 30}}}"#;

/// The options of `etcs curves`.
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLE)]
pub struct Args {
    /// The train, the track and the target, or - for standard input
    #[arg(value_name = "CASE.json")]
    case: PathBuf,
    /// The issue of Subset-026 to follow: 3.3.0 or 3.6.0
    #[arg(long, value_name = "ISSUE", default_value_t)]
    baseline: Baseline,
    /// Print one JSON object instead of a table
    #[arg(long)]
    json: bool,
    /// Also draw the curves into this file
    #[arg(long, value_name = "FILE.svg")]
    plot: Option<PathBuf>,
}

/// Runs `etcs curves`.
pub fn run(args: Args) -> Result<Outcome, Error> {
    let name = input::name(&args.case);
    let in_file = |message| Error::input(format_args!("{name}: {message}"));
    output::check_distinct([&args.case], &args.plot)?;
    let case =
        Case::from_json(&read_json(&args.case)?).map_err(in_file)?.for_baseline(args.baseline);
    let report = Report::new(&case).map_err(in_file)?;
    if let Some(speed) = report.unreachable_from(&case) {
        terminal::warning(format_args!(
            "the brakes cannot hold the gradient: from {speed} km/h on, some limits lie nowhere"
        ));
    }
    if let Some(path) = &args.plot {
        let svg = curves::plot(&case, &report).map_err(in_file)?;
        output::write_file(path, |out| out.write_all(svg.as_bytes()))?;
    }
    let mut out = terminal::output();
    if args.json {
        let json = serde_json::to_string(&report).map_err(std::io::Error::from)?;
        writeln!(out, "{}", printable_json(&json))?;
    } else {
        curves::write_table(&mut out, &case, &report)?;
    }
    out.flush()?;
    Ok(Outcome::Done)
}

/// The one JSON object of a file.
fn read_json(path: &std::path::Path) -> Result<serde_json::Value, Error> {
    let mut objects = input::JsonObjects::new(input::Lines::open(path)?);
    let Some(object) = objects.next_object()? else {
        return Err(Error::input(format_args!("{}: there is no case in it", input::name(path))));
    };
    let first_line = object.number;
    let input::UniqueKeys(json) = serde_json::from_str(object.text).map_err(|error| {
        let (line, cause) = input::json_fault(first_line, &error);
        let verdict = if error.is_data() { "" } else { "this is not JSON: " };
        objects.lines().error(line, format_args!("{verdict}{cause}"))
    })?;
    match objects.next_object()?.map(|second| second.number) {
        Some(line) => {
            Err(objects.lines().error(line, "a file holds one case, but more follows it"))
        }
        None => Ok(json),
    }
}
