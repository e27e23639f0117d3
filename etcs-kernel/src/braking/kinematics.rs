//! Speeds, times and distances in integers. Each result is rounded so that braking begins earlier.

use crate::units::{Acceleration, Distance, Duration, Speed};

/// A time in microseconds: one millisecond is already 5 cm at 180 km/h, and several are summed.
///
/// Validated train data keep every sum of them under 1000 s, so no product below overflows.
pub(crate) type Micros = u64;

/// The square of a speed, in 10⁻⁹ m²/s². A deceleration in µm/s² changes it by twice its value
/// with every millimetre, exactly, so no error builds up along a curve.
pub(crate) type Energy = i64;

/// Faster than this, every speed has the same [`Energy`].
const FASTEST: u64 = 30_000_000;

pub(crate) const fn micros(time: Duration) -> Micros {
    time.millis().saturating_mul(1000)
}

pub(crate) const fn duration(time: Micros) -> Duration {
    Duration::from_millis(time.div_ceil(1000))
}

pub(crate) fn energy(speed: Speed) -> Energy {
    let speed = u64::from(speed.metres_per_hour()).min(FASTEST);
    (speed * speed * 6250).div_ceil(81).cast_signed()
}

pub(crate) fn speed_of(energy: Energy) -> Speed {
    let square = energy.max(0).cast_unsigned().saturating_mul(81) / 6250;
    Speed::from_metres_per_hour(u32::try_from(square.isqrt()).unwrap_or(u32::MAX))
}

/// The distance run at `speed` in `time`.
pub(crate) fn run(speed: Speed, time: Micros) -> Distance {
    let product = u64::from(speed.metres_per_hour()).saturating_mul(time);
    Distance::from_millimetres(product.div_ceil(3_600_000).cast_signed())
}

/// `speed` after `time` of `acceleration`, and never below standstill.
pub(crate) fn accelerate(speed: Speed, acceleration: Acceleration, time: Micros) -> Speed {
    if time == 0 || acceleration == Acceleration::ZERO {
        return speed;
    }
    let product = i64::from(acceleration.micrometres_per_s2()).saturating_mul(time.cast_signed());
    let loss = product.saturating_mul(-9).div_euclid(2_500_000_000);
    let speed = (i64::from(speed.metres_per_hour()) - loss).max(0);
    Speed::from_metres_per_hour(u32::try_from(speed).unwrap_or(u32::MAX))
}

/// The highest speed from `least` to `most` that `is_safe`, to 0.01 km/h, or else `least`.
pub(crate) fn highest_speed(least: Speed, most: Speed, is_safe: &dyn Fn(Speed) -> bool) -> Speed {
    const STEP: u32 = 10;
    if most <= least || is_safe(most) {
        return most.max(least);
    }
    let (mut safe, mut too_fast) = (least.metres_per_hour(), most.metres_per_hour());
    while too_fast - safe > STEP {
        let middle = safe.midpoint(too_fast);
        if is_safe(Speed::from_metres_per_hour(middle)) {
            safe = middle;
        } else {
            too_fast = middle;
        }
    }
    Speed::from_metres_per_hour(safe)
}
