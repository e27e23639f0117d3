//! The quantities that only the braking model needs.

use crate::collections::Few;
use crate::units::{Acceleration, Distance, Speed};

/// A dimensionless factor from 0 to 6.5535, in steps of 0.0001.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Factor(u16);

impl Factor {
    /// Zero.
    pub const ZERO: Self = Self(0);
    /// One: the factor that changes nothing.
    pub const ONE: Self = Self(10_000);

    /// From hundredths: 97 is 0.97.
    pub const fn from_percent(percent: u16) -> Self {
        Self(percent.saturating_mul(100))
    }

    /// From ten-thousandths: 9700 is 0.97.
    pub const fn from_ten_thousandths(count: u16) -> Self {
        Self(count)
    }

    /// In ten-thousandths.
    pub const fn ten_thousandths(self) -> u16 {
        self.0
    }
}

/// A gradient, positive uphill (3.11.12.3). One steeper than 1000 ‰ counts as that.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Gradient(i32);

impl Gradient {
    /// No slope.
    pub const LEVEL: Self = Self(0);

    /// From ‰.
    pub const fn from_permille(permille: i16) -> Self {
        Self(permille as i32 * 1000)
    }

    /// From millimetres a kilometre, which are thousandths of 1 ‰.
    pub const fn from_millimetres_per_km(rise: i32) -> Self {
        Self(rise)
    }

    /// In millimetres a kilometre.
    pub const fn millimetres_per_km(self) -> i32 {
        match self.0 {
            ..-1_000_000 => -1_000_000,
            1_000_001.. => 1_000_000,
            rise => rise,
        }
    }
}

/// The pressure in the main brake pipe or a brake cylinder (A.3.10.3).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Pressure(u16);

impl Pressure {
    /// From kilopascals.
    pub const fn from_kilopascals(kilopascals: u16) -> Self {
        Self(kilopascals)
    }

    /// In kilopascals.
    pub const fn kilopascals(self) -> u16 {
        self.0
    }
}

/// A step function of speed or length with at most `N` steps after the first.
///
/// A key exactly on a boundary belongs to the lower step, and the last step has no end
/// (3.13.2.2.3.1.3, 3.13.2.2.3.1.4).
///
/// ```
/// use etcs_kernel::braking::{Factor, SpeedSteps};
/// use etcs_kernel::units::Speed;
///
/// let kv_int: SpeedSteps<Factor, 4> =
///     SpeedSteps::new(Factor::ONE).above(Speed::from_kmh(160), Factor::from_percent(89))?;
/// assert_eq!(*kv_int.at(Speed::from_kmh(160)), Factor::ONE);
/// # Ok::<(), etcs_kernel::braking::StepError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Steps<K: Copy, V: Copy, const N: usize> {
    first: V,
    above: Few<(K, V), N>,
}

/// A step function of speed.
pub type SpeedSteps<V, const N: usize> = Steps<Speed, V, N>;
/// A step function of train length.
pub type LengthSteps<V, const N: usize> = Steps<Distance, V, N>;
/// A speed dependent deceleration model of up to seven steps (3.13.2.2.3.1.2).
pub type Decelerations = SpeedSteps<Acceleration, 6>;

impl<K: Copy + Ord, V: Copy, const N: usize> Steps<K, V, N> {
    /// The function with the same value everywhere.
    pub const fn new(first: V) -> Self {
        Self { first, above: Few::NONE }
    }

    /// Adds a step that holds above `boundary`.
    pub fn above(mut self, boundary: K, value: V) -> Result<Self, StepError> {
        self.push(boundary, value).map(|()| self)
    }

    pub(crate) fn push(&mut self, boundary: K, value: V) -> Result<(), StepError> {
        if self.above.last().is_some_and(|(last, _)| *last >= boundary) {
            return Err(StepError::NotAscending);
        }
        self.above.push((boundary, value)).map_err(|_| StepError::TooMany { most: N + 1 })
    }

    /// The value at `key`.
    pub fn at(&self, key: K) -> &V {
        let reached = self.above.iter().take_while(|(boundary, _)| *boundary < key);
        reached.last().map_or(&self.first, |(_, value)| value)
    }

    /// Where each step but the first begins.
    pub fn boundaries(&self) -> impl Iterator<Item = K> + Clone {
        self.above.iter().map(|(boundary, _)| *boundary)
    }

    /// The value of each step that holds somewhere from zero to `key`.
    pub(super) fn values_up_to(&self, key: K) -> impl Iterator<Item = &V> {
        self.values().take(1 + self.boundaries().filter(|boundary| *boundary < key).count())
    }

    /// The value of each step.
    pub fn values(&self) -> impl Iterator<Item = &V> + Clone {
        let mut above = self.above.iter();
        core::iter::successors(Some(&self.first), move |_| above.next().map(|(_, value)| value))
    }
}

/// Why a step or a brake combination could not be added.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum StepError {
    /// The standard allows no more.
    TooMany {
        /// How many it allows, the first included.
        most: usize,
    },
    /// The boundary is not above the one before.
    NotAscending,
}

impl core::fmt::Display for StepError {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        match self {
            Self::TooMany { most } => write!(f, "at most {most} entries are allowed"),
            Self::NotAscending => f.write_str("each step must begin above the one before"),
        }
    }
}

impl core::error::Error for StepError {}
