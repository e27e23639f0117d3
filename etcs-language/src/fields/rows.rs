//! Every layout as a flat run of rows, worked out from the declarations at compile time.
//!
//! A condition is a jump over rows and a list a jump back, so following a layout needs no stack.
#![expect(clippy::indexing_slicing, reason = "runs at compile time")]

use crate::schema::{Case, Item, Kind, MOST_PACKETS, Variable};
use crate::to_train::UnknownLayout;
use crate::transmission::{header_layout, radio_header_layout};
use crate::variables::{L_PACKET, M_VERSION, NID_MESSAGE, NID_PACKET, Q_SCALE};
use crate::wire::{Declared, Layout};
use crate::{Version, Versions};

/// The most lists that a variable is inside. A layout with more does not compile.
pub(super) const MAX_LISTS: usize = 2;

/// What the value of a variable changes for those after it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    None,
    /// A qualifier of one bit that only says whether variables follow.
    Presence,
    Scale,
    Length,
    Packet,
    Message,
    Version,
}

/// One step of a layout. `depth` counts the conditions and lists that it is inside, and `end` is
/// the index of a later row.
#[derive(Clone, Copy)]
pub(super) enum Row {
    Variable {
        variable: &'static Variable,
        role: Role,
        depth: u8,
    },
    /// The rows of an element follow, up to the [`Row::Element`] before `end`.
    Counter {
        counter: &'static Variable,
        depth: u8,
        end: u16,
    },
    /// Another element could begin.
    Element,
    /// The rows up to `end` apply only after this value of a qualifier.
    Case {
        raw: u16,
        versions: Versions,
        end: u16,
    },
    /// The rows up to `end` apply only before this version.
    Before {
        since: Version,
        end: u16,
    },
    Jump {
        end: u16,
    },
    AsVersion2,
    OtherData {
        depth: u8,
    },
    End,
}

/// The most messages of one direction. A longer table does not compile.
const MOST_MESSAGES: usize = 32;

/// The first rows of the layouts of one format.
pub(super) struct Starts {
    pub header: u16,
    /// By the place of the packet in [`Kind::packets`].
    pub packets: [u16; MOST_PACKETS],
    /// By the place of the message in [`Kind::messages`]: all that follows NID_MESSAGE.
    pub messages: [u16; MOST_MESSAGES],
    /// The same for an unknown message of a higher Y.
    pub unknown_message: u16,
}

pub(super) struct Layouts<const ROWS: usize> {
    pub rows: [Row; ROWS],
    /// By [`Kind`].
    pub starts: [Starts; 4],
    pub packet_number: u16,
    pub unknown_packet: u16,
    /// The rows so far. They are counted even where there is no room for them.
    length: usize,
}

pub(super) static LAYOUTS: Layouts<{ Layouts::<0>::new().length }> = Layouts::new();

/// The index of a [`Row::End`] that belongs to no layout.
pub(super) const BETWEEN_PACKETS: u16 = 0;

impl<const ROWS: usize> Layouts<ROWS> {
    const fn new() -> Self {
        const NONE: Starts = Starts {
            header: 0,
            packets: [0; MOST_PACKETS],
            messages: [0; MOST_MESSAGES],
            unknown_message: 0,
        };
        let (rows, starts) = ([Row::End; ROWS], [NONE; 4]);
        let mut all = Self { rows, starts, packet_number: 0, unknown_packet: 0, length: 1 };
        all.packet_number = all.layout(&[], &[NID_PACKET::ITEM]);
        all.unknown_packet = all.layout(&[], &[UnknownLayout::ITEM]);
        let (to_train, to_track) = (all.packets(Kind::ToTrain), all.packets(Kind::ToTrack));
        all.format(Kind::Telegram, to_train);
        all.format(Kind::Loop, to_train);
        all.format(Kind::ToTrain, to_train);
        all.format(Kind::ToTrack, to_track);
        all
    }

    const fn packets(&mut self, kind: Kind) -> [u16; MOST_PACKETS] {
        let (mut starts, mut place) = ([0; MOST_PACKETS], 0);
        while place < kind.packets().len() {
            starts[place] = self.layout(&[], kind.packets()[place].layout);
            place += 1;
        }
        starts
    }

    const fn format(&mut self, kind: Kind, packets: [u16; MOST_PACKETS]) {
        let (mut messages, mut place) = ([0; MOST_MESSAGES], 0);
        while place < kind.messages().len() {
            let message = &kind.messages()[place];
            // The one message with another header has a definition of its own for it.
            let is_old = message.versions.contains(Version::V2_0);
            let version = if is_old { Version::V2_0 } else { Version::HIGHEST };
            let (header, _) = radio_header_layout(kind, message.nid, version);
            messages[place] = self.layout(header, message.layout);
            place += 1;
        }
        let (usual, _) = radio_header_layout(kind, 0, Version::HIGHEST);
        let unknown_message = self.layout(usual, &[Item::OtherData]);
        let header = self.layout(&[], header_layout(kind));
        self.starts[kind as usize] = Starts { header, packets, messages, unknown_message };
    }

    /// Adds a layout, and gives its first row.
    const fn layout(&mut self, header: &[Item], rest: &[Item]) -> u16 {
        let start = self.end();
        self.items(header, 0, 0);
        self.items(rest, 0, 0);
        self.push(Row::End);
        start
    }

    const fn items(&mut self, mut items: &[Item], depth: u8, lists: usize) {
        while let [item, rest @ ..] = items {
            match *item {
                Item::Variable(variable) => {
                    self.push(Row::Variable { variable, role: role(variable), depth });
                }
                Item::Group(items) => self.items(items, depth, lists),
                Item::Choice { qualifier: variable, cases } => {
                    let announces = variable.width == 1 && cases.len() == 1;
                    let role = if announces { Role::Presence } else { Role::None };
                    self.push(Row::Variable { variable, role, depth });
                    self.cases(cases, depth + 1, lists);
                }
                Item::Repeat { counter, element } => {
                    assert!(lists < MAX_LISTS);
                    let at = self.push(Row::End);
                    self.items(element, depth + 1, lists + 1);
                    self.push(Row::Element);
                    self.set(at, Row::Counter { counter, depth, end: self.end() });
                }
                Item::ByVersion { since, before, from } => {
                    let test = self.push(Row::End);
                    self.items(before, depth, lists);
                    let jump = self.push(Row::End);
                    self.set(test, Row::Before { since, end: self.end() });
                    self.items(from, depth, lists);
                    self.set(jump, Row::Jump { end: self.end() });
                }
                Item::AsVersion2 => _ = self.push(Row::AsVersion2),
                Item::OtherData => _ = self.push(Row::OtherData { depth }),
            }
            items = rest;
        }
    }

    /// Each case ends with a jump past the others, as its own variables hide the qualifier.
    const fn cases(&mut self, cases: &[Case], depth: u8, lists: usize) {
        let [case, rest @ ..] = cases else { return };
        if let [Item::Group([])] | [] = case.items {
            return self.cases(rest, depth, lists);
        }
        assert!(case.raw <= u16::MAX as u64);
        let test = self.push(Row::End);
        self.items(case.items, depth, lists);
        let jump = if rest.is_empty() { None } else { Some(self.push(Row::End)) };
        self.set(
            test,
            Row::Case { raw: case.raw as u16, versions: case.versions, end: self.end() },
        );
        self.cases(rest, depth, lists);
        if let Some(jump) = jump {
            self.set(jump, Row::Jump { end: self.end() });
        }
    }

    const fn end(&self) -> u16 {
        self.length as u16
    }

    /// Appends a row, and gives its index.
    const fn push(&mut self, row: Row) -> usize {
        self.set(self.length, row);
        self.length += 1;
        self.length - 1
    }

    const fn set(&mut self, index: usize, row: Row) {
        if index < ROWS {
            self.rows[index] = row;
        }
    }
}

const fn role(variable: &Variable) -> Role {
    let mut roles: &[_] = &[
        (Q_SCALE::VARIABLE, Role::Scale),
        (L_PACKET::VARIABLE, Role::Length),
        (NID_PACKET::VARIABLE, Role::Packet),
        (NID_MESSAGE::VARIABLE, Role::Message),
        (M_VERSION::VARIABLE, Role::Version),
    ];
    while let [(other, role), rest @ ..] = roles {
        if variable.name.eq_ignore_ascii_case(other.name) {
            return *role;
        }
        roles = rest;
    }
    Role::None
}
