//! What chapter 7.5 says of a variable, as data.

use core::fmt;

use super::meaning::Meaning;
use crate::values::QScale;
use crate::version::ranges::ALL;
use crate::{Version, Versions};

/// What the meaning of a raw value depends on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Context {
    /// The version whose tables apply.
    pub version: Version,
    /// The last Q_SCALE before the variable.
    pub scale: QScale,
}

impl Context {
    /// The context before any Q_SCALE.
    #[inline]
    pub const fn new(version: Version) -> Self {
        Self { version, scale: QScale::OneMetre }
    }
}

/// The definition of a variable (7.5).
///
/// Where chapter 6 gives a variable another width or another table, there are two definitions of
/// the same name. They compare equal.
#[non_exhaustive]
pub struct Variable {
    /// The name in Subset-026 v3.6.0.
    pub name: &'static str,
    /// Its names in other issues of the standard.
    pub aliases: &'static [&'static str],
    /// What it is, in a few words.
    pub title: &'static str,
    /// The clause that defines it, after its issue of Subset-026 unless that is v3.3.0.
    pub clause: &'static str,
    /// Its length in bits.
    pub width: u32,
    /// What its ordinary values are.
    pub domain: Domain,
    /// Its special values, or all values of a qualifier. A named value is never also a number.
    pub values: &'static [NamedValue],
    /// Every value below this is valid in all versions.
    pub(crate) valid_below: u64,
}

/// The ordinary values of a variable. Any value that is neither ordinary nor named is spare.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum Domain {
    /// None: every valid value is named.
    Enumeration,
    /// A count or an identity.
    Number,
    /// A multiple of a fixed resolution.
    Quantity {
        /// The unit.
        unit: Unit,
        /// The resolution, in thousandths of the unit.
        step: u32,
        /// The highest raw value.
        max: u64,
    },
    /// A distance in the resolution that Q_SCALE gives.
    ScaledDistance {
        /// Whether it is in two's complement.
        signed: bool,
    },
    /// The uneven steps of L_NVKRINT (7.5.1.48.1).
    TrainLengthStep,
    /// A set: each named value is one bit.
    Flags {
        /// Whether the empty set is valid.
        may_be_empty: bool,
    },
    /// Binary coded decimal digits, filled with F.
    Digits,
    /// A character of ISO 8859-1.
    Character,
    /// A system version.
    Version,
    /// NID_C in the ten high bits and NID_BG in the fourteen low ones.
    BaliseGroup,
    /// A number that has fewer values than its width allows.
    Range {
        /// The lowest.
        min: u16,
        /// The highest.
        max: u16,
    },
}

/// The unit of a physical value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum Unit {
    /// m
    Metre,
    /// km/h
    KilometrePerHour,
    /// s
    Second,
    /// d
    Day,
    /// m/s²
    MetrePerSecondSquared,
    /// ‰
    PerMille,
    /// A
    Ampere,
    /// t
    Tonne,
    /// A factor without a dimension.
    One,
    /// %
    Percent,
}

impl Unit {
    /// The symbol, which is empty for a factor.
    pub const fn symbol(self) -> &'static str {
        match self {
            Self::Metre => "m",
            Self::KilometrePerHour => "km/h",
            Self::Second => "s",
            Self::Day => "d",
            Self::MetrePerSecondSquared => "m/s²",
            Self::PerMille => "‰",
            Self::Ampere => "A",
            Self::Tonne => "t",
            Self::One => "",
            Self::Percent => "%",
        }
    }
}

/// A raw value that has a name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct NamedValue {
    /// The value on the wire.
    pub raw: u64,
    /// What it means.
    pub meaning: &'static str,
    /// The versions in which it means that.
    pub versions: Versions,
}

impl NamedValue {
    pub(crate) const fn new(raw: u64, meaning: &'static str, versions: Versions) -> Self {
        Self { raw, meaning, versions }
    }

    #[cfg_attr(for_speed, inline(always))]
    pub(crate) fn is(&self, raw: u64, version: Version) -> bool {
        self.raw == raw && self.versions.contains(version)
    }
}

/// Why a physical value has no raw value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum ValueError {
    /// The variable is not a physical quantity.
    NoUnit,
    /// The value lies between two that the variable can hold.
    Resolution,
    /// The value is below the lowest or above the highest.
    Range,
}

/// The spare values of a variable, in the form that is quickest to test.
#[derive(Clone, Copy)]
pub enum Spare {
    None,
    /// One range, the same in all versions: the rule (7.3.2.4).
    Between(u64, u64),
    Irregular,
}

impl Variable {
    /// Every definition of Subset-026.
    pub fn all() -> impl Iterator<Item = &'static Self> + Clone {
        crate::variables::TABLES.iter().copied().flatten().copied()
    }

    /// The variable of this name or alias, in any letter case, as chapter 7 defines it.
    pub fn find(name: &str) -> Option<&'static Self> {
        Self::all().find(|variable| variable.is_named(name))
    }

    /// Whether this is its name or an alias, in any letter case.
    pub fn is_named(&self, name: &str) -> bool {
        self.name.eq_ignore_ascii_case(name)
            || self.aliases.iter().any(|alias| alias.eq_ignore_ascii_case(name))
    }

    /// The highest value that fits its width.
    #[inline]
    pub const fn all_ones(&self) -> u64 {
        u64::MAX.unbounded_shr(64_u32.saturating_sub(self.width))
    }

    /// The name that `raw` has in `version`, if any. The bits of a set have no single name.
    #[cfg_attr(for_speed, inline(always))]
    pub fn named(&self, raw: u64, version: Version) -> Option<&'static NamedValue> {
        self.values.iter().find(|value| value.is(raw, version))
    }

    /// Whether `raw` fits the width and is not spare in `version`.
    #[cfg_attr(for_speed, inline(always))]
    pub fn admits(&self, raw: u64, version: Version) -> bool {
        raw < self.valid_below || self.admits_by_definition(raw, version)
    }

    #[cfg_attr(for_speed, inline(always))]
    fn admits_by_definition(&self, raw: u64, version: Version) -> bool {
        let ordinary = match self.domain {
            Domain::Enumeration => false,
            Domain::Quantity { max, .. } => raw <= max,
            Domain::Range { min, max } => (min.into()..=max.into()).contains(&raw),
            Domain::Flags { may_be_empty } => {
                let defined = self.values.iter().fold(0, |bits, flag| bits | flag.raw);
                raw & !defined == 0 && (may_be_empty || raw != 0)
            }
            Domain::Digits => {
                // For all digits at once: A to E have the 8, the 4 or the 2, and not all bits.
                let (eight, four, two) = (raw >> 3, raw >> 2, raw >> 1);
                eight & (four | two) & !(four & two & raw) & 0x1111_1111_1111_1111 == 0
                    && self.values.iter().all(|special| special.raw != raw)
            }
            Domain::Version => Version::from_raw(raw as u8).is_valid(),
            _ => true,
        };
        raw <= self.all_ones() && (ordinary || self.named(raw, version).is_some())
    }

    /// The unit, if it is a physical quantity.
    #[inline]
    pub const fn unit(&self) -> Option<Unit> {
        match self.domain {
            Domain::Quantity { unit, .. } => Some(unit),
            Domain::ScaledDistance { .. } | Domain::TrainLengthStep => Some(Unit::Metre),
            _ => None,
        }
    }

    /// The step between two values in thousandths of the unit, if it is even.
    #[cfg_attr(for_speed, inline(always))]
    pub fn resolution(&self, context: Context) -> Option<i64> {
        match self.domain {
            Domain::Quantity { step, .. } => Some(i64::from(step)),
            Domain::ScaledDistance { .. } => Some(context.scale.millimetres()),
            _ => None,
        }
    }

    /// The physical value in thousandths of the unit, unless `raw` is special or spare.
    #[cfg_attr(for_speed, inline(always))]
    pub fn physical(&self, raw: u64, context: Context) -> Option<i64> {
        self.unit()?;
        let ordinary =
            self.admits(raw, context.version) && self.named(raw, context.version).is_none();
        ordinary.then(|| self.measure(raw, context, 1))
    }

    /// The ordinary value `raw` as a multiple of `per` thousandths of the unit.
    #[cfg_attr(for_speed, inline(always))]
    pub(crate) fn measure(&self, raw: u64, context: Context, per: u32) -> i64 {
        let raw = raw as i64;
        match self.domain {
            Domain::Quantity { step, .. } => raw.wrapping_mul(i64::from(step / per.max(1))),
            Domain::ScaledDistance { signed } => {
                let steps = if signed { i64::from(raw as i16) } else { raw };
                steps.wrapping_mul(context.scale.millimetres())
            }
            Domain::TrainLengthStep => match raw & 31 {
                step @ 0..=4 => step * 25_000,
                5 => 150_000,
                step => (step - 4) * 100_000,
            },
            _ => raw,
        }
    }

    /// The raw value of a physical value in thousandths of the unit. It is never rounded.
    #[cfg_attr(for_speed, inline(always))]
    pub fn raw_from_physical(&self, value: i64, context: Context) -> Result<u64, ValueError> {
        if self.domain == Domain::TrainLengthStep {
            let inside = (0..=self.measure(self.all_ones(), context, 1)).contains(&value);
            return (0..=self.all_ones())
                .find(|&raw| self.measure(raw, context, 1) == value)
                .ok_or(if inside { ValueError::Resolution } else { ValueError::Range });
        }
        let step = self.resolution(context).filter(|step| *step > 0).ok_or(ValueError::NoUnit)?;
        let raw = value.div_euclid(step) as u64 & self.all_ones();
        match self.physical(raw, context).map(|below| value.checked_sub(below)) {
            Some(Some(0)) => Ok(raw),
            Some(Some(rest)) if (0..step).contains(&rest) => Err(ValueError::Resolution),
            _ => Err(ValueError::Range),
        }
    }

    /// What `raw` means, for people: `160 km/h`, `nominal`, or nothing for a bare number.
    pub fn meaning(&'static self, raw: u64, context: Context) -> impl fmt::Display {
        Meaning { variable: self, raw, context }
    }

    /// With [`Self::valid_below`] worked out, at compile time.
    pub(crate) const fn with_bound(mut self) -> Self {
        self.valid_below = match self.domain {
            Domain::Enumeration | Domain::Flags { .. } | Domain::Digits | Domain::Range { .. } => 0,
            Domain::Quantity { max, .. } if max < self.all_ones() => max + 1,
            Domain::Version => *Version::NOT_VALID.start() as u64,
            _ => self.all_ones().saturating_add(1),
        };
        while self.valid_below <= self.all_ones() && self.always_names(self.valid_below) {
            self.valid_below += 1;
        }
        self
    }

    /// Finds the quick form of [`Self::admits`], at compile time.
    pub(crate) const fn spare(&self) -> Spare {
        let mut first = match self.domain {
            Domain::Enumeration => 0,
            Domain::Quantity { max, .. } => max.saturating_add(1),
            Domain::Flags { .. } | Domain::Digits | Domain::Range { .. } => {
                return Spare::Irregular;
            }
            Domain::Version => {
                return Spare::Between(
                    *Version::NOT_VALID.start() as u64,
                    *Version::NOT_VALID.end() as u64,
                );
            }
            _ => return Spare::None,
        };
        let mut last = self.all_ones();
        while first <= last && self.always_names(first) {
            first += 1;
        }
        if first > last {
            return Spare::None;
        }
        while self.always_names(last) {
            last -= 1;
        }
        let mut values = self.values;
        while let [value, rest @ ..] = values {
            if first <= value.raw && value.raw <= last {
                return Spare::Irregular;
            }
            values = rest;
        }
        Spare::Between(first, last)
    }

    const fn always_names(&self, raw: u64) -> bool {
        let mut values = self.values;
        while let [value, rest @ ..] = values {
            if value.raw == raw && value.versions.is_all() {
                return true;
            }
            values = rest;
        }
        false
    }
}

/// The columns of a declaration that follow its title.
pub(crate) struct Values {
    pub domain: Domain,
    pub named: &'static [NamedValue],
    pub aliases: &'static [&'static str],
}

impl Values {
    pub const fn new(domain: Domain) -> Self {
        Self { domain, named: &[], aliases: &[] }
    }

    /// With these special values.
    pub const fn or(self, named: &'static [NamedValue]) -> Self {
        Self { named, ..self }
    }

    /// With these other names.
    pub const fn alias(self, aliases: &'static [&'static str]) -> Self {
        Self { aliases, ..self }
    }
}

/// A value that has this name in every version.
pub(crate) const fn is(raw: u64, meaning: &'static str) -> NamedValue {
    NamedValue::new(raw, meaning, ALL)
}

impl PartialEq for Variable {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

impl Eq for Variable {}

impl fmt::Display for Variable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name)
    }
}

impl fmt::Debug for Variable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name)
    }
}
