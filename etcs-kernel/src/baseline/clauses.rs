//! The reasons whose clause has another number than in the baseline that first had it.

use crate::Reason;

pub(super) const V3_3_0: &[(Reason, &str)] = &[];

#[rustfmt::skip]
pub(super) const V3_6_0: &[(Reason, &str)] = &[
    (Reason::PEER_VERSION_INCOMPATIBLE, "3.5.3.7 d"),
    (Reason::NO_SECOND_SESSION, "3.9.3.6.1"),
];
