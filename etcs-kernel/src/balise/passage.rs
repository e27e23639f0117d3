//! From single balises to a group: its end, its orientation and its consistency (3.4.2, 3.16.2).

use etcs_language::values::MessageCounter;
use heapless::Vec;

use super::telegram::{Balise, Contents};
use super::{Flaw, Standing};
use crate::position::{Cab, Odometer, Stamp};
use crate::units::{Distance, Instant};
use crate::{Direction, GroupId};

/// 3.4.1.1.
pub(super) const BALISES: usize = 8;
/// The greatest distance between two balises of a group (Subset-040 4.1.1.2).
const SPACING: Distance = Distance::from_metres(12);

/// What the balises that were read say of their group.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Group {
    pub(crate) id: GroupId,
    pub(crate) linked: bool,
    /// Its nominal direction, if two of its balises were read (3.4.2.2.2, 3.4.2.4.1).
    pub(crate) nominal: Option<Direction>,
    pub(crate) crossed: Direction,
    /// The location reference (3.4.2.2.1, 3.16.2.3.3).
    pub(crate) reference: Stamp,
    /// X of the highest system version among its telegrams.
    pub(crate) version: u8,
}

/// The balises of one group, while the antenna passes them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Passage {
    /// When the first balise was passed.
    pub(crate) time: Instant,
    /// The last balise that was detected.
    pub(crate) last: Stamp,
    /// The end of the engine that led over it.
    heading: Cab,
    /// Those with a header, in the order read.
    balises: Vec<Balise, BALISES>,
    /// Those without, and how many of them came after the last with one.
    nameless: u8,
    trailing: u8,
    /// One of those gave a telegram, but not a valid one.
    garbled: bool,
}

/// Whether the antenna is for certain too far from the balise at `last` for another of its group,
/// even if it has run `slack` further than `odometer` says (3.16.2.1.3 a).
fn is_out_of_reach(last: Stamp, odometer: Odometer, slack: Distance) -> bool {
    let run = odometer.estimate - last.odometer.estimate;
    let doubt = odometer.doubt_since(last.odometer, Cab::A);
    let certain = (run - doubt.behind).max(-run - doubt.ahead);
    // Both this balise and the next may be located wrongly.
    certain > SPACING + last.accuracy + last.accuracy + slack
}

impl Passage {
    pub(crate) fn new(time: Instant, stamp: Stamp) -> Self {
        Self {
            time,
            last: stamp,
            heading: Cab::A,
            balises: Vec::new(),
            nameless: 0,
            trailing: 0,
            garbled: false,
        }
    }

    pub(crate) fn id(&self) -> Option<GroupId> {
        self.balises.first().map(|balise| balise.group)
    }

    pub(crate) fn is_left_at(&self, odometer: Odometer, slack: Distance) -> bool {
        is_out_of_reach(self.last, odometer, slack)
    }

    /// Whether a balise at `stamp`, of `group` if that is known, can be one more of this passage.
    pub(crate) fn takes(&self, group: Option<GroupId>, stamp: Stamp) -> bool {
        let other = group.zip(self.id()).is_some_and(|(next, own)| next != own);
        !other && !self.is_left_at(stamp.odometer, Distance::ZERO)
    }

    /// A balise that is passed again, as the train rolls to and fro, counts with its last telegram.
    pub(crate) fn add(&mut self, balise: Balise, heading: Cab) {
        self.balises.retain(|earlier| earlier.n_pig != balise.n_pig);
        let by_stamps = |other: &Balise| balise.stamp.odometer.heading_since(other.stamp.odometer);
        self.heading = self.balises.last().and_then(by_stamps).unwrap_or(heading);
        self.last = balise.stamp;
        self.trailing = 0;
        self.garbled |= self.balises.push(balise).is_err();
    }

    /// A balise that gave no header.
    pub(crate) fn add_nameless(&mut self, stamp: Stamp, garbled: bool) {
        self.last = stamp;
        self.nameless = self.nameless.saturating_add(1);
        self.trailing = self.trailing.saturating_add(1);
        self.garbled |= garbled;
    }

    /// The highest N_PIG that the group can have.
    fn n_total(&self) -> Option<u8> {
        self.balises.iter().map(|balise| balise.n_total.max(balise.n_pig)).max()
    }

    /// Whether N_PIG rises in the running direction.
    fn ascends(&self) -> Option<bool> {
        self.balises.last_chunk().map(|[before, last]| last.n_pig > before.n_pig)
    }

    /// Whether no further balise of the group can come (3.16.2.1.3 b).
    pub(crate) fn is_over(&self) -> bool {
        let (Some(last), Some(n_total)) = (self.balises.last(), self.n_total()) else {
            return usize::from(self.nameless) >= BALISES;
        };
        match self.ascends() {
            Some(true) => last.n_pig.saturating_add(self.trailing) >= n_total,
            Some(false) => last.n_pig <= self.trailing,
            None => self.nameless >= n_total,
        }
    }

    /// The group, for a train that faces `front`; `None` if no header was read.
    pub(crate) fn group(&self, front: Cab) -> Option<Group> {
        let first = self.balises.iter().min_by_key(|balise| balise.n_pig)?;
        let crossed = self.heading.seen_from(front);
        Some(Group {
            id: first.group,
            linked: self.balises.iter().all(|balise| balise.linked),
            nominal: self.ascends().map(|up| if up { crossed } else { crossed.opposite() }),
            crossed,
            reference: first.stamp,
            version: self.balises.iter().map(|balise| balise.version).max()?,
        })
    }

    fn absent(&self) -> impl Iterator<Item = u8> {
        let all = self.n_total().into_iter().flat_map(|n_total| 0..=n_total);
        all.filter(|&n_pig| self.balises.iter().all(|balise| balise.n_pig != n_pig))
    }

    /// The flaw of balises that fit into no group that was read (3.16.2.2.1).
    pub(crate) fn stray(&self) -> Option<Flaw> {
        let flaw = if self.garbled { Flaw::Invalid } else { Flaw::Unreadable };
        (usize::from(self.nameless) > self.absent().count()).then_some(flaw)
    }

    /// What is wrong with the group's message. `oriented` says whether the group has a co-ordinate
    /// system by any means, as one that linking has announced always does (3.16.2.4.2).
    pub(crate) fn flaw(&self, oriented: bool) -> Option<Flaw> {
        let first = self.balises.first()?;
        let fits = |balise: &Balise| {
            balise.contents.is_some()
                && balise.n_pig <= balise.n_total
                && (balise.n_total, balise.linked) == (first.n_total, first.linked)
        };
        // 3.16.2.4.4.1 a, 3.16.2.5.1.1 a.
        let stands_in_for = |balise: &Balise, n_pig| {
            balise.twin == Some(n_pig)
                && balise.contents.is_some_and(|contents| oriented || !contents.directional)
        };
        let lost = |n_pig| !self.balises.iter().any(|balise| stands_in_for(balise, n_pig));
        if self.garbled || !self.balises.iter().all(fits) {
            Some(Flaw::Invalid)
        } else if !self.counters_match() {
            Some(Flaw::Counters)
        } else if self.absent().any(lost) {
            Some(if self.nameless > 0 { Flaw::Unreadable } else { Flaw::Missed })
        } else {
            None
        }
    }

    /// 3.16.2.4.7, 3.16.2.4.7.1.
    fn counters_match(&self) -> bool {
        let used = self.balises.iter().filter(|balise| self.uses(balise.n_pig));
        let mut counters =
            used.map(|balise| balise.m_mcount).filter(|&count| count != MessageCounter::AlwaysFits);
        let first = counters.next();
        first != Some(MessageCounter::NeverFits) && counters.all(|count| Some(count) == first)
    }

    /// Whether this balise's telegram is part of the message. Of two duplicates it is the one
    /// without default information, or else the later one (3.16.2.4.8.1, 3.16.2.4.8.2).
    pub(crate) fn uses(&self, n_pig: u8) -> bool {
        let rank = |n_pig| {
            let (order, balise) =
                self.balises.iter().enumerate().find(|(_, b)| b.n_pig == n_pig)?;
            let default = balise.contents.is_some_and(|contents| contents.default.is_present());
            Some((balise.twin, (!default, order)))
        };
        let Some((twin, own)) = rank(n_pig) else { return false };
        twin.and_then(rank).is_none_or(|(back, other)| back != Some(n_pig) || own >= other)
    }

    pub(crate) fn concluded(&self, standing: Standing) -> Option<Concluded> {
        Some(Concluded { group: self.id()?, n_total: self.n_total()?, last: self.last, standing })
    }

    /// The contents of each valid telegram, and whether it is part of the message.
    pub(crate) fn contents(&self) -> impl Iterator<Item = (Contents, bool)> {
        self.balises.iter().filter_map(|balise| Some((balise.contents?, self.uses(balise.n_pig))))
    }
}

/// The group that was used last. Its telegrams said that it had ended, but they may be wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Concluded {
    group: GroupId,
    n_total: u8,
    last: Stamp,
    pub(crate) standing: Standing,
}

impl Concluded {
    /// Whether `balise` follows on as one of this group, but counts its balises differently.
    pub(crate) fn is_contradicted_by(&self, balise: &Balise) -> bool {
        balise.group == self.group
            && balise.n_total.max(balise.n_pig) != self.n_total
            && !is_out_of_reach(self.last, balise.stamp.odometer, Distance::ZERO)
    }
}
