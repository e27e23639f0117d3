//! The iterator over validated packets.

use core::fmt;
use core::iter::FusedIterator;
use core::marker::PhantomData;

use crate::Version;
use crate::values::QDir;
use crate::wire::framing::PacketHeader;
use crate::wire::tables::Packet;
use crate::wire::{WORD_BYTES, load};

/// The packets of a telegram or message, each read when it is reached.
#[derive(Clone)]
pub struct Packets<'a, P> {
    bytes: &'a [u8],
    position: usize,
    /// The bits at `position`. They are loaded a packet ahead, so that after a mispredicted branch in
    /// the caller they are there at once.
    word: u64,
    end: usize,
    version: Version,
    packet: PhantomData<fn() -> P>,
}

impl<'a, P: Packet<'a>> Packets<'a, P> {
    #[inline]
    pub(super) fn new(bytes: &'a [u8], position: u16, end: u16, version: Version) -> Self {
        let word = load(bytes, position.into());
        Self {
            bytes,
            position: position.into(),
            word,
            end: end.into(),
            version,
            packet: PhantomData,
        }
    }

    /// The header of the next packet.
    #[cfg_attr(for_speed, inline(always))]
    fn header(&self) -> Option<PacketHeader> {
        if self.position >= self.end || self.bytes.len() < WORD_BYTES {
            return None;
        }
        Some(PacketHeader::new(self.word, P::FROM_TRAIN))
    }

    #[cfg_attr(for_speed, inline(always))]
    fn pass(&mut self, header: PacketHeader) {
        self.position += header.length;
        self.word = load(self.bytes, self.position);
    }

    /// Reads the next packet, which has this header.
    #[cfg_attr(for_speed, inline(always))]
    fn read(&mut self, header: PacketHeader) -> Option<P> {
        let (bit, word) = (self.position, self.word);
        self.pass(header);
        P::read(header.nid, self.bytes, bit, word, self.version)
    }

    /// Gives `f` each packet in turn. A `for` loop does the same, and is as quick.
    #[inline]
    pub fn dispatch(self, f: impl FnMut(P)) {
        self.for_each(f);
    }

    /// Passes packets without reading them, until the next one is `wanted` by its NID_PACKET and
    /// its Q_DIR, and tells whether there is one. A packet that names no direction is for both.
    #[inline]
    pub fn skip_to(&mut self, mut wanted: impl FnMut(u8, QDir) -> bool) -> bool {
        while let Some(header) = self.header() {
            if wanted(header.nid, header.q_dir()) {
                return true;
            }
            self.pass(header);
        }
        false
    }

    /// Only the packets of this number. The others are passed without being read.
    pub fn numbered(mut self, nid_packet: u8) -> impl Iterator<Item = P> + Clone + use<'a, P> {
        core::iter::from_fn(move || {
            self.skip_to(|nid, _| nid == nid_packet);
            self.next()
        })
    }
}

impl<'a, P: Packet<'a>> Iterator for Packets<'a, P> {
    type Item = P;

    #[cfg_attr(for_speed, inline(always))]
    fn next(&mut self) -> Option<P> {
        self.read(self.header()?)
    }
}

impl<'a, P: Packet<'a>> FusedIterator for Packets<'a, P> {}

impl<'a, P: Packet<'a> + fmt::Debug> fmt::Debug for Packets<'a, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}
