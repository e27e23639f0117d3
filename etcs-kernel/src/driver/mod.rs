//! The driver's dialogue (4.7).

/// Input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct DriverInput<'a>(pub(crate) &'a ());

/// Status.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct DriverStatus<'a>(pub(crate) &'a ());

/// Output.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum DriverRequest {}
