//! The driver, the train and the procedures to the mode (chapters 4 and 5).
#![allow(unused_variables, clippy::needless_pass_by_ref_mut)]

use super::{Change, Kernel};
use crate::Reason;
use crate::acceptance::Accepted;
use crate::driver::{DriverInput, DriverStatus};
use crate::train::TrainInput;
use crate::units::Instant;

impl Kernel {
    pub(super) fn take_driver(&mut self, input: DriverInput<'_>) {}
    pub(super) fn take_train(&mut self, input: TrainInput<'_>) {}
    pub(super) fn use_for_procedures(&mut self, accepted: &Accepted<'_>) {}
    /// Notes that a condition of 4.6.3 holds during this event. Table 4.6.2 decides what follows.
    pub(super) fn raise(&mut self, condition: u8, reason: Reason) {}
    /// Advances the procedures and takes the transitions of 4.6.2.
    pub(super) fn settle_mode(&mut self) {}
    /// Issues the requests to the driver that are new.
    pub(super) fn address_driver(&mut self) {}
    pub(super) fn procedure_hears(&mut self, change: Change) {}
    pub(super) fn procedure_deadline(&self) -> Option<Instant> {
        None
    }
    pub(super) fn driver_status(&self) -> DriverStatus<'_> {
        DriverStatus(&())
    }
    pub(super) fn cab_is_active(&self) -> bool {
        true
    }
    pub(super) fn has_valid_train_data(&self) -> bool {
        true
    }
    pub(super) fn override_is_active(&self) -> bool {
        false
    }
    /// The time stamp of the RBC's recognition of the exit from Trip (exception 1 of 4.8.4).
    pub(super) fn trip_exit_recognised(&self) -> Option<Instant> {
        None
    }
}
