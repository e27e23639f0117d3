//! The way from one odometer reading to the next, which may be long. What lies on it happens in
//! the order of the places.

use crate::Kernel;
use crate::kernel::Stage;
use crate::position::Odometer;
use crate::units::Distance;

impl Kernel {
    /// Takes the train from the reading `from` to the present one. At each place that changes what
    /// is supervised, the way up to it is judged first, and then the change settles.
    ///
    /// `concluded` says that a group in rear of `from` has just been used. Telegrams may still come
    /// from the last `lag` of the way.
    #[inline(never)]
    pub(super) fn follow_way(&mut self, mut from: Odometer, concluded: bool, lag: Distance) {
        let to = self.position.locator.odometer();
        let mut settles = concluded;
        // Each round but the last puts one more of the stored places behind the train.
        loop {
            if settles {
                self.position.locator.pass(from, to);
                self.settle(Stage::Position..=Stage::Standstill);
            }
            let reached = self.places_reached(from);
            let mut beyond = to;
            if self.places_reached(beyond) <= reached {
                break;
            }
            while let Some(middle) = from.halfway_to(beyond) {
                *if self.places_reached(middle) > reached { &mut beyond } else { &mut from } =
                    middle;
            }
            let further = self.train_at(to).estimated_front - self.train_at(from).estimated_front;
            self.position.locator.pass(from, to);
            self.judge_way_to(from, lag - further.max(Distance::ZERO).min(lag));
            self.settle(Stage::MODE);
            (from, settles) = (beyond, true);
        }
        if settles {
            self.position.locator.pass(to, to);
        }
    }

    /// Reacts to the groups that are missed and the ends that are overpassed by this reading.
    #[cfg_attr(for_size, inline(never))]
    pub(super) fn judge_way_to(&mut self, odometer: Odometer, lag: Distance) {
        let mut train = self.train_at(odometer);
        self.supervise_ends(&train);
        train.estimated_front -= lag;
        self.close_windows(&train);
    }

    /// Counts the places that change what is supervised, and that the train has reached by this
    /// reading. Among them are the borders of a level (5.10.1.5) and of an RBC (5.15.1.4).
    #[inline(never)]
    fn places_reached(&self, odometer: Odometer) -> usize {
        let train = &self.train_at(odometer);
        let level = self.levels.order().is_some_and(|order| order.is_due(train));
        let rbc = self.radio.handover_border().is_some_and(|border| border.is_reached(train));
        self.track.starts_reached(train) + usize::from(level) + usize::from(rbc)
    }
}
