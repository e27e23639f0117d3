//! The way of a consistent message: through the filters (4.8), and then to each part that uses it.

use super::{Kernel, Stage};
use crate::acceptance::{self, Facts, Sorted};
use crate::message::{Accepted, Part, Received, Selection};
use crate::units::Instant;
use crate::words::TrainPosition;
use crate::{Level, Reason};

impl Kernel {
    /// Evaluates a message, and makes the level transition that it orders at once (4.8.1.3.1).
    pub(super) fn accept(&mut self, received: &Received<'_>) {
        let offered = turn!(self, |now, effects| acceptance::offer(received, now, effects));
        if let Some(offered @ [main, _]) = &offered {
            self.procedures.notice_for_override(
                received,
                main,
                &surroundings!(self),
                &context!(self),
            );
            self.evaluate(received, &self.train(), offered, false);
            self.settle(Stage::TRANSITION);
        }
    }

    /// Makes the level transition that is due, and releases what waited for it or for a handover.
    pub(super) fn follow_transitions(&mut self) {
        self.follow_level();
        if let Some(rbc) = self.buffer.awaited_rbc() {
            let (supervises, accepts) =
                (self.radio.supervising_rbc() == Some(rbc), self.radio.is_accepting_rbc(rbc));
            self.buffer.follow_handover(supervises, accepts);
        }
    }

    /// Returns whether there was one. It may pass to the other buffer, or order a level itself.
    #[inline(never)] // Its locals would stay on the stack through its caller's deepest calls.
    pub(super) fn evaluate_released_set(&mut self) -> bool {
        let Some(set) = &mut self.buffer.next_released() else { return false };
        set.refer_to(self.position.refer_again(set.reference()));
        let received = &set.received();
        // 4.8.5.6 b)
        if received.source.rbc().is_some_and(|rbc| self.radio.is_relieved_rbc(rbc)) {
            turn!(self, |_, effects| received.reject(Reason::RBC_NOT_RESPONSIBLE, effects));
        } else {
            self.evaluate(received, set.train(), set.offered(), true);
            self.follow_level();
        }
        true
    }

    /// Filters and uses what is offered of the main part, and then of the infill part (4.8.1.5).
    fn evaluate(
        &mut self,
        received: &Received<'_>,
        train: &TrainPosition,
        [main, infill]: &[Selection; 2],
        waited: bool,
    ) {
        let main = self.sort(received, Part::Main, main);
        if let Some(accepted) = &mut main.main(received, train) {
            self.position.align_by_linking(accepted);
            accepted.waited = waited;
            self.use_accepted(accepted);
        }

        let infill = self.sort(received, Part::Infill, infill);
        let signal = infill.main_signal(received);
        let linked =
            signal.map(|group| (group, self.balises.infill_reference(group, &received.reference)));
        if let Some(accepted) = &mut infill.infill(received, train, linked, &mut self.effects) {
            accepted.waited = waited;
            self.use_accepted(accepted);
        }
        self.buffer.keep(received, train, [&main, &infill], &mut self.effects);
    }

    fn sort(&mut self, received: &Received<'_>, part: Part, offered: &Selection) -> Sorted {
        let packet = acceptance::level_order(received, part, offered);
        let order = packet.as_ref().and_then(|it| {
            Some((
                it,
                self.levels.read_order(it, &received.reference, &self.radio, &self.config)?.level,
            ))
        });
        let facts = self.facts_for(received);
        turn!(self, |now, effects| facts.sort(received, part, offered, order, &now.train, effects))
    }

    /// The authority comes before anything of its message is stored, so that a shortening deletes
    /// only the old track description (A.3.4) and no part uses what belongs to a refused authority.
    fn use_accepted(&mut self, accepted: &mut Accepted<'_>) {
        self.run_authority_timers();
        let signal = turn!(self, |now, effects| {
            let can_stop = |end, areas: &[_]| self.supervision.can_shorten_to(end, areas, now);
            self.track.take_authority(accepted, can_stop, now, effects)
        });
        turn!(self, |now, effects| self.track.take_signal(signal, now, effects));
        let rbc = self.rbc_version();
        turn!(self, |now, effects| {
            self.balises.use_accepted(accepted, &self.position, now, effects);
            self.position.use_accepted(accepted, rbc, now, effects);
        });
        let given = self.track_surroundings();
        turn!(self, |now, effects| self.track.take(accepted, &self.vehicle, &given, now, effects));
        self.use_for_procedures(accepted);
        acceptance::forward(accepted, &mut self.effects);
        for packet in accepted.packets(&[41, 46]) {
            if let Some(mut order) =
                self.levels.read_order(&packet, &accepted.reference, &self.radio, &self.config)
            {
                // 3.6.2.3.1: what infill orders at once, it orders for the main signal.
                order.border = order.border.or(accepted.infill.map(|_| accepted.reference.origin));
                turn!(self, |now, effects| self.levels.take_order(order, now, effects));
            }
        }
        self.use_for_radio(accepted);
    }

    fn facts_for(&self, received: &Received<'_>) -> Facts {
        let rbc = received.source.rbc();
        Facts {
            from_rbc: rbc.is_some(),
            from_accepting_rbc: rbc.is_some_and(|rbc| self.radio.is_accepting_rbc(rbc)),
            train_data_unacknowledged: rbc
                .is_some_and(|rbc| self.radio.awaits_train_data_acknowledgement(rbc)),
            ..self.acceptance_facts(received.time)
        }
    }

    /// The state of the on-board for information of this time stamp that is not from an RBC.
    pub(super) fn acceptance_facts(&self, time: Instant) -> Facts {
        let order = self.levels.order();
        Facts {
            rules: &self.config.baseline.rules().track,
            mode: self.mode(),
            // Without a level, only what every level accepts is of any use.
            level: self.level().unwrap_or(Level::Zero),
            ordered_level: order.map(|order| order.level),
            order_is_immediate: false,
            level_order_pending: order.is_some_and(|order| order.border.is_some()),
            cab_active: self.vehicle.cab_is_active(),
            valid_train_data: self.vehicle.has_valid_train_data(),
            override_active: self.procedures.override_is_active(&self.track, &context!(self)),
            after_trip_exit: self.procedures.trip_exit_recognised().is_some_and(|exit| time > exit),
            from_rbc: false,
            from_accepting_rbc: false,
            train_data_unacknowledged: false,
            emergency_stopped: self.track.emergency_stopped(),
            handover_rbc: self.radio.handover_rbc(),
            last_known_rbc: self.radio.rbc_contact().stored().map(|contact| contact.peer()),
        }
    }
}
