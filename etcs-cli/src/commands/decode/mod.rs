//! `etcs decode`.

mod json;
mod recognise;

use std::io::Write;
use std::path::PathBuf;

use bitvec::order::Msb0;
use bitvec::view::BitView;
use etcs_language::fields::{Field, Fields};
use etcs_language::schema::Kind;
use etcs_language::{LoopMessage, Telegram, Version, notation};

use super::batch::Batch;
use crate::input::HexLines;
use crate::{Error, Outcome, terminal};
use recognise::{Decoded, Fault, Recogniser};

const EXAMPLES: &str = "\
Examples:
  etcs decode A0007F8020A0BFFF
  etcs decode --system-version 1.0 --json radio.csv";

/// The options of `etcs decode`.
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Telegrams or radio messages in hex: one a line, or a table with a column `hex`
    #[arg(value_name = "HEX|FILE|-")]
    input: PathBuf,
    /// What the input is [default: recognised from each line]
    #[arg(long, ignore_case = true)]
    kind: Option<Medium>,
    /// The version of radio messages [default: that of an earlier message 32]
    #[arg(long, value_name = "X.Y", value_parser = supported_version)]
    system_version: Option<Version>,
    /// Print one JSON object a line
    #[arg(long)]
    json: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
enum Medium {
    /// A balise telegram, shaped or not, or a loop message
    #[value(alias = "loop")]
    Telegram,
    /// A radio message in either direction
    #[value(aliases = ["to-train", "to-track"])]
    Radio,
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
    let mut input = HexLines::open(&args.input)?;
    let mut recogniser = Recogniser::new(args.kind, args.system_version);
    let mut batch = Batch::new();
    let mut object = json::Writer::default();
    let mut gap = "";
    while let Some(line) = input.next_hex()? {
        let decoded = match &line.bytes {
            Ok(bytes) => recogniser.decode(bytes),
            Err(message) => Err(Fault::from(message.clone())),
        };
        if decoded.as_ref().is_ok_and(has_more_than_fill) {
            let message = "the bits after packet 255 are not fill; they are left out";
            terminal::warning(input.error(line.number, message));
        }
        match decoded {
            Ok(decoded) if args.json => {
                batch.out.write_all(object.decoded(line.number, &decoded)?)?
            }
            Ok(decoded) => {
                let text = notation::print(decoded.kind, decoded.version, &decoded.bytes)
                    .map_err(|error| input.error(line.number, error))?;
                write!(batch.out, "{gap}# line {}{}\n{text}", line.number, remarks(&decoded))?;
                gap = "\n";
            }
            Err(fault) => {
                if args.json {
                    batch.out.write_all(object.fault(line.number, &fault)?)?;
                }
                batch.fault(&input.error(line.number, fault.message))?;
            }
        }
        batch.end_item(input.is_drained())?;
    }
    batch.finish()
}

/// Whether anything but 1 bits and then 0 bits follows packet 255, as when two telegrams or loop
/// messages were run together.
fn has_more_than_fill(decoded: &Decoded<'_>) -> bool {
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
