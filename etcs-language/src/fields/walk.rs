//! The walk over the named variables of some bits.

use core::fmt;
use core::iter::FusedIterator;

use super::cursor::{Cursor, Repetition, Step};
use super::rows::{MAX_LISTS, Role};
use crate::schema::{Context, Kind, Variable};
use crate::transmission::Dialect;
use crate::transmission::validate::END_OF_INFORMATION;
use crate::variables::{NID_MESSAGE, NID_PACKET, OTHER_DATA, OTHER_DATA_BIT};
use crate::wire::{Declared, bits_at};
use crate::{Error, ErrorKind, Version};

/// One variable of a telegram or message.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Field {
    /// Its definition.
    pub variable: &'static Variable,
    /// Its value on the wire.
    pub raw: u64,
    /// The offset of its first bit.
    pub bit: usize,
    /// The version and scale that apply to it.
    pub context: Context,
    /// NID_PACKET of the packet that it is in.
    pub packet: Option<u8>,
    /// The number of conditions and repetitions that it is inside.
    pub depth: u8,
    kind: Kind,
    /// The version that packet and message numbers are of.
    tables: Version,
    iteration: [u8; MAX_LISTS],
}

impl Field {
    /// The name of the variable.
    #[inline]
    pub fn name(&self) -> &'static str {
        self.variable.name
    }

    /// Its length in bits.
    #[inline]
    pub fn width(&self) -> usize {
        self.variable.width as usize
    }

    /// The indices that the tables write after it, as in `V_DIFF(k,m)`: the number of its element,
    /// from 1, after each N_ITER or L_TEXT that it is counted by.
    pub fn iteration(&self) -> &[u8] {
        self.iteration.split(|index| *index == 0).next().unwrap_or_default()
    }

    /// Whether its value is spare.
    #[inline]
    pub fn is_spare(&self) -> bool {
        !self.variable.admits(self.raw, self.context.version)
    }

    /// What its value means, for people: `160 km/h`, `nominal`, the title of a packet or message,
    /// or nothing for a bare number. It has no control characters.
    #[inline]
    pub fn meaning(&self) -> impl fmt::Display + use<> {
        let Self { variable, raw, context, kind, tables, .. } = *self;
        fmt::from_fn(move |f| {
            let title = if variable == NID_MESSAGE::VARIABLE {
                kind.message(raw as u8, tables).map(|message| message.title)
            } else if variable != NID_PACKET::VARIABLE {
                return fmt::Display::fmt(&variable.meaning(raw, context), f);
            } else if raw == u64::from(END_OF_INFORMATION) && !kind.is_radio() {
                Some("End of Information")
            } else {
                kind.packet(raw as u8, tables).map(|packet| packet.title)
            };
            f.write_str(title.unwrap_or("unknown"))
        })
    }
}

/// The variables of some bits, in the order of transmission, with packet 255 and without padding.
///
/// The data of packet 44 and of unknown packets come as OTHER_DATA, eight bits at a time, and what
/// is left over as OTHER_DATA_BIT.
#[derive(Clone)]
pub struct Fields<'a> {
    kind: Kind,
    cursor: Cursor,
    bytes: &'a [u8],
    limit: usize,
    position: usize,
    /// The first bit of the packet.
    start: usize,
    /// The end of the packet or message by its length, and whether other data are being read.
    end: usize,
    in_other_data: bool,
    /// The packets still to enter.
    packets: usize,
    tables: Version,
    /// The variable inside which the bits have ended.
    cut: Option<&'static Variable>,
}

impl<'a> Fields<'a> {
    /// The variables of bytes that need not be valid. Only a radio message needs `session`.
    ///
    /// The walk ends where the bits do, and after a spare value or a number that has no layout.
    /// It does not check lengths, nor which packets are allowed: [`super::validate`] does.
    pub fn new(kind: Kind, session: Version, bytes: &'a [u8]) -> Self {
        let stated = if kind.is_radio() { session } else { Version::HIGHEST };
        let limit = bytes.len().saturating_mul(8).min(kind.max_bits());
        let dialect = Dialect::new(stated, Version::HIGHEST);
        let mut fields =
            Self::over(kind, dialect.unwrap_or(Dialect { stated, tables: stated }), bytes, limit);
        if dialect.is_none() {
            fields.cursor.stop();
        }
        fields
    }

    /// The variables of the first `limit` bits.
    #[inline]
    pub(crate) fn over(kind: Kind, dialect: Dialect, bytes: &'a [u8], limit: usize) -> Self {
        Self {
            kind,
            cursor: Cursor::at_start(kind, dialect),
            bytes,
            limit,
            position: 0,
            start: 0,
            end: limit,
            in_other_data: false,
            packets: usize::MAX,
            tables: dialect.tables,
            cut: None,
        }
    }

    /// The variables of the one packet at `position`.
    pub(crate) fn of_packet(
        kind: Kind,
        dialect: Dialect,
        bytes: &'a [u8],
        limit: usize,
        position: usize,
    ) -> Self {
        let cursor = Cursor::new(kind, dialect);
        Self { cursor, position, packets: 1, ..Self::over(kind, dialect, bytes, limit) }
    }

    /// The next variable, or the error that the bits end inside it.
    pub(crate) fn advance(&mut self) -> Result<Option<Field>, Error> {
        let field = self.step();
        let Some(variable) = self.cut.take() else { return Ok(field) };
        let error = Error::new(ErrorKind::Truncated, self.position, Some(variable));
        Err(error.in_packet(self.cursor.packet))
    }

    #[cfg_attr(for_speed, inline(always))]
    fn step(&mut self) -> Option<Field> {
        let (variable, role) = loop {
            if self.in_other_data {
                match self.end.saturating_sub(self.position) {
                    0 => self.in_other_data = false,
                    1..8 => break (OTHER_DATA_BIT::VARIABLE, Role::None),
                    _ => break (OTHER_DATA::VARIABLE, Role::None),
                }
            }
            match self.cursor.next()? {
                Step::Variable(variable, role) => break (variable, role),
                Step::Counter(list) => {
                    let field = self.read(list.counter)?;
                    self.cursor.open(Repetition { stated: Some(field.raw as u16), ..list });
                    return Some(field);
                }
                Step::Element(list) if Some(list.begun) < list.stated => self.cursor.repeat(),
                Step::Element(_) => self.cursor.close(),
                Step::OtherData => self.in_other_data = true,
                Step::Packet if self.packets > 0 && self.position + 8 <= self.limit => {
                    (self.start, self.packets) = (self.position, self.packets - 1);
                    self.tables = self.cursor.context.version;
                    self.cursor.begin_packet();
                }
                Step::Packet => return None,
            }
        };
        let mut field = self.read(variable)?;
        self.cursor.accept(role, field.raw);
        field.packet = self.cursor.packet;
        if role == Role::Length {
            self.end = self.start + field.raw as usize;
        }
        if field.is_spare() {
            self.cursor.stop();
        }
        Some(field)
    }

    #[cfg_attr(for_speed, inline(always))]
    fn read(&mut self, variable: &'static Variable) -> Option<Field> {
        let bit = self.position;
        if bit + variable.width as usize > self.limit {
            self.cursor.stop();
            (self.in_other_data, self.cut) = (false, Some(variable));
            return None;
        }
        self.position += variable.width as usize;
        let Cursor { context, packet, depth, iteration, .. } = self.cursor;
        let (raw, kind, tables) =
            (bits_at(self.bytes, bit, variable.width), self.kind, self.tables);
        Some(Field { variable, raw, bit, context, packet, depth, kind, tables, iteration })
    }
}

impl fmt::Debug for Fields<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}

impl Iterator for Fields<'_> {
    type Item = Field;

    #[inline]
    fn next(&mut self) -> Option<Field> {
        self.step()
    }
}

impl FusedIterator for Fields<'_> {}
