//! The slow pass that finds the cause and place of a fault that validation has met.

use super::format::loadable;
use super::validate::{Fault, Refusal};
use super::{Dialect, Format, radio_header_layout};
use crate::error::Salvage;
use crate::fields::{Field, Fields};
use crate::schema::{Kind, Variable};
use crate::to_train::{LoopHeader, TelegramHeader};
use crate::values::MDup;
use crate::variables::{
    L_MESSAGE, L_PACKET, M_DUP, M_VERSION, NID_MESSAGE, NID_PACKET, Q_MEDIA, Q_UPDOWN,
};
use crate::wire::{Declared, bits_at};
use crate::{Error, ErrorKind, Version, to_track, to_train};

pub(super) const TELEGRAM_HEADER_BITS: usize = 50;
const LOOP_HEADER_BITS: usize = 33;

/// The input of validation.
#[derive(Clone, Copy)]
pub(super) struct Bits<'a> {
    pub kind: Kind,
    pub bytes: &'a [u8],
    /// The bits that count: those given, up to the most that the format allows.
    pub limit: usize,
}

impl<'a> Bits<'a> {
    #[inline]
    pub fn new(kind: Kind, bytes: &'a [u8], bits: usize) -> Self {
        Self { kind, bytes, limit: bits.min(kind.max_bits()) }
    }

    /// A variable that is cut off by the format and not by the input makes it too long.
    fn cut_off(self, error: Error) -> Error {
        if self.limit < self.kind.max_bits() {
            return error;
        }
        Error::new(ErrorKind::TooLong, error.bit(), error.variable()).in_packet(error.packet())
    }
}

/// The error of a telegram or loop message.
#[cold]
pub(super) fn spot(
    refusal: Refusal,
    kind: Kind,
    bytes: &[u8],
    bits: usize,
    highest: Version,
) -> Error {
    let mut filled = None;
    let input = Bits::new(kind, loadable(bytes, &mut filled), bits);
    let dialect = Dialect::new(Version::from_raw(bits_at(input.bytes, 1, 7) as u8), highest);
    salvage(error(refusal, input, dialect), input, highest)
}

/// The error of a radio message of `length` bytes. Without a refusal of its content, only the
/// `stated` L_MESSAGE is at fault.
#[cold]
pub(super) fn radio(
    refusal: Option<Refusal>,
    input: Bits<'_>,
    (stated, length): (usize, usize),
    session: Version,
    highest: Version,
) -> Error {
    let error = match Dialect::of_session(session, highest) {
        Ok(dialect) => refusal
            .map(|refusal| error(refusal, input, Some(dialect)))
            .filter(|error| match error.kind() {
                ErrorKind::UnknownMessage(_) => true,
                // If it is cut short, the place of the cut says more than its length.
                ErrorKind::Truncated => stated >= length || length < 3,
                _ => stated == length,
            })
            .unwrap_or_else(|| wrong_message_length(stated, length)),
        Err(error) => error,
    };
    salvage(error, input, session.min(highest))
}

/// The cause and the place of a refusal.
#[cold]
pub(super) fn error(refusal: Refusal, input: Bits<'_>, dialect: Option<Dialect>) -> Error {
    let Some(dialect) = dialect else { return header(input, None) };
    let bit = usize::from(refusal.bit);
    let nid = bits_at(input.bytes, bit, 8) as u8;
    let at_packet = |kind| Error::new(kind, bit, Some(NID_PACKET::VARIABLE));
    match refusal.fault {
        Fault::Version | Fault::Header => header(input, Some(dialect)),
        Fault::UnknownMessage => {
            Error::new(ErrorKind::UnknownMessage(nid), bit, Some(NID_MESSAGE::VARIABLE))
        }
        Fault::Packet => packet(input, dialect, bit),
        Fault::UnknownPacket => at_packet(ErrorKind::UnknownPacket).in_packet(Some(nid)),
        Fault::PacketNotAllowed => at_packet(ErrorKind::PacketNotAllowed).in_packet(Some(nid)),
        Fault::RepeatedPacket => at_packet(ErrorKind::RepeatedPacket).in_packet(Some(nid)),
        Fault::MissingPacket(needed) => at_packet(ErrorKind::MissingPacket(needed)),
        Fault::MissingEnd => missing_end(input, bit),
        Fault::Surplus => wrong_message_length(input.limit / 8, bit.div_ceil(8)),
    }
}

/// The bit and the variable that show the first `word` not to be from a balise, or from a loop.
#[inline]
pub(super) fn wrong_medium(word: u64, kind: Kind) -> Option<(usize, &'static Variable)> {
    if word >> 63 == 0 {
        Some((0, Q_UPDOWN::VARIABLE))
    } else if (word >> 55 & 1 == 1) != (kind == Kind::Loop) {
        Some((8, Q_MEDIA::VARIABLE))
    } else {
        None
    }
}

/// Why no tables apply to this M_VERSION of a header.
#[cold]
pub(super) fn version(version: Version) -> Error {
    let kind = if version.is_valid() {
        ErrorKind::UnsupportedVersion(version)
    } else {
        ErrorKind::SpareValue(u64::from(version.raw()))
    };
    Error::new(kind, 1, Some(M_VERSION::VARIABLE))
}

fn spare(field: Field) -> Error {
    Error::new(ErrorKind::SpareValue(field.raw), field.bit, Some(field.variable))
        .in_packet(field.packet)
}

/// The fault before the first packet. Without a dialect, M_VERSION has none.
fn header(input: Bits<'_>, dialect: Option<Dialect>) -> Error {
    let Bits { kind, bytes, limit } = input;
    if !kind.is_radio() {
        if dialect.is_none() && limit >= 8 {
            return version(Version::from_raw(bits_at(bytes, 1, 7) as u8));
        }
        if let Some((bit, variable)) = wrong_medium(bits_at(bytes, 0, 64), kind)
            && bit < limit
        {
            return Error::new(ErrorKind::WrongMedium, bit, Some(variable));
        }
    }
    let highest = Dialect { stated: Version::HIGHEST, tables: Version::HIGHEST };
    let mut fields = Fields::over(kind, dialect.unwrap_or(highest), bytes, limit);
    loop {
        match fields.advance() {
            Ok(Some(field)) if field.is_spare() => return spare(field),
            Ok(Some(_)) => {}
            Ok(None) => return Error::new(ErrorKind::Truncated, limit, None),
            Err(error) => return error,
        }
    }
}

/// The fault in the packet that begins at `start`.
fn packet(input: Bits<'_>, dialect: Dialect, start: usize) -> Error {
    let mut fields = Fields::of_packet(input.kind, dialect, input.bytes, input.limit, start);
    let (mut length, mut end) = (None::<Field>, start);
    // What is read past the stated end is not the packet's, so the length is at fault.
    let ends_before =
        |length: Option<Field>, bit| length.filter(|l| start + (l.raw as usize) < bit);
    let wrong = |length: Field, actual| {
        let kind = ErrorKind::WrongLength { stated: length.raw as u16, actual };
        Error::new(kind, length.bit, Some(length.variable)).in_packet(length.packet)
    };
    loop {
        match fields.advance() {
            Ok(Some(field)) => {
                end = field.bit + field.width();
                if field.is_spare() {
                    return ends_before(length, end).map_or(spare(field), |l| wrong(l, None));
                }
                if field.variable == L_PACKET::VARIABLE {
                    length = Some(field);
                }
            }
            Ok(None) => {
                let actual = Some((end - start) as u16);
                return length.map_or(missing_end(input, end), |length| wrong(length, actual));
            }
            Err(error) => {
                let inside = ends_before(length, input.limit + 1);
                return inside.map_or(input.cut_off(error), |length| wrong(length, None));
            }
        }
    }
}

fn missing_end(input: Bits<'_>, bit: usize) -> Error {
    let filled = input.bytes.len() > input.kind.max_bits().div_ceil(8);
    let kind = if filled { ErrorKind::TooLong } else { ErrorKind::MissingEndOfInformation };
    Error::new(kind, bit, Some(NID_PACKET::VARIABLE))
}

fn wrong_message_length(stated: usize, actual: usize) -> Error {
    let kind = ErrorKind::WrongLength { stated: stated as u16, actual: actual.try_into().ok() };
    Error::new(kind, 8, Some(L_MESSAGE::VARIABLE))
}

/// NID_VBCMK of the marker after the header of a telegram. Every version from 2.0 on has it in
/// the same place, so that an on-board can find it in one that it does not support
/// (v4.0.0 8.4.2.4).
pub(super) fn cover_marker(bytes: &[u8], bits: usize, version: Version) -> Option<u8> {
    let (nid, header) = match version {
        Version::V1_1 => (200, 23),
        _ if version.x() >= 2 => (0, 8),
        _ => return None,
    };
    let at = TELEGRAM_HEADER_BITS + header;
    let present = at + 6 <= bits && bits_at(bytes, TELEGRAM_HEADER_BITS, 8) == nid;
    present.then(|| bits_at(bytes, at, 6) as u8)
}

/// Adds to an error what can be read of the header. Only a radio message needs `version`.
fn salvage(error: Error, input: Bits<'_>, version: Version) -> Error {
    let Bits { kind, bytes, limit } = input;
    let nid_message = bits_at(bytes, 0, 8) as u8;
    let is_spot = wrong_medium(bits_at(bytes, 0, 64), kind).is_none();
    let has_radio_header = limit >= radio_header_layout(kind, nid_message, version).1;
    error.with(match kind {
        Kind::Telegram if is_spot && limit >= TELEGRAM_HEADER_BITS => {
            let mut header = TelegramHeader::at_start(bytes, version);
            if !M_DUP::VARIABLE.admits(bits_at(bytes, 15, 2), version) {
                header.m_dup = MDup::NoDuplicate;
            }
            Salvage::Telegram { header, nid_vbcmk: cover_marker(bytes, limit, header.m_version) }
        }
        Kind::Loop if is_spot && limit >= LOOP_HEADER_BITS => {
            Salvage::Loop(LoopHeader::at_start(bytes, version))
        }
        Kind::ToTrain if has_radio_header => {
            Salvage::ToTrain { nid_message, header: to_train::Header::at_start(bytes, version) }
        }
        Kind::ToTrack if has_radio_header => {
            Salvage::ToTrack { nid_message, header: to_track::Header::at_start(bytes, version) }
        }
        _ => Salvage::Nothing,
    })
}
