//! Brake command handling (3.14.1): the one place that turns all reasons into commands.

mod commands;
#[cfg(test)]
mod tests;

pub use crate::words::{Brake, Commands};
pub(crate) use commands::Surroundings;

use crate::context::Context;
use crate::effects::{Change, Effects};
use crate::reason::reasons;
use crate::stored::Situation;
use crate::words::Release;
use crate::{Mode, Reason};

reasons! {
    SERVICE_BRAKE_FAILED = "3.14.1.2", "the service brake is commanded but fails to apply";
    TOO_MANY_BRAKE_REASONS = "3.14.1", "too many reasons to brake at once: the train is stopped";
}

/// More than there are reasons to brake.
const DEMANDS: usize = 24;

/// What becomes of a demand for the service brake.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum ServiceBrake {
    Working,
    /// The emergency brake is commanded as well (3.14.1.2).
    Failed,
    /// The emergency brake is commanded instead (3.13.10.2.3).
    NoInterface,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Demand {
    brake: Brake,
    reason: Reason,
    release: Release,
}

/// The reasons to brake that are in force, oldest first.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Brakes {
    demands: heapless::Vec<Demand, DEMANDS, u8>,
    /// A demand found no room. The emergency brake stands in for it, under the strictest release.
    overflowed: bool,
    /// The commands that the actions have told of.
    reported: Commands,
}

impl Brakes {
    /// Commands a brake. Repeating a demand with the same reason changes nothing.
    pub(crate) fn command(
        &mut self,
        brake: Brake,
        reason: Reason,
        release: Release,
        effects: &mut Effects,
    ) {
        if !self.demand(brake, reason, release) {
            effects.overflow(Reason::TOO_MANY_BRAKE_REASONS);
        }
    }

    /// Adds a reason to brake. Returns false if there was no room for it.
    fn demand(&mut self, brake: Brake, reason: Reason, release: Release) -> bool {
        let demand = Demand { brake, reason, release };
        let kept = self.demands.contains(&demand) || self.demands.push(demand).is_ok();
        self.overflowed |= !kept;
        kept
    }

    pub(crate) fn withdraw(&mut self, reason: Reason) {
        self.demands.retain(|demand| demand.reason != reason);
    }

    pub(crate) fn hear(&mut self, change: &Change) {
        use Mode::*;
        // The engine does not lead, and nobody is there to acknowledge.
        if let Change::Mode { to: NoPower | Sleeping | NonLeading | PassiveShunting, .. } = change {
            self.demands.clear();
            self.overflowed = false;
        }
    }

    /// Ends the commands that standstill ends. It comes before the monitoring, which must see the
    /// shortened authority before the brake is released.
    pub(crate) fn release_at_standstill(&mut self, now: &Context, effects: &mut Effects) {
        if now.train.at_standstill() && self.reach_standstill() {
            effects.enter_situation(Situation::ShortenedToTrain);
        }
    }

    /// The command whose release the driver is asked to acknowledge (3.14.1.8).
    pub(crate) fn to_acknowledge(&self, now: &Context) -> Option<Reason> {
        self.awaiting_acknowledgement().filter(|_| now.train.at_standstill())
    }

    /// The driver acknowledges, which counts only when it is asked for.
    pub(crate) fn take_acknowledgement(&mut self, now: &Context) {
        if self.to_acknowledge(now).is_some() {
            self.acknowledge();
        }
    }

    pub(crate) fn is_demanded(&self, reason: Reason) -> bool {
        self.demands.iter().any(|demand| demand.reason == reason)
    }

    /// The reasons of the demands in force.
    pub(crate) fn reasons(&self) -> impl Iterator<Item = Reason> {
        self.demands.iter().map(|demand| demand.reason)
    }

    /// Ends what standstill alone ends (3.14.1.6, 3.14.1.7). Returns whether that shortens the
    /// stored information.
    fn reach_standstill(&mut self) -> bool {
        let mut shortens = false;
        self.demands.retain(|demand| {
            shortens |= demand.release == Release::StandstillAndShorten;
            !matches!(demand.release, Release::Standstill | Release::StandstillAndShorten)
        });
        shortens
    }

    /// What the driver has to acknowledge once the train is at standstill (3.14.1.8).
    fn awaiting_acknowledgement(&self) -> Option<Reason> {
        let awaits = |demand: &&Demand| demand.release == Release::StandstillAndAcknowledgement;
        self.demands.iter().find(awaits).map(|demand| demand.reason).or(self.overflow())
    }

    /// The driver acknowledges at standstill, once for all reasons that wait for it.
    fn acknowledge(&mut self) {
        self.demands.retain(|demand| demand.release != Release::StandstillAndAcknowledgement);
        self.overflowed = false;
    }

    /// The commands for the demands and for `others`, which the mode and the speed and distance
    /// monitoring derive from their own state (3.14.1.3, 3.14.1.4).
    fn commands(&self, others: Commands, service_brake: ServiceBrake) -> Commands {
        let oldest = |brake| self.demands.iter().find(|d| d.brake == brake).map(|d| d.reason);
        let emergency = others.emergency_brake.or(oldest(Brake::Emergency)).or(self.overflow());
        let service = oldest(Brake::Service).or(others.service_brake);
        let (service_brake, stand_in) = match service_brake {
            ServiceBrake::Working => (service, None),
            ServiceBrake::Failed => (service, service.and(Some(Reason::SERVICE_BRAKE_FAILED))),
            ServiceBrake::NoInterface => (None, service),
        };
        Commands { emergency_brake: emergency.or(stand_in), service_brake, ..others }
    }

    fn overflow(&self) -> Option<Reason> {
        self.overflowed.then_some(Reason::TOO_MANY_BRAKE_REASONS)
    }
}
