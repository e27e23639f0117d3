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

/// Three bits for each of the frequent packets, in one register: the two directions for which it has
/// come, and the bit of a spare Q_DIR, which counts as having come.
struct SeenFrequent(u32);

impl SeenFrequent {
    const NONE: Self = Self(0o44444);

    /// [`Seen::note`] for the packet at this place.
    #[cfg_attr(for_speed, inline(always))]
    fn note(&mut self, place: u32, directions: u8) -> bool {
        let bits = u32::from(directions) << (3 * place);
        core::mem::replace(self, Self(self.0 | bits)).0 & bits != 0
    }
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
    let mut nid = (word >> 56) as u8;
    let carrier = Media::BALISE.in_version(version);
    let (mut frequent, mut others) = (SeenFrequent::NONE, None);

    // A macro, so that a constant number gets that packet's check in line.
    macro_rules! pass {
        ($nid:expr, $packet:expr, $word:expr, |$directions:ident| $repeated:expr) => {{
            let packet: &PacketDefinition = $packet?;
            let header = PacketHeader::of($nid, word, false);
            let (end, $directions) = (position + header.length, header.directions());
            // Loaded now, it is there at once after a mispredicted branch in the check.
            let next = load(bytes, end);
            let valid = packet.carriers & carrier != 0
                && !$repeated
                && (packet.check)(bytes, position, $word, version) == Some(end);
            if !valid {
                core::hint::cold_path();
                return None;
            }
            (position, word, nid) = (end, next, (next >> 56) as u8);
        }};
    }
    // The frequent packets in turn, round and round: a comparison each is quicker than a jump table.
    macro_rules! pass_all {
        ($($nid:literal at $place:literal),+) => {
            loop {
                $(if nid == $nid {
                    pass!($nid, const { PACKETS.get($nid) }, word & !Q_DIR_BITS, |directions| {
                        frequent.note($place, directions)
                    });
                })+
                match nid {
                    END_OF_INFORMATION => break,
                    0 | 200 => return None,
                    $($nid)|+ => {}
                    _ => pass!(nid, PACKETS.get(nid), word, |directions| {
                        others.get_or_insert_with(Seen::default).note(nid, directions)
                    }),
                }
            }
        };
    }
    pass_all!(5 at 0, 12 at 1, 21 at 2, 27 at 3, 79 at 4);
    (position + 8 <= bits.min(MAX_TELEGRAM_BITS)).then_some(position as u16)
}
