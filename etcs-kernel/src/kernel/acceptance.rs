//! From a consistent message to the stores (4.8).

use etcs_language::to_train::{Body, Packet};
use etcs_language::values::User;

use super::{Change, Kernel};
use crate::acceptance::{
    Accepted, Facts, Item, Numbers, Part, Received, Selection, Sets, Source, Verdict,
};
use crate::mode::Function;
use crate::place::Direction;
use crate::position::TrainPosition;
use crate::radio::{Outgoing, StopOutcome};
use crate::reason::reasons;
use crate::stored::Stored;
use crate::units::Instant;
use crate::{Action, Level, Mode, Reason, Subject};

reasons! {
    NO_COORDINATE_SYSTEM = "3.6.3.1.4", "it is for one direction of a group whose orientation is not known";
    NO_LOCATION_REFERENCE = "3.6.2.2.1", "it gives locations, but no LRBG that they could refer to";
    INFILL_NOT_LINKED = "3.8.4.6.4", "linking does not announce the group that the infill information refers to";
    REVERSE_MOVEMENT = "3.14.3.6", "the group was passed against the permitted direction of movement";
    TRANSITION_BUFFER_FULL = "4.8.5.3", "the transition buffer was full, and its oldest set is replaced";
}

/// One part of a message, sorted by what is to become of it.
struct Sorted {
    used: Selection,
    for_level: Selection,
    for_handover: Selection,
}

impl Sorted {
    const NOTHING: Self = Self {
        used: Selection::NOTHING,
        for_level: Selection::NOTHING,
        for_handover: Selection::NOTHING,
    };

    fn of(&mut self, verdict: Verdict) -> &mut Selection {
        match verdict {
            Verdict::Use => &mut self.used,
            Verdict::WaitForLevel => &mut self.for_level,
            Verdict::WaitForHandover => &mut self.for_handover,
        }
    }
}

impl Kernel {
    /// Evaluates a message, and makes the level transition that it orders at once (4.8.1.3.1).
    pub(super) fn accept(&mut self, received: &Received<'_>) {
        let train = self.train();
        if matches!(received.source, Source::Group(_)) && self.moves_the_wrong_way(&train) {
            return self.out.reject(received.subject(), Reason::REVERSE_MOVEMENT);
        }
        let division = received.divide();
        let mut undirected = received.packets(Part::Main, &division.undirected, Numbers::ALL);
        while let Some(packet) = &undirected.next_as_sent() {
            match packet {
                // 3.6.3.1.4.1
                Packet::ExternalData(data) if matches!(data.user, User::NationalSystem(_)) => {
                    self.out.push(Action::Forward(*data));
                }
                _ => self.reject_packet(packet, Reason::NO_COORDINATE_SYSTEM),
            }
        }
        self.notice_for_override(received, &division.parts[0]);
        self.evaluate(received, &train, &division.parts);
        self.settle(super::Stage::TRANSITION);
    }

    /// Makes the level transition that is due, and releases what waited for it or for a handover.
    pub(super) fn follow_transitions(&mut self) {
        self.follow_level();
        if let Some(peer) = self.buffer.handover.peer() {
            if self.supervising_rbc() == Some(peer) {
                self.buffer.handover.release();
            } else if !self.is_accepting_rbc(peer) {
                self.buffer.handover.clear();
            }
        }
    }

    /// Returns whether there was one. It may pass to the other buffer, or order a level itself.
    pub(super) fn evaluate_released_set(&mut self) -> bool {
        let Some(set) = &self.buffer.next_released() else { return false };
        let mut received = set.received();
        // 4.8.5.6 b)
        if received.source.rbc().is_some_and(|rbc| self.is_relieved_rbc(rbc)) {
            self.reject_message(&received, Reason::RBC_NOT_RESPONSIBLE);
            return true;
        }
        let (former, mut train) = (received.reference.origin, set.train);
        received.reference = self.refer_again(received.reference);
        // 4.8.5.7: the train of that time keeps its distance from the message's group.
        train.estimated_front += received.reference.origin.location() - former.location();
        self.evaluate(&received, &train, &set.selections);
        self.follow_level();
        true
    }

    /// 3.14.3.6.
    pub(super) fn moves_the_wrong_way(&self, train: &TrainPosition) -> bool {
        let forbidden = match self.mode() {
            Mode::PostTrip | Mode::Reversing => Direction::Forward,
            _ => Direction::Backward,
        };
        self.runs(Function::ReverseMovementProtection) && train.movement == Some(forbidden)
    }

    /// Filters and uses what is `offered` of the main part, and then of the infill part (4.8.1.5).
    fn evaluate(
        &mut self,
        received: &Received<'_>,
        train: &TrainPosition,
        offered: &[Selection; 2],
    ) {
        let [main, infill] = offered;
        let main = self.sort(received, Part::Main, main);
        if !main.used.is_empty() {
            let reference = received.shifted_reference();
            let mut accepted = Accepted::new(received, main.used, *train, reference, None);
            self.align_by_linking(&mut accepted);
            self.use_accepted(&mut accepted);
        }

        let infill = self.sort(received, Part::Infill, infill);
        if !infill.used.is_empty()
            && let Err(reason) = self.use_infill(received, infill.used, train)
        {
            self.out.reject(Subject::Packet(136), reason);
        }

        let mut keep = |sets: &mut Sets, main: &Selection, infill: &Selection| {
            if !(main.is_empty() && infill.is_empty())
                && sets.store(received, train, [main, infill])
            {
                self.out.overflow(Reason::TRANSITION_BUFFER_FULL);
            }
        };
        keep(&mut self.buffer.level, &main.for_level, &infill.for_level);
        keep(&mut self.buffer.handover, &main.for_handover, &infill.for_handover);
    }

    fn use_infill(
        &mut self,
        received: &Received<'_>,
        selection: Selection,
        train: &TrainPosition,
    ) -> Result<(), Reason> {
        let group = received.infill_group().ok_or(Reason::NO_COORDINATE_SYSTEM)?;
        let reference =
            self.infill_reference(group, &received.reference).ok_or(Reason::INFILL_NOT_LINKED)?;
        self.use_accepted(&mut Accepted::new(received, selection, *train, reference, Some(group)));
        Ok(())
    }

    /// Hands accepted information to the parts that store it or act on it.
    fn use_accepted(&mut self, accepted: &mut Accepted<'_>) {
        self.prepare_track(accepted);
        self.use_for_position(accepted);
        self.use_for_track(accepted);
        self.use_for_procedures(accepted);
        let mut packets = accepted.packets(&[41, 44, 46]);
        while let Some(packet) = &packets.next() {
            if let Packet::ExternalData(data) = packet {
                self.out.push(Action::Forward(*data));
            } else if let Some(mut order) = self.level_order(packet, &accepted.reference) {
                // 3.6.2.3.1: what infill orders at once, it orders for the main signal.
                order.border = order.border.or(accepted.infill.map(|_| accepted.reference.origin));
                self.store_level_order(order);
            }
        }
        self.use_for_radio(accepted);
    }

    /// Passes what is `offered` of one part through the filters, and reports what they reject.
    #[inline(never)]
    fn sort(&mut self, received: &Received<'_>, part: Part, offered: &Selection) -> Sorted {
        let mut sorted = Sorted::NOTHING;
        if offered.is_empty() {
            return sorted;
        }

        // 4.8.1.3: the message's own level order counts for all the rest of it.
        let mut facts = self.facts_for(received);
        let mut order = None;
        let mut packets = received.packets(part, offered, Numbers::of(&[41, 46]));
        while let Some(packet) = &packets.next() {
            let is_conditional = matches!(packet, Packet::ConditionalLevelTransitionOrder(_));
            facts.level_order_pending |= !is_conditional;
            if !is_conditional || order.is_none() {
                order =
                    received.item(packet, part).zip(self.level_order(packet, &received.reference));
            }
        }
        if let Some((item, order)) = order
            && filter(&facts, item, received) == Ok(Verdict::Use)
        {
            facts.ordered_level = Some(order.level);
            facts.order_is_immediate = order.border.is_none() && part == Part::Main;
        }

        let mut packets = received.packets(part, offered, Numbers::ALL);
        while let Some(packet) = &packets.next() {
            match received.item(packet, part).map(|item| filter(&facts, item, received)) {
                Some(Ok(verdict)) => {
                    sorted.of(verdict).set(packets.index(), true);
                    // There can be hundreds of these, and their number alone decides.
                    if let nid_packet @ (44 | 65 | 66) = packet.nid_packet() {
                        packets.hand_over(nid_packet, sorted.of(verdict));
                    }
                }
                Some(Err(reason)) => self.reject_packet(packet, reason),
                None => {}
            }
        }
        if let Some(item) = received.own_item().filter(|_| offered.message) {
            match filter(&facts, item, received) {
                Ok(verdict) => sorted.of(verdict).message = true,
                Err(reason) => self.reject_message(received, reason),
            }
        }
        sorted
    }

    pub(super) fn reject_packet(&mut self, packet: &Packet<'_>, reason: Reason) {
        self.out.reject(Subject::Packet(packet.nid_packet()), reason);
    }

    /// Even a rejected emergency stop is acknowledged (3.10.1.4).
    pub(super) fn reject_message(&mut self, received: &Received<'_>, reason: Reason) {
        self.out.reject(received.subject(), reason);
        let stop = match received.body() {
            Some(Body::ConditionalEmergencyStop(stop)) => {
                Some((stop.nid_em, StopOutcome::ConditionalRejected))
            }
            Some(Body::UnconditionalEmergencyStop(nid_em)) => {
                Some((nid_em, StopOutcome::UnconditionalRejected))
            }
            _ => None,
        };
        if let (Some(peer), Some((nid_em, outcome))) = (received.source.peer(), stop) {
            self.tell(peer, Outgoing::EmergencyStop { nid_em, outcome });
        }
    }

    fn facts_for(&self, received: &Received<'_>) -> Facts {
        let rbc = received.source.rbc();
        Facts {
            from_rbc: rbc.is_some(),
            from_accepting_rbc: rbc.is_some_and(|rbc| self.is_accepting_rbc(rbc)),
            train_data_unacknowledged: rbc
                .is_some_and(|rbc| self.awaits_train_data_acknowledgement(rbc)),
            ..self.acceptance_facts(received.time)
        }
    }

    /// The state of the on-board for information of this time stamp that is not from an RBC.
    pub(super) fn acceptance_facts(&self, time: Instant) -> Facts {
        let order = self.levels.order();
        Facts {
            mode: self.mode(),
            // Without a level, only what every level accepts is of any use.
            level: self.level().unwrap_or(Level::Zero),
            ordered_level: order.map(|order| order.level),
            order_is_immediate: false,
            level_order_pending: order.is_some_and(|order| order.border.is_some()),
            cab_active: self.cab_is_active(),
            valid_train_data: self.has_valid_train_data(),
            override_active: self.override_is_active(),
            after_trip_exit: self.trip_exit_recognised().is_some_and(|exit| time > exit),
            from_rbc: false,
            from_accepting_rbc: false,
            train_data_unacknowledged: false,
        }
    }

    pub(super) fn buffer_hears(&mut self, change: &Change) {
        let buffer = &mut self.buffer;
        match *change {
            // 4.8.5.4
            Change::Dispose(Stored::LevelOrder, _) => buffer.level.clear(),
            Change::SessionTerminated(peer) => {
                buffer.level.forget(peer);
                buffer.handover.forget(peer);
            }
            Change::Relocate(relocation) => {
                buffer.level.relocate(relocation);
                buffer.handover.relocate(relocation);
            }
            _ => {}
        }
    }
}

fn filter(facts: &Facts, item: Item, received: &Received<'_>) -> Result<Verdict, Reason> {
    let located = item.announcement || item.information.needs_location_reference();
    if located && !item.infill && received.reference.group.is_none() {
        return Err(Reason::NO_LOCATION_REFERENCE);
    }
    facts.filter(item)
}
