//! The conditions on a candidate telegram (Subset-036 4.3.2.5), other than the alphabet.

use super::alphabet::is_valid;
use super::words::Words;
use super::{Error, Format};

pub(super) fn check(words: &Words) -> Result<(), Error> {
    if parses_off_synch(words, |_| words.format.words()) {
        Err(Error::OffSynchParsing)
    } else if words.format == Format::Long && is_nearly_periodic(words) {
        Err(Error::Aperiodicity)
    } else if survives_under_sampling(words) {
        Err(Error::UnderSampling)
    } else {
        Ok(())
    }
}

/// Whether the shaped data alone breaks 4.3.2.5.3, so that no extra shaping bits can help.
pub(super) fn data_parses_off_synch(words: &Words) -> bool {
    parses_off_synch(words, |run| words.format.data_words() - run)
}

/// 4.3.2.5.3, for the runs that start in the first `starts(length of the run)` words.
fn parses_off_synch(words: &Words, starts: impl Fn(usize) -> usize) -> bool {
    // The two strictest first: most candidates fail there.
    [1, 10, 2, 3, 4, 5, 6, 7, 8, 9].into_iter().any(|offset| {
        let longest = match (offset, words.format) {
            (1 | 10, _) => 2,
            (_, Format::Long) => 10,
            (_, Format::Short) => 6,
        };
        has_valid_run(words, offset, longest + 1, starts(longest + 1))
    })
}

/// 4.3.2.5.4.
fn is_nearly_periodic(words: &Words) -> bool {
    const PERIOD: usize = Format::Short.words();
    (0..Format::Long.words()).any(|index| {
        let here = words.pair(index);
        // Four words, in whose middle are the two that follow 341 bits later.
        let there = u64::from(words.pair(index + PERIOD - 1)) << 22
            | u64::from(words.pair(index + PERIOD + 1));
        (-3..=3).any(|slip: i32| {
            let distance = ((there >> (11 - slip)) as u32 & 0x3F_FFFF ^ here).count_ones();
            distance < if slip == 0 { 3 } else { 2 }
        })
    })
}

/// 4.3.2.5.5.
fn survives_under_sampling(words: &Words) -> bool {
    let mut sampled = *words;
    (1..=4).any(|_| {
        sampled = Words::new(words.format, (0..).map(|i| every_second_bit(sampled.pair(2 * i))));
        (0..11).any(|offset| has_valid_run(&sampled, offset, 31, words.format.words()))
    })
}

/// Bits 0, 2, 4 and so on, moved together.
fn every_second_bit(bits: u32) -> u16 {
    let bits = bits & 0x5555_5555;
    let bits = (bits | bits >> 1) & 0x3333_3333;
    let bits = (bits | bits >> 2) & 0x0F0F_0F0F;
    let bits = (bits | bits >> 4) & 0x00FF_00FF;
    (bits | bits >> 8) as u16
}

/// Whether `length` valid words follow each other from `offset` bits into one of the first `starts`
/// words. Each run is tried from its end, because an invalid word rules out every start up to it.
fn has_valid_run(words: &Words, offset: usize, length: usize, starts: usize) -> bool {
    let mut start = 0;
    while start < starts {
        match (start..start + length).rfind(|&index| !is_valid(words.shifted(index, offset))) {
            Some(invalid) => start = invalid + 1,
            None => return true,
        }
    }
    false
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::shaping::alphabet;

    /// The telegram that, under-sampled by 2^k, is all 0 but for `run` valid words from bit `first`.
    fn hiding(format: Format, k: usize, first: usize, run: usize) -> Words {
        let n = format.shaped_bits();
        let mut b = [0; 1023];
        for i in 0..11 * run {
            b[((first + i) << k) % n] = alphabet::word((i / 11 * 33) as u16) >> (i % 11) & 1;
        }
        let word = |bits: &[u16]| bits.iter().rfold(0, |word, bit| word << 1 | bit);
        Words::new(format, b[..n].rchunks(11).map(word))
    }

    /// Clauses: Subset-036 4.3.2.5.5
    #[test]
    fn under_sampling_may_leave_30_valid_words_but_not_31() {
        for format in Format::BOTH {
            for (k, first) in (1..=4).flat_map(|k| (0..11).map(move |i| (k, 92 * i))) {
                assert!(survives_under_sampling(&hiding(format, k, first, 31)));
                assert!(!survives_under_sampling(&hiding(format, k, first, 30)));
            }
        }
    }
}
