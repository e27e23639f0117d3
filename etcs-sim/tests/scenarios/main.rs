//! Runs each scenario in `testdata/scenarios`. One that names no baseline runs under each, and
//! then has a name such as `missions/level-1@3.6.0`.
#![allow(clippy::unwrap_used)]

use std::path::{Path, PathBuf};

use etcs_kernel::Baseline;
use etcs_sim::scenario::Scenario;
use libtest_mimic::{Arguments, Failed, Trial};

const TESTDATA: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../testdata");

fn files(path: PathBuf) -> Vec<PathBuf> {
    match path.read_dir() {
        Ok(entries) => entries.flat_map(|entry| files(entry.unwrap().path())).collect(),
        Err(_) => vec![path],
    }
}

fn scenario(text: &str, baseline: Baseline) -> Result<(), Failed> {
    let scenario = Scenario::parse_under(text, baseline)?;
    let verdict = scenario.stream(drop)?.verdict;
    let failures: Vec<String> = verdict.failures.iter().map(ToString::to_string).collect();
    match (verdict.held, failures.is_empty()) {
        (0, true) => Err("the scenario expects nothing".into()),
        (_, true) => Ok(()),
        (_, false) => Err(failures.join("\n").into()),
    }
}

fn main() {
    let arguments = Arguments::from_args();
    // nextest starts a process for each test, and parsing every file takes longer than most runs.
    let only = arguments.filter.as_deref().filter(|_| arguments.exact);
    let folder = Path::new(TESTDATA).join("scenarios");
    let mut paths = files(folder.clone());
    paths.sort();
    let mut trials = Vec::new();
    for path in paths {
        let name = path.strip_prefix(&folder).unwrap().with_extension("").display().to_string();
        if only.is_some_and(|only| !only.starts_with(&name)) {
            continue;
        }
        let text = std::fs::read_to_string(path).unwrap();
        let is_for_any = Scenario::parse(&text).is_ok_and(|scenario| !scenario.names_baseline());
        for &baseline in Baseline::ALL {
            let name = match baseline == Baseline::default() {
                true => name.clone(),
                false if is_for_any => format!("{name}@{baseline}"),
                false => continue,
            };
            let text = text.clone();
            trials.push(Trial::test(name, move || scenario(&text, baseline)));
        }
    }
    libtest_mimic::run(&arguments, trials).exit();
}
