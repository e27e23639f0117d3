//! `etcs shape`.

use std::path::PathBuf;

use etcs_language::shaping::{self, Format};

use super::batch::convert_hex;
use crate::input::HexLines;
use crate::{Error, Outcome};

/// The options of `etcs shape`.
#[derive(Debug, clap::Args)]
#[command(after_help = "Example:\n  etcs encode group.etcs | etcs shape --short -")]
pub struct Args {
    /// Telegrams in hex: one a line, or a table with a column `hex`
    #[arg(value_name = "HEX|FILE|-")]
    input: PathBuf,
    /// Make 341 bits from 210 user bits, instead of 1023 from 830
    #[arg(long)]
    short: bool,
}

/// Runs `etcs shape`.
pub fn run(args: Args) -> Result<Outcome, Error> {
    let format = if args.short { Format::Short } else { Format::Long };
    convert_hex(HexLines::open(&args.input)?, |user, _| shape(user, format))
}

fn shape(user: &[u8], format: Format) -> Result<Vec<u8>, String> {
    if shaping::deshape(user).is_ok() {
        return Err("this telegram is shaped already".to_owned());
    }
    // A telegram ends in 1 bits, so only decoding tells its last bits from the padding of its byte.
    let bits = etcs_language::Telegram::decode(user).map_or(0, |telegram| telegram.as_bits().len());
    let shaped = if bits > format.user_bits() {
        Err(shaping::Error::TooManyUserBits { bits, format })
    } else {
        shaping::shape(user, format)
    };
    match shaped {
        Ok(shaped) => Ok(shaped.as_bytes().to_vec()),
        Err(error) if format == Format::Short => Err(format!("{error}; leave out --short")),
        Err(error) => Err(error.to_string()),
    }
}
