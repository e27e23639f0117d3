//! Acceptance of received information (4.8).

mod accepted;
mod buffer;
mod by_level;
mod by_mode;
mod classify;
mod filter;
mod packets;
mod received;
mod sort;

pub(crate) use accepted::Accepted;
pub(crate) use buffer::{SETS, TransitionBuffer};
pub(crate) use by_mode::Information;
pub(crate) use filter::Facts;
pub(crate) use packets::{Numbers, Selection};
pub(crate) use received::{Content, Part, Received, Source, applies};
pub(crate) use sort::{Sorted, forward, level_order, offer};
