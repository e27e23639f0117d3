//! The track conditions that the train acts on.

use crate::words::{ConditionStatus, TrackCondition, TrainOrder};

/// Which [`TrainOrder`]s the train executes by itself. By default the driver is asked to act.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(default))]
#[non_exhaustive]
pub struct TrackConfig {
    /// It lowers and raises the pantograph (5.18.2).
    pub automatic_pantograph: bool,
    /// It works the main power switch (5.18.3).
    pub automatic_main_switch: bool,
    /// It closes and opens the air conditioning intake (5.18.6).
    pub automatic_air_tightness: bool,
    /// It inhibits the regenerative, eddy current and magnetic shoe brakes (5.18.7).
    pub automatic_brake_inhibition: bool,
    /// It changes the traction system (5.18.10).
    pub automatic_traction_change: bool,
}

impl TrackConfig {
    pub(crate) fn indicate(self, order: TrainOrder) -> ConditionStatus {
        let TrainOrder { condition, stage, start, end } = order;
        let automatic = match condition {
            TrackCondition::LowerPantograph => self.automatic_pantograph,
            TrackCondition::MainSwitchOff => self.automatic_main_switch,
            TrackCondition::AirTightness => self.automatic_air_tightness,
            TrackCondition::RegenerativeBrakeOff
            | TrackCondition::EddyCurrentServiceOff
            | TrackCondition::EddyCurrentEmergencyOff
            | TrackCondition::MagneticShoeOff => self.automatic_brake_inhibition,
            TrackCondition::TractionSystem { .. } => self.automatic_traction_change,
            _ => false,
        };
        ConditionStatus { condition, stage, start, end, automatic }
    }
}
