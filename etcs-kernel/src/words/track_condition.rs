//! The kinds of track condition, and what the driver and the train are told of them.

use crate::units::{Distance, Duration};
use crate::words::End;

/// A track condition (3.12.1.3). Big metal masses concern only the balise reader.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum TrackCondition {
    /// The train should not stop here.
    NonStoppingArea,
    /// The train may stop here in a tunnel.
    TunnelStoppingArea,
    /// The horn is to be sounded.
    SoundHorn,
    /// A powerless section, to be passed with the pantograph lowered.
    LowerPantograph,
    /// A powerless section, to be passed with the main power switch off.
    MainSwitchOff,
    /// The loss of the safe radio connection is not supervised.
    RadioHole,
    /// The air conditioning intake is to be closed.
    AirTightness,
    /// The regenerative brake is to be switched off.
    RegenerativeBrakeOff,
    /// The eddy current brake is to be switched off for the service brake.
    EddyCurrentServiceOff,
    /// The eddy current brake is to be switched off for the emergency brake.
    EddyCurrentEmergencyOff,
    /// The magnetic shoe brake is to be switched off.
    MagneticShoeOff,
    /// The traction system changes.
    TractionSystem {
        /// M_VOLTAGE: 0 is a line without one.
        m_voltage: u8,
        /// NID_CTRACTION, unless the line has none.
        nid_ctraction: Option<u16>,
    },
    /// The allowed current consumption changes.
    AllowedCurrent {
        /// The limit, if there is one.
        amperes: Option<u16>,
    },
    /// A station platform, at which the passenger doors may be enabled.
    Platform {
        /// M_PLATFORM, the class of its height.
        m_platform: u8,
        /// It lies to the left.
        left: bool,
        /// It lies to the right.
        right: bool,
    },
}

/// How far the train has come with a track condition (5.18).
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
pub enum ConditionStage {
    /// It is known, and nothing need be done yet.
    Ahead,
    /// Point C is reached: it is time to act, such as to lower the pantograph.
    Announced,
    /// Its start is reached.
    Inside,
    /// Its end is passed: the pantograph may be raised, the brake used again, and so on.
    Left,
    /// It was deleted before its end, and its initial state holds again.
    Withdrawn,
}

/// A track condition with the distances that remain.
///
/// As an [`Action::Train`](crate::Action::Train) it is given when the condition is received and
/// whenever its stage or its end changes (3.12.1.5 b). Under v3.6.0 the first comes at point C (5.20).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct TrainOrder {
    /// What it asks for.
    pub condition: TrackCondition,
    /// How far the train has come.
    pub stage: ConditionStage,
    /// To its start, from the end of the train that 3.12.1.2.1 names. Negative once passed.
    pub start: Distance,
    /// To its end, likewise.
    pub end: Distance,
}

/// A track condition on the driver's display (5.18).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct ConditionStatus {
    /// What it asks for.
    pub condition: TrackCondition,
    /// What is indicated. One that is `Ahead` belongs in the route overview only.
    pub stage: ConditionStage,
    /// To its start, as in a [`TrainOrder`].
    pub start: Distance,
    /// To its end, likewise.
    pub end: Distance,
    /// The train acts on it by itself; otherwise any action is the driver's (5.18.2.2.2).
    pub automatic: bool,
}

/// Which packet gives a condition, and so which packet replaces it (3.7.3.1 e, g).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Family {
    General,
    Traction,
    Current,
    Platform,
}

impl TrackCondition {
    pub(crate) fn family(self) -> Family {
        match self {
            Self::TractionSystem { .. } => Family::Traction,
            Self::AllowedCurrent { .. } => Family::Current,
            Self::Platform { .. } => Family::Platform,
            _ => Family::General,
        }
    }

    /// One of the three that 4.5.2 and 4.10 treat apart from the others.
    pub(crate) fn is_advice(self) -> bool {
        matches!(self, Self::NonStoppingArea | Self::TunnelStoppingArea | Self::SoundHorn)
    }

    /// 3.12.1.5 b.
    pub(crate) fn concerns_the_train(self) -> bool {
        !self.is_advice() && self != Self::RadioHole
    }

    /// The ends of the train that its start and its end are supervised with (3.12.1.2.1).
    pub(crate) fn ends(self) -> (End, End) {
        match self {
            Self::TunnelStoppingArea | Self::SoundHorn => {
                (End::EstimatedFront, End::EstimatedFront)
            }
            Self::LowerPantograph | Self::MainSwitchOff => (End::MaxSafeFront, End::MinSafeFront),
            _ => (End::MaxSafeFront, End::MinSafeRear),
        }
    }

    /// The time from point C to the start: for the horn that of A.3.1, otherwise what
    /// Subset-040 4.2.4.7 has the trackside allow for the action.
    pub(crate) fn lead_time(self) -> Option<Duration> {
        let seconds = match self {
            Self::LowerPantograph | Self::TractionSystem { .. } => 17,
            Self::MainSwitchOff => 11,
            Self::AirTightness
            | Self::RegenerativeBrakeOff
            | Self::EddyCurrentServiceOff
            | Self::EddyCurrentEmergencyOff
            | Self::MagneticShoeOff => 10,
            Self::SoundHorn => 4,
            _ => return None,
        };
        Some(Duration::from_secs(seconds))
    }

    /// Whether an indication stays after the train has left (5.18.2.6, 5.18.3.5, 5.18.6.5,
    /// 5.18.10.6).
    pub(crate) fn lingers(self) -> bool {
        matches!(
            self,
            Self::LowerPantograph
                | Self::MainSwitchOff
                | Self::AirTightness
                | Self::TractionSystem { .. }
        )
    }
}
