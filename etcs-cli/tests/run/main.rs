//! `etcs run` and `etcs replay`, as a user runs them.
#![allow(clippy::expect_used, clippy::panic, clippy::unwrap_used)]

mod campaign;
mod check;
mod command;
mod findings;
mod juridical_bits;
mod juridical_files;
mod language;
mod lines;
mod replay;
mod report;
#[path = "../../../etcs-language/tests/juridical/rows.rs"]
#[expect(dead_code, reason = "the codec's tests use the rest")]
mod rows;

use std::path::{Path, PathBuf};

fn testdata(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../testdata").join(path)
}

/// A folder with these files.
fn folder(files: &[(&str, &str)]) -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in files {
        std::fs::write(folder.path().join(name), text).unwrap();
    }
    folder
}
