//! Any bytes as a user's file, through the command itself. The first byte chooses the subcommand.
//! It must end with a verdict, or with an error that names the file.

#![no_main]

use std::fs;

use clap::Parser;
use etcs_cli::Error;
use etcs_cli::commands::Cli;

/// A seed begins with a letter: `a` for the first of these. `.` is a folder with a sound line's
/// `balises.csv`. The bytes are `input`, or else take the place of that table.
const COMMANDS: [&str; 20] = [
    "decode ./input",
    "decode --json ./input",
    "decode --summary ./input",
    "decode --format hex ./input",
    "decode --format bits ./input",
    "decode --format base64 ./input",
    "decode --format binary ./input",
    "decode --format dump ./input",
    "diff ./input ./balises.csv",
    "encode ./input",
    "shape ./input",
    "deshape ./input",
    "curves ./input",
    "curves --json --baseline 3.6.0 ./input",
    "check .",
    "check . --radio ./input",
    "replay --juridical ./input",
    "replay ./input --report ./report.html",
    "decode --kind juridical ./input",
    "decode --kind juridical --json ./input",
];

const BALISES: &[u8] = include_bytes!("../../testdata/lines/branch/balises.csv");

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((letter, content)) = bytes.split_first() else { return };
    let command = COMMANDS[usize::from(letter.wrapping_sub(b'a')) % COMMANDS.len()];
    let scratch = tempfile::tempdir().unwrap();
    let folder = scratch.path().to_str().unwrap();
    let file = if command.contains("./input") { "input" } else { "balises.csv" };
    fs::write(scratch.path().join("balises.csv"), BALISES).unwrap();
    fs::write(scratch.path().join(file), content).unwrap();

    let words = ["etcs"].into_iter().chain(command.split(' '));
    let arguments = words.map(|word| match word.strip_prefix('.') {
        Some(name) => format!("{folder}{name}"),
        None => word.to_owned(),
    });
    match Cli::try_parse_from(arguments).unwrap().run() {
        Ok(_) => {}
        Err(Error::Output(error)) => panic!("{command}: {error}"),
        Err(error) => {
            assert!(error.to_string().contains(folder), "{command}: no file is named in: {error}");
        }
    }
});
