//! What the odometer tells the kernel.

use core::cmp::Ordering;

use crate::Reason;
use crate::reason::reasons;
use crate::units::{Acceleration, Distance, Speed};
use crate::words::{Cab, Doubt};

/// No odometer counts this far, and sums of such distances are still exact.
const RANGE: Distance = Distance::from_metres(1_000_000_000_000);

reasons! {
    ODOMETRY_IMPOSSIBLE = "4.4.5.1.1",
        "an odometer reading is out of range, or its interval excludes its own estimate";
}

/// The three counters of the odometer, which know nothing of the active cab.
///
/// The odometer promises that between any two readings the engine has moved, towards [`Cab::A`],
/// by at least the growth of `estimate` less that of `over_reading`, and by at most the growth of
/// `estimate` plus that of `under_reading`. So the two amounts never fall, whichever way the
/// engine moves. The counters may start anew at each power-on.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Odometer {
    /// The distance moved towards cab A, less that moved towards cab B.
    pub estimate: Distance,
    /// The sum of all by which `estimate` may have come out too high (3.6.4.2 a).
    pub over_reading: Distance,
    /// The sum of all by which `estimate` may have come out too low.
    pub under_reading: Distance,
}

impl Odometer {
    /// The noise of the distance, whatever the speed.
    pub(super) const NOISE: Distance = Distance::from_metres(2);

    /// A reading with the same accumulated `doubt` either way.
    pub const fn new(estimate: Distance, doubt: Distance) -> Self {
        Self { estimate, over_reading: doubt, under_reading: doubt }
    }

    pub(super) fn check(self) -> Result<Self, Reason> {
        let amounts = Distance::ZERO..=RANGE;
        let possible = self.estimate.abs() <= RANGE
            && amounts.contains(&self.over_reading)
            && amounts.contains(&self.under_reading);
        possible.then_some(self).ok_or(Reason::ODOMETRY_IMPOSSIBLE)
    }

    /// Whether the train has certainly moved between the two.
    pub(super) fn is_away_from(self, other: Self) -> bool {
        (self.estimate - other.estimate).abs() > Self::NOISE
    }

    pub(super) fn minus(self, other: Self) -> Self {
        Self {
            estimate: self.estimate - other.estimate,
            over_reading: self.over_reading - other.over_reading,
            under_reading: self.under_reading - other.under_reading,
        }
    }

    /// Which of two readings was sampled later, as far as their amounts tell: those never fall.
    pub(super) fn order_in_time(self, other: Self) -> Ordering {
        let grown = self.minus(other);
        (grown.over_reading + grown.under_reading).cmp(&Distance::ZERO)
    }

    /// The reading in the middle if all three counters grow evenly, unless no way is left between.
    pub(crate) fn halfway_to(self, other: Self) -> Option<Self> {
        let middle = |from: Distance, to: Distance| {
            from + Distance::from_millimetres((to - from).millimetres() / 2)
        };
        let middle = Self {
            estimate: middle(self.estimate, other.estimate),
            over_reading: middle(self.over_reading, other.over_reading),
            under_reading: middle(self.under_reading, other.under_reading),
        };
        (middle != self).then_some(middle)
    }

    /// The doubt about the way from `from` to this reading, for a train that faces `front`.
    /// If `from` is the later of the two, the way is run back and the amounts change sides.
    pub(crate) fn doubt_since(self, from: Self, front: Cab) -> Doubt {
        let grown = self.minus(from);
        let gain = |amount: Distance| amount.max(Distance::ZERO);
        let too_high = gain(grown.over_reading) + gain(-grown.under_reading);
        let too_low = gain(grown.under_reading) + gain(-grown.over_reading);
        match front {
            Cab::A => Doubt { behind: too_high, ahead: too_low },
            Cab::B => Doubt { behind: too_low, ahead: too_high },
        }
    }

    /// The end towards which the engine has moved since `from`, if it has.
    pub(crate) fn heading_since(self, from: Self) -> Option<Cab> {
        let moved = self.estimate - from.estimate;
        (moved != Distance::ZERO).then_some(if moved > Distance::ZERO { Cab::A } else { Cab::B })
    }
}

/// A reading of the odometer, which counts as taken at the time of its event.
///
/// It may arrive up to 1 s late. One that was sampled before a balise whose telegram has already
/// come leaves the train at that balise.
///
/// The first reading after power-on moves nothing: send one before the train can move. A reading
/// whose [`Odometer`] amounts are negative or have fallen is rejected, and the kernel goes to
/// System Failure.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Odometry {
    /// The distance counters.
    pub odometer: Odometer,
    /// The estimated speed. Zero is standstill.
    pub speed: Speed,
    /// The end of the engine that leads. It is not read at standstill.
    #[cfg_attr(feature = "serde", serde(default))]
    pub towards: Cab,
    /// How far the true speed may be above `speed` (V_ura of 3.13.9.3.2.1).
    #[cfg_attr(feature = "serde", serde(default))]
    pub speed_accuracy: Speed,
    /// Positive while the speed rises.
    #[cfg_attr(feature = "serde", serde(default))]
    pub acceleration: Acceleration,
}

impl Odometry {
    /// A reading at an exact and steady speed.
    pub fn new(odometer: Odometer, speed: Speed, towards: Cab) -> Self {
        Self { odometer, speed, towards, ..Self::default() }
    }
}

/// Where the antenna was over a balise. It may lie before or after the last [`Odometry`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Stamp {
    /// The odometer at that moment.
    pub odometer: Odometer,
    /// How far the balise may be from there, either way: at most 1 m by Subset-036 4.2.10.2.
    pub accuracy: Distance,
}

impl Stamp {
    /// A balise within `accuracy` of where the odometer read `odometer`.
    pub const fn new(odometer: Odometer, accuracy: Distance) -> Self {
        Self { odometer, accuracy }
    }
}
