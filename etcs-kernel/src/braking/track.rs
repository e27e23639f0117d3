//! What the track does to braking (3.13.4, 3.13.5).

use super::Gradient;
use crate::units::Location;

/// One element of a gradient profile.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Slope {
    /// Where it begins.
    pub from: Location,
    /// Where it ends.
    pub to: Location,
    /// Its gradient.
    pub gradient: Gradient,
}

/// A stretch of track on which the brakes do less.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Area {
    /// Where it begins.
    pub from: Location,
    /// Where it ends.
    pub to: Location,
    /// What holds there.
    pub condition: Condition,
}

/// A condition of the track that weakens the brakes (3.13.2.3.4, 3.13.2.3.5).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Condition {
    /// Slippery rail.
    ReducedAdhesion,
    /// A powerless section.
    Powerless,
    /// The regenerative brake is switched off.
    NoRegenerativeBrake,
    /// The eddy current brake is switched off for service braking.
    NoEddyCurrentServiceBrake,
    /// The eddy current brake is switched off for emergency braking.
    NoEddyCurrentEmergencyBrake,
    /// The magnetic shoe brake is switched off.
    NoMagneticShoeBrake,
}
