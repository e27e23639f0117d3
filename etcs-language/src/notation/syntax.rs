//! The words of the notation, without their meaning. Every result is a slice of the text, and so
//! knows its place in it.

use std::format;
use std::vec::Vec;

use nom::branch::alt;
use nom::bytes::complete::{tag, tag_no_case, take_till1, take_while, take_while1};
use nom::character::complete::{char, digit1, none_of, one_of, satisfy};
use nom::combinator::{not, opt, recognize, value, verify};
use nom::multi::{many0_count, many1_count};
use nom::sequence::{preceded, separated_pair, terminated};
use nom::{IResult, Parser};

use super::error::{Fault, quoted, suggestion};
use super::{kind_name, variable_names};
use crate::schema::{Kind, Variable};

const KINDS: [Kind; 4] = [Kind::Telegram, Kind::Loop, Kind::ToTrain, Kind::ToTrack];

/// `packet 5` is short for `NID_PACKET = 5`.
const SHORT_FORMS: [(&str, &str); 2] = [("packet", "NID_PACKET"), ("message", "NID_MESSAGE")];

type Parsed<'a, T> = IResult<&'a str, T, ()>;

/// One telegram or message as it was written.
pub(super) struct Source<'a> {
    pub kind: Kind,
    /// The word that names the kind.
    pub heading: &'a str,
    pub version: Option<&'a str>,
    pub assignments: Vec<Assignment<'a>>,
    /// The empty text after the last word.
    pub end: &'a str,
}

/// `NAME = value`.
#[derive(Clone, Copy)]
pub(super) struct Assignment<'a> {
    pub name: &'a str,
    /// The name, or its short form, in the text.
    pub place: &'a str,
    pub value: &'a str,
}

pub(super) fn source(text: &str) -> Result<Source<'_>, Fault<'_>> {
    let start = after_gap(text);
    let (rest, (heading, kind)) = heading(start).map_err(|_| no_heading(start))?;
    let version = take_while1(|c: char| c.is_ascii_digit() || c == '.');
    let (mut end, version) = opt(preceded(blanks, version)).parse(rest).unwrap_or((rest, None));
    let mut assignments = Vec::new();
    loop {
        let start = after_gap(end);
        if start.is_empty() {
            return Ok(Source { kind, heading, version, assignments, end });
        }
        let (rest, assignment) =
            alt((assignment, short_form)).parse(start).map_err(|_| no_assignment(start))?;
        assignments.push(assignment);
        end = rest;
    }
}

/// The word that names a kind.
pub(super) fn heading(text: &str) -> Parsed<'_, (&str, Kind)> {
    let word = take_while1(|c| is_name_character(c) || c == '-');
    let kind = |word| {
        let kind = KINDS.into_iter().find(|&kind| kind_name(kind).eq_ignore_ascii_case(word))?;
        Some((word, kind))
    };
    preceded(blanks, word).map_opt(kind).parse(text)
}

/// Skips white space, separators and comments.
fn after_gap(mut text: &str) -> &str {
    loop {
        text = after_spaces(text)
            .trim_start_matches(|c: char| c.is_whitespace() || c == ',' || c == ';');
        if !text.starts_with('#') && !text.starts_with("//") {
            return text;
        }
        // Most of a printed text is comments, and a search for one character is much the fastest.
        let line = text.split_once('\n').map_or(text, |(line, _)| line);
        text = text.get(line.find('\r').unwrap_or(line.len())..).unwrap_or_default();
    }
}

/// Skips the spaces that align a printed text, eight at a time while that can be done.
fn after_spaces(mut text: &str) -> &str {
    while let Some(rest) = text.strip_prefix("        ") {
        text = rest;
    }
    text
}

fn assignment(text: &str) -> Parsed<'_, Assignment<'_>> {
    (left_side, alt((string, words)))
        .map(|(name, value)| Assignment { name, place: name, value })
        .parse(text)
}

fn short_form(text: &str) -> Parsed<'_, Assignment<'_>> {
    let [(packet, nid_packet), (message, nid_message)] = SHORT_FORMS;
    let name =
        alt((value(nid_packet, tag_no_case(packet)), value(nid_message, tag_no_case(message))));
    separated_pair(name, blanks, terminated(digit1, not(satisfy(is_name_character))))
        .map(|(name, value)| Assignment { name, place: text, value })
        .parse(text)
}

/// `NAME =`, `NAME(2,1) =` or `NAME [k] =`. The numbers of the repetition are for the reader only.
fn left_side(text: &str) -> Parsed<'_, &str> {
    let numbers = take_while(|c: char| c.is_ascii_alphanumeric() || matches!(c, ',' | ' '));
    let iteration = opt((one_of("(["), numbers, one_of(")]"), blanks));
    terminated(name, (blanks, iteration, char('='), blanks)).parse(text)
}

fn name(text: &str) -> Parsed<'_, &str> {
    take_while1(is_name_character).parse(text)
}

/// Text in quotes, the quotes included.
fn string(text: &str) -> Parsed<'_, &str> {
    let character = alt((preceded(char('\\'), none_of("\r\n")), none_of("\"\\\r\n")));
    recognize((char('"'), many0_count(character), char('"'))).parse(text)
}

/// A value such as `160 km/h` or `no reaction`: up to the next name, separator or line end.
fn words(text: &str) -> Parsed<'_, &str> {
    let variable = verify(name, |name: &str| name.contains('_') && Variable::find(name).is_some());
    let next_name = alt((left_side, variable, recognize(short_form)));
    let further = (blanks, not(one_of("#\n")), not(tag("//")), not(next_name), word);
    recognize((not(left_side), word, many0_count(further))).parse(text)
}

fn word(text: &str) -> Parsed<'_, &str> {
    let plain = take_till1(|c: char| c.is_whitespace() || matches!(c, ',' | ';' | '#' | '"' | '='));
    let decimal_comma = recognize((char(','), one_of("0123456789")));
    recognize(many1_count(alt((plain, decimal_comma)))).parse(text)
}

fn blanks(text: &str) -> Parsed<'_, ()> {
    let rest =
        after_spaces(text).trim_start_matches(|c: char| c.is_whitespace() && !is_line_end(c));
    Ok((rest, ()))
}

fn is_name_character(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_'
}

fn is_line_end(c: char) -> bool {
    matches!(c, '\r' | '\n')
}

fn first_word(text: &str) -> &str {
    text.split(char::is_whitespace).next().unwrap_or(text)
}

fn no_heading(text: &str) -> Fault<'_> {
    let found = first_word(text);
    let message = format!(
        "expected `telegram`, `loop`, `to-train` or `to-track`, found {}{}",
        quoted(found),
        suggestion(found, KINDS.map(kind_name))
    );
    Fault::new(text, message)
}

fn no_assignment(text: &str) -> Fault<'_> {
    if let Ok((rest, name)) = left_side(text) {
        return if rest.starts_with('"') {
            Fault::new(rest, "the text has no closing quote on this line")
        } else {
            Fault::new(rest, format!("expected a value after `{name} =`"))
        };
    }
    if heading(text).is_ok() {
        return Fault::new(text, "a second telegram or message cannot start here");
    }
    let (rest, found) = name(text).unwrap_or((text, first_word(text)));
    let keywords = SHORT_FORMS.map(|(word, _)| word);
    if Variable::find(found).is_some() {
        Fault::new(rest, format!("expected `=` after {found}"))
    } else if keywords.iter().any(|word| word.eq_ignore_ascii_case(found)) {
        Fault::new(rest, format!("expected a number after `{found}`"))
    } else {
        let hint = suggestion(found, variable_names().chain(keywords).chain(KINDS.map(kind_name)));
        Fault::new(text, format!("expected `NAME = value`, found {}{hint}", quoted(found)))
    }
}

/// Whether `text` is read as one value without quotes around it.
pub(super) fn needs_no_quotes(text: &str) -> bool {
    // The printer asks for every value, and nearly all are settled by the first test.
    let plain = |c: u8| c.is_ascii_alphabetic() || matches!(c, b' ' | b'-');
    text.bytes().all(plain) || words(text).is_ok_and(|(rest, _)| rest.is_empty())
}
