//! Telegrams and messages (chapter 8): validated once, and then read without a further check.

mod edit;
mod explain;
mod format;
mod packets;
mod radio;
mod repetition;
mod spot;
mod stored;
pub(crate) mod validate;

use core::fmt;

use bitvec::order::Msb0;
use bitvec::slice::BitSlice;
use bitvec::view::BitView;
pub use format::{Format, Radio};
pub(crate) use format::{header_layout, radio_header_layout};
pub use packets::Packets;
pub use spot::{LoopMessage, LoopMessageBuf, Telegram, TelegramBuf};
pub use stored::Stored;

use crate::fields::Fields;
use crate::schema::{Kind, Media};
use crate::wire::copy_bits;
use crate::{Error, ErrorKind, Version};

/// Valid bits of the format whose header is `H`. It is used through its aliases: [`Telegram`],
/// [`LoopMessage`], [`to_train::Message`](crate::to_train::Message) and
/// [`to_track::Message`](crate::to_track::Message).
///
/// It borrows the bytes, and nothing that is read from it can fail.
#[derive(Clone, Copy)]
pub struct Transmission<'a, H> {
    /// A telegram or loop message keeps what follows packet 255, so that its last packet loads as
    /// quickly as the others.
    bytes: &'a [u8],
    header: H,
    frame: Frame,
}

/// What validation has found out.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Frame {
    pub dialect: Dialect,
    /// Where the packets begin, where the optional ones begin, and where they end.
    pub packets: u16,
    pub optional: u16,
    pub end: u16,
    /// The length, with packet 255 or padding.
    pub bits: u16,
    /// The devices that may send or receive it.
    pub media: Media,
}

/// The version of some bits, and the version whose tables they are read by.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Dialect {
    pub stated: Version,
    pub tables: Version,
}

impl Dialect {
    #[inline]
    pub fn new(stated: Version, highest: Version) -> Option<Self> {
        stated.read_as(highest).map(|tables| Self { stated, tables })
    }

    /// The same for a radio session, whose version no variable states.
    pub fn of_session(session: Version, highest: Version) -> Result<Self, Error> {
        Self::new(session, highest)
            .ok_or_else(|| Error::new(ErrorKind::UnsupportedVersion(session), 0, None))
    }

    /// Whether trackside information may have what the tables lack (3.17.3.11).
    pub fn has_higher_y(self, kind: Kind) -> bool {
        kind != Kind::ToTrack && self.stated != self.tables
    }

    /// Whether a packet that the tables lack is skipped. Version 1 lines may still send packet 76,
    /// which 6.6.3.2.3 rejects on its own and not with its message.
    pub fn skips_packet(self, kind: Kind, nid: u8) -> bool {
        self.has_higher_y(kind) || (kind != Kind::ToTrack && nid == 76 && self.tables.x() == 1)
    }
}

impl<'a, H: Format> Transmission<'a, H> {
    #[inline]
    fn new(bytes: &'a [u8], frame: Frame) -> Self {
        let header = H::at_start(bytes, frame.dialect.tables);
        Self { bytes, header, frame }
    }

    /// Decodes without knowing the format. Only a radio message needs `session`.
    #[cfg(feature = "serde")]
    pub(crate) fn of_any_format(
        bytes: &'a [u8],
        session: Version,
        highest: Version,
    ) -> Result<Self, Error> {
        validate::any(H::KIND, bytes, session, highest).map(|frame| Self::new(bytes, frame))
    }

    /// The version whose tables it is read by: its own, unless it has a higher Y (3.17.3.11).
    pub fn tables(&self) -> Version {
        self.frame.dialect.tables
    }

    /// The header.
    #[inline]
    pub fn header(&self) -> H {
        self.header
    }

    /// M_VERSION of a telegram or loop message, or the version of a radio message's session.
    #[inline]
    pub fn version(&self) -> Version {
        self.frame.dialect.stated
    }

    /// All its packets in the order of transmission, mandatory ones included, except packet 255.
    #[inline]
    pub fn packets(&self) -> Packets<'a, H::Packet<'a>> {
        let start = if matches!(H::KIND, Kind::Telegram) {
            explain::TELEGRAM_HEADER_BITS as u16
        } else {
            self.frame.packets
        };
        Packets::new(self.bytes, start, self.frame.end, self.frame.dialect.tables)
    }

    /// Every variable by name, in the order of transmission.
    pub fn fields(&self) -> Fields<'a> {
        Fields::over(H::KIND, self.frame.dialect, self.as_bytes(), usize::from(self.frame.bits))
    }

    /// Its bytes, up to the one in which packet 255 or the padding ends.
    #[inline]
    pub fn as_bytes(&self) -> &'a [u8] {
        self.bytes.get(..usize::from(self.frame.bits).div_ceil(8)).unwrap_or(self.bytes)
    }

    /// The number of [its bits](Self::as_bits).
    #[inline]
    pub fn bit_len(&self) -> usize {
        usize::from(self.frame.bits)
    }

    /// Its bits, up to the end of packet 255 or the padding.
    pub fn as_bits(&self) -> &'a BitSlice<u8, Msb0> {
        let bits = self.bytes.try_view_bits().ok();
        bits.and_then(|bits| bits.get(..self.bit_len())).unwrap_or_default()
    }

    /// What is compared and hashed: the dialect, the length, the whole bytes, and the last byte
    /// without what fills it. Comparing bit slices has a path to a panic.
    fn identity(&self) -> (Dialect, u16, Option<&[u8]>, Option<u16>) {
        let (bytes, length) = (self.as_bytes(), self.bit_len());
        let rest = bytes.get(length / 8).map(|last| u16::from(*last) >> (8 - length % 8));
        (self.frame.dialect, self.frame.bits, bytes.get(..length / 8), rest)
    }
}

impl<H: Format> PartialEq for Transmission<'_, H> {
    fn eq(&self, other: &Self) -> bool {
        self.identity() == other.identity()
    }
}

impl<H: Format> Eq for Transmission<'_, H> {}

impl<H: Format> fmt::Debug for Transmission<'_, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?} {} ", H::KIND, self.version())?;
        f.debug_map().entries(self.fields().map(|field| (field.variable, field.raw))).finish()
    }
}

/// Copies bits to the start of `buffer`, and gives the bytes that they take.
fn align<'b>(bits: &BitSlice<u8, Msb0>, buffer: &'b mut [u8]) -> Result<&'b [u8], Error> {
    let too_small = || Error::new(ErrorKind::BufferTooSmall, 0, None);
    let bytes = buffer.get_mut(..bits.len().div_ceil(8)).ok_or_else(too_small)?;
    copy_bits(bits, bytes);
    Ok(bytes)
}
