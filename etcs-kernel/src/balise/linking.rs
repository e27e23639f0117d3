//! The announced groups and their expectation windows (3.4.4, 3.16.2.3, 3.16.2.7).

use heapless::Vec;

use crate::collections::VecExt;
use crate::place::{Place, Relocation};
use crate::position::Link;
use crate::reason::reasons;
use crate::units::Location;
use crate::words::{End, TrainPosition};
use crate::{Direction, GroupId, Reason};

/// Subset-040 4.3.2.1.1 i asks for 30, and one packet can hold 32. Only infill can add to those.
const CAPACITY: usize = 48;

reasons! {
    GROUP_TOO_EARLY = "3.16.2.3.1",
        "the expected balise group was found in rear of its expectation window";
    GROUP_NOT_FOUND = "3.16.2.3.1",
        "the expected balise group was not found inside its expectation window";
    GROUP_SKIPPED = "3.16.2.3.1",
        "a balise group that is announced for later was found in place of the expected one";
    LINKING_FULL = "3.4.4.4.5",
        "no room for all announced balise groups; the train is braked where the stored ones end";
}

/// A group marked as linked that the antenna has passed.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Found {
    pub(crate) group: GroupId,
    /// As in [`Group`](crate::position::Group).
    pub(crate) repositioning: Option<Direction>,
    /// The train when its antenna was over the location reference.
    pub(crate) train: TrainPosition,
}

impl Found {
    fn answers(&self, link: &Link) -> bool {
        if link.is_repositioning() {
            self.repositioning == Some(link.nominal)
        } else {
            self.group == link.group
        }
    }
}

/// What linking makes of a group. A link that it names is no longer expected (3.4.4.4.6).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Meeting {
    /// It is the expected group, inside its window.
    Expected(Link),
    /// It is the expected group, outside its window.
    Misplaced(Link, Reason),
    /// It is announced for later, and lies inside the window of this link.
    InPlaceOf(Link),
    /// It is announced for later and no window is open for it, or its window has just ended.
    OutOfTurn,
    NotAnnounced,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Linking {
    /// In running order; the first is the expected one (3.4.4.4.5).
    links: Vec<Link, CAPACITY>,
    /// The linked group before the expected one, where a repositioning window opens (3.4.4.4.4).
    previous: Option<Place>,
    /// The last group that was given up since the LRBG, which new linking is not to expect again.
    given_up: Option<Link>,
    /// Announced groups in a row of which nothing was detected.
    undetected: u8,
    /// The repositioning group that was found, and its announcement (3.16.2.7.2.1).
    guard: Option<(GroupId, Link)>,
    /// Further groups were announced beyond the stored ones.
    cut_short: bool,
}

impl Linking {
    pub(crate) fn expected(&self) -> Option<&Link> {
        self.links.first()
    }

    pub(crate) fn get(&self, group: GroupId) -> Option<&Link> {
        self.links.get(self.index_of(group)?)
    }

    fn index_of(&self, group: GroupId) -> Option<usize> {
        self.links.iter().position(|link| link.identity() == Some(group))
    }

    /// Replaces all linking (3.7.3.1 m). The links up to the last that is `passed` are not
    /// expected again.
    pub(crate) fn replace(
        &mut self,
        origin: Place,
        links: &[Link],
        mut passed: impl FnMut(&Link) -> bool,
    ) {
        self.links.clear();
        self.cut_short = false;
        self.previous = Some(origin);
        for &link in links {
            // A group that is now announced for a later place has not had its turn.
            let given_up = self.given_up.is_some_and(|earlier| {
                earlier.group == link.group
                    && link.place.location() <= earlier.place.location() + earlier.accuracy()
            });
            if passed(&link) || given_up {
                self.links.clear();
                self.previous = Some(link.place);
            } else {
                // There is room for all that one packet can hold.
                let _ = self.links.push(link);
            }
        }
    }

    /// Replaces what is announced beyond the main signal's `group` (3.7.3.1 n).
    pub(crate) fn replace_beyond(&mut self, group: GroupId, links: &[Link]) -> Result<(), Reason> {
        if let Some(index) = self.index_of(group) {
            self.links.truncate(index + 1);
            self.cut_short = links.iter().any(|&link| self.links.push(link).is_err());
        }
        if self.cut_short { Err(Reason::LINKING_FULL) } else { Ok(()) }
    }

    /// Whether the train has just run out of links although more were announced.
    pub(crate) fn take_shortfall(&mut self) -> bool {
        self.links.is_empty() && core::mem::take(&mut self.cut_short)
    }

    fn advance(&mut self) {
        if let Some(link) = self.links.first() {
            self.previous = Some(link.place);
            self.given_up = link.identity().map(|_| *link);
            self.links.take_at(0);
        }
    }

    /// A group has become the LRBG.
    pub(crate) fn note_lrbg(&mut self) {
        self.given_up = None;
        self.undetected = 0;
    }

    /// Gives up the expected group if the train has left its window (3.16.2.3.1 b), unless it may
    /// be the group that the antenna is `passing`.
    pub(crate) fn close_window(
        &mut self,
        train: &TrainPosition,
        passing: Option<GroupId>,
    ) -> Option<Link> {
        let closed = |link: &Link| {
            link.is_behind(train)
                && passing.is_none_or(|group| group != link.group && !link.is_repositioning())
        };
        self.guard.take_if(|(_, link)| closed(link));
        let link = *self.expected().filter(|link| closed(link))?;
        self.advance();
        Some(link)
    }

    /// Counts a group that was not detected. Returns whether the one before it was not either
    /// (3.16.2.7.1.1).
    pub(crate) fn count_undetected(&mut self) -> bool {
        self.undetected = self.undetected.saturating_add(1);
        self.undetected >= 2
    }

    /// Whether `found` is a second group that answers a repositioning announcement (3.16.2.7.2.2).
    /// One that is announced by its identity ends the watch instead (3.16.2.7.2.1 b).
    pub(crate) fn is_second_repositioning(&self, found: &Found) -> bool {
        self.guard.is_some_and(|(first, link)| {
            let unannounced = found.group != first && self.get(found.group).is_none();
            unannounced && found.answers(&link) && !link.is_behind(&found.train)
        })
    }

    /// Checks a group against the expected one; `None` if no linking is used (3.4.4.2.1.1).
    pub(crate) fn meet(&mut self, found: &Found) -> Option<Meeting> {
        let link = *self.expected()?;
        let announced = self.index_of(found.group).is_some();
        if announced {
            // 3.16.2.7.2.1 b.
            self.guard = None;
        }
        let first_possible = match self.previous {
            Some(previous) if link.is_repositioning() => previous,
            _ => link.place - link.accuracy(),
        };
        let early = !found.train.has_reached(End::MaxSafeAntenna, first_possible);
        let meeting = match (found.answers(&link), announced) {
            (true, _) if early => Meeting::Misplaced(link, Reason::GROUP_TOO_EARLY),
            (true, _) if link.is_behind(&found.train) => {
                Meeting::Misplaced(link, Reason::GROUP_NOT_FOUND)
            }
            (true, _) => Meeting::Expected(link),
            (false, true) if early => return Some(Meeting::OutOfTurn),
            (false, true) => Meeting::InPlaceOf(link),
            (false, false) if self.given_up.is_some_and(|late| late.group == found.group) => {
                // It has been detected after all, so reception works (3.16.2.7.1.1).
                self.undetected = 0;
                return Some(Meeting::OutOfTurn);
            }
            (false, false) => return Some(Meeting::NotAnnounced),
        };
        if meeting == Meeting::Expected(link) && link.is_repositioning() {
            self.guard = Some((found.group, link));
        }
        self.undetected = 0;
        self.advance();
        Some(meeting)
    }

    /// Where linking consistency is not checked: takes the announcement of a group, and drops
    /// those before it.
    pub(crate) fn take(&mut self, found: &Found) -> Option<Link> {
        let expected = self.expected().filter(|link| found.answers(link)).map(|_| 0);
        let index = self.index_of(found.group).or(expected)?;
        let link = *self.links.get(index)?;
        (0..=index).for_each(|_| self.advance());
        Some(link)
    }

    /// A.3.4.1.3. The authority is cut there too, so nothing that was announced is lost.
    pub(crate) fn delete_beyond(&mut self, limit: Location) {
        self.cut_short &= self.links.last().is_some_and(|last| last.place.location() <= limit);
        self.links.retain(|link| link.place.location() <= limit);
    }

    pub(crate) fn relocate(&mut self, relocation: Relocation) {
        if relocation == Relocation::Turned {
            *self = Self::default();
        }
        let mut relocate = |link: &mut Link| link.place.relocate(relocation);
        self.links.iter_mut().for_each(&mut relocate);
        self.guard.iter_mut().for_each(|(_, link)| relocate(link));
        self.given_up.iter_mut().for_each(relocate);
        self.previous.iter_mut().for_each(|place| place.relocate(relocation));
    }
}
