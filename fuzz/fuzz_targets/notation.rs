//! Any text as the notation: a mistake has its place, and all else is valid and can be printed.

#![no_main]

use etcs_fuzz::codec;
use etcs_language::notation;
use libfuzzer_sys::fuzz_target;

fuzz_target!(|bytes: &[u8]| {
    let text = String::from_utf8_lossy(bytes);
    match notation::parse(&text) {
        Ok(encoded) => {
            assert!(codec::check(encoded.kind, encoded.version, &encoded.bytes));
            let printed = notation::print(encoded.kind, encoded.version, &encoded.bytes)
                .expect("what is valid can be printed");
            codec::printable(&printed);
            assert_eq!(notation::parse(&printed), Ok(encoded), "{printed}");
        }
        Err(error) => {
            let line = text.split('\n').nth(error.line - 1).expect("the line exists");
            assert!((1..=line.chars().count() + 1).contains(&error.column), "{error}");
            codec::printable(error);
        }
    }
});
