//! The way from one odometer reading to the next, which may be long. What lies on it happens in
//! the order of the places.

use crate::Kernel;
use crate::kernel::Stage;
use crate::position::{LongStep, Odometer};
use crate::units::Distance;
use crate::words::End;

impl Kernel {
    /// Takes the train from the reading `from` to the present one. A long step is a series of short
    /// ones, and after each the parts have their turns as they would after a reading there.
    ///
    /// `concluded` says that a group in rear of `from` has just been used. Telegrams may still come
    /// from the last `lag` of the way.
    pub(super) fn follow_way(&mut self, mut from: Odometer, mut concluded: bool, lag: Distance) {
        let (to, until) = (self.position.odometer(), self.now);
        if let Some(step) = self.position.begin_long_step(from) {
            if core::mem::take(&mut concluded) {
                self.now = step.time_at(from);
                self.stop_at(from, to, lag);
            }
            // Each stop is further on, and lies at one of the places and timers that are stored.
            while let Some(point) = self.next_stop(&step, from, to) {
                self.now = step.time_at(point);
                self.follow_short_step([from, point], to, false, lag);
                self.stop_at(point, to, lag);
                from = point;
            }
            self.now = until;
            self.position.end_long_step(to);
        }
        if self.follow_short_step([from, to], to, concluded, lag) {
            self.position.pass(to, to);
        }
    }

    /// Asks each part for the places and times at which the step has to be cut.
    fn next_stop(&self, step: &LongStep, from: Odometer, to: Odometer) -> Option<Odometer> {
        let train = self.train_at(from);
        let mut stop = step.look_ahead(from, [train, self.train_at(to)]);
        self.track.mark(&mut stop);
        if let Some(border) = self.levels.order().and_then(|order| order.border) {
            stop.mark(End::EstimatedFront, border);
        }
        if let Some(border) = self.radio.handover_border() {
            stop.mark(End::MaxSafeFront, border.place);
        }
        if !self.is_stopping() {
            self.supervision.mark(&train, &mut stop);
        }
        if self.position.is_at_balise() {
            stop.mark_end();
        }
        let timers = [
            self.track.deadline(),
            self.levels.deadline(self.now),
            self.procedures.deadline(&self.track, self.now),
        ];
        timers.into_iter().flatten().for_each(|time| stop.mark_time(time));
        stop.point()
    }

    /// Judges the train at a `point` of its way `to` the present reading.
    fn stop_at(&mut self, point: Odometer, to: Odometer, lag: Distance) {
        self.position.pass(point, to);
        self.run_authority_timers();
        self.judge_way_to(point, self.lag_at(point, to, lag));
        let last = if self.is_stopping() { Stage::Standstill } else { Stage::Supervision };
        self.settle(Stage::Position..=last);
        self.brakes.report(self.brake_commands(), &mut self.effects);
    }

    /// The speed can call for no stronger reaction, so its costly monitoring waits for the end of
    /// the step.
    fn is_stopping(&self) -> bool {
        self.commands().emergency_brake.is_some()
    }

    /// What is left of `lag` at a `point` of the way `to` the present reading.
    fn lag_at(&self, point: Odometer, to: Odometer, lag: Distance) -> Distance {
        let further = self.train_at(to).estimated_front - self.train_at(point).estimated_front;
        lag - further.max(Distance::ZERO).min(lag)
    }

    /// At each place that changes what is supervised, the way up to it is judged first, and then
    /// the change settles. Returns whether the train has been put anywhere on the way.
    fn follow_short_step(
        &mut self,
        [mut from, end]: [Odometer; 2],
        to: Odometer,
        concluded: bool,
        lag: Distance,
    ) -> bool {
        let mut settles = concluded;
        // Each round but the last puts one more of the stored places behind the train.
        loop {
            if settles {
                self.position.pass(from, to);
                self.settle(Stage::Position..=Stage::Standstill);
            }
            let at_end = self.places_reached(end);
            let reached = if at_end == 0 { 0 } else { self.places_reached(from) };
            if at_end <= reached {
                return settles;
            }
            let mut beyond = end;
            while let Some(middle) = from.halfway_to(beyond) {
                *if self.places_reached(middle) > reached { &mut beyond } else { &mut from } =
                    middle;
            }
            self.position.pass(from, to);
            self.judge_way_to(from, self.lag_at(from, to, lag));
            self.settle(Stage::MODE);
            (from, settles) = (beyond, true);
        }
    }

    /// Reacts to the groups that are missed and the ends that are overpassed by this reading.
    pub(super) fn judge_way_to(&mut self, odometer: Odometer, lag: Distance) {
        let mut train = self.train_at(odometer);
        self.supervise_ends(&train);
        train.estimated_front -= lag;
        self.close_windows(&train);
    }

    /// Counts the places that change what is supervised, and that the train has reached by this
    /// reading. Among them are the borders of a level (5.10.1.5) and of an RBC (5.15.1.4).
    fn places_reached(&self, odometer: Odometer) -> usize {
        let train = &self.train_at(odometer);
        let level = self.levels.order().is_some_and(|order| order.is_due(train));
        let rbc = self.radio.handover_border().is_some_and(|border| border.is_reached(train));
        self.track.starts_reached(train) + usize::from(level) + usize::from(rbc)
    }
}
