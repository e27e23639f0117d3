//! Any bytes as a balise telegram and as a loop message, in the version that they state.

#![no_main]

use etcs_fuzz::{codec, mutate};
use etcs_language::Version;
use etcs_language::schema::Kind;
use libfuzzer_sys::{fuzz_mutator, fuzz_target};

const KINDS: [Kind; 2] = [Kind::Telegram, Kind::Loop];

fuzz_target!(|bytes: &[u8]| {
    let accepted = KINDS.map(|kind| codec::check(kind, Version::HIGHEST, bytes));
    assert_ne!(accepted, [true, true], "Q_MEDIA tells them apart");
});

fuzz_mutator!(|data: &mut [u8], size: usize, max_size: usize, seed: u32| {
    mutate::transmission(&KINDS, None, &mut data[..max_size], size.min(max_size), seed)
});
