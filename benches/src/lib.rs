//! Baselines for the benchmarks and differential tests.
