//! The fixed values of A.3.1, and the ceiling supervision limits (3.13.9.2).

use super::Factor;
use super::kinematics::Micros;
use crate::units::{Acceleration, Speed};

pub(crate) const T_WARNING: Micros = 2_000_000;
pub(crate) const T_DRIVER: Micros = 4_000_000;
pub(crate) const T_PREINDICATION: Micros = 7_000_000;
/// 3.13.9.3.6.2.
pub(crate) const T_INDICATION_MIN: Micros = 5_000_000;
/// A.3.10.4.
pub(crate) const T_BS2_LOCKED: Micros = 2_000_000;
/// 3.13.9.3.2.9.
pub(crate) const A_EST2_MAX: Acceleration = Acceleration::from_micrometres_per_s2(400_000);
pub(crate) const M_ROTATING_MAX: Factor = Factor::from_percent(15);
pub(crate) const M_ROTATING_MIN: Factor = Factor::from_percent(2);
/// The speed inaccuracy assumed for a permitted braking distance (3.11.11.4).
pub(crate) const PBD_SPEED_INACCURACY: Speed = Speed::from_kmh(5);
/// The highest speed that the language can give.
pub(crate) const V_MAX: Speed = Speed::from_kmh(600);
pub(crate) const DV_EBI_MAX: Speed = Speed::from_kmh(15);

/// The supervision limits above a constant permitted speed (3.13.9.2).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Ceiling {
    /// The speed of the MRSP or the LOA.
    pub permitted: Speed,
    /// The warning limit.
    pub warning: Speed,
    /// The service brake intervention limit.
    pub sbi: Speed,
    /// The emergency brake intervention limit.
    pub ebi: Speed,
}

impl Ceiling {
    /// The limits for a permitted speed.
    pub fn new(permitted: Speed) -> Self {
        Self {
            permitted,
            warning: permitted + margin(permitted, [4_000, 5_000], [110_000, 140_000]),
            sbi: permitted + margin(permitted, [5_500, 10_000], [110_000, 210_000]),
            ebi: permitted + margin(permitted, [7_500, 15_000], [110_000, 210_000]),
        }
    }

    /// All four limits at one speed, as at a release speed (Table 9).
    pub(crate) const fn without_margins(speed: Speed) -> Self {
        Self { permitted: speed, warning: speed, sbi: speed, ebi: speed }
    }
}

/// 3.13.9.2.3, in metres an hour.
fn margin(speed: Speed, [dv_min, dv_max]: [u32; 2], [v_min, v_max]: [u32; 2]) -> Speed {
    let above = speed.metres_per_hour().clamp(v_min, v_max) - v_min;
    Speed::from_metres_per_hour(dv_min + above * (dv_max - dv_min) / (v_max - v_min))
}

/// The speed inaccuracy that Subset-041 5.3.1.2 allows: 2 km/h up to 30 km/h, then rising
/// linearly, through 12 km/h at 500 km/h.
pub(crate) fn f41(speed: Speed) -> Speed {
    Speed::from_metres_per_hour(2_000 + speed.metres_per_hour().saturating_sub(30_000).div_ceil(47))
}
