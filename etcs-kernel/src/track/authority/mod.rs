//! The movement authority (3.8).

mod receive;
mod timers;
mod update;

use heapless::Vec;

use super::area::Full;
use crate::collections::VecExt;
use crate::place::{Place, Relocation};
use crate::units::{Distance, Instant, Location, Speed};
use crate::words::{End, TrainPosition};

pub(crate) use timers::{SectionTimer, Timer};
pub(crate) use update::Proposal;

/// Sections, the End Section included: the most that one packet can give.
const SECTIONS: usize = 32;

/// The release speed at an End of Authority (3.8.1.1 e).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum ReleaseSpeed {
    /// Given by the trackside, or the national value.
    Fixed(Speed),
    /// To be calculated on board (3.13.9.4).
    Calculated,
}

/// Where an authority ends, as speed and distance monitoring reads it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct AuthorityEnd {
    /// The EOA or LOA.
    pub(crate) eoa: Place,
    /// `None` at an LOA (3.8.4.5.2).
    pub(crate) svl: Option<Place>,
    /// The SvL as it would be without an LOA (3.8.4.5.1).
    pub(crate) margin: Place,
    pub(crate) target_speed: Speed,
    pub(crate) release: Option<ReleaseSpeed>,
}

/// How the release speed of a danger point or overlap is found.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Release {
    Given(ReleaseSpeed),
    /// Looked up when it is read, since the national values may change.
    National,
    None,
}

/// A danger point, or the end of an overlap.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Margin {
    pub(super) end: Place,
    pub(super) release: Release,
}

impl Margin {
    /// A release speed from the trackside is safe only for the length that it was given with.
    fn confine(&mut self, limit: Place) {
        if self.end.location() > limit.location() {
            self.end = limit;
            if self.release != Release::Given(ReleaseSpeed::Calculated) {
                self.release = Release::None;
            }
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Section {
    entry: Place,
    /// `None` once it is stopped, or if there is none.
    timer: Option<SectionTimer>,
}

/// A movement authority with its timers.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Authority {
    sections: Vec<Section, SECTIONS>,
    eoa: Place,
    pub(super) target_speed: Speed,
    /// When the target speed is no longer valid.
    pub(super) target_expiry: Option<Instant>,
    pub(super) end_timer: Option<Timer>,
    pub(super) danger_point: Option<Margin>,
    pub(super) overlap: Option<(Margin, Timer)>,
    /// The on-board has withdrawn the EOA, so no repositioning may give the track back.
    withdrawn: bool,
    /// The odometer when it was last known to be current, and that time.
    observed: (Location, Instant),
}

impl Authority {
    /// An authority of no length yet.
    pub(super) fn new(start: Place) -> Self {
        Self {
            sections: Vec::new(),
            eoa: start,
            target_speed: Speed::ZERO,
            target_expiry: None,
            end_timer: None,
            danger_point: None,
            overlap: None,
            withdrawn: false,
            observed: Default::default(),
        }
    }

    /// Adds a section at the end, if there is room.
    pub(super) fn extend(&mut self, length: Distance, timer: Option<SectionTimer>) {
        if self.sections.push(Section { entry: self.eoa, timer }).is_ok() {
            self.eoa = self.eoa + length;
        }
    }

    pub(crate) fn eoa(&self) -> Place {
        self.eoa
    }

    /// The SvL (3.8.4.5).
    pub(crate) fn svl(&self) -> Option<Place> {
        (self.target_speed == Speed::ZERO).then(|| self.margin().end)
    }

    /// How far the track description must reach (3.7.2.3.1).
    pub(crate) fn full_length(&self) -> Place {
        self.svl().unwrap_or(self.eoa)
    }

    fn margin(&self) -> Margin {
        let overlap = self.overlap.map(|(margin, _)| margin);
        overlap.or(self.danger_point).unwrap_or(Margin { end: self.eoa, release: Release::None })
    }

    pub(crate) fn end(&self, v_nvrel: Speed) -> AuthorityEnd {
        let svl = self.svl();
        let release = svl.and(match self.margin().release {
            Release::Given(speed) => Some(speed),
            Release::National => Some(ReleaseSpeed::Fixed(v_nvrel)),
            Release::None => None,
        });
        AuthorityEnd {
            eoa: self.eoa,
            svl,
            margin: self.margin().end,
            target_speed: self.target_speed,
            release,
        }
    }

    /// The new SvL, if this authority is a shortening of `former` (3.8.5.1.3, 3.8.5.1.4).
    pub(super) fn shortens(&self, former: &Self) -> Option<Place> {
        let svl = self.svl()?;
        former.svl().is_none_or(|former| svl.location() < former.location()).then_some(svl)
    }

    /// Makes an infill authority begin with what `former` says in rear of its reference
    /// (3.8.5.1 b, 3.8.5.1.2). If the sections do not fit, it ends where the first is lost.
    pub(super) fn begin_with(&mut self, former: &Self) -> Result<(), Full> {
        let reference = self.sections.first().map_or(self.eoa, |section| section.entry);
        let kept =
            former.sections.iter().filter(|kept| kept.entry.location() < reference.location());
        let mut result = Ok(());
        for (index, mut section) in kept.copied().enumerate() {
            if let Some(timer) = &mut section.timer {
                timer.stop = timer.stop.min(reference);
            }
            if self.sections.is_full()
                && let Some(lost) = self.sections.pop()
            {
                self.stop_at(lost.entry);
                result = Err(Full);
            }
            result = result.and(self.sections.put_at(index, section).map_err(|_| Full));
        }
        result
    }

    /// Gives the section that holds the train's front a new end, and moves all beyond it
    /// (3.8.5.2). Returns whether the authority can take it.
    fn reposition(&mut self, end: Place, train: &TrainPosition) -> bool {
        if self.withdrawn {
            return false;
        }
        let entered = |section: &&Section| train.has_reached(End::EstimatedFront, section.entry);
        let next = self.sections.iter().take_while(entered).count().max(1);
        let former = self.sections.get(next).map_or(self.eoa, |section| section.entry);
        let shift = end.location() - former.location();
        self.move_from(next, &|place| *place = *place + shift);
        true
    }

    pub(super) fn relocate(&mut self, relocation: Relocation) {
        self.move_from(0, &|place| place.relocate(relocation));
    }

    fn move_from(&mut self, first_section: usize, shift: &dyn Fn(&mut Place)) {
        for section in self.sections.iter_mut().skip(first_section) {
            shift(&mut section.entry);
            section.timer.iter_mut().for_each(|timer| shift(&mut timer.stop));
        }
        shift(&mut self.eoa);
        self.end_timer.iter_mut().for_each(|timer| shift(&mut timer.start));
        self.danger_point.iter_mut().for_each(|margin| shift(&mut margin.end));
        if let Some((margin, timer)) = &mut self.overlap {
            shift(&mut margin.end);
            shift(&mut timer.start);
        }
    }

    /// Makes `stop` both the EOA and the SvL, with no release speed. A timer that starts in rear
    /// of it goes on, since the interlocking's does.
    pub(super) fn stop_at(&mut self, stop: Place) {
        self.sections.retain(|section| section.entry.location() < stop.location());
        self.eoa = stop;
        self.target_speed = Speed::ZERO;
        self.target_expiry = None;
        self.end_timer.take_if(|timer| timer.start.location() > stop.location());
        self.danger_point = None;
        self.overlap = None;
        self.withdrawn = true;
    }

    /// Deletes all beyond `limit` (A.3.4.1.3, footnote 1).
    pub(super) fn confine(&mut self, limit: Place) {
        if limit.location() < self.eoa.location() {
            self.stop_at(limit);
        }
        self.danger_point.iter_mut().for_each(|margin| margin.confine(limit));
        self.overlap.iter_mut().for_each(|(margin, _)| margin.confine(limit));
    }

    /// A.3.4.1.3, footnote 11. An end that the train has already passed stays where it is.
    pub(super) fn stop_at_train(&mut self, train: &TrainPosition) {
        let interval = self.eoa.interval();
        let front = |end| Place::new(train.locate(end, interval), interval);
        let svl = self.margin().end.min(front(End::MaxSafeFront));
        self.stop_at(self.eoa.min(front(End::EstimatedFront)));
        self.end_timer = None;
        self.danger_point = Some(Margin { end: svl, release: Release::None });
    }
}
