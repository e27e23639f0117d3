//! Balise telegrams and loop messages (8.4.2, 8.4.3).

use bitvec::order::Msb0;
use bitvec::slice::BitSlice;

use super::{Dialect, Format, Stored, Transmission, align, explain, validate};
use crate::schema::{MAX_BYTES, MAX_TELEGRAM_BITS};
use crate::to_train::{LoopHeader, Packet, TelegramHeader};
use crate::wire::tables::Packet as _;
use crate::wire::{Form, Writer};
use crate::{Error, Version};

/// The user bits of a balise telegram (8.4.2).
pub type Telegram<'a> = Transmission<'a, TelegramHeader>;

/// A [`Telegram`] that owns its bytes.
pub type TelegramBuf = Stored<TelegramHeader, { MAX_TELEGRAM_BITS.div_ceil(8) }>;

/// The user bits of a Euroloop message (8.4.3).
pub type LoopMessage<'a> = Transmission<'a, LoopHeader>;

/// A [`LoopMessage`] of up to `N` bytes that owns them.
pub type LoopMessageBuf<const N: usize = MAX_BYTES> = Stored<LoopHeader, N>;

macro_rules! spot_transmission {
    ($header:ty) => {
        impl<'a> Transmission<'a, $header> {
            /// Validates the bytes, in the version that they state. Whatever follows packet 255 is
            /// ignored.
            #[cfg_attr(for_speed, inline(always))]
            pub fn decode(bytes: &'a [u8]) -> Result<Self, Error> {
                Self::decode_as(bytes, Version::HIGHEST)
            }

            /// Decodes as an on-board whose highest version is `highest`: a higher X is
            /// unsupported (3.17.3.5), and with a higher Y the packets that `highest` lacks come
            /// as [`Packet::Unknown`] (3.17.3.11).
            #[cfg_attr(for_speed, inline(always))]
            pub fn decode_as(bytes: &'a [u8], highest: Version) -> Result<Self, Error> {
                Self::validated(bytes, bytes.len().saturating_mul(8), highest)
            }

            /// Decodes bits of any number and alignment, through a copy in `buffer`.
            pub fn decode_bits(
                bits: &BitSlice<u8, Msb0>,
                buffer: &'a mut [u8],
            ) -> Result<Self, Error> {
                Self::validated(align(bits, buffer)?, bits.len(), Version::HIGHEST)
            }

            /// Writes the header, the packets and packet 255 into `buffer`, in the header's
            /// version, and fills the last byte with 1 bits. It refuses all that decoding would.
            pub fn encode<'p>(
                header: &$header,
                packets: impl IntoIterator<Item = Packet<'p>>,
                buffer: &'a mut [u8],
            ) -> Result<Self, Error> {
                let version = header.m_version;
                let dialect = Dialect::new(version, Version::HIGHEST)
                    .ok_or_else(|| explain::version(version))?;
                let mut writer = Writer::new(buffer, <$header>::KIND, dialect.tables);
                <$header>::write(header, &mut writer);
                packets.into_iter().for_each(|packet| packet.write(&mut writer));
                writer.put(u64::from(validate::END_OF_INFORMATION), 8);
                Self::decode(writer.finish()?)
            }

            #[cfg_attr(for_speed, inline(always))]
            fn validated(bytes: &'a [u8], bits: usize, highest: Version) -> Result<Self, Error> {
                Ok(Self::new(bytes, validate::spot(<$header>::KIND, bytes, bits, highest)?))
            }
        }
    };
}

spot_transmission!(TelegramHeader);
spot_transmission!(LoopHeader);

impl Telegram<'_> {
    /// NID_VBCMK of the packet 0 or 200 that it begins with, if it does (8.4.2.3).
    pub fn virtual_balise_cover_marker(&self) -> Option<u8> {
        explain::cover_marker(self.bytes, usize::from(self.frame.bits), self.version())
    }
}

impl From<Telegram<'_>> for TelegramBuf {
    fn from(telegram: Telegram<'_>) -> Self {
        Self::copy_of(telegram)
    }
}
