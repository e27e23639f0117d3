//! Runs what is in `testdata/`: each scenario, and the Python test bench if there is a Python.
#![allow(clippy::unwrap_used)]

use std::path::{Path, PathBuf};
use std::process::Command;

use etcs_cli::input::read_document;
use etcs_cli::scenario::Scenario;
use etcs_cli::sim::Simulation;
use libtest_mimic::{Arguments, Failed, Trial};

const TESTDATA: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../testdata");

fn files(path: PathBuf) -> Vec<PathBuf> {
    match path.read_dir() {
        Ok(entries) => entries.flat_map(|entry| files(entry.unwrap().path())).collect(),
        Err(_) => vec![path],
    }
}

fn scenario(path: &Path) -> Result<(), Failed> {
    let scenario = Scenario::parse(&read_document(path)?)?;
    let verdict = scenario.run(&mut Simulation::new(&scenario.setup)?);
    let failures: Vec<String> = verdict.failures.iter().map(ToString::to_string).collect();
    match (verdict.held, failures.is_empty()) {
        (0, true) => Err("the scenario expects nothing".into()),
        (_, true) => Ok(()),
        (_, false) => Err(failures.join("\n").into()),
    }
}

/// Staff Responsible allows 40 km/h, and the service brake comes above 45.5 km/h (A.3.1).
fn python_test_bench() -> Result<(), Failed> {
    let script = Path::new(TESTDATA).join("recordings/drive.py");
    let output = Command::new("python3").arg(script).arg(env!("CARGO_BIN_EXE_etcs")).output()?;
    assert_eq!(String::from_utf8(output.stderr)?, "");
    assert_eq!(String::from_utf8(output.stdout)?, "mode SB\nmode SR\nservice brake at 46 km/h\n");
    assert!(output.status.success());
    Ok(())
}

fn main() {
    let folder = Path::new(TESTDATA).join("scenarios");
    let mut paths = files(folder.clone());
    paths.sort();
    let trials = paths.into_iter().map(|path| {
        let name = path.strip_prefix(&folder).unwrap().with_extension("");
        Trial::test(name.to_string_lossy(), move || scenario(&path))
    });
    let no_python = Command::new("python3").arg("--version").output().is_err();
    let python =
        Trial::test("a_python_script_drives_the_kernel_through_the_pipe", python_test_bench);
    let trials = trials.chain([python.with_ignored_flag(no_python)]);
    libtest_mimic::run(&Arguments::from_args(), trials.collect()).exit();
}
