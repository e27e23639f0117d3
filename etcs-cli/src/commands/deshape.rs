//! `etcs deshape`.

use std::path::PathBuf;

use bitvec::view::BitView;
use etcs_language::shaping;

use super::batch::convert_hex;
use crate::input::HexLines;
use crate::{Error, Outcome};

/// The options of `etcs deshape`.
#[derive(Debug, clap::Args)]
#[command(after_help = "Example:\n  etcs deshape --search antenna.txt | etcs decode -")]
pub struct Args {
    /// Shaped telegrams in hex: one a line, or a table with a column `hex`
    #[arg(value_name = "HEX|FILE|-")]
    input: PathBuf,
    /// Take each line for a received bit stream, and find the telegram that repeats in it
    #[arg(long)]
    search: bool,
}

/// Runs `etcs deshape`.
pub fn run(args: Args) -> Result<Outcome, Error> {
    convert_hex(HexLines::open(&args.input)?, |bytes, warn| {
        let result = if args.search {
            shaping::find(bytes.view_bits()).map(|found| found.telegram)
        } else {
            shaping::deshape(bytes)
        };
        let telegram = result.map_err(|error| match error {
            shaping::Error::Length { bits } => format!(
                "a shaped telegram has 256 or 86 hex digits, not {}; \
                 for a received bit stream, give --search",
                bits / 4
            ),
            error => error.to_string(),
        })?;
        if telegram.was_inverted() {
            warn(&shaping::Error::InversionBit.to_string());
        }
        Ok(telegram.as_bytes().to_vec())
    })
}
