//! What messages refer to (3.6.2, 3.6.3.1), and what they tell the position.

use etcs_language::Version;
use etcs_language::to_train::{self, Body, Packet};
use etcs_language::values::{Orientation, Sense};

use super::geographical::Kilometre;
use super::{Position, links};
use crate::collections::{Elements, fitting};
use crate::context::Context;
use crate::effects::Effects;
use crate::message::{Accepted, Reference, Source};
use crate::place::Interval;
use crate::{Direction, GroupId, Mode, Subject};

/// The direction that information has to be valid for (3.6.3.1.3).
pub(crate) fn validity_direction(crossed: Direction, mode: Mode) -> Direction {
    match mode {
        Mode::Sleeping | Mode::PassiveShunting | Mode::Shunting => crossed,
        _ => Direction::Forward,
    }
}

impl Position {
    /// The reference of a radio message with this NID_LRBG; `None` if that group is not stored.
    pub(crate) fn reference_to(
        &self,
        lrbg: Option<GroupId>,
        now: &Context<'_>,
    ) -> Option<Reference> {
        let Some(id) = lrbg else { return Some(self.reference_to_train(now)) };
        let lrbg = self.lrbgs.get(id)?;
        Some(Reference {
            group: Some(id),
            origin: lrbg.location.into(),
            nominal: lrbg.nominal,
            ahead: validity_direction(lrbg.crossed, now.mode),
        })
    }

    /// 3.6.3.1.3.1: without a group, only what is valid in both directions can be used.
    pub(crate) fn reference_to_train(&self, now: &Context<'_>) -> Reference {
        Reference {
            group: None,
            origin: now.train.estimated_front.into(),
            nominal: None,
            ahead: validity_direction(self.locator.running(), now.mode),
        }
    }

    /// The reference of a message that has waited, by what is known of its group now (3.6.4.3).
    pub(crate) fn refer_again(&self, reference: Reference) -> Reference {
        match reference.group.and_then(|group| self.lrbgs.get(group)) {
            Some(lrbg) if reference.origin.interval() == Interval::Lrbg => {
                Reference { origin: lrbg.location.into(), ..reference }
            }
            _ => reference,
        }
    }

    /// Packets 2, 5 and 79, and message 45. `rbc` is the version of the RBC that rules, if any.
    pub(crate) fn use_accepted(
        &mut self,
        accepted: &Accepted<'_>,
        rbc: Option<Version>,
        now: &Context<'_>,
        effects: &mut Effects,
    ) {
        for packet in accepted.packets(&[2, 5, 79]) {
            match &packet {
                Packet::SystemVersionOrder(order) => {
                    self.version.operate_under(self.baseline, order.m_version.x());
                    self.follow_rbc_version(rbc);
                }
                Packet::Linking(linking) if accepted.infill.is_none() => {
                    self.learn_from_linking(&links(linking, accepted), &accepted.reference);
                }
                Packet::GeographicalPosition(it) => self.store_kilometres(it, accepted, now),
                _ => {}
            }
        }
        if let Some(message) = accepted.message()
            && let Body::AssignmentOfCoordinateSystem(q_orientation) = message.body()
            && let Some(group) = accepted.reference.group
            && let Err(reason) = self.lrbgs.assign(group, q_orientation == Orientation::Nominal)
        {
            effects.reject(Subject::Message(Some(message.nid_message())), reason);
        }
    }

    fn store_kilometres(
        &mut self,
        packet: &to_train::GeographicalPosition<'_>,
        accepted: &Accepted<'_>,
        now: &Context<'_>,
    ) {
        let mut nid_c = accepted.country();
        let references: &Elements<_> = &fitting(packet.references.iter().map(|it| {
            nid_c = it.group.nid_c.unwrap_or(nid_c);
            Kilometre {
                group: GroupId { nid_c, nid_bg: it.group.nid_bg },
                offset_millimetres: u32::try_from(it.d_posoff.millimetres()).unwrap_or_default(),
                metres: it.m_position.value().map(|position| position.metres()),
                counts_nominally: it.q_mposition == Sense::Same,
            }
        }));
        let front = now.train.estimated_front;
        let geography = &mut self.geography;
        // A reference that this very group has made applicable is not replaced (3.6.6.3).
        geography.follow(front);
        geography.replace(references);
        if let Source::Group(group) = accepted.source {
            // 3.6.6.4 b.
            geography.pass(group, accepted.reference.origin, accepted.reference.nominal);
        } else {
            // 3.6.6.4.1.
            let mut passed = self.lrbgs.latest_first();
            if let Some(lrbg) = passed.find(|lrbg| references.iter().any(|it| it.group == lrbg.id))
            {
                geography.pass(lrbg.id, lrbg.location.into(), lrbg.nominal);
            }
        }
    }
}
