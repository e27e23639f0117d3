//! Bytes that take several lines: the dumps of `xxd`, `hexdump -C`, `od` and Wireshark, and C arrays.

use super::form::Form;
use crate::Error;
use crate::input::{Lines, MAX_LINE, excerpt, hex};

/// The bytes of a dump, or the first line that is wrong and why.
pub(super) type Dumped = Result<Vec<u8>, (usize, String)>;

/// Reads the dump that starts at the current line, if one does.
pub(super) fn read(lines: &mut Lines, named: Option<Form>) -> Result<Option<Dumped>, Error> {
    let text = lines.current().text;
    let is_named = named == Some(Form::Dump);
    if opens_array(text) || text.trim_start().starts_with("\"\\x") || text.starts_with("\\x") {
        return source_code(lines).map(Some);
    }
    match DumpLine::parse(text) {
        Some(line) if line.shows_a_dump() || is_named && line.has_colon => {
            with_offsets(lines, is_named).map(Some)
        }
        _ if is_named => without_offsets(lines).map(Some),
        _ => Ok(None),
    }
}

/// Whether `text` is what a tool prints around a dump: `Frame (22 bytes):`, `unsigned int n = 22;`.
pub(super) fn is_caption(text: &str) -> bool {
    let text = text.trim();
    text.ends_with(" bytes):") || text.starts_with("unsigned int ") && text.ends_with(';')
}

/// A line that starts with what may be an offset.
struct DumpLine<'a> {
    indent: usize,
    offset: &'a str,
    has_colon: bool,
    rest: &'a str,
}

impl<'a> DumpLine<'a> {
    fn parse(text: &'a str) -> Option<Self> {
        let line = text.trim_start();
        let (word, rest) = line.split_once(char::is_whitespace).unwrap_or((line, ""));
        let offset = word.trim_start_matches("0x").trim_end_matches(':');
        let (indent, has_colon) = (text.len() - line.len(), word.ends_with(':'));
        ((4..=16).contains(&offset.len()) && is_hex(offset)).then_some(Self {
            indent,
            offset,
            has_colon,
            rest,
        })
    }

    /// Whether the offset stands out. In `A002 7F81` it would be one group like the others.
    fn shows_a_dump(&self) -> bool {
        let mut groups = self.rest.split_whitespace().take_while(|group| is_hex(group));
        let Some(size) = groups.next().map(str::len) else { return false };
        let goes_on = groups.next().is_some_and(|group| group.len() == size);
        match (self.has_colon, self.position() == Some(0)) {
            (true, true) => true,
            (true, false) => goes_on,
            (false, true) => size <= 6 && size < self.offset.len() && goes_on,
            (false, false) => size == 2 && self.offset.len() <= 8 && goes_on,
        }
    }

    /// `od` alone writes seven digits, and they are octal.
    fn position(&self) -> Option<usize> {
        usize::from_str_radix(self.offset, if self.offset.len() == 7 { 8 } else { 16 }).ok()
    }

    /// The bytes after the offset. The text column may look like hex itself, so it is known by
    /// showing the bytes before it; that also catches the swapped bytes of `xxd -e`.
    fn bytes(&self) -> Result<Vec<u8>, String> {
        let size = self.rest.split_whitespace().next().map_or(0, str::len);
        if size > 2 && !self.has_colon {
            return Err("this dump has words or octal numbers, whose bytes may be swapped; \
                        make it with `hexdump -C`, `od -tx1` or `xxd`"
                .to_owned());
        }
        let is_byte = |group: &str| group.len() == 8 && group.bytes().all(|b| b"01".contains(&b));
        if self.rest.split_whitespace().next().is_some_and(is_byte) {
            let byte = |group: &str| u8::from_str_radix(group, 2).ok().filter(|_| is_byte(group));
            // `xxd -b`, unless the text column shows that it is `xxd -g4`.
            if let Some(bytes) = groups(self.rest, |group| Some(vec![byte(group)?])) {
                return Ok(bytes);
            }
        }
        let bytes = |group: &str| hex::parse(group).ok().filter(|_| is_hex(group));
        groups(self.rest, bytes).ok_or_else(|| {
            "this line of a dump has something other than bytes and their text; \
             if it was edited, remove the text column"
                .to_owned()
        })
    }
}

fn is_hex(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_hexdigit())
}

/// The bytes of the groups that make up `text`, or of those before the text column.
fn groups(text: &str, read: impl Fn(&str) -> Option<Vec<u8>>) -> Option<Vec<u8>> {
    let (mut bytes, mut rest) = (Vec::new(), text.trim());
    while !rest.is_empty() {
        let (group, after) = rest.split_at(rest.find(char::is_whitespace).unwrap_or(rest.len()));
        bytes.extend(read(group)?);
        let is_apart = after.starts_with("  ") || after.starts_with('\t');
        rest = after.trim_start();
        let is_text = || is_apart || !rest.split_whitespace().all(is_hex);
        if shows(rest, &bytes) && is_text() {
            break;
        }
        // A wide gap ends the bytes, so what follows it is text that does not fit them.
        if after.len() - rest.len() > 2 && bytes.len() % 4 != 0 && !rest.is_empty() {
            return None;
        }
    }
    Some(bytes)
}

/// Whether `text` is the text column of `bytes`, with or without its frame.
fn shows(text: &str, bytes: &[u8]) -> bool {
    let is_column = |text: &str| {
        let mut shown = text.chars().filter(|c| !c.is_whitespace());
        bytes.iter().filter(|byte| **byte != b' ').all(|&byte| match shown.next() {
            Some(c) if byte.is_ascii_graphic() => c == char::from(byte) || c == '.',
            Some(c) => c == '.' || !c.is_ascii(),
            None => false,
        }) && shown.next().is_none()
    };
    let framed = text.strip_prefix(['|', '>']).and_then(|text| text.strip_suffix(['|', '<']));
    is_column(text) || framed.is_some_and(is_column)
}

/// What the lines of a dump have given so far.
#[derive(Default)]
struct Block {
    start: usize,
    bytes: Vec<u8>,
    /// The bytes of the last line, and whether a `*` has said that they repeat.
    last: Vec<u8>,
    repeats: bool,
}

impl Block {
    fn add(&mut self, line: &DumpLine<'_>) -> Result<(), String> {
        let position = line.position().and_then(|position| position.checked_sub(self.start));
        if std::mem::take(&mut self.repeats) && !self.last.is_empty() {
            while Some(self.bytes.len()) < position.filter(|position| *position <= MAX_LINE) {
                self.bytes.extend(&self.last);
            }
        }
        if position != Some(self.bytes.len()) {
            return Err(format!(
                "the offset {} of the dump does not follow from the {} bytes before it",
                excerpt(line.offset),
                self.bytes.len()
            ));
        }
        self.last = line.bytes()?;
        self.bytes.extend(&self.last);
        Ok(())
    }
}

/// Reads up to the next offset 0, the offset that closes the dump, or a line of something else.
fn with_offsets(lines: &mut Lines, is_named: bool) -> Result<Dumped, Error> {
    let first = lines.current().number;
    let (mut block, mut fault, mut layout) = (Block::default(), None, (0, 0));
    loop {
        let (number, text) = (lines.current().number, lines.current().text);
        match DumpLine::parse(text) {
            Some(line) if number == first => {
                (block.start, layout) =
                    (line.position().unwrap_or(0), (line.offset.len(), line.indent));
                let added = if block.start == 0 || is_named {
                    block.add(&line)
                } else {
                    Err(format!(
                        "{} may be data, or the offset in a dump that does not start at 0; \
                         give --format hex or --format dump",
                        excerpt(line.offset)
                    ))
                };
                fault = added.err().map(|cause| (number, cause));
            }
            Some(line) if line.offset.len() == layout.0 && line.position() != Some(0) => {
                // Wireshark's view of a stream counts on in each direction, and indents one.
                if is_named && line.indent.abs_diff(layout.1) == 4 {
                    lines.unread();
                    break;
                }
                fault = fault.or_else(|| block.add(&line).err().map(|cause| (number, cause)));
                if line.rest.trim().is_empty() {
                    break;
                }
            }
            None if text.trim() == "*" => block.repeats = true,
            // Mail and editors put blank lines anywhere; the next offset shows if the dump goes on.
            None if text.trim().is_empty() => {}
            _ => {
                lines.unread();
                break;
            }
        }
        if block.bytes.len() > MAX_LINE {
            return Err(lines.too_long(first, "dump"));
        }
        if !lines.advance()? {
            break;
        }
    }
    let cut = || (first, "the dump ends in `*`, so its length is not known".to_owned());
    Ok(fault.or_else(|| block.repeats.then(cut)).map_or(Ok(block.bytes), Err))
}

/// Reads the lines of `xxd -p` or `od -An -tx1`, up to a blank one or one that is not full.
fn without_offsets(lines: &mut Lines) -> Result<Dumped, Error> {
    let (first, mut bytes, mut width) = (lines.current().number, Vec::new(), 0);
    loop {
        let line = lines.current();
        let read = match hex::parse(line.text) {
            Ok(read) => read,
            Err(cause) => return Ok(Err((line.number, format!("this is not a dump: {cause}")))),
        };
        bytes.extend(&read);
        if bytes.len() > MAX_LINE {
            return Err(lines.too_long(first, "dump"));
        }
        width = width.max(read.len());
        if read.len() < width || !lines.advance()? || lines.current().text.trim().is_empty() {
            return Ok(Ok(bytes));
        }
    }
}

fn opens_array(text: &str) -> bool {
    text.split_once('{').is_some_and(|(head, _)| head.contains("char ") || head.contains("int8_t "))
}

/// Reads an array up to its `}`, or a string of `\x` escapes up to a line without a final `\`.
fn source_code(lines: &mut Lines) -> Result<Dumped, Error> {
    let (first, is_array) = (lines.current().number, opens_array(lines.current().text));
    let mut bytes = Vec::new();
    loop {
        let line = lines.current();
        let code = line.text.split_once("/*").map_or(line.text, |(code, _)| code).trim_end();
        let code = code.split_once('{').map_or(code, |(_, code)| code);
        let is_last = if is_array { code.contains('}') } else { !code.ends_with('\\') };
        let code = code.split_once('}').map_or(code, |(code, _)| code).replace("\\x", " 0x");
        for word in code.split([',', ' ', '\t', '"', '\\']).filter(|word| !word.is_empty()) {
            match word.strip_prefix("0x").and_then(|digits| u8::from_str_radix(digits, 16).ok()) {
                Some(byte) => bytes.push(byte),
                None => {
                    return Ok(Err((
                        line.number,
                        format!("{} is not a byte in hex", excerpt(word)),
                    )));
                }
            }
        }
        if bytes.len() > MAX_LINE {
            return Err(lines.too_long(first, "dump"));
        }
        if is_last {
            return Ok(Ok(bytes));
        }
        if !lines.advance()? {
            return Ok(Err((first, "the file ends within these bytes".to_owned())));
        }
    }
}
