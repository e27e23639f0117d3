//! Decisions from bytes. The byte 0, which is also what follows the last, is the plainest one.

use arbitrary::Unstructured;

pub(super) struct Choices<'a>(&'a [u8]);

impl<'a> Choices<'a> {
    pub(super) fn new(bytes: &'a [u8]) -> Self {
        Self(bytes)
    }

    /// How many bytes are not used yet.
    pub(super) fn left(&self) -> usize {
        self.0.len()
    }

    pub(super) fn byte(&mut self) -> u8 {
        self.0.split_off_first().copied().unwrap_or(0)
    }

    /// A number under `count`, which is at most 256.
    pub(super) fn below(&mut self, count: usize) -> usize {
        usize::from(self.byte()) % count
    }

    pub(super) fn one_in(&mut self, count: usize) -> bool {
        self.below(count) == count - 1
    }

    pub(super) fn flag(&mut self) -> bool {
        self.one_in(2)
    }

    #[expect(clippy::indexing_slicing, reason = "the index is below the length")]
    pub(super) fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())]
    }

    /// Mostly `plain`, and one time in `count` one of the `others`.
    pub(super) fn mostly<T: Copy>(&mut self, plain: T, count: usize, others: &[T]) -> T {
        if self.one_in(count) { self.pick(others) } else { plain }
    }

    /// Any value of `width` bits, and often one at an end of their range.
    pub(super) fn extreme(&mut self, width: u32) -> u64 {
        let ones = u64::MAX >> (64 - width);
        match self.below(8) {
            0 => 0,
            1 => ones,
            2 => ones - 1,
            3 => ones / 2 + u64::from(self.flag()),
            4 => 1 << self.below(width as usize),
            _ => (0..width.div_ceil(8)).fold(0, |raw, _| raw << 8 | u64::from(self.byte())) & ones,
        }
    }
}

/// A value from as many bytes of `source` as its decisions take.
pub(super) fn decide<T>(
    source: &mut Unstructured<'_>,
    value: impl FnOnce(&mut Choices<'_>) -> T,
) -> arbitrary::Result<T> {
    let mut choose = Choices::new(source.peek_bytes(source.len()).unwrap_or_default());
    let value = value(&mut choose);
    source.bytes(source.len() - choose.left())?;
    Ok(value)
}
