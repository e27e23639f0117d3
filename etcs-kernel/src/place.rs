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

/// Counts the unlinked groups since the last LRBG. From the third on they are not told apart.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct UnlinkedCount(u8);

impl UnlinkedCount {
    pub(crate) const MOST: Self = Self(3);

    pub(crate) fn next(self) -> Self {
        Self(self.0.saturating_add(1)).min(Self::MOST)
    }
}

/// A stored location and the group that has given it, in one word. It is ordered by location.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Place(i64);

impl Place {
    pub(crate) fn new(location: Location, interval: Interval) -> Self {
        Self::given_by(location, UnlinkedCount((interval == Interval::Unlinked).into()))
    }

    /// A place that this unlinked group has given or, for a count of none, an LRBG.
    pub(crate) fn given_by(location: Location, group: UnlinkedCount) -> Self {
        let millimetres = location.millimetres().clamp(i64::MIN >> 2, i64::MAX >> 2);
        Self(millimetres << 2 | i64::from(group.0))
    }

    pub(crate) fn giver(self) -> UnlinkedCount {
        UnlinkedCount(self.0 as u8 & UnlinkedCount::MOST.0)
    }

    pub(crate) fn location(self) -> Location {
        Location::from_millimetres(self.0 >> 2)
    }

    pub(crate) fn interval(self) -> Interval {
        if self.giver().0 == 0 { Interval::Lrbg } else { Interval::Unlinked }
    }

    pub(crate) fn relocate(&mut self, relocation: Relocation) {
        match relocation {
            Relocation::UnlinkedEnds { shift, up_to } if self.interval() == Interval::Unlinked => {
                let shift = if self.giver() <= up_to { shift } else { Distance::ZERO };
                *self = Self::from(self.location() + shift);
            }
            Relocation::UnlinkedEnds { .. } => {}
            Relocation::Turned => {
                let mirrored = Location::ZERO - (self.location() - Location::ZERO);
                *self = Self::given_by(mirrored, self.giver());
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
        Self::given_by(self.location() + distance, self.giver())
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
    /// A new LRBG ends the second confidence interval. What the unlinked groups `up_to` this one
    /// gave moves by `shift`: with the train, which linking has just moved (3.6.4.3 b), or by the
    /// linking of that group itself (3.6.4.3 a).
    UnlinkedEnds { shift: Distance, up_to: UnlinkedCount },
    /// The train's orientation has changed, and the axis is mirrored about its origin. What lay
    /// ahead now lies behind without having been passed.
    Turned,
}
