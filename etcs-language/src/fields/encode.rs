//! Encoding from names and raw values.

use core::fmt;

use super::cursor::{Cursor, Repetition, Step};
use super::rows::Role;
use crate::schema::{Context, Kind, Variable};
use crate::transmission::Dialect;
use crate::transmission::validate::END_OF_INFORMATION;
use crate::variables::{L_MESSAGE, L_PACKET, OTHER_DATA, OTHER_DATA_BIT, Q_MEDIA};
use crate::wire::{Declared, Writer};
use crate::{Error, ErrorKind, Version};

/// Named values in the order of transmission. A method may be called more than once for an index.
pub trait Input {
    /// The name at `index`, or `None` past the end. Aliases and any letter case will do.
    fn name(&self, index: usize) -> Option<&str>;

    /// The raw value at `index`, now that its variable, version and scale are known. `None` ends
    /// encoding with [`FieldErrorKind::Value`].
    fn value(&mut self, index: usize, variable: &'static Variable, context: Context)
    -> Option<u64>;

    /// The value of a variable that is due but is not next in the input, if it has a default.
    fn omitted(&mut self, _variable: &'static Variable, _context: Context) -> Option<u64> {
        None
    }

    /// Whether a qualifier such as Q_NEWCOUNTRY, which only says that variables follow, may be
    /// left out.
    fn infers_qualifiers(&self) -> bool {
        false
    }
}

impl Input for &[(&str, u64)] {
    fn name(&self, index: usize) -> Option<&str> {
        self.get(index).map(|(name, _)| *name)
    }

    fn value(&mut self, index: usize, _: &'static Variable, _: Context) -> Option<u64> {
        self.get(index).map(|(_, raw)| *raw)
    }
}

/// Why named values could not be encoded.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct FieldError {
    /// The index of the value at fault; the number of values if one is missing at the end.
    pub index: usize,
    /// The cause.
    pub kind: FieldErrorKind,
}

/// The cause of a [`FieldError`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum FieldErrorKind {
    /// The name is not that of the variable that is due.
    Unexpected {
        /// The variable that is due; `None` after packet 255.
        expected: Option<&'static Variable>,
    },
    /// [`Input::value`] gave no value.
    Value,
    /// A length or a counter disagrees with what follows it.
    WrongCount {
        /// L_MESSAGE, L_PACKET, N_ITER or L_TEXT.
        counter: &'static Variable,
        /// The value given.
        stated: u64,
        /// The right value.
        actual: u64,
    },
    /// The bits do not respect the language, or do not fit.
    Invalid(Error),
}

impl fmt::Display for FieldErrorKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Unexpected { expected: Some(variable) } => write!(f, "expected {variable}"),
            Self::Unexpected { expected: None } => f.write_str("nothing can follow packet 255"),
            Self::Value => f.write_str("the value is not valid"),
            Self::WrongCount { counter, stated, actual } => {
                write!(f, "{counter} is {stated}, but what follows makes it {actual}")
            }
            Self::Invalid(error) => error.cause().fmt(f),
        }
    }
}

impl fmt::Display for FieldError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} (field {})", self.kind, self.index.saturating_add(1))
    }
}

impl core::error::Error for FieldError {}

/// Encodes names and raw values into `buffer`, and gives the padded bytes. Only a radio message
/// needs `session`. A buffer of [`MAX_BYTES`](crate::schema::MAX_BYTES) always suffices.
///
/// L_MESSAGE, L_PACKET, N_ITER and L_TEXT are computed where they are left out, and checked where
/// they are given. Packet 255 may be left out too. It refuses all that decoding would.
pub fn encode<'b>(
    kind: Kind,
    session: Version,
    mut fields: &[(&str, u64)],
    buffer: &'b mut [u8],
) -> Result<&'b [u8], FieldError> {
    encode_with(kind, session, &mut fields, buffer)
}

/// [`encode`] from any source of names and values.
pub fn encode_with<'b>(
    kind: Kind,
    session: Version,
    input: &mut dyn Input,
    buffer: &'b mut [u8],
) -> Result<&'b [u8], FieldError> {
    let stated = if kind.is_radio() { session } else { Version::HIGHEST };
    let dialect =
        Dialect::of_session(stated, Version::HIGHEST).map_err(|error| invalid(0, error))?;
    let mut encoder = Encoder::new(kind, dialect, input, buffer);
    encoder.run(usize::MAX)?;
    let index = encoder.index;
    let bytes = encoder.writer.finish().map_err(|error| invalid(index, error))?;
    let length = bytes.len();
    if let Err(error) = super::validate(kind, session, bytes) {
        // Encoding again up to the faulty bit finds the value that it came from.
        let mut encoder = Encoder::new(kind, dialect, input, buffer);
        encoder.run(error.bit())?;
        return Err(invalid(encoder.index, error));
    }
    Ok(buffer.get(..length).unwrap_or_default())
}

fn invalid(index: usize, error: Error) -> FieldError {
    FieldError { index, kind: FieldErrorKind::Invalid(error) }
}

/// A length that was given: its index and value.
type Stated = Option<(usize, u64)>;

fn compare(counter: &'static Variable, given: Stated, actual: usize) -> Result<(), FieldError> {
    match given {
        Some((index, stated)) if stated != actual as u64 => {
            let kind = FieldErrorKind::WrongCount { counter, stated, actual: actual as u64 };
            Err(FieldError { index, kind })
        }
        _ => Ok(()),
    }
}

struct Encoder<'i, 'b> {
    kind: Kind,
    input: &'i mut dyn Input,
    /// The next value of the input.
    index: usize,
    cursor: Cursor,
    writer: Writer<'b>,
    l_message: Stated,
    l_packet: Stated,
}

impl<'i, 'b> Encoder<'i, 'b> {
    fn new(kind: Kind, dialect: Dialect, input: &'i mut dyn Input, buffer: &'b mut [u8]) -> Self {
        let (cursor, writer) =
            (Cursor::at_start(kind, dialect), Writer::new(buffer, kind, dialect.tables));
        Self { kind, input, index: 0, cursor, writer, l_message: None, l_packet: None }
    }

    /// Encodes all of the input, or up to the variable that begins at bit `until`.
    fn run(&mut self, until: usize) -> Result<(), FieldError> {
        while self.writer.position() < until {
            let (index, step) = (self.index, self.cursor.next());
            self.writer.context = self.cursor.context;
            match step {
                Some(Step::Variable(variable, role)) => self.variable(variable, role)?,
                Some(Step::Counter(list)) => self.open(list)?,
                Some(Step::Element(list)) => self.element(list)?,
                Some(Step::OtherData) => self.other_data()?,
                Some(Step::Packet) => {
                    compare(L_PACKET::VARIABLE, self.l_packet.take(), self.writer.end_packet())?;
                    if self.kind.is_radio() && self.input.name(index).is_none() {
                        let length = self.writer.position().div_ceil(8);
                        return compare(L_MESSAGE::VARIABLE, self.l_message, length);
                    }
                    self.cursor.begin_packet();
                }
                // Packet 255, or a number that has no layout and that validation will refuse.
                None => return Ok(()),
            }
            if let Some(error) = self.writer.error() {
                return Err(invalid(self.index.saturating_sub(1).max(index), error));
            }
        }
        Ok(())
    }

    fn is_next(&self, variable: &Variable) -> bool {
        self.input.name(self.index).is_some_and(|name| variable.is_named(name))
    }

    /// The next value of the input, if it is of this variable.
    fn take(&mut self, variable: &'static Variable) -> Result<Stated, FieldError> {
        if !self.is_next(variable) {
            return Ok(None);
        }
        let index = self.index;
        let raw = self.input.value(index, variable, self.cursor.context);
        self.index += 1;
        raw.map(|raw| Some((index, raw))).ok_or(FieldError { index, kind: FieldErrorKind::Value })
    }

    fn unexpected(&self, expected: Option<&'static Variable>) -> FieldError {
        FieldError { index: self.index, kind: FieldErrorKind::Unexpected { expected } }
    }

    fn variable(&mut self, variable: &'static Variable, role: Role) -> Result<(), FieldError> {
        let given = self.take(variable)?;
        if role == Role::Length {
            self.l_packet = given;
            self.writer.reserve_length();
            return Ok(());
        }
        if variable == L_MESSAGE::VARIABLE {
            self.l_message = given;
            self.writer.put(0, variable.width);
            return Ok(());
        }
        let raw = given.map(|(_, raw)| raw).or_else(|| self.omitted(variable, role));
        let raw = raw.ok_or_else(|| self.unexpected(Some(variable)))?;
        if variable == Q_MEDIA::VARIABLE && raw == u64::from(self.kind != Kind::Loop) {
            self.writer.fail(ErrorKind::WrongMedium, Some(variable));
        }
        match u8::try_from(raw) {
            Ok(nid) if role == Role::Packet => {
                let ends = nid == END_OF_INFORMATION && !self.kind.is_radio();
                if ends && self.input.name(self.index).is_some() {
                    return Err(self.unexpected(None));
                }
                self.writer.begin_packet(nid);
            }
            _ => self.write(variable, raw),
        }
        self.cursor.accept(role, raw);
        Ok(())
    }

    fn write(&mut self, variable: &'static Variable, raw: u64) {
        if raw <= variable.all_ones() && !variable.admits(raw, self.cursor.context.version) {
            self.writer.fail(ErrorKind::SpareValue(raw), Some(variable));
        }
        self.writer.variable(variable, Some(raw));
    }

    fn omitted(&mut self, variable: &'static Variable, role: Role) -> Option<u64> {
        if role == Role::Packet {
            return self.input.name(self.index).is_none().then_some(END_OF_INFORMATION.into());
        }
        if self.infers(role) {
            let mut ahead = self.cursor.clone();
            ahead.accept(role, 1);
            return Some(u64::from(self.comes_next(ahead, self.index)));
        }
        self.input.omitted(variable, self.cursor.context)
    }

    /// Whether the variable only says whether variables follow, and the input may leave it out.
    fn infers(&self, role: Role) -> bool {
        role == Role::Presence && self.input.infers_qualifiers()
    }

    /// Whether the name at `index` can be the first of the items that `cursor` has just entered.
    fn comes_next(&self, mut cursor: Cursor, index: usize) -> bool {
        let Some(name) = self.input.name(index) else { return false };
        let mut others = None;
        loop {
            if let Some(Step::Variable(variable, role)) = cursor.next() {
                if variable.is_named(name) {
                    return true;
                }
                if self.infers(role) {
                    // Either what it announces comes, or what follows that.
                    others = Some(cursor.clone());
                    cursor.accept(role, 1);
                    continue;
                }
            }
            let Some(other) = others.take() else { return false };
            cursor = other;
        }
    }

    /// Whether the name at `index` can begin an element of `list`, which `cursor` is before.
    fn begins(&self, mut cursor: Cursor, list: Repetition, index: usize) -> bool {
        cursor.open(list);
        cursor.repeat();
        self.comes_next(cursor, index)
    }

    /// Whether the N_ITER that is next in the input counts the list after `list`. So the inner
    /// counter of a first element may be left out where the outer one is given.
    fn counts_later_list(&mut self, list: Repetition) -> bool {
        let (mut ahead, after) = (self.cursor.clone(), self.index + 1);
        let Some(Step::Counter(later)) = ahead.next() else { return false };
        self.is_next(list.counter)
            && self.begins(ahead, later, after)
            && self.input.value(self.index, list.counter, self.cursor.context) != Some(0)
    }

    fn open(&mut self, list: Repetition) -> Result<(), FieldError> {
        let index = self.index;
        let given = if self.counts_later_list(list) { None } else { self.take(list.counter)? };
        let (stated, bit) = (given.map(|(_, raw)| raw), self.writer.position() as u16);
        self.write(list.counter, stated.unwrap_or(0));
        self.cursor.open(Repetition { stated: stated.map(|raw| raw as u16), bit, index, ..list });
        Ok(())
    }

    fn element(&mut self, list: Repetition) -> Result<(), FieldError> {
        let mut entered = self.cursor.clone();
        entered.repeat();
        if self.comes_next(entered, self.index) {
            if u64::from(list.begun) == list.counter.all_ones() {
                self.writer.fail(ErrorKind::OutOfRange, Some(list.counter));
            }
            self.cursor.repeat();
            return Ok(());
        }
        self.cursor.close();
        if list.stated.is_none() {
            self.writer.fill_in(list.bit.into(), list.begun.into(), list.counter.width);
        }
        compare(list.counter, list.stated.map(|raw| (list.index, raw.into())), list.begun.into())
    }

    fn other_data(&mut self) -> Result<(), FieldError> {
        let parts = [OTHER_DATA::VARIABLE, OTHER_DATA_BIT::VARIABLE];
        while let Some(part) = parts.into_iter().find(|part| self.is_next(part))
            && self.writer.error().is_none()
        {
            let raw = self.take(part)?.map(|(_, raw)| raw);
            self.writer.variable(part, raw);
        }
        Ok(())
    }
}
