//! Tables with named columns, as spreadsheets save them.

mod header;
mod quotes;

use std::cell::RefCell;
use std::fmt::Display;
use std::io::{self, Read};
use std::path::Path;

use csv::{ReaderBuilder, StringRecord};

use super::decimal::{Decimal, DecimalMark, two_readings};
use super::{Lines, MAX_LINE, MAX_TITLE_LINES, is_blank_or_comment, read_cell, without_comment};
use crate::Error;
pub use header::letters;
use header::same_name;
pub(super) use header::{Header, Heading};

/// Reads the wanted columns of a table, a row at a time.
///
/// The header is the first line that names them all, in any order, letter case and punctuation:
/// `Position (m)` is `position_m`. It also shows the separator. Lines above it are a title.
pub struct Table {
    reader: csv::Reader<Feed>,
    record: StringRecord,
    /// The numbers so far that show the file's decimal mark: see [`Row::decimal`].
    marks: RefCell<Marks>,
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
            for heading in Heading::readings(&mut lines)? {
                if let Some(header) = heading.select(&lines, columns)? {
                    return Self::below(header, lines);
                }
            }
            titles += usize::from(!is_blank_or_comment(lines.current().text));
        }
        Err(Error::input(format_args!(
            "{}: found no header with the columns `{}`, separated by commas, semicolons or tabs",
            lines.name(),
            columns.join("` and `")
        )))
    }

    pub(super) fn below(header: Header, mut lines: Lines) -> Result<Self, Error> {
        for _ in 0..header.further_lines {
            lines.advance()?;
        }
        let separator = header.separator;
        let feed = Feed { lines, header, pending: Vec::new(), sent: 0, row: None, failure: None };
        let reader = csv_reader(separator, feed);
        Ok(Self { reader, record: StringRecord::new(), marks: RefCell::default() })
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
            if quotes::swallows_a_row(&self.record, &feed.header) {
                let message = "a quote in this row is not closed before the next row; \
                               write a quote that is text as \"\" within quotes";
                return Err(feed.lines.error(line, message));
            }
            let is_named = |&(name, index): &(&str, usize)| {
                self.record.get(index).is_some_and(|cell| same_name(cell, name))
            };
            let is_empty = self.record.iter().all(|cell| cell.trim().is_empty());
            if !is_empty && !self.header().columns.iter().all(is_named) {
                return Ok(Some(Row { table: self, line }));
            }
        }
    }

    /// To be called after the last row. A table that is not separated by commas may come from where
    /// either mark separates thousands, so some number must have shown that it does not.
    pub fn finish(&self) -> Result<(), Error> {
        let marks = self.marks.borrow();
        match &marks.doubtful {
            Some((line, text)) if !marks.shown && self.header().separator != b',' => {
                Err(self.lines().error(*line, two_readings(text)))
            }
            _ => Ok(()),
        }
    }

    fn header(&self) -> &Header {
        &self.reader.get_ref().header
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

    /// The bytes of a cell of hex, or of another form that shows itself.
    pub fn hex(&self, column: &str) -> Result<Vec<u8>, Error> {
        let bits = read_cell(self.text(column)?, None);
        bits.map(|bits| bits.bytes).map_err(|fault| self.cell_error(column, &fault))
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
        let comma_separated = self.table.header().separator == b',';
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
        let telegrams = self.cells().enumerate().filter(|(_, cell)| quotes::is_telegram(cell));
        let wanted = self.table.header().columns.iter().map(|&(_, index)| index);
        telegrams.last().map(|(index, _)| index) == wanted.max()
    }

    /// All cells, trimmed.
    pub(super) fn cells(&self) -> impl Iterator<Item = &str> + Clone {
        self.table.record.iter().map(str::trim)
    }

    pub(super) fn cell(&self, column: &str) -> Result<&str, String> {
        let (header, record) = (self.table.header(), &self.table.record);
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
        match cell.map(str::trim) {
            Some("\"") => Err(format!("column `{column}` has a ditto mark; write its value out")),
            Some(cell) => Ok(cell.trim_matches('"')),
            None => Err(format!("the row ends before the column `{column}`")),
        }
    }
}

fn csv_reader<R: Read>(separator: u8, source: R) -> csv::Reader<R> {
    ReaderBuilder::new().delimiter(separator).has_headers(false).flexible(true).from_reader(source)
}

/// Hands the CSV parser one line at a time, so that the line of each row is known and a quote that
/// is never closed cannot take in the rest of the file.
struct Feed {
    lines: Lines,
    header: Header,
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
        let number = line.number;
        let mended = quotes::quote_dittos(&mut self.lines, &self.header, self.row.is_some())?;
        self.pending
            .extend_from_slice(mended.as_deref().unwrap_or(self.lines.current().text).as_bytes());
        self.pending.push(b'\n');
        let (first, length) = self.row.unwrap_or((number, 0));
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
