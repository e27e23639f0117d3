//! Runs the Python test bench, if there is a Python.

use std::path::Path;
use std::process::Command;

use libtest_mimic::{Arguments, Failed, Trial};

const TESTDATA: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../testdata");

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
    let no_python = Command::new("python3").arg("--version").output().is_err();
    let trial =
        Trial::test("a_python_script_drives_the_kernel_through_the_pipe", python_test_bench);
    libtest_mimic::run(&Arguments::from_args(), vec![trial.with_ignored_flag(no_python)]).exit();
}
