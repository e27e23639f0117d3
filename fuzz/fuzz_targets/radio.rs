//! Any bytes as a radio message of either direction. The first byte is the session's version.

#![no_main]

use etcs_fuzz::{codec, mutate};
use etcs_language::Version;
use etcs_language::schema::Kind;
use libfuzzer_sys::{fuzz_mutator, fuzz_target, fuzzer_mutate};

const KINDS: [Kind; 2] = [Kind::ToTrain, Kind::ToTrack];

fuzz_target!(|input: &[u8]| {
    if let [session, bytes @ ..] = input {
        for kind in KINDS {
            codec::check(kind, Version::from_raw(*session), bytes);
        }
    }
});

fuzz_mutator!(|data: &mut [u8], size: usize, max_size: usize, seed: u32| {
    match &mut data[..max_size] {
        [session, bytes @ ..] if (2..=max_size).contains(&size) && !seed.is_multiple_of(16) => {
            let session = Some(Version::from_raw(*session));
            1 + mutate::transmission(&KINDS, session, bytes, size - 1, seed)
        }
        _ => fuzzer_mutate(data, size, max_size),
    }
});
