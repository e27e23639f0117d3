//! What the integrator says about the engine, and what the display is told about its position.

use crate::identity::{AnnouncedLoop, COVERS, CoverId};
use crate::units::{Distance, Speed};
use crate::words::Cab;
use crate::{Bounded, Direction, GroupId, Validity};

/// Where the train is (3.6.1.3), and what it expects of the balises and loops ahead.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct PositionStatus {
    /// The LRBG, with the status of the train position (5.4.2.1).
    pub lrbg: Validity<GroupId>,
    /// From the LRBG to the estimated front end: negative if the train faces the LRBG.
    pub distance_from_lrbg: Option<Distance>,
    /// From the estimated front end back to the min safe front end (3.6.4.4 c).
    pub doubt_over: Distance,
    /// From the estimated front end on to the max safe front end (3.6.4.4 b).
    pub doubt_under: Distance,
    /// The end of the engine that is the front of the train (3.6.1.5).
    pub front_cab: Cab,
    /// The estimated speed.
    pub estimated_speed: Speed,
    /// The way the train moves; `None` at standstill.
    pub movement: Option<Direction>,
    /// The track kilometre of the estimated front end, in whole metres (3.6.6).
    pub geographical_position: Option<Distance>,
    /// The group that linking announces next; NID_BG 16383 is a repositioning group (3.4.4.2.2).
    pub expected_group: Option<GroupId>,
    /// The loop that the reader is to listen to (3.9.2.10).
    pub announced_loop: Option<AnnouncedLoop>,
    /// The virtual balise covers in force (3.15.9).
    pub covers: Bounded<CoverId, COVERS>,
    /// X of the operated system version (3.17.2).
    pub operated_version: u8,
}
