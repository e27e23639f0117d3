//! The step of validation that is generated for each packet.

use core::hint::cold_path;

use super::framing::PacketHeader;
use super::{Layout, Reader, WORD_BYTES};
use crate::Version;
use crate::schema::{Carriers, MOST_PACKETS};

/// What the packets of one telegram or message are checked against, and what they leave behind.
pub struct Run<'a> {
    bytes: &'a [u8],
    version: Version,
    /// The devices that may use each packet here.
    pub(crate) allowed: &'static Carriers,
    /// Those that may use all packets so far, in the same form.
    pub(crate) carriers: u32,
    /// The directions for which each type of packet has come, by its place.
    seen: [u8; MOST_PACKETS],
    /// Whether some type has come twice for one direction, which may be allowed.
    pub(crate) repeats: bool,
}

/// Checks the packet that begins at a bit, from where a word has been loaded. Gives the bit after
/// its content, which may lie past the end of the bytes, or else [`NOT_ALLOWED`] or [`SPARE`].
pub type Pass = fn(&mut Run<'_>, usize, u64) -> usize;

/// The packet is not among those allowed.
pub const NOT_ALLOWED: usize = usize::MAX;
/// The packet has a spare value.
const SPARE: usize = usize::MAX - 1;

impl<'a> Run<'a> {
    #[inline]
    pub(crate) fn new(
        bytes: &'a [u8],
        version: Version,
        allowed: &'static Carriers,
        carriers: u32,
    ) -> Self {
        Self { bytes, version, allowed, carriers, seen: [0; MOST_PACKETS], repeats: false }
    }

    /// [`Pass`] for packet `nid`, which has the layout `L` and this place in its table.
    #[cfg_attr(for_speed, inline(always))]
    pub fn pass<L: Layout>(
        &mut self,
        (nid, place, from_train): (u8, usize, bool),
        bit: usize,
        word: u64,
    ) -> usize {
        if !self.admit(place, PacketHeader::of(nid, word, from_train)) {
            cold_path();
            return NOT_ALLOWED;
        }
        let mut reader = Reader::after_number(self.bytes, bit, word, self.version);
        if !L::check(&mut reader) {
            cold_path();
            return SPARE;
        }
        reader.position
    }

    /// Notes a packet, unless no device may use it together with those before it.
    #[inline]
    fn admit(&mut self, place: usize, header: PacketHeader) -> bool {
        let (Some(allowed), Some(seen)) = (self.allowed.get(place), self.seen.get_mut(place))
        else {
            return false;
        };
        // The length always suffices; the test spares each load its own.
        if self.carriers & allowed == 0 || self.bytes.len() < WORD_BYTES {
            return false;
        }
        self.carriers &= allowed;
        if *seen & header.directions() != 0 {
            cold_path();
            self.repeats = true;
        }
        *seen |= header.directions();
        true
    }
}

/// The steps of one direction by NID_PACKET.
#[expect(clippy::indexing_slicing, reason = "runs at compile time")]
pub const fn by_number(mut declared: &[(u8, Pass)]) -> [Pass; 256] {
    let mut passes: [Pass; 256] = [|_, _, _| NOT_ALLOWED; 256];
    while let [(nid, pass), rest @ ..] = declared {
        (passes[*nid as usize], declared) = (*pass, rest);
    }
    passes
}
