//! The values of the speed and gradient profiles (3.11).

use super::area::{Area, Restrictive};
use crate::braking::Gradient;
use crate::units::{Distance, Speed};

/// The categories of 3.11.2.2 that the trackside gives as a speed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum RestrictionKind {
    Static,
    AxleLoad,
    Temporary,
    Signalling,
    Crossing,
}

/// A static speed restriction, as the MRSP is built from it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Restriction {
    pub(crate) area: Area,
    pub(crate) speed: Speed,
    /// It holds until the rear of the train has left the area (3.11.2.4).
    pub(crate) length_delay: bool,
}

/// The value of a speed profile.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Limit {
    pub(super) speed: Speed,
    pub(super) length_delay: bool,
    /// The NID_TSR of a revocable TSR.
    pub(super) identity: Option<u8>,
}

impl Limit {
    pub(super) fn new(speed: Speed, length_delay: bool) -> Self {
        Self { speed, length_delay, identity: None }
    }

    pub(super) fn over(self, area: Area) -> Restriction {
        Restriction { area, speed: self.speed, length_delay: self.length_delay }
    }
}

impl Restrictive for Limit {
    /// It has no identity, since revoking one of the two must not lift the other.
    fn stricter(self, other: Self) -> Self {
        Self::new(self.speed.min(other.speed), self.length_delay || other.length_delay)
    }
}

impl Restrictive for Gradient {
    fn stricter(self, other: Self) -> Self {
        self.min(other)
    }
}

/// What a speed restriction for a permitted braking distance is calculated from (3.11.11.2).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct BrakingDistance {
    pub(crate) distance: Distance,
    pub(crate) gradient: Gradient,
    pub(crate) service_brake: bool,
}

impl Restrictive for BrakingDistance {
    fn stricter(self, other: Self) -> Self {
        Self {
            distance: self.distance.min(other.distance),
            gradient: self.gradient.min(other.gradient),
            service_brake: self.service_brake || other.service_brake,
        }
    }
}
