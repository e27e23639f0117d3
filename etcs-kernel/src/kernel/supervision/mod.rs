//! The stores to speed and distance monitoring, and on to the brakes (3.13, 3.14).
#![allow(unused_variables, clippy::needless_pass_by_ref_mut)]

use super::{Change, Kernel};
use crate::Reason;
use crate::brake::{Brake, Commands, Release};
use crate::units::Instant;

impl Kernel {
    /// Supervises speed, distance and movement. Returns whether it has raised a condition of 4.6.3.
    pub(super) fn supervise(&mut self) -> bool {
        false
    }
    /// Releases what may be released, and gives an action for each command that has changed.
    pub(super) fn command_brakes(&mut self) {}
    pub(super) fn brake_commands(&self) -> Commands {
        Commands::default()
    }
    /// Commands a brake. Repeating a demand with the same reason changes nothing.
    pub(super) fn demand_brake(&mut self, brake: Brake, reason: Reason, release: Release) {}
    pub(super) fn withdraw_brake(&mut self, reason: Reason) {}
    /// The brake command whose release the driver is asked to acknowledge (3.14.1.8).
    pub(super) fn brake_to_acknowledge(&self) -> Option<Reason> {
        None
    }
    pub(super) fn acknowledge_brake(&mut self) {}
    pub(super) fn supervision_hears(&mut self, change: Change) {}
    pub(super) fn supervision_deadline(&self) -> Option<Instant> {
        None
    }
}
