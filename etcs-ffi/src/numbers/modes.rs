//! Baselines, modes and levels.

use etcs_kernel::{Baseline, Mode};

/// An issue of Subset-026: one of `ETCS_BASELINE_*`.
pub type etcs_baseline = u32;
/// v3.3.0, of Baseline 3, for system versions up to 2.0.
pub const ETCS_BASELINE_V3_3_0: etcs_baseline = 1;
/// v3.6.0, of Baseline 3 Release 2, for system versions up to 2.1.
pub const ETCS_BASELINE_V3_6_0: etcs_baseline = 2;

numbered! {
    Baseline:
    Baseline::V3_3_0 = ETCS_BASELINE_V3_3_0,
    Baseline::V3_6_0 = ETCS_BASELINE_V3_6_0,
}

/// A mode (4.3.2): one of `ETCS_MODE_*`.
pub type etcs_mode = u32;
/// NP: No Power (4.4.4).
pub const ETCS_MODE_NO_POWER: etcs_mode = 1;
/// SB: Stand By (4.4.7).
pub const ETCS_MODE_STAND_BY: etcs_mode = 2;
/// PS: Passive Shunting (4.4.20).
pub const ETCS_MODE_PASSIVE_SHUNTING: etcs_mode = 3;
/// SH: Shunting (4.4.8).
pub const ETCS_MODE_SHUNTING: etcs_mode = 4;
/// FS: Full Supervision (4.4.9).
pub const ETCS_MODE_FULL_SUPERVISION: etcs_mode = 5;
/// LS: Limited Supervision (4.4.19).
pub const ETCS_MODE_LIMITED_SUPERVISION: etcs_mode = 6;
/// SR: Staff Responsible (4.4.11).
pub const ETCS_MODE_STAFF_RESPONSIBLE: etcs_mode = 7;
/// OS: On Sight (4.4.12).
pub const ETCS_MODE_ON_SIGHT: etcs_mode = 8;
/// SL: Sleeping (4.4.6).
pub const ETCS_MODE_SLEEPING: etcs_mode = 9;
/// NL: Non Leading (4.4.15).
pub const ETCS_MODE_NON_LEADING: etcs_mode = 10;
/// UN: Unfitted (4.4.10).
pub const ETCS_MODE_UNFITTED: etcs_mode = 11;
/// TR: Trip (4.4.13).
pub const ETCS_MODE_TRIP: etcs_mode = 12;
/// PT: Post Trip (4.4.14).
pub const ETCS_MODE_POST_TRIP: etcs_mode = 13;
/// SF: System Failure (4.4.5).
pub const ETCS_MODE_SYSTEM_FAILURE: etcs_mode = 14;
/// IS: Isolation (4.4.3).
pub const ETCS_MODE_ISOLATION: etcs_mode = 15;
/// SN: National System (4.4.17).
pub const ETCS_MODE_NATIONAL_SYSTEM: etcs_mode = 16;
/// RV: Reversing (4.4.18).
pub const ETCS_MODE_REVERSING: etcs_mode = 17;

numbered! {
    Mode:
    Mode::NoPower = ETCS_MODE_NO_POWER,
    Mode::StandBy = ETCS_MODE_STAND_BY,
    Mode::PassiveShunting = ETCS_MODE_PASSIVE_SHUNTING,
    Mode::Shunting = ETCS_MODE_SHUNTING,
    Mode::FullSupervision = ETCS_MODE_FULL_SUPERVISION,
    Mode::LimitedSupervision = ETCS_MODE_LIMITED_SUPERVISION,
    Mode::StaffResponsible = ETCS_MODE_STAFF_RESPONSIBLE,
    Mode::OnSight = ETCS_MODE_ON_SIGHT,
    Mode::Sleeping = ETCS_MODE_SLEEPING,
    Mode::NonLeading = ETCS_MODE_NON_LEADING,
    Mode::Unfitted = ETCS_MODE_UNFITTED,
    Mode::Trip = ETCS_MODE_TRIP,
    Mode::PostTrip = ETCS_MODE_POST_TRIP,
    Mode::SystemFailure = ETCS_MODE_SYSTEM_FAILURE,
    Mode::Isolation = ETCS_MODE_ISOLATION,
    Mode::NationalSystem = ETCS_MODE_NATIONAL_SYSTEM,
    Mode::Reversing = ETCS_MODE_REVERSING,
}

/// A level (2.6.2): one of `ETCS_LEVEL_*`.
pub type etcs_level_kind = u32;
/// Level 0.
pub const ETCS_LEVEL_ZERO: etcs_level_kind = 1;
/// Level NTC, with `nid_ntc`.
pub const ETCS_LEVEL_NTC: etcs_level_kind = 2;
/// Level 1.
pub const ETCS_LEVEL_ONE: etcs_level_kind = 3;
/// Level 2.
pub const ETCS_LEVEL_TWO: etcs_level_kind = 4;
/// Level 3.
pub const ETCS_LEVEL_THREE: etcs_level_kind = 5;

/// The status of stored data (5.4.2.1): one of `ETCS_VALIDITY_*`.
pub type etcs_validity = u32;
/// No value is stored.
pub const ETCS_VALIDITY_UNKNOWN: etcs_validity = 1;
/// A value is stored and has to be revalidated.
pub const ETCS_VALIDITY_INVALID: etcs_validity = 2;
/// A value is stored and may be used.
pub const ETCS_VALIDITY_VALID: etcs_validity = 3;
