//! The error for a value outside its range.

use core::fmt;

use super::Factor;
use crate::units::{Acceleration, Distance, Duration, Speed};

/// A value that no train or country can have. Its text names the field, the value and the range.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Invalid {
    field: &'static str,
    value: i64,
    range: Range,
}

impl Invalid {
    /// The name of the field, such as `length` or `brake_percentage`.
    pub const fn field(&self) -> &'static str {
        self.field
    }
}

impl fmt::Display for Invalid {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Range { least, most, places, unit, why } = self.range;
        let [value, least, most] = [self.value, least, most].map(|count| Decimal(count, places));
        write!(f, "{} is {value}{unit}, but must be from {least} to {most}{unit}{why}", self.field)
    }
}

impl core::error::Error for Invalid {}

/// A count, and how many of its digits are decimal places.
struct Decimal(i64, u32);

impl fmt::Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (mut count, mut places) = (self.0.unsigned_abs(), self.1);
        while places > 0 && count % 10 == 0 {
            (count, places) = (count / 10, places - 1);
        }
        let one = 10_u64.pow(places).max(1);
        write!(f, "{}{}", if self.0 < 0 { "-" } else { "" }, count / one)?;
        if places > 0 {
            write!(f, ".{:01$}", count % one, usize::from(places as u8))?;
        }
        Ok(())
    }
}

/// The values allowed, in the base unit of the quantity.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Range {
    least: i64,
    most: i64,
    places: u32,
    unit: &'static str,
    why: &'static str,
}

impl Range {
    pub(super) const fn new(least: i64, most: i64, places: u32, unit: &'static str) -> Self {
        Self { least, most, places, unit, why: "" }
    }

    pub(super) const fn deceleration(least: i64, most: i64) -> Self {
        Self::new(least, most, 6, " m/s²")
    }

    pub(super) const fn factor(least: i64, most: i64) -> Self {
        Self::new(least, most, 4, "")
    }

    pub(super) const fn because(self, why: &'static str) -> Self {
        Self { why, ..self }
    }
}

/// A run of checks, which remembers the first that fails.
pub(super) struct Checks(pub(super) Result<(), Invalid>);

impl Checks {
    pub(super) fn one(&mut self, range: &Range, field: &'static str, value: impl Count) {
        self.count(range, field, value.count());
    }

    pub(super) fn all<'a, T: Count + Copy + 'a>(
        &mut self,
        range: &Range,
        field: &'static str,
        values: impl IntoIterator<Item = &'a T>,
    ) {
        values.into_iter().for_each(|&value| self.one(range, field, value));
    }

    fn count(&mut self, range: &Range, field: &'static str, value: i64) {
        if !(range.least..=range.most).contains(&value) && self.0.is_ok() {
            self.0 = Err(Invalid { field, value, range: *range });
        }
    }
}

/// A quantity as a count of its base unit.
pub(super) trait Count {
    fn count(self) -> i64;
}

macro_rules! counts {
    ($($quantity:ty: $count:expr;)*) => {$(
        impl Count for $quantity {
            fn count(self) -> i64 {
                i64::try_from(i128::from($count(self))).unwrap_or(i64::MAX)
            }
        }
    )*};
}

counts! {
    u16: u32::from;
    Acceleration: Acceleration::micrometres_per_s2;
    Distance: Distance::millimetres;
    Duration: Duration::millis;
    Factor: Factor::ten_thousandths;
    Speed: Speed::metres_per_hour;
}
