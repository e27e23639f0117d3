//! What scenarios and recordings share with the readers of the `etcs` command. It is no stable
//! interface.

pub mod escape;
pub mod hex;
mod keys;

pub use escape::printable;
pub use keys::{UniqueKeys, known_keys};

/// The deepest nesting of JSON arrays and objects.
pub const MAX_NESTING: usize = 32;

/// A row whose first cell is `#REF!` or the like must not be dropped for a comment.
pub fn starts_with_spreadsheet_error(text: &str) -> bool {
    if !text.contains('#') {
        return false;
    }
    let cell = text.split([',', ';', '\t']).next().unwrap_or_default().trim();
    let is_code = |code: &str| code.chars().all(|c| c.is_uppercase() || matches!(c, '/' | '0'));
    cell.strip_prefix('#').is_some_and(|rest| {
        matches!(rest, "N/A" | "NV") || rest.strip_suffix(['!', '?']).is_some_and(is_code)
    })
}

/// `text` up to its comment, trimmed.
pub fn without_comment(text: &str) -> &str {
    if starts_with_spreadsheet_error(text) {
        return text.trim();
    }
    let text = text.split_once('#').map_or(text, |(text, _)| text);
    text.split_once("//").map_or(text, |(text, _)| text).trim()
}

/// The start of `text` in quotes, short enough for an error message.
pub fn excerpt(text: &str) -> String {
    match text.char_indices().nth(40) {
        Some((end, _)) => format!("`{}…`", printable(&text[..end])),
        None => format!("`{}`", printable(text)),
    }
}
