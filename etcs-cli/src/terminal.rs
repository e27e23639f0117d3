//! Standard output and standard error. The `print` macros panic on a closed pipe; these do not.

use std::borrow::Cow;
use std::fmt::Display;
use std::io::{self, BufWriter, StdoutLock, Write};

/// Buffered standard output. Flush it at the end: dropping it would hide a full disk.
pub fn output() -> BufWriter<StdoutLock<'static>> {
    BufWriter::with_capacity(1 << 16, io::stdout().lock())
}

/// Prints `error: message` on standard error.
pub fn error(message: impl Display) {
    tell("error", &message);
}

/// Prints `warning: message` on standard error.
pub fn warning(message: impl Display) {
    tell("warning", &message);
}

fn tell(severity: &str, message: &dyn Display) {
    let message = format!("{severity}: {message}");
    let text: String = message.lines().map(|line| printable(line) + "\n").collect();
    // If standard error is gone too, nobody is left to tell.
    let _ = io::stderr().write_all(text.as_bytes());
}

/// `text` with everything escaped that a terminal would obey instead of showing.
pub fn printable(text: &str) -> Cow<'_, str> {
    let obeyed =
        |c: char| c.is_control() || matches!(c, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}');
    if !text.contains(obeyed) {
        return Cow::Borrowed(text);
    }
    let mut shown = String::with_capacity(text.len());
    for c in text.chars() {
        if obeyed(c) { shown.extend(c.escape_default()) } else { shown.push(c) }
    }
    Cow::Owned(shown)
}
