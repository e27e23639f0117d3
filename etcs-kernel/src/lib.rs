//! The ERTMS/ETCS on-board kernel.

#![no_std]
#![deny(clippy::indexing_slicing)]

#[cfg(test)]
extern crate std;

mod supervision;
pub mod units;

pub use supervision::braking;
