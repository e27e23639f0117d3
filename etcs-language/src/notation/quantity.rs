//! Numbers with units, converted exactly or not at all.

use std::format;
use std::string::{String, ToString};
use std::vec::Vec;

use nom::character::complete::{digit1, one_of};
use nom::combinator::opt;
use nom::{IResult, Parser};

use super::DecimalMark;
use super::error::quoted;
use crate::schema::{Context, Domain, Unit, ValueError, Variable, write_quantity};

/// Each symbol, the unit that it measures, and its size in thousandths of that unit.
const SYMBOLS: &[(&str, Unit, i64)] = &[
    ("m", Unit::Metre, 1000),
    ("km", Unit::Metre, 1_000_000),
    ("cm", Unit::Metre, 10),
    ("mm", Unit::Metre, 1),
    ("km/h", Unit::KilometrePerHour, 1000),
    ("s", Unit::Second, 1000),
    ("ms", Unit::Second, 1),
    ("min", Unit::Second, 60_000),
    ("h", Unit::Second, 3_600_000),
    ("d", Unit::Day, 1000),
    ("m/s²", Unit::MetrePerSecondSquared, 1000),
    ("m/s2", Unit::MetrePerSecondSquared, 1000),
    ("m/s^2", Unit::MetrePerSecondSquared, 1000),
    ("‰", Unit::PerMille, 1000),
    ("permille", Unit::PerMille, 1000),
    ("%", Unit::PerMille, 10_000),
    ("A", Unit::Ampere, 1000),
    ("kA", Unit::Ampere, 1_000_000),
    ("t", Unit::Tonne, 1000),
    ("", Unit::One, 1000),
    ("%", Unit::One, 10),
];

/// A decimal number and what follows it.
pub(super) struct Quantity<'a> {
    text: &'a str,
    negative: bool,
    whole: &'a str,
    /// Without a decimal mark, `fraction` has the last digits of the whole number.
    mark: Option<char>,
    fraction: &'a str,
    symbol: &'a str,
}

impl<'a> Quantity<'a> {
    pub fn parse(text: &'a str) -> Option<Self> {
        let parsed: IResult<_, _, ()> =
            (opt(one_of("+-−")), digit1, opt((one_of(".,"), digit1))).parse(text);
        let (symbol, (sign, whole, decimals)) = parsed.ok()?;
        Some(Self {
            text,
            negative: sign.is_some_and(|sign| sign != '+'),
            whole,
            mark: decimals.map(|(mark, _)| mark),
            fraction: decimals.map_or("", |(_, fraction)| fraction),
            symbol: symbol.trim(),
        })
    }

    /// The value in thousandths of `unit`.
    fn thousandths(&self, unit: Unit) -> Result<i64, ValueError> {
        let known = |(symbol, of, _): &&(&str, _, _)| {
            *of == unit && symbol.eq_ignore_ascii_case(self.symbol)
        };
        let &(_, _, size) = SYMBOLS.iter().find(known).ok_or(ValueError::NoUnit)?;
        let decimals = self.mark.map(|_| self.fraction.trim_end_matches('0'));
        let (fraction, places) = (decimals.unwrap_or(self.fraction), decimals.map_or(0, str::len));
        let divisor = u32::try_from(places).ok().and_then(|places| 10_i64.checked_pow(places));
        let divisor = i128::from(divisor.ok_or(ValueError::Resolution)?);
        let digits = [self.whole, fraction].concat().parse::<i128>().ok();
        let scaled =
            digits.and_then(|digits| digits.checked_mul(size.into())).ok_or(ValueError::Range)?;
        if scaled % divisor != 0 {
            return Err(ValueError::Resolution);
        }
        let value = i64::try_from(scaled / divisor).map_err(|_| ValueError::Range)?;
        Ok(if self.negative { -value } else { value })
    }

    /// The same, with one reading chosen for a comma that could separate thousands.
    pub fn settled(self, mark: Option<DecimalMark>) -> Result<Self, String> {
        let could_be_thousands =
            self.fraction.len() == 3 && self.whole.len() <= 3 && self.whole != "0";
        match mark {
            _ if self.mark != Some(',') || !could_be_thousands => Ok(self),
            Some(DecimalMark::Comma) => Ok(self),
            Some(DecimalMark::Point) => Ok(Self { mark: None, ..self }),
            None => Err(format!(
                "the comma in {} may be a decimal mark or separate thousands; \
                 write a decimal point, or no separator",
                quoted(self.text)
            )),
        }
    }

    /// The raw value that means exactly this.
    pub fn raw(&self, variable: &Variable, unit: Unit, context: Context) -> Result<u64, String> {
        self.thousandths(unit)
            .and_then(|value| variable.raw_from_physical(value, context))
            .map_err(|error| self.explain(error, variable, unit, context))
    }

    fn explain(
        &self,
        error: ValueError,
        variable: &Variable,
        unit: Unit,
        context: Context,
    ) -> String {
        let written = quoted(self.text);
        let show = |value| core::fmt::from_fn(move |f| write_quantity(f, value, unit)).to_string();
        let physical = |raw| variable.physical(raw, context);
        let mut cause = format!("{variable} cannot hold {written}");
        if let Domain::ScaledDistance { .. } = variable.domain {
            cause += &format!(" with Q_SCALE = {}", show(context.scale.millimetres()));
        }
        let choices: Vec<_> = match (error, variable.resolution(context), self.thousandths(unit)) {
            (ValueError::NoUnit, ..) => {
                let example = show(variable.resolution(context).unwrap_or_default());
                return format!(
                    "expected a raw value or one like `{example}` for {variable}, found {written}"
                );
            }
            (ValueError::Range, ..) => {
                let [lowest, highest] = range(variable, context).map(show);
                return format!("{cause}: its range is {lowest} to {highest}");
            }
            (_, Some(step), Err(_)) => {
                return format!("{cause}: it counts in steps of {}", show(step));
            }
            (_, Some(step), Ok(value)) => {
                let below = value.saturating_sub(value.rem_euclid(step.max(1)));
                let is_held = |near: &i64| variable.raw_from_physical(*near, context).is_ok();
                [below, below.saturating_add(step)].into_iter().filter(is_held).map(show).collect()
            }
            (_, None, _) => (0..=variable.all_ones()).filter_map(physical).map(show).collect(),
        };
        format!("{cause}; write {}", choices.join(" or "))
    }
}

/// The lowest and the highest physical value.
fn range(variable: &Variable, context: Context) -> [i64; 2] {
    let physical = |raw| variable.physical(raw, context);
    let last = variable.all_ones();
    let ends = match variable.domain {
        Domain::ScaledDistance { signed: true } => [physical(last / 2 + 1), physical(last / 2)],
        Domain::Quantity { max, .. } => {
            [(0..=max).find_map(physical), (0..=max).rev().find_map(physical)]
        }
        _ => [physical(0), (0..=last).rev().find_map(physical)],
    };
    ends.map(Option::unwrap_or_default)
}
