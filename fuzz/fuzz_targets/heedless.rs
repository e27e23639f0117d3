//! On any generated line, a driver who never brakes never passes the supervised location.

#![no_main]

use etcs_sim::sim::generated::GeneratedLine;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Err(failure) = GeneratedLine::from_bytes(bytes).check_heedless() {
        panic!("{failure}");
    }
});
