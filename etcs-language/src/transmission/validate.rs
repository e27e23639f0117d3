//! The pass that decides whether bits respect the language (3.16.1.1 a).
//!
//! It serves every medium and version. Decoding runs it, and so does encoding on what it has
//! written: each rule stands once. It only says where it has refused; [`explain`] makes the error.

use super::explain::{self, Bits};
use super::format::loadable;
use super::{Dialect, Frame, radio_header_layout, repetition};
use crate::schema::{Kind, Media, MessageRule};
use crate::to_train::{LoopHeader, TelegramHeader, UnknownLayout};
use crate::variables::L_MESSAGE;
use crate::version::ranges::FROM_2_1;
use crate::wire::framing::{PacketHeader, stated_length};
use crate::wire::run::Run;
use crate::wire::{Declared, WORD_BYTES, check_at, load};
use crate::{Error, ErrorKind, Version, to_track, to_train};

/// The number of packet 255.
pub(crate) const END_OF_INFORMATION: u8 = 255;

/// What validation has refused, and the bit at which that begins.
#[derive(Clone, Copy)]
pub(super) struct Refusal {
    pub fault: Fault,
    pub bit: u16,
}

#[derive(Clone, Copy)]
pub(super) enum Fault {
    /// No tables apply to the version.
    Version,
    /// Something before the first packet.
    Header,
    UnknownMessage,
    /// The content or the length of a packet.
    Packet,
    UnknownPacket,
    PacketNotAllowed,
    RepeatedPacket,
    MissingPacket(u8),
    MissingEnd,
    /// More than padding after a message that takes no optional packet.
    Surplus,
}

impl Fault {
    #[cold]
    #[inline]
    fn at(self, bit: usize) -> Refusal {
        Refusal { fault: self, bit: bit as u16 }
    }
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
#[cfg_attr(for_speed, inline(always))]
pub(crate) fn spot(
    kind: Kind,
    bytes: &[u8],
    bits: usize,
    highest: Version,
) -> Result<Frame, Error> {
    let frame = if bytes.len() < WORD_BYTES {
        short_spot_frame(kind, bytes, bits, highest)
    } else {
        spot_frame(Bits::new(kind, bytes, bits), highest)
    };
    frame.map_err(|refusal| explain::spot(refusal, kind, bytes, bits, highest))
}

#[cold]
#[inline(never)]
fn short_spot_frame(
    kind: Kind,
    bytes: &[u8],
    bits: usize,
    highest: Version,
) -> Result<Frame, Refusal> {
    spot_frame(Bits::new(kind, loadable(bytes, &mut None), bits), highest)
}

#[cfg_attr(for_speed, inline(always))]
fn spot_frame(input: Bits<'_>, highest: Version) -> Result<Frame, Refusal> {
    let Bits { kind, bytes, limit } = input;
    let word = load(bytes, 0);
    // 3.17.3.3: the version comes before any other check.
    let version = Version::from_raw((word >> 56) as u8);
    let dialect = Dialect::new(version, highest).ok_or_else(|| Fault::Version.at(0))?;
    let (start, media) = match kind {
        Kind::Loop => (check_at::<LoopHeader>(bytes, 0, dialect.tables), Media::LOOP),
        _ => (check_at::<TelegramHeader>(bytes, 0, dialect.tables), Media::BALISE),
    };
    let start = start
        .filter(|start| *start <= limit && explain::wrong_medium(word, kind).is_none())
        .ok_or_else(|| Fault::Header.at(0))?;
    Content { input, dialect, start, media, message: None }.check()
}

/// Validates `bytes` as one radio message.
#[cfg_attr(for_speed, inline(always))]
pub(crate) fn radio(
    kind: Kind,
    bytes: &[u8],
    session: Version,
    highest: Version,
) -> Result<Frame, Error> {
    let (length, mut filled) = (bytes.len(), None);
    let input = Bits::new(kind, loadable(bytes, &mut filled), length.saturating_mul(8));
    let stated = (load(input.bytes, 0) << 8 >> (64 - L_MESSAGE::VARIABLE.width)) as usize;
    match radio_frame(input, session, highest) {
        Ok(frame) if stated == length => Ok(frame),
        content => Err(explain::radio(content.err(), input, (stated, length), session, highest)),
    }
}

/// Checks that the first `bits` bits of a message are all of it but some padding.
pub(crate) fn holds_content(
    kind: Kind,
    bytes: &[u8],
    bits: usize,
    session: Version,
) -> Result<(), Error> {
    let mut filled = None;
    let input = Bits::new(kind, loadable(bytes, &mut filled), bits);
    let dialect = Dialect::of_session(session, Version::HIGHEST)?;
    let refusal = radio_frame(input, session, Version::HIGHEST).err();
    let error = refusal.map(|refusal| explain::error(refusal, input, Some(dialect)));
    error.filter(|error| error.kind() == ErrorKind::Truncated).map_or(Ok(()), Err)
}

#[cfg_attr(for_speed, inline(always))]
fn radio_frame(input: Bits<'_>, session: Version, highest: Version) -> Result<Frame, Refusal> {
    let Bits { kind, bytes, limit } = input;
    let dialect = Dialect::new(session, highest).ok_or_else(|| Fault::Version.at(0))?;
    let nid = number(load(bytes, 0));
    let (_, body) = radio_header_layout(kind, nid, dialect.tables);
    let Some((_, message)) = kind.placed_message(nid, dialect.tables) else {
        if limit >= 8 && !dialect.has_higher_y(kind) {
            return Err(Fault::UnknownMessage.at(0));
        }
        if body > limit {
            return Err(Fault::Header.at(0));
        }
        // 3.17.3.11 b: it is valid, and has no packet that can be found.
        let (end, media) = (limit as u16, Media::RBC | Media::RIU);
        return Ok(Frame { dialect, packets: end, optional: end, end, bits: end, media });
    };
    let start = (message.check)(bytes, body, dialect.tables).filter(|start| *start <= limit);
    let start = start.ok_or_else(|| Fault::Header.at(0))?;
    Content { input, dialect, start, media: message.media, message: Some(message) }.check()
}

/// The packets of a transmission, and what its header has said of them.
#[derive(Clone, Copy)]
struct Content<'a> {
    input: Bits<'a>,
    dialect: Dialect,
    /// The bit after the header and the variables of the message.
    start: usize,
    media: Media,
    /// `None` in a telegram or loop message.
    message: Option<&'static MessageRule>,
}

impl Content<'_> {
    #[cfg_attr(for_speed, inline(always))]
    fn check(self) -> Result<Frame, Refusal> {
        let Self { input, dialect, start, media, message } = self;
        let mut carriers = media.in_version(dialect.tables);
        let run = &mut Run::new(input.bytes, dialect.tables);
        let optional = self.pass_mandatory(run)?;
        let end = self.pass_optional(run, optional, &mut carriers);
        // 8.4.1.4: this fault lies before any that has ended the run, and must not hide behind it.
        if run.repeats {
            let end = end.unwrap_or_else(|refusal| refusal.bit.into());
            if let Some(bit) = repetition::find(input.kind, input.bytes, dialect.tables, start..end)
            {
                return Err(Fault::RepeatedPacket.at(bit));
            }
        }
        let end = end?;
        let (bits, media) = match message {
            Some(_) => (end.next_multiple_of(8), Media::of_version(carriers, dialect.tables)),
            None => (end + 8, media),
        };
        // Positions fit 16 bits because none is past `Kind::max_bits`.
        let [packets, optional, end, bits] =
            [start as u16, optional as u16, end as u16, bits as u16];
        Ok(Frame { dialect, packets, optional, end, bits, media })
    }

    /// Whether a packet number is left: in a radio message, more than its padding (8.4.4.5).
    #[inline]
    fn has_packet(&self, bit: usize) -> bool {
        bit + 8 <= self.input.limit
    }

    /// Runs the generated [step](crate::wire::run::Step) of the packet at `bit`.
    #[inline]
    #[expect(clippy::indexing_slicing, reason = "a byte cannot be out of range")]
    fn pass(&self, run: &mut Run<'_>, bit: usize, word: u64) -> usize {
        let steps = if self.is_from_train() { &to_track::STEPS } else { &to_train::STEPS };
        steps[usize::from(number(word))](run, bit, word)
    }

    #[inline]
    fn is_from_train(&self) -> bool {
        self.input.kind == Kind::ToTrack
    }

    /// Gives the bit after the packets that the message must have.
    #[cfg_attr(for_speed, inline(always))]
    fn pass_mandatory(&self, run: &mut Run<'_>) -> Result<usize, Refusal> {
        let mut bit = self.start;
        for choices in self.message.map_or(&[][..], |message| message.mandatory) {
            let word = load(self.input.bytes, bit);
            if !self.has_packet(bit) || choices.iter().all(|nid| *nid != number(word)) {
                let needed = choices.first().copied().unwrap_or_default();
                return Err(Fault::MissingPacket(needed).at(bit));
            }
            let end = bit + stated_length(word, self.is_from_train());
            if self.pass(run, bit, word) != end || end > self.input.limit {
                return Err(Fault::Packet.at(bit));
            }
            bit = end;
        }
        Ok(bit)
    }

    /// The devices that may use packet `nid` as an optional one; see [`Media::in_version`].
    #[inline]
    fn carriers_of(&self, nid: u8) -> u32 {
        let carriers = match self.message {
            Some(message) => message.carriers.get(self.input.kind.table().place(nid)),
            None => to_train::CARRIERS.get(usize::from(nid)),
        };
        carriers.copied().unwrap_or(0)
    }

    /// Gives the first bit of packet 255 or, in a radio message, of the padding. It leaves in
    /// `carriers` the devices that may use all the packets.
    #[cfg_attr(for_speed, inline(always))]
    fn pass_optional(
        &self,
        run: &mut Run<'_>,
        mut bit: usize,
        carriers: &mut u32,
    ) -> Result<usize, Refusal> {
        let (Bits { bytes, limit, .. }, is_radio) = (self.input, self.message.is_some());
        // v3.6.0 8.6.17, 6.5.2.3.3.3: from version 2.1 on, message 159 has packet 2 or 3, and once.
        let needs_one = self.is_from_train()
            && self.message.is_some_and(|message| message.nid == 159)
            && FROM_2_1.contains(self.dialect.tables);
        let mut word = load(bytes, bit);
        while self.has_packet(bit) {
            let narrowed = *carriers & self.carriers_of(number(word));
            if narrowed == 0 || (needs_one && bit != self.start) {
                if !is_radio && number(word) == END_OF_INFORMATION {
                    return Ok(bit);
                }
                core::hint::cold_path();
                bit = { *self }.pass_unlisted(run, bit)?;
                word = load(bytes, bit);
                continue;
            }
            if is_radio {
                *carriers = narrowed;
            }
            let end = bit + stated_length(word, self.is_from_train());
            // Loaded now, it is there at once after a mispredicted branch in the step.
            let next = load(bytes, end);
            if self.pass(run, bit, word) != end || end > limit {
                return Err(Fault::Packet.at(bit));
            }
            (bit, word) = (end, next);
        }
        match bit {
            _ if !is_radio => Err(Fault::MissingEnd.at(bit)),
            _ if needs_one && bit == self.start => Err(Fault::MissingPacket(2).at(bit)),
            _ => Ok(bit),
        }
    }

    /// Refuses a packet that is not listed for this place, unless it is the marker of a cover or
    /// one to skip. Of those it gives the end.
    #[inline(never)]
    fn pass_unlisted(&self, run: &mut Run<'_>, bit: usize) -> Result<usize, Refusal> {
        let (Bits { kind, bytes, limit }, version) = (self.input, self.dialect.tables);
        let word = load(bytes, bit);
        let end = bit + PacketHeader::new(word, self.is_from_train()).length;
        let (nid, exists) = (number(word), kind.has_packet(number(word), version));
        // 8.4.2.3, 6.5.1.6.4: a marker is the first packet of a telegram.
        let is_first = (kind, bit) == (Kind::Telegram, self.start);
        let content_end = if exists && is_first && to_train::COVER_MARKERS.contains(&nid) {
            Some(self.pass(run, bit, word))
        } else if self.message.is_some_and(|message| !message.takes_optional_packets(version)) {
            // 8.4.4.2.1, 3.17.3.11 c: nothing but padding can follow, in any version.
            return Err(Fault::Surplus.at(bit));
        } else if exists || nid == END_OF_INFORMATION {
            return Err(Fault::PacketNotAllowed.at(bit));
        } else if self.dialect.skips_packet(kind, nid) {
            check_at::<UnknownLayout>(bytes, bit + 8, version)
        } else {
            return Err(Fault::UnknownPacket.at(bit));
        };
        if content_end == Some(end) && end <= limit { Ok(end) } else { Err(Fault::Packet.at(bit)) }
    }
}

/// NID_PACKET or NID_MESSAGE at the high end of `word`.
#[inline]
fn number(word: u64) -> u8 {
    (word >> 56) as u8
}
