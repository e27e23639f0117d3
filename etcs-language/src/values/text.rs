//! Characters and bits that the language carries without reading them.

use core::fmt::{self, Write};

use bitvec::order::Msb0;
use bitvec::slice::BitSlice;

use crate::List;
use crate::variables::L_TEXT;
use crate::wire::forms::same_layout;
use crate::wire::iterated::Iterated;
use crate::wire::{Declared, Form, Reader, Writer};

/// A text of up to 255 characters of ISO 8859-1 (7.5.1.174).
///
/// `Display` writes the characters as they are, control characters included; `Debug` escapes them.
#[derive(Clone, Copy)]
pub struct Text<'a> {
    // One of the two is empty.
    given: &'a str,
    decoded: List<'a, char>,
}

impl<'a> Text<'a> {
    /// A text for encoding, which refuses any character above U+00FF.
    pub const fn new(text: &'a str) -> Self {
        Self { given: text, decoded: List::new(&[]) }
    }

    /// The characters.
    pub fn chars(&self) -> impl Iterator<Item = char> + Clone + use<'a> {
        self.given.chars().chain(self.decoded)
    }
}

impl<'a> From<&'a str> for Text<'a> {
    fn from(text: &'a str) -> Self {
        Self::new(text)
    }
}

impl PartialEq for Text<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.chars().eq(other.chars())
    }
}

impl Eq for Text<'_> {}

impl fmt::Display for Text<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.chars().try_for_each(|character| f.write_char(character))
    }
}

impl fmt::Debug for Text<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_char('"')?;
        self.chars().flat_map(char::escape_debug).try_for_each(|escaped| f.write_char(escaped))?;
        f.write_char('"')
    }
}

type Characters = Iterated<char, L_TEXT>;

same_layout!([] Text<'_> => Characters);

impl<'a> Form<'a, Self> for Text<'a> {
    #[cfg_attr(for_speed, inline(always))]
    fn read<const MEND: bool>(reader: &mut Reader<'a>) -> Self {
        Self { given: "", decoded: Characters::read::<MEND>(reader) }
    }

    fn write(text: &Self, writer: &mut Writer<'_>) {
        let characters = || text.chars().take(L_TEXT::VARIABLE.all_ones() as usize + 1);
        writer.variable(L_TEXT::VARIABLE, Some(characters().count() as u64));
        characters().for_each(|character| char::write(&character, writer));
    }
}

/// Bits without a meaning in the language: the data of packet 44, or of an unknown packet.
#[derive(Clone, Copy, Default)]
pub struct OtherData<'a>(pub &'a BitSlice<u8, Msb0>);

impl<'a> OtherData<'a> {
    /// The bits, eight at a time. The last byte is filled with 0 bits.
    pub fn bytes(&self) -> impl Iterator<Item = u8> + Clone + use<'a> {
        let bits = self.0;
        (0..bits.len().div_ceil(8)).map(move |index| crate::wire::byte_of(bits, index, false))
    }
}

impl PartialEq for OtherData<'_> {
    fn eq(&self, other: &Self) -> bool {
        // By bytes, since comparing bit slices has a path to a panic.
        self.0.len() == other.0.len() && self.bytes().eq(other.bytes())
    }
}

impl Eq for OtherData<'_> {}

impl fmt::Display for OtherData<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.iter().try_for_each(|bit| f.write_char(if *bit { '1' } else { '0' }))
    }
}

impl fmt::Debug for OtherData<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "OtherData({self})")
    }
}
