//! Balise groups, linking and their consistency (3.4, 3.16.2).

/// State.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Balises {}

/// Input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct BaliseEvent<'a>(pub(crate) &'a ());
