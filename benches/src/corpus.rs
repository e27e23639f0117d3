//! The level 1 and level 2 traffic of the `decode` benchmark. `cargo run --example corpus` prints the
//! file of telegrams.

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

/// The messages of a level 2 session of version 2.0, in both directions. Of ten, three are message
/// 3, one is 9, one is 24, one is 132 and four are 136. Optional packets come in a random order.
pub fn level_2() -> impl Iterator<Item = Vec<u8>> {
    let mut generator = Generator::new(2);
    std::iter::repeat_with(move || {
        let mut optional = vec![21, 27];
        optional.extend([5, 57, 58, 79].into_iter().filter(|_| generator.below(2) == 0));
        generator.shuffle(&mut optional);
        // One report in eight is on two groups.
        let report = u8::from(generator.below(8) == 0);
        match generator.below(10) {
            0..3 => generator.message_to_train(3, &optional),
            3 => generator.message_to_train(9, &[]),
            4 => {
                optional.retain(|nid| !matches!(nid, 21 | 27));
                generator.message_to_train(24, &optional)
            }
            5 => generator.authority_request(report),
            _ => generator.train_position_report(report),
        }
    })
}
