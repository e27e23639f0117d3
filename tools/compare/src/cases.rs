//! Where the events come from.

use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use etcs_kernel::generate::Script;
use etcs_sim::sim::generated::GeneratedLine;

use crate::{Failure, recording};

/// A source of events.
pub struct Case {
    pub name: String,
    source: Source,
}

enum Source {
    /// The arguments of `etcs run`.
    Run(Vec<OsString>),
    /// The text of a scenario.
    Scenario(String),
    /// An input of the fuzz target `kernel`.
    Fuzz(Script),
}

impl Case {
    /// Its recordings, as the build `etcs` makes them. `scratch` is a file name without an ending.
    pub fn record(&self, etcs: &Path, scratch: &Path) -> Result<Vec<String>, Failure> {
        let arguments = match &self.source {
            Source::Fuzz(script) => return recording::of_script(script),
            Source::Run(arguments) => arguments.clone(),
            Source::Scenario(text) => {
                let file = scratch.with_extension("scenario");
                fs::write(&file, text)?;
                vec![file.into()]
            }
        };
        let file = scratch.with_extension("recorded");
        // A scenario whose expectations fail is recorded all the same.
        let run =
            Command::new(etcs).arg("run").args(arguments).arg("--record").arg(&file).output()?;
        let recording = fs::read_to_string(&file);
        let recording = recording.map_err(|_| String::from_utf8_lossy(&run.stderr).into_owned())?;
        fs::remove_file(file)?;
        Ok(vec![recording])
    }
}

/// Every case of the repository at `root`, with `seeds` generated lines and as many random inputs.
pub fn all(root: &Path, seeds: u64) -> Result<Vec<Case>, Failure> {
    let mut cases = Vec::new();
    let mut add = |name: String, source| cases.push(Case { name, source });
    let name = |path: &Path| path.strip_prefix(root).unwrap_or(path).display().to_string();

    let mut lines = vec![("branch".to_owned(), vec![root.join("testdata/lines/branch").into()])];
    match std::env::var_os("ETCS_REFERENCE_DIR") {
        Some(reference) => {
            let line = Path::new(&reference).join("lines/amsterdam-utrecht");
            for radio in ["radio", "radio-repaired"] {
                let file = line.join(radio).with_extension("csv").into();
                let arguments = vec![(&line).into(), "--level=ntc".into(), "--radio".into(), file];
                lines.push((format!("amsterdam-utrecht/{radio}"), arguments));
            }
        }
        None => eprintln!("ETCS_REFERENCE_DIR is not set, so the real line is left out"),
    }
    let mut generated =
        Vec::from_iter((0..seeds).map(|it| (it.to_string(), GeneratedLine::from_seed(it))));
    for path in files(&root.join("fuzz/seeds/heedless"))? {
        generated.push((name(&path), GeneratedLine::from_bytes(&fs::read(&path)?)));
    }
    for style in ["careful", "heedless"] {
        for (line, arguments) in &lines {
            let arguments = [&arguments[..], &["--driver".into(), style.into()]].concat();
            add(format!("line/{line}/{style}"), Source::Run(arguments));
        }
        for (seed, line) in &generated {
            let text = format!("{line}driver {style}\ndrive\n");
            add(format!("generated/{seed}/{style}"), Source::Scenario(text));
        }
    }

    for path in files(&root.join("testdata/scenarios"))? {
        if path.extension().is_some_and(|ending| ending == "scenario") {
            // The first release does not know these words, which change no event of a run.
            let text = fs::read_to_string(&path)?.replace("scenario 1 strict", "scenario 1");
            add(name(&path), Source::Scenario(text.replace(" or stall", "")));
        }
    }
    for path in files(&root.join("fuzz/seeds/kernel"))? {
        add(name(&path), Source::Fuzz(Script::from_bytes(&fs::read(&path)?)));
    }
    for seed in 0..seeds {
        add(format!("random/{seed}"), Source::Fuzz(Script::from_seed(seed)));
    }
    Ok(cases)
}

/// The files in and below `folder`, in order.
fn files(folder: &Path) -> Result<Vec<PathBuf>, Failure> {
    let mut found = Vec::new();
    for entry in fs::read_dir(folder).map_err(|error| format!("{}: {error}", folder.display()))? {
        let path = entry?.path();
        found.extend(if path.is_dir() { files(&path)? } else { vec![path] });
    }
    found.sort();
    Ok(found)
}
