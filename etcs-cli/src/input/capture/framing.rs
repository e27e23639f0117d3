//! Where telegrams and messages end. That bytes are valid ones is also what confirms a form.

use bitvec::prelude::*;
use etcs_language::schema::Kind;
use etcs_language::shaping::{self, Format};
use etcs_language::{LoopMessage, Telegram, Version, fields};

/// Whether `bytes` are a valid telegram, shaped or not, loop message or radio message.
pub(super) fn is_valid(bytes: &[u8]) -> bool {
    shaping::deshape(bytes).is_ok() || telegram_bits(bytes).is_some() || is_message(bytes)
}

/// Whether `bytes` start with something valid.
pub(super) fn starts_validly(bytes: &[u8]) -> bool {
    first_length(bytes).is_some() || telegram_bits(bytes).is_some()
}

/// Cuts `bytes` into the telegrams and messages that they are made of. If anything else is among
/// them, nothing shows where the next one begins, and they are left in one piece.
pub(super) fn split(bytes: Vec<u8>) -> Vec<Vec<u8>> {
    let (mut pieces, mut rest) = (Vec::new(), &bytes[..]);
    while let Some((piece, after)) = first_length(rest).and_then(|end| rest.split_at_checked(end)) {
        pieces.push(piece.to_vec());
        rest = after;
    }
    if rest.is_empty() { pieces } else { vec![bytes] }
}

/// The bytes that the first telegram or message takes, with its fill.
fn first_length(bytes: &[u8]) -> Option<usize> {
    let shaped = [Format::Long, Format::Short].map(|format| format.shaped_bits().div_ceil(8));
    let is_shaped = |end: &usize| bytes.get(..*end).is_some_and(|it| shaping::deshape(it).is_ok());
    shaped.into_iter().find(is_shaped).or_else(|| telegram_length(bytes)).or_else(|| {
        let [_, high, low, ..] = *bytes else { return None };
        let l_message = usize::from(u16::from_be_bytes([high, low]) >> 6);
        is_message(bytes.get(..l_message)?).then_some(l_message)
    })
}

fn telegram_length(bytes: &[u8]) -> Option<usize> {
    let end = telegram_bits(bytes)?;
    let bits = bytes.view_bits::<Msb0>();
    let filled = end + bits[end..].leading_ones();
    // All user bits may come padded with 0 bits, as `etcs deshape` prints them.
    let is_padded = [Format::Short, Format::Long].iter().any(|it| it.user_bits() == filled)
        && bits[filled..filled.next_multiple_of(8)].not_any();
    Some(if is_padded { filled.div_ceil(8) } else { (filled / 8).max(end.div_ceil(8)) })
}

/// The length of a valid telegram or loop message, up to the end of packet 255.
fn telegram_bits(bytes: &[u8]) -> Option<usize> {
    let telegram = Telegram::decode(bytes).map(|it| it.as_bits().len());
    telegram.or_else(|_| LoopMessage::decode(bytes).map(|it| it.as_bits().len())).ok()
}

fn is_message(bytes: &[u8]) -> bool {
    let kind = if bytes.first() < Some(&0x80) { Kind::ToTrain } else { Kind::ToTrack };
    Version::KNOWN.iter().any(|&version| fields::validate(kind, version, bytes).is_ok())
}
