//! Acceptance of received information (4.8).

mod buffer;
mod by_level;
mod by_mode;
mod classify;
mod filter;
mod sort;

pub(crate) use buffer::{SETS, TransitionBuffer};
pub(crate) use by_mode::Information;
pub(crate) use filter::Facts;
pub(crate) use sort::{Sorted, forward, level_order, offer};
