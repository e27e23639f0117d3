//! Speed and distance monitoring (3.13) and movement protection (3.14.2 to 3.14.4).

pub mod braking;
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

pub(crate) use feedback::ReferencePressure;
#[allow(unused_imports)]
pub(crate) use inputs::{
    BrakingDistanceArea, Description, Ends, Overpassed, Reading, ReleaseSpeed, Restriction,
    RestrictionKind, Setting, Stop,
};
pub(crate) use monitor::Monitor;
pub(crate) use movement::{BackwardsLimit, Guard};
pub use status::{DisplayedTarget, Monitoring, SpeedStatus, SupervisionStatus};

/// The state of all supervision.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Supervision {
    pub(crate) monitor: Monitor,
    pub(crate) pressure: ReferencePressure,
    pub(crate) roll_away: Guard,
    pub(crate) reverse_movement: Guard,
    pub(crate) standstill: Guard,
    pub(crate) backwards: BackwardsLimit,
}
