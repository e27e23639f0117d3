//! The command refuses a file with an impossible configuration.
#![allow(clippy::unwrap_used)]

use std::path::Path;
use std::process::Command;

#[track_caller]
fn assert_refused(command: &str, file: &Path, words: &[&str]) {
    let output = Command::new(env!("CARGO_BIN_EXE_etcs")).arg(command).arg(file).output().unwrap();
    let errors = String::from_utf8(output.stderr).unwrap();
    assert_eq!((output.status.code(), output.stdout.len()), (Some(1), 0), "{errors}");
    assert!(words.iter().all(|word| errors.contains(word)), "{errors}");
}

#[test]
fn a_recording_is_refused_with_the_field_and_its_range() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../testdata/recordings/impossible");
    for (name, field, range) in [
        ("negative-antenna-distance", "antenna_to_cab_a", "0 to 4095 m"),
        ("nid-engine-25-bits", "nid_engine", "0 to 16777215"),
        ("phone-number-with-letters", "terminals", "0 to 9"),
        ("unknown-special-brakes", "emergency_special_brakes", "0 to 15"),
    ] {
        assert_refused("replay", &folder.join(format!("{name}.jsonl")), &["line 1", field, range]);
    }
}

#[test]
fn a_scenario_is_refused_with_the_field_and_its_range() {
    let file = tempfile::NamedTempFile::with_suffix(".scenario").unwrap();
    std::fs::write(&file, "scenario 1\nconfig nid_engine=16777216\ngroup 1 at 100 m\n").unwrap();
    assert_refused("run", file.path(), &["line 2", "nid_engine", "0 to 16777215"]);
}
