//! What a message carries without reading it.

use core::fmt;
use core::marker::PhantomData;

use crate::Version;
use crate::schema::Item;
use crate::values::OtherData;
use crate::wire::forms::same_layout;
use crate::wire::framing::Remainder;
use crate::wire::{Declared, Form, Layout, Reader, Writer, bits_at};

/// The header ends in the middle of a byte, and so do whole bytes after it.
const REST_BITS: u32 = 4;

/// The bytes that end a message: a telegram, a loop or radio message, or proprietary data.
///
/// They need not be valid, and come back as they were given. `Display` writes them in hex.
#[derive(Clone, Copy)]
pub struct Payload<'a> {
    source: &'a [u8],
    /// The first bit in `source`.
    start: usize,
    length: usize,
    rest: u8,
}

impl<'a> Payload<'a> {
    /// These bytes, for encoding.
    pub const fn new(bytes: &'a [u8]) -> Self {
        Self { source: bytes, start: 0, length: bytes.len(), rest: 0 }
    }

    /// The whole bytes.
    pub fn bytes(&self) -> impl ExactSizeIterator<Item = u8> + Clone + use<'a> {
        let Self { source, start, length, .. } = *self;
        (0..length).map(move |index| bits_at(source, start + 8 * index, 8) as u8)
    }

    /// The four bits after them, in the high half of a byte. They are 0 after [`Self::new`], but
    /// another on-board may end a telegram there.
    pub const fn rest(&self) -> u8 {
        self.rest << (8 - REST_BITS)
    }
}

impl PartialEq for Payload<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.rest == other.rest && self.bytes().eq(other.bytes())
    }
}

impl Eq for Payload<'_> {}

impl fmt::Display for Payload<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.bytes().try_for_each(|byte| write!(f, "{byte:02X}"))?;
        if self.rest == 0 { Ok(()) } else { write!(f, "{:X}", self.rest) }
    }
}

impl fmt::Debug for Payload<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Payload({self})")
    }
}

same_layout!([] Payload<'_> => Remainder);

impl<'a> Form<'a, Self> for Payload<'a> {
    fn read<const MEND: bool>(reader: &mut Reader<'a>) -> Self {
        let left = reader.end.saturating_sub(reader.position);
        let length = if MEND { reader.take(6) as usize } else { left / 8 };
        let (source, start) = (reader.bytes, reader.position);
        reader.position += 8 * length;
        reader.unload();
        Self { source, start, length, rest: reader.take(REST_BITS) as u8 }
    }

    fn write(payload: &Self, writer: &mut Writer<'_>) {
        payload.bytes().for_each(|byte| writer.put(byte.into(), 8));
        writer.put(payload.rest.into(), REST_BITS);
    }
}

/// The length `L`, and as many bits.
pub struct Counted<L>(PhantomData<L>);

impl<L: Declared> Layout for Counted<L> {
    const ITEM: Item = <(L, Remainder)>::ITEM;

    fn width(_: Version) -> Option<u32> {
        None
    }

    fn check(reader: &mut Reader<'_>) -> bool {
        let length = reader.take(L::VARIABLE.width);
        reader.end = reader.position + length as usize;
        L::VARIABLE.admits(length, reader.context.version) && Remainder::check(reader)
    }
}

impl<'a, L: Declared> Form<'a, OtherData<'a>> for Counted<L> {
    fn read<const MEND: bool>(reader: &mut Reader<'a>) -> OtherData<'a> {
        reader.end = reader.take(L::VARIABLE.width) as usize + reader.position;
        Remainder::read::<MEND>(reader)
    }

    fn write(data: &OtherData<'a>, writer: &mut Writer<'_>) {
        writer.variable(L::VARIABLE, Some(data.0.len() as u64));
        Remainder::write(data, writer);
    }
}
