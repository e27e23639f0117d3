//! Generates `docs/traceability.md` and its CSV files from the clause citations in the tree.

mod citations;
mod clauses;
mod matrix;
mod pages;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use matrix::{Baseline, Matrix, Status};

const USAGE: &str = "usage: etcs-traceability [--classes FILE] [check | open SECTION…]
  (nothing)  writes docs/traceability.md and its CSV files
  check      fails if they are stale
  open       lists the clauses under these numbers that no test cites
  --classes  tries other classes, given as in clauses.csv";

const FOLDERS: [&str; 6] =
    ["etcs-language", "etcs-kernel", "etcs-sim", "etcs-cli", "benches", "testdata"];

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    match run(&arguments.iter().map(String::as_str).collect::<Vec<_>>()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(message) => {
            eprintln!("{message}");
            ExitCode::FAILURE
        }
    }
}

fn run(mut arguments: &[&str]) -> Result<(), String> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let mut clauses = clauses::parse("clauses.csv", include_str!("../clauses.csv"))?;
    if let ["--classes", file, rest @ ..] = arguments {
        for other in clauses::parse(file, &read(Path::new(file))?)? {
            let clause = clauses.iter_mut().find(|clause| clause.number == other.number);
            clause.ok_or(format!("{file}: {} is no clause", other.number))?.class = other.class;
        }
        arguments = rest;
    }
    let later = clauses::parse("clauses-3.6.0.csv", include_str!("../clauses-3.6.0.csv"))?;
    let baselines = vec![Baseline::new("3.3.0", clauses), Baseline::new("3.6.0", later)];
    let matrix = scan(&root, Matrix { baselines, faults: Vec::new() })?;

    let pages = [
        ("docs/traceability.md", pages::markdown(&matrix.baselines)),
        ("docs/traceability.csv", pages::csv(&matrix.baselines[0].rows)),
        ("docs/traceability-3.6.0.csv", pages::csv(&matrix.baselines[1].rows)),
    ];
    let mut faults = matrix.faults;
    match arguments {
        [] => {
            for (name, text) in pages {
                fs::write(root.join(name), text).map_err(|error| format!("{name}: {error}"))?;
            }
        }
        ["check"] => {
            for (name, text) in pages {
                if read(&root.join(name))? != text {
                    faults.push(format!("{name} is stale: run `cargo run -p etcs-traceability`"));
                }
            }
        }
        ["open", sections @ ..] => {
            for (name, row) in
                matrix.baselines.iter().flat_map(|it| it.rows.iter().map(|row| (it.name, row)))
            {
                let number = &row.clause.number;
                if matches!(row.status(), Status::CitedByCode | Status::NotCited)
                    && sections.iter().any(|section| clauses::is_under(number, section))
                {
                    println!("v{name} {number} {}", row.status().name());
                }
            }
        }
        _ => return Err(USAGE.into()),
    }
    if faults.is_empty() { Ok(()) } else { Err(faults.join("\n")) }
}

fn scan(root: &Path, mut matrix: Matrix) -> Result<Matrix, String> {
    let mut pending: Vec<PathBuf> = FOLDERS.iter().map(PathBuf::from).collect();
    while let Some(relative) = pending.pop() {
        let path = root.join(&relative);
        let name = relative.to_string_lossy().replace('\\', "/");
        if path.is_dir() {
            for entry in fs::read_dir(&path).map_err(|error| format!("{name}: {error}"))? {
                pending.push(relative.join(entry.map_err(|error| error.to_string())?.file_name()));
            }
        } else if name.starts_with("testdata/release-") {
            // Frozen copies of files that are counted already.
        } else if name.ends_with(".rs") || name.ends_with(".scenario") {
            for citation in citations::find(&read(&path)?, is_product(&name)) {
                matrix.add(&name, citation);
            }
        }
    }
    matrix.faults.sort();
    Ok(matrix)
}

/// Whether a file is library code that Subset-026 governs. Shaping follows Subset-036, and the
/// juridical messages Subset-027.
fn is_product(name: &str) -> bool {
    (name.starts_with("etcs-language/src/") || name.starts_with("etcs-kernel/src/"))
        && !name.contains("/tests")
        && !name.contains("/shaping/")
        && !name.starts_with("etcs-language/src/juridical/")
}

fn read(path: &Path) -> Result<String, String> {
    fs::read_to_string(path).map_err(|error| format!("{}: {error}", path.display()))
}
