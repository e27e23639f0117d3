//! The iterator over validated packets.

use core::fmt;
use core::iter::FusedIterator;
use core::marker::PhantomData;

use crate::Version;
use crate::wire::framing::PacketHeader;
use crate::wire::tables::Packet;
use crate::wire::{WORD_BYTES, load};

/// The packets of a telegram or message, each read when it is reached.
#[derive(Clone)]
pub struct Packets<'a, P> {
    bytes: &'a [u8],
    position: usize,
    end: usize,
    version: Version,
    packet: PhantomData<fn() -> P>,
}

impl<'a, P: Packet<'a>> Packets<'a, P> {
    #[inline]
    pub(super) fn new(bytes: &'a [u8], position: u16, end: u16, version: Version) -> Self {
        Self { bytes, position: position.into(), end: end.into(), version, packet: PhantomData }
    }

    /// Moves past the next packet, and gives its number and its first bit.
    #[cfg_attr(for_speed, inline(always))]
    fn pass(&mut self) -> Option<(u8, usize)> {
        let start = self.position;
        if start >= self.end || self.bytes.len() < WORD_BYTES {
            return None;
        }
        let header = PacketHeader::new(load(self.bytes, start), P::FROM_TRAIN);
        self.position += header.length;
        Some((header.nid, start))
    }

    /// Only the packets of this number. The others are passed without being read.
    pub fn numbered(mut self, nid_packet: u8) -> impl Iterator<Item = P> + Clone + use<'a, P> {
        let Self { bytes, version, .. } = self;
        core::iter::from_fn(move || self.pass())
            .filter(move |(nid, _)| *nid == nid_packet)
            .filter_map(move |(nid, bit)| P::read(bytes, bit, version, nid))
    }
}

impl<'a, P: Packet<'a>> Iterator for Packets<'a, P> {
    type Item = P;

    #[cfg_attr(for_speed, inline(always))]
    fn next(&mut self) -> Option<P> {
        let (nid, bit) = self.pass()?;
        P::read(self.bytes, bit, self.version, nid)
    }
}

impl<'a, P: Packet<'a>> FusedIterator for Packets<'a, P> {}

impl<'a, P: Packet<'a> + fmt::Debug> fmt::Debug for Packets<'a, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}
