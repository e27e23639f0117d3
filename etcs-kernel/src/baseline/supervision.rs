//! Speed and distance monitoring (3.13.10, 3.13.11, A.3.10) and the overview (3.15.10).
//!
//! Two entries of `braking` reach here too. Without `has_pre_indication`, Table 16 goes by the
//! indication limit for the train's speed, which ceiling speed monitoring shows (3.13.10.3.8).
//! Without `limits_follow_floi`, Table 9 takes the limits of the EOA and those of the SvL.
//!
//! These changes of v3.6.0 need no entry, since the kernel reads v3.3.0 in the same way:
//!
//! - 3.13.10.2.8: V_MRSP is the lowest speed between the min and the max safe front end.
//! - 3.13.10.4.14: one target triggers a command, and all must allow its revocation.
//! - Table 11 r1: under a release speed, the emergency brake ends only by the national value.
//! - 3.13.10.4.13.1: the end of the SR distance is an SvL without a release speed.
//! - 3.15.10.1: the overview is always in the status, whether or not the driver asks for it.
//!   Its modes are in table 4.5.2.
//!
//! Tables 8 and 9 of v3.6.0 supervise the ceiling only beyond an indication limit. The kernel
//! supervises it everywhere under both baselines (3.13.10.4.1).

use crate::units::Duration;

#[derive(Debug, PartialEq, Eq)]
pub(crate) struct SupervisionRules {
    /// T_MAR counts back from the perturbation location, and not from the pre-indication location
    /// (3.8.2.3 a, 3.13.11.8).
    pub(crate) requests_by_perturbation: bool,
    /// With a calculated release speed, the targets between the trip location and the SvL can start
    /// its monitoring too (3.13.9.4.6).
    pub(crate) any_target_starts_release: bool,
    /// T_dispTTI: how long before the first indication its time may be shown (3.13.10.3.10, A.3.1).
    pub(crate) t_disp_tti: Duration,
    /// The displayed target is the most relevant one, and the displayed speeds are the lowest of
    /// all targets. Otherwise all is of the most restrictive target (3.13.10.4.2 to 3.13.10.4.5).
    pub(crate) displays_most_relevant_target: bool,
    /// Target speed monitoring has the Normal status (Table 12, 3.13.10.4.17).
    pub(crate) normal_status_towards_target: bool,
    /// The service brake feedback works all through target and release speed monitoring. Otherwise
    /// it begins at an indication limit and ends at the target (A.3.10.4).
    pub(crate) feedback_lasts_until_ceiling: bool,
    /// Each reduction by the feedback locks the displayed speeds and distance until they fall
    /// (3.13.10.4.8.1). Otherwise the permitted speed, and the distance to a speed decrease, cannot
    /// rise while it is active (3.13.10.4.2.1, 3.13.10.4.7.1).
    pub(crate) feedback_locks_display: bool,
}

pub(super) const V3_3_0: SupervisionRules = SupervisionRules {
    requests_by_perturbation: false,
    any_target_starts_release: false,
    t_disp_tti: Duration::ZERO,
    displays_most_relevant_target: false,
    normal_status_towards_target: true,
    feedback_lasts_until_ceiling: false,
    feedback_locks_display: false,
};

pub(super) const V3_6_0: SupervisionRules = SupervisionRules {
    requests_by_perturbation: true,
    any_target_starts_release: true,
    t_disp_tti: Duration::from_secs(14),
    displays_most_relevant_target: true,
    normal_status_towards_target: false,
    feedback_lasts_until_ceiling: true,
    feedback_locks_display: true,
};
