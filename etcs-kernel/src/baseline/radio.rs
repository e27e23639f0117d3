//! Sessions, handover and the reports to trackside (3.5, 3.6.5, 3.8.2, 3.15.1, 3.16.3).

#[derive(Debug, PartialEq, Eq)]
pub(crate) struct RadioRules {}

pub(super) const V3_3_0: RadioRules = RadioRules {};

pub(super) const V3_6_0: RadioRules = RadioRules {};
