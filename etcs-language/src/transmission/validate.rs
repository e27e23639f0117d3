//! The pass that decides whether bits respect the language (3.16.1.1 a).
//!
//! Decoding runs it, and so does encoding on what it has written: each rule stands once.

use super::explain::{self, Bits};
use super::format::{HEADER_BYTES, padded};
use super::{Dialect, Frame, radio_header_layout, repetition};
use crate::schema::{Kind, Media, MessageDefinition, PacketDefinition};
use crate::to_train::{LoopHeader, PACKETS, TelegramHeader, UnknownLayout};
use crate::variables::{L_MESSAGE, NID_MESSAGE, NID_PACKET};
use crate::version::ranges::FROM_2_1;
use crate::wire::framing::PacketHeader;
use crate::wire::{Declared, Layout, Reader, WORD_BYTES, check_at, load};
use crate::{Error, ErrorKind, Version};

/// The number of packet 255.
pub(crate) const END_OF_INFORMATION: u8 = 255;

/// The bytes or, if a reader cannot load from so few, a longer copy in `filled`.
#[cfg_attr(for_speed, inline(always))]
fn loadable<'a>(bytes: &'a [u8], filled: &'a mut Option<[u8; HEADER_BYTES]>) -> &'a [u8] {
    if bytes.len() < WORD_BYTES { filled.insert(padded(bytes)) } else { bytes }
}

/// Validates bytes of any format. Only a radio message needs `session`.
pub(crate) fn any(
    kind: Kind,
    bytes: &[u8],
    session: Version,
    highest: Version,
) -> Result<Frame, Error> {
    if kind.is_radio() {
        radio(kind, bytes, session, highest)
    } else {
        spot(kind, bytes, bytes.len().saturating_mul(8), highest)
    }
}

/// Validates the first `bits` bits of `bytes` as a telegram or loop message.
#[inline(never)]
pub(crate) fn spot(
    kind: Kind,
    bytes: &[u8],
    bits: usize,
    highest: Version,
) -> Result<Frame, Error> {
    let mut filled = None;
    let input = Bits::new(kind, loadable(bytes, &mut filled), bits);
    spot_frame(input, highest).map_err(|error| explain::salvage(error, input, highest))
}

fn spot_frame(input: Bits<'_>, highest: Version) -> Result<Frame, Error> {
    let Bits { kind, bytes, limit } = input;
    let is_loop = kind == Kind::Loop;
    let word = load(bytes, 0);
    // 3.17.3.3: the version comes before any other check.
    let version = Version::from_raw((word >> 56) as u8);
    let Some(dialect) = Dialect::new(version, highest) else {
        return Err(explain::header(input, None));
    };
    let mut header = Reader::new(bytes, 0, dialect.tables);
    let valid =
        if is_loop { LoopHeader::check(&mut header) } else { TelegramHeader::check(&mut header) };
    let start = header.position;
    if !valid || start > limit || explain::wrong_medium(word, kind).is_some() {
        return Err(explain::header(input, Some(dialect)));
    }

    let media = if is_loop { Media::LOOP } else { Media::BALISE };
    let mut walk = Walk::new(input, dialect, start);
    let passed = spot_packets(&mut walk, media);
    walk.check_repetition()?;
    passed.map(|()| walk.frame(start, walk.position + 8, media))
}

/// Passes the packets up to packet 255.
fn spot_packets(walk: &mut Walk<'_>, media: Media) -> Result<(), Error> {
    let (carrier, seen) = (media.in_version(walk.dialect.tables), &mut Seen::default());
    while walk.has_packet() {
        let header = walk.header();
        if header.nid == END_OF_INFORMATION {
            return Ok(());
        }
        // 8.4.2.3, 6.5.1.6.4: the marker of a cover is the first packet.
        let misplaced = matches!(header.nid, 0 | 200) && walk.position != walk.start;
        match PACKETS.get(header.nid).filter(|packet| packet.carriers & carrier != 0) {
            Some(packet) if !misplaced => walk.pass(header, packet, seen)?,
            _ => walk.position = walk.skip_unknown()?,
        }
    }
    Err(explain::missing_end(walk.input, walk.position))
}

/// Validates `bytes` as one radio message.
pub(crate) fn radio(
    kind: Kind,
    bytes: &[u8],
    session: Version,
    highest: Version,
) -> Result<Frame, Error> {
    let (length, mut filled) = (bytes.len(), None);
    let input = Bits::new(kind, loadable(bytes, &mut filled), length.saturating_mul(8));
    let frame = Dialect::of_session(session, highest).and_then(|dialect| {
        let stated = (load(input.bytes, 8) >> (64 - L_MESSAGE::VARIABLE.width)) as usize;
        let frame = radio_frame(input, dialect);
        if stated == length { frame } else { Err(explain::message_length(frame, stated, length)) }
    });
    frame.map_err(|error| explain::salvage(error, input, session.min(highest)))
}

/// Checks that the first `bits` bits of a message are all of it but some padding.
pub(crate) fn holds_content(
    kind: Kind,
    bytes: &[u8],
    bits: usize,
    session: Version,
) -> Result<(), Error> {
    let dialect = Dialect::of_session(session, Version::HIGHEST)?;
    match radio_frame(Bits::new(kind, loadable(bytes, &mut None), bits), dialect) {
        Err(error) if error.kind() == ErrorKind::Truncated => Err(error),
        _ => Ok(()),
    }
}

fn radio_frame(input: Bits<'_>, dialect: Dialect) -> Result<Frame, Error> {
    let Bits { kind, bytes, limit, .. } = input;
    let version = dialect.tables;
    let nid = (load(bytes, 0) >> 56) as u8;
    let (_, body) = radio_header_layout(kind, nid, version);
    let Some(message) = kind.message(nid, version) else {
        if limit >= 8 && !dialect.has_higher_y(kind) {
            let error = ErrorKind::UnknownMessage(nid);
            return Err(Error::new(error, 0, Some(NID_MESSAGE::VARIABLE)));
        }
        if body > limit {
            return Err(explain::header(input, Some(dialect)));
        }
        return Ok(Walk::new(input, dialect, limit).frame(limit, limit, Media::RBC | Media::RIU));
    };
    let start = (message.check)(bytes, body, version).filter(|start| *start <= limit);
    let start = start.ok_or_else(|| explain::header(input, Some(dialect)))?;

    let (mut walk, seen) = (Walk::new(input, dialect, start), &mut Seen::default());
    for choices in message.mandatory {
        let header = walk.header();
        match kind.packet(header.nid, version) {
            Some(packet) if walk.has_packet() && choices.contains(&header.nid) => {
                walk.pass(header, packet, seen)?;
            }
            _ => return Err(walk.missing(choices)),
        }
    }
    let optional = walk.position;
    let media = optional_packets(&mut walk, message, seen);
    walk.check_repetition()?;
    Ok(walk.frame(optional, walk.position.next_multiple_of(8), media?))
}

/// Passes the rest of a message, and gives the devices that may use all of it.
fn optional_packets(
    walk: &mut Walk<'_>,
    message: &MessageDefinition,
    seen: &mut Seen,
) -> Result<Media, Error> {
    let (kind, version) = (walk.input.kind, walk.dialect.tables);
    // v3.6.0 8.6.17, 6.5.2.3.3.3: from version 2.1 on, message 159 has packet 2 or 3, and once.
    let needs_one = kind == Kind::ToTrack && message.nid == 159 && FROM_2_1.contains(version);
    if needs_one && !walk.has_packet() {
        return Err(walk.missing(&[2]));
    }
    if walk.has_packet() && !message.takes_optional_packets(version) {
        // 8.4.4.2.1, 3.17.3.11 c: nothing but padding can follow, in any version.
        let (stated, actual) = (walk.input.limit / 8, walk.position.div_ceil(8));
        return Err(explain::wrong_message_length(stated, actual));
    }
    let (first, mut media) = (walk.position, message.media);
    while walk.has_packet() {
        let header = walk.header();
        let Some(packet) = kind.packet(header.nid, version) else {
            walk.position = walk.skip_unknown()?;
            continue;
        };
        media = media.common(message.optional_media(header.nid, version));
        media = media.common(packet.media(version));
        if media == Media::NONE || (needs_one && walk.position != first) {
            return Err(walk.refuse(ErrorKind::PacketNotAllowed, header));
        }
        walk.pass(header, packet, seen)?;
    }
    Ok(media)
}

/// Two bits for each number of a byte: the directions for which it has come.
#[derive(Clone, Copy, Default)]
pub(super) struct Seen([u64; 8]);

impl Seen {
    /// Notes `number` for `directions`, and tells whether it has come for one of them before.
    #[cfg_attr(for_speed, inline(always))]
    pub fn note(&mut self, number: u8, directions: u8) -> bool {
        let bits = u64::from(directions) << (number % 32 * 2);
        let Some(word) = self.0.get_mut(usize::from(number / 32)) else { return false };
        core::mem::replace(word, *word | bits) & bits != 0
    }
}

/// A place in a run of packets.
#[derive(Clone, Copy)]
struct Walk<'a> {
    input: Bits<'a>,
    dialect: Dialect,
    start: usize,
    position: usize,
    /// Some type of packet has come twice for one direction, which may be allowed.
    repeats: bool,
}

impl<'a> Walk<'a> {
    #[cfg_attr(for_speed, inline(always))]
    fn new(input: Bits<'a>, dialect: Dialect, start: usize) -> Self {
        Self { input, dialect, start, position: start, repeats: false }
    }

    /// Whether a packet number is left: in a radio message, more than its padding (8.4.4.5).
    fn has_packet(&self) -> bool {
        self.position + 8 <= self.input.limit
    }

    #[cfg_attr(for_speed, inline(always))]
    fn header(&self) -> PacketHeader {
        PacketHeader::new(load(self.input.bytes, self.position), self.input.kind == Kind::ToTrack)
    }

    /// Checks the content, the length and the repetition of a packet, and moves past it.
    #[cfg_attr(for_speed, inline(always))]
    fn pass(
        &mut self,
        header: PacketHeader,
        packet: &PacketDefinition,
        seen: &mut Seen,
    ) -> Result<(), Error> {
        let end = self.position + header.length;
        let word = load(self.input.bytes, self.position);
        let content_end =
            (packet.check)(self.input.bytes, self.position, word, self.dialect.tables);
        if content_end != Some(end) || end > self.input.limit {
            core::hint::cold_path();
            return Err(explain::packet(self.input, self.dialect, self.position));
        }
        self.repeats |= seen.note(header.nid, header.directions());
        self.position = end;
        Ok(())
    }

    /// The end of a packet that is to be skipped, or why it is refused.
    #[cold]
    #[inline(never)]
    fn skip_unknown(self) -> Result<usize, Error> {
        let header = self.header();
        let (Bits { kind, bytes, limit, .. }, version) = (self.input, self.dialect.tables);
        if kind.packet(header.nid, version).is_some() || header.nid == END_OF_INFORMATION {
            return Err(self.refuse(ErrorKind::PacketNotAllowed, header));
        }
        if !self.dialect.skips_packet(kind, header.nid) {
            return Err(self.refuse(ErrorKind::UnknownPacket, header));
        }
        check_at::<UnknownLayout>(bytes, self.position + 8, version)
            .filter(|end| *end == self.position + header.length && *end <= limit)
            .ok_or_else(|| explain::packet(self.input, self.dialect, self.position))
    }

    #[cold]
    fn refuse(&self, kind: ErrorKind, header: PacketHeader) -> Error {
        Error::new(kind, self.position, Some(NID_PACKET::VARIABLE)).in_packet(Some(header.nid))
    }

    #[cold]
    fn missing(&self, choices: &[u8]) -> Error {
        let kind = ErrorKind::MissingPacket(choices.first().copied().unwrap_or_default());
        Error::new(kind, self.position, Some(NID_PACKET::VARIABLE))
    }

    /// Checks the packets passed so far (8.4.1.4). Their fault comes before any that has ended the
    /// walk, and must not hide behind a milder one.
    #[inline]
    fn check_repetition(&self) -> Result<(), Error> {
        if self.repeats {
            repetition::check(self.input, self.dialect, self.start, self.position)
        } else {
            Ok(())
        }
    }

    /// Positions fit 16 bits because none is past [`Kind::max_bits`].
    #[cfg_attr(for_speed, inline(always))]
    fn frame(&self, optional: usize, bits: usize, media: Media) -> Frame {
        Frame {
            dialect: self.dialect,
            packets: self.start as u16,
            optional: optional as u16,
            end: self.position as u16,
            bits: bits as u16,
            media,
        }
    }
}
