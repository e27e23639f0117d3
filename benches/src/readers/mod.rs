//! Ways to read the telegrams and messages of the [corpora](crate::corpus), which are of version 2.0.
//!
//! Each adds the [physical](crate::model::Value::physical) value of every variable to one sum. Only
//! L_PACKET and L_MESSAGE are left out, since the codec's typed API has none. A sum is the cheapest
//! checksum, so it hides the least of their difference. `floor` checks nothing, `nom` and `bitvec`
//! notice only truncation, and the others validate.

mod floor;
mod with_bitvec;
mod with_etcs;
mod with_nom;

use etcs_language::Version;
pub use floor::{floor, floor_radio};
pub use with_bitvec::bitvec;
pub use with_etcs::{etcs, etcs_radio};
pub use with_nom::{nom, nom_radio};

use crate::model;

/// The millimetres of each value of Q_SCALE.
const MILLIMETRES: [u64; 4] = [100, 1000, 10_000, 0];

/// The lowest number of a message from the train.
const FIRST_TO_TRACK: u8 = 128;

/// At least 57 bits from `bit` on, or all that are left, in the high end of a word.
#[inline(always)]
fn load(bytes: &[u8], bit: u64) -> u64 {
    let first = (bit / 8) as usize;
    if let Some(chunk) = bytes.get(first..first + 8).and_then(<[u8]>::first_chunk) {
        return u64::from_be_bytes(*chunk) << (bit % 8);
    }
    std::hint::cold_path();
    let last = bytes.last_chunk().map_or(0, |chunk| u64::from_be_bytes(*chunk));
    last.wrapping_shl(bit.wrapping_sub(8 * bytes.len() as u64) as u32)
}

/// Reads a telegram with the derived readers of the [model].
pub fn deku(bytes: &[u8]) -> Option<u64> {
    let mut sum = 0;
    model::telegram(bytes, |value| sum += content(&value)).ok()?;
    Some(sum)
}

/// [`deku`] for a radio message, if it is one that the model knows.
pub fn deku_radio(bytes: &[u8]) -> Option<u64> {
    let (mut sum, session) = (0, Version::V2_0.raw());
    if *bytes.first()? < FIRST_TO_TRACK {
        model::message_to_train(bytes, session, |value| sum += content(&value)).ok()?;
    } else {
        model::message_to_track(bytes, session, |value| sum += content(&value)).ok()?;
    }
    Some(sum)
}

fn content(value: &model::Value) -> u64 {
    if matches!(value.name, "l_packet" | "l_message") { 0 } else { value.physical }
}
