//! The forms that frame a packet: its header, and what is left of it (7.3.3.2).

use core::marker::PhantomData;

use bitvec::view::BitView;

use super::forms::same_layout;
use super::list::Element;
use super::tables::read_packet;
use super::{Declared, Form, Layout, Reader, Writer, load};
use crate::Version;
use crate::schema::Item;
use crate::values::{OtherData, QDir};
use crate::variables::{L_PACKET, NID_PACKET, Q_DIR};

/// Q_DIR and L_PACKET, with which a packet to the train goes on after its number (7.3.3.2).
pub struct DirectionAndLength;

/// The bits of the header of a packet to the train, NID_PACKET included.
pub const PACKET_HEADER_BITS: u32 = 23;

/// Reads L_PACKET, the last of `header` bits, and notes where the packet ends.
#[cfg_attr(for_speed, inline(always))]
fn take_length(reader: &mut Reader<'_>, header: u32) {
    let length = reader.take(L_PACKET::VARIABLE.width) as usize;
    reader.end = (reader.position + length).wrapping_sub(header as usize);
}

impl Layout for DirectionAndLength {
    const ITEM: Item = <(Q_DIR, L_PACKET)>::ITEM;

    #[cfg_attr(for_speed, inline(always))]
    fn width(version: Version) -> Option<u32> {
        <(Q_DIR, L_PACKET)>::width(version)
    }

    #[cfg_attr(for_speed, inline(always))]
    fn check(reader: &mut Reader<'_>) -> bool {
        let valid = Q_DIR::check(reader);
        take_length(reader, PACKET_HEADER_BITS);
        valid
    }
}

impl<'a> Form<'a, QDir> for DirectionAndLength {
    #[cfg_attr(for_speed, inline(always))]
    fn read<const MEND: bool>(reader: &mut Reader<'a>) -> QDir {
        let q_dir = Q_DIR::read::<MEND>(reader);
        take_length(reader, PACKET_HEADER_BITS);
        q_dir
    }

    #[inline]
    fn write(q_dir: &QDir, writer: &mut Writer<'_>) {
        Q_DIR::write(q_dir, writer);
        writer.reserve_length();
    }
}

/// L_PACKET and then `F`: a packet from the train, after its number (7.3.3.2).
pub struct WithLength<F>(PhantomData<F>);

/// The bits of the header of a packet from the train, NID_PACKET included.
const TRAIN_PACKET_HEADER_BITS: u32 = 21;

impl<F: Layout> Layout for WithLength<F> {
    const ITEM: Item = <(L_PACKET, F)>::ITEM;

    fn width(version: Version) -> Option<u32> {
        <(L_PACKET, F)>::width(version)
    }

    #[cfg_attr(for_speed, inline(always))]
    fn check(reader: &mut Reader<'_>) -> bool {
        take_length(reader, TRAIN_PACKET_HEADER_BITS);
        F::check(reader)
    }
}

impl<'a, T, F: Form<'a, T>> Form<'a, T> for WithLength<F> {
    #[cfg_attr(for_speed, inline(always))]
    fn read<const MEND: bool>(reader: &mut Reader<'a>) -> T {
        take_length(reader, TRAIN_PACKET_HEADER_BITS);
        F::read::<MEND>(reader)
    }

    #[inline]
    fn write(value: &T, writer: &mut Writer<'_>) {
        writer.reserve_length();
        F::write(value, writer);
    }
}

/// The packet of this number, which a message must have. It adds nothing to the layout of the
/// message, because packets are checked and walked one by one, mandatory or not.
pub struct Mandatory<const NID: u8, const FROM_TRAIN: bool = false>;

/// [`Mandatory`] in a message from the train.
pub type MandatoryFromTrain<const NID: u8> = Mandatory<NID, true>;

same_layout!([const NID: u8, const FROM_TRAIN: bool] Mandatory<NID, FROM_TRAIN> => ());

impl<'a, T: Element<'a>, const NID: u8, const FROM_TRAIN: bool> Form<'a, T>
    for Mandatory<NID, FROM_TRAIN>
{
    #[cfg_attr(for_speed, inline(always))]
    fn read<const MEND: bool>(reader: &mut Reader<'a>) -> T {
        if MEND {
            reader.take(NID_PACKET::VARIABLE.width);
            return if FROM_TRAIN {
                WithLength::<T>::read::<MEND>(reader)
            } else {
                T::read::<MEND>(reader)
            };
        }
        let (bytes, bit, version) = (reader.bytes, reader.position, reader.context.version);
        let word = load(bytes, bit);
        reader.position += PacketHeader::of(NID, word, FROM_TRAIN).length;
        reader.unload();
        if FROM_TRAIN {
            read_apart::<T, WithLength<T>>(bytes, bit, word, version)
        } else {
            read_apart::<T, T>(bytes, bit, word, version)
        }
    }

    #[inline]
    fn write(value: &T, writer: &mut Writer<'_>) {
        writer.begin_packet(NID);
        if FROM_TRAIN {
            writer.reserve_length();
        }
        T::write(value, writer);
        writer.end_packet();
    }
}

/// [`read_packet`] as a call, so that the messages that have a packet share its code.
#[inline]
fn read_apart<'a, T, F: Form<'a, T>>(
    bytes: &'a [u8],
    bit: usize,
    word: u64,
    version: Version,
) -> T {
    read_packet::<T, F>(bytes, bit, word, version)
}

/// The rest of the packet or message.
pub struct Remainder;

impl Layout for Remainder {
    const ITEM: Item = Item::OtherData;

    fn width(_: Version) -> Option<u32> {
        None
    }

    #[cfg_attr(for_speed, inline(always))]
    fn check(reader: &mut Reader<'_>) -> bool {
        reader.position = reader.position.max(reader.end);
        true
    }
}

impl<'a> Form<'a, OtherData<'a>> for Remainder {
    #[cfg_attr(for_speed, inline(always))]
    fn read<const MEND: bool>(reader: &mut Reader<'a>) -> OtherData<'a> {
        if MEND {
            reader.end = reader.take(6) as usize + reader.position;
        }
        let start = reader.position;
        Self::check(reader);
        let bytes = reader.bytes.get(..reader.position.div_ceil(8)).unwrap_or_default();
        let bits = bytes.try_view_bits().ok().and_then(|bits| bits.get(start..reader.position));
        OtherData(bits.unwrap_or_default())
    }

    #[inline]
    fn write(value: &OtherData<'a>, writer: &mut Writer<'_>) {
        let mut left = value.0.len();
        for byte in value.bytes() {
            let width = left.min(8);
            writer.put(u64::from(byte) >> (8 - width), width as u32);
            left -= width;
        }
    }
}

/// L_PACKET of the packet at the high end of `word`.
#[inline]
pub fn stated_length(word: u64, from_train: bool) -> usize {
    let header = if from_train { TRAIN_PACKET_HEADER_BITS } else { PACKET_HEADER_BITS };
    (word >> (64 - header) & L_PACKET::VARIABLE.all_ones()) as usize
}

/// `word` with 0 for Q_DIR, if packet `nid` at its high end has one.
#[inline]
pub fn without_direction(nid: u8, word: u64, from_train: bool) -> u64 {
    if from_train || nid == 0 { word } else { word & !(Q_DIR::VARIABLE.all_ones() << 54) }
}

/// [`PacketHeader::directions`] of the spare value of Q_DIR.
pub const SPARE_DIRECTION: u8 = 4;

/// What the header of a packet says.
#[derive(Clone, Copy)]
pub struct PacketHeader {
    pub nid: u8,
    /// The raw Q_DIR; "both" for a packet that has none.
    q_dir: u8,
    pub length: usize,
}

impl PacketHeader {
    /// Reads the header at the high end of `word`.
    #[cfg_attr(for_speed, inline(always))]
    pub fn new(word: u64, from_train: bool) -> Self {
        Self::of((word >> 56) as u8, word, from_train)
    }

    /// Q_DIR, unless it is spare.
    #[cfg_attr(for_speed, inline(always))]
    pub fn q_dir(self) -> QDir {
        QDir::from_raw(self.q_dir, Version::V2_0).unwrap_or(QDir::Both)
    }

    /// A bit for the reverse direction and one for the nominal: Q_DIR is 0, 1, or 2 for both.
    #[cfg_attr(for_speed, inline(always))]
    pub fn directions(self) -> u8 {
        self.q_dir + 1
    }

    /// [`Self::new`] where its number is known.
    #[cfg_attr(for_speed, inline(always))]
    pub fn of(nid: u8, word: u64, from_train: bool) -> Self {
        let length = stated_length(word, from_train);
        let both = QDir::Both as u8;
        match nid {
            _ if from_train => Self { nid, q_dir: both, length },
            // 7.3.3.5: the marker of a virtual balise cover has no header but its number.
            0 => {
                core::hint::cold_path();
                Self { nid, q_dir: both, length: 14 }
            }
            _ => Self { nid, q_dir: (word >> 54 & 3) as u8, length },
        }
    }
}
