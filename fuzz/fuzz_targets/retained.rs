//! Power-on with any bytes as the retained record, and a short mission after it. The first bytes
//! choose the events, and the rest is the record.

#![no_main]

const STEP_BYTES: usize = 32;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Some((steps, record)) = bytes.split_at_checked(STEP_BYTES) {
        etcs_fuzz::world::play_from_record(record, steps);
    }
});
