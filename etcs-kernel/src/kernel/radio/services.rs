//! What the other areas ask of the radio.
#![allow(unused_variables, clippy::needless_pass_by_ref_mut)]

use crate::radio::{
    Fault, IntegrityNews, NetworkId, Outgoing, RbcChoice, RbcContact, SessionState,
};
use crate::{Kernel, Peer, Reason, Validity};

impl Kernel {
    /// Sends to the supervising RBC at the end of this event, if a session is established.
    pub(in crate::kernel) fn tell_rbc(&mut self, message: Outgoing) {}
    /// Sends to `peer` at the end of this event, if a session is established.
    pub(in crate::kernel) fn tell(&mut self, peer: Peer, message: Outgoing) {}
    /// Reports an error to the RBC (3.16.4).
    pub(in crate::kernel) fn report_fault(&mut self, fault: Fault) {}
    pub(in crate::kernel) fn note_integrity(&mut self, news: IntegrityNews) {}
    /// The driver has selected Start (3.8.2.7).
    pub(in crate::kernel) fn request_authority_on_start(&mut self) {}
    /// The running number has been entered or changed, and not by the RBC (3.18.4.5.4).
    pub(in crate::kernel) fn send_running_number(&mut self) {}
    /// Opens a session. In Stand By this is step A31 of Start of Mission: it is tried three
    /// times, and once established it sends the SoM position report.
    pub(in crate::kernel) fn call_rbc(&mut self, choice: RbcChoice) -> Result<(), Reason> {
        Ok(())
    }
    /// Terminates every session with an RBC, or stops establishing it (3.5.5.1 c, d).
    pub(in crate::kernel) fn end_rbc_sessions(&mut self) {}
    /// The session with the supervising RBC.
    pub(in crate::kernel) fn rbc_session(&self) -> SessionState {
        SessionState::Closed
    }
    /// Whether any session is established or being established (5.4.3.2 S0).
    pub(in crate::kernel) fn has_session(&self) -> bool {
        false
    }
    /// Whether the supervising RBC has acknowledged the current Train Data (5.4.3.2 S11).
    pub(in crate::kernel) fn train_data_are_acknowledged(&self) -> bool {
        false
    }
    /// Whether a request for shunting still waits for its answer.
    pub(in crate::kernel) fn awaits_shunting_answer(&self) -> bool {
        false
    }
    /// Whether `t_train`, of message 27 or 28, is that of the request that waits.
    pub(in crate::kernel) fn answers_shunting_request(&self, t_train: u32) -> bool {
        false
    }
    pub(in crate::kernel) fn rbc_contact(&self) -> Validity<RbcContact> {
        Validity::Unknown
    }
    /// Changes the status of the RBC contact (4.11, 5.4.3.3).
    pub(in crate::kernel) fn set_rbc_contact(&mut self, contact: Validity<RbcContact>) {}
    /// The driver selects a network; the RBC contact becomes unknown (5.4.3.2 S3).
    pub(in crate::kernel) fn select_radio_network(&mut self, network: NetworkId) {}
    /// Whether a Mobile Terminal is registered to a network.
    pub(in crate::kernel) fn is_registered(&self) -> bool {
        true
    }
}
