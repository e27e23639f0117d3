//! The train position (3.6).

mod reference;
mod train;

pub(crate) use reference::Reference;
pub(crate) use train::{End, TrainPosition};

/// State.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Position {}

/// Configuration.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct PositionConfig {}

/// Status.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct PositionStatus {}

/// Input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Odometry {}
