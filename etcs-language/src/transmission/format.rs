//! Ties each of the four headers to its packets and messages.

use crate::Version;
use crate::schema::{Item, Kind};
use crate::to_train::{LoopHeader, TelegramHeader, has_nid_lrbg};
use crate::values::OrUnknown;
use crate::variables::{L_MESSAGE, M_ACK, NID_LRBG, NID_MESSAGE, T_TRAIN};
use crate::wire::{Declared, Form, Layout, Reader, WORD_BYTES, Writer, tables};
use crate::{to_track, to_train};

/// The header of one of the four formats of chapter 8. Only this crate implements it.
pub trait Format: Copy + for<'a> Form<'a, Self> {
    /// The format.
    const KIND: Kind;
    /// Its packets.
    type Packet<'a>: tables::Packet<'a>;

    /// Reads the header at the start of `bytes`.
    #[doc(hidden)]
    #[inline]
    fn at_start(bytes: &[u8], version: Version) -> Self {
        read_header(bytes, Self::KIND, version)
    }
}

/// The header of a radio message. Only this crate implements it.
pub trait Radio: Format {
    /// Its messages.
    type Body<'a>: tables::Body<'a>;

    /// Appends the header of message `nid`.
    #[doc(hidden)]
    fn write_for(&self, _nid: u8, writer: &mut Writer<'_>) {
        <Self as Form<'_, Self>>::write(self, writer);
    }

    /// The header without what message `nid` lacks.
    #[doc(hidden)]
    fn fit_for(self, _nid: u8, _version: Version) -> Self {
        self
    }

    /// Whether an optional packet is left out for a receiver of `version`.
    #[doc(hidden)]
    fn deletes(_packet: &Self::Packet<'_>, _version: Version) -> bool {
        false
    }
}

/// The bits of NID_MESSAGE and L_MESSAGE.
pub(super) const RADIO_PREFIX_BITS: usize = 18;

/// The bytes or, if a reader cannot load from so few, a copy in `filled` that 0 makes longer.
#[inline]
pub(super) fn loadable<'a>(bytes: &'a [u8], filled: &'a mut Option<[u8; WORD_BYTES]>) -> &'a [u8] {
    #[cold]
    fn padded(bytes: &[u8]) -> [u8; WORD_BYTES] {
        core::array::from_fn(|index| bytes.get(index).copied().unwrap_or(0))
    }
    if bytes.len() < WORD_BYTES { filled.insert(padded(bytes)) } else { bytes }
}

#[cfg_attr(for_speed, inline(always))]
fn read_header<H: for<'a> Form<'a, H>>(bytes: &[u8], kind: Kind, version: Version) -> H {
    let start = if kind.is_radio() { RADIO_PREFIX_BITS } else { 0 };
    let mut filled = None;
    H::read::<false>(&mut Reader::new(loadable(bytes, &mut filled), start, version))
}

/// What a transmission begins with: all of the header or, by radio, what comes before the part
/// that depends on the message.
pub(crate) const fn header_layout(kind: Kind) -> &'static [Item] {
    match kind {
        Kind::Telegram => &[TelegramHeader::ITEM],
        Kind::Loop => &[LoopHeader::ITEM],
        Kind::ToTrain | Kind::ToTrack => &[NID_MESSAGE::ITEM],
    }
}

/// What follows NID_MESSAGE in the header of message `nid`, and the bit after it.
pub(crate) const fn radio_header_layout(
    kind: Kind,
    nid: u8,
    version: Version,
) -> (&'static [Item], usize) {
    match kind {
        Kind::ToTrack => (&[L_MESSAGE::ITEM, to_track::Header::ITEM], 74),
        _ if has_nid_lrbg(nid, version) => (&[L_MESSAGE::ITEM, to_train::Header::ITEM], 75),
        _ => (&[L_MESSAGE::ITEM, T_TRAIN::ITEM, M_ACK::ITEM], 51),
    }
}

impl Format for TelegramHeader {
    const KIND: Kind = Kind::Telegram;
    type Packet<'a> = to_train::Packet<'a>;
}

impl Format for LoopHeader {
    const KIND: Kind = Kind::Loop;
    type Packet<'a> = to_train::Packet<'a>;
}

impl Format for to_train::Header {
    const KIND: Kind = Kind::ToTrain;
    type Packet<'a> = to_train::Packet<'a>;

    #[inline]
    fn at_start(bytes: &[u8], version: Version) -> Self {
        let header: Self = read_header(bytes, Self::KIND, version);
        header.fit_for(bytes.first().copied().unwrap_or_default(), version)
    }
}

impl Radio for to_train::Header {
    type Body<'a> = to_train::Body<'a>;

    #[inline]
    fn fit_for(self, nid: u8, version: Version) -> Self {
        if has_nid_lrbg(nid, version) {
            self
        } else {
            Self { nid_lrbg: OrUnknown::Unknown, ..self }
        }
    }

    fn write_for(&self, nid: u8, writer: &mut Writer<'_>) {
        if has_nid_lrbg(nid, writer.context.version) {
            return Self::write(self, writer);
        }
        T_TRAIN::write(&self.t_train, writer);
        M_ACK::write(&self.m_ack, writer);
        if self.nid_lrbg != OrUnknown::Unknown {
            writer.lacks(Some(NID_LRBG::VARIABLE));
        }
    }
}

impl Format for to_track::Header {
    const KIND: Kind = Kind::ToTrack;
    type Packet<'a> = to_track::Packet<'a>;
}

impl Radio for to_track::Header {
    type Body<'a> = to_track::Body<'a>;

    fn deletes(packet: &to_track::Packet<'_>, version: Version) -> bool {
        packet.is_deleted_in(version)
    }
}
