//! A line that stands under no header.

use etcs_language::shaping::Format;

use super::Capture;
use super::form::{self, Bits, Form};
use super::framing::is_valid;
use super::log::{self, LogLine};
use crate::Error;
use crate::input::{Lines, MAX_LINE, SHORTEST_BYTES, excerpt, hex, without_comment};

/// Reads bits alone, user bits beside shaped bits, or a line of a log.
pub(super) fn read(number: usize, text: &str, named: Option<Form>) -> Capture {
    if let Some((user, shaped)) = pair(text, named) {
        return Capture { shaped: Some(Ok(shaped)), ..Capture::new(number, Ok(user)) };
    }
    let whole = form::read_listed(text, named);
    if whole.as_ref().is_ok_and(|bits| is_valid(&bits.bytes)) {
        // A word after a whole telegram may be more user bits, or a number beside it.
        let first = text.split_whitespace().next().filter(|first| *first != text.trim());
        let is_whole = |first| hex::parse(first).is_ok_and(|bytes| is_valid(&bytes));
        let marked = |bits: Bits| bits.guessed("hex with a gap in it", named);
        return Capture::new(
            number,
            if first.is_some_and(is_whole) { whole.map(marked) } else { whole },
        );
    }
    // A time such as 10:15:02 is good hex too, so this comes before any that is not valid.
    match log::split(text) {
        Some(Ok(LogLine { payload, context })) => {
            let bits = form::read(&payload, named).map(|bits| bits.guessed("a log line", named));
            let in_log = |fault| format!("in {} of this log line: {fault}", excerpt(&payload));
            Capture { context, ..Capture::new(number, bits.map_err(in_log)) }
        }
        Some(Err(fault)) => Capture::new(number, Err(fault)),
        None if named.is_none() => {
            Capture::new(number, whole.and_then(|bits| unless_numbered(text, bits)))
        }
        None => Capture::new(number, whole),
    }
}

/// User bits and shaped bits, if the line has these two in either order.
fn pair(text: &str, named: Option<Form>) -> Option<(Bits, Bits)> {
    let cells = without_comment(text).split([',', ';', '\t', ' ']).filter(|cell| !cell.is_empty());
    let [first, second] = cells.take(3).collect::<Vec<_>>()[..] else { return None };
    let (first, second) = (form::read(first, named).ok()?, form::read(second, named).ok()?);
    let is_shaped = |bits: &Bits| Format::of_shaped_bytes(bits.bytes.len()).is_some();
    let is_user = |bits: &Bits| bits.bytes.len() >= SHORTEST_BYTES;
    match (is_shaped(&first), is_shaped(&second)) {
        (_, true) if is_user(&first) => Some((first, second)),
        (true, _) if is_user(&second) => Some((second, first)),
        _ => None,
    }
}

/// Refuses hex that is valid only without its first words, which are then a count or a position.
fn unless_numbered(text: &str, bits: Bits) -> Result<Bits, String> {
    let gaps = text.match_indices(char::is_whitespace).map(|(at, _)| text.split_at(at));
    match gaps.take(4).find(|(_, rest)| hex::parse(rest).is_ok_and(|bytes| is_valid(&bytes))) {
        Some((head, _)) => Err(format!(
            "{} may be data, or a number before it; give --format hex, or a header with a column `hex`",
            excerpt(head.trim())
        )),
        None => Ok(bits),
    }
}

/// The current line and those that continue it, if it is base64 that was wrapped at the 76 or 64
/// characters of MIME and PEM.
pub(super) fn unwrapped_base64(lines: &mut Lines) -> Result<Option<String>, Error> {
    let bytes = |text: &str| form::base64(text).ok().filter(|_| hex::parse(text).is_err());
    let first = lines.current().text.trim();
    let width = first.len();
    if !matches!(width, 64 | 76) || bytes(first).is_none() {
        return Ok(None);
    }
    let mut text = first.to_owned();
    while text.len().is_multiple_of(width) && !text.ends_with('=') && text.len() < MAX_LINE {
        let Some(next) = lines.peek(0)?.map(str::trim) else { break };
        let Ok(more) = form::base64(next) else { break };
        // All that can follow a whole telegram is its fill.
        let is_whole = bytes(&text).is_some_and(|bytes| is_valid(&bytes));
        if is_valid(&more) || next.len() > width || is_whole && !next.starts_with('/') {
            break;
        }
        text.push_str(next);
        lines.advance()?;
    }
    Ok(Some(text))
}
