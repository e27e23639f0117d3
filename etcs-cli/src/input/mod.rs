//! The one place that reads users' files, as editors, spreadsheets and Windows save them.
//!
//! | Reader | For |
//! |---|---|
//! | [`Lines`] | Any text, a line at a time |
//! | [`read_document`] | A small file, whole |
//! | [`Table`] | Named columns, separated by commas, semicolons or tabs |
//! | [`Captures`] | Telegrams and messages: lists, logs, tables, dumps and raw bytes |
//! | [`JuridicalFile`] | Messages of Subset-027, in any of those forms |
//! | [`JsonObjects`] | JSON objects: one a line, indented, or in an array |
//!
//! Each takes `-` for standard input, and names the file and the line in its errors.

mod capture;
mod decimal;
mod encoding;
mod json;
mod lines;
mod table;
#[cfg(test)]
mod tests;

use std::path::Path;

use capture::read_cell;
pub use capture::{Bits, Capture, Captures, Context, Damage, Form, JuridicalFile, Piece};
pub use decimal::DecimalMark;
pub use etcs_sim::input::{MAX_NESTING, UniqueKeys, excerpt, hex, known_keys};
use etcs_sim::input::{starts_with_spreadsheet_error, without_comment};
pub use json::{JsonObjects, json_fault};
pub use lines::{Line, Lines};
pub use table::{Row, Table, letters};

use crate::Error;
use crate::escape::printable;

/// The longest line, table row or JSON object, in bytes. The longest radio message takes about a
/// tenth of this as JSON.
pub const MAX_LINE: usize = 1 << 20;

/// The largest file that is read whole, in bytes.
pub const MAX_DOCUMENT: usize = 16 << 20;

/// How many lines of title may stand above a table's header.
pub const MAX_TITLE_LINES: usize = 100;

/// A header and packet 255 take 58 bits. Shorter hex may be a number or a date.
const SHORTEST_BYTES: usize = 8;

/// Reads a whole file as text whose lines end in `\n`.
pub fn read_document(path: impl AsRef<Path>) -> Result<String, Error> {
    Lines::open(path)?.into_document()
}

/// How errors name the file at `path`.
pub fn name(path: &Path) -> String {
    if path == Path::new("-") {
        "standard input".to_owned()
    } else {
        printable(&path.to_string_lossy()).into_owned()
    }
}

/// Whether a line holds nothing to read: it is blank, a comment, or the fence of a code block.
pub fn is_blank_or_comment(line: &str) -> bool {
    let line = line.trim_start();
    let is_marked = ["#", "//", "```"].iter().any(|mark| line.starts_with(mark));
    line.is_empty() || is_marked && !starts_with_spreadsheet_error(line)
}
