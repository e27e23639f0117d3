//! From bits to text.

use core::fmt::Write;
use std::string::String;

use super::{kind_name, text, value};
use crate::Version;
use crate::fields::{self, Field, Fields};
use crate::schema::{Domain, Kind};

/// The columns of `=` and `#`.
const EQUALS: usize = 27;
const COMMENT: usize = 52;

/// Validates a telegram or message and gives it as text that [`parse`](super::parse) turns back
/// into the same bits: a variable to a line, with its unit or named value and a comment that says
/// what it is. Only a radio message uses `session`.
pub fn print(kind: Kind, session: Version, bytes: &[u8]) -> Result<String, crate::Error> {
    fields::validate(kind, session, bytes)?;
    let mut out =
        Printer { text: String::with_capacity(128 * bytes.len().min(128)), meaning: String::new() };
    out.text.push_str(kind_name(kind));
    if kind.is_radio() {
        out.write(format_args!(" {session}"));
    }
    let mut fields = Fields::new(kind, session, bytes).peekable();
    while let Some(field) = fields.next() {
        out.text.push('\n');
        let start = out.text.len();
        out.name(&field);
        out.pad(start, EQUALS);
        out.text.push_str("= ");
        if field.variable.domain == Domain::Character {
            let rest =
                core::iter::from_fn(|| fields.next_if(|next| next.variable == field.variable));
            out.text.push('"');
            for character in core::iter::once(field).chain(rest) {
                text::push_character(&mut out.text, character.raw as u8);
            }
            out.text.push('"');
        } else {
            out.value_and_comment(&field, start);
        }
    }
    out.text.push('\n');
    Ok(out.text)
}

struct Printer {
    text: String,
    /// The meaning of the current field, kept for its capacity.
    meaning: String,
}

/// Whether the field starts a packet or a message, and has that one's title for its meaning.
fn is_heading(field: &Field) -> bool {
    matches!(field.name(), "NID_PACKET" | "NID_MESSAGE")
}

impl Printer {
    fn name(&mut self, field: &Field) {
        if !is_heading(field) {
            self.spaces(2 + 2 * usize::from(field.depth));
        }
        self.text.push_str(field.name());
        if let [first, others @ ..] = field.iteration()
            && field.variable.domain != Domain::Character
        {
            self.write(format_args!("({first}"));
            others.iter().for_each(|number| self.write(format_args!(",{number}")));
            self.text.push(')');
        }
    }

    fn value_and_comment(&mut self, field: &Field, start: usize) {
        let Field { variable, raw, context, .. } = *field;
        self.meaning.clear();
        // Writing to a `String` cannot fail.
        let _ = write!(self.meaning, "{}", field.meaning());
        let is_raw = is_heading(field) || self.meaning.is_empty();
        if is_raw {
            self.write(format_args!("{raw}"));
        } else {
            value::push_meaning(&mut self.text, &self.meaning, variable, raw, context);
        }
        self.pad(start, COMMENT);
        self.text.push_str("# ");
        let has_title = is_heading(field) && !self.meaning.is_empty();
        self.text.push_str(if has_title { &self.meaning } else { variable.title });
        if !is_raw {
            self.write(format_args!(" (raw {raw})"));
        }
    }

    /// Moves to `column` of the line that begins at `start`, by at least one space.
    fn pad(&mut self, start: usize, column: usize) {
        let width = self.text.get(start..).map_or(0, |line| line.chars().count());
        self.spaces(column.saturating_sub(width).max(1));
    }

    fn spaces(&mut self, count: usize) {
        const SPACES: &str = "                                                    ";
        self.text.push_str(SPACES.get(..count).unwrap_or(SPACES));
    }

    fn write(&mut self, text: core::fmt::Arguments<'_>) {
        // Writing to a `String` cannot fail.
        let _ = self.text.write_fmt(text);
    }
}
