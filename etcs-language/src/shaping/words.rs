//! A telegram as a ring of 11-bit words (Subset-036 4.3.1.2), and words to and from bytes.

use bitvec::order::Msb0;
use bitvec::slice::BitSlice;

use super::Format;
use super::alphabet::WORD_MASK;

/// The words after the shaped data: 3 control, 12 scrambling, 10 extra shaping and 85 check bits.
pub(super) const TAIL_WORDS: usize = 10;

/// The control bits b109 to b107 of the present format, not inverted.
pub(super) const CONTROL_BITS: u16 = 0b001;

/// The words of a telegram from left to right, so the first holds bit n-1.
#[derive(Clone, Copy)]
pub(super) struct Words {
    pub format: Format,
    words: [u16; Format::Long.words()],
}

impl Words {
    /// Takes as many words as the format has; those missing are 0.
    pub fn new(format: Format, words: impl Iterator<Item = u16>) -> Self {
        Self { format, words: array(words.take(format.words())) }
    }

    pub fn all(&self) -> &[u16] {
        self.words.get(..self.format.words()).unwrap_or_default()
    }

    pub fn data(&self) -> &[u16] {
        self.words.get(..self.format.data_words()).unwrap_or_default()
    }

    /// Replaces the words after the shaped data with the low 110 bits of `tail`.
    pub fn set_tail(&mut self, tail: u128) {
        let words = self.words.iter_mut().skip(self.format.data_words());
        words.zip((0..TAIL_WORDS).rev()).for_each(|(word, i)| *word = tail_word(tail, i));
    }

    /// The 3 control bits and the 12 scrambling bits.
    pub fn control_and_scrambling_bits(&self) -> (u16, u16) {
        let bits = self.pair(self.format.data_words()) >> 7;
        ((bits >> 12) as u16, bits as u16 & 0xFFF)
    }

    /// The word at `index`, wrapping around.
    fn word(&self, index: usize) -> u16 {
        let index = match self.format {
            Format::Long => index % Format::Long.words(),
            Format::Short => index % Format::Short.words(),
        };
        self.words.get(index).copied().unwrap_or_default()
    }

    /// The 22 bits of the word at `index` and the next.
    pub fn pair(&self, index: usize) -> u32 {
        u32::from(self.word(index)) << 11 | u32::from(self.word(index + 1))
    }

    /// The 11 bits that start `offset` bits, at most 10, into the word at `index`.
    pub fn shifted(&self, index: usize, offset: usize) -> u16 {
        (self.pair(index) >> (11 - offset)) as u16 & WORD_MASK
    }

    /// The 11 bits that start `bit` bits from the left, wrapping around.
    pub fn at(&self, bit: usize) -> u16 {
        self.shifted(bit / 11, bit % 11)
    }

    /// The ring turned to start `bits` further right.
    pub fn rotated(&self, bits: usize) -> Self {
        Self::new(self.format, (bits..).step_by(11).map(|bit| self.at(bit)))
    }

    pub fn inverted(&self) -> Self {
        Self::new(self.format, self.all().iter().map(|word| word ^ WORD_MASK))
    }
}

/// The word of `tail` that has `index` words to its right.
pub(super) fn tail_word(tail: u128, index: usize) -> u16 {
    (tail >> (11 * index)) as u16 & WORD_MASK
}

/// The first `N` items, filled up with 0.
pub(super) fn array<T: Copy + Default, const N: usize>(items: impl Iterator<Item = T>) -> [T; N] {
    let mut array = [T::default(); N];
    array.iter_mut().zip(items).for_each(|(place, item)| *place = item);
    array
}

/// Cuts `bytes` into groups of `WIDTH` bits, going on with 1 bits for ever.
pub(super) fn unpack<const WIDTH: u32>(bytes: &[u8]) -> impl Iterator<Item = u16> {
    let mut bytes = bytes.iter();
    let (mut held, mut count) = (0u32, 0);
    core::iter::repeat_with(move || {
        while count < WIDTH {
            held = held << 8 | u32::from(bytes.next().copied().unwrap_or(0xFF));
            count += 8;
        }
        count -= WIDTH;
        (held >> count) as u16 & ((1 << WIDTH) - 1)
    })
}

/// Joins groups of `WIDTH` bits into `N` bytes, filled up with 0 bits.
pub(super) fn pack<const WIDTH: u32, const N: usize>(groups: &[u16]) -> [u8; N] {
    let mut groups = groups.iter();
    let (mut held, mut count) = (0u32, 0);
    core::array::from_fn(|_| {
        if count < 8 {
            held = held << WIDTH | u32::from(groups.next().copied().unwrap_or(0));
            count += WIDTH;
        }
        count -= 8;
        (held >> count) as u8
    })
}

/// The first 1024 of `bits`, which need not start on a byte, filled up with 1 bits.
pub(super) fn aligned(bits: &BitSlice<u8, Msb0>) -> [u8; 128] {
    let mut bytes = [0xFF; 128];
    crate::wire::copy_bits(bits, &mut bytes);
    bytes
}

/// The first `count` bits of `bytes`.
pub(super) fn leading_bits(bytes: &[u8], count: usize) -> &BitSlice<u8, Msb0> {
    BitSlice::try_from_slice(bytes).ok().and_then(|bits| bits.get(..count)).unwrap_or_default()
}
