//! Sequences of events from prepared states, with the kernel's invariants checked after each.

#![no_main]

use etcs_fuzz::kernel::{let_panics_unwind, play, store};
use etcs_sim::campaign::Script;

libfuzzer_sys::fuzz_target!(init: let_panics_unwind(), |bytes: &[u8]| play(&Script::from_bytes(bytes)));

libfuzzer_sys::fuzz_mutator!(|data: &mut [u8], size: usize, most: usize, seed: u32| {
    let mut script = Script::from_bytes(&data[..size]);
    script.mutate(seed.into());
    store(&script, &mut data[..most])
});

libfuzzer_sys::fuzz_crossover!(|one: &[u8], other: &[u8], out: &mut [u8], seed: u32| {
    let mut script = Script::from_bytes(one);
    script.cross(&Script::from_bytes(other), seed.into());
    store(&script, out)
});
