//! Speed and distance monitoring (3.13) and movement protection (3.14.2 to 3.14.4).

pub(crate) mod braking;
mod decreases;
mod feedback;
mod inputs;
mod intervention;
mod monitor;
mod movement;
mod mrsp;
mod pre_indication;
mod release;
mod status;
mod targets;
#[cfg(test)]
mod tests;

pub(crate) use feedback::{Application, ReferencePressure};
pub(crate) use inputs::{
    BrakingDistanceArea, Description, Ends, Overpassed, Reading, ReleaseSpeed, Restriction,
    RestrictionKind, Setting, Stop, tripping_end,
};
pub(crate) use monitor::{Monitor, Outlook};
pub(crate) use movement::{BackwardsLimit, Guard};
pub use status::{DisplayedTarget, Monitoring, SpeedStatus, SupervisionStatus};

use crate::Mode;
use crate::collections::empty;
use crate::place::Place;
use crate::units::Speed;

/// All that the monitoring was last built from, but for the Train Data, whose change is announced.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct BuiltFrom {
    /// That of the track description and the national values.
    pub(crate) revision: u32,
    pub(crate) mode: Mode,
    pub(crate) brakes: braking::BrakeStatus,
    /// The restrictions of a National System: from, to, how fast.
    pub(crate) stm: [Option<(Place, Option<Place>, Speed)>; 2],
    pub(crate) setting: Setting,
}

/// The state of all supervision.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Supervision {
    pub(crate) monitor: Monitor,
    /// `None` if the monitoring has to be built anew.
    pub(crate) basis: Option<BuiltFrom>,
    pub(crate) pressure: ReferencePressure,
    /// Roll away protection, reverse movement protection and standstill supervision.
    pub(crate) guards: [Guard; 3],
    pub(crate) backwards: BackwardsLimit,
}

impl Default for Supervision {
    fn default() -> Self {
        Self {
            monitor: empty(),
            basis: None,
            pressure: empty(),
            guards: empty(),
            backwards: empty(),
        }
    }
}

impl Supervision {
    pub(crate) fn stop_monitoring(&mut self) {
        self.basis = None;
        self.monitor.stop();
    }

    /// The train's orientation has changed, and with it every location.
    pub(crate) fn turn(&mut self) {
        (self.basis, self.guards, self.backwards) = Default::default();
    }
}
