//! Balises, the train position and the system versions (3.4, 3.6, 3.16.2, 3.17).

#[derive(Debug, PartialEq, Eq)]
pub(crate) struct PositionRules {}

pub(super) const V3_3_0: PositionRules = PositionRules {};

pub(super) const V3_6_0: PositionRules = PositionRules {};
