//! Communication sessions (3.5, 3.16.3).

/// State.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Radio {}

/// Configuration.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct RadioConfig {}

/// Status.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct RadioStatus {}

/// Input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct RadioEvent<'a>(pub(crate) &'a ());

/// Output.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum RadioRequest {}
