//! The braking model and its limits (3.11.11, 3.13.2 to 3.13.9).
//!
//! These changes of v3.6.0 need no entry, since the kernel reads v3.3.0 in the same way:
//!
//! - 3.13.6.4.3: Kn is multiplied by the gradient as a fraction, and not in ‰.
//! - 3.13.9.4.8.2: the fixed point of the former iteration meets the inequalities for the release
//!   speed.
//! - A.3.7.5: a step of the conversion model that has no width is left out.

use crate::units::Duration;

/// How a permitted braking distance gives a speed (3.11.11.4).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum BrakingDistanceRule {
    /// The intervention limit at that distance from a stop, with a fixed speed inaccuracy, is the
    /// SBI of the restriction (3.11.11.5, 3.11.11.6).
    InterventionAtStart,
    /// A train at the ceiling limit stops within that distance of a balise, to which it reacts
    /// after this time: T41, of Subset-041 5.2.1.1 (3.11.11.6 to 3.11.11.9).
    StopAfterBalise(Duration),
}

#[derive(Debug, PartialEq, Eq)]
pub(crate) struct BrakingRules {
    pub(crate) braking_distance: BrakingDistanceRule,
    /// The three highest values of A_NVMAXREDADH limit nothing, and two of them ask for a display
    /// (3.13.6.2.1.3, 7.5.0.1).
    pub(crate) adhesion_limit_has_special_values: bool,
    /// A measured deceleration counts during T_traction (A_est1, 3.13.9.3.2.8).
    pub(crate) credits_deceleration: bool,
    /// An EOA and its SvL have the warning, permitted and indication limit of the SBI that comes
    /// first (3.13.9.3.3.9), and not each their own (3.13.9.3.4.1, 3.13.9.3.5.4).
    pub(crate) limits_follow_floi: bool,
    /// The displayed speeds are calculated with D_be_display, which the target speed does not raise,
    /// and the SBI speed ends at the target's ceiling SBI (3.13.9.3.3.8, 3.13.9.3.5.7).
    pub(crate) displays_with_d_be_display: bool,
    /// The speed of a level crossing replaces its stop where the measured acceleration and speed
    /// inaccuracy put the permitted limit, and not predicted ones (3.13.9.3.5.11, 3.13.9.3.5.12).
    pub(crate) crossing_uses_measured_motion: bool,
    /// T_indication includes T_driver (3.13.9.3.6.2, 3.13.9.3.6.4).
    pub(crate) indication_adds_t_driver: bool,
    /// There is a pre-indication location (3.13.9.5).
    pub(crate) has_pre_indication: bool,
}

pub(super) const V3_3_0: BrakingRules = BrakingRules {
    braking_distance: BrakingDistanceRule::InterventionAtStart,
    adhesion_limit_has_special_values: false,
    credits_deceleration: true,
    limits_follow_floi: true,
    displays_with_d_be_display: false,
    crossing_uses_measured_motion: false,
    indication_adds_t_driver: false,
    has_pre_indication: true,
};

pub(super) const V3_6_0: BrakingRules = BrakingRules {
    braking_distance: BrakingDistanceRule::StopAfterBalise(Duration::from_secs(1)),
    adhesion_limit_has_special_values: true,
    credits_deceleration: false,
    limits_follow_floi: false,
    displays_with_d_be_display: true,
    crossing_uses_measured_motion: true,
    indication_adds_t_driver: true,
    has_pre_indication: false,
};
