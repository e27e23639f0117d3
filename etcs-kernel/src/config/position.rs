//! What the integrator says about the antenna and the odometer.

use crate::units::{Distance, Duration};
use crate::words::Cab;

/// The balise antenna and its place on the engine (Subset-040 4.1.2.2).
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(default))]
#[non_exhaustive]
pub struct PositionConfig {
    /// From the antenna to end A of the engine: 5 m by default.
    pub antenna_to_cab_a: Distance,
    /// From the antenna to end B: 15 m by default. The two make the engine's length.
    pub antenna_to_cab_b: Distance,
    /// How long a telegram may arrive after odometry that is already past its balise: zero by
    /// default. A balise counts as missed that much later.
    pub telegram_delay: Duration,
    /// How long a train that may be moving runs without a believable odometer reading, before the
    /// emergency brake is commanded. By default the odometer is not watched.
    pub odometry_timeout: Option<Duration>,
}

impl Default for PositionConfig {
    fn default() -> Self {
        Self {
            antenna_to_cab_a: Distance::from_metres(5),
            antenna_to_cab_b: Distance::from_metres(15),
            telegram_delay: Duration::ZERO,
            odometry_timeout: None,
        }
    }
}

impl PositionConfig {
    pub(crate) fn antenna_to(&self, cab: Cab) -> Distance {
        match cab {
            Cab::A => self.antenna_to_cab_a,
            Cab::B => self.antenna_to_cab_b,
        }
    }

    pub(crate) fn engine_length(&self) -> Distance {
        self.antenna_to_cab_a + self.antenna_to_cab_b
    }
}
