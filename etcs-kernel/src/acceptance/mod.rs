//! Acceptance of received information (4.8).

/// What is accepted of a message.
pub(crate) struct Accepted<'a>(&'a ());

/// Information that waits for a level transition or a handover (4.8.5).
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct TransitionBuffer {}
