//! The walk over some of the packets of a message.
//!
//! Each part of the kernel makes its own walk, and a message can have hundreds of packets. So a
//! walk names the packets that it is for, and the others are passed without being read.

use etcs_language::TelegramBuf;
use etcs_language::to_train::{Packet, Packets};
use etcs_language::values::QDir;

use super::received::{Content, Part, Received, applies};
use crate::collections::Bits;

/// Packet 136.
const INFILL_REFERENCE: u8 = 136;
/// The packets of version 1.1 that the translation of another may look for.
const COMPANIONS: [u8; 4] = [203, 206, 207, 239];

/// Some of the information in one part of a message.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Selection {
    /// The information that a radio message carries outside its packets.
    pub(crate) message: bool,
    /// The packets, by their place in the message. Neither eight telegrams nor 1023 bytes hold more.
    packets: Bits<6>,
}

impl Selection {
    pub(crate) const NOTHING: Self = Self { message: false, packets: Bits::NONE };

    pub(crate) fn set(&mut self, index: usize, selected: bool) {
        self.packets.set(index, selected);
    }

    pub(crate) fn remove(&mut self, packets: Self) {
        self.packets.remove(&packets.packets);
    }

    pub(crate) fn is_empty(&self) -> bool {
        *self == Self::NOTHING
    }
}

/// The packet numbers that a walk is for, as they are sent.
#[derive(Clone, Copy)]
pub(crate) struct Numbers(Bits<4>);

impl Numbers {
    pub(crate) const ALL: Self = Self(Bits::ALL);

    pub(crate) fn of(numbers: &[u8]) -> Self {
        let mut set = Bits::NONE;
        numbers.iter().for_each(|&number| set.set(number.into(), true));
        Self(set)
    }

    pub(crate) fn others(self) -> Self {
        let mut others = Self::ALL;
        others.0.remove(&self.0);
        others
    }
}

/// The packets of a message, sorted by their headers.
pub(crate) struct Division {
    /// Those for the train's direction, of the main part and of the infill part.
    pub(crate) parts: [Selection; 2],
    /// Those whose direction cannot be judged, as their group has no co-ordinate system.
    pub(crate) undirected: Selection,
}

/// The packets of all the telegrams of a message, as they were sent.
#[derive(Clone)]
struct Cursor<'a> {
    current: Option<Packets<'a>>,
    rest: &'a [TelegramBuf],
    /// How many packets have been passed.
    passed: usize,
}

impl<'a> Cursor<'a> {
    fn new(content: &Content<'a>) -> Self {
        let (current, rest) = match *content {
            Content::Group(telegrams) => (None, telegrams),
            Content::Loop(message) => (Some(message.packets()), &[][..]),
            Content::Radio(message) => (Some(message.packets()), &[][..]),
        };
        Self { current, rest, passed: 0 }
    }

    /// Passes packets until the next is `wanted` by its place and its number, which it counts too.
    fn skip_to(&mut self, mut wanted: impl FnMut(usize, u8) -> bool) -> Option<&mut Packets<'a>> {
        loop {
            let mut passed = self.passed;
            let is_next = |nid_packet, _| {
                passed += 1;
                wanted(passed - 1, nid_packet)
            };
            let found = self.current.as_mut().is_some_and(|packets| packets.skip_to(is_next));
            self.passed = passed;
            if found {
                return self.current.as_mut();
            }
            self.next_telegram()?;
        }
    }

    fn next_telegram(&mut self) -> Option<()> {
        self.current = Some(self.rest.split_off_first()?.view().packets());
        Some(())
    }
}

/// Selected packets, with the meaning of system version 2 (6.6.3.2).
#[derive(Clone)]
pub(crate) struct Walk<'a, 'r> {
    received: &'r Received<'a>,
    part: Part,
    cursor: Cursor<'a>,
    selection: Bits<6>,
    numbers: Bits<4>,
}

impl<'a> Walk<'a, '_> {
    /// The place in the message of the packet given last.
    pub(crate) fn index(&self) -> usize {
        self.cursor.passed.saturating_sub(1)
    }

    /// Moves all further packets of this number out of the walk and `into` a selection, unread.
    pub(crate) fn hand_over(&mut self, nid_packet: u8, into: &mut Selection) {
        self.numbers.set(nid_packet.into(), false);
        self.cursor.clone().skip_to(|index, nid| {
            if nid == nid_packet && self.selection.contains(index) {
                into.set(index, true);
            }
            false
        });
    }

    /// The next packet without its translation.
    pub(crate) fn next_as_sent(&mut self) -> Option<Packet<'a>> {
        let Self { selection, numbers, .. } = self;
        let wanted = |index, nid: u8| numbers.contains(nid.into()) && selection.contains(index);
        self.cursor.skip_to(wanted)?.next()
    }
}

impl<'a> Iterator for Walk<'a, '_> {
    type Item = Packet<'a>;

    fn next(&mut self) -> Option<Packet<'a>> {
        let (received, part) = (self.received, self.part);
        loop {
            let mut next = self.next_as_sent();
            let mut companions = None;
            let mut others = core::iter::from_fn(|| {
                companions.get_or_insert_with(|| received.companions(part)).next_as_sent()
            });
            if next.as_mut().is_none_or(|packet| packet.translate(&mut others)) {
                return next;
            }
        }
    }
}

impl<'a> Received<'a> {
    /// 3.6.3.1.3, 3.6.3.1.4, 8.4.1.3.1.
    pub(crate) fn divide(&self) -> Division {
        let oriented = self.reference.nominal.is_some();
        let [nominal, reverse] =
            [QDir::Nominal, QDir::Reverse].map(|it| applies(it, &self.reference));
        let [mut main, mut infill, mut undirected] = [Selection::NOTHING; 3];
        main.message = self.message().is_some();
        let mut cursor = Cursor::new(&self.content);
        loop {
            let mut is_infill = false;
            if let Some(packets) = &mut cursor.current {
                packets.skip_to(|nid_packet, q_dir| {
                    let applies = match q_dir {
                        QDir::Both => true,
                        QDir::Nominal => nominal,
                        QDir::Reverse => reverse,
                    };
                    // Without a co-ordinate system, what may be infill must not pass for anything else.
                    is_infill |= nid_packet == INFILL_REFERENCE && (applies || !oriented);
                    match (applies, is_infill) {
                        (true, false) => main.set(cursor.passed, true),
                        (true, true) => infill.set(cursor.passed, true),
                        (false, false) if !oriented => undirected.set(cursor.passed, true),
                        (false, _) => {}
                    }
                    cursor.passed += 1;
                    false
                });
            }
            if cursor.next_telegram().is_none() {
                return Division { parts: [main, infill], undirected };
            }
        }
    }

    /// Those of the `selection` from `part` that have one of the `numbers`.
    pub(crate) fn packets<'r>(
        &'r self,
        part: Part,
        selection: &Selection,
        numbers: Numbers,
    ) -> Walk<'a, 'r> {
        let mut cursor = Cursor::new(&self.content);
        if selection.packets == Bits::NONE {
            (cursor.current, cursor.rest) = (None, &[]);
        }
        Walk { received: self, part, cursor, selection: selection.packets, numbers: numbers.0 }
    }

    #[cold]
    fn companions(&self, part: Part) -> Walk<'a, '_> {
        let [main, infill] = self.divide().parts;
        let selection = if part == Part::Main { main } else { infill };
        self.packets(part, &selection, Numbers::of(&COMPANIONS))
    }
}
