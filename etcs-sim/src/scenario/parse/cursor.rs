//! The words, numbers and quantities of one line.

use std::fmt::Display;

use etcs_language::Version;
use nom::branch::alt;
use nom::bytes::complete::{is_not, tag, take, take_while, take_while1};
use nom::character::complete::{char, digit1, hex_digit1, one_of, satisfy};
use nom::combinator::{map_res, not, opt, recognize, verify};
use nom::multi::many0_count;
use nom::sequence::{preceded, separated_pair, terminated};
use nom::{IResult, Parser};

use super::outline::Block;
use crate::input::{UniqueKeys, excerpt};
use crate::scenario::value::Dimension;
use crate::scenario::{Fault, Spot};

type Lexed<'a, T> = IResult<&'a str, T, ()>;

/// No quantity is larger, in metres, seconds and so on, so that every run ends.
const LARGEST: f64 = 1e6;

/// Each unit, with its size in metres, seconds and so on. A longer name precedes its prefix.
const UNITS: &[(&str, Dimension, f64)] = &[
    ("km/h", Dimension::Speed, 1.0 / 3.6),
    ("m/s2", Dimension::Acceleration, 1.0),
    ("m/s²", Dimension::Acceleration, 1.0),
    ("km", Dimension::Length, 1000.0),
    ("min", Dimension::Time, 60.0),
    ("ms", Dimension::Time, 0.001),
    ("m", Dimension::Length, 1.0),
    ("s", Dimension::Time, 1.0),
    ("%", Dimension::Share, 0.01),
];

fn in_word(c: char) -> bool {
    c.is_alphanumeric() || matches!(c, '_' | '-' | '.')
}

fn gap(text: &str) -> Lexed<'_, &str> {
    take_while(char::is_whitespace).parse(text)
}

fn word(text: &str) -> Lexed<'_, &str> {
    recognize((satisfy(char::is_alphabetic), take_while(in_word))).parse(text)
}

fn number(text: &str) -> Lexed<'_, f64> {
    map_res(recognize((opt(one_of("+-")), digit1, opt((char('.'), digit1)))), str::parse)
        .parse(text)
}

fn unit(text: &str) -> Lexed<'_, (Dimension, f64)> {
    let found = UNITS.iter().find_map(|&(name, dimension, size)| {
        let (rest, _) =
            terminated(tag::<_, _, ()>(name), not(satisfy(in_word))).parse(text).ok()?;
        Some((rest, (dimension, size)))
    });
    found.ok_or(nom::Err::Error(()))
}

fn string(text: &str) -> Lexed<'_, &str> {
    let part = alt((is_not("\"\\"), preceded(char('\\'), take(1usize))));
    recognize((char('"'), many0_count(part), char('"'))).parse(text)
}

fn whole<T: std::str::FromStr>(text: &str) -> Lexed<'_, T> {
    terminated(map_res(digit1, str::parse), not(satisfy(in_word))).parse(text)
}

/// Reads a line from left to right. It remembers what it has looked for in vain at the present
/// place, so that an error can list all that may stand there.
pub(super) struct Cursor<'a> {
    line: &'a str,
    rest: &'a str,
    start: Spot,
    sought: Vec<String>,
    /// NID_C of an identity that names none.
    pub(super) country: u16,
}

impl<'a> Cursor<'a> {
    pub(super) fn new(block: &Block<'a>, country: u16) -> Self {
        let Block { text, spot, .. } = *block;
        Self { line: text, rest: text, start: spot, sought: Vec::new(), country }
    }

    pub(super) fn spot(&self) -> Spot {
        let read = self.line[..self.line.len() - self.rest.len()].chars().count();
        Spot { column: self.start.column + read, ..self.start }
    }

    /// What is not read yet.
    pub(super) fn ahead(&self) -> &'a str {
        self.rest
    }

    fn take<T>(
        &mut self,
        what: impl Display,
        mut parser: impl Parser<&'a str, Output = T, Error = ()>,
    ) -> Option<T> {
        match parser.parse(self.rest) {
            Ok((rest, found)) => {
                self.rest = rest.trim_start();
                self.sought.clear();
                Some(found)
            }
            Err(_) => {
                let what = what.to_string();
                if !self.sought.contains(&what) {
                    self.sought.push(what);
                }
                None
            }
        }
    }

    /// The error for what stands here.
    pub(super) fn unexpected(&self) -> Fault {
        let found = self.rest.split_whitespace().next();
        let found = found.map_or("the end of the line".into(), excerpt);
        let sought = match &self.sought[..] {
            [most @ .., last] if !most.is_empty() => format!("{} or {last}", most.join(", ")),
            one => one.concat(),
        };
        self.spot().fault(format!("expected {sought}; found {found}"))
    }

    /// Makes something optional mandatory.
    pub(super) fn need<T>(
        &mut self,
        read: impl FnOnce(&mut Self) -> Option<T>,
    ) -> Result<T, Fault> {
        read(self).ok_or_else(|| self.unexpected())
    }

    pub(super) fn at_end(&mut self) -> bool {
        self.take("the end of the line", nom::combinator::eof).is_some()
    }

    pub(super) fn end(&mut self) -> Result<(), Fault> {
        if self.at_end() { Ok(()) } else { Err(self.unexpected()) }
    }

    /// Reads this word, in any letter case, unless it is a name that is given a value.
    pub(super) fn keyword(&mut self, name: &str) -> bool {
        let this = verify(word, |word: &str| word.eq_ignore_ascii_case(name));
        self.take(format_args!("`{name}`"), terminated(this, not((gap, char('='))))).is_some()
    }

    pub(super) fn expect(&mut self, name: &str) -> Result<(), Fault> {
        self.need(|line| line.keyword(name).then_some(()))
    }

    /// The value of whichever of these words stands here.
    pub(super) fn one_of<T: Copy>(&mut self, words: &[(&str, T)]) -> Option<T> {
        words.iter().find(|(name, _)| self.keyword(name)).map(|&(_, value)| value)
    }

    pub(super) fn sign(&mut self, sign: &'static str) -> bool {
        self.take(format_args!("`{sign}`"), tag(sign)).is_some()
    }

    pub(super) fn word(&mut self) -> Option<&'a str> {
        self.take("a name", word)
    }

    /// A name with a comparison or `=` after it, which is left to read.
    pub(super) fn name(&mut self) -> Option<&'a str> {
        let sign = nom::combinator::peek((gap, one_of("=<>!")));
        self.take("NAME=VALUE", terminated(word, sign))
    }

    /// `VARIABLE=VALUE`, with the value as the text notation will read it.
    pub(super) fn variable(&mut self) -> Option<(String, &'a str)> {
        let token = take_while1(|c| in_word(c) || c == '/');
        let value = alt((string, recognize((number, gap, unit)), token));
        let pair = separated_pair(word, (gap, char('='), gap), value);
        self.take("VARIABLE=N", pair).map(|(name, value)| (name.to_ascii_uppercase(), value))
    }

    pub(super) fn whole<T: std::str::FromStr>(&mut self, what: &str) -> Option<T> {
        self.take(what, whole)
    }

    pub(super) fn number(&mut self) -> Option<f64> {
        self.take("a number", number)
    }

    pub(super) fn hexadecimal(&mut self) -> Option<u64> {
        let digits = preceded(tag("0x"), hex_digit1);
        self.take("a number", map_res(digits, |digits| u64::from_str_radix(digits, 16)))
    }

    pub(super) fn unit(&mut self) -> Option<(Dimension, f64)> {
        self.take("a unit", unit)
    }

    /// A quantity in metres, seconds or metres a second. Only a length or a share may be negative.
    pub(super) fn quantity(&mut self, wanted: Dimension) -> Option<f64> {
        let least =
            if matches!(wanted, Dimension::Length | Dimension::Share) { -LARGEST } else { 0. };
        let any = (number, gap, unit).map(|(count, _, (kind, size))| (kind, count * size));
        let fitting =
            verify(any, |&(kind, value)| kind == wanted && (least..=LARGEST).contains(&value));
        let is_too_large =
            (number, gap, unit).parse(self.rest).is_ok_and(|(_, (count, _, (kind, size)))| {
                kind == wanted && (count * size).abs() > LARGEST
            });
        let mut what = wanted.example().to_owned();
        if is_too_large {
            what +=
                &format!(", within the limit of {}", wanted.show(LARGEST * wanted.kernel_units()));
        }
        self.take(what, fitting).map(|(_, value)| value)
    }

    pub(super) fn length(&mut self) -> Result<f64, Fault> {
        self.need(|line| line.quantity(Dimension::Length))
    }

    pub(super) fn speed(&mut self) -> Result<f64, Fault> {
        self.need(|line| line.quantity(Dimension::Speed))
    }

    pub(super) fn time(&mut self) -> Result<f64, Fault> {
        self.need(|line| line.quantity(Dimension::Time))
    }

    /// What follows `keyword`, if that stands here.
    pub(super) fn after<T>(
        &mut self,
        keyword: &str,
        read: impl FnOnce(&mut Self) -> Result<T, Fault>,
    ) -> Result<Option<T>, Fault> {
        self.keyword(keyword).then(|| read(self)).transpose()
    }

    /// What must follow `keyword`.
    pub(super) fn following<T>(
        &mut self,
        keyword: &str,
        read: impl FnOnce(&mut Self) -> Result<T, Fault>,
    ) -> Result<T, Fault> {
        self.expect(keyword)?;
        read(self)
    }

    /// NID_C, and the identity within that country.
    pub(super) fn identity(&mut self) -> Option<(u16, u16)> {
        let country = self.country;
        let pair = (opt(terminated(whole, char('/'))), whole);
        let pair = pair.map(|(nid_c, nid)| (nid_c.unwrap_or(country), nid));
        let fitting = verify(pair, |&(nid_c, nid): &(u16, u16)| nid_c < 1 << 10 && nid < 1 << 14);
        self.take("an identity such as 7 or 426/7", fitting)
    }

    /// Both parts of an identity, where a plain number would be something else.
    pub(super) fn full_identity(&mut self) -> Option<(u16, u16)> {
        self.take("an identity such as 426/7", separated_pair(whole, char('/'), whole))
    }

    pub(super) fn string(&mut self) -> Option<String> {
        self.take("a \"string\"", map_res(string, serde_json::from_str))
    }

    /// An array or an object, if one begins here. No object in it has a key twice.
    pub(super) fn json(&mut self) -> Result<Option<serde_json::Value>, Fault> {
        if self.take("JSON", nom::combinator::peek(one_of("[{"))).is_none() {
            return Ok(None);
        }
        let mut values = serde_json::Deserializer::from_str(self.rest).into_iter();
        let value = values.next().transpose().map_err(|error: serde_json::Error| {
            let (start, message) = (self.spot(), error.to_string());
            let read =
                self.rest.char_indices().take_while(|(at, _)| at + 1 < error.column()).count();
            let cause = message.rsplit_once(" at line ").map_or(&*message, |(cause, _)| cause);
            Spot { column: start.column + read, ..start }.fault(format!("in this JSON: {cause}"))
        })?;
        self.rest = self.rest[values.byte_offset()..].trim_start();
        Ok(value.map(|UniqueKeys(value)| value))
    }

    /// A clause's number, with the letter of a list item or the condition of a table.
    pub(super) fn clause(&mut self) -> Result<&'a str, Fault> {
        let letter = (char(' '), satisfy(|c| c.is_ascii_lowercase()), not(satisfy(in_word)));
        let item = alt((recognize(letter), recognize((tag(" ["), digit1, char(']')))));
        let clause = recognize((take_while1(in_word), opt(item)));
        self.need(|line| line.take("a clause such as 3.16.2.3.2", clause))
    }

    pub(super) fn version(&mut self) -> Result<Version, Fault> {
        let version = map_res(take_while1(in_word), str::parse);
        self.need(|line| line.take("a system version such as 2.0", version))
    }

    /// Whether `at` and a speed stand here. Nothing is read.
    pub(super) fn is_at_speed(&self) -> bool {
        let found = (tag("at"), gap, number, gap, unit).parse(self.rest);
        matches!(found, Ok((_, (.., (Dimension::Speed, _)))))
    }

    /// The rest of the line.
    pub(super) fn rest(&mut self) -> &'a str {
        std::mem::take(&mut self.rest)
    }
}
