//! Level crossings that are not protected (3.12.5, 5.16).

use heapless::Vec;

use super::area::{Area, Full};
use super::restriction::Restriction;
use super::{CrossingApproach, TemporaryEnd};
use crate::place::{Place, Relocation};
use crate::units::{Distance, Location, Speed};
use crate::words::{End, TrainPosition};

const CROSSINGS: usize = 16;

/// How a crossing that is not protected is to be passed (3.12.5.6).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Unprotected {
    pub(super) area: Area,
    pub(super) speed: Speed,
    /// The length of the stopping area, if the train must stop first.
    pub(super) stop: Option<Distance>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Crossing {
    id: u8,
    given: Unprotected,
    /// Where its speed restriction starts, once that has replaced the stop (5.16.1.2).
    restricted_from: Option<Place>,
    indicated: bool,
    passed: bool,
}

impl Crossing {
    fn is_an_end(&self) -> bool {
        self.restricted_from.is_none() && !self.passed
    }

    fn substitute(&mut self, from: Place) {
        self.restricted_from = Some(from.min(self.given.area.start));
        self.indicated = true;
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Crossings {
    stored: Vec<Crossing, CROSSINGS>,
    /// The start of the nearest crossing for which there was no room. No train passes it.
    lost: Option<Place>,
}

impl Crossings {
    /// Replaces what is known of crossing `id` (3.12.5.3); `None` says that it is protected. A mere
    /// repetition does not stop again a train that is already on its way across.
    pub(super) fn receive(
        &mut self,
        id: u8,
        given: Option<Unprotected>,
        train: &TrainPosition,
    ) -> Result<(), Full> {
        if self.stored.iter().any(|stored| stored.id == id && Some(stored.given) == given) {
            return Ok(());
        }
        self.stored.retain(|stored| stored.id != id);
        let ahead = |given: &Unprotected| !train.has_passed(End::MinSafeFront, given.area.end);
        let Some(given) = given.filter(ahead) else { return Ok(()) };
        let new = Crossing { id, given, restricted_from: None, indicated: false, passed: false };
        let Err(mut lost) = self.stored.push(new) else { return Ok(()) };
        for stored in &mut self.stored {
            if stored.given.area.start > lost.given.area.start {
                core::mem::swap(stored, &mut lost);
            }
        }
        let start = lost.given.area.start;
        if self.lost.is_none_or(|nearest| start < nearest) {
            self.lost = Some(start);
        }
        Err(Full)
    }

    /// 5.16.1.5 b and 5.16.2.1. Returns whether anything that is supervised has changed.
    pub(super) fn follow(&mut self, train: &TrainPosition, supervised: bool) -> bool {
        let mut changed = false;
        for crossing in self.stored.iter_mut().filter(|crossing| !crossing.passed) {
            let Unprotected { area, stop, .. } = crossing.given;
            let stopped_in = |length| {
                train.at_standstill()
                    && train.has_reached(End::EstimatedFront, area.start - length)
                    && !train.has_passed(End::EstimatedFront, area.start)
            };
            if train.has_passed(End::MinSafeFront, area.end) {
                // A train that runs over a crossing which it had to stop for is still tripped.
                crossing.passed = !supervised || crossing.restricted_from.is_some();
                changed |= crossing.passed;
            } else if supervised && crossing.is_an_end() && stop.is_some_and(stopped_in) {
                crossing.substitute(Place::new(train.estimated_front, area.start.interval()));
                changed = true;
            }
        }
        changed
    }

    /// 5.16.3.2.
    pub(super) fn substitute(&mut self, id: u8, from: Place) {
        self.approached(id).into_iter().for_each(|crossing| crossing.substitute(from));
    }

    /// 5.16.1.4 a.
    pub(crate) fn indicate(&mut self, id: u8) {
        self.approached(id).into_iter().for_each(|crossing| crossing.indicated = true);
    }

    fn approached(&mut self, id: u8) -> Option<&mut Crossing> {
        self.stored.iter_mut().find(|crossing| crossing.id == id && crossing.is_an_end())
    }

    pub(super) fn is_indicated(&self) -> bool {
        self.stored.iter().any(|crossing| crossing.indicated && !crossing.passed)
    }

    /// 5.16.1.1.
    pub(super) fn ends(&self) -> impl Iterator<Item = TemporaryEnd> + Clone {
        let stored = self.stored.iter().filter(|crossing| crossing.is_an_end()).map(|crossing| {
            let Unprotected { area, speed, stop } = crossing.given;
            let approach =
                CrossingApproach { id: crossing.id, speed: stop.is_none().then_some(speed) };
            TemporaryEnd { crossing: Some(approach), ..TemporaryEnd::at(area.start) }
        });
        stored.chain(self.lost.map(TemporaryEnd::at))
    }

    /// 5.16.1.3.
    pub(super) fn restrictions(&self) -> impl Iterator<Item = Restriction> + Clone {
        self.stored.iter().filter_map(|crossing| {
            let area = Area { start: crossing.restricted_from?, end: crossing.given.area.end };
            Some(Restriction { area, speed: crossing.given.speed, length_delay: false })
        })
    }

    /// Frees the crossings that end in rear of `limit` (A.3.6.2.1).
    pub(super) fn forget(&mut self, limit: Location) {
        self.stored
            .retain(|crossing| !crossing.passed || crossing.given.area.reaches_beyond(limit));
    }

    pub(super) fn relocate(&mut self, relocation: Relocation) {
        for crossing in &mut self.stored {
            crossing.given.area.relocate(relocation);
            crossing.restricted_from.iter_mut().for_each(|place| place.relocate(relocation));
        }
        self.lost.iter_mut().for_each(|place| place.relocate(relocation));
    }
}
