//! Tables: which columns hold the bits.

use std::collections::HashSet;
use std::rc::Rc;

use super::form::{Form, read, read_cell};
use super::{Capture, Context};
use crate::Error;
use crate::input::table::{Header, Heading, Row};
use crate::input::{Lines, SHORTEST_BYTES, is_blank_or_comment};

/// The names of a column of telegrams or messages, the likeliest first.
const MAIN: [&str; 14] = [
    "hex",
    "user_hex",
    "deshaped",
    "unshaped",
    "user_data",
    "user_bits",
    "user",
    "bits",
    "base64",
    "payload",
    "data",
    "telegram",
    "message",
    "raw",
];

/// The names of a column of shaped telegrams.
const SHAPED: [&str; 4] = ["shaped_hex", "shaped", "shaped_bits", "shaped_data"];

/// How the rows of a table become [`Capture`]s.
pub(super) struct Columns {
    main: (&'static str, usize),
    /// The shaped bits that stand beside the user bits.
    shaped: Option<usize>,
    /// A name of its own for every column that has one.
    names: Vec<Option<Rc<str>>>,
}

impl Columns {
    /// The columns, if the current line is a header.
    pub fn at(lines: &mut Lines, form: Option<Form>) -> Result<Option<(Self, Header)>, Error> {
        let named = match form {
            Some(Form::Bits) => Some("bits"),
            Some(Form::Base64) => Some("base64"),
            _ => None,
        };
        for heading in Heading::readings(lines)? {
            for name in named.into_iter().chain(MAIN).chain(SHAPED) {
                let Some(index) = heading.find(name) else { continue };
                // Any other name may be a word of a title, or head a count or a number.
                if name == "hex" || has_bits_below(lines, &heading, index)? {
                    let shaped = SHAPED.iter().find_map(|name| heading.find(name));
                    let shaped = shaped.filter(|shaped| *shaped != index);
                    let columns = Self { main: (name, index), shaped, names: names(&heading) };
                    return Ok(heading.select(lines, &[name])?.map(|header| (columns, header)));
                }
            }
        }
        Ok(None)
    }

    pub fn capture(&self, row: &Row<'_>, form: Option<Form>) -> Capture {
        let (name, main) = self.main;
        let form = form.or(match name {
            "bits" => Some(Form::Bits),
            "base64" => Some(Form::Base64),
            _ => None,
        });
        // A column `shaped` may as well say yes or no.
        let is_bits = |cell: &str| cell.len() >= 2 * SHORTEST_BYTES || cell.contains("E+");
        let cells = row.cells().enumerate();
        let shaped =
            cells.clone().find(|&(index, cell)| Some(index) == self.shaped && is_bits(cell));
        let others = cells.filter(|&cell| cell.0 != main && Some(cell) != shaped);
        let context = others.filter_map(|(index, cell)| match self.names.get(index) {
            Some(Some(name)) => Some((Rc::clone(name), cell.to_owned())),
            _ if cell.is_empty() => None,
            _ => Some((format!("column {}", index + 1).into(), cell.to_owned())),
        });
        Capture {
            number: row.line(),
            bits: row.cell(name).and_then(|cell| read_cell(cell, form)),
            shaped: shaped.map(|(_, cell)| read(cell, form).or_else(|_| read_cell(cell, None))),
            context: Context(context.collect()),
        }
    }
}

/// Whether the first row below `heading` has something like bits in a column.
fn has_bits_below(lines: &mut Lines, heading: &Heading, index: usize) -> Result<bool, Error> {
    for ahead in heading.further_lines().. {
        let Some(text) = lines.peek(ahead)? else { break };
        if is_blank_or_comment(text) || super::without_empty_cells(text).is_empty() {
            continue;
        }
        let cell = heading.cell_of(text, index).unwrap_or_default();
        let digits = cell.chars().filter(char::is_ascii_hexdigit).count();
        let nearly_hex = digits >= 2 * SHORTEST_BYTES && digits > cell.len() * 9 / 10;
        let is_base64 = cell.len() > SHORTEST_BYTES && cell.ends_with('=');
        let is_read = read(&cell, None).is_ok_and(|bits| bits.bytes.len() >= SHORTEST_BYTES);
        return Ok(nearly_hex || is_base64 || is_read);
    }
    Ok(false)
}

fn names(heading: &Heading) -> Vec<Option<Rc<str>>> {
    let mut taken = HashSet::new();
    let name = |(index, name): (usize, &str)| {
        let name = name.trim_matches([' ', '"']).split_whitespace().collect::<Vec<_>>().join(" ");
        match name {
            _ if name.is_empty() => None,
            _ if taken.insert(name.clone()) => Some(name.into()),
            _ => Some(format!("{name} (column {})", index + 1).into()),
        }
    };
    heading.names().enumerate().map(name).collect()
}
