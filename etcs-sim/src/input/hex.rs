//! Hexadecimal text, as people and their tools write it.

use super::without_comment;

/// The 210 user bits of a short telegram take 53 digits: the one odd count that is not a slip.
const SHORT_TELEGRAM_DIGITS: usize = 53;

/// Reads bytes in either letter case, with or without `0x`, gaps between bytes, quotes and a
/// comment at the end. The error says what is wrong, and at which character of `text`.
pub fn parse(text: &str) -> Result<Vec<u8>, String> {
    if let Some(bytes) = plain(text) {
        return Ok(bytes);
    }
    let content = without_comment(text).trim_end_matches([',', ';']);
    // `="…"` is how a spreadsheet is told to keep digits as text.
    let content = content.strip_prefix("=\"").unwrap_or(content).trim_matches(['"', '\'']);
    let column = |rest: &str| {
        let offset = rest.as_ptr().addr() - text.as_ptr().addr();
        text[..offset].chars().count() + 1
    };
    let mut bytes = Vec::with_capacity(content.len() / 2 + 1);
    let mut digits = 0;
    // Longer groups between punctuation are the cells of a table, and must not be run together.
    let punctuated = content.trim().contains([',', ';', ':', '-', '\t']);
    let is_gap = |c: char| c.is_whitespace() || matches!(c, ',' | ';' | ':' | '-' | '_');
    for group in content.split(is_gap).filter(|group| !group.is_empty()) {
        if digits % 2 == 1 {
            return Err(format!("the gap before character {} splits a byte", column(group)));
        }
        let group = group.strip_prefix("0x").or_else(|| group.strip_prefix("0X")).unwrap_or(group);
        for (at, c) in group.char_indices() {
            let Some(digit) = c.to_digit(16) else {
                return Err(format!(
                    "`{}` at character {} is not a hex digit{}",
                    c.escape_debug(),
                    column(&group[at..]),
                    if content.contains("E+") { SPREADSHEET } else { "" }
                ));
            };
            match bytes.last_mut().filter(|_| digits % 2 == 1) {
                Some(byte) => *byte |= digit as u8,
                None => bytes.push((digit as u8) << 4),
            }
            digits += 1;
        }
        if punctuated && group.len() != 2 {
            return Err("expected hex alone; a table needs a header with a column `hex`".to_owned());
        }
    }
    if let Some(last) = bytes.last_mut().filter(|last| digits % 2 == 1 && **last & 0x10 != 0) {
        // The last digit ends in padding, which the missing digit continues.
        *last |= 0x0F;
    }
    match digits {
        0 => Err("there are no hex digits".to_owned()),
        _ if digits % 2 == 0 || digits == SHORT_TELEGRAM_DIGITS => Ok(bytes),
        _ => Err(format!("an odd number of hex digits ({digits}) does not make whole bytes")),
    }
}

/// The bytes of a text that is nothing but pairs of hex digits, as most lines of a large file are.
fn plain(text: &str) -> Option<Vec<u8>> {
    let (pairs @ [_, ..], []) = text.as_bytes().as_chunks() else { return None };
    // Without a branch on each character, the compiler takes many at a time.
    let is_hex = text.bytes().fold(true, |all, byte| all & byte.is_ascii_hexdigit());
    let value = |digit: u8| (digit & 0xF) + 9 * (digit >> 6);
    is_hex.then(|| pairs.iter().map(|&[high, low]| value(high) << 4 | value(low)).collect())
}

const SPREADSHEET: &str = "; a spreadsheet took the hex for a number, so format it as text there";

/// Upper-case hex without gaps.
pub fn format(bytes: &[u8]) -> String {
    let digit = |nibble: u8| char::from(b"0123456789ABCDEF"[usize::from(nibble)]);
    bytes.iter().flat_map(|byte| [digit(byte >> 4), digit(byte & 15)]).collect()
}
