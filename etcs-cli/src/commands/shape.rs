//! `etcs shape`.

use std::path::PathBuf;

use bitvec::order::Msb0;
use bitvec::slice::BitSlice;
use bitvec::view::BitView;
use etcs_language::Telegram;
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
    convert_hex(HexLines::open(&args.input)?, |user, warn| {
        let shaped = shape(user, format)?;
        if user.len() < format.user_bits().div_ceil(8)
            && let Err(error) = Telegram::decode(user)
        {
            warn(&format!(
                "this is probably cut off: it has {} of {} user bits and is not a valid telegram \
                 ({error}); it is filled with 1 bits",
                user.len() * 8,
                format.user_bits()
            ));
        }
        Ok(shaped)
    })
}

fn shape(user: &[u8], format: Format) -> Result<Vec<u8>, String> {
    if shaping::deshape(user).is_ok() {
        return Err("this telegram is shaped already".to_owned());
    }
    let shaped = match without_fill(user) {
        Some(bits) => shaping::shape_bits(bits, format),
        None => shaping::shape(user, format),
    };
    match shaped {
        Ok(shaped) => Ok(shaped.as_bytes().to_vec()),
        Err(error) if format == Format::Short => Err(format!("{error}; leave out --short")),
        Err(error) => Err(error.to_string()),
    }
}

/// The bits of a valid telegram, if only fill follows them. A telegram ends in 1 bits, so only
/// decoding tells where the fill begins.
fn without_fill(user: &[u8]) -> Option<&BitSlice<u8, Msb0>> {
    let telegram = Telegram::decode(user).ok()?.as_bits();
    let given = user.view_bits::<Msb0>();
    // All 210 or 830 user bits come padded with 0 bits, as `etcs deshape` prints them.
    let mut lengths = [Format::Short, Format::Long].map(Format::user_bits).into_iter();
    let end = lengths.find(|bits| bits.div_ceil(8) == user.len()).unwrap_or(given.len());
    given.get(telegram.len()..end).is_none_or(BitSlice::all).then_some(telegram)
}
