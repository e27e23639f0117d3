//! From a consistent message to the stores (4.8).
#![allow(unused_variables, clippy::needless_pass_by_ref_mut)]

use super::{Change, Kernel};
use crate::Level;
use crate::acceptance::Facts;
use crate::units::Instant;

impl Kernel {
    /// The state of the on-board for information of this time stamp that is not from an RBC.
    pub(super) fn acceptance_facts(&self, time: Instant) -> Facts {
        let order = self.levels.order();
        Facts {
            mode: self.mode(),
            // Without a level, only what every level accepts is of any use.
            level: self.level().unwrap_or(Level::Zero),
            ordered_level: order.map(|order| order.level),
            order_is_immediate: order.is_some_and(|order| order.border.is_none()),
            cab_active: self.cab_is_active(),
            valid_train_data: self.has_valid_train_data(),
            override_active: self.override_is_active(),
            after_trip_exit: self.trip_exit_recognised().is_some_and(|exit| time > exit),
            from_rbc: false,
            from_accepting_rbc: false,
            train_data_unacknowledged: false,
        }
    }

    pub(super) fn release_transition_buffer(&mut self) {}
    pub(super) fn buffer_hears(&mut self, change: Change) {}
}
