//! Radio messages (8.4.4).

use bitvec::order::Msb0;
use bitvec::slice::BitSlice;

use super::format::RADIO_PREFIX_BITS;
use super::{Dialect, Packets, Radio, Transmission, align, radio_header_layout, validate};
use crate::schema::Media;
use crate::wire::tables::{Body, Packet};
use crate::wire::{Reader, Writer};
use crate::{Error, Version};

impl<'a, H: Radio> Transmission<'a, H> {
    /// Validates one whole message of a session of version `session`.
    #[cfg_attr(for_speed, inline(always))]
    pub fn decode(bytes: &'a [u8], session: Version) -> Result<Self, Error> {
        Self::decode_as(bytes, session, Version::HIGHEST)
    }

    /// Decodes a message of a session with an on-board whose highest version is `highest`. If the
    /// session has a higher Y, the tables of `highest` apply, and what they lack of a message to
    /// the train is `Unknown` (3.17.3.11).
    #[cfg_attr(for_speed, inline(always))]
    pub fn decode_as(bytes: &'a [u8], session: Version, highest: Version) -> Result<Self, Error> {
        Ok(Self::new(bytes, validate::radio(H::KIND, bytes, session, highest)?))
    }

    /// Decodes bits of any alignment, with or without their padding, through a copy in `buffer`.
    pub fn decode_bits(
        bits: &BitSlice<u8, Msb0>,
        session: Version,
        buffer: &'a mut [u8],
    ) -> Result<Self, Error> {
        let bytes = align(bits, buffer)?;
        validate::holds_content(H::KIND, bytes, bits.len(), session)?;
        Self::decode(bytes, session)
    }

    /// Writes a message of a session of version `session` into `buffer`, and pads it with 0 bits.
    /// It refuses all that decoding would.
    ///
    /// Where the on-board's highest version has a lower Y than the trackside's, `session` is the
    /// on-board's (v4.0.0 6.5.2.3.3).
    pub fn encode<'p>(
        session: Version,
        header: &H,
        body: &H::Body<'_>,
        optional_packets: impl IntoIterator<Item = H::Packet<'p>>,
        buffer: &'a mut [u8],
    ) -> Result<Self, Error> {
        let version = Dialect::of_session(session, Version::HIGHEST)?.tables;
        let mut writer = Writer::new(buffer, H::KIND, version);
        writer.put(u64::from(body.nid()) << (RADIO_PREFIX_BITS - 8), RADIO_PREFIX_BITS as u32);
        header.write_for(body.nid(), &mut writer);
        body.write(&mut writer);
        for packet in optional_packets {
            if !H::deletes(&packet, version) {
                packet.write(&mut writer);
            }
        }
        Self::decode(writer.finish()?, session)
    }

    /// The message's number.
    pub fn nid_message(&self) -> u8 {
        self.bytes.first().copied().unwrap_or_default()
    }

    /// Its variables and mandatory packets.
    pub fn body(&self) -> H::Body<'a> {
        let (nid, version) = (self.nid_message(), self.frame.dialect.tables);
        let (_, start) = radio_header_layout(H::KIND, nid, version);
        Body::read::<false>(nid, &mut Reader::new(self.bytes, start, version))
    }

    /// The packets that follow its body.
    pub fn optional_packets(&self) -> Packets<'a, H::Packet<'a>> {
        Packets::new(self.bytes, self.frame.optional, self.frame.end, self.frame.dialect.tables)
    }

    /// The devices that may send it, or receive it from the train, with the packets that it has
    /// (8.5, 8.4.4.4.1). Decoding cannot know the device; the receiver checks that it is one.
    pub fn media(&self) -> Media {
        self.frame.media
    }
}
