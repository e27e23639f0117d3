//! `etcs run`.

mod campaign;
mod junit;
mod outputs;

use std::path::{Path, PathBuf};
use std::time::Instant;

use etcs_kernel::{Baseline, Level};

use self::campaign::Case;
use self::outputs::Outputs;
use super::recorder::Juridical;
use crate::scenario::{self, Scenario};
use crate::sim::{Line, Options, Setup, Style};
use crate::{Error, Outcome, input, output, terminal};

/// The options of `etcs run`.
#[derive(Debug, clap::Args)]
#[command(after_help = "\
Examples:
  etcs run testdata/scenarios/missions/level-2-handover.scenario --report run.html
  etcs run testdata/lines/branch --driver heedless
  etcs run LINE --level ntc --json --record run.jsonl
  etcs run LINE --juridical-file run.jru --utc 2027-03-01T08:30:00Z
  etcs run LINE --train freight.train
  etcs run testdata/scenarios --junit results.xml")]
pub struct Args {
    /// A scenario; several, or folders of them; or a line: a folder with balises.csv and,
    /// optionally, radio.csv
    #[arg(value_name = "PATH", required = true)]
    paths: Vec<PathBuf>,
    /// The issue of Subset-026 that the kernel follows, 3.3.0 or 3.6.0, unless a file names its own
    #[arg(long, default_value_t)]
    baseline: Baseline,
    /// The level in which Start of Mission is completed [default: 1]
    #[arg(long, ignore_case = true, help_heading = LINE_OPTIONS)]
    level: Option<StartLevel>,
    /// The speed that the driver wants [default: the train's maximum]
    #[arg(long, value_name = "KMH", value_parser = kmh, help_heading = LINE_OPTIONS)]
    speed: Option<f64>,
    /// How the driver drives [default: careful]
    #[arg(long, ignore_case = true, help_heading = LINE_OPTIONS)]
    driver: Option<Style>,
    /// Your own train and configuration: lines such as `train length=400 m`, as in a scenario
    #[arg(long, value_name = "FILE", help_heading = LINE_OPTIONS)]
    train: Option<PathBuf>,
    /// The radio messages [default: LINE/radio.csv]
    #[arg(long, value_name = "FILE", help_heading = LINE_OPTIONS)]
    radio: Option<PathBuf>,
    /// How to read a position such as 1,250 [default: as the table shows]
    #[arg(long, value_name = "MARK", ignore_case = true, help_heading = LINE_OPTIONS)]
    decimal_mark: Option<input::DecimalMark>,
    /// Print one JSON object for each action of the kernel or, of several scenarios, for each verdict
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    juridical: Juridical,
    /// Write a report of the run that opens in a browser
    #[arg(long, value_name = "FILE.html")]
    report: Option<PathBuf>,
    /// Write the kernel's events, for etcs replay
    #[arg(long, value_name = "FILE")]
    record: Option<PathBuf>,
    /// Write the verdict of each scenario as JUnit XML
    #[arg(long, value_name = "FILE.xml")]
    junit: Option<PathBuf>,
}

const LINE_OPTIONS: &str = "Options for a line";

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
enum StartLevel {
    #[value(name = "0")]
    Zero,
    Ntc,
    #[value(name = "1")]
    One,
    #[value(name = "2")]
    Two,
}

fn kmh(text: &str) -> Result<f64, String> {
    let speed = text.parse().ok().filter(|speed| *speed == 0.0 || (1.0..=600.0).contains(speed));
    speed.ok_or_else(|| "expected 0, or a speed from 1 to 600 km/h".into())
}

impl Args {
    fn outputs(&self) -> impl Iterator<Item = &PathBuf> {
        [&self.report, &self.record, &self.junit, &self.juridical.file].into_iter().flatten()
    }

    fn refuse_line_options(&self) -> Result<(), Error> {
        let files = self.radio.is_some() || self.train.is_some();
        if files || self.level.is_some() || self.speed.is_some() || self.driver.is_some() {
            return Err(Error::usage(
                "--level, --speed, --driver and --radio are for a line, as is --train; a scenario says these things itself",
            ));
        }
        Ok(())
    }
}

/// Runs `etcs run`.
pub fn run(args: Args) -> Result<Outcome, Error> {
    match &args.paths[..] {
        [file] if !file.is_dir() => run_scenario(file, &args),
        [folder] if Line::is_in(folder) => run_line(folder, &args),
        _ => campaign::run(&args),
    }
}

fn run_line(folder: &Path, args: &Args) -> Result<Outcome, Error> {
    if args.junit.is_some() {
        return Err(Error::usage("--junit is for scenarios; a line has no verdict"));
    }
    let radio = args.radio.clone().or_else(|| Line::radio_file(folder));
    let balises = Some(Line::balise_file(folder));
    output::check_distinct([&balises, &radio, &args.train].into_iter().flatten(), args.outputs())?;
    let line = Line::read(folder, radio.as_deref(), args.decimal_mark)?;
    line.warnings.iter().for_each(terminal::warning);
    let level = match args.level.unwrap_or(StartLevel::One) {
        StartLevel::Zero => Level::Zero,
        StartLevel::Ntc => Level::Ntc(1),
        StartLevel::One => Level::One,
        StartLevel::Two => Level::Two,
    };
    let mut setup = line.setup(level);
    setup.config.baseline = args.baseline;
    args.train.iter().try_for_each(|path| read_train(path, &mut setup))?;
    let options = Options {
        level,
        speed: args.speed.map(|kmh| kmh / 3.6),
        style: args.driver.unwrap_or_default(),
    };

    let mut outputs = Outputs::begin(args, &mut setup, None)?;
    let simulation =
        options.stream(&setup, |history| outputs.take(history)).map_err(Error::input)?;
    if simulation.is_starting_mission() {
        terminal::warning("Start of Mission was not completed, so the train has not moved");
    }
    let overdue: Vec<_> = simulation.radio.timetable().overdue(simulation.front()).collect();
    if let (Some(file), [first, later @ ..]) = (&radio, &overdue[..]) {
        let (file, line, more) = (input::name(file), first.line, later.len());
        terminal::warning(format_args!(
            "{file}, line {line}: no session allowed this message, nor {more} after it"
        ));
    }
    outputs.finish(&input::name(folder), None)??;
    Ok(Outcome::Done)
}

fn read_train(path: &Path, setup: &mut Setup) -> Result<(), Error> {
    scenario::apply_train(&input::read_document(path)?, setup)
        .map_err(|fault| Error::input(format!("{}, {fault}", input::name(path))))
}

fn read_scenario(path: &Path, baseline: Baseline) -> Result<Scenario, Error> {
    let name = input::name(path);
    if path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("csv")) {
        return Err(Error::input(format!(
            "{name}: to run a line, give the folder that holds balises.csv"
        )));
    }
    Scenario::parse_under(&input::read_document(path)?, baseline)
        .map_err(|fault| Error::input(format!("{name}, {fault}")))
}

fn run_scenario(path: &Path, args: &Args) -> Result<Outcome, Error> {
    output::check_distinct([path], args.outputs())?;
    let (name, start) = (input::name(path), Instant::now());
    let played = read_scenario(path, args.baseline).and_then(|mut scenario| {
        args.refuse_line_options()?;
        let title = scenario.title.clone().unwrap_or(name.clone());
        let mut outputs = Outputs::begin(args, &mut scenario.setup, Some(&title))?;
        let run = scenario.stream(|history| outputs.take(history));
        let run = run.map_err(|error| Error::input(format!("{name}: {error}")))?;
        let printed = outputs.finish(&title, Some(&run))?;
        Ok((Case::played(path, &scenario, &run, start), printed))
    });
    let write_junit = |case: &Case| {
        args.junit.iter().try_for_each(|file| {
            output::write_file(file, |out| junit::write(std::slice::from_ref(case), out))
        })
    };
    let (case, printed) =
        played.or_else(|error| write_junit(&Case::broken(path, &error, start)).and(Err(error)))?;
    case.warnings.iter().for_each(terminal::warning);
    case.failures.iter().for_each(terminal::error);
    write_junit(&case)?;
    if case.failures.is_empty() {
        Ok(printed.map(|()| Outcome::Done)?)
    } else {
        Ok(Outcome::Failed)
    }
}
