//! Track conditions.

use etcs_kernel::track::ConditionStage;

/// A track condition (3.12.1.3): one of `ETCS_CONDITION_*`.
pub type etcs_condition_kind = u32;
/// The train should not stop here.
pub const ETCS_CONDITION_NON_STOPPING_AREA: etcs_condition_kind = 1;
/// The train may stop here in a tunnel.
pub const ETCS_CONDITION_TUNNEL_STOPPING_AREA: etcs_condition_kind = 2;
/// The horn is to be sounded.
pub const ETCS_CONDITION_SOUND_HORN: etcs_condition_kind = 3;
/// A powerless section, to be passed with the pantograph lowered.
pub const ETCS_CONDITION_LOWER_PANTOGRAPH: etcs_condition_kind = 4;
/// A powerless section, to be passed with the main power switch off.
pub const ETCS_CONDITION_MAIN_SWITCH_OFF: etcs_condition_kind = 5;
/// The loss of the safe radio connection is not supervised.
pub const ETCS_CONDITION_RADIO_HOLE: etcs_condition_kind = 6;
/// The air conditioning intake is to be closed.
pub const ETCS_CONDITION_AIR_TIGHTNESS: etcs_condition_kind = 7;
/// The regenerative brake is to be switched off.
pub const ETCS_CONDITION_REGENERATIVE_BRAKE_OFF: etcs_condition_kind = 8;
/// The eddy current brake is to be switched off for the service brake.
pub const ETCS_CONDITION_EDDY_CURRENT_SERVICE_OFF: etcs_condition_kind = 9;
/// The eddy current brake is to be switched off for the emergency brake.
pub const ETCS_CONDITION_EDDY_CURRENT_EMERGENCY_OFF: etcs_condition_kind = 10;
/// The magnetic shoe brake is to be switched off.
pub const ETCS_CONDITION_MAGNETIC_SHOE_OFF: etcs_condition_kind = 11;
/// The traction system changes.
pub const ETCS_CONDITION_TRACTION_SYSTEM: etcs_condition_kind = 12;
/// The allowed current consumption changes.
pub const ETCS_CONDITION_ALLOWED_CURRENT: etcs_condition_kind = 13;
/// A station platform, at which the passenger doors may be enabled.
pub const ETCS_CONDITION_PLATFORM: etcs_condition_kind = 14;

/// How far the train has come with a track condition (5.18): one of `ETCS_STAGE_*`.
pub type etcs_stage = u32;
/// It is known, and nothing need be done yet.
pub const ETCS_STAGE_AHEAD: etcs_stage = 1;
/// Point C is reached: it is time to act, such as to lower the pantograph.
pub const ETCS_STAGE_ANNOUNCED: etcs_stage = 2;
/// Its start is reached.
pub const ETCS_STAGE_INSIDE: etcs_stage = 3;
/// Its end is passed: the pantograph may be raised, the brake used again, and so on.
pub const ETCS_STAGE_LEFT: etcs_stage = 4;
/// It was deleted before its end, and its initial state holds again.
pub const ETCS_STAGE_WITHDRAWN: etcs_stage = 5;

numbered! {
    ConditionStage:
    ConditionStage::Ahead = ETCS_STAGE_AHEAD,
    ConditionStage::Announced = ETCS_STAGE_ANNOUNCED,
    ConditionStage::Inside = ETCS_STAGE_INSIDE,
    ConditionStage::Left = ETCS_STAGE_LEFT,
    ConditionStage::Withdrawn = ETCS_STAGE_WITHDRAWN,
}
