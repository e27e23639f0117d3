//! The ranges and resolutions that the declarations of variables are written with.

use crate::Versions;
pub(super) use crate::schema::is;
use crate::schema::{Domain, NamedValue, Unit, Values};
pub(super) use crate::version::ranges::*;
pub(super) use crate::wire::macros::variables;

/// A value that has this name in some versions only.
pub const fn is_in(raw: u64, meaning: &'static str, versions: Versions) -> NamedValue {
    NamedValue::new(raw, meaning, versions)
}

/// One of these values.
pub const fn one_of(values: &'static [NamedValue]) -> Values {
    Values::new(Domain::Enumeration).or(values)
}

/// Any of these bits, or none.
pub const fn any_of(bits: &'static [NamedValue]) -> Values {
    Values::new(Domain::Flags { may_be_empty: true }).or(bits)
}

/// At least one of these bits.
pub const fn some_of(bits: &'static [NamedValue]) -> Values {
    Values::new(Domain::Flags { may_be_empty: false }).or(bits)
}

/// From 0 to `max` steps of `step` thousandths of the unit.
pub const fn quantity(unit: Unit, step: u32, max: u64) -> Values {
    Values::new(Domain::Quantity { unit, step, max })
}

/// A number from `min` to `max`.
pub const fn range(min: u16, max: u16) -> Values {
    Values::new(Domain::Range { min, max })
}

pub const fn metres(max: u64) -> Values {
    quantity(Unit::Metre, 1000, max)
}

pub const fn seconds(max: u64) -> Values {
    quantity(Unit::Second, 1000, max)
}

pub const fn per_mille(max: u64) -> Values {
    quantity(Unit::PerMille, 1000, max)
}

pub const YES_OR_NO: Values = one_of(&[is(0, "no"), is(1, "yes")]);
pub const NUMBER: Values = Values::new(Domain::Number);
pub const DIGITS: Values = Values::new(Domain::Digits);
pub const CHARACTER: Values = Values::new(Domain::Character);
pub const VERSION: Values = Values::new(Domain::Version);
pub const BALISE_GROUP: Values = Values::new(Domain::BaliseGroup);

pub const DISTANCE: Values = Values::new(Domain::ScaledDistance { signed: false });
pub const SIGNED_DISTANCE: Values = Values::new(Domain::ScaledDistance { signed: true });
pub const INFINITE_DISTANCE: Values = DISTANCE.or(&[is(32767, "infinite")]);
pub const UNKNOWN_DISTANCE: Values = DISTANCE.or(&[is(32767, "unknown")]);
pub const TRAIN_LENGTH_STEP: Values = Values::new(Domain::TrainLengthStep);

/// 0 to 600 km/h in steps of 5 km/h.
pub const SPEED: Values = quantity(Unit::KilometrePerHour, 5000, 120);
pub const RELEASE_SPEED: Values =
    SPEED.or(&[is(126, "calculated on-board"), is(127, "national value")]);

pub const TIME_OUT: Values = seconds(1022).or(&[is(1023, "infinite")]);

/// 0 to 3.15 m/s² in steps of 0.05 m/s².
pub const DECELERATION: Values = quantity(Unit::MetrePerSecondSquared, 50, 63);
pub const ADHESION_LIMIT: Values = DECELERATION.or(&[
    is_in(61, "no limit, show target information", FROM_2_1),
    is_in(62, "no limit, show time to indication", FROM_2_1),
    is_in(63, "no limit, show nothing more", FROM_2_1),
]);
