//! Scrambling (Subset-036 4.3.2.2), ten clocks of the shift register at a time.
//!
//! The circuit divides by h(x). Ten clocks take the sum t of the input block and the register's top
//! ten bits, and give the block s for which s·h = t·x^32 + r; r is added to the shifted register.

use super::alphabet;

/// The 10-bit blocks of a long telegram.
pub(super) type Blocks = [u16; super::Format::Long.data_words()];

const BLOCK_MASK: u16 = 0x3FF;

/// s·h(x), as t and r.
const fn times_h(block: u16) -> (u16, u32) {
    let s = block as u64;
    let product = s << 32 ^ s << 31 ^ s << 30 ^ s << 29 ^ s << 27 ^ s << 25 ^ s;
    ((product >> 32) as u16, product as u32)
}

/// For each t: r, and the word that stands for s.
#[expect(clippy::indexing_slicing, reason = "evaluated by the compiler")]
static STEPS: [(u32, u16); 1024] = {
    let mut steps = [(0, 0); 1024];
    let mut block = 0;
    while block <= BLOCK_MASK {
        let (t, r) = times_h(block);
        steps[t as usize] = (r, alphabet::word(block));
        block += 1;
    }
    steps
};

/// Step 1: the first block becomes the sum of all. Blocks that a format lacks must be 0.
pub(super) fn sum_into_first(blocks: &mut Blocks) {
    let [first, others @ ..] = blocks;
    *first = others.iter().fold(*first, |sum, &block| sum.wrapping_add(block)) & BLOCK_MASK;
}

/// Undoes [`sum_into_first`].
pub(super) fn restore_first(blocks: &mut Blocks) {
    let [first, others @ ..] = blocks;
    *first = others.iter().fold(*first, |sum, &block| sum.wrapping_sub(block)) & BLOCK_MASK;
}

/// The shift register of step 3.
pub(super) struct Scrambler(u32);

impl Scrambler {
    /// Step 2.
    pub fn new(scrambling_bits: u16) -> Self {
        Self(2_801_775_573_u32.wrapping_mul(scrambling_bits.into()))
    }

    /// Scrambles the next block and transforms it into its word.
    pub fn scramble_to_word(&mut self, block: u16) -> u16 {
        let t = (block ^ self.top()) & BLOCK_MASK;
        let (r, word) = STEPS.get(usize::from(t)).copied().unwrap_or_default();
        self.0 = self.0 << 10 ^ r;
        word
    }

    pub fn descramble(&mut self, scrambled: u16) -> u16 {
        let (t, r) = times_h(scrambled);
        let block = t ^ self.top();
        self.0 = self.0 << 10 ^ r;
        block
    }

    fn top(&self) -> u16 {
        (self.0 >> 22) as u16
    }
}
