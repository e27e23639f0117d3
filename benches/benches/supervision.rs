//! The supervision benchmark.

fn main() {}
