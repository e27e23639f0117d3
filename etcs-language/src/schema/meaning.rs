//! A raw value in words.

use core::fmt::{self, Display, Formatter, Write};

use super::{Context, Domain, Unit, Variable};
use crate::Version;
use crate::values::{BaliseGroupId, write_digits};

pub(super) struct Meaning {
    pub variable: &'static Variable,
    pub raw: u64,
    pub context: Context,
}

impl Display for Meaning {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Self { variable, raw, context } = *self;
        if !variable.admits(raw, context.version) {
            return f.write_str("spare");
        }
        if let Some(named) = variable.named(raw, context.version) {
            return f.write_str(named.meaning);
        }
        if let Some(unit) = variable.unit() {
            return write_quantity(f, variable.measure(raw, context, 1), unit);
        }
        match variable.domain {
            Domain::Flags { .. } if raw == 0 => f.write_str("none"),
            Domain::Flags { .. } => {
                let set = variable.values.iter().filter(|flag| raw & flag.raw != 0);
                set.enumerate().try_for_each(|(index, flag)| {
                    write!(f, "{}{}", if index == 0 { "" } else { " + " }, flag.meaning)
                })
            }
            Domain::Digits => write_digits(f, raw, variable.width / 4),
            Domain::Character => {
                write!(f, "'{}'", fmt::from_fn(|f| write_escaped(f, char::from(raw as u8))))
            }
            Domain::Version => Version::from_raw(raw as u8).fmt(f),
            Domain::BaliseGroup => BaliseGroupId::from_raw(raw as u32).fmt(f),
            _ => Ok(()),
        }
    }
}

/// A character of ISO 8859-1, with an escape for what cannot be seen. The tables behind
/// `char::escape_debug` would bring in a path to a panic.
pub(crate) fn write_escaped(f: &mut Formatter<'_>, character: char) -> fmt::Result {
    match character {
        '\'' | '"' | '\\' => write!(f, "\\{character}"),
        '\0' => f.write_str("\\0"),
        '\t' => f.write_str("\\t"),
        '\n' => f.write_str("\\n"),
        '\r' => f.write_str("\\r"),
        ..' ' | '\x7F'..='\u{A0}' | '\u{AD}' => write!(f, "\\u{{{:x}}}", u32::from(character)),
        _ => f.write_char(character),
    }
}

/// Writes thousandths of a unit with as many decimals as they need.
pub(crate) fn write_quantity(f: &mut Formatter<'_>, thousandths: i64, unit: Unit) -> fmt::Result {
    let (whole, part) = (thousandths.unsigned_abs() / 1000, thousandths.unsigned_abs() % 1000);
    if thousandths < 0 {
        f.write_char('-')?;
    }
    write!(f, "{whole}")?;
    match part {
        0 => {}
        _ if part % 100 == 0 => write!(f, ".{}", part / 100)?,
        _ if part % 10 == 0 => write!(f, ".{:02}", part / 10)?,
        _ => write!(f, ".{part:03}")?,
    }
    if unit != Unit::One {
        f.write_char(' ')?;
    }
    f.write_str(unit.symbol())
}
