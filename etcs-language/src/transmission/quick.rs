//! The quick way through a valid balise telegram.
//!
//! It makes the checks of [`super::validate`], from the same declarations, but can only accept. With
//! no error to explain, all its state stays in registers. What it does not accept goes the long way,
//! and with debug assertions, as in tests and fuzzing, so does all that it accepts.

use super::explain::{TELEGRAM_HEADER_BITS, wrong_medium};
use super::validate::{END_OF_INFORMATION, Seen};
use super::{Dialect, Frame};
use crate::Version;
use crate::schema::{Kind, MAX_TELEGRAM_BITS, Media, PacketDefinition};
use crate::to_train::{PACKETS, TelegramHeader};
use crate::wire::framing::PacketHeader;
use crate::wire::{check_at, load};

/// The frame of the telegram in the first `bits` bits, if it is valid and has nothing unusual: a
/// packet to skip, the marker of a cover, or a type of packet twice for one direction.
#[cfg_attr(for_speed, inline(always))]
pub(super) fn telegram(bytes: &[u8], bits: usize, highest: Version) -> Option<Frame> {
    let first = u64::from_be_bytes(*bytes.first_chunk()?);
    if wrong_medium(first, Kind::Telegram).is_some() {
        return None;
    }
    // With the version as a constant, nothing in the loop depends on it.
    let (dialect, end) = match Version::from_raw((first >> 56) as u8) {
        Version::V2_0 if highest >= Version::V2_0 => {
            let dialect = Dialect { stated: Version::V2_0, tables: Version::V2_0 };
            (dialect, end(bytes, bits, Version::V2_0)?)
        }
        other => {
            let dialect = Dialect::new(other, highest)?;
            (dialect, end_in_any_version(bytes, bits, dialect.tables)?)
        }
    };
    let (start, media) = (TELEGRAM_HEADER_BITS as u16, Media::BALISE);
    Some(Frame { dialect, packets: start, optional: start, end, bits: end + 8, media })
}

#[inline(never)]
fn end_in_any_version(bytes: &[u8], bits: usize, version: Version) -> Option<u16> {
    end(bytes, bits, version)
}

/// Where packet 255 begins.
#[cfg_attr(for_speed, inline(always))]
fn end(bytes: &[u8], bits: usize, version: Version) -> Option<u16> {
    let mut position = check_at::<TelegramHeader>(bytes, 0, version)?;
    let limit = bits.min(MAX_TELEGRAM_BITS);
    let carrier = Media::BALISE.in_version(version);
    let mut seen = Seen::default();
    while position + 8 <= limit {
        let word = load(bytes, position);
        // An arm with a constant number gets that packet's check in line.
        macro_rules! pass {
            ($nid:expr, $packet:expr) => {{
                let packet: &PacketDefinition = $packet?;
                let header = PacketHeader::of($nid, word, false);
                let end = position + header.length;
                let valid = packet.carriers & carrier != 0
                    && (packet.check)(bytes, position, word, version) == Some(end)
                    && !seen.note($nid, header.directions());
                if !valid {
                    break;
                }
                end
            }};
        }
        position = match (word >> 56) as u8 {
            END_OF_INFORMATION => return Some(position as u16),
            0 | 200 => break,
            5 => pass!(5, const { PACKETS.get(5) }),
            12 => pass!(12, const { PACKETS.get(12) }),
            21 => pass!(21, const { PACKETS.get(21) }),
            27 => pass!(27, const { PACKETS.get(27) }),
            79 => pass!(79, const { PACKETS.get(79) }),
            nid => pass!(nid, PACKETS.get(nid)),
        };
    }
    core::hint::cold_path();
    None
}
