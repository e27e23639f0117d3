//! Acceptance of received information (4.8).

mod buffer;
mod by_level;
mod by_mode;
mod filter;

pub(crate) use buffer::TransitionBuffer;
pub(crate) use by_mode::Information;
pub(crate) use filter::Facts;

/// What is accepted of a message.
pub(crate) struct Accepted<'a>(&'a ());
