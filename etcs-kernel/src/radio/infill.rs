//! Radio infill areas, and the sessions with their units (3.9.3).

use etcs_language::to_train::{RadioInfillArea, RiuSession, RiuSessionManagement};
use etcs_language::values::SessionOrder;
use heapless::Vec;

use super::session::Role;
use super::{Letter, Radio};
use crate::collections::VecExt;
use crate::context::Context;
use crate::effects::Effects;
use crate::message::{Reference, Source};
use crate::place::{Place, Relocation};
use crate::reason::reasons;
use crate::stored::Disposal;
use crate::words::{End, PhoneNumber, TrainPosition};
use crate::{GroupId, Peer, Reason};

reasons! {
    NO_SECOND_SESSION = "3.9.3.6", "a session with the next RIU would need a second terminal";
    TOO_MANY_INFILL_AREAS = "3.9.3.8", "too many radio infill orders wait: this one is not stored";
}

/// The orders that can wait for their location.
const ORDERS: usize = 4;

/// An order of packet 133.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct InfillOrder {
    pub(super) at: Place,
    pub(super) unit: Peer,
    pub(super) number: PhoneNumber,
    /// The group that ends the area. Without one, the order is to terminate the session.
    pub(super) main_signal: Option<GroupId>,
}

/// The infill area that the train is in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Area {
    pub(super) unit: Peer,
    pub(super) main_signal: GroupId,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Infill {
    orders: Vec<InfillOrder, ORDERS>,
    pub(super) area: Option<Area>,
}

impl Infill {
    /// Returns whether there was room. An order that is given again replaces its first copy.
    pub(super) fn store(&mut self, order: InfillOrder) -> bool {
        self.orders.retain(|old| (old.unit, old.main_signal) != (order.unit, order.main_signal));
        self.orders.push(order).is_ok()
    }

    /// The first of the orders whose location the train has reached.
    pub(super) fn take_due(&mut self, train: &TrainPosition) -> Option<InfillOrder> {
        let (index, _) = (self.orders.iter().enumerate())
            .filter(|(_, order)| train.has_reached(End::EstimatedFront, order.at))
            .min_by_key(|(_, order)| order.at)?;
        self.orders.take_at(index)
    }

    /// The area that ends because `group` has been read or missed (3.9.3.10 b).
    pub(super) fn leave(&mut self, group: GroupId) -> Option<Area> {
        self.orders.retain(|order| order.main_signal != Some(group));
        self.area.take_if(|area| area.main_signal == group)
    }

    pub(super) fn dispose(&mut self, how: Disposal) {
        match how {
            Disposal::Beyond(limit) => {
                self.orders.retain(|order| order.at.location() <= limit.location())
            }
            _ => *self = Self::default(),
        }
    }

    pub(super) fn relocate(&mut self, relocation: Relocation) {
        if relocation == Relocation::Turned {
            *self = Self::default();
        }
        self.orders.iter_mut().for_each(|order| order.at.relocate(relocation));
    }
}

fn unit_of(RiuSession { nid_c, nid_riu, .. }: RiuSession) -> Peer {
    Peer::Riu { nid_c, nid_riu }
}

impl Radio {
    /// Packet 133.
    pub(super) fn take_infill_area(
        &mut self,
        packet: &RadioInfillArea,
        reference: &Reference,
        now: &Context,
        effects: &mut Effects,
    ) -> Result<(), Reason> {
        let main_signal = (packet.session.q_riu == SessionOrder::Establish)
            .then_some(GroupId { nid_c: packet.nid_c, nid_bg: packet.nid_bg });
        if main_signal.is_some() {
            self.may_call(false, now)?;
        }
        let order = InfillOrder {
            at: reference.at(packet.d_infill.into()),
            unit: unit_of(packet.session),
            number: PhoneNumber::of(packet.session.nid_radio),
            main_signal,
        };
        if !self.infill.store(order) {
            effects.overflow(Reason::TOO_MANY_INFILL_AREAS);
        }
        Ok(())
    }

    /// Packet 143 (3.9.3.6).
    pub(super) fn take_neighbour_order(
        &mut self,
        order: &RiuSessionManagement,
        source: Source,
        now: &Context,
        effects: &mut Effects,
    ) -> Result<(), Reason> {
        let unit = unit_of(order.session);
        if order.session.q_riu == SessionOrder::Terminate {
            return self.terminate_session(unit, now);
        }
        if self.network.working(&now.config.radio) < 2 {
            return Err(Reason::NO_SECOND_SESSION);
        }
        self.may_call(false, now)?;
        let current = self.infill.area.map(|area| area.unit).or(source.peer());
        self.open_infill_session(
            unit,
            PhoneNumber::of(order.session.nid_radio),
            current,
            now,
            effects,
        );
        Ok(())
    }

    /// Opens a session with `unit`, and terminates those with all other units but `kept`.
    fn open_infill_session(
        &mut self,
        unit: Peer,
        number: PhoneNumber,
        kept: Option<Peer>,
        now: &Context,
        effects: &mut Effects,
    ) {
        let sessions = &mut self.sessions;
        sessions.dismiss(now.time, |session| {
            session.role == Role::Infill && session.peer != Some(unit) && session.peer != kept
        });
        sessions.open(Some(unit), number, Role::Infill, effects);
    }

    /// Carries out each order at its location (3.9.3.5).
    pub(super) fn follow_infill(&mut self, now: &Context, effects: &mut Effects) {
        while let Some(InfillOrder { unit, number, main_signal, .. }) =
            self.infill.take_due(&now.train)
        {
            let Some(main_signal) = main_signal else {
                self.infill.area.take_if(|area| area.unit == unit);
                // The order is for every train that passes, with a session or without.
                let _ = self.terminate_session(unit, now);
                continue;
            };
            self.open_infill_session(unit, number, None, now, effects);
            let area = Some(Area { unit, main_signal });
            if core::mem::replace(&mut self.infill.area, area) != area {
                self.request_infill(unit);
            }
        }
    }

    /// Tells `unit` that the train is in its area, if it is (3.9.3.10 a).
    pub(super) fn request_infill(&mut self, unit: Peer) {
        if let Some(area) = self.infill.area.filter(|area| area.unit == unit) {
            self.post(unit, Letter::Infill { main_signal: area.main_signal, entering: true });
        }
    }

    /// 3.9.3.10 b).
    pub(super) fn leave_infill_area(&mut self, group: GroupId) {
        if let Some(Area { unit, main_signal }) = self.infill.leave(group) {
            self.post(unit, Letter::Infill { main_signal, entering: false });
        }
    }

    /// The level is not 1 any more (3.5.5.1 f).
    pub(super) fn end_infill(&mut self, now: &Context) {
        self.infill.dispose(Disposal::Delete);
        self.sessions.dismiss(now.time, |session| session.role == Role::Infill);
    }
}
