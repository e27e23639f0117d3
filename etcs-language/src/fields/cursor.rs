//! Follows the layouts of the schema, and says which variable comes next.
//!
//! It does not know where values come from: the walk takes them from bits, encoding from names.

use crate::Version;
use crate::schema::{Case, Context, Item, Kind, Variable};
use crate::to_train::UnknownLayout;
use crate::transmission::validate::END_OF_INFORMATION;
use crate::transmission::{Dialect, header_layout, radio_header_layout};
use crate::values::QScale;
use crate::variables::{M_VERSION, NID_MESSAGE, NID_PACKET, Q_SCALE};
use crate::wire::{Declared, Layout};

/// The deepest nesting of items in any layout; the round trip of every packet would fail beyond it.
const MAX_NESTING: usize = 16;

/// What comes next, and what the caller then does.
#[derive(Clone, Copy)]
pub(super) enum Step {
    /// [`Cursor::accept`] its value.
    Variable(&'static Variable),
    /// The counter of a list: [`Cursor::open`] the list.
    Counter(Repetition),
    /// An element could begin: [`Cursor::repeat`] or [`Cursor::close`] the list.
    Element(Repetition),
    /// Bits up to the end of the packet or message.
    OtherData,
    /// A packet could begin: [`Cursor::begin_packet`] or stop.
    Packet,
}

/// A list being followed.
#[derive(Clone, Copy)]
pub(super) struct Repetition {
    pub counter: &'static Variable,
    pub element: &'static [Item],
    /// The elements begun so far.
    pub begun: u16,
    /// The value of the counter, if known, and what the caller wants to remember about it.
    pub stated: Option<u16>,
    pub bit: u16,
    pub index: usize,
}

#[derive(Clone, Copy)]
struct Level {
    items: &'static [Item],
    /// The conditions and repetitions that the items are inside.
    depth: u8,
    repetition: Option<Repetition>,
}

#[derive(Clone)]
pub(super) struct Cursor {
    kind: Kind,
    /// The highest version to read the header's M_VERSION by, until that has come.
    dialect: Dialect,
    pub context: Context,
    pub packet: Option<u8>,
    /// The cases of the qualifier whose value is awaited.
    pub cases: &'static [Case],
    /// Set when no packet can follow: after packet 255, or where no layout is known.
    last: bool,
    levels: [Level; MAX_NESTING],
    height: usize,
}

impl Cursor {
    /// A cursor between two packets.
    pub fn new(kind: Kind, dialect: Dialect) -> Self {
        Self {
            kind,
            dialect,
            context: Context::new(dialect.tables),
            packet: None,
            cases: &[],
            last: false,
            levels: [Level { items: &[], depth: 0, repetition: None }; MAX_NESTING],
            height: 0,
        }
    }

    /// A cursor before the header.
    pub fn at_start(kind: Kind, dialect: Dialect) -> Self {
        let mut cursor = Self::new(kind, dialect);
        cursor.push(header_layout(kind), 0, None);
        cursor
    }

    fn levels(&self) -> &[Level] {
        self.levels.get(..self.height).unwrap_or_default()
    }

    fn top(&mut self) -> Option<&mut Level> {
        self.levels.get_mut(self.height.checked_sub(1)?)
    }

    fn push(&mut self, items: &'static [Item], deeper: u8, repetition: Option<Repetition>) {
        let depth = self.depth() + deeper;
        match self.levels.get_mut(self.height) {
            Some(level) => *level = Level { items, depth, repetition },
            None => return self.stop(),
        }
        self.height += 1;
    }

    pub fn stop(&mut self) {
        (self.height, self.last) = (0, true);
    }

    pub fn depth(&self) -> u8 {
        self.levels().last().map_or(0, |level| level.depth)
    }

    /// The number of the element, from 1, in each list that the cursor is inside.
    pub fn iterations(&self) -> impl Iterator<Item = u16> {
        self.levels().iter().filter_map(|level| Some(level.repetition?.begun))
    }

    pub fn next(&mut self) -> Option<Step> {
        self.cases = &[];
        loop {
            let Some(level) = self.top() else {
                (self.packet, self.context.version) = (None, self.dialect.tables);
                return (!self.last).then_some(Step::Packet);
            };
            let Some(item) = level.items.split_off_first() else {
                match level.repetition {
                    Some(repetition) => return Some(Step::Element(repetition)),
                    None => self.close(),
                }
                continue;
            };
            match *item {
                Item::Variable(variable) => return Some(Step::Variable(variable)),
                Item::Choice { qualifier, cases } => {
                    self.cases = cases;
                    return Some(Step::Variable(qualifier));
                }
                Item::Repeat { counter, element } => {
                    let list =
                        Repetition { counter, element, begun: 0, stated: None, bit: 0, index: 0 };
                    return Some(Step::Counter(list));
                }
                Item::OtherData => return Some(Step::OtherData),
                Item::Group(items) => self.push(items, 0, None),
                Item::ByVersion { since, before, from } => {
                    self.push(if self.context.version < since { before } else { from }, 0, None);
                }
                Item::AsVersion2 => self.context.version = Version::V2_0,
            }
        }
    }

    pub fn open(&mut self, list: Repetition) {
        self.push(&[], 1, Some(list));
    }

    pub fn repeat(&mut self) {
        if let Some(Level { items, repetition: Some(list), .. }) = self.top() {
            *items = list.element;
            list.begun += 1;
        }
    }

    pub fn close(&mut self) {
        self.height = self.height.saturating_sub(1);
    }

    pub fn begin_packet(&mut self) {
        self.push(&[NID_PACKET::ITEM], 0, None);
    }

    /// Takes in the value of the variable of the last step.
    pub fn accept(&mut self, variable: &'static Variable, raw: u64) {
        let version = self.context.version;
        let applies = |case: &&Case| case.raw == raw && case.versions.contains(version);
        if let Some(case) = self.cases.iter().find(applies) {
            self.push(case.items, 1, None);
        } else if variable == Q_SCALE::VARIABLE {
            self.context.scale = QScale::from_raw(raw as u8, version).unwrap_or(self.context.scale);
        } else if variable == NID_PACKET::VARIABLE {
            self.enter_packet(raw as u8);
        } else if variable == NID_MESSAGE::VARIABLE {
            self.enter_message(raw as u8);
        } else if variable == M_VERSION::VARIABLE && !self.kind.is_radio() && self.packet.is_none()
        {
            match Dialect::new(Version::from_raw(raw as u8), self.dialect.tables) {
                Some(dialect) => (self.dialect, self.context.version) = (dialect, dialect.tables),
                None => self.stop(),
            }
        }
    }

    fn enter_packet(&mut self, nid: u8) {
        self.packet = Some(nid);
        self.close();
        match self.kind.packet(nid, self.dialect.tables) {
            Some(packet) => self.push(packet.layout, 0, None),
            None if nid != END_OF_INFORMATION && self.dialect.skips_packet(self.kind, nid) => {
                self.push(&[UnknownLayout::ITEM], 0, None);
            }
            None => self.stop(),
        }
    }

    fn enter_message(&mut self, nid: u8) {
        let version = self.dialect.tables;
        match self.kind.message(nid, version) {
            Some(message) => self.push(message.layout, 0, None),
            None if self.dialect.has_higher_y(self.kind) => self.push(&[Item::OtherData], 0, None),
            None => return self.stop(),
        }
        self.push(radio_header_layout(self.kind, nid, version).0, 0, None);
    }
}
