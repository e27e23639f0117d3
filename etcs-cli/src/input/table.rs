//! Tables with named columns, as spreadsheets save them.

use std::cell::RefCell;
use std::fmt::Display;
use std::io::{self, Read};
use std::path::Path;

use csv::{ReaderBuilder, StringRecord};

use super::decimal::{Decimal, DecimalMark, two_readings};
use super::{
    Lines, MAX_LINE, MAX_TITLE_LINES, SHORTEST_BYTES, hex, is_blank_or_comment, without_comment,
};
use crate::Error;

/// Reads the wanted columns of a table, a row at a time.
///
/// The header is the first line that names them all, in any order, letter case and punctuation:
/// `Position (m)` is `position_m`. It also shows the separator. Lines above it are a title.
pub struct Table {
    reader: csv::Reader<Feed>,
    header: Header,
    record: StringRecord,
    /// The numbers so far that show the file's decimal mark: see [`Row::decimal`].
    marks: RefCell<Marks>,
}

/// Where the wanted columns are.
pub(super) struct Header {
    separator: u8,
    width: usize,
    columns: Vec<(&'static str, usize)>,
}

#[derive(Default)]
struct Marks {
    point: bool,
    comma: bool,
    /// Some number has a mark that can only be a decimal one.
    shown: bool,
    /// The line and text of the first number whose mark could also separate thousands.
    doubtful: Option<(usize, String)>,
}

impl Table {
    /// Opens a file, or standard input for `-`, and finds the header that has all `columns`.
    pub fn open(path: impl AsRef<Path>, columns: &[&'static str]) -> Result<Self, Error> {
        Self::new(Lines::open(path)?, columns)
    }

    /// Finds the header that has all `columns` in `lines`.
    pub fn new(mut lines: Lines, columns: &[&'static str]) -> Result<Self, Error> {
        let mut titles = 0;
        while titles <= MAX_TITLE_LINES && lines.advance()? {
            if let Some(header) = Header::at(&lines, columns)? {
                return Ok(Self::below(header, lines));
            }
            titles += usize::from(!is_blank_or_comment(lines.current().text));
        }
        Err(Error::input(format_args!(
            "{}: found no header with the columns `{}`, separated by commas, semicolons or tabs",
            lines.name(),
            columns.join("` and `")
        )))
    }

    pub(super) fn below(header: Header, lines: Lines) -> Self {
        let feed = Feed { lines, pending: Vec::new(), sent: 0, row: None, failure: None };
        let reader = csv_reader(header.separator, feed);
        Self { reader, header, record: StringRecord::new(), marks: RefCell::default() }
    }

    /// The next row that is not empty, a comment or the header over again.
    pub fn next_row(&mut self) -> Result<Option<Row<'_>>, Error> {
        loop {
            self.reader.get_mut().row = None;
            let read = self.reader.read_record(&mut self.record);
            let feed = self.reader.get_mut();
            if let Some(error) = feed.failure.take() {
                return Err(error);
            }
            let line = feed.row.map_or(0, |(line, _)| line);
            if !read.map_err(|error| feed.lines.error(line, error))? {
                return Ok(None);
            }
            let is_named = |&(name, index): &(&str, usize)| {
                self.record.get(index).is_some_and(|cell| same_name(cell, name))
            };
            let is_empty = self.record.iter().all(|cell| cell.trim().is_empty());
            if !is_empty && !self.header.columns.iter().all(is_named) {
                return Ok(Some(Row { table: self, line }));
            }
        }
    }

    /// To be called after the last row. A table that is not separated by commas may come from where
    /// either mark separates thousands, so some number must have shown that it does not.
    pub fn finish(&self) -> Result<(), Error> {
        let marks = self.marks.borrow();
        match &marks.doubtful {
            Some((line, text)) if !marks.shown && self.header.separator != b',' => {
                Err(self.lines().error(*line, two_readings(text)))
            }
            _ => Ok(()),
        }
    }

    pub(super) fn lines(&self) -> &Lines {
        &self.reader.get_ref().lines
    }
}

/// A row of a [`Table`]. Its columns are those that the table was opened with.
pub struct Row<'a> {
    table: &'a Table,
    line: usize,
}

impl Row<'_> {
    /// The line of the file on which the row starts.
    pub fn line(&self) -> usize {
        self.line
    }

    /// An error at this row.
    pub fn error(&self, message: impl Display) -> Error {
        self.table.lines().error(self.line, message)
    }

    /// A cell, trimmed.
    pub fn text(&self, column: &str) -> Result<&str, Error> {
        self.cell(column).map_err(|fault| self.error(fault))
    }

    /// The bytes of a cell of hex.
    pub fn hex(&self, column: &str) -> Result<Vec<u8>, Error> {
        hex::parse(self.text(column)?).map_err(|fault| self.cell_error(column, &fault))
    }

    /// A finite number, which may be followed by the unit that ends the column's name.
    ///
    /// `mark` says how to read `1,250` and `1.250`. Without it they have a decimal mark, unless the
    /// table also has numbers with the other one or, for the comma, is itself separated by commas.
    /// Then they are an error, as they can still be in [`Table::finish`].
    pub fn decimal(&self, column: &str, mark: Option<DecimalMark>) -> Result<f64, Error> {
        let text = without_comment(self.text(column)?);
        let unit = column.rsplit_once('_').map_or("", |(_, unit)| unit);
        let number = Decimal::parse(text.strip_suffix(unit).unwrap_or(text), mark)
            .map_err(|fault| self.cell_error(column, &fault))?;
        let mut marks = self.table.marks.borrow_mut();
        marks.point |= number.mark == Some('.');
        marks.comma |= number.mark == Some(',');
        marks.shown |= number.mark.is_some() && !number.doubtful;
        if number.doubtful && marks.doubtful.is_none() {
            marks.doubtful = Some((self.line, text.to_owned()));
        }
        let comma_separated = self.table.header.separator == b',';
        match &marks.doubtful {
            Some((line, text)) if marks.comma && (marks.point || comma_separated) => {
                Err(self.table.lines().error(*line, two_readings(text)))
            }
            _ => Ok(number.value),
        }
    }

    fn cell_error(&self, column: &str, fault: &str) -> Error {
        self.error(format_args!("column `{column}`: {fault}"))
    }

    /// Whether the last wanted column holds the row's last telegram, so that no cell up to it has
    /// moved: what is left over then comes from a remark further right.
    fn is_aligned(&self) -> bool {
        let is_telegram = |cell: &str| hex::parse(cell).is_ok_and(|it| it.len() >= SHORTEST_BYTES);
        let telegrams = self.table.record.iter().enumerate().filter(|(_, cell)| is_telegram(cell));
        let wanted = self.table.header.columns.iter().map(|&(_, index)| index);
        telegrams.last().map(|(index, _)| index) == wanted.max()
    }

    pub(super) fn cell(&self, column: &str) -> Result<&str, String> {
        let Table { header, record, .. } = self.table;
        // A separator too many moves every later cell, and nothing says where it stands.
        let before_comment = record.iter().take(header.width).all(|cell| !cell.contains('#'));
        let surplus = record.iter().skip(header.width).find(|cell| !cell.trim().is_empty());
        if before_comment
            && surplus.is_some_and(|cell| !is_blank_or_comment(cell))
            && !self.is_aligned()
        {
            return Err(format!(
                "the row has {} cells, but the header has {}; put a cell that holds `{}` in quotes",
                record.len(),
                header.width,
                char::from(header.separator).escape_debug()
            ));
        }
        let index = header.columns.iter().find(|(name, _)| *name == column);
        let cell = index.and_then(|&(_, index)| record.get(index));
        cell.map(|cell| cell.trim().trim_matches('"'))
            .ok_or_else(|| format!("the row ends before the column `{column}`"))
    }
}

impl Header {
    /// The header, if the current line is one.
    pub(super) fn at(lines: &Lines, wanted: &[&'static str]) -> Result<Option<Self>, Error> {
        let line = lines.current();
        // A column of row numbers is often headed `#`.
        let numbered = line.text.strip_prefix('#').is_some_and(|s| s.starts_with([',', ';', '\t']));
        if is_blank_or_comment(line.text) && !numbered {
            return Ok(None);
        }
        for separator in *b",;\t" {
            let Some(Ok(cells)) = csv_reader(separator, line.text.as_bytes()).records().next()
            else {
                continue;
            };
            // `hex;` is a header of two columns separated by a semicolon, not one with punctuation.
            if cells.len() == 1 && separator != b'\t' && line.text.contains([';', '\t']) {
                continue;
            }
            let places = |name| cells.iter().enumerate().filter(move |(_, c)| same_name(c, name));
            let columns: Option<Vec<_>> =
                wanted.iter().map(|&name| Some((name, places(name).next()?.0))).collect();
            let Some(columns) = columns else { continue };
            if let Some(name) = wanted.iter().find(|name| places(name).count() > 1) {
                return Err(lines.error(line.number, format!("two columns are named `{name}`")));
            }
            // With one column nothing shows the separator, and commas may stand between bytes.
            let separator = if cells.len() == 1 { b';' } else { separator };
            return Ok(Some(Self { separator, width: cells.len(), columns }));
        }
        Ok(None)
    }
}

fn same_name(cell: &str, name: &str) -> bool {
    fn letters(text: &str) -> impl Iterator<Item = char> {
        text.chars().filter(|c| c.is_alphanumeric()).map(|c| c.to_ascii_lowercase())
    }
    letters(cell).eq(letters(name))
}

fn csv_reader<R: Read>(separator: u8, source: R) -> csv::Reader<R> {
    ReaderBuilder::new().delimiter(separator).has_headers(false).flexible(true).from_reader(source)
}

/// Hands the CSV parser one line at a time, so that the line of each row is known and a quote that
/// is never closed cannot take in the rest of the file.
struct Feed {
    lines: Lines,
    pending: Vec<u8>,
    sent: usize,
    /// The first line of the row being read, and the row's length so far.
    row: Option<(usize, usize)>,
    failure: Option<Error>,
}

impl Feed {
    fn refill(&mut self) -> Result<(), Error> {
        self.pending.clear();
        self.sent = 0;
        let line = match self.row {
            None => self.lines.next_content()?,
            Some(_) => self.lines.next_line()?,
        };
        let Some(line) = line else {
            let unclosed = |(line, _)| Err(self.lines.error(line, "a quote is never closed"));
            return self.row.map_or(Ok(()), unclosed);
        };
        self.pending.extend_from_slice(line.text.as_bytes());
        self.pending.push(b'\n');
        let (first, length) = self.row.unwrap_or((line.number, 0));
        self.row = Some((first, length + self.pending.len()));
        if length > MAX_LINE { Err(self.lines.too_long(first, "quoted cell")) } else { Ok(()) }
    }
}

impl Read for Feed {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.sent == self.pending.len()
            && let Err(error) = self.refill()
        {
            self.failure = Some(error);
            return Err(io::ErrorKind::InvalidData.into());
        }
        let count = (&self.pending[self.sent..]).read(buffer)?;
        self.sent += count;
        Ok(count)
    }
}
