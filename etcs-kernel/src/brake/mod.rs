//! Brake command handling (3.14.1): the one place that turns all reasons into commands.

#[cfg(test)]
mod tests;

use crate::Reason;
use crate::collections::VecExt;
use crate::reason::reasons;

reasons! {
    SERVICE_BRAKE_FAILED = "3.14.1.2", "the service brake is commanded but fails to apply";
    TOO_MANY_BRAKE_REASONS = "3.14.1", "too many reasons to brake at once: the train is stopped";
}

/// More than there are reasons to brake.
const DEMANDS: usize = 24;

/// A brake of the train.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
pub enum Brake {
    /// The service brake.
    Service,
    /// The emergency brake.
    Emergency,
}

/// When a brake command ends (3.14.1), if it is not withdrawn before.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Release {
    /// At standstill.
    Standstill,
    /// At standstill, where location based information is shortened to the train (A.3.4).
    StandstillAndShorten,
    /// At standstill, after the driver's acknowledgement.
    StandstillAndAcknowledgement,
    /// Only when it is withdrawn.
    Withdrawal,
}

/// What the kernel commands now.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub struct Commands {
    /// Why the emergency brake is commanded, if it is.
    pub emergency_brake: Option<Reason>,
    /// Why the service brake is commanded, if it is.
    pub service_brake: Option<Reason>,
    /// Why traction is cut off, if it is.
    pub traction_cut_off: Option<Reason>,
}

/// What becomes of a demand for the service brake.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ServiceBrake {
    Working,
    /// The emergency brake is commanded as well (3.14.1.2).
    Failed,
    /// The emergency brake is commanded instead (3.13.10.2.3).
    NoInterface,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Demand {
    brake: Brake,
    reason: Reason,
    release: Release,
}

/// The reasons to brake that are in force, oldest first.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Brakes {
    demands: heapless::Vec<Demand, DEMANDS, u8>,
    /// A demand found no room. The emergency brake stands in for it, under the strictest release.
    overflowed: bool,
    /// The commands that the actions have told of.
    reported: Commands,
}

impl Brakes {
    /// Adds a reason to brake. Returns false if there was no room for it.
    pub(crate) fn demand(&mut self, brake: Brake, reason: Reason, release: Release) -> bool {
        let demand = Demand { brake, reason, release };
        let kept = self.demands.contains(&demand) || self.demands.push(demand).is_ok();
        self.overflowed |= !kept;
        kept
    }

    pub(crate) fn withdraw(&mut self, reason: Reason) {
        self.demands.keep_if(|demand| demand.reason != reason);
    }

    pub(crate) fn withdraw_all(&mut self) {
        self.demands.clear();
        self.overflowed = false;
    }

    pub(crate) fn is_demanded(&self, reason: Reason) -> bool {
        self.demands.iter().any(|demand| demand.reason == reason)
    }

    /// Ends what standstill alone ends (3.14.1.6, 3.14.1.7). Returns whether that shortens the
    /// stored information.
    pub(crate) fn reach_standstill(&mut self) -> bool {
        let mut shortens = false;
        self.demands.keep_if(|demand| {
            shortens |= demand.release == Release::StandstillAndShorten;
            !matches!(demand.release, Release::Standstill | Release::StandstillAndShorten)
        });
        shortens
    }

    /// What the driver has to acknowledge once the train is at standstill (3.14.1.8).
    pub(crate) fn awaiting_acknowledgement(&self) -> Option<Reason> {
        let awaits = |demand: &&Demand| demand.release == Release::StandstillAndAcknowledgement;
        self.demands.iter().find(awaits).map(|demand| demand.reason).or(self.overflow())
    }

    /// The driver acknowledges at standstill, once for all reasons that wait for it.
    pub(crate) fn acknowledge(&mut self) {
        self.demands.keep_if(|demand| demand.release != Release::StandstillAndAcknowledgement);
        self.overflowed = false;
    }

    /// The commands for the demands and for `others`, which the mode and the speed and distance
    /// monitoring derive from their own state (3.14.1.3, 3.14.1.4).
    pub(crate) fn commands(&self, others: Commands, service_brake: ServiceBrake) -> Commands {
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

    /// Notes that the actions tell of `commands`, and returns what they told of before.
    pub(crate) fn report(&mut self, commands: Commands) -> Commands {
        core::mem::replace(&mut self.reported, commands)
    }

    fn overflow(&self) -> Option<Reason> {
        self.overflowed.then_some(Reason::TOO_MANY_BRAKE_REASONS)
    }
}
