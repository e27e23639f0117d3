//! The driver's actions (Subset-027 4.2.4.11).

use crate::driver::DriverInput;
use crate::words::Acknowledgement;
use crate::{Level, Mode};

macro_rules! actions {
    ($($name:ident = $code:literal,)*) => {
        /// An action of the driver. The discriminant is M_DRIVER_ACTION.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[cfg_attr(feature = "serde", derive(serde::Serialize), serde(rename_all = "snake_case"))]
        #[non_exhaustive]
        pub enum DriverAction {
            $(#[doc = concat!("M_DRIVER_ACTION ", $code, ".")] $name = $code,)*
        }
    };
}

actions! {
    AckOnSight = 0,
    AckShunting = 1,
    AckTrip = 2,
    AckStaffResponsible = 3,
    AckUnfitted = 4,
    AckReversing = 5,
    AckLevel0 = 6,
    AckLevel1 = 7,
    AckLevel2 = 8,
    AckLevel3 = 9,
    AckLevelNtc = 10,
    Shunting = 11,
    NonLeading = 12,
    AckLimitedSupervision = 13,
    Override = 14,
    ContinueShunting = 15,
    AckBrakeRelease = 16,
    ExitShunting = 17,
    Isolation = 18,
    Start = 19,
    BeginTrainData = 20,
    ValidateTrainData = 21,
    TrackAheadFree = 22,
    AckPlainText = 23,
    AckFixedText = 24,
    HideLimits = 25,
    ConfirmIntegrity = 26,
    ShowLimits = 27,
    AckNationalSystem = 28,
    Level0 = 34,
    Level1 = 35,
    Level2 = 36,
    Level3 = 37,
    LevelNtc = 38,
    ShowTunnelStoppingAreas = 39,
    HideTunnelStoppingAreas = 40,
}

impl DriverAction {
    /// `None` for an input that has no code. `is_fixed` tells a text by its serial number.
    pub(super) fn of(input: &DriverInput<'_>, is_fixed: impl FnOnce(u16) -> bool) -> Option<Self> {
        Some(match *input {
            DriverInput::Acknowledge(Acknowledgement::Mode(mode)) => match mode {
                Mode::OnSight => Self::AckOnSight,
                Mode::Shunting => Self::AckShunting,
                Mode::StaffResponsible => Self::AckStaffResponsible,
                Mode::Unfitted => Self::AckUnfitted,
                Mode::Reversing => Self::AckReversing,
                Mode::LimitedSupervision => Self::AckLimitedSupervision,
                Mode::NationalSystem => Self::AckNationalSystem,
                _ => return None,
            },
            DriverInput::Acknowledge(Acknowledgement::Level(level)) => match level {
                Level::Zero => Self::AckLevel0,
                Level::One => Self::AckLevel1,
                Level::Two => Self::AckLevel2,
                Level::Three => Self::AckLevel3,
                Level::Ntc(_) => Self::AckLevelNtc,
            },
            DriverInput::Acknowledge(Acknowledgement::Trip) => Self::AckTrip,
            DriverInput::Acknowledge(Acknowledgement::Brake) => Self::AckBrakeRelease,
            DriverInput::Acknowledge(Acknowledgement::Text(serial)) => {
                if is_fixed(serial) {
                    Self::AckFixedText
                } else {
                    Self::AckPlainText
                }
            }
            DriverInput::Level(Level::Zero) => Self::Level0,
            DriverInput::Level(Level::One) => Self::Level1,
            DriverInput::Level(Level::Two) => Self::Level2,
            DriverInput::Level(Level::Three) => Self::Level3,
            DriverInput::Level(Level::Ntc(_)) => Self::LevelNtc,
            DriverInput::Shunting => Self::Shunting,
            DriverInput::NonLeading => Self::NonLeading,
            DriverInput::Override => Self::Override,
            DriverInput::ContinueShunting => Self::ContinueShunting,
            DriverInput::ExitShunting => Self::ExitShunting,
            DriverInput::Isolate => Self::Isolation,
            DriverInput::Start => Self::Start,
            DriverInput::BeginTrainData => Self::BeginTrainData,
            DriverInput::TrainData(_) | DriverInput::RevalidateTrainData => Self::ValidateTrainData,
            DriverInput::TrackAheadFree => Self::TrackAheadFree,
            DriverInput::ConfirmIntegrity => Self::ConfirmIntegrity,
            DriverInput::ShowLimits(true) => Self::ShowLimits,
            DriverInput::ShowLimits(false) => Self::HideLimits,
            DriverInput::ShowTunnelStoppingAreas(true) => Self::ShowTunnelStoppingAreas,
            DriverInput::ShowTunnelStoppingAreas(false) => Self::HideTunnelStoppingAreas,
            _ => return None,
        })
    }
}
