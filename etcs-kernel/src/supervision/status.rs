//! What speed and distance monitoring shows the driver (3.13.10).

use crate::units::{Distance, Duration, Speed};

/// The type of speed and distance monitoring (3.13.10.1.2).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum Monitoring {
    /// CSM: there is nothing to brake for yet.
    #[default]
    Ceiling,
    /// TSM: the train approaches a target.
    Target,
    /// RSM: the train approaches the EOA at the release speed.
    Release,
}

/// The supervision status (3.13.10.1.1), from the calmest to the most urgent.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
pub enum SupervisionStatus {
    /// No limit is exceeded.
    #[default]
    Normal,
    /// It is time to brake.
    Indication,
    /// The permitted speed is exceeded.
    Overspeed,
    /// The warning limit is exceeded.
    Warning,
    /// A brake is commanded.
    Intervention,
}

/// The displayed target: the most restrictive or, under v3.6.0, the most relevant (3.13.10.4.2).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct DisplayedTarget {
    /// The target speed.
    pub speed: Speed,
    /// The target distance (3.13.10.4.7, 3.13.10.4.8).
    pub distance: Distance,
}

/// The values of the driver's speed display.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct SpeedStatus {
    /// The type of monitoring.
    pub monitoring: Monitoring,
    /// The supervision status.
    pub status: SupervisionStatus,
    /// The speed of the MRSP at the train.
    pub ceiling_speed: Speed,
    /// The permitted speed (3.13.10.3.1, 3.13.10.4.3).
    pub permitted_speed: Speed,
    /// The speed of the first line of intervention, or SBI speed, to be shown from Overspeed on
    /// (3.13.10.3.2, 3.13.10.4.4). In release speed monitoring it is the release speed.
    pub intervention_speed: Speed,
    /// The target, outside ceiling speed monitoring; in Reversing, the end of the distance to run.
    /// Under v3.6.0 ceiling speed monitoring has one if A_NVMAXREDADH asks for it (3.13.10.3.9).
    pub target: Option<DisplayedTarget>,
    /// The release speed, while the target is the EOA or SvL (3.13.10.4.6, 3.13.10.5.1).
    pub release_speed: Option<Speed>,
    /// The train is between the pre-indication location and the indication limit for the speed
    /// of the MRSP (3.13.10.4.11). Never under v3.6.0.
    pub in_pre_indication_area: bool,
    /// To the first Indication location, in ceiling speed monitoring under v3.6.0 (3.13.10.3.8).
    pub first_indication: Option<Distance>,
    /// The time to get there, once it is under 14 s, if A_NVMAXREDADH asks for it (3.13.10.3.10).
    pub time_to_indication: Option<Duration>,
    /// Under v3.6.0, counts up and wraps whenever target or release speed monitoring displays
    /// another target, of which the driver is to be told (3.13.10.4.5).
    pub target_changes: u8,
}
