//! The state of the dialogue.

use super::{Control, StartOfMission};
use crate::train::{RunningNumber, TrainData};
use crate::units::{Distance, Speed};
use crate::words::{DriverRequest, Indication};
use crate::{Level, Reason, Set, Validity};

const _: () = assert!(Control::ALL.len() <= Set::<Control>::MOST);
const _: () = assert!(Indication::ALL.len() <= Set::<Indication>::MOST);

/// What the driver is asked for, may do and is shown.
///
/// Data come with their status, so that an entry can offer an invalid value for revalidation.
/// Outside an entry only valid data may be shown (3.18.6.2).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct DriverStatus<'a> {
    /// What the kernel waits for.
    pub requests: &'a [DriverRequest],
    /// What the driver may enter or select now.
    pub allowed: Set<Control>,
    /// What the display shows in this mode, whenever the status has something for it (4.7.2).
    pub shown: Set<Indication>,
    /// Where Start of Mission stands, while it is engaged.
    pub start_of_mission: Option<StartOfMission>,
    /// A mission is on-going (5.4.6).
    pub on_mission: bool,
    /// The driver ID.
    pub driver_id: Validity<&'a str>,
    /// The train running number.
    pub running_number: Validity<RunningNumber>,
    /// The Train Data.
    pub train_data: Validity<&'a TrainData>,
    /// The level, with its status.
    pub stored_level: Validity<Level>,
    /// Why the train is tripped (4.4.13.1.3). Under v3.6.0 it stays in Post Trip (4.4.14.1.2.1).
    pub trip_reason: Option<Reason>,
    /// Override is active (5.8.3.7). v3.6.0 hides one that has been taken into level NTC (5.8.3.7.2).
    pub override_active: bool,
    /// The train stands where it may reverse (5.13.1.3).
    pub reversing_allowed: bool,
    /// The speed limit of the mode, and of Override while that is active (3.11.7, 3.11.10).
    pub mode_speed: Option<Speed>,
    /// What is left of the distance in Staff Responsible, if that is finite (4.4.11.1.3 b).
    pub sr_distance: Option<Distance>,
    /// The lowest supervised speed within the authority, while Limited Supervision shows it (v3.6.0
    /// 4.4.19.1.4).
    pub lssma: Option<Speed>,
    /// The set speed of the train's cruise control (v3.6.0 4.7.2).
    pub set_speed: Option<Speed>,
}
