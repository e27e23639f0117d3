//! The two promises on generated lines. `ETCS_SEEDS=1000` tries more of them.
#![allow(clippy::unwrap_used)]

use etcs_kernel::Baseline;
use etcs_sim::sim::generated::GeneratedLine;

fn check_all(check: fn(&GeneratedLine) -> Result<(), String>) {
    let seeds = std::env::var("ETCS_SEEDS").map_or(8, |count| count.parse().unwrap());
    let extremes = [[0; 64], [255; 64]].map(|bytes| GeneratedLine::from_bytes(&bytes));
    let lines = extremes.into_iter().chain((0..seeds).map(GeneratedLine::from_seed));
    let lines = lines.flat_map(|line| Baseline::ALL.iter().map(move |&it| line.clone().under(it)));
    let failures: Vec<String> = lines.filter_map(|line| check(&line).err()).collect();
    assert!(failures.is_empty(), "{} lines fail:\n{}", failures.len(), failures.join("\n"));
}

/// Clauses: 3.13.8.3.2, 3.13.9.3.2.12, 3.13.9.4.8
#[test]
fn a_heedless_driver_never_passes_the_supervised_location() {
    check_all(GeneratedLine::check_heedless);
}

#[test]
fn a_careful_driver_draws_up_without_intervention() {
    check_all(GeneratedLine::check_careful);
}
