//! The cyclic code (Subset-036 4.3.2.4). Bit i of an integer is a polynomial's coefficient of x^i.

use super::Format;

/// The degree of f(x)·g(x).
pub(super) const CHECK_BITS: u32 = 85;

static LONG: Code = Code::new(
    &[10, 9, 7, 6, 4, 3, 2, 1, 0],
    &[
        75, 73, 72, 71, 67, 62, 61, 60, 57, 56, 55, 52, 51, 49, 46, 45, 44, 43, 41, 37, 35, 34, 33,
        31, 30, 28, 26, 24, 21, 17, 16, 15, 13, 12, 11, 9, 4, 1, 0,
    ],
);

static SHORT: Code = Code::new(
    &[10, 8, 7, 5, 3, 1, 0],
    &[
        75, 72, 71, 70, 69, 68, 66, 65, 64, 63, 60, 55, 54, 49, 47, 46, 45, 44, 43, 42, 41, 39, 38,
        37, 36, 34, 33, 32, 31, 30, 27, 25, 22, 19, 17, 13, 12, 11, 10, 6, 3, 1, 0,
    ],
);

/// The polynomials of one format.
pub(super) struct Code {
    f: u128,
    /// Also the offset o(x).
    pub g: u128,
    /// The remainders of v·x^85 and of v·x^91 by f·g. Two small tables stand in for one of 32 KiB.
    low: [u128; 64],
    high: [u128; 32],
}

impl Code {
    pub fn of(format: Format) -> &'static Self {
        match format {
            Format::Long => &LONG,
            Format::Short => &SHORT,
        }
    }

    /// From the exponents of f(x) and g(x).
    const fn new(f: &[u32], g: &[u32]) -> Self {
        let product = multiply(multiply(1, f), g);
        Self {
            f: multiply(1, f),
            g: multiply(1, g),
            low: remainders(CHECK_BITS, product),
            high: remainders(CHECK_BITS + 6, product),
        }
    }

    /// The remainder by f·g of the eleven bits `word` times x^85.
    pub fn overflow(&self, word: u16) -> u128 {
        let part = |table: &[u128], v: u16| table.get(usize::from(v)).copied().unwrap_or_default();
        part(&self.low, word & 63) ^ part(&self.high, word >> 6 & 31)
    }

    /// The remainder of `words` by f·g.
    pub fn remainder(&self, words: &[u16]) -> u128 {
        words.iter().fold(0, |rest, &word| {
            let shifted = rest << 11 | u128::from(word);
            shifted & ((1 << CHECK_BITS) - 1) ^ self.overflow((shifted >> CHECK_BITS) as u16)
        })
    }

    /// Whether bits with this [`remainder`](Self::remainder) pass the parity check.
    pub fn has_parity(&self, remainder: u128) -> bool {
        modulo(remainder, self.g) == 0
    }

    /// How many bits of the telegram had gone by before bits with this remainder began (A1.2.1).
    pub fn elapsed_bits(&self, remainder: u128, format: Format) -> Option<usize> {
        let syndrome = modulo(remainder, self.f);
        core::iter::successors(Some(modulo(self.g, self.f)), |s| Some(modulo(s << 1, self.f)))
            .take(format.shaped_bits())
            .position(|shifted_offset| shifted_offset == syndrome)
    }
}

const fn multiply(polynomial: u128, mut exponents: &[u32]) -> u128 {
    let mut product = 0;
    while let [exponent, rest @ ..] = exponents {
        product ^= polynomial << *exponent;
        exponents = rest;
    }
    product
}

const fn modulo(mut dividend: u128, divisor: u128) -> u128 {
    while dividend.leading_zeros() <= divisor.leading_zeros() {
        dividend ^= divisor << (divisor.leading_zeros() - dividend.leading_zeros());
    }
    dividend
}

#[expect(clippy::indexing_slicing, reason = "evaluated by the compiler")]
const fn remainders<const N: usize>(exponent: u32, divisor: u128) -> [u128; N] {
    let mut table = [0; N];
    let mut v = 0;
    while v < N {
        table[v] = modulo((v as u128) << exponent, divisor);
        v += 1;
    }
    table
}
