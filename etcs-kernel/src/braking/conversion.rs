//! The conversion model: from brake percentage, brake position and length to decelerations and
//! build-up times (A.3.7 to A.3.9).

use super::kinematics::Micros;
use super::{BrakePosition, Decelerations};
use crate::units::{Acceleration, Distance, Speed};

/// A.3.7.5, A.3.7.6: up to which speed each step holds, and a3, a2, a1, a0 in 10⁻¹¹ m/s².
#[rustfmt::skip]
const POLYNOMIALS: [(Speed, [i64; 4]); 5] = [
    (Speed::from_kmh(100), [-63_000, 6_100_000, 472_000_000,  6_630_000_000]),
    (Speed::from_kmh(120), [ 27_300,  -454_000, 514_000_000, 13_000_000_000]),
    (Speed::from_kmh(150), [  5_580,  -676_000, 581_000_000,  4_790_000_000]),
    (Speed::from_kmh(180), [  3_000,  -385_000, 552_000_000,  4_800_000_000]),
    (Speed::MAX,           [    323,   166_000, 506_000_000,  5_590_000_000]),
];

/// A_basic(V) for λo (A.3.7.2).
pub(super) fn basic_deceleration(lambda: u8) -> Decelerations {
    let ad_0 = Acceleration::from_micrometres_per_s2(7_500 * i32::from(lambda) + 76_000);
    let mut steps = Decelerations::new(ad_0);
    let mut from = v_lim(lambda);
    for (up_to, coefficients) in POLYNOMIALS {
        if from < up_to {
            let ad_n = coefficients.iter().fold(0, |sum, a| sum * i64::from(lambda) + a) / 100_000;
            let ad_n = Acceleration::from_micrometres_per_s2(i32::try_from(ad_n).unwrap_or(0));
            // Five ascending steps always fit.
            let _ = steps.push(from, ad_n);
            from = up_to;
        }
    }
    steps
}

/// 16.85 λ^0.428 km/h (A.3.7.3). Each binary digit of the exponent is one more square root.
fn v_lim(lambda: u8) -> Speed {
    const POINT: u32 = 28;
    let (mut root, mut power) = (u64::from(lambda) << POINT, 1_u64 << POINT);
    let mut thousandths = 428;
    for _ in 0..POINT {
        root = (root << POINT).isqrt();
        thousandths *= 2;
        if thousandths >= 1000 {
            thousandths -= 1000;
            power = (power * root) >> POINT;
        }
    }
    Speed::from_metres_per_hour(u32::try_from((power * 16_850) >> POINT).unwrap_or(0))
}

const SHORTEST: Distance = Distance::from_metres(400);
const LONG: Distance = Distance::from_metres(900);

/// T_brake_basic_eb (A.3.8.1 to A.3.8.3).
pub(super) fn basic_emergency_time(position: BrakePosition, length: Distance) -> Micros {
    use BrakePosition::{FreightG, FreightP, PassengerP};
    match position {
        FreightP | FreightG if length > LONG => quadratic([-40, 160, 3], length),
        PassengerP | FreightP => quadratic([230, 0, 17], length.max(SHORTEST)),
        FreightG => quadratic([1200, 0, 5], length),
    }
}

/// T_brake_basic_sb (A.3.9.1 to A.3.9.3).
pub(super) fn basic_service_time(position: BrakePosition, length: Distance) -> Micros {
    use BrakePosition::{FreightG, FreightP, PassengerP};
    match position {
        PassengerP => quadratic([300, 150, 10], length),
        FreightP | FreightG if length > LONG => quadratic([1050, 32, 18], length),
        FreightP => quadratic([300, 277, 0], length),
        FreightG => quadratic([300, 277, 0], length.max(SHORTEST)),
    }
}

/// a + b (L/100) + c (L/100)², with the coefficients in hundredths of a second and a length that
/// 3.13.3.2.1 allows.
fn quadratic([a, b, c]: [i64; 3], length: Distance) -> Micros {
    let length = length.millimetres();
    let picoseconds = a * 10_000_000_000 + b * length * 100_000 + c * length * length;
    picoseconds.unsigned_abs().div_ceil(1_000_000)
}

/// The build-up time for a target speed: `basic` times kto unless it is zero (A.3.8.4, A.3.9.4).
pub(super) fn equivalent_time(basic: Micros, position: BrakePosition, target: Speed) -> Micros {
    let kto = match position {
        _ if target == Speed::ZERO => 100,
        BrakePosition::FreightG => 116,
        BrakePosition::FreightP | BrakePosition::PassengerP => 120,
    };
    (basic * kto).div_ceil(100)
}
