//! Numbered lines of text, in constant memory.

use std::collections::VecDeque;
use std::fmt::Display;
use std::fs::File;
use std::io::{self, BufRead, BufReader, ErrorKind, Read};
use std::path::Path;

use super::{MAX_DOCUMENT, MAX_LINE, encoding, is_blank_or_comment};
use crate::Error;
use crate::terminal::Progress;

/// A line without its line end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Line<'a> {
    /// Counted from 1, as an editor does.
    pub number: usize,
    /// The text.
    pub text: &'a str,
}

/// Reads UTF-8, UTF-16 or Windows-1252 with any kind of line end. It waits for no more than the
/// line that is asked for, so it can serve a dialogue through a pipe.
pub struct Lines {
    name: String,
    reader: BufReader<Box<dyn Read>>,
    bytes: Vec<u8>,
    text: String,
    number: usize,
    after_carriage_return: bool,
    repeat: bool,
    /// Lines after the current one that have been looked at.
    ahead: VecDeque<String>,
}

impl Lines {
    /// Opens a file, or standard input for `-`.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        let path = path.as_ref();
        Self::new(super::name(path), source(path)?)
    }

    /// Reads from `source`, which errors call `name`.
    pub fn new(name: impl Into<String>, source: impl Read + 'static) -> Result<Self, Error> {
        let name = name.into();
        let text =
            encoding::transcode(Box::new(source)).map_err(|error| unreadable(&name, &error))?;
        Ok(Self {
            name,
            reader: BufReader::with_capacity(1 << 16, text),
            bytes: Vec::new(),
            text: String::new(),
            number: 0,
            after_carriage_return: false,
            repeat: false,
            ahead: VecDeque::new(),
        })
    }

    /// The next line, blank or not.
    pub fn next_line(&mut self) -> Result<Option<Line<'_>>, Error> {
        Ok(self.advance()?.then(|| self.current()))
    }

    /// The next line that is neither blank nor a comment.
    pub fn next_content(&mut self) -> Result<Option<Line<'_>>, Error> {
        while self.advance()? {
            if !is_blank_or_comment(&self.text) {
                return Ok(Some(self.current()));
            }
        }
        Ok(None)
    }

    /// Makes the next call give the last line again.
    pub fn unread(&mut self) {
        self.repeat = true;
    }

    /// The rest of the input as one text whose lines end in `\n`.
    pub fn into_document(mut self) -> Result<String, Error> {
        let mut document = String::new();
        while self.advance()? {
            if document.len() + self.text.len() >= MAX_DOCUMENT {
                let limit = MAX_DOCUMENT >> 20;
                return Err(self.error(self.number, format!("the file exceeds {limit} MiB")));
            }
            document.extend([&self.text, "\n"]);
        }
        Ok(document)
    }

    /// Whether reading on may have to wait for the writer: the moment to flush the results.
    pub fn is_drained(&self) -> bool {
        self.reader.buffer().trim_ascii().is_empty()
    }

    /// What errors call this input.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// An error at a line of this input.
    pub fn error(&self, line: usize, message: impl Display) -> Error {
        Error::input(format_args!("{}, line {line}: {message}", self.name))
    }

    pub(super) fn current(&self) -> Line<'_> {
        Line { number: self.number, text: &self.text }
    }

    /// Makes the next line the current one; false at the end of the input.
    pub(super) fn advance(&mut self) -> Result<bool, Error> {
        if std::mem::take(&mut self.repeat) {
            return Ok(true);
        }
        if let Some(text) = self.ahead.pop_front() {
            self.text = text;
        } else if self.read_bytes()? {
            self.text.clear();
            encoding::push_line(&self.bytes, &mut self.text);
        } else {
            return Ok(false);
        }
        self.number += 1;
        Ok(true)
    }

    /// A later line, without moving on: 0 is the one after the current line.
    pub(super) fn peek(&mut self, index: usize) -> Result<Option<&str>, Error> {
        while self.ahead.len() <= index && self.read_bytes()? {
            let mut text = String::new();
            encoding::push_line(&self.bytes, &mut text);
            self.ahead.push_back(text);
        }
        Ok(self.ahead.get(index).map(String::as_str))
    }

    /// Reads the bytes of another line; false at the end of the input.
    fn read_bytes(&mut self) -> Result<bool, Error> {
        self.bytes.clear();
        loop {
            let buffer = match self.reader.fill_buf() {
                Ok([]) if self.bytes.is_empty() => return Ok(false),
                Ok([]) => break,
                Ok(buffer) => buffer,
                Err(error) if error.kind() == ErrorKind::Interrupted => continue,
                Err(error) => return Err(unreadable(&self.name, &error)),
            };
            if std::mem::take(&mut self.after_carriage_return) && buffer[0] == b'\n' {
                self.reader.consume(1);
                continue;
            }
            let end = line_end(buffer);
            let length = end.unwrap_or(buffer.len());
            if self.bytes.len() + length > MAX_LINE {
                return Err(self.too_long(self.number + self.ahead.len() + 1, "line"));
            }
            self.bytes.extend_from_slice(&buffer[..length]);
            self.after_carriage_return = buffer.get(length) == Some(&b'\r');
            self.reader.consume(length + usize::from(end.is_some()));
            if end.is_some() {
                break;
            }
        }
        Ok(true)
    }

    /// The error for a `thing` that starts at `line` and exceeds [`MAX_LINE`].
    pub fn too_long(&self, line: usize, thing: &str) -> Error {
        self.error(line, format!("the {thing} is longer than the limit of {} MiB", MAX_LINE >> 20))
    }
}

/// The place of the first CR or LF. Whole blocks are tested without a branch, which vectorises.
fn line_end(bytes: &[u8]) -> Option<usize> {
    let is_end = |byte: &u8| (*byte == b'\n') | (*byte == b'\r');
    let has_end = |block: &[u8; 16]| block.iter().fold(false, |found, byte| found | is_end(byte));
    let passed = 16 * bytes.as_chunks().0.iter().take_while(|block| !has_end(block)).count();
    bytes[passed..].iter().position(is_end).map(|at| passed + at)
}

/// The bytes of a file, or of standard input for `-`.
pub(super) fn source(path: &Path) -> Result<Box<dyn Read>, Error> {
    if path == Path::new("-") {
        return Ok(Box::new(Progress::new(io::stdin(), None)));
    }
    let file = File::open(path).map_err(|error| unreadable(&super::name(path), &error))?;
    let size = file.metadata().ok().filter(|about| about.is_file()).map(|about| about.len());
    Ok(Box::new(Progress::new(file, size)))
}

pub(super) fn unreadable(name: &str, error: &io::Error) -> Error {
    Error::input(format_args!("cannot read {name}: {error}"))
}
