//! Decimal numbers with a point or a comma.

use super::excerpt;

/// A number, and how it was written.
#[derive(Clone, Copy, Debug)]
pub(super) struct Decimal {
    pub value: f64,
    /// The character that was taken for the decimal mark.
    pub mark: Option<char>,
    /// Whether that character could as well separate thousands, as in `1,250`.
    pub doubtful: bool,
}

/// Reads a finite number: `1234.5`, `1234,5`, `1 234,5`, `1,234.5` or `1.2345e3`.
/// `1,234` is refused, since it has two readings.
pub fn decimal(text: &str) -> Result<f64, String> {
    match Decimal::parse(text)? {
        Decimal { mark: Some(','), doubtful: true, .. } => Err(two_readings(text)),
        number => Ok(number.value),
    }
}

pub(super) fn two_readings(text: &str) -> String {
    format!(
        "{} may have a decimal mark or a thousands separator; write it without separators, \
         or with other than three decimals",
        excerpt(text)
    )
}

impl Decimal {
    pub(super) fn parse(text: &str) -> Result<Self, String> {
        let text = text.trim();
        Self::read(&text.replace('−', "-")).ok_or_else(|| match text {
            "" => "expected a number, but there is nothing".to_owned(),
            _ => format!("{} is not a number", excerpt(text)),
        })
    }

    fn read(text: &str) -> Option<Self> {
        let (sign, text) = text.split_at(usize::from(text.starts_with(['-', '+'])));
        let last = text.chars().rfind(|c| matches!(c, '.' | ','));
        let mark = last.filter(|&mark| text.matches(mark).count() == 1);
        let (whole, fraction) = mark.and_then(|mark| text.split_once(mark)).unwrap_or((text, ""));
        let groups: Vec<_> =
            whole.split(|c: char| c.is_whitespace() || matches!(c, '.' | ',' | '\'')).collect();
        let (first, others) = groups.split_first()?;
        let leads_thousands = (1..=3).contains(&first.len()) && !first.starts_with('0');
        let is_thousands =
            |group: &str| group.len() == 3 && group.bytes().all(|b| b.is_ascii_digit());
        if others.iter().any(|group| !leads_thousands || !is_thousands(group)) {
            return None;
        }
        let point = if mark.is_some() { "." } else { "" };
        let value: f64 = [sign, &groups.concat(), point, fraction].concat().parse().ok()?;
        let doubtful = others.is_empty() && leads_thousands && is_thousands(fraction);
        value.is_finite().then_some(Self { value, mark, doubtful })
    }
}
