//! Odometry and balises to the train position (3.4, 3.6, 3.16.2).
#![allow(unused_variables, clippy::needless_pass_by_ref_mut)]

use super::{Change, Kernel};
use crate::acceptance::Accepted;
use crate::balise::BaliseEvent;
use crate::position::{Odometry, PositionStatus, Reference, TrainPosition};
use crate::units::Instant;
use crate::{GroupId, Validity};

impl Kernel {
    pub(super) fn take_odometry(&mut self, odometry: Odometry) {}
    pub(super) fn take_balise(&mut self, event: BaliseEvent<'_>) {}
    pub(super) fn follow_position(&mut self) {}
    pub(super) fn use_for_position(&mut self, accepted: &Accepted<'_>) {}
    pub(super) fn position_hears(&mut self, change: Change) {}
    pub(super) fn position_deadline(&self) -> Option<Instant> {
        None
    }
    pub(super) fn position_status(&self) -> PositionStatus {
        PositionStatus::default()
    }
    pub(super) fn train(&self) -> TrainPosition {
        TrainPosition::default()
    }
    /// The LRBG, with the status of the train position.
    pub(super) fn lrbg(&self) -> Validity<GroupId> {
        Validity::Unknown
    }
    /// Start of Mission: the RBC has confirmed an invalid position.
    pub(super) fn validate_position(&mut self) {}
    /// The reference of infill information: `None` unless linking announces `group` ahead.
    pub(super) fn infill_reference(&self, group: GroupId, device: &Reference) -> Option<Reference> {
        None
    }
    pub(super) fn take_cab(&mut self, cab: crate::position::Cab) {}
    pub(super) fn set_cover(&mut self, code: u32) -> Result<(), crate::Reason> {
        Ok(())
    }
    pub(super) fn remove_cover(&mut self, code: u32) -> Result<(), crate::Reason> {
        Ok(())
    }
    pub(super) fn confirm_position_after_power_on(&mut self) {}
    pub(super) fn lrbg_place(&self) -> Option<(crate::units::Location, crate::units::Distance)> {
        None
    }
    pub(super) fn reference_to(&self, lrbg: Option<GroupId>) -> Option<Reference> {
        None
    }
    pub(super) fn note_position_reported(&mut self) {}
    pub(super) fn repositioning_announced(&self) -> bool {
        false
    }
    pub(super) fn operates_version_1(&self) -> bool {
        false
    }
    pub(super) fn assignment_is_ambiguous(&self, lrbg: GroupId) -> bool {
        false
    }
}
