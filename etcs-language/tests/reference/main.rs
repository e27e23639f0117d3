//! Tests against the reference data in `ETCS_REFERENCE_DIR`; ignored where that is not set.
#![allow(clippy::expect_used, clippy::panic, clippy::unwrap_used)]

use std::path::PathBuf;

use libtest_mimic::{Arguments, Trial};

mod juridical;
#[cfg(feature = "notation")]
mod notation;
mod shaped;
mod standard;
mod tables;
mod vectors;

/// A test's name, and the test, which is given the reference folder.
type Test = (&'static str, fn(&std::path::Path));

fn main() {
    let folder = std::env::var_os("ETCS_REFERENCE_DIR").map(PathBuf::from);
    let tests = [
        #[cfg(feature = "notation")]
        notation::TESTS,
        juridical::TESTS,
        shaped::TESTS,
        tables::TESTS,
        vectors::TESTS,
    ];
    let trials = tests.concat().into_iter().map(|(name, test)| {
        let folder = folder.clone();
        let ignored = folder.is_none();
        Trial::test(name, move || {
            test(&folder.ok_or("ETCS_REFERENCE_DIR is not set")?);
            Ok(())
        })
        .with_ignored_flag(ignored)
    });
    libtest_mimic::run(&Arguments::from_args(), trials.collect()).exit();
}
