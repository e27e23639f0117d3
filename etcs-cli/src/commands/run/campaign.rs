//! Several scenarios at once, on all cores.

use std::collections::HashSet;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use etcs_kernel::Baseline;
use indicatif::{ProgressBar, ProgressStyle};
use rayon::prelude::*;
use serde_json::json;

use super::{Args, junit, read_scenario};
use crate::escape::{printable, printable_json};
use crate::output::{self, OutputFile};
use crate::scenario::{Fault, Run, Scenario};
use crate::{Error, Outcome, input, terminal};

/// What has become of one scenario.
pub(super) struct Case {
    pub(super) path: PathBuf,
    pub(super) title: Option<String>,
    /// How many expectations held, unless it could not be run at all.
    pub(super) held: Option<usize>,
    /// Each names the file, and may take several lines.
    pub(super) failures: Vec<String>,
    pub(super) warnings: Vec<String>,
    pub(super) took: Duration,
}

impl Case {
    pub(super) fn played(path: &Path, scenario: &Scenario, run: &Run, start: Instant) -> Self {
        let name = input::name(path);
        let named = |faults: &[Fault]| {
            faults.iter().map(|fault| shown(&format!("{name}, {fault}"))).collect()
        };
        Self {
            path: path.into(),
            title: scenario.title.as_deref().map(|title| printable(title).into()),
            held: Some(run.verdict.held),
            failures: named(&run.verdict.failures),
            warnings: named(&run.warnings),
            took: start.elapsed(),
        }
    }

    pub(super) fn broken(path: &Path, error: &Error, start: Instant) -> Self {
        let (failures, took) = (vec![shown(&error.to_string())], start.elapsed());
        Self { path: path.into(), title: None, held: None, failures, warnings: Vec::new(), took }
    }

    fn run(path: &Path, baseline: Baseline) -> Self {
        let (name, start) = (input::name(path), Instant::now());
        let played = read_scenario(path, baseline).and_then(|mut scenario| {
            scenario.setup.traces = false;
            let run =
                scenario.stream(drop).map_err(|error| Error::input(format!("{name}: {error}")))?;
            Ok(Self::played(path, &scenario, &run, start))
        });
        let mut case = played.unwrap_or_else(|error| Self::broken(path, &error, start));
        if case.failures.is_empty() && case.held == Some(0) {
            case.warnings.push(format!("{name} expects nothing"));
        }
        case
    }
}

/// `text` with visible escapes, and its lines kept.
fn shown(text: &str) -> String {
    text.split('\n').map(printable).collect::<Vec<_>>().join("\n")
}

pub(super) fn run(args: &Args) -> Result<Outcome, Error> {
    let files = scenario_files(&args.paths)?;
    args.refuse_line_options()?;
    if args.report.is_some() || args.record.is_some() || args.juridical.is_wanted() {
        return Err(Error::usage(
            "--juridical-file, --report, --record and --juridical are for one scenario or line",
        ));
    }
    output::check_distinct(&files, args.outputs())?;
    let results = args.junit.as_ref().map(OutputFile::create).transpose()?;

    // The bar draws itself on standard error, and only if that is a terminal.
    let bar = ProgressBar::new(files.len() as u64);
    let style = ProgressStyle::with_template("{wide_bar} {pos}/{len} scenarios, {eta} left");
    bar.set_style(style.unwrap_or_else(|_| bar.style()));
    bar.tick();
    let running = files.par_iter().with_max_len(1).map(|path| Case::run(path, args.baseline));
    let cases: Vec<Case> = running.inspect(|_| bar.inc(1)).collect();
    bar.finish_and_clear();

    cases.iter().flat_map(|case| &case.warnings).for_each(terminal::warning);
    let failed = cases.iter().filter(|case| !case.failures.is_empty()).count();
    let printed = if args.json { print_json(&cases, failed) } else { print(&cases, failed) };
    if let Some(mut file) = results {
        junit::write(&cases, &mut file).map_err(|error| file.error(&error))?;
        file.finish()?;
    }
    if failed == 0 { Ok(printed.map(|()| Outcome::Done)?) } else { Ok(Outcome::Failed) }
}

fn print(cases: &[Case], failed: usize) -> io::Result<()> {
    let mut out = terminal::output();
    for case in cases {
        let verdict = if case.failures.is_empty() { "ok" } else { "FAILED" };
        writeln!(out, "{verdict:<7}{}", input::name(&case.path))?;
    }
    for failure in cases.iter().flat_map(|case| &case.failures) {
        writeln!(out, "\n{failure}")?;
    }
    writeln!(out, "\n{} passed, {failed} failed", cases.len() - failed)?;
    out.flush()
}

fn print_json(cases: &[Case], failed: usize) -> io::Result<()> {
    let mut out = terminal::output();
    for Case { path, title, held, failures, warnings, .. } in cases {
        let line = json!({
            "scenario": path.to_string_lossy(),
            "title": title,
            "verdict": if failures.is_empty() { "passed" } else { "failed" },
            "held": held.unwrap_or(0),
            "failures": failures,
            "warnings": warnings,
        });
        writeln!(out, "{}", printable_json(&line.to_string()))?;
    }
    writeln!(out, r#"{{"passed":{},"failed":{failed}}}"#, cases.len() - failed)?;
    out.flush()
}

/// The files in the order of `paths`, and within a folder in the order of their names. A file that
/// is reached twice, by whatever link, counts once.
fn scenario_files(paths: &[PathBuf]) -> Result<Vec<PathBuf>, Error> {
    let mut files = Vec::new();
    for path in paths {
        let before = files.len();
        if path.is_dir() {
            search(path, &mut HashSet::new(), &mut files)?;
        } else {
            files.push(path.clone());
        }
        if files.len() == before {
            let name = input::name(path);
            return Err(Error::input(match paths {
                [_] => format!("{name} has neither balises.csv nor any *.scenario file"),
                _ => format!("{name} has no *.scenario file; a line is run by itself"),
            }));
        }
    }
    let mut seen = HashSet::new();
    files.retain(|file| seen.insert(file.canonicalize().unwrap_or(file.clone())));
    Ok(files)
}

fn search(
    folder: &Path,
    seen: &mut HashSet<PathBuf>,
    files: &mut Vec<PathBuf>,
) -> Result<(), Error> {
    let unreadable = |error| Error::input(format!("cannot read {}: {error}", input::name(folder)));
    if !seen.insert(folder.canonicalize().map_err(unreadable)?) {
        return Ok(());
    }
    let entries =
        folder.read_dir().and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
    let mut entries: Vec<PathBuf> = entries.map_err(unreadable)?;
    entries.sort();
    for path in entries {
        // Editors and macOS leave hidden files beside the real ones.
        let is_hidden =
            path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."));
        if is_hidden {
            continue;
        } else if path.is_dir() {
            search(&path, seen, files)?;
        } else if path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("scenario")) {
            files.push(path);
        }
    }
    Ok(())
}
