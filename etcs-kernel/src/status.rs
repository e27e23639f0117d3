//! What the kernel knows, for the driver's display.

use crate::driver::{DriverStatus, SystemStatus};
use crate::position::PositionStatus;
use crate::radio::RadioStatus;
use crate::supervision::SpeedStatus;
use crate::track::TrackStatus;
use crate::words::Commands;
use crate::{Level, Mode};

/// The state of the kernel after its last event.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Status<'a> {
    /// The mode.
    pub mode: Mode,
    /// The level, if one is stored.
    pub level: Option<Level>,
    /// The level that lies ahead, if it is another (5.10.1.3).
    pub announced_level: Option<Level>,
    /// The brake and traction commands.
    pub commands: Commands,
    /// Speed and distance monitoring, while it is active.
    pub speed: Option<SpeedStatus>,
    /// Where the train is.
    pub position: PositionStatus,
    /// The communication sessions.
    pub radio: RadioStatus,
    /// The authority and the track ahead.
    pub track: TrackStatus<'a>,
    /// What the driver is asked for and may do.
    pub driver: DriverStatus<'a>,
    /// The system status messages on display, oldest first.
    pub system_messages: &'a [SystemStatus],
    /// The levels that trackside supports, highest priority first. Only these may be selected; if
    /// there are none, those of the configuration may (3.18.4.2.5).
    pub level_priorities: &'a [Level],
    /// A dialogue waits for the radio network or the RBC, for which the display shows an hourglass.
    pub awaits_rbc: bool,
}
