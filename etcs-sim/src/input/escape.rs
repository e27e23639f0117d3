//! Visible escapes for what a terminal would obey, or HTML and XML would refuse, instead of showing.

use std::borrow::Cow;

/// Control characters, line separators, the marks that turn the direction of writing, and
/// Unicode's noncharacters such as U+FFFF.
fn is_hidden(c: char) -> bool {
    c.is_control()
        || matches!(c, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}' | '\u{FDD0}'..='\u{FDEF}')
        || u32::from(c) & 0xFFFE == 0xFFFE
}

/// `text` on one line, with escapes such as `\n` and `\u{ffff}` for all that would not show.
pub fn printable(text: &str) -> Cow<'_, str> {
    if !text.contains(is_hidden) {
        return Cow::Borrowed(text);
    }
    let mut shown = String::with_capacity(text.len());
    for c in text.chars() {
        if is_hidden(c) { shown.extend(c.escape_default()) } else { shown.push(c) }
    }
    Cow::Owned(shown)
}

/// A line of JSON with the same value, in which all that would not show has JSON's own escape.
pub fn printable_json(json: &str) -> Cow<'_, str> {
    if !json.contains(is_hidden) {
        return Cow::Borrowed(json);
    }
    let mut shown = String::with_capacity(json.len());
    for c in json.chars() {
        if is_hidden(c) {
            shown.extend(c.encode_utf16(&mut [0; 2]).iter().map(|unit| format!("\\u{unit:04x}")));
        } else {
            shown.push(c);
        }
    }
    Cow::Owned(shown)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_would_not_show_is_escaped_and_letters_are_kept() {
        let text = "Süd\u{1B}\n\u{9B}\u{202E}\u{FFFF}\u{1FFFE}";
        assert_eq!(printable(text), r"Süd\u{1b}\n\u{9b}\u{202e}\u{ffff}\u{1fffe}");
        let json = serde_json::Value::from(text).to_string();
        assert_eq!(printable_json(&json), r#""Süd\u001b\n\u009b\u202e\uffff\ud83f\udffe""#);
    }
}
