//! The decode benchmark.

fn main() {}
