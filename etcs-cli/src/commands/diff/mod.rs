//! `etcs diff`.

mod align;

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use etcs_language::fields::Field;
use serde_json::{Value, json};

use super::decode::summary::{name, title, value};
use super::decode::{MORE_THAN_FILL, Reading, has_more_than_fill};
use crate::input::{Captures, Form};
use crate::{Error, Outcome, output, terminal};
use align::{Change, Item};

const EXAMPLES: &str = "\
Examples:
  etcs diff A0007F8020A0BFFF A0007F8020A13FFF
  etcs diff old/balises.csv new/balises.csv

The exit status is 0 if the two are alike, and 1 if they differ or do not decode.";

/// The options of `etcs diff`.
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Whatever decode reads: the bits themselves, a file, or -
    a: PathBuf,
    /// What to compare it with
    b: PathBuf,
    /// How the bits of both are written [default: recognised]
    #[arg(long, ignore_case = true)]
    format: Option<Form>,
    #[command(flatten)]
    reading: Reading,
    /// Print one JSON object for each difference
    #[arg(long)]
    json: bool,
}

/// Runs `etcs diff`.
pub fn run(args: Args) -> Result<Outcome, Error> {
    if args.a == Path::new("-") && args.b == args.a {
        return Err(Error::usage("only one of A and B can be standard input"));
    }
    output::check_distinct([&args.a, &args.b], None::<&Path>)?;
    let mut outcome = Outcome::Done;
    let (a, b) = (read(&args.a, &args, &mut outcome)?, read(&args.b, &args, &mut outcome)?);
    let mut out = terminal::output();
    let mut differences = || {
        for items in align::items(&a, &b) {
            let changes = match items {
                [Some(a), Some(b)] => align::changes(a, b),
                _ => Vec::new(),
            };
            if changes.is_empty() && items.iter().all(Option::is_some) {
                continue;
            }
            outcome = Outcome::Failed;
            if args.json {
                write_json(&mut out, items, &changes)
            } else {
                write_text(&mut out, items, &changes)
            }?;
        }
        out.flush()
    };
    match differences() {
        // The verdict stands, however little of it was read.
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(error.into()),
        _ => Ok(outcome),
    }
}

/// All that decodes. The rest is reported, and fails the comparison.
fn read(path: &Path, args: &Args, outcome: &mut Outcome) -> Result<Vec<Item>, Error> {
    let mut input = Captures::open(path, args.format)?;
    let mut recogniser = args.reading.recogniser()?;
    let mut items = Vec::new();
    while let Some(capture) = input.next_capture()? {
        match recogniser.decode(&capture) {
            Ok(decoded) => {
                if has_more_than_fill(&decoded) {
                    terminal::warning(input.error(capture.number, MORE_THAN_FILL));
                }
                items.push(Item::new(capture.number, &decoded));
            }
            Err(fault) => {
                *outcome = Outcome::Failed;
                terminal::error(input.error(capture.number, fault.message));
            }
        }
    }
    if items.is_empty() && *outcome == Outcome::Done {
        terminal::warning(input.error(1, "the input has no telegram or message"));
    }
    Ok(items)
}

fn describe(item: &Item) -> String {
    title(item.kind, &item.fields())
}

fn write_text(
    out: &mut impl Write,
    items: [Option<&Item>; 2],
    changes: &[Change],
) -> io::Result<()> {
    match items {
        [Some(a), Some(b)] => {
            writeln!(out, "A line {}, B line {}: {}", a.line, b.line, describe(a))?
        }
        [Some(a), None] => writeln!(out, "only in A, line {}: {}", a.line, describe(a))?,
        [None, Some(b)] => writeln!(out, "only in B, line {}: {}", b.line, describe(b))?,
        [None, None] => {}
    }
    for change in changes {
        let Some(field) = change[0].or(change[1]) else { continue };
        let place = field.packet.map(|packet| format!("packet {packet} ")).unwrap_or_default();
        if field.name() == "NID_PACKET" {
            let side = if change[0].is_some() { "A" } else { "B" };
            writeln!(out, "  {place}{}: only in {side}", field.meaning())?;
        } else {
            let [a, b] = change.map(|field| field.as_ref().map_or("absent".to_owned(), with_raw));
            writeln!(out, "  {place}{}: {a} -> {b}", name(&field))?;
        }
    }
    Ok(())
}

fn with_raw(field: &Field) -> String {
    match (value(field), field.raw.to_string()) {
        (value, raw) if value == raw => raw,
        (value, raw) => format!("{value} (raw {raw})"),
    }
}

fn write_json(
    out: &mut impl Write,
    items: [Option<&Item>; 2],
    changes: &[Change],
) -> io::Result<()> {
    let [line_a, line_b] = items.map(|item| item.map(|item| item.line));
    if changes.is_empty() {
        return writeln!(out, "{}", json!({"line_a": line_a, "line_b": line_b}));
    }
    let side = |field: Option<Field>| -> Option<Value> {
        field.map(|it| json!({"value": it.raw, "bit": it.bit, "meaning": it.meaning().to_string()}))
    };
    for &[a, b] in changes {
        let Some(field) = a.or(b) else { continue };
        let difference = json!({
            "line_a": line_a, "line_b": line_b, "packet": field.packet, "name": field.name(),
            "iteration": field.iteration(), "a": side(a), "b": side(b),
        });
        writeln!(out, "{difference}")?;
    }
    Ok(())
}
