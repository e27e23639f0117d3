//! Sessions, handover and the reports to trackside (3.5, 3.6.5, 3.8.2, 3.15.1, 3.16.3).
//!
//! These differences need no entry:
//! - 3.5.2.4 asks for two sessions, and keeps a single one as a degraded case.
//! - 3.5.3.7 d) and 6.6.4: packet 2 goes to a peer of version 2.1, which v3.3.0 never speaks.
//! - 3.5.3.4 h) follows from what 4.7.2 lets the driver enter.
//! - 3.5.3.11, 3.15.1.3.9, 3.16.3.4.1.3, 3.6.5.1.4 f), 5.10.3.15.4 and 6.6.3.4.1.2 of v3.6.0 spell
//!   out how v3.3.0 is read here. So does 3.15.1.3.7: one RBC contact is valid at a time.
//! - 3.5.5.1 c) to f) have only moved to their procedures (3.9.3.16, 5.4.3.2.2, 5.10.3).

#[derive(Debug, PartialEq, Eq)]
pub(crate) struct RadioRules {
    /// An RBC may set up a connection and send message 38 (3.5.3.1, 3.5.3.10).
    pub(crate) rbc_may_call: bool,
    /// The message that opens a session may have the time stamp "unknown" (3.16.3.3.4).
    pub(crate) opens_without_time_stamp: bool,
    /// A call that only reports a change of mode is tried three times (3.5.3.7 a, A.3.1).
    pub(crate) limits_call_for_mode_report: bool,
    /// A radio hole also releases a connection on which the version is awaited (3.5.3.8 g).
    pub(crate) hole_aborts_set_up: bool,
    /// It is the end of an area that supports level 2/3 which aborts the set-up of a session, and
    /// not the change of the train's level (3.5.3.8 d).
    pub(crate) area_aborts_set_up: bool,
    /// A lost session with the Handing Over RBC is opened again until the rear end has passed the
    /// border (3.15.1.3.8).
    pub(crate) recalls_handing_over_rbc: bool,
    /// A new radio network leaves the RBC contact invalid, and not unknown (5.4.3.2 S3).
    pub(crate) network_keeps_rbc_contact: bool,
    /// Messages 40 and 41 of version 1 name no LRBG, whatever they say (6.6.3.3.2 \[2\]).
    pub(crate) version_1_verdict_has_no_lrbg: bool,
    /// Q_EMERGENCYSTOP 3 stands for any rejection, and not only for a stop that the train has
    /// passed (7.5.1.107).
    pub(crate) reports_any_rejected_stop: bool,
}

pub(super) const V3_3_0: RadioRules = RadioRules {
    rbc_may_call: true,
    opens_without_time_stamp: true,
    limits_call_for_mode_report: false,
    hole_aborts_set_up: false,
    area_aborts_set_up: false,
    recalls_handing_over_rbc: false,
    network_keeps_rbc_contact: false,
    version_1_verdict_has_no_lrbg: false,
    reports_any_rejected_stop: true,
};

pub(super) const V3_6_0: RadioRules = RadioRules {
    rbc_may_call: false,
    opens_without_time_stamp: false,
    limits_call_for_mode_report: true,
    hole_aborts_set_up: true,
    area_aborts_set_up: true,
    recalls_handing_over_rbc: true,
    network_keeps_rbc_contact: true,
    version_1_verdict_has_no_lrbg: true,
    reports_any_rejected_stop: false,
};
