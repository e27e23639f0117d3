//! Modes and their transitions (chapter 4).

mod functions;
mod kind;

pub(crate) use functions::Function;
pub use kind::Mode;

/// The mode, and the conditions of 4.6.3 that are raised during an event.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Modes {
    pub(crate) current: Mode,
}
