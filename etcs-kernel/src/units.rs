//! Integer quantities. Their arithmetic saturates, so that no input can overflow it.

use core::fmt;
use core::ops::{Add, AddAssign, Neg, Sub, SubAssign};

use etcs_language::values;

/// Declares a quantity as a count of its base unit.
macro_rules! quantity {
    ($(#[$doc:meta])* $name:ident($int:ty), $unit:literal, $from:ident, $to:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
        pub struct $name($int);

        impl $name {
            /// Zero.
            pub const ZERO: Self = Self(0);
            /// The largest value.
            pub const MAX: Self = Self(<$int>::MAX);

            #[doc = concat!("From ", $unit, ".")]
            pub const fn $from(value: $int) -> Self {
                Self(value)
            }

            #[doc = concat!("In ", $unit, ".")]
            pub const fn $to(self) -> $int {
                self.0
            }
        }
    };
}

/// Lets `$step` be added to and taken from `$name`.
macro_rules! steps {
    ($name:ident by $step:ident) => {
        impl Add<$step> for $name {
            type Output = Self;
            fn add(self, step: $step) -> Self {
                Self(self.0.saturating_add(step.0))
            }
        }

        impl Sub<$step> for $name {
            type Output = Self;
            fn sub(self, step: $step) -> Self {
                Self(self.0.saturating_sub(step.0))
            }
        }

        impl AddAssign<$step> for $name {
            fn add_assign(&mut self, step: $step) {
                *self = *self + step;
            }
        }

        impl SubAssign<$step> for $name {
            fn sub_assign(&mut self, step: $step) {
                *self = *self - step;
            }
        }
    };
}

/// Makes `$step` the difference of two `$name`.
macro_rules! difference {
    ($name:ident is $step:ident) => {
        impl Sub for $name {
            type Output = $step;
            fn sub(self, other: Self) -> $step {
                $step(self.0.saturating_sub(other.0))
            }
        }
    };
}

quantity! {
    /// A signed length.
    Distance(i64), "millimetres", from_millimetres, millimetres
}
quantity! {
    /// A point on the track axis, which grows in the direction that the train faces.
    Location(i64), "millimetres from the origin of the axis", from_millimetres, millimetres
}
quantity! {
    /// A speed, never negative. The base unit holds every whole km/h exactly.
    Speed(u32), "metres an hour", from_metres_per_hour, metres_per_hour
}
quantity! {
    /// An acceleration or, where the name says so, a deceleration.
    Acceleration(i32), "micrometres a second squared", from_micrometres_per_s2, micrometres_per_s2
}
quantity! {
    /// A span of time, never negative.
    Duration(u64), "milliseconds", from_millis, millis
}
quantity! {
    /// A time on the caller's monotonic clock.
    Instant(u64), "milliseconds since the caller's epoch", from_millis, millis
}

steps!(Distance by Distance);
steps!(Location by Distance);
steps!(Speed by Speed);
steps!(Acceleration by Acceleration);
steps!(Duration by Duration);
steps!(Instant by Duration);
difference!(Location is Distance);
difference!(Instant is Duration);

impl Distance {
    /// From metres.
    pub const fn from_metres(metres: i64) -> Self {
        Self(metres.saturating_mul(1000))
    }

    /// The length without its sign.
    pub const fn abs(self) -> Self {
        Self(self.0.saturating_abs())
    }
}

impl Neg for Distance {
    type Output = Self;
    fn neg(self) -> Self {
        Self(self.0.saturating_neg())
    }
}

impl Location {
    /// In rear of every other location.
    pub const MIN: Self = Self(i64::MIN);

    /// From metres from the origin of the axis.
    pub const fn from_metres(metres: i64) -> Self {
        Self(metres.saturating_mul(1000))
    }
}

impl Speed {
    /// From kilometres an hour.
    pub const fn from_kmh(kmh: u32) -> Self {
        Self(kmh.saturating_mul(1000))
    }

    /// The distance run at this speed in `time`, rounded up.
    pub fn distance_in(self, time: Duration) -> Distance {
        let millimetres = u64::from(self.0).saturating_mul(time.0).div_ceil(3600);
        Distance(i64::try_from(millimetres).unwrap_or(i64::MAX))
    }
}

impl Duration {
    /// From seconds.
    pub const fn from_secs(seconds: u64) -> Self {
        Self(seconds.saturating_mul(1000))
    }
}

impl Instant {
    /// The first of those `timers` that run.
    pub(crate) fn earliest(timers: &[Option<Self>]) -> Option<Self> {
        timers.iter().flatten().copied().min()
    }
}

impl From<values::Distance> for Distance {
    fn from(distance: values::Distance) -> Self {
        Self(distance.millimetres())
    }
}

impl From<values::Speed> for Speed {
    fn from(speed: values::Speed) -> Self {
        Self::from_kmh(speed.kmh().into())
    }
}

impl From<values::Seconds> for Duration {
    fn from(time: values::Seconds) -> Self {
        Self::from_secs(time.seconds().into())
    }
}

/// Writes a count of thousandths as a decimal number without trailing zeros.
fn thousandths(f: &mut fmt::Formatter<'_>, negative: bool, count: u64, unit: &str) -> fmt::Result {
    let sign = if negative { "-" } else { "" };
    let whole = count / 1000;
    match count % 1000 {
        0 => write!(f, "{sign}{whole} {unit}"),
        part if part % 100 == 0 => write!(f, "{sign}{whole}.{} {unit}", part / 100),
        part if part % 10 == 0 => write!(f, "{sign}{whole}.{:02} {unit}", part / 10),
        part => write!(f, "{sign}{whole}.{part:03} {unit}"),
    }
}

impl fmt::Display for Distance {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        thousandths(f, self.0 < 0, self.0.unsigned_abs(), "m")
    }
}

impl fmt::Display for Speed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        thousandths(f, false, self.0.into(), "km/h")
    }
}

impl fmt::Display for Duration {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        thousandths(f, false, self.0, "s")
    }
}

#[cfg(test)]
mod tests {
    use std::string::ToString;

    use super::*;

    #[test]
    fn a_quantity_is_shown_in_its_unit_without_trailing_zeros() {
        let shown =
            [2000, 2500, 2050, 2005, -120].map(|it| Distance::from_millimetres(it).to_string());
        assert_eq!(shown, ["2 m", "2.5 m", "2.05 m", "2.005 m", "-0.12 m"]);
        assert_eq!(Speed::from_metres_per_hour(7500).to_string(), "7.5 km/h");
        assert_eq!(Duration::from_millis(30).to_string(), "0.03 s");
    }
}
