//! Which of the given bits are a telegram's user bits (Subset-036 4.3.1.2).

use bitvec::prelude::*;
use etcs_language::Telegram;
use etcs_language::shaping::{self, Deshaped, Format};

use crate::input::{Bits, Capture};

/// The given bits without the fill of a valid telegram, or else without the padding of the last
/// byte. They may still be more than `format` holds.
pub(super) fn user_bits(
    bits: &Bits,
    format: Format,
) -> Result<&BitSlice<u8, Msb0>, shaping::Error> {
    if let Some(telegram) = without_fill(bits) {
        return Ok(telegram);
    }
    let given = bits.as_bits();
    if given.len() != format.user_bits().next_multiple_of(8) {
        return Ok(given);
    }
    let (user, padding) = given.split_at(format.user_bits());
    // The last bits of packet 255 look just like padding.
    match end_by_lengths(given) {
        Some(bits) if bits > user.len() => Err(shaping::Error::TooManyUserBits { bits, format }),
        _ if padding.all() || padding.not_any() => Ok(user),
        _ => Ok(given),
    }
}

/// The bits of a valid telegram, if only fill follows them. A telegram ends in 1 bits, so only
/// decoding tells where the fill begins.
pub(super) fn without_fill(bits: &Bits) -> Option<&BitSlice<u8, Msb0>> {
    let telegram = Telegram::decode(&bits.bytes).ok()?.as_bits();
    // All 210 or 830 user bits come padded with 0 bits, as `etcs deshape` prints them.
    let mut lengths = [Format::Short, Format::Long].map(Format::user_bits).into_iter();
    let end = lengths.find(|user| user.next_multiple_of(8) == bits.length).unwrap_or(bits.length);
    bits.as_bits().get(telegram.len()..end).is_none_or(BitSlice::all).then_some(telegram)
}

/// Where packet 255 ends by the lengths of the packets before it (7.3.3), valid or not.
fn end_by_lengths(bits: &BitSlice<u8, Msb0>) -> Option<usize> {
    /// 8.4.2.1
    const HEADER: usize = 50;
    /// NID_PACKET and Q_DIR stand before L_PACKET.
    const L_PACKET: std::ops::Range<usize> = 10..23;
    /// The marker of a virtual balise cover has no L_PACKET (7.4.2.0).
    const PACKET_0: usize = 14;
    let mut start = HEADER;
    loop {
        let packet = bits.get(start..)?;
        start += match packet.get(..8)?.load_be::<u8>() {
            255 => return Some(start + 8),
            0 => PACKET_0,
            _ => Some(packet.get(L_PACKET)?.load_be()).filter(|length| *length >= L_PACKET.end)?,
        };
    }
}

/// If shaped bits stand beside the user bits, deshapes them and checks that they give the same.
pub(super) fn check_pair(capture: &Capture) -> Result<Option<Deshaped>, String> {
    let (Ok(user), Some(shaped)) = (&capture.bits, &capture.shaped) else { return Ok(None) };
    let in_shaped = |fault: &dyn std::fmt::Display| format!("in the shaped bits: {fault}");
    let shaped = shaped.as_ref().map_err(|fault| in_shaped(fault))?;
    let deshaped = match shaped.length % 8 {
        0 => shaping::deshape(&shaped.bytes),
        _ => shaping::deshape_bits(shaped.as_bits()),
    };
    let deshaped = deshaped.map_err(|error| in_shaped(&error))?;
    let apart = "the user bits and the shaped bits do not belong together";
    let (format, carried) = (deshaped.format(), deshaped.as_bits());
    let user = user_bits(user, format).map_err(|error| format!("{apart}: {error}"))?;
    let filled = user.iter().by_vals().chain(std::iter::repeat(true));
    match carried.iter().by_vals().zip(filled).position(|(carried, given)| carried != given) {
        Some(bit) => Err(format!("{apart}: they differ from user bit {bit} on")),
        None if user.len() > carried.len() => Err(format!(
            "{apart}: {}",
            shaping::Error::TooManyUserBits { bits: user.len(), format }
        )),
        None => Ok(Some(deshaped)),
    }
}
