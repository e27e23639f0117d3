//! The LRBG and those before it, with their co-ordinate systems (3.4.2.3.3, 3.6.2.2.2).

use heapless::Vec;

use super::locator::mirrored;
use crate::message::Reference;
use crate::place::Interval;
use crate::reason::reasons;
use crate::units::Location;
use crate::{Direction, GroupId, Reason, Validity};

/// Reported LRBGs that are always kept (3.6.2.2.2 c).
const REPORTED: usize = 8;
/// The room beyond those goes to the latest of the others.
const CAPACITY: usize = 16;

reasons! {
    ASSIGNMENT_AMBIGUOUS = "3.4.2.3.3.8",
        "the balise group has been reported with different previous LRBGs";
}

/// What the RBC has been told of a group.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Reported {
    Never,
    /// Only with its own co-ordinate system.
    Oriented,
    /// In a report based on two groups, always with this predecessor and direction reference.
    After(Option<GroupId>, Direction),
    /// In such reports that differ (3.4.2.3.3.7).
    Ambiguously,
}

/// A group that is or has been the LRBG.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Lrbg {
    pub(crate) id: GroupId,
    pub(crate) location: Location,
    /// Its nominal direction, once it has a co-ordinate system.
    pub(crate) nominal: Option<Direction>,
    /// The "previous LRBG" of a report based on two groups.
    pub(crate) previous: Option<GroupId>,
    /// The running direction when it became the LRBG: the direction reference of 3.4.2.3.3.2.
    pub(crate) reached: Direction,
    /// The running direction when it was last passed.
    pub(crate) crossed: Direction,
    /// As in [`Group`](super::Group), for linking that is evaluated later.
    pub(super) repositioning: Option<Direction>,
    reported: Reported,
}

impl Lrbg {
    /// A group at the origin of the axis, of which only the running direction over it is known.
    pub(crate) fn new(id: GroupId, reached: Direction) -> Self {
        let (location, reported) = (Location::ZERO, Reported::Never);
        Self {
            id,
            location,
            nominal: None,
            previous: None,
            reached,
            crossed: reached,
            repositioning: None,
            reported,
        }
    }
}

/// The LRBGs, oldest first. The last one is the current one.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Lrbgs {
    groups: Vec<Lrbg, CAPACITY>,
    valid: bool,
}

impl Lrbgs {
    /// No session outlasts No Power, so no RBC can refer to an earlier group after it.
    pub(crate) fn only(lrbg: Lrbg, valid: bool) -> Self {
        Self { groups: Vec::from_array([lrbg]), valid }
    }

    /// The LRBG, whether the position is valid or not.
    pub(crate) fn current(&self) -> Option<&Lrbg> {
        self.groups.last()
    }

    pub(crate) fn status(&self) -> Validity<GroupId> {
        match self.current() {
            None => Validity::Unknown,
            Some(lrbg) if self.valid => Validity::Valid(lrbg.id),
            Some(lrbg) => Validity::Invalid(lrbg.id),
        }
    }

    pub(crate) fn set_valid(&mut self, valid: bool) {
        self.valid = valid;
    }

    pub(crate) fn get(&self, id: GroupId) -> Option<&Lrbg> {
        self.groups.iter().find(|group| group.id == id)
    }

    pub(crate) fn get_mut(&mut self, id: GroupId) -> Option<&mut Lrbg> {
        self.groups.iter_mut().find(|group| group.id == id)
    }

    pub(crate) fn latest_first(&self) -> impl Iterator<Item = &Lrbg> {
        self.groups.iter().rev()
    }

    /// Those that came after the group of `reference`. An unlinked group is not among them, so its
    /// place tells, once a later LRBG has ended its confidence interval (3.6.4.7.1).
    pub(crate) fn since(&self, reference: &Reference) -> &[Lrbg] {
        let (origin, groups) = (reference.origin, &self.groups);
        let own = groups.iter().position(|lrbg| Some(lrbg.id) == reference.group);
        let last_before = match own {
            None if reference.group.is_none() || origin.interval() == Interval::Unlinked => {
                return &[];
            }
            None => groups.iter().rposition(|lrbg| lrbg.location <= origin.location()),
            own => own,
        };
        groups.get(last_before.map_or(0, |index| index + 1)..).unwrap_or_default()
    }

    /// A group becomes the LRBG, or the LRBG is passed again.
    pub(crate) fn pass(
        &mut self,
        id: GroupId,
        location: Location,
        nominal: Option<Direction>,
        crossed: Direction,
    ) {
        // An invalid position says nothing about the way from there to here.
        let valid = core::mem::replace(&mut self.valid, true);
        let previous = match self.groups.last_mut().filter(|_| valid) {
            // 3.4.2.3.3.5.
            Some(same) if same.id == id => {
                *same = Lrbg { location, nominal: nominal.or(same.nominal), crossed, ..*same };
                return;
            }
            // 3.4.2.3.3.4.
            last => last.filter(|last| last.crossed == crossed).map(|last| last.id),
        };
        let reported = self.get(id).map_or(Reported::Never, |earlier| earlier.reported);
        self.groups.retain(|group| valid && group.id != id);
        self.make_room();
        let lrbg = Lrbg { location, nominal, previous, reported, ..Lrbg::new(id, crossed) };
        // There is room now.
        let _ = self.groups.push(lrbg);
    }

    pub(super) fn note_repositioning(&mut self, repositioning: Option<Direction>) {
        if let Some(lrbg) = self.groups.last_mut() {
            lrbg.repositioning = repositioning;
        }
    }

    fn make_room(&mut self) {
        if self.groups.is_full() {
            let unreported = |group: &Lrbg| group.reported == Reported::Never;
            let surplus = self.groups.iter().filter(|group| !unreported(group)).count() > REPORTED;
            let oldest = self.groups.iter().find(|group| surplus || unreported(group));
            let oldest = oldest.map(|group| group.id);
            self.groups.retain(|group| Some(group.id) != oldest);
        }
    }

    /// The LRBG has gone into a position report.
    pub(crate) fn note_reported(&mut self) {
        let Some(lrbg) = self.groups.last_mut() else { return };
        let report = Reported::After(lrbg.previous, lrbg.reached);
        lrbg.reported = match (lrbg.reported, lrbg.nominal) {
            (Reported::Never, Some(_)) => Reported::Oriented,
            (earlier, Some(_)) => earlier,
            (Reported::Never | Reported::Oriented, None) => report,
            (earlier, None) if earlier == report => report,
            (_, None) => Reported::Ambiguously,
        };
    }

    /// The RBC says whether a group was passed in its nominal direction (3.4.2.3.3.6). A group
    /// that has a co-ordinate system keeps it.
    pub(crate) fn assign(&mut self, id: GroupId, passed_nominally: bool) -> Result<(), Reason> {
        let Some(group) = self.get_mut(id) else { return Ok(()) };
        let passed = match group.reported {
            Reported::Ambiguously => return Err(Reason::ASSIGNMENT_AMBIGUOUS),
            Reported::After(_, reference) => reference,
            Reported::Never | Reported::Oriented => group.reached,
        };
        group.nominal.get_or_insert(if passed_nominally { passed } else { passed.opposite() });
        Ok(())
    }

    pub(crate) fn turn(&mut self) {
        for group in &mut self.groups {
            group.location = mirrored(group.location);
            group.nominal = group.nominal.map(Direction::opposite);
            group.reached = group.reached.opposite();
            group.crossed = group.crossed.opposite();
            group.repositioning = None;
            if let Reported::After(_, reference) = &mut group.reported {
                *reference = reference.opposite();
            }
        }
    }
}

#[cfg(test)]
mod tests;
