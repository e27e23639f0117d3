//! The `etcs` command.

fn main() {}
