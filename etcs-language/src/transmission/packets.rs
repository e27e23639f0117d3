//! The iterator over validated packets.

use core::fmt;
use core::iter::FusedIterator;
use core::marker::PhantomData;

use crate::Version;
use crate::wire::framing::PacketHeader;
use crate::wire::load;
use crate::wire::tables::Packet;

/// The packets of a telegram or message, each read when it is reached.
#[derive(Clone)]
pub struct Packets<'a, P> {
    bytes: &'a [u8],
    position: u16,
    end: u16,
    version: Version,
    packet: PhantomData<fn() -> P>,
}

impl<'a, P: Packet<'a>> Packets<'a, P> {
    #[inline]
    pub(super) fn new(bytes: &'a [u8], position: u16, end: u16, version: Version) -> Self {
        Self { bytes, position, end, version, packet: PhantomData }
    }

    /// Moves past the next packet, and gives its number and the bit after that.
    #[inline]
    fn pass(&mut self) -> Option<(u8, usize)> {
        let start = usize::from(self.position);
        (self.position < self.end).then(|| {
            let header = PacketHeader::new(load(self.bytes, start), P::FROM_TRAIN);
            self.position = self.position.wrapping_add(header.length as u16);
            (header.nid, start + 8)
        })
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

    #[inline]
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
