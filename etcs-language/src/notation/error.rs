//! A mistake in the notation, and where it is.

use core::fmt;
use std::format;
use std::string::String;

/// A mistake, with what was expected in its place.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Error {
    /// Counted from 1.
    pub line: usize,
    /// In characters, counted from 1.
    pub column: usize,
    /// What is wrong. It holds no control characters.
    pub message: String,
}

impl Error {
    /// The same error in a larger document, where the parsed text has `lines` lines above it and
    /// `columns` characters before its first line.
    #[must_use]
    pub fn offset(self, lines: usize, columns: usize) -> Self {
        let column = self.column.saturating_add(if self.line == 1 { columns } else { 0 });
        Self { line: self.line.saturating_add(lines), column, message: self.message }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}, column {}: {}", self.line, self.column, self.message)
    }
}

impl core::error::Error for Error {}

/// An error whose place is still a slice of the text.
pub(super) struct Fault<'a> {
    place: &'a str,
    message: String,
}

impl<'a> Fault<'a> {
    pub fn new(place: &'a str, message: impl Into<String>) -> Self {
        Self { place, message: message.into() }
    }

    pub fn locate(self, text: &str) -> Error {
        let offset = self.place.as_ptr().addr().wrapping_sub(text.as_ptr().addr());
        let before = text.get(..offset).unwrap_or_default();
        let line = before.rsplit('\n').next().unwrap_or_default();
        Error {
            line: before.matches('\n').count() + 1,
            column: line.chars().count() + 1,
            message: self.message,
        }
    }
}

/// Longer text is cut in a message, and is no misspelling of any name.
const LONGEST_QUOTE: usize = 60;

/// What the user wrote, fit for a message.
pub(super) fn quoted(text: &str) -> String {
    let shown =
        text.chars().take(LONGEST_QUOTE).map(|c| if c.is_control() { '\u{FFFD}' } else { c });
    match text.chars().nth(LONGEST_QUOTE) {
        _ if text.is_empty() => "nothing".into(),
        Some(_) => format!("`{}…`", String::from_iter(shown)),
        None => format!("`{}`", String::from_iter(shown)),
    }
}

/// The one of `names` that is nearest to `found`, and the first of those, unless none is near.
pub(super) fn nearest<'n>(
    found: &str,
    names: impl IntoIterator<Item = &'n str>,
) -> Option<&'n str> {
    let found = found.chars().take(LONGEST_QUOTE).collect::<String>().to_lowercase();
    let measured =
        names.into_iter().map(|name| (strsim::osa_distance(&found, &name.to_lowercase()), name));
    let (distance, name) = measured.min_by_key(|(distance, _)| *distance)?;
    (distance <= name.len() / 2).then_some(name)
}

/// The end of a message that offers the [`nearest`] name, or nothing.
pub(super) fn suggestion<'n>(found: &str, names: impl IntoIterator<Item = &'n str>) -> String {
    nearest(found, names).map(|name| format!("; did you mean `{name}`?")).unwrap_or_default()
}
