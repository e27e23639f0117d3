//! The radio, from connection to message and back (3.5, 3.6.5, 3.8.2, 3.15.1, 3.16.3).

mod contact;
mod encode;
mod handover;
mod infill;
mod receive;
mod reports;
mod requests;
mod send;
mod services;
mod sessions;

use etcs_language::to_train::{Body, Packet};

use self::encode::ticks;
use super::{Change, Kernel};
use crate::acceptance::Accepted;
use crate::mode::Function;
use crate::place::Relocation;
use crate::position::Integrity;
use crate::radio::{
    Awaited, Exit, NetworkId, RadioEvent, RadioStatus, RequestParameters, Session, TrainDataState,
};
use crate::stored::{Disposal, Stored};
use crate::units::Instant;
use crate::{Mode, Subject};

impl Kernel {
    #[inline(never)]
    pub(super) fn take_radio(&mut self, event: &RadioEvent<'_>) {
        // If no tick has come, what has run out before this event must not be saved by it.
        if self.runs(Function::Session) {
            self.follow_sessions();
            self.follow_contact();
        }
        match *event {
            RadioEvent::Link(terminal, event) => self.take_link_event(terminal, event),
            RadioEvent::Message { from, priority, ref message, .. } => {
                self.take_message(from, priority, message);
            }
        }
    }

    #[inline(never)]
    pub(super) fn use_for_radio(&mut self, accepted: &Accepted<'_>) {
        if let Some(message) = accepted.message()
            && let Some(session) =
                accepted.source.peer().and_then(|peer| self.radio.sessions.with_mut(peer))
        {
            match message.body() {
                Body::AcknowledgementOfTrainData(sent) => {
                    if let Err(reason) = session.acknowledge_train_data(ticks(sent)) {
                        self.out.reject(Subject::Message(Some(message.nid_message())), reason);
                    }
                }
                Body::RecognitionOfExitFromTrip => {
                    session.stop_awaiting(Awaited::TripExitRecognition)
                }
                Body::ShRefused(sent) | Body::ShAuthorised(sent) => {
                    session.take_shunting_answer(ticks(sent))
                }
                Body::SrAuthorisation(_) => self.radio.requests.answer(),
                _ => {}
            }
        }
        let mut packets = accepted.packets(&[15, 42, 45, 57, 58, 90, 131, 133, 143]);
        while let Some(packet) = &packets.next() {
            let used = match packet {
                Packet::SessionManagement(order) => self.take_session_order(order, accepted.source),
                Packet::RbcTransitionOrder(order) => {
                    self.take_handover_order(order, &accepted.reference)
                }
                Packet::RadioInfillArea(order) => self.take_infill_area(order, &accepted.reference),
                Packet::RiuSessionManagement(order) => {
                    self.take_neighbour_order(order, accepted.source)
                }
                other => {
                    self.store_for_radio(other, accepted);
                    Ok(())
                }
            };
            if let Err(reason) = used {
                self.reject_packet(packet, reason);
            }
        }
    }

    /// Uses the packets that cannot be refused.
    #[cfg_attr(for_size, inline(never))]
    fn store_for_radio(&mut self, packet: &Packet<'_>, accepted: &Accepted<'_>) {
        match packet {
            Packet::RadioNetworkRegistration(order) => {
                if let Some(nid_mn) = order.network.nid_mn() {
                    self.radio.network.select(NetworkId::from_bits(nid_mn.raw() as u32));
                }
            }
            Packet::MaRequestParameters(parameters) => self.take_request_parameters(parameters),
            Packet::PositionReportParameters(parameters) => {
                self.take_report_parameters(parameters, &accepted.reference);
            }
            Packet::TrackAheadFree(free) => self.take_track_ahead_free(free, accepted.source),
            Packet::Level23MovementAuthority(_) => self.radio.requests.answer(),
            _ => {}
        }
    }

    pub(super) fn follow_radio(&mut self) {
        if !self.runs(Function::Session) {
            return;
        }
        let train = self.train();
        self.follow_radio_hole(&train);
        self.follow_sessions();
        self.follow_reports(&train);
        self.follow_handover(&train);
        self.follow_infill(&train);
        self.follow_contact();
        self.remove_closed_sessions();
    }

    /// Sends all that the event has made due, so that each report shows its outcome (3.6.5.1.4.1).
    #[cfg_attr(for_size, inline(never))]
    pub(super) fn report_to_trackside(&mut self) {
        self.post_news();
        self.post_authority_request();
        self.send_letters();
        if self.runs(Function::Session) {
            self.remove_closed_sessions();
            self.manage_connections();
        }
    }

    #[inline(never)]
    pub(super) fn radio_hears(&mut self, change: &Change) {
        match *change {
            Change::Mode { from, to } => self.radio_hears_mode(from, to),
            Change::Level { from, to, by_driver } => self.radio_hears_level(from, to, by_driver),
            Change::Dispose(data, how) => self.dispose_of_radio_data(data, how),
            Change::Relocate(relocation) => self.relocate_radio_data(relocation),
            Change::Lrbg(group) => {
                self.report_group();
                self.leave_infill_area(group);
            }
            Change::GroupMissed(group) => self.leave_infill_area(group),
            Change::TrainData => self.forget_sent_train_data(),
            Change::EndOfMission => {
                self.radio.news.mission_ended = true;
                self.radio.chosen = None;
            }
            _ => {}
        }
    }

    fn radio_hears_mode(&mut self, from: Mode, to: Mode) {
        if to == Mode::NoPower {
            return self.power_off_radio();
        }
        if from == Mode::NoPower {
            self.radio.network.restart();
        }
        for session in self.radio.sessions.iter_mut() {
            session.stop_awaiting(Awaited::ShuntingAnswer);
            session.stop_awaiting(Awaited::TripExitRecognition);
            if from == Mode::StandBy {
                session.leave_stand_by();
            } else if to == Mode::StandBy {
                session.enter_stand_by();
            }
        }
        // Footnote 2 of 4.5.2. Power-on is left to Start of Mission, which a session would block.
        let silent = from == Mode::NoPower || (from, to) == (Mode::PassiveShunting, Mode::Shunting);
        self.radio.news.mode_changed |= !silent;
    }

    fn dispose_of_radio_data(&mut self, data: Stored, how: Disposal) {
        match data {
            Stored::RbcContact => {
                self.radio.rbc_contact.dispose(how);
                self.radio.chosen = None;
            }
            Stored::PeerVersion => self.radio.known_version = None,
            Stored::ReportParameters => self.radio.reporting.parameters = None,
            Stored::MaRequestParameters => {
                self.radio.requests.set_parameters(RequestParameters::default(), self.now);
            }
            Stored::RadioInfillArea => self.radio.infill.dispose(how),
            Stored::RbcTransitionOrder => match (how, self.radio.handover) {
                (Disposal::Beyond(limit), Some(order))
                    if order.border.place.location() <= limit.location() => {}
                _ => self.cancel_handover(),
            },
            Stored::TrainData => {
                self.radio.integrity = Integrity::Unknown;
                self.forget_sent_train_data();
            }
            _ => {}
        }
    }

    fn forget_sent_train_data(&mut self) {
        for session in self.radio.sessions.iter_mut() {
            session.train_data = TrainDataState::NotSent;
        }
    }

    fn relocate_radio_data(&mut self, relocation: Relocation) {
        self.radio.reporting.relocate(relocation);
        self.radio.infill.relocate(relocation);
        self.radio.hole.relocate(relocation);
        self.relocate_integrity(relocation);
        if relocation == Relocation::Turned {
            self.cancel_handover();
        }
        if let Some(handover) = &mut self.radio.handover {
            handover.border.place.relocate(relocation);
        }
        for session in self.radio.sessions.iter_mut() {
            match &mut session.exit {
                // The end that was to clear the border now leads back into the area.
                Exit::Crossing(_) if relocation == Relocation::Turned => {
                    session.exit = Exit::Inside
                }
                Exit::Crossing(border) => border.place.relocate(relocation),
                Exit::Inside | Exit::Outside => {}
            }
        }
    }

    pub(super) fn radio_deadline(&self) -> Option<Instant> {
        if !self.runs(Function::Session) {
            return None;
        }
        let radio = &self.radio;
        let deadlines = [
            radio.sessions.iter().filter_map(Session::deadline).min(),
            radio.network.deadline(),
            radio.contact.deadline(self.contact_limit(), self.now),
            radio.reporting.deadline().filter(|_| self.has_session()),
            radio.requests.deadline(),
        ];
        Instant::earliest(&deadlines)
    }

    pub(super) fn radio_status(&self) -> RadioStatus {
        let radio = &self.radio;
        RadioStatus {
            indication: radio.sessions.indication(radio.infill.area.map(|area| area.unit)),
            session: self.rbc_session(),
            supervising_rbc: self.supervising_rbc(),
            accepting_rbc: self.accepting_rbc().or(radio.handover.map(|order| order.to.peer())),
            rbc_contact: radio.rbc_contact,
            network: radio.network.stored,
            registered: self.is_registered(),
        }
    }
}
