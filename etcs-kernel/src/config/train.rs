//! What is fixed for the engine, and never the driver's to enter (3.18.3.2.2).

use crate::Bounded;
use crate::braking::Equipment;

/// The engine's side of the train interface.
///
/// The default has a direction controller, an unknown number of axles, and needs no traction system.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(default))]
#[non_exhaustive]
pub struct TrainConfig {
    /// The interfaces to the brakes and to traction.
    pub braking: Equipment,
    /// The position of the direction controller is reported (3.14.2.1).
    pub direction_controller: bool,
    /// The traction systems that the engine accepts at power-on (3.18.3.2 g).
    pub traction_systems: Bounded<TractionSystem, { TractionSystem::MOST }>,
    /// The engine's axles (3.18.3.2 k). More than 1022 are reported as unknown.
    pub axles: Option<u16>,
}

impl Default for TrainConfig {
    fn default() -> Self {
        Self {
            braking: Equipment::default(),
            direction_controller: true,
            traction_systems: Bounded::new(),
            axles: None,
        }
    }
}

/// A traction system (7.5.1.78).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct TractionSystem {
    /// Its voltage.
    pub voltage: Voltage,
    /// What else tells it from others of that voltage, up to 1023.
    pub nid_ctraction: u16,
}

impl TractionSystem {
    /// How many of them packet 11 can report.
    pub const MOST: usize = 31;
}

/// The voltage of a traction system. The discriminant is M_VOLTAGE.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum Voltage {
    /// AC 25 kV 50 Hz.
    Ac25kv = 1,
    /// AC 15 kV 16.7 Hz.
    Ac15kv,
    /// DC 3 kV.
    Dc3kv,
    /// DC 1.5 kV.
    Dc1500v,
    /// DC 600 or 750 V.
    Dc750v,
}
