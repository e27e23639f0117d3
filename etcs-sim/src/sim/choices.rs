//! The numbers that a line is generated from.

/// Takes numbers from bytes, one from each, and the least that is allowed once they run out.
pub(crate) struct Choices<'a>(std::slice::Iter<'a, u8>);

impl<'a> Choices<'a> {
    pub(crate) fn new(bytes: &'a [u8]) -> Self {
        Self(bytes.iter())
    }

    /// The top bytes of a linear congruential generator with Knuth's constants.
    pub(crate) fn bytes_of(seed: u64, count: usize) -> Vec<u8> {
        let next = |state: &u64| {
            Some(
                state
                    .wrapping_mul(6_364_136_223_846_793_005)
                    .wrapping_add(1_442_695_040_888_963_407),
            )
        };
        let states = std::iter::successors(Some(seed), next);
        states.skip(2).take(count).map(|state| (state >> 56) as u8).collect()
    }

    pub(crate) fn between(&mut self, least: i32, most: i32) -> i32 {
        least + i32::from(self.0.next().copied().unwrap_or(0)) * (most - least + 1) / 256
    }

    pub(crate) fn one_of<T: Copy, const N: usize>(&mut self, all: [T; N]) -> T {
        all[self.between(0, N as i32 - 1) as usize]
    }

    /// True for one byte in `count`, and false once they run out.
    pub(crate) fn one_in(&mut self, count: i32) -> bool {
        self.between(1, count) == count
    }
}
