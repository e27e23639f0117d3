//! The kernel's invariants on seeded sequences of events. The fuzz target `kernel` drives the same
//! [`world`]. `ETCS_SEEDS=10000` tries more seeds.

#![allow(clippy::unwrap_used, clippy::expect_used, clippy::panic)]

mod world;

use std::collections::HashSet;

use etcs_kernel::Mode;
use world::{Choices, LEVELS, World, noise};

#[test]
fn the_prepared_states_have_every_mode_and_level() {
    for level in LEVELS {
        for &mode in Mode::ALL.iter().filter(|&&mode| World::can_start(level, mode)) {
            let world = World::prepared(Choices::new(&[]), level, mode);
            let status = world.watch.kernel().status();
            assert_eq!(status.mode, mode, "in level {level}");
            assert!(status.level == Some(level) || mode == Mode::NoPower, "{mode} in {level}");
        }
    }
}

/// Clauses: 4.6.2, 4.4.13.1.2, 4.4.9.1.1, 4.4.9.1.3, 3.7.2.3
#[test]
fn the_invariants_hold_on_seeded_events() {
    let seeds = std::env::var("ETCS_SEEDS").map_or(100, |count| count.parse().unwrap());
    let (mut modes, mut levels, mut failed) = (HashSet::new(), HashSet::new(), Vec::new());
    for seed in 0..seeds {
        match std::panic::catch_unwind(|| world::play(&noise(seed, 1000))) {
            Ok(reached) => {
                modes.extend(reached.modes);
                levels.extend(reached.levels);
            }
            Err(_) => failed.push(seed),
        }
    }
    assert_eq!(failed, [], "seeds that fail");
    assert_eq!(modes, Mode::ALL.iter().copied().collect(), "modes entered after the preparation");
    assert!(LEVELS.iter().all(|level| levels.contains(level)), "only {levels:?} are entered");
}

#[test]
fn a_record_with_any_byte_changed_is_used_whole_or_not_at_all() {
    let sample = include_bytes!("../../../testdata/retained/format-1.bin");
    assert!(world::play_from_record(sample, &[]));
    let accepted = (0..sample.len()).step_by(3).map(|place| {
        let (mut record, steps) = (sample.to_vec(), noise(place as u64, 24));
        record[place] ^= 1 << (place % 8);
        world::play_from_record(&record, &steps)
    });
    assert_eq!(accepted.collect::<HashSet<_>>().len(), 2, "some are accepted and some refused");
}
