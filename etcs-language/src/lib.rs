//! The ERTMS/ETCS language.

#![no_std]
#![deny(clippy::indexing_slicing)]

pub mod shaping;
