//! The shaping benchmark.

fn main() {}
