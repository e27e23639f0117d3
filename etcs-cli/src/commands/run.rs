//! `etcs run`.

use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use etcs_kernel::Level;

use crate::scenario::{Scenario, Verdict};
use crate::sim::{Line, Options, Simulation, Style, text};
use crate::{Error, Outcome, input, report, terminal};

/// The options of `etcs run`.
#[derive(Debug, clap::Args)]
#[command(after_help = "\
Examples:
  etcs run testdata/scenarios/missions/level-2-handover.scenario --report run.html
  etcs run testdata/lines/branch --driver heedless
  etcs run LINE --level ntc --json --record run.jsonl")]
pub struct Args {
    /// A scenario file, or a folder with balises.csv and, optionally, radio.csv
    #[arg(value_name = "SCENARIO|LINE")]
    path: PathBuf,
    /// The level in which Start of Mission is completed [default: 1]
    #[arg(long, ignore_case = true, help_heading = LINE_OPTIONS)]
    level: Option<StartLevel>,
    /// The speed that the driver wants [default: the train's maximum]
    #[arg(long, value_name = "KMH", value_parser = kmh, help_heading = LINE_OPTIONS)]
    speed: Option<f64>,
    /// How the driver drives [default: careful]
    #[arg(long, ignore_case = true, help_heading = LINE_OPTIONS)]
    driver: Option<Style>,
    /// The radio messages [default: LINE/radio.csv]
    #[arg(long, value_name = "FILE", help_heading = LINE_OPTIONS)]
    radio: Option<PathBuf>,
    /// How to read a position such as 1,250 [default: as the table shows]
    #[arg(long, value_name = "MARK", ignore_case = true, help_heading = LINE_OPTIONS)]
    decimal_mark: Option<input::DecimalMark>,
    /// Print one JSON object for each action of the kernel
    #[arg(long)]
    json: bool,
    /// Also print the juridical records of Subset-027
    #[arg(long)]
    juridical: bool,
    /// Write a report of the run that opens in a browser
    #[arg(long, value_name = "FILE.html")]
    report: Option<PathBuf>,
    /// Write the kernel's events, for etcs replay
    #[arg(long, value_name = "FILE")]
    record: Option<PathBuf>,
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

/// Runs `etcs run`.
pub fn run(args: Args) -> Result<Outcome, Error> {
    let name = input::name(&args.path);
    let (title, simulation, verdict) = if args.path.is_dir() {
        (name.clone(), run_line(&args)?, None)
    } else {
        let (title, simulation, verdict) = run_scenario(&args, &name)?;
        (title.unwrap_or(name.clone()), simulation, Some(verdict))
    };

    // The files come first, so that a reader who closes the pipe early does not lose them.
    if let Some(path) = &args.record {
        write_file(path, |out| write_recording(&simulation, out))?;
    }
    if let Some(path) = &args.report {
        write_file(path, |out| report::write(&title, &simulation, verdict.as_ref(), out))?;
    }
    let printed = print(&simulation, verdict.as_ref().map(|verdict| (&*title, verdict)), &args);
    let failures = verdict.map(|verdict| verdict.failures).unwrap_or_default();
    failures.iter().for_each(|failure| terminal::error(format_args!("{name}, {failure}")));
    if failures.is_empty() {
        printed.map(|()| Outcome::Done).map_err(Error::from)
    } else {
        Ok(Outcome::Failed)
    }
}

fn run_line(args: &Args) -> Result<Simulation, Error> {
    let radio = args.radio.clone().or_else(|| Line::radio_file(&args.path));
    let line = Line::read(&args.path, radio.as_deref(), args.decimal_mark)?;
    line.warnings.iter().for_each(terminal::warning);
    let level = match args.level.unwrap_or(StartLevel::One) {
        StartLevel::Zero => Level::Zero,
        StartLevel::Ntc => Level::Ntc(1),
        StartLevel::One => Level::One,
        StartLevel::Two => Level::Two,
    };
    let mut setup = line.setup(level);
    setup.records = args.record.is_some();
    setup.config.juridical = args.juridical;
    let options = Options {
        level,
        speed: args.speed.map(|kmh| kmh / 3.6),
        style: args.driver.unwrap_or_default(),
    };
    let simulation = options.run(&setup).map_err(Error::input)?;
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
    Ok(simulation)
}

fn run_scenario(args: &Args, name: &str) -> Result<(Option<String>, Simulation, Verdict), Error> {
    if args.path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("csv")) {
        return Err(Error::input(format!(
            "{name}: to run a line, give the folder that holds balises.csv"
        )));
    }
    let text = input::read_document(&args.path)?;
    if args.level.is_some() || args.speed.is_some() || args.driver.is_some() || args.radio.is_some()
    {
        return Err(Error::usage(
            "--level, --speed, --driver and --radio are for a line; a scenario says these things itself",
        ));
    }
    let mut scenario =
        Scenario::parse(&text).map_err(|fault| Error::input(format!("{name}, {fault}")))?;
    scenario.setup.records = args.record.is_some();
    scenario.setup.config.juridical |= args.juridical;
    let mut simulation = Simulation::new(&scenario.setup)
        .map_err(|invalid| Error::input(format!("{name}: {invalid}")))?;
    let verdict = scenario.run(&mut simulation);
    Ok((scenario.title, simulation, verdict))
}

fn write_file(
    path: &Path,
    write: impl FnOnce(&mut BufWriter<File>) -> io::Result<()>,
) -> Result<(), Error> {
    let written = File::create(path)
        .map(BufWriter::new)
        .and_then(|mut out| write(&mut out).and_then(|()| out.flush()));
    written.map_err(|error| Error::input(format!("cannot write {}: {error}", path.display())))
}

fn write_recording(simulation: &Simulation, out: &mut impl Write) -> io::Result<()> {
    let (header, events) = simulation.recording();
    writeln!(out, "{}", serde_json::to_string(header)?)?;
    events.iter().try_for_each(|event| writeln!(out, "{}", serde_json::to_string(event)?))
}

fn print(
    simulation: &Simulation,
    scenario: Option<(&str, &Verdict)>,
    args: &Args,
) -> io::Result<()> {
    let mut out = terminal::output();
    let log =
        simulation.log().iter().filter(|record| args.juridical || !record.entry.is_juridical());
    if args.json {
        for record in log.filter(|record| record.is_action) {
            writeln!(out, "{}", record.entry.json(Some(record.position)))?;
        }
        return out.flush();
    }
    if let Some((title, _)) = scenario {
        writeln!(out, "{}\n", terminal::printable(title))?;
    }
    writeln!(out, "{}", text::HEADING)?;
    for record in log.filter(|record| text::is_of_note(record)) {
        writeln!(out, "{}", text::line(record))?;
    }
    if let Some((_, verdict)) = scenario {
        writeln!(out, "\nExpectations: {} held, {} failed", verdict.held, verdict.failures.len())?;
    }
    out.flush()
}
