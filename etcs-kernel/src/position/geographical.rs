//! The track kilometre of the front end (3.6.6).

use heapless::Vec;

use crate::place::{Place, Relocation};
use crate::units::{Distance, Location};
use crate::{Direction, GroupId};

/// The most that packet 79 can hold. Each packet replaces the last, so this never overflows.
const CAPACITY: usize = 32;

/// A track kilometre reference as packet 79 gives it (3.6.6.10).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Kilometre {
    pub(crate) group: GroupId,
    /// D_POSOFF.
    pub(crate) offset_millimetres: u32,
    /// M_POSITION; `None` ends the calculation (3.6.6.9 b).
    pub(crate) metres: Option<u32>,
    /// Whether it counts up in the group's nominal direction.
    pub(crate) counts_nominally: bool,
}

/// A reference whose group has been passed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Post {
    place: Place,
    metres: Option<u32>,
    counts_up: Direction,
}

impl Post {
    fn reading_at(self, front: Location) -> Option<Distance> {
        let run = self.counts_up.along(front - self.place.location());
        let reading = Distance::from_metres(self.metres?.into()) + run;
        // 3.6.6.9 c, and 3.6.6.2 for the resolution.
        (reading >= Distance::ZERO).then(|| Distance::from_metres(reading.millimetres() / 1000))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Announced {
    AwaitsGroup(Kilometre),
    AwaitsOffset(Post),
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Geography {
    announced: Vec<Announced, CAPACITY>,
    /// Whether any of them awaits its offset, so that most events need no search.
    approaching: bool,
    applicable: Option<Post>,
}

impl Geography {
    /// 3.6.6.3: the calculation in progress goes on.
    pub(crate) fn replace(&mut self, references: &[Kilometre]) {
        self.announced.clear();
        for &reference in references {
            let _ = self.announced.push(Announced::AwaitsGroup(reference));
        }
    }

    /// `group` has been passed, at `place`. Without a co-ordinate system its references are
    /// ignored (3.6.6.7).
    pub(crate) fn pass(&mut self, group: GroupId, place: Place, nominal: Option<Direction>) {
        self.announced.retain_mut(|announced| match (*announced, nominal) {
            (Announced::AwaitsGroup(reference), Some(nominal)) if reference.group == group => {
                *announced = Announced::AwaitsOffset(Post {
                    place: place + Distance::from_millimetres(reference.offset_millimetres.into()),
                    metres: reference.metres,
                    counts_up: if reference.counts_nominally {
                        nominal
                    } else {
                        nominal.opposite()
                    },
                });
                self.approaching = true;
                true
            }
            (Announced::AwaitsGroup(reference), _) => reference.group != group,
            (Announced::AwaitsOffset(_), _) => true,
        });
    }

    /// 3.6.6.4.2, 3.6.6.9. A reference is used up when it applies, so rolling back reverts
    /// nothing (A.3.5.1).
    pub(crate) fn follow(&mut self, front: Location) {
        if core::mem::take(&mut self.approaching) {
            let mut reached: Option<Post> = None;
            self.announced.retain(|announced| match *announced {
                Announced::AwaitsOffset(post) if post.place.location() <= front => {
                    reached = reached.filter(|other| other.place > post.place).or(Some(post));
                    false
                }
                Announced::AwaitsOffset(_) => {
                    self.approaching = true;
                    true
                }
                Announced::AwaitsGroup(_) => true,
            });
            self.applicable = reached.or(self.applicable);
        }
        self.applicable = self.applicable.filter(|post| post.reading_at(front).is_some());
    }

    pub(crate) fn position(&self, front: Location) -> Option<Distance> {
        self.applicable?.reading_at(front)
    }

    pub(crate) fn relocate(&mut self, relocation: Relocation) {
        let turned = relocation == Relocation::Turned;
        if turned {
            // 3.6.6.4.3.
            self.announced.clear();
        }
        for announced in &mut self.announced {
            if let Announced::AwaitsOffset(post) = announced {
                post.place.relocate(relocation);
            }
        }
        if let Some(post) = &mut self.applicable {
            post.place.relocate(relocation);
            if turned {
                post.counts_up = post.counts_up.opposite();
            }
        }
    }
}
