//! The Most Restrictive Speed Profile (3.13.7).

use super::inputs::{Restriction, RestrictionKind};
use crate::braking::profile::{Piece, Profile, index_before};
use crate::collections::default_in_place;
use crate::place::{Interval, Place};
use crate::units::{Distance, Location, Speed};
use crate::words::{End, TrainPosition};

/// Subset-040 4.3.2.1.1 asks for 50 changes of the SSP and 75 other restrictions with two ends.
const ELEMENTS: usize = 256;

pub(super) const INTERVALS: [Interval; 2] = [Interval::Lrbg, Interval::Unlinked];

/// The lowest speed on an element, kept apart for the two confidence intervals: a restriction that
/// is hidden on the axis may still be the first that the train reaches (3.6.4.7).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Speeds {
    speed: [Speed; 2],
    due_to_tsr: [bool; 2],
}

impl Speeds {
    fn of(&self, interval: Interval) -> (Speed, bool) {
        let Self { speed: [lrbg, unlinked], due_to_tsr: [lrbg_tsr, unlinked_tsr] } = *self;
        match interval {
            Interval::Lrbg => (lrbg, lrbg_tsr),
            Interval::Unlinked => (unlinked, unlinked_tsr),
        }
    }

    fn lowest(&self) -> Speed {
        let [lrbg, unlinked] = self.speed;
        lrbg.min(unlinked)
    }
}

/// A stretch of the MRSP.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Element {
    pub(super) from: Location,
    pub(super) to: Location,
    pub(super) speed: Speed,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Mrsp {
    profile: Profile<Speeds, ELEMENTS>,
    /// Where the track description begins (3.13.9.5.3).
    start: Location,
}

default_in_place!(Mrsp: profile, start);

impl Mrsp {
    /// Builds the profile. Returns false if a restriction had to be stretched for lack of room.
    pub(super) fn rebuild(
        &mut self,
        ceiling: Speed,
        restrictions: &mut dyn Iterator<Item = Restriction>,
        train: &TrainPosition,
    ) -> bool {
        self.profile.reset(Speeds { speed: [ceiling; 2], due_to_tsr: [false; 2] });
        self.start = train.locate(End::MaxSafeFront, Interval::Lrbg);
        for restriction in restrictions {
            self.add(&restriction, train.length);
        }
        self.profile.join_equal_pieces();
        self.profile.is_exact()
    }

    fn add(&mut self, restriction: &Restriction, train_length: Distance) {
        let from = restriction.from.location();
        if restriction.kind == RestrictionKind::StaticProfile {
            self.start = self.start.min(from);
        }
        let delay = if restriction.length_delay { train_length } else { Distance::ZERO };
        // A restriction without length must still be braked for.
        let to = (restriction.to + delay).max(from + Distance::from_millimetres(1));
        let index = usize::from(restriction.from.interval() == Interval::Unlinked);
        self.profile.restrict(from, to, |Speeds { speed, due_to_tsr }| {
            if let Some((speed, due_to_tsr)) = speed.get_mut(index).zip(due_to_tsr.get_mut(index))
                && restriction.speed < *speed
            {
                *speed = restriction.speed;
                *due_to_tsr = restriction.kind == RestrictionKind::Temporary;
            }
        });
    }

    fn between(&self, from: Location, to: Location) -> impl Iterator<Item = &Speeds> {
        let pieces = self.profile.pieces();
        let ahead = pieces.get(index_before(pieces, from)..).unwrap_or_default();
        ahead.iter().take_while(move |piece| piece.from < to).map(|piece| &piece.value)
    }

    /// V_MRSP: a decrease counts from the max safe front end on, an increase from the min safe
    /// front end (3.13.8.2.3, 3.13.10.3.7).
    pub(super) fn at_train(&self, train: &TrainPosition) -> Speed {
        let lowest = |interval| {
            let front = |end| train.locate(end, interval);
            let under = self.between(front(End::MinSafeFront), front(End::MaxSafeFront));
            under.map(|speeds| speeds.of(interval).0).min().unwrap_or_default()
        };
        lowest(Interval::Lrbg).min(lowest(Interval::Unlinked))
    }

    pub(super) fn lowest_between(&self, from: Location, to: Location) -> Speed {
        self.between(from, to).map(Speeds::lowest).min().unwrap_or(Speed::MAX)
    }

    /// The elements, from the start of the track description on.
    pub(super) fn elements(&self) -> impl Iterator<Item = Element> {
        let pieces = self.profile.pieces();
        let ends = pieces
            .get(1..)
            .unwrap_or_default()
            .iter()
            .map(|next| next.from)
            .chain(Some(Location::MAX));
        pieces.iter().zip(ends).filter(|(_, to)| *to > self.start).map(|(piece, to)| Element {
            from: piece.from.max(self.start),
            to,
            speed: piece.value.lowest(),
        })
    }

    /// Each speed decrease in order: its place, its speed, and whether it is due to a TSR.
    pub(super) fn for_each_decrease(&self, mut visit: impl FnMut(Place, Speed, bool)) {
        for [before, Piece { from, value }] in self.profile.pieces().array_windows() {
            for interval in INTERVALS {
                let (speed, due_to_tsr) = value.of(interval);
                if speed < before.value.of(interval).0 {
                    visit(Place::new(*from, interval), speed, due_to_tsr);
                }
            }
        }
    }
}
