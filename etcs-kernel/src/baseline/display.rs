//! What the driver is shown (4.7.2).

#[derive(Debug, PartialEq, Eq)]
pub(crate) struct DisplayRules {}

pub(super) const V3_3_0: DisplayRules = DisplayRules {};

pub(super) const V3_6_0: DisplayRules = DisplayRules {};
