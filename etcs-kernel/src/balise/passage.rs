//! From single balises to a group: its end, its orientation and its consistency (3.4.2, 3.16.2).

use core::cmp::Ordering;

use etcs_language::values::MessageCounter;
use heapless::Vec;

use super::telegram::{Balise, Contents};
use super::{Flaw, Standing};
use crate::position::{Group, Link, Odometer, Stamp};
use crate::units::{Distance, Instant};
use crate::words::Cab;
use crate::{Direction, GroupId};

/// 3.4.1.1.
pub(super) const BALISES: usize = 8;
/// The greatest distance between two balises of a group (Subset-040 4.1.1.2).
const SPACING: Distance = Distance::from_metres(12);

/// The balises of one group, while the antenna passes them.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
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

/// Whether the antenna is for certain too far from the balise at `last` for the `next` balises of
/// its group, even if it has run `slack` further than `odometer` says (3.16.2.1.3 a).
fn is_out_of_reach(last: Stamp, next: u8, odometer: Odometer, slack: Distance) -> bool {
    let run = odometer.estimate - last.odometer.estimate;
    let doubt = odometer.doubt_since(last.odometer, Cab::A);
    let certain = (run - doubt.behind).max(-run - doubt.ahead);
    let spacings = Distance::from_millimetres(SPACING.millimetres() * i64::from(next.max(1)));
    // Both this balise and the next may be located wrongly.
    certain > spacings + last.accuracy + last.accuracy + slack
}

/// Whether N_PIG rises in the running direction, by the last two of `balises`.
fn ascends<'a>(mut balises: impl DoubleEndedIterator<Item = &'a Balise>) -> Option<bool> {
    Some(balises.next_back()?.n_pig > balises.next_back()?.n_pig)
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
        is_out_of_reach(self.last, self.awaited(), odometer, slack)
    }

    /// How many of the next balises must be missed before the message is lost or complete. One that
    /// is missed may be duplicated by the one after it, or by the last one read (3.16.2.4.2).
    fn awaited(&self) -> u8 {
        let ascends = ascends(self.balises.iter());
        let duplicated = self.balises.last().is_some_and(|last| {
            last.twin.is_some_and(|twin| ascends.is_none_or(|up| up == (twin > last.n_pig)))
        });
        self.to_come().unwrap_or(0).min(2 + u8::from(duplicated))
    }

    /// The most balises of the group that can lie ahead, if a header was read.
    fn to_come(&self) -> Option<u8> {
        let below = self.balises.last()?.n_pig;
        let above = self.n_total()?.saturating_sub(below);
        let ahead = match ascends(self.balises.iter()) {
            Some(true) => above,
            Some(false) => below,
            None => above.max(below),
        };
        Some(ahead.saturating_sub(self.trailing))
    }

    /// Whether a balise at `stamp`, of `group` if that is known, can be one more of this passage.
    pub(crate) fn takes(&self, group: Option<GroupId>, stamp: Stamp) -> bool {
        let other = group.zip(self.id()).is_some_and(|(next, own)| next != own);
        !other && !self.is_left_at(stamp.odometer, Distance::ZERO)
    }

    /// A balise that is passed again, as the train rolls to and fro, counts with its last telegram.
    pub(crate) fn add(&mut self, balise: &Balise, heading: Cab) {
        self.balises.retain(|earlier| earlier.n_pig != balise.n_pig);
        let by_stamps = |other: &Balise| balise.stamp.odometer.heading_since(other.stamp.odometer);
        self.heading = self.balises.last().and_then(by_stamps).unwrap_or(heading);
        self.last = balise.stamp;
        self.trailing = 0;
        self.garbled |= self.balises.push(*balise).is_err();
    }

    /// A balise that gave no header.
    pub(crate) fn add_nameless(&mut self, stamp: Stamp, flaw: Flaw) {
        self.last = stamp;
        self.nameless = self.nameless.saturating_add(1);
        self.trailing = self.trailing.saturating_add(1);
        self.garbled |= flaw == Flaw::Invalid;
    }

    /// The highest N_PIG that the group can have.
    fn n_total(&self) -> Option<u8> {
        self.balises.iter().map(|balise| balise.n_total.max(balise.n_pig)).max()
    }

    fn decoded(&self) -> impl DoubleEndedIterator<Item = &Balise> {
        self.balises.iter().filter(|balise| balise.is_decoded())
    }

    /// Whether no further balise of the group can come (3.16.2.1.3 b).
    pub(crate) fn is_over(&self) -> bool {
        match self.n_total() {
            None => usize::from(self.nameless) >= BALISES,
            Some(n_total) if self.balises.len() == 1 => self.nameless >= n_total,
            Some(_) => self.to_come() == Some(0),
        }
    }

    /// Whether the one balise that was read is the last of a group whose nominal direction is
    /// `nominal`, and stands in for the other, which has then been missed (3.16.2.1.3 b).
    pub(crate) fn ends_with_duplicate(&self, nominal: Direction, front: Cab) -> bool {
        let [only] = self.balises.as_slice() else { return false };
        let last = if self.heading.seen_from(front) == nominal { only.n_total } else { 0 };
        only.n_pig == last && self.flaw(true).is_none()
    }

    /// The group, for a train that faces `front`; `None` if no header was read.
    pub(crate) fn group(&self, front: Cab) -> Option<Group> {
        let rank = |balise: &Balise| (!balise.is_decoded(), balise.n_pig);
        let first = self
            .balises
            .iter()
            .reduce(|first, next| if rank(next) < rank(first) { next } else { first })?;
        let crossed = self.heading.seen_from(front);
        Some(Group {
            id: first.group,
            linked: self.balises.iter().all(|balise| balise.linked),
            nominal: ascends(self.decoded())
                .map(|up| if up { crossed } else { crossed.opposite() }),
            repositioning: None,
            crossed,
            reference: first.stamp,
            version: self.balises.iter().map(|balise| balise.version).max()?,
        })
    }

    /// Every N_PIG of the group.
    fn numbers(&self) -> impl Iterator<Item = u8> {
        0..self.n_total().map_or(0, |n_total| n_total.saturating_add(1))
    }

    /// The flaw of balises that fit into no group that was read (3.16.2.2.1).
    pub(crate) fn stray(&self) -> Option<Flaw> {
        let flaw = if self.garbled { Flaw::Invalid } else { Flaw::Unreadable };
        let detected = usize::from(self.nameless) + self.balises.len();
        (detected > self.numbers().count()).then_some(flaw)
    }

    /// What is wrong with the group's message. `oriented` says whether the group has a co-ordinate
    /// system by any means, as one that linking has announced always does (3.16.2.4.2).
    pub(crate) fn flaw(&self, oriented: bool) -> Option<Flaw> {
        let first = self.balises.first()?;
        let fits = |balise: &Balise| {
            balise.contents != Err(Flaw::Invalid)
                && balise.n_pig <= balise.n_total
                && (balise.n_total, balise.linked) == (first.n_total, first.linked)
        };
        // 3.16.2.4.4.1 a, 3.16.2.5.1.1 a.
        let stands_in_for = |balise: &Balise, n_pig| {
            balise.twin == Some(n_pig)
                && balise.contents.is_ok_and(|contents| oriented || !contents.directional)
        };
        let lost = |n_pig| !self.decoded().any(|it| it.n_pig == n_pig || stands_in_for(it, n_pig));
        if self.garbled || !self.balises.iter().all(fits) {
            Some(Flaw::Invalid)
        } else if !self.counters_match() {
            Some(Flaw::Counters)
        } else if self.numbers().any(lost) {
            let all_decoded = self.nameless == 0 && self.balises.iter().all(Balise::is_decoded);
            Some(if all_decoded { Flaw::Missed } else { Flaw::Unreadable })
        } else {
            self.is_out_of_order().then_some(Flaw::Missed)
        }
    }

    /// Whether N_PIG both rises and falls along the track (3.4.1.3). A balise was then missed when
    /// one that follows it was passed, and coming later does not mend that (3.16.2.1.3 b).
    fn is_out_of_order(&self) -> bool {
        let beyond = |one: &Balise, other: &Balise| {
            let apart = one.stamp.odometer.estimate - other.stamp.odometer.estimate;
            apart > one.stamp.accuracy + other.stamp.accuracy
        };
        let somewhere = |order| {
            let goes = |one: &Balise, other: &Balise| {
                beyond(one, other) && one.n_pig.cmp(&other.n_pig) == order
            };
            self.balises.iter().any(|one| self.balises.iter().any(|other| goes(one, other)))
        };
        somewhere(Ordering::Greater) && somewhere(Ordering::Less)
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
            let (order, balise) = self.decoded().enumerate().find(|(_, it)| it.n_pig == n_pig)?;
            let default = balise.contents.is_ok_and(|contents| contents.default.is_present());
            Some((balise.twin, (!default, order)))
        };
        let Some((twin, own)) = rank(n_pig) else { return false };
        twin.and_then(rank).is_none_or(|(back, other)| back != Some(n_pig) || own >= other)
    }

    /// What is kept of the group once it has been judged: how it was `used`, if it was, and the
    /// announcement by which it is `presumed` to have ended.
    pub(crate) fn concluded(
        &self,
        used: Option<Standing>,
        presumed: Option<Link>,
    ) -> Option<Concluded> {
        let read = self.balises.iter().fold(0, |read, balise| read | bit(balise));
        let latest = self.balises.last()?;
        Some(Concluded {
            group: latest.group,
            n_total: self.n_total()?,
            to_come: self.to_come()?,
            read,
            latest: (latest.n_pig, latest.m_mcount, self.heading),
            last: self.last,
            used,
            presumed,
        })
    }

    /// The contents of each valid telegram, and whether it is part of the message.
    pub(crate) fn contents(&self) -> impl Iterator<Item = (Contents, bool)> {
        self.balises
            .iter()
            .filter_map(|balise| Some((balise.contents.ok()?, self.uses(balise.n_pig))))
    }
}

fn bit(balise: &Balise) -> u8 {
    1_u8.unbounded_shl(balise.n_pig.into())
}

/// The group that was judged last. Its telegrams said that it had ended, but they may be wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Concluded {
    group: GroupId,
    n_total: u8,
    /// How many of its balises may still lie ahead of `last`.
    to_come: u8,
    /// A bit for each N_PIG that was read.
    read: u8,
    /// N_PIG and counter of its last telegram, and the end of the engine that led over it.
    latest: (u8, MessageCounter, Cab),
    last: Stamp,
    used: Option<Standing>,
    /// The announcement by whose direction the other balise of a pair was taken to be missed.
    presumed: Option<Link>,
}

/// What a balise is to the group that was judged just before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sequel {
    /// It counts the balises of a group that has been used differently.
    Contradiction(Standing),
    /// It was taken to be missed, and shows that the group is passed against this announcement.
    WrongDirection(Link),
    /// It adds nothing: it is the last telegram once more, or one more of a refused group.
    Remainder,
}

impl Concluded {
    /// Takes `balise` as one of this group, unless it begins a new passage. `repeated` says that
    /// its bits are those of the telegram before it.
    pub(crate) fn take(&mut self, balise: &Balise, heading: Cab, repeated: bool) -> Option<Sequel> {
        let unread = self.read & bit(balise) == 0;
        let next = if heading == self.latest.2 { self.to_come } else { 0 };
        if balise.group != self.group
            || is_out_of_reach(self.last, next, balise.stamp.odometer, Distance::ZERO)
        {
            return None;
        }
        let sequel = match (self.used, self.presumed) {
            (_, Some(link)) if unread && heading == self.latest.2 => Sequel::WrongDirection(link),
            (Some(standing), _) if balise.n_total.max(balise.n_pig) != self.n_total => {
                Sequel::Contradiction(standing)
            }
            (None, _) if unread => Sequel::Remainder,
            _ => {
                // A single balise is a whole message, which may have changed.
                let again = self.latest == (balise.n_pig, balise.m_mcount, heading);
                return (again && (self.n_total > 0 || repeated)).then_some(Sequel::Remainder);
            }
        };
        let read = self.read | bit(balise);
        *self = Self { read, last: balise.stamp, used: None, presumed: None, ..*self };
        Some(sequel)
    }
}
