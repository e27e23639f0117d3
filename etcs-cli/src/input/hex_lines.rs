//! Telegrams and messages in hex: one a line, or in the `hex` column of a table.

use std::collections::VecDeque;
use std::fmt::Display;
use std::io::Cursor;
use std::path::Path;

use super::table::Header;
use super::{Lines, MAX_TITLE_LINES, SHORTEST_BYTES, Table, hex, is_blank_or_comment};
use crate::Error;

/// One telegram or message.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct HexLine {
    /// The line of the file, counted from 1.
    pub number: usize,
    /// Its bytes, or why it is not hex. A bad line does not end the input.
    pub bytes: Result<Vec<u8>, String>,
}

/// Reads a list of hex lines or a table, whichever the file turns out to be.
pub struct HexLines {
    /// Lines that were read while a header could still follow.
    held: VecDeque<HexLine>,
    rest: Rest,
}

enum Rest {
    List(Lines),
    Table(Box<Table>),
}

impl HexLines {
    /// Opens a file, or standard input for `-`. Where no file has that name, `argument` may be
    /// the hex itself.
    pub fn open(argument: &Path) -> Result<Self, Error> {
        let text = argument.to_str().filter(|_| !argument.exists()).unwrap_or_default();
        // Mistyped hex should be told as such, not as a missing file.
        let digits = text.chars().filter(char::is_ascii_hexdigit).count();
        let nearly_hex = digits > text.len() / 2 && digits >= SHORTEST_BYTES;
        if hex::parse(text).is_ok() || nearly_hex && !text.contains(['.', '/', '\\']) {
            return Self::new(Lines::new("the argument", Cursor::new(text.to_owned()))?);
        }
        Self::new(Lines::open(argument)?)
    }

    /// Reads from `lines`.
    pub fn new(mut lines: Lines) -> Result<Self, Error> {
        let mut held = VecDeque::new();
        while held.len() <= MAX_TITLE_LINES && lines.advance()? {
            if let Some(header) = Header::at(&lines, &["hex"])? {
                let rest = Rest::Table(Box::new(Table::below(header, lines)));
                return Ok(Self { held: VecDeque::new(), rest });
            }
            let line = lines.current();
            if is_blank_or_comment(line.text) {
                continue;
            }
            let bytes = hex::parse(line.text);
            let is_data = bytes.as_ref().is_ok_and(|bytes| bytes.len() >= SHORTEST_BYTES);
            held.push_back(HexLine { number: line.number, bytes });
            if is_data {
                return Ok(Self { held, rest: Rest::List(lines) });
            }
        }
        Ok(Self { held, rest: Rest::List(lines) })
    }

    /// The next telegram or message.
    pub fn next_hex(&mut self) -> Result<Option<HexLine>, Error> {
        if let Some(line) = self.held.pop_front() {
            return Ok(Some(line));
        }
        Ok(match &mut self.rest {
            Rest::List(lines) => lines
                .next_content()?
                .map(|line| HexLine { number: line.number, bytes: hex::parse(line.text) }),
            Rest::Table(table) => table.next_row()?.map(|row| HexLine {
                number: row.line(),
                bytes: row.cell("hex").and_then(hex::parse),
            }),
        })
    }

    /// See [`Lines::is_drained`].
    pub fn is_drained(&self) -> bool {
        self.lines().is_drained()
    }

    /// An error at a line of this input.
    pub fn error(&self, line: usize, message: impl Display) -> Error {
        self.lines().error(line, message)
    }

    fn lines(&self) -> &Lines {
        match &self.rest {
            Rest::List(lines) => lines,
            Rest::Table(table) => table.lines(),
        }
    }
}
