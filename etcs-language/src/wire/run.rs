//! The step of validation that is generated for each packet.

use core::hint::cold_path;

use super::framing::{PacketHeader, SPARE_DIRECTION, without_direction};
use super::{Layout, Reader};
use crate::Version;
use crate::schema::MOST_PACKETS;

/// The packets of one telegram or message, and which of them have come.
pub struct Run<'a> {
    bytes: &'a [u8],
    version: Version,
    /// For each type of packet, by its place in the table: the [directions](PacketHeader::directions)
    /// that need a closer look, because they have come before or are spare.
    suspect: [u8; MOST_PACKETS],
    /// Whether some type has come twice for one direction, which may be allowed.
    pub(crate) repeats: bool,
}

/// Checks the packet that begins at a bit, from where a word has been loaded. Gives the bit after
/// its content, which may lie past the end of the bytes, or 0 at a spare value.
pub type Step = fn(&mut Run<'_>, usize, u64) -> usize;

impl<'a> Run<'a> {
    #[inline]
    pub(crate) fn new(bytes: &'a [u8], version: Version) -> Self {
        Self { bytes, version, suspect: [SPARE_DIRECTION; MOST_PACKETS], repeats: false }
    }

    /// The [`Step`] of packet `nid`, which has the layout `L` and this place in its table.
    #[cfg_attr(for_speed, inline(always))]
    pub fn step<L: Layout>(
        &mut self,
        (nid, place, from_train): (u8, usize, bool),
        bit: usize,
        word: u64,
    ) -> usize {
        let directions = PacketHeader::of(nid, word, from_train).directions();
        let Some(suspect) = self.suspect.get_mut(place) else { return 0 };
        if *suspect & directions != 0 {
            cold_path();
            if directions == SPARE_DIRECTION {
                return 0;
            }
            self.repeats = true;
        }
        *suspect |= directions;
        // With Q_DIR known, the compiler leaves out the layout's own test of it.
        let word = without_direction(nid, word, from_train);
        let mut reader = Reader::after_number(self.bytes, bit, word, self.version);
        if !L::check(&mut reader) {
            cold_path();
            return 0;
        }
        reader.position
    }
}

/// The steps of one direction by NID_PACKET.
#[expect(clippy::indexing_slicing, reason = "runs at compile time")]
pub const fn by_number(mut declared: &[(u8, Step)]) -> [Step; 256] {
    let mut steps: [Step; 256] = [|_, _, _| 0; 256];
    while let [(nid, step), rest @ ..] = declared {
        (steps[*nid as usize], declared) = (*step, rest);
    }
    steps
}
