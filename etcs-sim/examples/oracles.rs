//! A campaign of the three oracles over seeds. Each finding is saved as a scenario.
//!
//! `cargo run --release -p etcs-sim --example oracles -- [COUNT [FIRST_SEED [FOLDER]]]`

use std::error::Error;
use std::path::Path;
use std::process::ExitCode;
use std::time::Instant;
use std::{env, fs};

use etcs_sim::railway::{Railway, Variant};
use etcs_sim::{Style, oracle};

const USAGE: &str = "expected [COUNT [FIRST_SEED [FOLDER]]]";

fn main() -> ExitCode {
    match campaign(&env::args().skip(1).collect::<Vec<_>>()) {
        Ok(0) => return ExitCode::SUCCESS,
        Ok(_) => {}
        Err(error) => eprintln!("error: {error}"),
    }
    ExitCode::FAILURE
}

/// Gives the number of findings.
fn campaign(arguments: &[String]) -> Result<usize, Box<dyn Error>> {
    let argument = |index, default| arguments.get(index).map_or(default, String::as_str);
    let number = |text: &str| text.parse().map_err(|_| format!("{text:?} is no number: {USAGE}"));
    let (count, first): (u64, u64) = (number(argument(0, "1"))?, number(argument(1, "0"))?);
    let folder = Path::new(argument(2, "findings"));
    if arguments.len() > 3 {
        return Err(USAGE.into());
    }

    let (began, mut findings) = (Instant::now(), 0);
    for seed in (0..count).map(|index| first.wrapping_add(index)) {
        let line = Railway::from_seed(seed);
        let style = if seed % 2 == 0 { Style::Heedless } else { Style::Careful };
        let variant = Variant::OTHERS[(seed / 2 % Variant::OTHERS.len() as u64) as usize];
        let results = [
            ("heedless", oracle::heedless(&line).err()),
            ("careful", oracle::careful(&line).err()),
            ("same", oracle::same_reactions(&line, style, variant).err()),
        ];
        for (name, finding) in results {
            let Some(finding) = finding else { continue };
            let file = folder.join(format!("{seed}-{name}.scenario"));
            save(&file, &finding.to_string())?;
            if let Some(original) = &finding.original {
                save(&folder.join(format!("{seed}-original.scenario")), original)?;
            }
            println!("{}, after {:.1?}: {}", file.display(), began.elapsed(), finding.what);
            findings += 1;
        }
    }
    println!("lines: {count}, findings: {findings}, time: {:.1?}", began.elapsed());
    Ok(findings)
}

fn save(file: &Path, text: &str) -> Result<(), String> {
    let written =
        file.parent().map_or(Ok(()), fs::create_dir_all).and_then(|()| fs::write(file, text));
    written.map_err(|error| format!("{}: {error}", file.display()))
}
