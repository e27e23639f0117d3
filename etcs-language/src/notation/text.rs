//! Text in quotes, for X_TEXT: ISO 8859-1 (7.5.1.174).

use std::format;
use std::string::String;
use std::vec::Vec;

use super::error::Fault;

/// What stands between the quotes, if `value` is in quotes.
pub(super) fn unquoted(value: &str) -> Option<&str> {
    value.strip_prefix('"')?.strip_suffix('"')
}

/// The code of each character of `text`, and its place.
pub(super) fn characters(mut text: &str) -> Result<Vec<(&str, u8)>, Fault<'_>> {
    let mut codes = Vec::new();
    loop {
        let mut rest = text.chars();
        let code = match rest.next() {
            None => return Ok(codes),
            Some('\\') => escape(&mut rest).ok_or_else(|| {
                Fault::new(text, r#"expected `\"`, `\\` or `\x` and two hex digits"#)
            })?,
            Some(c) => u8::try_from(c).map_err(|_| {
                Fault::new(text, format!("`{}` is not in ISO 8859-1", c.escape_debug()))
            })?,
        };
        codes.push((text, code));
        text = rest.as_str();
    }
}

fn escape(rest: &mut core::str::Chars<'_>) -> Option<u8> {
    match rest.next()? {
        c @ ('"' | '\\') => u8::try_from(c).ok(),
        'x' => u8::try_from(rest.next()?.to_digit(16)? << 4 | rest.next()?.to_digit(16)?).ok(),
        _ => None,
    }
}

/// Appends a character so that it can be seen, and so that no terminal obeys it.
pub(super) fn push_character(out: &mut String, code: u8) {
    match code {
        b'"' | b'\\' => out.extend(['\\', char::from(code)]),
        ..0x20 | 0x7F..=0xA0 | 0xAD => out.push_str(&format!("\\x{code:02X}")),
        _ => out.push(char::from(code)),
    }
}
