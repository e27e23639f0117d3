//! Prints `testdata/corpus/level-1.hex`.

use etcs_benches::corpus;

fn main() {
    println!("# Level 1 telegrams of version 2.0 with random values, for the decode benchmark.");
    println!("# Made by: cargo run -p etcs-benches --example corpus");
    for telegram in corpus::generated(false).take(corpus::TELEGRAMS) {
        println!("{}", telegram.iter().map(|byte| format!("{byte:02X}")).collect::<String>());
    }
}
