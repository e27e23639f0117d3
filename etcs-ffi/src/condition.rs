//! Track conditions, for the train and for the display.

use etcs_kernel::track::{TrackCondition, TrainOrder};

use crate::numbers::*;
use crate::words::etcs_bool;

/// A track condition (3.12.1.3).
#[repr(C)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct etcs_condition {
    /// What it asks for.
    pub kind: etcs_condition_kind,
    /// Of a traction system, M_VOLTAGE: 0 is a line without one.
    pub m_voltage: u32,
    /// Whether that has NID_CTRACTION.
    pub has_nid_ctraction: etcs_bool,
    /// NID_CTRACTION.
    pub nid_ctraction: u32,
    /// Whether the allowed current has a limit.
    pub has_current_limit: etcs_bool,
    /// That limit.
    pub current_limit_amperes: u32,
    /// Of a platform, M_PLATFORM: the class of its height.
    pub m_platform: u32,
    /// It lies to the left.
    pub left: etcs_bool,
    /// It lies to the right.
    pub right: etcs_bool,
}

impl From<TrackCondition> for etcs_condition {
    fn from(condition: TrackCondition) -> Self {
        let of = |kind| Self { kind, ..Self::default() };
        match condition {
            TrackCondition::NonStoppingArea => of(ETCS_CONDITION_NON_STOPPING_AREA),
            TrackCondition::TunnelStoppingArea => of(ETCS_CONDITION_TUNNEL_STOPPING_AREA),
            TrackCondition::SoundHorn => of(ETCS_CONDITION_SOUND_HORN),
            TrackCondition::LowerPantograph => of(ETCS_CONDITION_LOWER_PANTOGRAPH),
            TrackCondition::MainSwitchOff => of(ETCS_CONDITION_MAIN_SWITCH_OFF),
            TrackCondition::RadioHole => of(ETCS_CONDITION_RADIO_HOLE),
            TrackCondition::AirTightness => of(ETCS_CONDITION_AIR_TIGHTNESS),
            TrackCondition::RegenerativeBrakeOff => of(ETCS_CONDITION_REGENERATIVE_BRAKE_OFF),
            TrackCondition::EddyCurrentServiceOff => of(ETCS_CONDITION_EDDY_CURRENT_SERVICE_OFF),
            TrackCondition::EddyCurrentEmergencyOff => {
                of(ETCS_CONDITION_EDDY_CURRENT_EMERGENCY_OFF)
            }
            TrackCondition::MagneticShoeOff => of(ETCS_CONDITION_MAGNETIC_SHOE_OFF),
            TrackCondition::TractionSystem { m_voltage, nid_ctraction } => Self {
                m_voltage: m_voltage.into(),
                has_nid_ctraction: nid_ctraction.is_some().into(),
                nid_ctraction: nid_ctraction.map_or(0, u32::from),
                ..of(ETCS_CONDITION_TRACTION_SYSTEM)
            },
            TrackCondition::AllowedCurrent { amperes } => Self {
                has_current_limit: amperes.is_some().into(),
                current_limit_amperes: amperes.map_or(0, u32::from),
                ..of(ETCS_CONDITION_ALLOWED_CURRENT)
            },
            TrackCondition::Platform { m_platform, left, right } => Self {
                m_platform: m_platform.into(),
                left: left.into(),
                right: right.into(),
                ..of(ETCS_CONDITION_PLATFORM)
            },
            _ => of(UNNUMBERED),
        }
    }
}

/// A track condition with the distances that remain.
#[repr(C)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct etcs_train_order {
    /// What it asks for.
    pub condition: etcs_condition,
    /// How far the train has come.
    pub stage: etcs_stage,
    /// To its start, from the end of the train that 3.12.1.2.1 names. Negative once passed.
    pub start_mm: i64,
    /// To its end, likewise.
    pub end_mm: i64,
}

impl From<TrainOrder> for etcs_train_order {
    fn from(TrainOrder { condition, stage, start, end, .. }: TrainOrder) -> Self {
        let (start_mm, end_mm) = (start.millimetres(), end.millimetres());
        Self { condition: condition.into(), stage: stage.code(), start_mm, end_mm }
    }
}
