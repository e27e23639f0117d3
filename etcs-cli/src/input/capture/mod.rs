//! Telegrams and messages in the forms in which people have them.
//!
//! A form is taken only where the text shows it, and hex where it could be nothing else. What has
//! two readings is refused, or marked in [`Bits::taken_for`] for the command to check.

mod columns;
mod context;
mod dump;
mod form;
mod framing;
mod juridical;
mod juridical_framing;
mod line;
mod log;

use std::collections::VecDeque;
use std::fmt::Display;
use std::io::{Cursor, Read};
use std::path::Path;

use columns::Columns;
pub use context::Context;
pub(super) use form::read_cell;
pub use form::{Bits, Form};
pub use juridical::{Damage, JuridicalFile, Piece};

use super::lines::{self, unreadable};
use super::{
    Lines, MAX_DOCUMENT, MAX_TITLE_LINES, SHORTEST_BYTES, Table, encoding, hex, is_blank_or_comment,
};
use crate::Error;

/// One telegram or message.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Capture {
    /// The line of the file on which it starts, or its place among raw bytes, counted from 1.
    pub number: usize,
    /// Its bits, or why it has none. A bad line does not end the input.
    pub bits: Result<Bits, String>,
    /// The shaped bits that stand beside `bits`.
    pub shaped: Option<Result<Bits, String>>,
    /// The other columns.
    pub context: Context,
}

impl Capture {
    fn new(number: usize, bits: Result<Bits, String>) -> Self {
        Self { number, bits, shaped: None, context: Context::default() }
    }

    /// Whether no header can follow: this is not a line of a title.
    fn is_data(&self) -> bool {
        self.bits.as_ref().is_ok_and(|bits| match bits.taken_for {
            None if self.context.is_empty() => bits.bytes.len() >= SHORTEST_BYTES,
            _ => framing::is_valid(&bits.bytes),
        })
    }
}

/// Reads a list, a log, a table, dumps or raw bytes, whichever the input turns out to be.
pub struct Captures {
    form: Option<Form>,
    /// What has been read and not yet handed out.
    held: VecDeque<Capture>,
    rest: Rest,
}

enum Rest {
    List(Lines),
    Table(Box<Table>, Columns),
}

impl Captures {
    /// Opens a file, or standard input for `-`. Where no file has that name, `argument` may be
    /// the telegram or message itself.
    pub fn open(argument: &Path, form: Option<Form>) -> Result<Self, Error> {
        let (name, source) = source(argument, form)?;
        Self::new(name, source, form)
    }

    /// Reads from `source`, which errors call `name`.
    pub fn new(
        name: impl Into<String>,
        mut source: impl Read + 'static,
        form: Option<Form>,
    ) -> Result<Self, Error> {
        let name = name.into();
        let head = encoding::first_read(&mut source).map_err(|error| unreadable(&name, &error))?;
        let may_be_raw = form.is_none() && !encoding::is_plain_text(&head);
        let is_raw = form == Some(Form::Binary) || may_be_raw && framing::starts_validly(&head);
        if !is_raw && may_be_raw && juridical_framing::begins(&head, None) {
            return Err(Error::input(format_args!(
                "{name} is juridical data, which etcs decode --kind juridical reads"
            )));
        }
        if !is_raw && may_be_raw && encoding::is_no_text(&head) {
            return Err(Error::input(format_args!(
                "{name} is not text, and starts with no valid telegram or message; \
                 to read it as raw bytes all the same, give --format binary"
            )));
        }
        let source = Cursor::new(head).chain(source);
        if is_raw {
            Self::raw(name, source, form)
        } else {
            Self::text(Lines::new(name, source)?, form)
        }
    }

    fn raw(name: String, source: impl Read, form: Option<Form>) -> Result<Self, Error> {
        let mut bytes = Vec::new();
        let read = source.take(MAX_DOCUMENT as u64 + 1).read_to_end(&mut bytes);
        if read.map_err(|error| unreadable(&name, &error))? > MAX_DOCUMENT {
            let limit = MAX_DOCUMENT >> 20;
            return Err(Error::input(format_args!(
                "{name}: raw bytes exceed the limit of {limit} MiB"
            )));
        }
        let pieces = framing::split(bytes).into_iter().zip(1..);
        let held = pieces.map(|(bytes, number)| {
            Capture::new(number, Ok(Bits::from(bytes).guessed("raw bytes", form)))
        });
        Ok(Self {
            form,
            held: held.collect(),
            rest: Rest::List(Lines::new(name, std::io::empty())?),
        })
    }

    fn text(mut lines: Lines, form: Option<Form>) -> Result<Self, Error> {
        let mut held = VecDeque::new();
        while held.len() <= MAX_TITLE_LINES && form != Some(Form::Dump) && lines.advance()? {
            if let Some((columns, header)) = Columns::at(&mut lines, form)? {
                let rest = Rest::Table(Box::new(Table::below(header, lines)?), columns);
                return Ok(Self { form, held: VecDeque::new(), rest });
            }
            read_list(&mut lines, form, &mut held)?;
            if held.back().is_some_and(Capture::is_data) {
                break;
            }
        }
        Ok(Self { form, held, rest: Rest::List(lines) })
    }

    /// The next telegram or message.
    pub fn next_capture(&mut self) -> Result<Option<Capture>, Error> {
        match &mut self.rest {
            Rest::List(lines) => {
                while self.held.is_empty() && lines.advance()? {
                    read_list(lines, self.form, &mut self.held)?;
                }
                Ok(self.held.pop_front())
            }
            Rest::Table(table, columns) => {
                Ok(table.next_row()?.map(|row| columns.capture(&row, self.form)))
            }
        }
    }

    /// See [`Lines::is_drained`].
    pub fn is_drained(&self) -> bool {
        self.held.is_empty() && self.lines().is_drained()
    }

    /// An error at a line of this input.
    pub fn error(&self, line: usize, message: impl Display) -> Error {
        self.lines().error(line, message)
    }

    fn lines(&self) -> &Lines {
        match &self.rest {
            Rest::List(lines) => lines,
            Rest::Table(table, _) => table.lines(),
        }
    }
}

/// What errors call the input, and its bytes.
fn source(argument: &Path, form: Option<Form>) -> Result<(String, Box<dyn Read>), Error> {
    Ok(match argument.to_str().filter(|text| !argument.exists() && is_literal(text, form)) {
        Some(text) => ("the argument".to_owned(), Box::new(Cursor::new(text.to_owned()))),
        None => (super::name(argument), lines::source(argument)?),
    })
}

/// Whether an argument that names no file is a telegram or message, perhaps a mistyped one.
fn is_literal(text: &str, form: Option<Form>) -> bool {
    let digits = text.chars().filter(char::is_ascii_hexdigit).count();
    let nearly_hex = digits > text.len() / 2 && digits >= SHORTEST_BYTES;
    let is_bits = hex::parse(text).is_ok() || nearly_hex && !text.contains(['.', '/', '\\']);
    // Many a path is good base64.
    let is_other = || text.ends_with('=') || line::read(1, text, None).is_data();
    form != Some(Form::Binary) && (is_bits || is_other())
}

/// Adds what starts at the current line of a file without a header.
fn read_list(
    lines: &mut Lines,
    form: Option<Form>,
    held: &mut VecDeque<Capture>,
) -> Result<(), Error> {
    let (number, text) = (lines.current().number, lines.current().text);
    // Most lines are hex and nothing else.
    let is_one_word = text.bytes().fold(true, |all, byte| all & byte.is_ascii_hexdigit());
    if is_one_word && !text.is_empty() && matches!(form, None | Some(Form::Hex)) {
        held.push_back(Capture::new(number, form::read_listed(text, form)));
        return Ok(());
    }
    // Base64 of bytes that start with twelve 1 bits starts like a comment.
    let is_base64 =
        form == Some(Form::Base64) && text.len() > SHORTEST_BYTES && form::base64(text).is_ok();
    if is_blank_or_comment(text) && !is_base64
        || without_empty_cells(text).is_empty()
        || dump::is_caption(text)
    {
        return Ok(());
    }
    let is_valid_hex = || hex::parse(text).is_ok_and(|bytes| framing::is_valid(&bytes));
    if (form == Some(Form::Dump) || form.is_none() && !is_valid_hex())
        && let Some(dumped) = dump::read(lines, form)?
    {
        match dumped {
            Ok(bytes) => {
                held.extend(framing::split(bytes).into_iter().map(|bytes| {
                    Capture::new(number, Ok(Bits::from(bytes).guessed("a dump", form)))
                }))
            }
            Err((line, fault)) => held.push_back(Capture::new(line, Err(fault))),
        }
        return Ok(());
    }
    let may_wrap = matches!(form, None | Some(Form::Base64));
    let joined = if may_wrap { line::unwrapped_base64(lines)? } else { None };
    let text = joined.as_deref().unwrap_or_else(|| without_empty_cells(lines.current().text));
    held.push_back(line::read(number, text, form));
    Ok(())
}

/// A spreadsheet's row without the empty cells at its ends. Leading spaces are kept for the sake
/// of the places that errors name.
fn without_empty_cells(mut text: &str) -> &str {
    loop {
        let shorter = text.trim_end_matches([',', ';', '\t', ' ']);
        let shorter =
            shorter.strip_suffix("\"\"").filter(|rest| !rest.ends_with('"')).unwrap_or(shorter);
        let shorter = shorter.trim_start_matches([',', ';']);
        let shorter =
            shorter.strip_prefix("\"\"").filter(|rest| !rest.starts_with('"')).unwrap_or(shorter);
        if shorter.len() == text.len() {
            return text;
        }
        text = shorter;
    }
}
