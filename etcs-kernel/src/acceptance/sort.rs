//! Sorts a message into what is used, what waits and what is rejected (4.8.1).

use etcs_language::to_train::{ModeProfile, Packet, Rbc};
use etcs_language::values::{MMaMode, SessionOrder, User};

use super::Facts;
use super::filter::{Item, Verdict};
use crate::context::Context;
use crate::effects::Effects;
use crate::message::{Accepted, Numbers, Part, Received, Reference, Selection, Source};
use crate::reason::reasons;
use crate::units::Distance;
use crate::words::{End, TrainPosition};
use crate::{GroupId, Level, Peer, Reason, Subject};

reasons! {
    NO_COORDINATE_SYSTEM = "3.6.3.1.4", "it is for one direction of a group whose orientation is not known";
    NO_LOCATION_REFERENCE = "3.6.2.2.1", "it gives locations, but no LRBG that they could refer to";
    INFILL_WITHOUT_REFERENCE = "3.6.2.3.1", "the infill has no packet 136 for this direction";
    INFILL_NOT_LINKED = "3.8.4.6.4", "linking does not announce the group that the infill information refers to";
    REVERSE_MOVEMENT = "3.14.3.6", "the group was passed against the permitted direction of movement";
}

/// One part of a message, sorted by what is to become of it.
pub(crate) struct Sorted {
    pub(super) used: Selection,
    pub(super) for_level: Selection,
    pub(super) for_handover: Selection,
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

    /// What is used of the main part. `train` is where the train was when the message came.
    pub(crate) fn main<'a>(
        &self,
        received: &'a Received<'a>,
        train: &TrainPosition,
    ) -> Option<Accepted<'a>> {
        (!self.used.is_empty())
            .then(|| Accepted::new(received, self.used, *train, received.shifted_reference(), None))
    }

    /// What is used of the infill part. `linked` is its [`Self::main_signal`], with its reference
    /// if linking announces it (3.8.4.6.4).
    pub(crate) fn infill<'a>(
        &self,
        received: &'a Received<'a>,
        train: &TrainPosition,
        linked: Option<(GroupId, Option<Reference>)>,
        effects: &mut Effects,
    ) -> Option<Accepted<'a>> {
        let reason = match linked {
            _ if self.used.is_empty() => return None,
            Some((group, Some(reference))) => {
                return Some(Accepted::new(received, self.used, *train, reference, Some(group)));
            }
            Some((_, None)) => Reason::INFILL_NOT_LINKED,
            None => Reason::NO_COORDINATE_SYSTEM,
        };
        effects.reject(Subject::Packet(136), reason);
        None
    }

    /// The group at the next main signal, if any of this infill part is used.
    pub(crate) fn main_signal(&self, received: &Received<'_>) -> Option<GroupId> {
        if self.used.is_empty() { None } else { received.infill_group() }
    }
}

/// What the main part and the infill part of a message offer for the train's direction
/// (4.8.2.1 b), unless the whole message is rejected.
pub(crate) fn offer(
    received: &Received<'_>,
    now: &Context,
    effects: &mut Effects,
) -> Option<[Selection; 2]> {
    if matches!(received.source, Source::Group(_)) && now.moves_the_wrong_way() {
        effects.reject(received.subject(), Reason::REVERSE_MOVEMENT);
        return None;
    }
    let division = received.divide();
    let mut undirected = received.packets(Part::Main, &division.undirected, Numbers::ALL);
    while let Some(packet) = &undirected.next_as_sent() {
        match packet {
            // 3.6.3.1.4.1
            Packet::ExternalData(data) if matches!(data.user, User::NationalSystem(_)) => {
                effects.forward(data);
            }
            _ => effects.reject(Subject::Packet(packet.nid_packet()), Reason::NO_COORDINATE_SYSTEM),
        }
    }
    Some(division.parts)
}

/// The level order among what is `offered`: a conditional one only if there is no other.
pub(crate) fn level_order<'a>(
    received: &Received<'a>,
    part: Part,
    offered: &Selection,
) -> Option<Packet<'a>> {
    let orders = received.packets(part, offered, Numbers::of(&[41, 46]));
    orders.reduce(|first, next| if is_conditional(&next) { first } else { next })
}

fn is_conditional(order: &Packet<'_>) -> bool {
    matches!(order, Packet::ConditionalLevelTransitionOrder(_))
}

/// Passes on what is for applications outside ETCS (3.15.6).
pub(crate) fn forward(accepted: &Accepted<'_>, effects: &mut Effects) {
    for packet in accepted.packets(&[44]) {
        if let Packet::ExternalData(data) = &packet {
            effects.forward(data);
        }
    }
}

impl Facts {
    /// Passes what is `offered` of one part through the filters, and reports what they reject.
    /// `order` is its [`level_order`], with the level that the on-board selects from that.
    pub(crate) fn sort(
        mut self,
        received: &Received<'_>,
        part: Part,
        offered: &Selection,
        order: Option<(&Packet<'_>, Level)>,
        train: &TrainPosition,
        effects: &mut Effects,
    ) -> Sorted {
        // 4.8.1.3: the message's own level order counts for all the rest of it.
        if let Some((packet, level)) = order {
            self.level_order_pending |= !is_conditional(packet);
            if let Some(item) = received.item(packet, part, self.rules)
                && self.judge(item, received) == Ok(Verdict::Use)
            {
                self.ordered_level = Some(level);
                self.order_is_immediate = !item.announcement && part == Part::Main;
            }
        }

        let mut sorted = Sorted::NOTHING;
        let mut packets = received.packets(part, offered, Numbers::ALL);
        while let Some(packet) = &packets.next() {
            let mut item = received.item(packet, part, self.rules);
            if let Some(item) = &mut item {
                self.read_beside(item, packet, received, part, offered, train);
            }
            match item.map(|item| self.judge(item, received)) {
                Some(Ok(verdict)) => {
                    sorted.of(verdict).set(packets.index(), true);
                    // There can be hundreds of these, and their number alone decides.
                    if let nid_packet @ (44 | 65 | 66) = packet.nid_packet() {
                        packets.hand_over(nid_packet, sorted.of(verdict));
                    }
                }
                Some(Err(reason)) => effects.reject(Subject::Packet(packet.nid_packet()), reason),
                None => {}
            }
        }
        if let Some(item) = received.own_item().filter(|_| offered.message) {
            match self.judge(item, received) {
                Ok(verdict) => sorted.of(verdict).message = true,
                Err(reason) => received.reject(reason, effects),
            }
        }
        sorted
    }

    /// Notes what two exceptions ask of the other packets of the message.
    fn read_beside(
        &self,
        item: &mut Item,
        packet: &Packet<'_>,
        received: &Received<'_>,
        part: Part,
        offered: &Selection,
        train: &TrainPosition,
    ) {
        let beside =
            |nid_packet| received.packets(part, offered, Numbers::of(&[nid_packet])).next();
        match packet {
            // 4.8.3.1 [14]
            Packet::SessionManagement(order) if order.q_rbc == SessionOrder::Establish => {
                let ordered = match beside(131) {
                    Some(Packet::RbcTransitionOrder(handover)) => self.identify(handover.rbc),
                    _ => None,
                };
                let called = self.identify(order.rbc);
                item.calls_rbc_of_handover =
                    called.is_some() && [ordered, self.handover_rbc].contains(&called);
            }
            // 4.8.4 [9]. The areas of infill information lie beyond the main signal.
            Packet::LssmaDisplayToggleOrder(_) if part == Part::Main => {
                if let Some(Packet::ModeProfile(profile)) = &beside(80) {
                    item.inside_ls_area =
                        is_inside_ls_area(profile, &received.shifted_reference(), train);
                }
            }
            _ => {}
        }
    }

    fn identify(&self, Rbc { nid_c, nid_rbc }: Rbc) -> Option<Peer> {
        nid_rbc.value().map(|nid_rbc| Peer::Rbc { nid_c, nid_rbc }).or(self.last_known_rbc)
    }

    fn judge(&self, item: Item, received: &Received<'_>) -> Result<Verdict, Reason> {
        // 8.7.15: all of an Infill MA refers to the main signal, and nothing of it to the LRBG.
        if !item.infill && received.message().is_some_and(|it| it.nid_message() == 37) {
            return Err(Reason::INFILL_WITHOUT_REFERENCE);
        }
        let located = item.announcement || item.information.needs_location_reference();
        if located && !item.infill && received.reference.group.is_none() {
            return Err(Reason::NO_LOCATION_REFERENCE);
        }
        self.filter(item)
    }
}

fn is_inside_ls_area(
    profile: &ModeProfile<'_>,
    reference: &Reference,
    train: &TrainPosition,
) -> bool {
    let mut start = reference.origin;
    profile.areas.iter().any(|area| {
        start = start + area.d_mamode.into();
        let left = |length| train.has_passed(End::MaxSafeFront, start + Distance::from(length));
        area.m_mamode == MMaMode::LimitedSupervision
            && train.has_reached(End::MaxSafeFront, start)
            && !area.l_mamode.value().is_some_and(left)
    })
}
