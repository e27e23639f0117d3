//! Reads bits a word at a time.

use bitvec::order::Msb0;
use bitvec::ptr::BitRef;
use bitvec::slice::BitSlice;

use crate::Version;
use crate::schema::Context;

/// The fewest bytes that [`Reader`] can read from. Callers pad shorter input.
pub const WORD_BYTES: usize = 8;

/// The bits that one load gives at any alignment.
pub(super) const LOADED_BITS: u32 = 57;

/// The bits from `bit` on, in the high end of a word; at least 57 of them, or all that are left.
///
/// Near the end it loads the last eight bytes and rotates them. Past the end the result is
/// meaningless, which the caller finds out by comparing positions once for each packet.
#[cfg_attr(for_speed, inline(always))]
pub fn load(bytes: &[u8], bit: usize) -> u64 {
    // `split_last_chunk` has a path to a panic, which the compiler does not always remove.
    let Some(before) = bytes.len().checked_sub(WORD_BYTES) else { return 0 };
    // A branch, since each load waits for the one before it and a minimum would delay them all.
    if bit / 8 <= before {
        let word = bytes.get(bit / 8..bit / 8 + WORD_BYTES).and_then(<[u8]>::first_chunk);
        return word.map_or(0, |word| u64::from_be_bytes(*word) << (bit % 8));
    }
    core::hint::cold_path();
    let Some(last) = bytes.get(before..).and_then(<[u8]>::first_chunk) else { return 0 };
    let skipped = (before as u32).wrapping_mul(8);
    u64::from_be_bytes(*last).rotate_right(skipped).rotate_left(bit as u32)
}

/// `width` bits from `bit` on, of any number of bytes, with 0 for those past the end.
#[inline]
pub fn bits_at(bytes: &[u8], bit: usize, width: u32) -> u64 {
    let is_inside = bit + width as usize <= bytes.len().wrapping_mul(8);
    if bytes.len() >= WORD_BYTES && (1..=LOADED_BITS).contains(&width) && is_inside {
        return load(bytes, bit) >> (64 - width);
    }
    bits_by_bytes(bytes, bit, width)
}

#[cold]
fn bits_by_bytes(bytes: &[u8], bit: usize, width: u32) -> u64 {
    let window = (0..9).fold(0_u128, |window, offset| {
        window << 8 | u128::from(bytes.get(bit / 8 + offset).copied().unwrap_or(0))
    });
    (window << (56 + bit % 8)).unbounded_shr(128_u32.saturating_sub(width)) as u64
}

/// Byte number `index` of `bits`, which need not start on a byte, with `fill` for bits past their end.
///
/// It goes bit by bit, because the word loads and the iterators of `bitvec` have paths to a panic.
pub fn byte_of(bits: &BitSlice<u8, Msb0>, index: usize, fill: bool) -> u8 {
    let bit = |place| bits.get(8 * index + place).map_or(fill, |bit: BitRef<'_, _, _, _>| *bit);
    (0..8).fold(0, |byte, place| byte << 1 | u8::from(bit(place)))
}

/// Copies `bits`, and fills what is left of `bytes` with 1 bits.
pub fn copy_bits(bits: &BitSlice<u8, Msb0>, bytes: &mut [u8]) {
    bytes.iter_mut().enumerate().for_each(|(index, byte)| *byte = byte_of(bits, index, true));
}

/// A place in some bytes.
///
/// Widths are constants at every call, so once the calls are inlined the compiler knows `loaded`
/// too: a run of adjacent variables costs one load, and then a shift each.
#[derive(Clone, Copy)]
pub struct Reader<'a> {
    pub(crate) bytes: &'a [u8],
    pub(crate) position: usize,
    /// The bit after the packet or message, by its length variable.
    pub(crate) end: usize,
    pub(crate) context: Context,
    /// Whether the bits are known to be valid, so that a check only moves past them.
    pub(crate) validated: bool,
    word: u64,
    loaded: u32,
    /// All ones, or 0 in a reader that gives zeros in place of what is not there.
    mask: u64,
}

impl<'a> Reader<'a> {
    #[cfg_attr(for_speed, inline(always))]
    pub(crate) fn new(bytes: &'a [u8], position: usize, version: Version) -> Self {
        let (end, context) = (bytes.len().wrapping_mul(8), Context::new(version));
        Self { bytes, position, end, context, validated: false, word: 0, loaded: 0, mask: u64::MAX }
    }

    /// A reader past NID_PACKET of the packet at `position`, from where `word` has been loaded.
    #[cfg_attr(for_speed, inline(always))]
    pub(crate) fn after_number(
        bytes: &'a [u8],
        position: usize,
        word: u64,
        version: Version,
    ) -> Self {
        Self::new(bytes, position + 8, version).preloaded(word << 8, LOADED_BITS - 8)
    }

    /// A reader whose loads need no test of the length, if there are enough bytes for one.
    #[cfg_attr(for_speed, inline(always))]
    pub(crate) fn loadable(bytes: &'a [u8], position: usize, version: Version) -> Option<Self> {
        (bytes.len() >= WORD_BYTES).then(|| Self::new(bytes, position, version))
    }

    /// The outcome of a check, as a branch that is expected to go one way.
    #[cfg_attr(for_speed, inline(always))]
    pub(crate) fn passes(&self, valid: bool) -> bool {
        if self.validated || valid {
            return true;
        }
        core::hint::cold_path();
        false
    }

    /// The next `width` bits, from 1 to 64.
    #[cfg_attr(for_speed, inline(always))]
    pub(crate) fn take(&mut self, width: u32) -> u64 {
        if width > LOADED_BITS {
            let high = self.take_loadable(width - 32);
            return high << 32 | self.take_loadable(32);
        }
        self.take_loadable(width)
    }

    #[cfg_attr(for_speed, inline(always))]
    fn take_loadable(&mut self, width: u32) -> u64 {
        self.prepare(width);
        let raw = self.word >> (64 - width);
        self.pass(width, width);
        raw
    }

    /// Loads now if `width` more bits would need a load.
    #[cfg_attr(for_speed, inline(always))]
    pub(crate) fn prepare(&mut self, width: u32) {
        if self.loaded < width {
            self.word = load(self.bytes, self.position) & self.mask;
            self.loaded = LOADED_BITS;
        }
    }

    /// Moves on by `width` bits, where the constant `most` bounds it. Counting `most` as used
    /// keeps `loaded` a constant.
    #[cfg_attr(for_speed, inline(always))]
    pub(crate) fn pass(&mut self, width: u32, most: u32) {
        self.position += width as usize;
        self.word = self.word.wrapping_shl(width);
        self.loaded = self.loaded.saturating_sub(most);
    }

    /// Moves past a one-bit qualifier and, if it is 1, `width` more bits. Gives a reader of those
    /// bits, or else of zeros.
    #[cfg_attr(for_speed, inline(always))]
    pub(crate) fn take_or_zeros(&mut self, width: u32) -> Self {
        self.prepare(1 + width);
        let present = (self.word.cast_signed() >> 63).cast_unsigned();
        self.pass(1, 1);
        let content = self.masked(present);
        self.pass(width & present as u32, width);
        content
    }

    /// A copy if `mask` is all ones, and a reader of zeros if it is 0.
    #[cfg_attr(for_speed, inline(always))]
    pub(crate) fn masked(&self, mask: u64) -> Self {
        Self { word: self.word & mask, mask: self.mask & mask, ..*self }
    }

    /// The next `width` bits in the high end of a word, without moving past them.
    #[cfg_attr(for_speed, inline(always))]
    pub(crate) fn peek(&mut self, width: u32) -> u64 {
        self.prepare(width);
        self.word
    }

    /// Spares the first load, where [`Self::peek`] has given `word` at this place.
    #[cfg_attr(for_speed, inline(always))]
    pub(crate) fn preloaded(self, word: u64, width: u32) -> Self {
        Self { word, loaded: width, ..self }
    }

    /// Loads for paths that each use at most `most` bits, and gives what all of them leave loaded.
    #[cfg_attr(for_speed, inline(always))]
    pub(crate) fn fork(&mut self, most: Option<u32>) -> u32 {
        let Some(most @ ..=LOADED_BITS) = most else { return 0 };
        self.prepare(most);
        self.loaded - most
    }

    /// Where those paths meet again.
    #[cfg_attr(for_speed, inline(always))]
    pub(crate) fn join(&mut self, left: u32) {
        self.loaded = self.loaded.min(left);
    }

    /// Forgets the loaded word, where paths that used different amounts of it meet.
    #[cfg_attr(for_speed, inline(always))]
    pub(crate) fn unload(&mut self) {
        self.word = 0;
        self.loaded = 0;
    }
}
