//! The telegrams of the `decode` benchmark. `cargo run --example corpus` prints their file.

use crate::generate::Generator;

/// The packets that each telegram has.
pub const PACKETS: [u8; 5] = [5, 12, 21, 27, 79];

/// The number of telegrams in the file.
pub const TELEGRAMS: usize = 4096;

/// The most whole bytes within the 830 user bits of a telegram.
const MAX_BYTES: usize = 103;

const FILE: &str = include_str!("../../testdata/corpus/level-1.hex");

/// The telegrams of `testdata/corpus/level-1.hex`.
pub fn stored() -> Vec<Vec<u8>> {
    let bytes = |line: &str| {
        let digits: Vec<_> = line.chars().filter_map(|digit| digit.to_digit(16)).collect();
        digits.chunks_exact(2).map(|pair| (pair[0] << 4 | pair[1]) as u8).collect()
    };
    FILE.lines().filter(|line| !line.starts_with('#')).map(bytes).collect()
}

/// Telegrams like those of the file, which holds the first [`TELEGRAMS`] that are not `shuffled`.
/// Those have their packets in ascending order, and the others each in a random one.
pub fn generated(shuffled: bool) -> impl Iterator<Item = Vec<u8>> {
    let (mut generator, mut packets) = (Generator::new(26), PACKETS);
    let next = move || {
        if shuffled {
            generator.shuffle(&mut packets);
        }
        generator.telegram(&packets)
    };
    std::iter::repeat_with(next).filter(|telegram| telegram.len() <= MAX_BYTES)
}
