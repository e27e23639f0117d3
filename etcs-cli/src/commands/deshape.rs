//! `etcs deshape`.

use etcs_language::shaping;

use super::batch::{Source, convert};
use super::user_bits::check_pair;
use crate::{Error, Outcome};

/// The options of `etcs deshape`.
#[derive(Debug, clap::Args)]
#[command(after_help = "Example:\n  etcs deshape --search antenna.txt | etcs decode -")]
pub struct Args {
    #[command(flatten)]
    source: Source,
    /// Take each line for a received bit stream, and find the telegram that repeats in it
    #[arg(long)]
    search: bool,
}

/// Runs `etcs deshape`.
pub fn run(args: Args) -> Result<Outcome, Error> {
    convert(&args.source, |capture, warn| {
        let bits = capture.bits.as_ref()?;
        let result = match check_pair(capture)? {
            Some(telegram) => Ok(telegram),
            None if args.search => shaping::find(bits.as_bits()).map(|found| found.telegram),
            None if bits.length % 8 == 0 => shaping::deshape(&bits.bytes),
            None => shaping::deshape_bits(bits.as_bits()),
        };
        let telegram = result.map_err(|error| match error {
            shaping::Error::Length { bits: length } => bits.explain(format_args!(
                "a shaped telegram has 1023 or 341 bits, in 256 or 86 hex digits, not {length} bits; \
                 for a received bit stream, give --search"
            )),
            error => bits.explain(error),
        })?;
        if telegram.was_inverted() {
            warn(&shaping::Error::InversionBit.to_string());
        }
        Ok(telegram.as_bytes().to_vec())
    })
}
