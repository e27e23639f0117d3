//! Speed and distance monitoring (3.13.10, 3.13.11, A.3.10).

#[derive(Debug, PartialEq, Eq)]
pub(crate) struct SupervisionRules {}

pub(super) const V3_3_0: SupervisionRules = SupervisionRules {};

pub(super) const V3_6_0: SupervisionRules = SupervisionRules {};
