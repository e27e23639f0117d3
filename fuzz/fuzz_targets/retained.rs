//! Power-on with any bytes as the retained record, and a short mission after it. The first bytes
//! are the script, and the rest is the record.

#![no_main]

use etcs_fuzz::kernel::{let_panics_unwind, play};
use etcs_sim::campaign::Script;

const SCRIPT_BYTES: usize = 32;

libfuzzer_sys::fuzz_target!(init: let_panics_unwind(), |bytes: &[u8]| {
    if let Some((script, record)) = bytes.split_at_checked(SCRIPT_BYTES) {
        play(&Script::from_bytes(script).with_record(record));
    }
});
