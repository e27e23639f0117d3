//! Stretches of track, and the store that every profile is kept in (3.6.3.2).

use heapless::{Vec, VecView};

use crate::place::{Place, Relocation};
use crate::units::{Distance, Location};

/// A stretch of track. One of no length still counts (3.6.3.2.2 e).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Area {
    pub(crate) start: Place,
    pub(crate) end: Place,
}

impl Area {
    /// The end of an area that has none (3.6.3.2.2 d).
    pub(crate) const UNLIMITED: Location = Location::from_millimetres(i64::MAX >> 2);

    pub(crate) fn new(start: Place, length: Distance) -> Self {
        Self { start, end: start + length }
    }

    pub(crate) fn from(start: Place) -> Self {
        Self { start, end: Self::UNLIMITED.into() }
    }

    /// The smallest area that holds both.
    pub(crate) fn hull(self, other: Self) -> Self {
        Self { start: self.start.min(other.start), end: self.end.max(other.end) }
    }

    /// The track between the two, negative if they overlap.
    pub(super) fn gap(self, other: Self) -> Distance {
        self.start.max(other.start).location() - self.end.min(other.end).location()
    }

    /// Drops what lies from `limit` on. Returns whether anything is left.
    pub(super) fn cut(&mut self, limit: Place) -> bool {
        if self.reaches_beyond(limit.location()) {
            self.end = limit;
        }
        self.start.location() < limit.location()
    }

    pub(super) fn reaches_beyond(self, limit: Location) -> bool {
        self.end.location() > limit
    }

    pub(super) fn relocate(&mut self, relocation: Relocation) {
        self.start.relocate(relocation);
        self.end.relocate(relocation);
    }
}

/// A value of a profile.
pub(super) trait Restrictive: Copy + PartialEq {
    /// A value that is at least as restrictive as both.
    fn stricter(self, other: Self) -> Self;
}

impl Restrictive for () {
    fn stricter(self, (): Self) -> Self {}
}

/// A store was full.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Full;

/// Up to `N` areas with a value each, in the order in which they were given.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Profile<T, const N: usize>(Vec<(Area, T), N>);

impl<T, const N: usize> Default for Profile<T, N> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

/// What is done alike to every store of areas.
pub(super) trait Areas {
    /// Keeps the areas for which `keep`, which may change them, returns true.
    fn edit(&mut self, keep: &mut dyn FnMut(&mut Area) -> bool);

    /// Deletes all from `limit` on (3.7.3.1, 3.7.3.2, A.3.4.1.3).
    fn cut(&mut self, limit: Place) {
        self.edit(&mut |area| area.cut(limit));
    }
}

impl<T: Copy, const N: usize> Areas for Profile<T, N> {
    fn edit(&mut self, keep: &mut dyn FnMut(&mut Area) -> bool) {
        edit(&mut self.0, keep);
    }
}

impl<T: Copy, const N: usize> Profile<T, N> {
    pub(crate) fn as_slice(&self) -> &[(Area, T)] {
        &self.0
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = (Area, T)> + Clone {
        self.0.iter().copied()
    }

    pub(super) fn is_full(&self) -> bool {
        self.0.is_full()
    }

    pub(super) fn last_mut(&mut self) -> Option<&mut (Area, T)> {
        self.0.last_mut()
    }

    pub(super) fn retain(&mut self, keep: impl Fn(Area, &T) -> bool) {
        // A message can have hundreds of TSRs, and few of them delete one.
        if !self.0.iter().all(|(area, value)| keep(*area, value)) {
            self.0.retain(|(area, value)| keep(*area, value));
        }
    }

    pub(super) fn push(&mut self, area: Area, value: T) -> Result<(), Full> {
        self.0.push((area, value)).map_err(|_| Full)
    }

    pub(super) fn reaches_beyond(&self, limit: Location) -> bool {
        self.0.iter().any(|(area, _)| area.reaches_beyond(limit))
    }

    /// Adds an area. When the store is full it is joined to the nearest one under the stricter
    /// value, so that no location loses a restriction.
    pub(super) fn add(&mut self, area: Area, value: T) -> Result<(), Full>
    where
        T: Restrictive,
    {
        add(&mut self.0, area, value)
    }
}

// These two take a view, so that profiles of different capacities share their code.

fn edit<T: Copy>(areas: &mut VecView<(Area, T)>, keep: &mut dyn FnMut(&mut Area) -> bool) {
    areas.retain_mut(|(area, _)| keep(area));
}

fn add<T: Restrictive>(areas: &mut VecView<(Area, T)>, area: Area, value: T) -> Result<(), Full> {
    let pushed = areas.push((area, value)).map_err(|_| Full);
    if pushed.is_err()
        && let Some(nearest) = areas.iter_mut().min_by_key(|(stored, _)| stored.gap(area))
    {
        *nearest = (nearest.0.hull(area), nearest.1.stricter(value));
    }
    pushed
}
