//! Sessions with Radio Infill Units (3.9.3).

use etcs_language::to_train::{RadioInfillArea, RiuSession, RiuSessionManagement};
use etcs_language::values::SessionOrder;

use crate::acceptance::Source;
use crate::position::{Reference, TrainPosition};
use crate::radio::{Area, InfillOrder, Letter, PhoneNumber, Role};
use crate::reason::reasons;
use crate::stored::Disposal;
use crate::{GroupId, Kernel, Peer, Reason};

reasons! {
    NO_SECOND_SESSION = "3.9.3.6", "a session with the next RIU would need a second terminal";
    TOO_MANY_INFILL_AREAS = "3.9.3.8", "too many radio infill orders wait: this one is not stored";
}

fn unit_of(RiuSession { nid_c, nid_riu, .. }: RiuSession) -> Peer {
    Peer::Riu { nid_c, nid_riu }
}

impl Kernel {
    /// Packet 133.
    pub(super) fn take_infill_area(
        &mut self,
        packet: &RadioInfillArea,
        reference: &Reference,
    ) -> Result<(), Reason> {
        let main_signal = (packet.session.q_riu == SessionOrder::Establish)
            .then_some(GroupId { nid_c: packet.nid_c, nid_bg: packet.nid_bg });
        if main_signal.is_some() {
            self.may_call(false)?;
        }
        let order = InfillOrder {
            at: reference.at(packet.d_infill.into()),
            unit: unit_of(packet.session),
            number: PhoneNumber::of(packet.session.nid_radio),
            main_signal,
        };
        if !self.radio.infill.store(order) {
            self.out.overflow(Reason::TOO_MANY_INFILL_AREAS);
        }
        Ok(())
    }

    /// Packet 143 (3.9.3.6).
    pub(super) fn take_neighbour_order(
        &mut self,
        order: &RiuSessionManagement,
        source: Source,
    ) -> Result<(), Reason> {
        let unit = unit_of(order.session);
        if order.session.q_riu == SessionOrder::Terminate {
            return self.terminate_session(unit);
        }
        if self.radio.network.working(&self.config.radio) < 2 {
            return Err(Reason::NO_SECOND_SESSION);
        }
        self.may_call(false)?;
        let current = self.radio.infill.area.map(|area| area.unit).or(source.peer());
        self.open_infill_session(unit, PhoneNumber::of(order.session.nid_radio), current);
        Ok(())
    }

    /// Opens a session with `unit`, and terminates those with all other units but `kept`.
    fn open_infill_session(&mut self, unit: Peer, number: PhoneNumber, kept: Option<Peer>) {
        let sessions = &mut self.radio.sessions;
        sessions.dismiss(self.now, |session| {
            session.role == Role::Infill && session.peer != Some(unit) && session.peer != kept
        });
        sessions.open(Some(unit), number, Role::Infill, &mut self.out);
    }

    /// Carries out each order at its location (3.9.3.5).
    pub(super) fn follow_infill(&mut self, train: &TrainPosition) {
        while let Some(InfillOrder { unit, number, main_signal, .. }) =
            self.radio.infill.take_due(train)
        {
            let Some(main_signal) = main_signal else {
                self.radio.infill.area.take_if(|area| area.unit == unit);
                // The order is for every train that passes, with a session or without.
                let _ = self.terminate_session(unit);
                continue;
            };
            self.open_infill_session(unit, number, None);
            let area = Some(Area { unit, main_signal });
            if core::mem::replace(&mut self.radio.infill.area, area) != area {
                self.request_infill(unit);
            }
        }
    }

    /// Tells `unit` that the train is in its area, if it is (3.9.3.10 a).
    pub(super) fn request_infill(&mut self, unit: Peer) {
        if let Some(area) = self.radio.infill.area.filter(|area| area.unit == unit) {
            self.post(unit, Letter::Infill { main_signal: area.main_signal, entering: true });
        }
    }

    /// 3.9.3.10 b).
    pub(super) fn leave_infill_area(&mut self, group: GroupId) {
        if let Some(Area { unit, main_signal }) = self.radio.infill.leave(group) {
            self.post(unit, Letter::Infill { main_signal, entering: false });
        }
    }

    /// The level is not 1 any more (3.5.5.1 f).
    pub(super) fn end_infill(&mut self) {
        self.radio.infill.dispose(Disposal::Delete);
        self.radio.sessions.dismiss(self.now, |session| session.role == Role::Infill);
    }
}
