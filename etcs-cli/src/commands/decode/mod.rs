//! `etcs decode`.

mod filter;
mod json;
mod json_fields;
mod juridical;
mod peer;
pub(super) mod recognise;
pub(super) mod summary;

use std::io::{self, Write};

use bitvec::order::Msb0;
use bitvec::view::BitView;
use etcs_language::fields::{Field, Fields};
use etcs_language::schema::Kind;
use etcs_language::{LoopMessage, Telegram, Version, notation};

use super::batch::{Batch, Source};
use crate::escape::{printable, printable_json};
use crate::input::Context;
use crate::{Error, Outcome, terminal};
use filter::Filter;
use peer::Peers;
use recognise::{Decoded, Recogniser};

const EXAMPLES: &str = "\
Examples:
  etcs decode A0007F8020A0BFFF
  etcs decode --system-version 1.0 --json radio.csv
  etcs decode --summary --message 3,33 rbc.log
  etcs decode --summary --variable M_MODE=TR rbc.log
  etcs decode --kind juridical --summary --message 3,4 run.jru
  xxd telegram.bin | etcs decode -";

/// The options of `etcs decode`.
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(flatten)]
    source: Source,
    #[command(flatten)]
    reading: Reading,
    /// Print one JSON object a line
    #[arg(long)]
    json: bool,
    /// Print one line for each, with what matters in it
    #[arg(long, conflicts_with = "json")]
    summary: bool,
    #[command(flatten)]
    filter: Filter,
}

/// What `decode` and `diff` are told about their input.
#[derive(Debug, clap::Args)]
pub(super) struct Reading {
    /// What the input is [default: recognised from each line]
    #[arg(long, ignore_case = true)]
    kind: Option<Medium>,
    /// The version of radio messages [default: that of the session's message 32]
    #[arg(long, value_name = "X.Y", value_parser = supported_version)]
    system_version: Option<Version>,
    /// The column that tells radio sessions apart [default: peer, rbc, session and the like]
    #[arg(long, value_name = "COLUMN")]
    peer: Option<String>,
}

impl Reading {
    pub fn recogniser(&self) -> Result<Recogniser, Error> {
        if self.kind == Some(Medium::Juridical) {
            return Err(Error::usage("only decode reads juridical data; compare what it prints"));
        }
        Ok(Recogniser::new(self.kind, self.system_version, Peers::new(self.peer.clone())))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
enum Medium {
    /// A balise telegram, shaped or not, or a loop message
    #[value(alias = "loop")]
    Telegram,
    /// A radio message in either direction
    #[value(aliases = ["to-train", "to-track"])]
    Radio,
    /// Messages of Subset-027, one after the other, for decode
    Juridical,
}

fn supported_version(text: &str) -> Result<Version, String> {
    let version = text.parse().ok().filter(|version| Version::KNOWN.contains(version));
    version.ok_or_else(|| format!("expected one of {}", list(Version::KNOWN)))
}

fn list(versions: &[Version]) -> String {
    versions.iter().map(Version::to_string).collect::<Vec<_>>().join(", ")
}

/// Runs `etcs decode`.
pub fn run(args: Args) -> Result<Outcome, Error> {
    if args.reading.kind == Some(Medium::Juridical) {
        return juridical::run(&args);
    }
    let mut input = args.source.open()?;
    let mut recogniser = args.reading.recogniser()?;
    let mut batch = Batch::new();
    let mut object = json::Writer::default();
    let mut gap = "";
    while let Some(line) = input.next_capture()? {
        let decoded = recogniser.decode(&line);
        if decoded.as_ref().is_ok_and(has_more_than_fill) {
            terminal::warning(input.error(line.number, MORE_THAN_FILL));
        }
        match decoded {
            Ok(decoded) if !args.filter.admits(&decoded) => {}
            Ok(decoded) if args.json => {
                write_object(
                    &mut batch.out,
                    object.decoded(line.number, &decoded)?,
                    &line.context,
                )?;
            }
            Ok(decoded) if args.summary => {
                writeln!(batch.out, "{}", summary::line(&line, &decoded, &args.filter))?;
            }
            Ok(decoded) => {
                let text = notation::print(decoded.kind, decoded.version, &decoded.bytes)
                    .map_err(|error| input.error(line.number, error))?;
                let (remarks, columns) = (remarks(&decoded), columns(&line.context));
                write!(batch.out, "{gap}# line {}{remarks}\n{columns}{text}", line.number)?;
                gap = "\n";
            }
            Err(fault) => {
                if args.json {
                    write_object(
                        &mut batch.out,
                        object.fault(line.number, &fault)?,
                        &line.context,
                    )?;
                }
                batch.fault(&input.error(line.number, fault.message))?;
            }
        }
        batch.end_item(input.is_drained())?;
    }
    batch.finish()
}

/// Writes a line of JSON, with the other columns as its last member.
fn write_object(out: &mut impl Write, object: &[u8], context: &Context) -> io::Result<()> {
    match object.strip_suffix(b"}\n").filter(|_| !context.is_empty()) {
        Some(members) => {
            out.write_all(members)?;
            writeln!(out, r#","context":{}}}"#, printable_json(&serde_json::to_string(context)?))
        }
        None => out.write_all(object),
    }
}

/// The other columns as a line of comment, if any has a text.
fn columns(context: &Context) -> String {
    let filled = context.iter().filter(|(_, text)| !text.is_empty());
    let cells: Vec<_> = filled.map(|(name, text)| format!("{name}: {text}")).collect();
    if cells.is_empty() { String::new() } else { format!("# {}\n", printable(&cells.join("; "))) }
}

pub(super) const MORE_THAN_FILL: &str = "the bits after packet 255 are not fill; they are left out";

/// Whether anything but 1 bits and then 0 bits follows packet 255, as when two telegrams or loop
/// messages were run together.
pub(super) fn has_more_than_fill(decoded: &Decoded<'_>) -> bool {
    let length = match decoded.kind {
        Kind::Telegram => Telegram::decode(&decoded.bytes).map(|it| it.as_bits().len()),
        Kind::Loop => LoopMessage::decode(&decoded.bytes).map(|it| it.as_bits().len()),
        _ => return false,
    };
    length.is_ok_and(|length| {
        let rest = &decoded.bytes.view_bits::<Msb0>()[length..];
        rest.leading_ones() != rest.count_ones()
    })
}

/// What the reader should know of how the line was understood.
fn remarks(decoded: &Decoded<'_>) -> String {
    if decoded.shaped {
        return ": the user bits of a shaped telegram".to_owned();
    }
    if decoded.possible.len() < 2 {
        return String::new();
    }
    let mut remark = format!(": the same values in versions {}", list(&decoded.possible));
    let differs = |(ours, theirs): &(Field, Field)| {
        let named = |field: &Field| {
            field.variable.named(field.raw, field.context.version).map(|v| v.meaning)
        };
        let same_table =
            std::ptr::eq(ours.variable, theirs.variable) && named(ours) == named(theirs);
        !same_table && ours.meaning().to_string() != theirs.meaning().to_string()
    };
    let other_meaning = decoded.possible.iter().find_map(|&version| {
        let theirs = Fields::new(decoded.kind, version, &decoded.bytes);
        Some((decoded.fields().zip(theirs).find(differs)?.0.name(), version))
    });
    if let Some((name, version)) = other_meaning {
        remark +=
            &format!("\n# {name} means something else in {version}; --system-version chooses");
    }
    remark
}
