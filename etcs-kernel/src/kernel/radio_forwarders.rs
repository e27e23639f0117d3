//! For the rules that have not moved into their parts.
#![allow(dead_code)]

use etcs_language::Version;

use super::Kernel;
use crate::radio::{
    Fault, IntegrityNews, NetworkId, Outgoing, RbcChoice, RbcContact, SessionState,
};
use crate::{GroupId, Peer, Reason, Validity};

impl Kernel {
    pub(super) fn rbc_session(&self) -> SessionState {
        self.radio.rbc_session()
    }

    pub(super) fn supervising_rbc(&self) -> Option<Peer> {
        self.radio.supervising_rbc()
    }

    pub(super) fn is_accepting_rbc(&self, rbc: Peer) -> bool {
        self.radio.is_accepting_rbc(rbc)
    }

    pub(super) fn is_relieved_rbc(&self, rbc: Peer) -> bool {
        self.radio.is_relieved_rbc(rbc)
    }

    pub(super) fn awaits_train_data_acknowledgement(&self, from: Peer) -> bool {
        self.radio.awaits_train_data_acknowledgement(from)
    }

    pub(super) fn train_data_are_acknowledged(&self) -> bool {
        self.radio.train_data_are_acknowledged()
    }

    pub(super) fn awaits_shunting_answer(&self) -> bool {
        self.radio.awaits_shunting_answer()
    }

    pub(super) fn answers_shunting_request(&self, t_train: u32) -> bool {
        self.radio.answers_shunting_request(t_train)
    }

    pub(super) fn rbc_contact(&self) -> Validity<RbcContact> {
        self.radio.rbc_contact()
    }

    pub(super) fn is_registered(&self) -> bool {
        self.radio.is_registered()
    }

    pub(super) fn has_session(&self) -> bool {
        self.radio.has_session(&context!(self))
    }

    pub(super) fn rbc_version(&self) -> Option<Version> {
        self.radio.rbc_version(self.level())
    }

    pub(super) fn has_mobile_terminal(&self) -> bool {
        self.radio.has_mobile_terminal(&self.config)
    }

    pub(super) fn tell(&mut self, peer: Peer, message: Outgoing) {
        self.radio.tell(peer, message, &context!(self));
    }

    pub(super) fn tell_rbc(&mut self, message: Outgoing) {
        self.radio.tell_rbc(message, &context!(self));
    }

    pub(super) fn report_fault(&mut self, fault: Fault) {
        let facts = &self.radio_facts();
        self.radio.report_fault(fault, &context!(self), facts, &mut self.out);
    }

    pub(super) fn report_group_fault(&mut self, group: Option<GroupId>, fault: Fault) {
        self.journal.group_error(group, fault);
        self.report_fault(fault);
    }

    pub(super) fn call_rbc(&mut self, choice: RbcChoice) -> Result<(), Reason> {
        self.radio.check_call(choice)?;
        let facts = &self.radio_facts();
        self.radio.call_rbc(choice, &context!(self), facts, &mut self.out);
        Ok(())
    }

    pub(super) fn end_rbc_sessions(&mut self) {
        self.radio.end_rbc_sessions(&context!(self));
    }

    pub(super) fn select_radio_network(&mut self, network: NetworkId) {
        self.radio.select_network(network);
    }

    pub(super) fn send_running_number(&mut self) {
        self.radio.send_running_number();
    }

    pub(super) fn request_authority_on_start(&mut self) {
        self.reports.request_on_start();
    }

    pub(super) fn request_authority_after_deletion(&mut self) {
        self.reports.request_after_deletion();
    }

    pub(super) fn note_integrity(&mut self, news: IntegrityNews) {
        let length = self.known_train_length();
        self.reports.note_integrity(news, length, &context!(self), &mut self.out);
    }
}
