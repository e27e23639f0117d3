//! The radio, from connection to message and back (3.5, 3.6.5, 3.8.2, 3.15.1, 3.16.3).
#![allow(unused_variables, clippy::needless_pass_by_ref_mut)]

mod services;

use super::{Change, Kernel};
use crate::Peer;
use crate::acceptance::Accepted;
use crate::radio::{RadioEvent, RadioStatus};
use crate::units::Instant;

impl Kernel {
    pub(super) fn take_radio(&mut self, event: RadioEvent<'_>) {}
    pub(super) fn follow_radio(&mut self) {}
    pub(super) fn use_for_radio(&mut self, accepted: &Accepted<'_>) {}
    /// Sends all that the event has made due, so that each report shows its outcome (3.6.5.1.4.1).
    pub(super) fn report_to_trackside(&mut self) {}
    pub(super) fn radio_hears(&mut self, change: Change) {}
    pub(super) fn radio_deadline(&self) -> Option<Instant> {
        None
    }
    pub(super) fn radio_status(&self) -> RadioStatus {
        RadioStatus::default()
    }
    /// 3.8.2.7.3.
    pub(super) fn request_authority_after_deletion(&mut self) {}
    /// The Accepting RBC of a handover, while the Handing Over RBC still supervises (4.8.2.1 c).
    pub(super) fn accepting_rbc(&self) -> Option<Peer> {
        None
    }
    /// The RBC whose information is used.
    pub(super) fn supervising_rbc(&self) -> Option<Peer> {
        None
    }
    /// Exception 3 of 4.8.3.
    pub(super) fn awaits_train_data_acknowledgement(&self, from: Peer) -> bool {
        false
    }
    /// 5.10.2.4.1 a.
    pub(super) fn has_mobile_terminal(&self) -> bool {
        true
    }
}
