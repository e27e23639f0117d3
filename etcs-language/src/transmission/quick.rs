//! The quick way through a valid balise telegram.
//!
//! It makes the checks of [`super::validate`], from the same declarations, but can only accept. With
//! no error to explain, all its state stays in registers. What it does not accept goes the long way,
//! and with debug assertions, as in tests and fuzzing, so does all that it accepts. A build for size
//! has only the long way.

use super::explain::{TELEGRAM_HEADER_BITS, wrong_medium};
use super::validate::{END_OF_INFORMATION, Seen};
use super::{Dialect, Frame};
use crate::Version;
use crate::schema::{Kind, MAX_TELEGRAM_BITS, Media, PacketDefinition};
use crate::to_train::{PACKETS, TelegramHeader};
use crate::wire::framing::PacketHeader;
use crate::wire::{check_at, load};

/// Q_UPDOWN, M_VERSION and Q_MEDIA of a telegram of version 2.0.
const VERSION_2_0: u64 = 1 << 8 | (Version::V2_0.raw() as u64) << 1;

/// The frame of the telegram in the first `bits` bits, if it is valid and has nothing unusual: a
/// packet to skip, the marker of a cover, or a type of packet twice for one direction.
#[cfg_attr(for_speed, inline(always))]
pub(super) fn telegram(bytes: &[u8], bits: usize, highest: Version) -> Option<Frame> {
    let first = u64::from_be_bytes(*bytes.first_chunk()?);
    // With the version as a constant, nothing in the loop depends on it.
    let (dialect, end) = if first >> 55 == VERSION_2_0 && highest >= Version::V2_0 {
        let dialect = Dialect { stated: Version::V2_0, tables: Version::V2_0 };
        (dialect, end(bytes, bits, Version::V2_0)?)
    } else if wrong_medium(first, Kind::Telegram).is_none() {
        let dialect = Dialect::new(Version::from_raw((first >> 56) as u8), highest)?;
        (dialect, end_in_any_version(bytes, bits, dialect.tables)?)
    } else {
        return None;
    };
    let (start, media) = (TELEGRAM_HEADER_BITS as u16, Media::BALISE);
    Some(Frame { dialect, packets: start, optional: start, end, bits: end + 8, media })
}

#[inline(never)]
fn end_in_any_version(bytes: &[u8], bits: usize, version: Version) -> Option<u16> {
    end(bytes, bits, version)
}

/// The bits of Q_DIR in the word that begins with a packet.
const Q_DIR_BITS: u64 = 3 << 54;

/// Where packet 255 begins.
///
/// Only that is compared with the length. Past the end the bits are meaningless, but the position
/// still grows, and the walk stops at the latest when a type of packet comes again.
#[cfg_attr(for_speed, inline(always))]
fn end(bytes: &[u8], bits: usize, version: Version) -> Option<u16> {
    let mut position = check_at::<TelegramHeader>(bytes, 0, version)?;
    let mut word = load(bytes, position);
    let carrier = Media::BALISE.in_version(version);
    let (mut frequent, mut others) = (0, None);

    // A macro, so that a constant number gets that packet's check in line.
    macro_rules! pass {
        ($nid:expr, $packet:expr, $word:expr) => {{
            let packet: &PacketDefinition = $packet?;
            let end = position + PacketHeader::of($nid, word, false).length;
            // Loaded now, it is there at once after a mispredicted branch in the check.
            let next = load(bytes, end);
            let valid = packet.carriers & carrier != 0
                && (packet.check)(bytes, position, $word, version) == Some(end);
            if !valid {
                core::hint::cold_path();
                return None;
            }
            (position, word) = (end, next);
        }};
    }
    // The frequent packets in turn, round and round: a comparison each is quicker than a jump table.
    macro_rules! pass_all {
        ($($nid:literal),+) => {
            loop {
                // Two bits for each of them: its `PacketHeader::directions` in this round.
                let mut round = 0;
                $(
                    round <<= 2;
                    // Below 3 only with this NID_PACKET and a Q_DIR that is not spare.
                    let q_dir = ((word >> 54) as u32).wrapping_sub($nid << 2);
                    if q_dir < 3 {
                        round += q_dir + 1;
                        pass!($nid, const { PACKETS.get($nid) }, word & !Q_DIR_BITS);
                    }
                )+
                if round & frequent != 0 {
                    return None;
                }
                let nid = (word >> 56) as u8;
                if nid == END_OF_INFORMATION {
                    break;
                }
                frequent |= round;
                if round == 0 {
                    let directions = PacketHeader::of(nid, word, false).directions();
                    let seen = others.get_or_insert_with(Seen::default);
                    if matches!(nid, 0 | 200 $(| $nid)+) || seen.note(nid, directions) {
                        return None;
                    }
                    pass!(nid, PACKETS.get(nid), word);
                }
            }
        };
    }
    pass_all!(5, 12, 21, 27, 79);
    (position + 8 <= bits.min(MAX_TELEGRAM_BITS)).then_some(position as u16)
}
