//! `etcs shape`.

use etcs_language::Telegram;
use etcs_language::shaping::{self, Format};

use super::batch::{Source, convert};
use super::user_bits::{check_pair, user_bits, without_fill};
use crate::input::{Bits, Capture};
use crate::{Error, Outcome};

/// The options of `etcs shape`.
#[derive(Debug, clap::Args)]
#[command(after_help = "Example:\n  etcs encode group.etcs | etcs shape --short -")]
pub struct Args {
    #[command(flatten)]
    source: Source,
    /// Make 341 bits from 210 user bits, instead of 1023 from 830 [default: as the row says, else long]
    #[arg(long)]
    short: bool,
}

/// Runs `etcs shape`.
pub fn run(args: Args) -> Result<Outcome, Error> {
    let mut wrapping = Wrapping::default();
    convert(&args.source, |capture, warn| {
        let bits = capture.bits.as_ref()?;
        let paired = check_pair(capture)?.map(|telegram| telegram.format());
        let (format, remedy) = match (paired.or_else(|| stated_format(capture)), args.short) {
            (Some(Format::Long), true) => {
                return Err("this row is of a long telegram; leave out --short".to_owned());
            }
            (Some(format), _) => (format, ""),
            (None, true) => (Format::Short, "; leave out --short"),
            (None, false) => (Format::Long, ""),
        };
        if shaping::deshape(&bits.bytes).is_ok() {
            return Err("this telegram is shaped already".to_owned());
        }
        let is_continuation = wrapping.is_continued_by(&bits.bytes);
        let shaped = user_bits(bits, format).and_then(|user| shaping::shape_bits(user, format));
        let shaped = shaped.map_err(|error| bits.explain(format_args!("{error}{remedy}")))?;
        if paired.is_none() && !is_full(bits, format) && without_fill(bits).is_none() {
            let fault = Telegram::decode(&bits.bytes).err();
            if is_continuation {
                return Err("this line seems to continue the one above, as `xxd -p` wraps them; \
                            give --format dump"
                    .to_owned());
            } else if bits.taken_for.is_some() {
                let fault =
                    fault.map_or("more than fill follows it".to_owned(), |it| it.to_string());
                return Err(bits.explain(format_args!(
                    "these {} bits are neither all {} user bits nor one valid telegram ({fault})",
                    bits.length,
                    format.user_bits()
                )));
            } else if let Some(error) = fault {
                warn(&format!(
                    "this is probably cut off: it has {} of {} user bits and is not a valid telegram \
                     ({error}); it is filled with 1 bits",
                    bits.length,
                    format.user_bits()
                ));
            }
        }
        Ok(shaped.as_bytes().to_vec())
    })
}

fn is_full(bits: &Bits, format: Format) -> bool {
    bits.length >= format.user_bits()
}

/// Long or short, if a column of the row says which.
fn stated_format(capture: &Capture) -> Option<Format> {
    let stated = |name| {
        let counts_bits = matches!(name, "format" | "user_bits");
        match &*capture.context.get(name)?.to_lowercase() {
            "long" => Some(Format::Long),
            "short" => Some(Format::Short),
            "830" | "1023" if counts_bits => Some(Format::Long),
            "210" | "341" if counts_bits => Some(Format::Short),
            _ => None,
        }
    };
    ["format", "user_bits", "length", "size", "type"].into_iter().find_map(stated)
}

/// Notices one telegram that is wrapped over lines, each of which would pass for a cut-off one.
#[derive(Default)]
struct Wrapping {
    /// The bytes of the lines of one width that came last, and that width.
    bytes: Vec<u8>,
    width: usize,
}

impl Wrapping {
    fn is_continued_by(&mut self, line: &[u8]) -> bool {
        let goes_on = line.len() <= self.width
            && self.bytes.len().is_multiple_of(self.width)
            && self.bytes.len() + line.len() <= Format::Long.user_bits().div_ceil(8)
            && Telegram::decode(line).is_err();
        if !goes_on {
            (self.bytes, self.width) = (line.to_vec(), line.len());
            return false;
        }
        self.bytes.extend(line);
        without_fill(&Bits::from(self.bytes.clone())).is_some()
    }
}
