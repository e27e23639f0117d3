//! Whether the train's front is inside an announced radio hole (3.5.4.4, 3.16.3.4.1.3).

use crate::place::{Place, Relocation};
use crate::units::Instant;
use crate::words::{End, TrainPosition};

/// The front is inside from the entry of its max safe end until its min safe end has left. A new
/// LRBG or a backward movement undoes neither (A.3.5.1).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Hole {
    /// The start and the end of the hole that the front is in.
    entered: Option<(Place, Place)>,
    /// The end of the hole that it has last run out of.
    left: Option<Place>,
    /// When it last came out of one.
    pub(super) exit_time: Instant,
}

impl Hole {
    pub(super) fn is_inside(&self) -> bool {
        self.entered.is_some()
    }

    /// Takes the start and the end of each stored hole. Returns whether the front has just come out.
    pub(super) fn follow(
        &mut self,
        mut holes: impl Iterator<Item = (Place, Place)>,
        train: &TrainPosition,
        now: Instant,
    ) -> bool {
        let before = self.entered;
        let is_behind = |end| train.has_reached(End::MinSafeFront, end);
        self.left = before.map(|(_, end)| end).filter(|&end| is_behind(end)).or(self.left);
        self.entered = holes.find(|&(start, end)| {
            let begun = before.is_some_and(|(own, _)| own == start)
                || train.has_reached(End::MaxSafeFront, start);
            begun && !is_behind(end) && self.left != Some(end)
        });
        let comes_out = before.is_some() && !self.is_inside();
        if comes_out {
            self.exit_time = now;
        }
        comes_out
    }

    pub(super) fn relocate(&mut self, relocation: Relocation) {
        let entered = self.entered.iter_mut().flat_map(|(start, end)| [start, end]);
        entered.chain(&mut self.left).for_each(|place| place.relocate(relocation));
    }
}
