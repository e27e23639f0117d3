//! From assignments to bits: fills in what may be left out, and puts the encoder's faults in words.

use std::format;
use std::string::{String, ToString};
use std::vec::Vec;

use super::error::{Fault, quoted, suggestion};
use super::syntax::{Assignment, Source};
use super::{DecimalMark, Encoded, kind_name, text, value, variable_names};
use crate::Version;
use crate::fields::{self, FieldError, FieldErrorKind, Input};
use crate::schema::{Context, Kind, MAX_BYTES, Variable};

/// A variable's name and value, and where each stands in the text.
#[derive(Clone, Copy)]
struct Entry<'a> {
    written: Assignment<'a>,
    /// The value, if it does not have to be read from the text: a character, or a default.
    raw: Option<u64>,
}

struct Draft<'a> {
    entries: Vec<Entry<'a>>,
    mark: Option<DecimalMark>,
    /// Why the last value could not be read.
    refusal: String,
}

pub(super) fn encode(source: Source<'_>, mark: Option<DecimalMark>) -> Result<Encoded, Fault<'_>> {
    let stated = source
        .version
        .map(|text| text.parse::<Version>().map_err(|error| Fault::new(text, error.to_string())));
    let stated = stated.transpose()?;
    let mut draft = Draft { entries: entries(&source)?, mark, refusal: String::new() };
    let has_own_version = draft.arrange_header(&source, stated)?;
    let (kind, session) = (source.kind, stated.unwrap_or(Version::HIGHEST));
    if stated.is_none() && !has_own_version {
        let message = format!("expected the system version, as in `{} 2.0`", kind_name(kind));
        return Err(Fault::new(source.heading, message));
    }

    let mut buffer = [0; MAX_BYTES];
    let bytes = fields::encode_with(kind, session, &mut draft, &mut buffer)
        .map_err(|error| draft.explain(&error, source.end))?;
    let version = match bytes.first() {
        Some(&first) if !kind.is_radio() => Version::from_raw(first),
        _ => session,
    };
    match source.version {
        Some(text) if version != session => Err(Fault::new(
            text,
            format!("the version is {session} here, but M_VERSION says {version}"),
        )),
        _ => Ok(Encoded { kind, version, bytes: bytes.to_vec() }),
    }
}

/// The assignments, with one X_TEXT for each character of a text.
fn entries<'a>(source: &Source<'a>) -> Result<Vec<Entry<'a>>, Fault<'a>> {
    let mut entries = Vec::with_capacity(source.assignments.len());
    for &written in &source.assignments {
        match text::unquoted(written.value) {
            Some(text) if written.name.eq_ignore_ascii_case("X_TEXT") => {
                entries.extend(text::characters(text)?.into_iter().map(|(value, code)| Entry {
                    written: Assignment { value, ..written },
                    raw: Some(code.into()),
                }));
            }
            _ => entries.push(Entry { written, raw: None }),
        }
    }
    Ok(entries)
}

/// The variables of a header in their order (8.4.2.1, 8.4.3.1, 8.4.4.6.1, 8.4.4.7.1), and the
/// value of those that may be left out.
fn header(kind: Kind, version: Option<Version>) -> Vec<(&'static str, Option<u64>)> {
    let trackside = |q_media| {
        let m_version = version.map(|version| version.raw().into());
        [("Q_UPDOWN", Some(1)), ("M_VERSION", m_version), ("Q_MEDIA", Some(q_media))]
    };
    let radio = [("NID_MESSAGE", None), ("L_MESSAGE", None), ("T_TRAIN", None)];
    let (start, rest): (_, &[_]) = match kind {
        Kind::Telegram => (
            trackside(0),
            &[
                ("N_PIG", Some(0)),
                ("N_TOTAL", Some(0)),
                ("M_DUP", Some(0)),
                ("M_MCOUNT", Some(255)),
                ("NID_C", None),
                ("NID_BG", None),
                ("Q_LINK", Some(1)),
            ],
        ),
        Kind::Loop => (trackside(1), &[("NID_C", None), ("NID_LOOP", None)]),
        Kind::ToTrain => (radio, &[("M_ACK", None), ("NID_LRBG", None)]),
        Kind::ToTrack => (radio, &[("NID_ENGINE", None)]),
    };
    [&start, rest].concat()
}

impl<'a> Draft<'a> {
    /// Puts the header's variables first and in order, and adds the defaults. Says whether the
    /// header has an M_VERSION.
    fn arrange_header(
        &mut self,
        source: &Source<'a>,
        version: Option<Version>,
    ) -> Result<bool, Fault<'a>> {
        let mut arranged = Vec::with_capacity(self.entries.len());
        let mut has_version = false;
        for (name, default) in header(source.kind, version) {
            let is = |entry: &Entry<'_>, name| entry.written.name.eq_ignore_ascii_case(name);
            let find = |entries: &[Entry<'a>]| {
                let head = entries.iter().take_while(|entry| !is(entry, "NID_PACKET"));
                head.copied().enumerate().find(|(_, entry)| is(entry, name))
            };
            let Some((index, entry)) = find(&self.entries) else {
                let written = Assignment { name, place: source.heading, value: source.heading };
                arranged.extend(default.map(|raw| Entry { written, raw: Some(raw) }));
                continue;
            };
            self.entries.remove(index);
            arranged.push(entry);
            has_version |= name == "M_VERSION";
            // Some messages have a second T_TRAIN of their own.
            if let Some((_, again)) = find(&self.entries).filter(|_| name != "T_TRAIN") {
                return Err(Fault::new(again.written.place, format!("{name} is given twice")));
            }
        }
        arranged.append(&mut self.entries);
        self.entries = arranged;
        Ok(has_version)
    }

    fn explain(&self, error: &FieldError, end: &'a str) -> Fault<'a> {
        let entry = self.entries.get(error.index).map(|entry| entry.written);
        let (place, value) = entry.map_or((end, end), |entry| (entry.place, entry.value));
        match error.kind {
            FieldErrorKind::Value => Fault::new(value, self.refusal.clone()),
            FieldErrorKind::Unexpected { expected } => self.unexpected(error.index, expected, end),
            // A misspelt name ends a list early, and is then the real mistake.
            FieldErrorKind::WrongCount { .. } => {
                let names = self.entries.iter().map(|entry| entry.written);
                match names.skip(error.index).find(|entry| Variable::find(entry.name).is_none()) {
                    Some(entry) => {
                        Fault::new(entry.place, format!("found {}", unknown(entry.name, None)))
                    }
                    None => Fault::new(
                        value,
                        format!("{}; leave it out to have it computed", error.kind),
                    ),
                }
            }
            FieldErrorKind::Invalid(_) => Fault::new(place, error.kind.to_string()),
        }
    }

    fn unexpected(&self, index: usize, expected: Option<&Variable>, end: &'a str) -> Fault<'a> {
        let wanted = expected.map_or("the end", |variable| variable.name);
        // A default can stand where the fault is; what the user wrote comes after it.
        let mut written = self.entries.iter().skip(index).map(|entry| entry.written);
        let Some(found) = written.find(|entry| entry.place.as_ptr() != entry.value.as_ptr()) else {
            return Fault::new(end, format!("expected {wanted}, found the end"));
        };
        let message = match Variable::find(found.name) {
            Some(variable) if wanted == "NID_PACKET" => format!(
                "expected {wanted}, found {variable}; is a variable before it missing or out of order?"
            ),
            Some(variable) => format!("expected {wanted}, found {variable}"),
            None => format!("expected {wanted}, found {}", unknown(found.name, expected)),
        };
        Fault::new(found.place, message)
    }
}

fn unknown(name: &str, expected: Option<&Variable>) -> String {
    let names = expected.map(|variable| variable.name).into_iter().chain(variable_names());
    format!("{}, which is no variable{}", quoted(name), suggestion(name, names))
}

impl Input for Draft<'_> {
    fn name(&self, index: usize) -> Option<&str> {
        self.entries.get(index).map(|entry| entry.written.name)
    }

    fn value(
        &mut self,
        index: usize,
        variable: &'static Variable,
        context: Context,
    ) -> Option<u64> {
        let entry = self.entries.get(index)?;
        let read = || value::read(entry.written.value, variable, context, self.mark);
        entry.raw.map_or_else(read, Ok).map_err(|refusal| self.refusal = refusal).ok()
    }

    fn omitted(&mut self, variable: &'static Variable, _: Context) -> Option<u64> {
        const ONE_METRE: u64 = 1;
        (variable.name == "Q_SCALE").then_some(ONE_METRE)
    }

    fn infers_qualifiers(&self) -> bool {
        true
    }
}
