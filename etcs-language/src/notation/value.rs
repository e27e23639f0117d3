//! Between a raw value and what stands right of `=`.

use std::format;
use std::string::String;
use std::vec::Vec;

use super::DecimalMark;
use super::error::{quoted, suggestion};
use super::quantity::Quantity;
use super::syntax::needs_no_quotes;
use super::text::unquoted;
use crate::Version;
use crate::schema::{Context, Domain, NamedValue, Unit, Variable};

/// The raw value that `text` gives `variable`, or why there is none.
pub(super) fn read(
    text: &str,
    variable: &Variable,
    context: Context,
    mark: Option<DecimalMark>,
) -> Result<u64, String> {
    let raw = match raw_number(text) {
        Some(raw) => check_raw(raw, text, variable)?,
        None => by_meaning(text, variable, context, mark)?,
    };
    if variable.admits(raw, context.version) {
        return Ok(raw);
    }
    let mut message = format!("{} is a spare value of {variable}", quoted(text));
    if let Some(unit) = variable.unit().filter(|unit| *unit != Unit::One) {
        message += &format!(
            "; a bare number is the raw value, so add `{}` if you mean that",
            unit.symbol()
        );
    }
    Err(message)
}

/// Appends the `meaning` of `raw` in the form that [`read`] takes back.
pub(super) fn push_meaning(
    out: &mut String,
    meaning: &str,
    variable: &Variable,
    raw: u64,
    context: Context,
) {
    let is_ordinary = variable.named(raw, context.version).is_none();
    match variable.unit() {
        // Without a decimal point, a factor would be read as the raw value.
        Some(Unit::One) if is_ordinary && !meaning.contains('.') => out.extend([meaning, ".0"]),
        Some(_) if is_ordinary => out.push_str(meaning),
        _ if is_ordinary && variable.domain == Domain::Digits => {
            let digits = format!("{raw:0count$X}", count = digit_count(variable));
            let filled = digits.trim_end_matches('F');
            out.extend(["\"", if filled.is_empty() { "F" } else { filled }, "\""]);
        }
        _ if needs_no_quotes(meaning) && raw_number(meaning).is_none() => out.push_str(meaning),
        _ => out.extend(["\"", meaning, "\""]),
    }
}

/// A whole number, in decimal or after `0x` or `0b`. One beyond any width is `i128::MAX`.
fn raw_number(text: &str) -> Option<i128> {
    let (digits, radix) = match text.split_at_checked(2) {
        Some(("0x" | "0X", digits)) => (digits, 16),
        Some(("0b" | "0B", digits)) => (digits, 2),
        _ => (text.strip_prefix('-').unwrap_or(text), 10),
    };
    let is_number = !digits.is_empty() && digits.chars().all(|c| c.is_digit(radix));
    let size = is_number.then(|| i128::from_str_radix(digits, radix).unwrap_or(i128::MAX))?;
    Some(if text.starts_with('-') { -size } else { size })
}

fn check_raw(raw: i128, text: &str, variable: &Variable) -> Result<u64, String> {
    let is_decimal = text.bytes().all(|c| c.is_ascii_digit());
    if variable.domain == Domain::Digits && is_decimal && text.len() <= digit_count(variable) {
        return Err(format!(
            "{variable} holds digits: write \"{text}\" in quotes, or the raw value after 0x"
        ));
    }
    let negative = i16::try_from(raw)
        .ok()
        .filter(|_| variable.domain == Domain::ScaledDistance { signed: true });
    let raw = negative.map_or(raw, |raw| raw.cast_unsigned().into());
    u64::try_from(raw).ok().filter(|raw| *raw <= variable.all_ones()).ok_or_else(|| {
        let hint = if variable.unit().is_some() {
            "; a number without a unit is the raw value"
        } else {
            ""
        };
        format!(
            "{} does not fit {variable}, whose {} bits hold 0 to {}{hint}",
            quoted(text),
            variable.width,
            variable.all_ones()
        )
    })
}

fn by_meaning(
    text: &str,
    variable: &Variable,
    context: Context,
    mark: Option<DecimalMark>,
) -> Result<u64, String> {
    let words = if text == "∞" { "infinite" } else { unquoted(text).unwrap_or(text) };
    let names = || variable.values.iter().filter(|value| value.versions.contains(context.version));
    let named = |words: &str| {
        let as_printed = names().find(|value| value.meaning == words);
        as_printed.or_else(|| names().find(|value| is_called(value, words))).map(|value| value.raw)
    };
    if let Some(raw) = named(words) {
        return Ok(raw);
    }
    if let (Some(unit), Some(quantity)) = (variable.unit(), Quantity::parse(words)) {
        return quantity.settled(mark)?.raw(variable, unit, context);
    }
    let (raw, form) = match variable.domain {
        Domain::Enumeration => (None, "a raw value"),
        Domain::Version => (
            words.parse().ok().map(|version: Version| version.raw().into()),
            "a version such as 2.0",
        ),
        Domain::BaliseGroup => (balise_group(words), "NID_C/NID_BG up to 1023/16383"),
        Domain::Digits => {
            (digits(words, digit_count(variable)), "as many digits as it holds, in quotes")
        }
        Domain::Flags { .. } if words.eq_ignore_ascii_case("none") => (Some(0), ""),
        Domain::Flags { .. } => (
            words.split('+').try_fold(0, |set, flag| Some(set | named(flag)?)),
            "`none` or names joined by `+`",
        ),
        Domain::Character => (None, "text in quotes"),
        _ => (None, "a number"),
    };
    raw.ok_or_else(|| {
        let mut choices = Vec::from([String::from(form)]);
        choices.extend(names().map(|value| format!("`{}`", value.meaning)));
        let hint = suggestion(words, names().map(|value| value.meaning));
        format!(
            "{} is not a value of {variable}; expected {}{hint}",
            quoted(words),
            choices.join(" or ")
        )
    })
}

/// Letter case, spaces, commas, hyphens and underscores make no difference to a name.
fn is_called(value: &NamedValue, words: &str) -> bool {
    fn letters(text: &str) -> impl Iterator<Item = char> {
        let joins = |c: &char| c.is_whitespace() || matches!(c, '-' | '_' | ',');
        text.chars().filter(move |c| !joins(c)).map(|c| c.to_ascii_lowercase())
    }
    words.starts_with('-') == value.meaning.starts_with('-')
        && letters(value.meaning).eq(letters(words))
}

fn balise_group(text: &str) -> Option<u64> {
    let (nid_c, nid_bg) = text.split_once('/')?;
    let part = |text: &str, bits: u32| text.trim().parse::<u64>().ok().filter(|n| n >> bits == 0);
    Some(part(nid_c, 10)? << 14 | part(nid_bg, 14)?)
}

fn digit_count(variable: &Variable) -> usize {
    variable.width as usize / 4
}

/// Binary coded decimal, left-adjusted and filled with F (7.5.1.95).
fn digits(text: &str, count: usize) -> Option<u64> {
    let text = text.replace(' ', "");
    let fits =
        (1..=count).contains(&text.len()) && text.chars().all(|c| c.is_ascii_digit() || c == 'F');
    u64::from_str_radix(&format!("{text:F<count$}"), 16).ok().filter(|_| fits)
}

#[cfg(test)]
mod tests {
    use std::string::ToString;

    use super::*;
    use crate::notation::syntax;
    use crate::values::QScale;

    #[test]
    fn every_meaning_is_read_back_as_its_raw_value() {
        for (variable, version) in
            Variable::all().flat_map(|v| Version::KNOWN.iter().map(move |&version| (v, version)))
        {
            let ends = (0..=33).flat_map(|raw| [raw, variable.all_ones().saturating_sub(raw)]);
            let raws = ends.chain(variable.values.iter().map(|value| value.raw));
            let context = Context { version, scale: QScale::TenCentimetres };
            for raw in raws.filter(|&raw| variable.admits(raw, version)) {
                let meaning = variable.meaning(raw, context).to_string();
                if meaning.is_empty() || variable.domain == Domain::Character {
                    continue;
                }
                let mut text = String::from("loop X = ");
                push_meaning(&mut text, &meaning, variable, raw, context);
                let written = syntax::source(&text).ok().unwrap().assignments;
                assert_eq!(written.len(), 1, "{text}");
                assert_eq!(
                    read(written[0].value, variable, context, None),
                    Ok(raw),
                    "{variable}: {text}"
                );
            }
        }
    }
}
