//! Follows the [rows](super::rows) of the layouts, and says which variable comes next.
//!
//! It does not know where values come from: the walk takes them from bits, encoding from names.

use super::rows::{BETWEEN_PACKETS, LAYOUTS, MAX_LISTS, Role, Row, Starts};
use crate::Version;
use crate::schema::{Context, Kind, Variable};
use crate::transmission::Dialect;
use crate::transmission::validate::END_OF_INFORMATION;
use crate::values::QScale;

/// What comes next, and what the caller then does.
#[derive(Clone, Copy)]
pub(super) enum Step {
    /// [`Cursor::accept`] its value.
    Variable(&'static Variable, Role),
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
    /// The first row of an element, and the row after the list.
    pub first: u16,
    pub end: u16,
    /// The elements begun so far.
    pub begun: u16,
    /// The value of the counter, if known, and what the caller wants to remember about it.
    pub stated: Option<u16>,
    pub bit: u16,
    pub index: usize,
}

/// The index of no row: nothing follows packet 255, or a number that has no layout.
const STOPPED: u16 = u16::MAX;

#[derive(Clone)]
pub(super) struct Cursor {
    kind: Kind,
    /// The highest version to read the header's M_VERSION by, until that has come.
    dialect: Dialect,
    pub context: Context,
    pub packet: Option<u8>,
    /// The conditions and repetitions that the last step is inside.
    pub depth: u8,
    /// The number of the element, from 1, in each list that the cursor is inside, and then 0.
    pub iteration: [u8; MAX_LISTS],
    row: u16,
    /// The value of the last variable, once it is accepted.
    accepted: Option<u64>,
    lists: [Option<Repetition>; MAX_LISTS],
    open_lists: usize,
}

impl Cursor {
    /// A cursor between two packets.
    #[inline]
    pub fn new(kind: Kind, dialect: Dialect) -> Self {
        Self {
            kind,
            dialect,
            context: Context::new(dialect.tables),
            packet: None,
            depth: 0,
            iteration: [0; MAX_LISTS],
            row: BETWEEN_PACKETS,
            accepted: None,
            lists: [None; MAX_LISTS],
            open_lists: 0,
        }
    }

    /// A cursor before the header.
    #[inline]
    pub fn at_start(kind: Kind, dialect: Dialect) -> Self {
        Self { row: starts(kind).header, ..Self::new(kind, dialect) }
    }

    #[inline]
    pub fn stop(&mut self) {
        self.row = STOPPED;
    }

    #[cfg_attr(for_speed, inline(always))]
    pub fn next(&mut self) -> Option<Step> {
        loop {
            let row = LAYOUTS.rows.get(usize::from(self.row))?;
            let next = self.row + 1;
            // Most rows are variables, and a comparison is quicker than the table of a `match`.
            if let Row::Variable { variable, role, depth } = *row {
                (self.row, self.depth, self.accepted) = (next, depth, None);
                return Some(Step::Variable(variable, role));
            }
            self.row = match *row {
                Row::Variable { .. } => next,
                Row::Counter { counter, depth, end } => {
                    (self.row, self.depth) = (end, depth);
                    let (first, begun, stated) = (next, 0, None);
                    let list = Repetition { counter, first, end, begun, stated, bit: 0, index: 0 };
                    return Some(Step::Counter(list));
                }
                Row::Element => return self.innermost().map(|(list, _)| Step::Element(*list)),
                Row::Case { raw, versions, end } => {
                    let chosen = self.accepted == Some(raw.into());
                    if chosen && versions.contains(self.context.version) { next } else { end }
                }
                Row::Before { since, .. } if self.context.version < since => next,
                Row::Before { end, .. } | Row::Jump { end } => end,
                Row::AsVersion2 => {
                    self.context.version = Version::V2_0;
                    next
                }
                Row::OtherData { depth } => {
                    (self.row, self.depth) = (next, depth);
                    return Some(Step::OtherData);
                }
                Row::End => {
                    (self.packet, self.context.version) = (None, self.dialect.tables);
                    return Some(Step::Packet);
                }
            };
        }
    }

    /// The list that was opened last, and its place in [`Self::iteration`].
    #[inline]
    fn innermost(&mut self) -> Option<(&mut Repetition, &mut u8)> {
        let index = self.open_lists.checked_sub(1)?;
        Some((self.lists.get_mut(index)?.as_mut()?, self.iteration.get_mut(index)?))
    }

    #[inline]
    pub fn open(&mut self, list: Repetition) {
        if let Some(place) = self.lists.get_mut(self.open_lists) {
            *place = Some(list);
            (self.row, self.open_lists) = (list.end - 1, self.open_lists + 1);
        }
    }

    #[inline]
    pub fn repeat(&mut self) {
        if let Some((list, iteration)) = self.innermost() {
            list.begun += 1;
            *iteration = list.begun as u8;
            self.row = list.first;
        }
    }

    #[inline]
    pub fn close(&mut self) {
        if let Some((list, iteration)) = self.innermost() {
            *iteration = 0;
            self.row = list.end;
            self.open_lists -= 1;
        }
    }

    #[inline]
    pub fn begin_packet(&mut self) {
        self.row = LAYOUTS.packet_number;
    }

    /// Takes in the value of the variable of the last step.
    #[cfg_attr(for_speed, inline(always))]
    pub fn accept(&mut self, role: Role, raw: u64) {
        self.accepted = Some(raw);
        match role {
            Role::None | Role::Presence | Role::Length => {}
            Role::Scale => {
                let scale = QScale::from_raw(raw as u8, self.context.version);
                self.context.scale = scale.unwrap_or(self.context.scale);
            }
            Role::Packet => self.enter_packet(raw as u8),
            Role::Message => self.enter_message(raw as u8),
            Role::Version => self.enter_version(Version::from_raw(raw as u8)),
        }
    }

    /// Only the M_VERSION in the header of a telegram or loop message chooses the tables.
    fn enter_version(&mut self, version: Version) {
        if !self.kind.is_radio() && self.packet.is_none() {
            match Dialect::new(version, self.dialect.tables) {
                Some(dialect) => (self.dialect, self.context.version) = (dialect, dialect.tables),
                None => self.stop(),
            }
        }
    }

    fn enter_packet(&mut self, nid: u8) {
        let kind = self.kind;
        self.packet = Some(nid);
        self.row = if kind.has_packet(nid, self.dialect.tables) {
            starts(kind).packets.get(kind.table().place(nid)).copied().unwrap_or(STOPPED)
        } else if nid != END_OF_INFORMATION && self.dialect.skips_packet(kind, nid) {
            LAYOUTS.unknown_packet
        } else {
            STOPPED
        };
    }

    fn enter_message(&mut self, nid: u8) {
        let starts = starts(self.kind);
        self.row = match self.kind.placed_message(nid, self.dialect.tables) {
            Some((place, _)) => starts.messages.get(place).copied().unwrap_or(STOPPED),
            None if self.dialect.has_higher_y(self.kind) => starts.unknown_message,
            None => STOPPED,
        };
    }
}

#[inline]
fn starts(kind: Kind) -> &'static Starts {
    let [telegram, on_loop, to_train, to_track] = &LAYOUTS.starts;
    match kind {
        Kind::Telegram => telegram,
        Kind::Loop => on_loop,
        Kind::ToTrain => to_train,
        Kind::ToTrack => to_track,
    }
}
