//! The stores to speed and distance monitoring, and on to the brakes (3.13, 3.14).
#![allow(unused_variables)]

mod brakes;

use super::{Change, Kernel};
use crate::Mode;
use crate::supervision::SpeedStatus;
use crate::units::{Duration, Instant, Location};

impl Kernel {
    /// Supervises speed, distance and movement. Returns whether it has raised a condition of 4.6.3.
    pub(super) fn supervise(&mut self) -> bool {
        self.release_at_standstill();
        false
    }

    pub(super) fn supervision_hears(&mut self, change: Change) {
        // In these modes nobody is there to acknowledge, and the engine does not lead.
        if let Change::Mode {
            to: Mode::NoPower | Mode::Sleeping | Mode::NonLeading | Mode::PassiveShunting,
            ..
        } = change
        {
            self.brakes.withdraw_all();
        }
    }

    pub(super) fn supervision_deadline(&self) -> Option<Instant> {
        None
    }

    /// How long the train would take to the pre-indication location of the EOA or LOA at the
    /// warning speed; zero once it is passed (3.8.2.3 a).
    pub(super) fn time_to_pre_indication(&self) -> Option<Duration> {
        None
    }

    /// The SBI and the permitted limit, at the train's speed, of a service braking to `foot`
    /// (5.18.4.2, 5.18.8.3).
    pub(super) fn service_braking_limits(&self, foot: Location) -> Option<(Location, Location)> {
        None
    }

    pub(super) fn speed_status(&self) -> Option<SpeedStatus> {
        None
    }
}
