//! Physical quantities, as integers.

use core::fmt;

use super::{OrUnknown, QScale};
use crate::schema::{Context, Unit, Variable, write_quantity};
use crate::wire::Value;
use crate::wire::macros::data;

/// `Type(integer) in Unit / thousandths of the unit that 1 stands for`, and then its constructor
/// and accessor, if they are plain.
macro_rules! quantities {
    ($($(#[$doc:meta])* $name:ident($integer:ty) in $unit:ident / $per:literal
        $(: $from:ident, $to:ident)?;)*) => {$(
        data! { []
            $(#[$doc])*
            #[derive(Default, Hash, PartialOrd, Ord)]
            pub struct $name($integer);
        }

        $(impl $name {
            #[doc = concat!("The inverse of [`Self::", stringify!($to), "`].")]
            #[inline]
            pub const fn $from(value: $integer) -> Self {
                Self(value)
            }

            /// The value, in the unit that the name says.
            #[inline]
            pub const fn $to(self) -> $integer {
                self.0
            }
        })?

        impl Value for $name {
            const UNIT: Option<Unit> = Some(Unit::$unit);

            #[cfg_attr(for_speed, inline(always))]
            fn from_raw(raw: u64, variable: &Variable, context: Context) -> Self {
                Self(variable.measure(raw, context, $per) as $integer)
            }

            #[cfg_attr(for_speed, inline(always))]
            fn to_raw(self, variable: &Variable, context: Context) -> Option<u64> {
                variable.raw_from_physical(i64::from(self.0) * $per, context).ok()
            }
        }

        impl fmt::Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                write_quantity(f, i64::from(self.0) * $per, Unit::$unit)
            }
        }
    )*};
}

quantities! {
    /// A distance or a length in millimetres, with Q_SCALE applied.
    Distance(i32) in Metre / 1;
    /// A track kilometre in metres (7.5.1.76).
    TrackKilometre(u32) in Metre / 1000: from_metres, metres;
    /// A speed in km/h. Subset-026 has multiples of 5 up to 600.
    Speed(u16) in KilometrePerHour / 1000: from_kmh, kmh;
    /// A time in seconds.
    Seconds(u16) in Second / 1000: from_seconds, seconds;
    /// A time in milliseconds.
    Milliseconds(u32) in Second / 1: from_milliseconds, milliseconds;
    /// A time in days.
    Days(u8) in Day / 1000: from_days, days;
    /// A reading of the train's clock, in ticks of 10 ms (7.5.1.154).
    Timestamp(u32) in Second / 10: from_ticks, ticks;
    /// A deceleration in mm/s².
    Deceleration(u16) in MetrePerSecondSquared / 1: from_mm_per_s2, mm_per_s2;
    /// A factor in thousandths.
    Factor(u16) in One / 1: from_thousandths, thousandths;
    /// A share in %.
    Percent(u8) in Percent / 1000: from_percent, percent;
    /// The steepness of a gradient in ‰; Q_GDIR gives its sign.
    Gradient(u8) in PerMille / 1000: from_per_mille, per_mille;
    /// A current in amperes.
    Current(u16) in Ampere / 1000: from_amperes, amperes;
    /// A load on an axle in kilograms.
    Load(u16) in Tonne / 1: from_kilograms, kilograms;
}

/// Which way to go from a value that lies between two steps.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Rounding {
    /// To the step below.
    Down,
    /// To the nearer step, and up from the middle.
    Nearest,
    /// To the step above.
    Up,
}

impl Rounding {
    /// The number of steps in a value that is taken as 0 if it is negative.
    fn steps(self, value: i64, step: i64) -> i64 {
        let bias = match self {
            Self::Down => 0,
            Self::Nearest => step / 2,
            Self::Up => step - 1,
        };
        value.max(0).saturating_add(bias).checked_div(step).unwrap_or(0)
    }
}

impl Distance {
    /// No distance.
    pub const ZERO: Self = Self(0);

    /// A distance in millimetres. It saturates at ±2147 km, far beyond what any variable holds.
    pub const fn from_millimetres(millimetres: i64) -> Self {
        let limit = i32::MAX as i64;
        Self(if millimetres > limit {
            i32::MAX
        } else if millimetres < -limit {
            -i32::MAX
        } else {
            millimetres as i32
        })
    }

    /// A distance in metres; see [`Self::from_millimetres`].
    pub const fn from_metres(metres: i64) -> Self {
        Self::from_millimetres(metres.saturating_mul(1000))
    }

    /// The distance in millimetres.
    #[inline]
    pub const fn millimetres(self) -> i64 {
        self.0 as i64
    }

    /// The distance in metres.
    pub fn metres(self) -> f64 {
        f64::from(self.0) / 1000.0
    }

    /// A value for L_TRAIN: rounded up to a metre, and at most 4095 m (7.5.1.56).
    pub fn train_length(millimetres: i64) -> Self {
        Self::from_metres(Rounding::Up.steps(millimetres, 1000).min(4095))
    }

    /// A value for L_TRAININT: rounded up to a metre, and at most 32767 m (7.5.1.57).
    pub fn safe_train_length(millimetres: i64) -> Self {
        Self::from_metres(Rounding::Up.steps(millimetres, 1000).min(32767))
    }
}

impl QScale {
    /// The most steps that a distance of a position report can have; one more means "unknown".
    const MAX_STEPS: i64 = 32766;

    /// The resolution in millimetres.
    #[inline]
    #[expect(clippy::indexing_slicing, reason = "one entry for each variant, and no branch")]
    pub const fn millimetres(self) -> i64 {
        const MILLIMETRES: &[u16; QScale::VALUES.len()] = &[100, 1000, 10_000];
        MILLIMETRES[self as usize] as i64
    }

    /// The finest scale in which a position report can hold a distance; else the coarsest.
    pub fn fitting(millimetres: i64) -> Self {
        [Self::TenCentimetres, Self::OneMetre]
            .into_iter()
            .find(|scale| millimetres <= Self::MAX_STEPS * scale.millimetres())
            .unwrap_or(Self::TenMetres)
    }

    /// A value for D_LRBG, L_DOUBTOVER or L_DOUBTUNDER in this scale: 0 if it is negative, and
    /// unknown if it is too large.
    pub fn measure(self, millimetres: i64, rounding: Rounding) -> OrUnknown<Distance> {
        match rounding.steps(millimetres, self.millimetres()) {
            steps @ ..=Self::MAX_STEPS => {
                OrUnknown::Value(Distance::from_millimetres(steps * self.millimetres()))
            }
            _ => OrUnknown::Unknown,
        }
    }
}

impl Speed {
    /// A speed that the language can hold, from one in metres an hour: a multiple of 5 km/h from
    /// 0 to 600.
    pub fn rounded(metres_per_hour: i64, rounding: Rounding) -> Self {
        Self(5 * rounding.steps(metres_per_hour, 5000).min(120) as u16)
    }

    /// The speed in metres an hour, which is exact.
    pub const fn metres_per_hour(self) -> u32 {
        self.0 as u32 * 1000
    }

    /// The speed in m/s.
    pub fn metres_per_second(self) -> f64 {
        f64::from(self.0) / 3.6
    }
}

impl Timestamp {
    /// The reading of a clock that has run for so long. It wraps to 0 before the value that means
    /// "unknown".
    pub const fn wrapping_from_milliseconds(milliseconds: u64) -> Self {
        Self((milliseconds / 10 % u32::MAX as u64) as u32)
    }

    /// The reading in milliseconds.
    pub const fn milliseconds(self) -> u64 {
        self.0 as u64 * 10
    }
}

impl From<Seconds> for core::time::Duration {
    fn from(time: Seconds) -> Self {
        Self::from_secs(time.seconds().into())
    }
}

impl From<Days> for core::time::Duration {
    fn from(time: Days) -> Self {
        Self::from_secs(u64::from(time.days()) * 86_400)
    }
}

impl From<Timestamp> for core::time::Duration {
    fn from(time: Timestamp) -> Self {
        Self::from_millis(time.milliseconds())
    }
}
