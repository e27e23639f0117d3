//! Cuts a stream into JSON objects, so that a bad one does not take the others with it.

use super::{Line, Lines, MAX_LINE, MAX_NESTING};
use crate::Error;

/// Reads JSON objects that stand one a line, indented over several lines, or in one array.
pub struct JsonObjects {
    lines: Lines,
    /// How much of the current line has been handed out, if not all.
    offset: Option<usize>,
    /// How many arrays the next object is in.
    open_arrays: usize,
    object: String,
}

impl JsonObjects {
    /// Reads from `lines`.
    pub fn new(lines: Lines) -> Self {
        Self { lines, offset: None, open_arrays: 0, object: String::new() }
    }

    /// The text of the next object and the line on which it starts. The text is not checked:
    /// whatever is not an object is handed out too, for the JSON parser to refuse.
    pub fn next_object(&mut self) -> Result<Option<Line<'_>>, Error> {
        let Some(mut start) = self.find_start()? else { return Ok(None) };
        let number = self.lines.current().number;
        let mut depth = 0;
        self.object.clear();
        loop {
            let text = &self.lines.current().text[start..];
            let length = object_end(text, &mut depth);
            self.check_depth(number, depth)?;
            self.object.push_str(&text[..length.unwrap_or(text.len())]);
            self.offset = length.map(|length| start + length);
            if self.object.len() > MAX_LINE {
                return Err(self.lines.too_long(number, "JSON object"));
            }
            if depth == 0 || !self.lines.advance()? {
                break;
            }
            // In a file of one object a line, this is the next one: the last was cut short.
            if self.lines.current().text.starts_with("{\"") && !self.object.ends_with([',', '[']) {
                self.lines.unread();
                break;
            }
            self.object.push('\n');
            start = 0;
        }
        Ok(Some(Line { number, text: &self.object }))
    }

    /// The input, for its errors and [`Lines::is_drained`].
    pub fn lines(&self) -> &Lines {
        &self.lines
    }

    fn check_depth(&self, line: usize, depth_in_object: usize) -> Result<(), Error> {
        if self.open_arrays + depth_in_object > MAX_NESTING {
            let message = format!("the JSON is nested deeper than the limit of {MAX_NESTING}");
            return Err(self.lines.error(line, message));
        }
        Ok(())
    }

    /// Skips what stands between objects, and gives the offset of the next in the current line.
    fn find_start(&mut self) -> Result<Option<usize>, Error> {
        loop {
            let offset = match self.offset.take() {
                Some(offset) => offset,
                None if self.lines.advance()? => 0,
                None if self.open_arrays == 0 => return Ok(None),
                None => {
                    return Err(self
                        .lines
                        .error(self.lines.current().number, "the array is not closed"));
                }
            };
            let Line { number, text: line } = self.lines.current();
            let rest = line[offset..]
                .trim_start_matches(|c: char| c.is_whitespace() || matches!(c, '[' | ',' | ']'));
            let gap = &line[offset..line.len() - rest.len()];
            self.open_arrays += gap.matches('[').count();
            self.check_depth(number, 0)?;
            self.open_arrays = self.open_arrays.saturating_sub(gap.matches(']').count());
            if !super::is_blank_or_comment(rest) {
                return Ok(Some(line.len() - rest.len()));
            }
        }
    }
}

/// Follows the nesting through one line, and gives the length at which it returns to 0.
fn object_end(line: &str, depth: &mut usize) -> Option<usize> {
    let mut in_string = false;
    let mut bytes = line.bytes().enumerate();
    while let Some((at, byte)) = bytes.next() {
        match byte {
            b'"' => in_string = !in_string,
            b'\\' if in_string => _ = bytes.next(),
            _ if in_string => {}
            b'{' | b'[' if *depth == MAX_NESTING => {
                *depth += 1;
                return None;
            }
            b'{' | b'[' => *depth += 1,
            b'}' | b']' if *depth <= 1 => {
                *depth = 0;
                return Some(at + 1);
            }
            b'}' | b']' => *depth -= 1,
            _ => {}
        }
    }
    None
}

/// The line of the file and the cause of a parser's error in an object that starts at `first_line`.
pub fn json_fault(first_line: usize, error: &serde_json::Error) -> (usize, String) {
    let message = error.to_string();
    let cause = message.rsplit_once(" at line ").map_or(&*message, |(cause, _)| cause);
    match error.line() {
        // The error is in a value that was parsed before.
        0 => (first_line, cause.into()),
        line => (first_line + line - 1, format!("{cause} at column {}", error.column())),
    }
}
