//! What release 0.1.0 wrote still opens, and gives the same results. JSON may have gained keys.
#![allow(clippy::panic, clippy::unwrap_used)]

#[path = "../../tools/compare/src/difference.rs"]
mod difference;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crc::{CRC_64_XZ, Crc, Digest};

fn frozen() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../testdata/release-0.1.0")
}

/// The lines of a frozen output that have been corrected, by their start: its name, those that have
/// gone, and those that have come.
const CORRECTED: (&str, &[&str], &[&str]) = (
    "replay-every-event",
    // Subset-027 4.3.1.1 has Train Data recorded when they are validated, and "Entering FS" too.
    &[r#"{"time_s":0.08,"speed_kmh":0.0,"action":"record","nid_message":2,"#],
    &[
        r#"{"time_s":0.07,"speed_kmh":0.0,"action":"record","nid_message":2,"#,
        r#"{"time_s":11.095,"speed_kmh":19.737,"action":"record","nid_message":23,"#,
    ],
);

/// `text` without the one line that has each of these `starts`.
fn without(text: &str, starts: &[&str]) -> String {
    let mut lines = Vec::from_iter(text.lines());
    for start in starts {
        let line = lines.iter().position(|line| line.starts_with(start));
        lines.remove(line.unwrap_or_else(|| panic!("no line starts with {start}")));
    }
    lines.join("\n")
}

/// Runs each frozen call of `command`.
fn compare(command: &str) {
    let calls = fs::read_to_string(frozen().join("commands.txt")).unwrap();
    let calls = calls.lines().map(|line| line.split_once(": ").unwrap());
    let calls = Vec::from_iter(calls.filter(|(_, arguments)| arguments.starts_with(command)));
    assert!(!calls.is_empty());
    let differences = calls.iter().filter_map(|(name, arguments)| {
        let mut etcs = Command::new(env!("CARGO_BIN_EXE_etcs"));
        let run =
            etcs.args(arguments.split(' ')).current_dir(frozen().join("input")).output().unwrap();
        assert!(run.status.success(), "{name}: {}", String::from_utf8_lossy(&run.stderr));
        let old = fs::read_to_string(frozen().join(format!("output/{name}.txt"))).unwrap();
        let new = String::from_utf8(run.stdout).unwrap();
        let difference = match CORRECTED {
            (corrected, gone, come) if corrected == *name => {
                difference::first_difference(&without(&old, gone), &without(&new, come))
            }
            _ => difference::first_difference(&old, &new),
        };
        difference.map(|difference| format!("{name}, {difference}\n"))
    });
    let differences = String::from_iter(differences);
    assert!(differences.is_empty(), "{differences}");
}

#[test]
fn telegrams_and_messages_give_the_same_results() {
    ["decode", "encode", "shape", "deshape"].into_iter().for_each(compare);
}

#[test]
fn braking_cases_give_the_same_curves() {
    compare("curves");
}

#[test]
fn scenarios_and_lines_give_the_same_actions() {
    compare("run");
}

#[test]
fn recordings_and_retained_records_give_the_same_actions() {
    compare("replay");
}

fn add_folder(folder: &Path, digest: &mut Digest<'_, u64>) {
    let mut paths =
        Vec::from_iter(fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()));
    paths.sort();
    for path in paths {
        digest.update(path.file_name().unwrap().as_encoded_bytes());
        if path.is_dir() {
            add_folder(&path, digest);
        } else {
            digest.update(&fs::read(path).unwrap());
        }
    }
}

#[test]
fn the_folder_is_not_edited() {
    let crc = Crc::<u64>::new(&CRC_64_XZ);
    let mut digest = crc.digest();
    add_folder(&frozen(), &mut digest);
    assert_eq!(
        digest.finalize(),
        14_299_658_102_048_020_013,
        "restore the folder; do not change this sum"
    );
}
