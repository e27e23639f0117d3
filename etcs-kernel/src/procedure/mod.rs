//! The procedures of chapter 5.

/// State.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Procedures {}
