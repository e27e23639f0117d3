//! A file of Subset-027 messages, one after the other: raw bytes, or any text that spells them.

use std::collections::VecDeque;
use std::io::{Cursor, Read};
use std::path::Path;

use etcs_language::ErrorKind;
use etcs_language::juridical::{MIN_BYTES, Message, stated_length};

use super::juridical_framing::{self as framing, LOOK_AHEAD, Origin};
use super::{Capture, Captures, Context, Form};
use crate::Error;
use crate::input::encoding;
use crate::input::lines::unreadable;

/// A message, or what stands in the place of one.
pub struct Piece<'a> {
    /// The line on which it starts, or its place among raw bytes, counted from 1.
    pub number: usize,
    /// The offset of its first byte among those of the file.
    pub byte: u64,
    /// The other columns of that line.
    pub context: Context,
    /// The message, or why there is none.
    pub content: Result<Message<'a>, Damage>,
}

/// Bytes that are no message, or a line that spells no bytes.
pub struct Damage {
    /// What is wrong.
    pub cause: String,
    /// What the codec has found, with bits counted from the first byte.
    pub fault: Option<etcs_language::Error>,
    /// How many bytes are left out.
    pub length: u64,
    /// The cause, with the file and the place.
    pub error: Error,
}

/// Reads every message that can be read, and tells what lies between them.
pub struct JuridicalFile {
    name: String,
    /// `None` once it has ended.
    source: Option<Source>,
    /// Why it has ended early. That is told after the messages before it.
    failure: Option<Error>,
    /// From `start` on, what has been read and not yet handed out.
    window: Vec<u8>,
    start: usize,
    /// The offset in the file of `window[start]`.
    byte: u64,
    /// Of a text: the lines that have not been reached, each with the offset of its first byte.
    lines: VecDeque<(u64, Capture)>,
    /// Of a text: the line that has been reached.
    line: Option<Capture>,
    pieces: usize,
    last: Option<Origin>,
}

enum Source {
    Raw(Box<dyn Read>),
    Text(Box<Captures>),
}

impl JuridicalFile {
    /// As [`Captures::open`].
    pub fn open(argument: &Path, form: Option<Form>) -> Result<Self, Error> {
        let (name, source) = super::source(argument, form)?;
        Self::new(name, source, form)
    }

    /// Reads from `source`, which errors call `name`.
    pub fn new(
        name: impl Into<String>,
        mut source: impl Read + 'static,
        form: Option<Form>,
    ) -> Result<Self, Error> {
        let (name, mut head) = (name.into(), Vec::new());
        let read = source.by_ref().take(LOOK_AHEAD as u64).read_to_end(&mut head);
        read.map_err(|error| unreadable(&name, &error))?;
        let form = form.or_else(|| form_of(&head));
        let source = Cursor::new(head).chain(source);
        let source = match form {
            Some(Form::Binary) => Source::Raw(Box::new(source)),
            _ => Source::Text(Box::new(Captures::new(&name, source, form)?)),
        };
        Ok(Self {
            name,
            source: Some(source),
            failure: None,
            window: Vec::new(),
            start: 0,
            byte: 0,
            lines: VecDeque::new(),
            line: None,
            pieces: 0,
            last: None,
        })
    }

    /// The next message or damage.
    pub fn next_piece(&mut self) -> Result<Option<Piece<'_>>, Error> {
        self.fill();
        let byte = self.byte;
        while let Some((_, line)) = self.lines.pop_front_if(|(first, _)| *first <= byte) {
            let Err(cause) = line.bits else {
                self.line = Some(line);
                continue;
            };
            let error = Error::input(format_args!("{}, line {}: {cause}", self.name, line.number));
            let content = Err(Damage { cause, fault: None, length: 0, error });
            return Ok(Some(Piece { number: line.number, byte, context: line.context, content }));
        }
        if self.rest().is_empty() {
            return self.failure.take().map_or(Ok(None), Err);
        }
        self.pieces += 1;
        let (number, context) = match &self.line {
            Some(line) => (line.number, line.context.clone()),
            None => (self.pieces, Context::default()),
        };
        let content = match framing::first(self.rest()) {
            Ok(message) => self.take(message.as_bytes().len(), Origin::of(message)),
            Err(fault) => Err(self.skip_damage(fault)),
        };
        Ok(Some(Piece { number, byte, context, content }))
    }

    /// The valid message of `length` bytes that comes next, unless it runs over another.
    fn take(&mut self, length: usize, origin: Origin) -> Result<Message<'_>, Damage> {
        let (start, byte) = (self.start, self.byte);
        if let Some(next) = framing::intruder(self.rest(), length, self.last) {
            self.advance(next);
            let cause = format!("L_MESSAGE is {length}, but another message begins within it");
            return Err(self.damage(byte, cause, None));
        }
        self.last = Some(origin);
        self.advance(length);
        Message::decode(&self.window[start..self.start])
            .map_err(|fault| self.damage(byte, fault.to_string(), Some(fault)))
    }

    fn skip_damage(&mut self, fault: etcs_language::Error) -> Damage {
        let (byte, stated) = (self.byte, stated_length(self.rest()));
        let is_short = stated.is_none_or(|stated| stated > self.rest().len());
        for skipped in 1.. {
            self.advance(1);
            self.fill();
            let is_stated = stated == Some(skipped) && framing::first(self.rest()).is_ok();
            if is_stated || self.rest().is_empty() || framing::begins(self.rest(), self.last) {
                break;
            }
        }
        let is_of_length = !matches!(fault.kind(), ErrorKind::SpareValue(_));
        let is_cut = is_short && is_of_length && self.rest().is_empty();
        let cause = format!("{}{fault}", if is_cut { "the file is cut off: " } else { "" });
        self.damage(byte, cause, Some(fault))
    }

    /// The damage from `byte` up to here.
    fn damage(&self, byte: u64, cause: String, fault: Option<etcs_language::Error>) -> Damage {
        let place = match &self.line {
            Some(line) => format!("line {}", line.number),
            None => format!("message {}", self.pieces),
        };
        let length = self.byte - byte;
        let cause = match length {
            1 => format!("{cause}; 1 byte is left out"),
            _ => format!("{cause}; {length} bytes are left out"),
        };
        let error = Error::input(format_args!("{}, {place}, byte {byte}: {cause}", self.name));
        Damage { cause, fault, length, error }
    }

    fn rest(&self) -> &[u8] {
        &self.window[self.start..]
    }

    fn advance(&mut self, bytes: usize) {
        self.start += bytes;
        self.byte += bytes as u64;
    }

    fn fill(&mut self) {
        while self.rest().len() < LOOK_AHEAD
            && let Some(mut source) = self.source.take()
        {
            self.window.drain(..std::mem::take(&mut self.start));
            match self.read(&mut source) {
                Ok(has_more) => self.source = has_more.then_some(source),
                Err(error) => self.failure = Some(error),
            }
        }
    }

    /// Adds to the window, and says whether there may be more.
    fn read(&mut self, source: &mut Source) -> Result<bool, Error> {
        match source {
            Source::Raw(raw) => {
                let read = raw.take(LOOK_AHEAD as u64).read_to_end(&mut self.window);
                Ok(read.map_err(|error| unreadable(&self.name, &error))? == LOOK_AHEAD)
            }
            Source::Text(text) => {
                let Some(line) = text.next_capture()? else { return Ok(false) };
                let first = self.byte + self.window.len() as u64;
                self.window.extend(line.bits.iter().flat_map(|bits| &bits.bytes));
                self.lines.push_back((first, line));
                Ok(true)
            }
        }
    }
}

/// The form that the first bytes of a file show, where [`Captures`] would not find it.
fn form_of(head: &[u8]) -> Option<Form> {
    let start = head.get(..MIN_BYTES).unwrap_or(head);
    let is_erased_flash = start.starts_with(&[0xFF; 4]);
    let has_message = || (0..head.len()).any(|byte| framing::begins(&head[byte..], None));
    if is_erased_flash
        || encoding::has_controls(start) && !encoding::is_marked(start)
        || encoding::has_controls(head) && has_message()
    {
        return Some(Form::Binary);
    }
    // The last line of wrapped hex may be short, and have only the digits of bits.
    let is_hex = start.iter().all(u8::is_ascii_hexdigit) && start.iter().any(|&digit| digit > b'1');
    is_hex.then_some(Form::Hex)
}
