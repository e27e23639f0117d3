//! The authority and the track description (3.7 to 3.12).

/// State.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Track {}

/// Status.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TrackStatus<'a>(pub(crate) &'a ());

/// Output.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TrainOrder {}
