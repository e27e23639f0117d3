//! The braking model and its limits (3.13.2 to 3.13.9).

#[derive(Debug, PartialEq, Eq)]
pub(crate) struct BrakingRules {}

pub(super) const V3_3_0: BrakingRules = BrakingRules {};

pub(super) const V3_6_0: BrakingRules = BrakingRules {};
