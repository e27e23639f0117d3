//! The header of a table.

use csv::StringRecord;

use super::csv_reader;
use super::quotes::is_telegram;
use crate::Error;
use crate::input::{Lines, is_blank_or_comment};

/// How many lines a header with wrapped cells may take.
const MAX_LINES: usize = 32;

/// One way to read the current line as the names of columns.
pub(in crate::input) struct Heading {
    separator: u8,
    names: StringRecord,
    further_lines: usize,
}

/// Where the wanted columns are.
pub(in crate::input) struct Header {
    pub(super) separator: u8,
    pub(super) width: usize,
    pub(super) columns: Vec<(&'static str, usize)>,
    /// The lines that it takes after its first.
    pub(super) further_lines: usize,
}

impl Heading {
    /// The readings of the current line, one for each separator. Where a cell wraps inside its
    /// quotes, those with the lines that follow come first.
    pub fn readings(lines: &mut Lines) -> Result<Vec<Self>, Error> {
        let line = lines.current().text.to_owned();
        // A column of row numbers is often headed `#`.
        let numbered = line.strip_prefix('#').is_some_and(|s| s.starts_with([',', ';', '\t']));
        if is_blank_or_comment(&line) && !numbered {
            return Ok(Vec::new());
        }
        let mut readings = Vec::new();
        for (text, further_lines) in wrapped(&line, lines)?.into_iter().chain([(line, 0)]) {
            for separator in *b",;\t" {
                let mut reader = csv_reader(separator, text.as_bytes());
                let mut records = reader.records();
                let (Some(Ok(names)), None) = (records.next(), records.next()) else { continue };
                // `hex;` is a header of two columns separated by a semicolon, not one with punctuation.
                if names.len() > 1 || separator == b'\t' || !text.contains([';', '\t']) {
                    readings.push(Self { separator, names, further_lines });
                }
            }
        }
        Ok(readings)
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.names.iter()
    }

    pub fn further_lines(&self) -> usize {
        self.further_lines
    }

    /// The first column of that name.
    pub fn find(&self, name: &str) -> Option<usize> {
        self.names().position(|cell| same_name(cell, name))
    }

    /// The cell that a line below would have in a column.
    pub fn cell_of(&self, line: &str, index: usize) -> Option<String> {
        let record = csv_reader(self.separator, line.as_bytes()).records().next()?.ok()?;
        Some(record.get(index)?.trim().to_owned())
    }

    /// The header, if it names all that is `wanted`.
    pub fn select(&self, lines: &Lines, wanted: &[&'static str]) -> Result<Option<Header>, Error> {
        let columns: Option<Vec<_>> =
            wanted.iter().map(|&name| Some((name, self.find(name)?))).collect();
        let Some(columns) = columns else { return Ok(None) };
        let is_repeated = |name| self.names().filter(|cell| same_name(cell, name)).count() > 1;
        if let Some(name) = wanted.iter().find(|name| is_repeated(name)) {
            return Err(
                lines.error(lines.current().number, format!("two columns are named `{name}`"))
            );
        }
        let width = self.names.len();
        // With one column nothing shows the separator, and commas may stand between bytes.
        let separator = if width == 1 { b';' } else { self.separator };
        Ok(Some(Header { separator, width, columns, further_lines: self.further_lines }))
    }
}

/// A line that leaves a quote open, with those up to the closing one and their number.
fn wrapped(line: &str, lines: &mut Lines) -> Result<Option<(String, usize)>, Error> {
    let is_open = |text: &str| text.matches('"').count() % 2 == 1;
    let (mut text, mut further) = (line.to_owned(), 0);
    while is_open(&text) && further < MAX_LINES {
        match lines.peek(further)? {
            Some(next) if !next.split([',', ';', '\t']).any(is_telegram) => {
                text.extend(["\n", next])
            }
            _ => break,
        }
        further += 1;
    }
    Ok((further > 0 && !is_open(&text)).then_some((text, further)))
}

/// A name without its letter case and punctuation.
pub fn letters(text: &str) -> impl Iterator<Item = char> {
    text.chars().filter(|c| c.is_alphanumeric()).map(|c| c.to_ascii_lowercase())
}

pub(super) fn same_name(cell: &str, name: &str) -> bool {
    letters(cell).eq(letters(name))
}
