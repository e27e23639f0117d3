//! Acceptance, the authority and the track description (3.7 to 3.12, 4.8, A.3.4).
//!
//! These changes of v3.6.0 need no entry, since the kernel reads v3.3.0 the same way:
//!
//! - 3.7.3.1 o, p, 3.7.3.2 e: platforms and the allowed current are stored like other conditions.
//! - 3.8.4, 3.8.6.1, 3.10.2.2, 3.12.2.4, 5.16.1.1: an LOA counts as an EOA, or becomes one.
//! - 3.8.5.2.2: repositioning changes the section that holds the front end.
//! - 3.12.3.2.1: which text may hide another is the display's concern.
//! - 3.15.4.2.1: only a new reversing area moves the reference of the reversing distance.
//! - A.3.5.1: the speed of a level crossing never turns back into its stop.
//! - 6.6.3.2.3 \[10\]: M_LOC 011 is a spare value, and a train running number may have its filler
//!   digits anywhere.
//! - 8.4.1.5, 8.4.4.4.1: the language takes the packets that either issue allows in a message.

use crate::units::Duration;

#[derive(Debug, PartialEq, Eq, Hash)]
pub(crate) struct TrackRules {
    /// What 4.8 rejects still ends Override (5.8.4.1) and is answered as a request to shorten
    /// (3.8.6.1 c). A.3.3.2 of v3.6.0 applies those clauses only to what is accepted.
    pub(crate) rejected_information_counts: bool,
    /// Packets 180 and 181 are known, and have their rows in 4.8.
    pub(crate) knows_lssma_orders: bool,
    /// A group cannot order a session with the RBC of a handover (4.8.3.1 \[14\]).
    pub(crate) session_order_yields_to_handover: bool,
    /// Non Leading accepts texts (4.8.4), and a text may name that mode (7.5.1.73).
    pub(crate) texts_in_non_leading: bool,
    /// The driver is told of an emergency stop until it is revoked (3.10.2.6).
    pub(crate) indicates_emergency_stops: bool,
    /// Ahead of a mode profile, an authority with an LOA has the SvL of its overlap or danger point
    /// (5.7.3.4 a, 5.9.3.5 a, 5.19.3.5 a). Otherwise the LOA stands in for it.
    pub(crate) derives_svl_beyond_loa: bool,
    /// Every non stopping area is checked, not only the closest (5.18.4.2).
    pub(crate) checks_every_non_stopping_area: bool,
    /// A non stopping area that is entered stays so when the position moves back (A.3.5.1).
    pub(crate) non_stopping_area_stays_entered: bool,
    /// The end of a platform is taken with the min safe front end, not the rear (3.12.1.2.1.3).
    pub(crate) platform_ends_at_front: bool,
    /// The train is given a condition's distances from point C until its rear has passed (5.20).
    /// Otherwise it is told on reception (3.12.1.5 b).
    pub(crate) train_outputs_from_point_c: bool,
    /// The time from point C to a change of the allowed current (5.20.7.3).
    pub(crate) current_lead_time: Option<Duration>,
    /// The time from point C to a platform (5.20.8.3).
    pub(crate) platform_lead_time: Option<Duration>,
}

pub(super) const V3_3_0: TrackRules = TrackRules {
    rejected_information_counts: true,
    knows_lssma_orders: false,
    session_order_yields_to_handover: false,
    texts_in_non_leading: true,
    indicates_emergency_stops: true,
    derives_svl_beyond_loa: false,
    checks_every_non_stopping_area: false,
    non_stopping_area_stays_entered: true,
    platform_ends_at_front: false,
    train_outputs_from_point_c: false,
    current_lead_time: None,
    platform_lead_time: None,
};

pub(super) const V3_6_0: TrackRules = TrackRules {
    rejected_information_counts: false,
    knows_lssma_orders: true,
    session_order_yields_to_handover: true,
    texts_in_non_leading: false,
    indicates_emergency_stops: false,
    derives_svl_beyond_loa: true,
    checks_every_non_stopping_area: true,
    non_stopping_area_stays_entered: false,
    platform_ends_at_front: true,
    train_outputs_from_point_c: true,
    current_lead_time: Some(Duration::from_secs(17)),
    platform_lead_time: Some(Duration::from_secs(10)),
};
