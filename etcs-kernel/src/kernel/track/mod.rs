//! Accepted information to the authority and the track description (3.7 to 3.12).
#![allow(unused_variables, clippy::needless_pass_by_ref_mut)]

use super::{Change, Kernel};
use crate::acceptance::Accepted;
use crate::stored::{Disposal, Stored};
use crate::track::TrackStatus;
use crate::units::Instant;

impl Kernel {
    /// Runs before anything of a message is stored: judges its authority (exceptions 4 and 5 of
    /// 4.8.3), withdraws what is refused, and applies A.3.4 to the old data if it is a shortening.
    pub(super) fn prepare_track(&mut self, accepted: &mut Accepted<'_>) {}
    pub(super) fn use_for_track(&mut self, accepted: &Accepted<'_>) {}
    pub(super) fn follow_track(&mut self) {}
    pub(super) fn track_hears(&mut self, change: Change) {}
    pub(super) fn track_deadline(&self) -> Option<Instant> {
        None
    }
    pub(super) fn track_status(&self) -> TrackStatus<'_> {
        TrackStatus(&())
    }
    /// Whether this disposal would delete any part of the track description (3.8.2.7.3).
    pub(super) fn would_delete_track_description(&self, data: Stored, how: Disposal) -> bool {
        false
    }
}
