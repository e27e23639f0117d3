//! The static speed profile and the gradient profile, which an authority cannot do without
//! (3.6.3.2.2, 3.7.2.3).

use super::area::{Area, Areas, Full, Profile, Restrictive};
use crate::place::Place;
use crate::units::Location;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Element<T> {
    value: T,
    /// A newer profile has replaced it, but ends in rear of it. It is still supervised, and covers
    /// no new authority.
    superseded: bool,
}

/// Up to `N` elements in ascending order, perhaps with gaps.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Continuous<T, const N: usize>(Profile<Element<T>, N>);

impl<T, const N: usize> Default for Continuous<T, N> {
    fn default() -> Self {
        Self(Profile::default())
    }
}

impl<T: Copy, const N: usize> Areas for Continuous<T, N> {
    fn edit(&mut self, keep: &mut dyn FnMut(&mut Area) -> bool) {
        self.0.edit(keep);
    }
}

impl<T: Restrictive, const N: usize> Continuous<T, N> {
    pub(super) fn iter(&self) -> impl Iterator<Item = (Area, T)> + Clone {
        self.0.iter().map(|(area, element)| (area, element.value))
    }

    pub(super) fn start(&self) -> Option<Place> {
        self.iter().next().map(|(area, _)| area.start)
    }

    /// The start of the element at `location` or, in a gap, of the next one.
    pub(super) fn start_from(&self, location: Location) -> Option<Place> {
        self.iter().find(|(area, _)| location <= area.end.location()).map(|(area, _)| area.start)
    }

    pub(super) fn reaches_beyond(&self, limit: Location) -> bool {
        self.0.reaches_beyond(limit)
    }

    /// How far a value is supervised from `from` without a gap, if one is there.
    pub(super) fn reach(&self, from: Location) -> Option<Place> {
        reach(&mut self.iter().map(|(area, _)| area), from)
    }

    /// How far it would cover a new authority, were it replaced by a profile of the extent `new`.
    pub(super) fn coverage(&self, new: Option<Area>, from: Location) -> Option<Location> {
        let kept = self.0.iter().filter_map(|(mut area, element)| {
            (!element.superseded && new.is_none_or(|new| area.cut(new.start))).then_some(area)
        });
        reach(&mut kept.chain(new), from).map(Place::location)
    }

    /// Replaces the profile from the first of `changes` on (3.7.3.1 a, b). A change to `None` ends
    /// it, and the last value otherwise has no end (3.6.3.2.2 d).
    ///
    /// Nothing shortens the stored authority if the profile now ends in rear of `authorised`, so
    /// the former values go on restricting the train from there.
    pub(super) fn replace(
        &mut self,
        changes: &[(Place, Option<T>)],
        authorised: Option<Place>,
    ) -> Result<(), Full> {
        let (former, mut changes) = (self.clone(), changes);
        if let Some(&(start, _)) = changes.first() {
            self.cut(start);
        }
        let mut result = Ok(());
        while let Some(&(start, value)) = changes.split_off_first() {
            let Some(value) = value else {
                let kept = authorised.map_or(Ok(()), |end| self.keep(&former, Area { start, end }));
                return result.and(kept);
            };
            let area = changes.first().map_or(Area::from(start), |&(end, _)| Area { start, end });
            result = result.and(self.append(area, Element { value, superseded: false }));
        }
        result
    }

    /// Appends what `former` says of `rest`.
    fn keep(&mut self, former: &Self, rest: Area) -> Result<(), Full> {
        let mut result = Ok(());
        for (mut area, value) in former.iter() {
            if area.reaches_beyond(rest.start.location()) {
                area.start = area.start.max(rest.start);
                if area.cut(rest.end) {
                    result = result.and(self.append(area, Element { value, superseded: true }));
                }
            }
        }
        result
    }

    /// An element that only goes on with the last value takes no room, so repeating a profile from
    /// each new LRBG does not fill the store. When the store is full the last element grows under
    /// the stricter value, but never across a gap.
    fn append(&mut self, area: Area, new: Element<T>) -> Result<(), Full> {
        let full = self.0.is_full();
        match self.0.last_mut().filter(|(last, _)| last.end.location() == area.start.location()) {
            Some((last, stored)) if *stored == new => {
                last.end = area.end;
                Ok(())
            }
            Some((last, stored)) if full => {
                last.end = area.end;
                stored.value = stored.value.stricter(new.value);
                stored.superseded &= new.superseded;
                Err(Full)
            }
            Some((last, _)) => {
                // One place for both, so that no relocation opens a gap between them.
                last.end = area.start;
                self.0.push(area, new)
            }
            None => self.0.push(area, new),
        }
    }
}

/// What the changes of a profile cover. Each says whether the profile goes on from there.
pub(super) fn extent(changes: &[(Place, bool)]) -> Option<Area> {
    let &(start, _) = changes.first()?;
    let end = changes.iter().find(|(_, goes_on)| !goes_on);
    Some(end.map_or(Area::from(start), |&(end, _)| Area { start, end }))
}

fn reach(areas: &mut dyn Iterator<Item = Area>, from: Location) -> Option<Place> {
    let mut reach = None;
    for area in areas {
        let known = reach.map_or(from, Place::location);
        if area.start.location() <= known && known <= area.end.location() {
            reach = Some(area.end);
        }
    }
    reach
}
