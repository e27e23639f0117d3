//! Acceptance, the authority and the track description (3.7 to 3.12, 4.8, A.3.4).

#[derive(Debug, PartialEq, Eq)]
pub(crate) struct TrackRules {}

pub(super) const V3_3_0: TrackRules = TrackRules {};

pub(super) const V3_6_0: TrackRules = TrackRules {};
