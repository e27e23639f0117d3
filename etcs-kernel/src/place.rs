//! Where stored information lies on the track axis.

use core::ops::{Add, Sub};

use crate::units::{Distance, Location};

/// A direction on the track axis.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
pub enum Direction {
    /// The way the train faces (3.6.1.5).
    Forward,
    /// Against it.
    Backward,
}

impl Direction {
    /// The other direction.
    pub const fn opposite(self) -> Self {
        match self {
            Self::Forward => Self::Backward,
            Self::Backward => Self::Forward,
        }
    }

    /// A distance in this direction as a step on the axis, or the other way round.
    pub(crate) fn along(self, distance: Distance) -> Distance {
        match self {
            Self::Forward => distance,
            Self::Backward => -distance,
        }
    }
}

/// Which of the train's two confidence intervals a location is supervised with.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Interval {
    /// That of the LRBG (3.6.4.2).
    Lrbg,
    /// That of the last unlinked group (3.6.4.7).
    Unlinked,
}

/// A stored location and its [`Interval`], in one word. It is ordered by location.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Place(i64);

impl Place {
    pub(crate) fn new(location: Location, interval: Interval) -> Self {
        let millimetres = location.millimetres().clamp(i64::MIN >> 1, i64::MAX >> 1);
        Self(millimetres << 1 | i64::from(interval == Interval::Unlinked))
    }

    pub(crate) fn location(self) -> Location {
        Location::from_millimetres(self.0 >> 1)
    }

    pub(crate) fn interval(self) -> Interval {
        if self.0 & 1 == 0 { Interval::Lrbg } else { Interval::Unlinked }
    }

    pub(crate) fn relocate(&mut self, relocation: Relocation) {
        match relocation {
            Relocation::UnlinkedEnds { shift } if self.interval() == Interval::Unlinked => {
                *self = Self::from(self.location() + shift);
            }
            Relocation::UnlinkedEnds { .. } => {}
            Relocation::Turned => {
                let mirrored = Location::ZERO - (self.location() - Location::ZERO);
                *self = Self::new(mirrored, self.interval());
            }
        }
    }
}

impl From<Location> for Place {
    fn from(location: Location) -> Self {
        Self::new(location, Interval::Lrbg)
    }
}

impl Add<Distance> for Place {
    type Output = Self;
    fn add(self, distance: Distance) -> Self {
        Self::new(self.location() + distance, self.interval())
    }
}

impl Sub<Distance> for Place {
    type Output = Self;
    fn sub(self, distance: Distance) -> Self {
        self + -distance
    }
}

/// The two cases in which stored places move. A new LRBG otherwise moves only the train.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Relocation {
    /// A new LRBG ends the second confidence interval. What an unlinked group gave keeps its
    /// estimated distance from the train (3.6.4.3 b), which linking has just moved by `shift`.
    UnlinkedEnds { shift: Distance },
    /// The train's orientation has changed, and the axis is mirrored about its origin. What lay
    /// ahead now lies behind without having been passed.
    Turned,
}
