//! Runs each scenario in `testdata/scenarios`.
#![allow(clippy::unwrap_used)]

use std::path::{Path, PathBuf};

use etcs_sim::scenario::Scenario;
use libtest_mimic::{Arguments, Failed, Trial};

const TESTDATA: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../testdata");

fn files(path: PathBuf) -> Vec<PathBuf> {
    match path.read_dir() {
        Ok(entries) => entries.flat_map(|entry| files(entry.unwrap().path())).collect(),
        Err(_) => vec![path],
    }
}

fn scenario(path: &Path) -> Result<(), Failed> {
    let scenario = Scenario::parse(&std::fs::read_to_string(path)?)?;
    let verdict = scenario.stream(drop)?.verdict;
    let failures: Vec<String> = verdict.failures.iter().map(ToString::to_string).collect();
    match (verdict.held, failures.is_empty()) {
        (0, true) => Err("the scenario expects nothing".into()),
        (_, true) => Ok(()),
        (_, false) => Err(failures.join("\n").into()),
    }
}

fn main() {
    let folder = Path::new(TESTDATA).join("scenarios");
    let mut paths = files(folder.clone());
    paths.sort();
    let trials = paths.into_iter().map(|path| {
        let name = path.strip_prefix(&folder).unwrap().with_extension("");
        Trial::test(name.to_string_lossy(), move || scenario(&path))
    });
    libtest_mimic::run(&Arguments::from_args(), trials.collect()).exit();
}
