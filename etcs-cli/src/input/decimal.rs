//! Decimal numbers with a point or a comma.

use etcs_language::notation;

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

/// The value of `--decimal-mark`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum DecimalMark {
    /// 1,250 is 1250
    #[value(alias = ".")]
    Point,
    /// 1,250 is 1.25
    #[value(alias = ",")]
    Comma,
}

impl From<DecimalMark> for notation::DecimalMark {
    fn from(mark: DecimalMark) -> Self {
        match mark {
            DecimalMark::Point => Self::Point,
            DecimalMark::Comma => Self::Comma,
        }
    }
}

pub(super) fn two_readings(text: &str) -> String {
    format!(
        "{} may have a decimal mark or a thousands separator; \
         give --decimal-mark point or --decimal-mark comma",
        excerpt(text)
    )
}

impl Decimal {
    /// Reads a finite number: `1234.5`, `1234,5`, `1 234,5`, `1,234.5` or `1.2345e3`. It is doubtful
    /// only if no mark is `given`.
    pub(super) fn parse(text: &str, given: Option<DecimalMark>) -> Result<Self, String> {
        let text = text.trim();
        let settle = |number: Self| match (given, number.mark) {
            _ if !number.doubtful => Some(number),
            (Some(DecimalMark::Point), Some(other @ ','))
            | (Some(DecimalMark::Comma), Some(other @ '.')) => Self::read(&text.replace(other, "")),
            _ => Some(Self { doubtful: given.is_none(), ..number }),
        };
        Self::read(text).and_then(settle).ok_or_else(|| match text {
            "" => "expected a number, but there is nothing".to_owned(),
            _ => format!("{} is not a number", excerpt(text)),
        })
    }

    fn read(text: &str) -> Option<Self> {
        let text = text.replace('−', "-");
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
