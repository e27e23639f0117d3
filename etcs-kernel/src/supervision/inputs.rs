//! What the stores tell speed and distance monitoring (3.13.2.3).

use super::braking::Gradient;
use crate::brake::Brake;
use crate::place::Place;
use crate::units::{Distance, Location, Speed};

/// A speed restriction over a stretch of track (3.11.2).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Restriction {
    /// Where it begins, and which confidence interval it is supervised with.
    pub(crate) from: Place,
    pub(crate) to: Location,
    pub(crate) speed: Speed,
    /// It holds until the whole train has left it (3.11.2.4).
    pub(crate) length_delay: bool,
    pub(crate) kind: RestrictionKind,
}

/// The categories of 3.11.2.2 that monitoring has to tell apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum RestrictionKind {
    /// The MRSP begins where this profile does (3.13.9.5.3).
    StaticProfile,
    /// The default gradient applies to it (3.13.4.1.3).
    Temporary,
    Other,
}

/// A stretch on which the train must be able to stop within a distance (3.11.11.2).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct BrakingDistanceArea {
    pub(crate) from: Place,
    pub(crate) to: Location,
    pub(crate) distance: Distance,
    pub(crate) brake: Brake,
    pub(crate) gradient: Gradient,
}

/// The release speed of an MA (3.13.9.4.3). The national value is one that is given.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ReleaseSpeed {
    None,
    Given(Speed),
    Calculated,
}

/// How an MA ends (3.13.8.2.1 b, c).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum AuthorityEnd {
    Stop { eoa: Location, svl: Location, release: ReleaseSpeed },
    Limit { loa: Location, speed: Speed },
}

/// The nearest locations that stand in for the EOA and the SvL, without a release speed: the start
/// of a mode profile or a level crossing, or an unsuitable route (5.9.3.5, 5.16.1.1, 3.12.2.4).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct TemporaryEnd {
    pub(crate) eoa: Option<Location>,
    pub(crate) svl: Option<Location>,
}
