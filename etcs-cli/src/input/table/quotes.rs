//! Quotes that are not CSV's, and would swallow the rows after them.

use csv::StringRecord;

use super::header::Header;
use crate::Error;
use crate::input::{Lines, SHORTEST_BYTES, read_cell};

/// How far a ditto mark is followed, to see whether it opens a cell of several lines after all.
const MAX_LOOK_AHEAD: usize = 32;

pub(super) fn is_telegram(cell: &str) -> bool {
    read_cell(cell, None).is_ok_and(|bits| bits.bytes.len() >= SHORTEST_BYTES)
}

/// The current line with its ditto marks written as CSV writes a cell of one quote, if it has any.
/// `is_inside` says that the line continues a quoted cell.
pub(super) fn quote_dittos(
    lines: &mut Lines,
    header: &Header,
    is_inside: bool,
) -> Result<Option<String>, Error> {
    let separator = char::from(header.separator);
    let text = lines.current().text;
    if !text.contains('"') || !text.split(separator).any(is_ditto) {
        return Ok(None);
    }
    let (as_csv, is_open) = cells(text, separator, is_inside, false);
    let (with_dittos, _) = cells(text, separator, is_inside, true);
    // `","` is a cell that holds the separator, or two ditto marks: the header says which.
    let misfit = |cells: &[&str]| cells.len().abs_diff(header.width);
    let is_csv = !is_open && misfit(&as_csv) <= misfit(&with_dittos);
    let starts = |index: usize| index > 0 || !is_inside;
    let quoted = with_dittos
        .iter()
        .enumerate()
        .map(|(index, &cell)| if is_ditto(cell) && starts(index) { "\"\"\"\"" } else { cell });
    let quoted = quoted.collect::<Vec<_>>().join(&separator.to_string());
    let is_quoted_cell = is_csv || is_open && is_closed_before_a_row(lines, header)?;
    Ok((!is_quoted_cell).then_some(quoted))
}

fn is_ditto(cell: &str) -> bool {
    cell.trim() == "\""
}

/// The cells of a line with their quotes, and whether the last is left open.
fn cells(text: &str, separator: char, mut is_inside: bool, dittos: bool) -> (Vec<&str>, bool) {
    let (mut cells, mut start, mut is_quoted) = (Vec::new(), 0, is_inside);
    for (at, c) in text.char_indices() {
        if c == '"' && at == start && !is_quoted {
            is_quoted = !(dittos && text[at..].split(separator).next().is_some_and(is_ditto));
            is_inside = is_quoted;
        } else if c == '"' && is_quoted {
            is_inside = !is_inside;
        } else if c == separator && !is_inside {
            cells.push(&text[start..at]);
            (start, is_quoted) = (at + 1, false);
        }
    }
    cells.push(&text[start..]);
    (cells, is_inside)
}

/// Whether a quote that is no ditto mark comes before the next line that is a row of its own.
fn is_closed_before_a_row(lines: &mut Lines, header: &Header) -> Result<bool, Error> {
    let separator = char::from(header.separator);
    for ahead in 0..MAX_LOOK_AHEAD {
        let Some(text) = lines.peek(ahead)? else { break };
        let (cells, is_open) = cells(text, separator, false, true);
        let is_row = !is_open && cells.len() >= header.width && has_telegram(&cells, 0, header);
        if is_row || cells.iter().any(|cell| is_ditto(cell)) && cells.len() >= header.width {
            break;
        }
        if text.contains('"') {
            return Ok(true);
        }
    }
    Ok(false)
}

/// Whether `cells`, which start at column `first`, have a telegram where the table's stand.
fn has_telegram(cells: &[&str], first: usize, header: &Header) -> bool {
    let wanted =
        header.columns.iter().filter_map(|&(_, index)| cells.get(index.checked_sub(first)?));
    wanted.copied().any(is_telegram)
}

/// Whether a cell of several lines holds a row, as when its first quote was not meant to open it.
pub(super) fn swallows_a_row(record: &StringRecord, header: &Header) -> bool {
    record.iter().enumerate().filter(|(_, cell)| cell.contains('\n')).any(|(column, cell)| {
        cell.lines().enumerate().any(|(number, line)| {
            let cells: Vec<_> = line.split(char::from(header.separator)).collect();
            cells.len() > 1 && has_telegram(&cells, if number == 0 { column } else { 0 }, header)
        })
    })
}
