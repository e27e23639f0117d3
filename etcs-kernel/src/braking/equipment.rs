//! How the on-board is connected to the brakes (3.13.2.2.6 to 3.13.2.2.8).

use core::ops::{BitAnd, BitOr, Sub};

use super::{Factor, StepError};
use crate::collections::Few;

/// A set of special brakes (3.13.2.2.6.1). Combine them with `|`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct SpecialBrakes(u8);

impl SpecialBrakes {
    /// None of them.
    pub const NONE: Self = Self(0);
    /// The regenerative brake.
    pub const REGENERATIVE: Self = Self(1);
    /// The eddy current brake.
    pub const EDDY_CURRENT: Self = Self(2);
    /// The magnetic shoe brake.
    pub const MAGNETIC_SHOE: Self = Self(4);
    /// The electro-pneumatic brake.
    pub const ELECTRO_PNEUMATIC: Self = Self(8);
    /// All four.
    pub const ALL: Self = Self(15);

    /// The set with these bits: 1, 2, 4 and 8 are the four brakes above, and no other is known.
    pub const fn from_bits(bits: u8) -> Option<Self> {
        if Self::ALL.contains(Self(bits)) { Some(Self(bits)) } else { None }
    }

    /// Its [bits](Self::from_bits).
    pub const fn bits(self) -> u8 {
        self.0
    }

    /// Whether every brake of `other` is in this set.
    pub const fn contains(self, other: Self) -> bool {
        self.0 & other.0 == other.0
    }
}

impl BitOr for SpecialBrakes {
    type Output = Self;
    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl BitAnd for SpecialBrakes {
    type Output = Self;
    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl Sub for SpecialBrakes {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }
}

/// A brake parameter without special brakes, and for up to `N` combinations of them
/// (3.13.2.2.3.1.7, 3.13.2.2.3.2.8).
///
/// A combination without a value of its own takes that of the largest one that it contains.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Combinations<T: Copy, const N: usize> {
    without: T,
    with: Few<(SpecialBrakes, T), N>,
}

impl<T: Copy, const N: usize> Combinations<T, N> {
    /// A parameter that no special brake changes.
    pub const fn new(without_special_brakes: T) -> Self {
        Self { without: without_special_brakes, with: Few::NONE }
    }

    /// Sets the value that holds while `brakes` are in use.
    pub fn with(self, brakes: SpecialBrakes, value: T) -> Result<Self, StepError> {
        let mut with = Few::NONE;
        let others = self.with.iter().copied().filter(|(defined, _)| *defined != brakes);
        for entry in others.chain([(brakes, value)]) {
            with.push(entry).map_err(|_| StepError::TooMany { most: N + 1 })?;
        }
        Ok(Self { with, ..self })
    }

    /// The value while `in_use` are in use.
    pub fn get(&self, in_use: SpecialBrakes) -> &T {
        let (mut most, mut largest) = (0, &self.without);
        for (brakes, value) in self.with.iter() {
            if in_use.contains(*brakes) && brakes.0.count_ones() >= most {
                (most, largest) = (brakes.0.count_ones(), value);
            }
        }
        largest
    }

    /// The value without special brakes, and then each combination that has its own.
    pub fn entries(&self) -> impl Iterator<Item = (SpecialBrakes, &T)> {
        let with = self.with.iter().map(|(brakes, value)| (*brakes, value));
        core::iter::once((SpecialBrakes::NONE, &self.without)).chain(with)
    }

    pub(super) fn values(&self) -> impl Iterator<Item = &T> {
        let mut with = self.with.iter();
        core::iter::successors(Some(&self.without), move |_| with.next().map(|(_, value)| value))
    }
}

/// What the on-board measures to learn that the driver brakes (A.3.10.3).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum Feedback {
    /// The main brake pipe pressure.
    BrakePipe,
    /// The brake cylinder pressure.
    BrakeCylinder {
        /// The vehicle's constant, normally from 2.0 to 2.7.
        k1: Factor,
    },
}

/// The fixed configuration of the on-board.
///
/// The default has the service brake and traction cut-off interfaces and nothing else.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(default))]
#[non_exhaustive]
pub struct Equipment {
    /// It can command the service brake (3.13.2.2.7.1).
    pub service_brake_interface: bool,
    /// It learns that the service brake is applied (3.13.2.2.7.2).
    pub service_brake_feedback: Option<Feedback>,
    /// It can cut off the traction (3.13.2.2.8.1).
    pub traction_cut_off_interface: bool,
    /// The special brakes whose status selects the emergency brake model (Table 3). No other is
    /// ever counted on.
    pub emergency_special_brakes: SpecialBrakes,
    /// The special brakes whose status selects the service brake model (Table 3). No other is ever
    /// counted on.
    pub service_special_brakes: SpecialBrakes,
    /// It may count on a brake that is independent of wheel/rail adhesion (3.13.2.2.6.4).
    pub adhesion_independent_brake: bool,
    /// The regenerative brake works in a powerless section too (3.12.1.3.3).
    pub regenerative_brake_without_catenary: bool,
}

impl Default for Equipment {
    fn default() -> Self {
        Self {
            service_brake_interface: true,
            service_brake_feedback: None,
            traction_cut_off_interface: true,
            emergency_special_brakes: SpecialBrakes::NONE,
            service_special_brakes: SpecialBrakes::NONE,
            adhesion_independent_brake: false,
            regenerative_brake_without_catenary: false,
        }
    }
}

/// What the train interface reports of its brakes. The default is that none is active.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(default))]
#[non_exhaustive]
pub struct BrakeStatus {
    /// The special brakes that are active (3.13.2.2.6.2).
    pub special: SpecialBrakes,
    /// A brake that is independent of wheel/rail adhesion is active (3.13.2.2.6.6).
    pub adhesion_independent: bool,
}

impl BrakeStatus {
    /// These special brakes are active, and no other.
    pub const fn new(special: SpecialBrakes) -> Self {
        Self { special, adhesion_independent: false }
    }
}
