//! Seven ways to read a version 2 telegram that has packets 5, 12, 21, 27 and 79.
//!
//! Each gives the same checksum: the sum of the [physical](crate::model::Value::physical) values
//! of all its variables. A sum is the cheapest checksum, so it hides the least of their difference.
//! `floor` checks nothing, `nom` and `bitvec` notice only truncation, and the others validate.

mod floor;
mod tailored;
pub mod typed;
mod with_bitvec;
mod with_nom;

use etcs_language::Telegram;
pub use floor::floor;
pub use tailored::tailored;
pub use with_bitvec::bitvec;
pub use with_nom::nom;

/// The millimetres of each value of Q_SCALE.
const MILLIMETRES: [u64; 4] = [100, 1000, 10_000, 0];

/// The bits of a telegram outside its packets: the header and packet 255.
const FRAME_BITS: usize = 58;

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

/// Validates with the codec, and then reads through its typed API.
pub fn etcs(bytes: &[u8]) -> Option<u64> {
    let telegram = Telegram::decode(bytes).ok()?;
    let mut sum = lengths(&telegram);
    typed::telegram(&telegram, &mut sum);
    Some(sum.0)
}

/// [`etcs`] with a `for` loop in place of `Packets::dispatch`.
pub fn etcs_loop(bytes: &[u8]) -> Option<u64> {
    let telegram = Telegram::decode(bytes).ok()?;
    let mut sum = lengths(&telegram);
    typed::telegram_in_a_loop(&telegram, &mut sum);
    Some(sum.0)
}

/// The typed API has no L_PACKET, but their sum follows from the length that it has found.
#[inline(always)]
fn lengths(telegram: &Telegram<'_>) -> typed::Sum {
    typed::Sum((telegram.bit_len() - FRAME_BITS) as u64)
}

/// Reads with the derived readers of the [model](crate::model).
pub fn deku(bytes: &[u8]) -> Option<u64> {
    let mut sum = 0;
    crate::model::telegram(bytes, |value| sum += value.physical).ok()?;
    Some(sum)
}
