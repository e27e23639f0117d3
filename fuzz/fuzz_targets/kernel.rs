//! Sequences of events from prepared states, with the kernel's invariants checked after each.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| drop(etcs_fuzz::world::play(bytes)));
