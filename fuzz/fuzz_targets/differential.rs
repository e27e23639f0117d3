//! The codec and an independent model in deku agree on any bytes, for the core packets.

#![no_main]

use etcs_fuzz::mutate;
use etcs_language::schema::Kind;
use libfuzzer_sys::{fuzz_mutator, fuzz_target};

fuzz_target!(|bytes: &[u8]| etcs_benches::differential::agree(bytes));

fuzz_mutator!(|data: &mut [u8], size: usize, max_size: usize, seed: u32| {
    let kinds = [Kind::Telegram, Kind::ToTrain, Kind::ToTrack];
    mutate::transmission(&kinds, None, &mut data[..max_size], size.min(max_size), seed)
});
