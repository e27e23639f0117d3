//! Reference tests.

pub const TESTS: &[crate::Test] = &[];
