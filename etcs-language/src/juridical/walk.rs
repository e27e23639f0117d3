//! The walk over the named variables of a message, which is also what validates it.

use core::fmt;
use core::iter::FusedIterator;

use super::variables::{
    DMI_SYMB_STATUS, DRIVER_ID, L_MESSAGE, L_STMPACKET, N_BRAKE_CONF, NID_MESSAGE,
};
use super::{Body, DriverId, Header, MAX_BYTES, Symbols, TABLES};
use crate::schema::{Case, Context, Item, Variable, write_escaped};
use crate::values::QScale;
use crate::variables::{OTHER_DATA, OTHER_DATA_BIT, Q_SCALE};
use crate::wire::forms::Cases;
use crate::wire::{Declared, Layout, bits_at};

/// What every message begins with, as data.
pub const HEADER_LAYOUT: &[Item] = &[NID_MESSAGE::ITEM, L_MESSAGE::ITEM, Header::ITEM];
/// What follows it, for each value of NID_MESSAGE.
pub const BODY_LAYOUTS: &[Case] = <Body<'_> as Cases<'_>>::CASES;

/// The most runs of items that are open at a time: the header stands on the body.
const NESTING: usize = larger(1 + nesting(HEADER_LAYOUT), nesting_of_cases(BODY_LAYOUTS));
/// The most lists that a variable is inside: the sections of a combination of brakes.
const LISTS: usize = 2;

/// One variable of a message: a [`fields::Field`](crate::fields::Field) with room for 128 bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Field {
    /// Its definition.
    pub variable: &'static Variable,
    /// Its value on the wire.
    pub raw: u128,
    /// The offset of its first bit.
    pub bit: usize,
    /// The version and scale that apply to it.
    pub context: Context,
    iteration: [u8; LISTS],
}

impl Field {
    /// The name of the variable.
    pub fn name(&self) -> &'static str {
        self.variable.name
    }

    /// Its length in bits.
    pub fn width(&self) -> usize {
        self.variable.width as usize
    }

    /// The number of its element, from 1, in each list that it is inside.
    pub fn iteration(&self) -> &[u8] {
        self.iteration.split(|index| *index == 0).next().unwrap_or_default()
    }

    /// Whether its value is spare.
    pub fn is_spare(&self) -> bool {
        // Neither of the wider variables has a spare value.
        !self.variable.admits(self.raw as u64, TABLES)
    }

    /// What its value means, for people, or nothing for a bare number. It has no control characters.
    pub fn meaning(&self) -> impl fmt::Display + use<> {
        let Self { variable, raw, context, .. } = *self;
        fmt::from_fn(move |f| {
            let driver = DriverId::from_raw(raw);
            if variable == DMI_SYMB_STATUS::VARIABLE {
                write!(f, "{}", Symbols::from_raw(raw))
            } else if variable != DRIVER_ID::VARIABLE {
                write!(f, "{}", variable.meaning(raw as u64, context))
            } else if driver == DriverId::UNKNOWN {
                write!(f, "{driver}")
            } else {
                driver.chars().try_for_each(|character| write_escaped(f, character))
            }
        })
    }
}

/// A run of items being followed.
#[derive(Clone, Copy, Default)]
struct Run {
    items: &'static [Item],
    next: usize,
    /// Of a list: the number of the current element, from 1, and of the last.
    element: u8,
    elements: u8,
}

/// The variables of a message, in the order of transmission, without the bits that fill its last
/// byte.
///
/// A [`Payload`](super::Payload) and the data of an STM come as OTHER_DATA, eight bits at a time, and
/// what is left over as OTHER_DATA_BIT. That of a payload is left out if it is all 0.
#[derive(Clone)]
pub struct Fields<'a> {
    bytes: &'a [u8],
    position: usize,
    context: Context,
    runs: [Run; NESTING],
    open: usize,
    /// Where other data end, if a variable has said so.
    data_end: Option<usize>,
    /// The variable inside which the bits have ended.
    cut: Option<&'static Variable>,
}

impl<'a> Fields<'a> {
    /// The variables of bytes that need not be valid.
    ///
    /// The walk ends where the bits do, and after a spare value. It does not check the length.
    pub fn new(bytes: &'a [u8]) -> Self {
        let mut fields = Self {
            bytes: bytes.get(..MAX_BYTES).unwrap_or(bytes),
            position: 0,
            context: Context::new(TABLES),
            runs: [Run::default(); NESTING],
            open: 0,
            data_end: None,
            cut: None,
        };
        fields.enter_case(BODY_LAYOUTS, bytes.first().copied().unwrap_or_default().into());
        fields.enter(HEADER_LAYOUT, 0);
        fields
    }

    /// The bit after the last field, and the variable that the bits end inside, if any.
    pub(super) fn end(&self) -> (usize, Option<&'static Variable>) {
        (self.position, self.cut)
    }

    /// Follows `items` next, as a list if there are `elements`.
    fn enter(&mut self, items: &'static [Item], elements: u8) {
        if let Some(run) = self.runs.get_mut(self.open) {
            *run = Run { items, next: 0, element: elements.min(1), elements };
            self.open += 1;
        }
    }

    fn enter_case(&mut self, cases: &'static [Case], raw: u128) {
        if let Some(case) = cases.iter().find(|case| u128::from(case.raw) == raw) {
            self.enter(case.items, 0);
        }
    }

    fn read(&mut self, variable: &'static Variable) -> Option<Field> {
        let (bit, width) = (self.position, variable.width);
        if bit + width as usize > 8 * self.bytes.len() {
            (self.open, self.cut) = (0, Some(variable));
            return None;
        }
        self.position += width as usize;
        let high = width.saturating_sub(64);
        let part = |bit, width| u128::from(bits_at(self.bytes, bit, width));
        let low = part(bit + high as usize, width - high);
        let raw = if high == 0 { low } else { part(bit, high) << 64 | low };
        let mut iteration = [0; LISTS];
        let lists = self.runs.iter().take(self.open).filter(|run| run.elements > 0);
        iteration.iter_mut().zip(lists).for_each(|(index, list)| *index = list.element);
        Some(Field { variable, raw, bit, context: self.context, iteration })
    }

    /// The variable for the next bits of other data, unless they have ended.
    fn other_data(&self) -> Option<&'static Variable> {
        let left = self.data_end.unwrap_or(8 * self.bytes.len()).saturating_sub(self.position);
        let is_filling = || self.bytes.last().is_none_or(|last| last & 0xF == 0);
        match left {
            0 => None,
            8.. => Some(OTHER_DATA::VARIABLE),
            _ if self.data_end.is_none() && is_filling() => None,
            _ => Some(OTHER_DATA_BIT::VARIABLE),
        }
    }

    /// The next item that has bits of its own.
    fn next_item(&mut self) -> Option<Item> {
        loop {
            let data = self.other_data();
            let run = self.runs.get_mut(self.open.checked_sub(1)?)?;
            let item = run.items.get(run.next).copied();
            if let (Some(Item::OtherData), Some(variable)) = (item, data) {
                return Some(Item::Variable(variable));
            }
            run.next += 1;
            match item {
                Some(Item::OtherData | Item::AsVersion2) => {}
                Some(Item::Group(items)) => self.enter(items, 0),
                Some(item) => return Some(item),
                None if run.element < run.elements => {
                    (run.next, run.element) = (0, run.element + 1)
                }
                None => self.open -= 1,
            }
        }
    }
}

impl Iterator for Fields<'_> {
    type Item = Field;

    fn next(&mut self) -> Option<Field> {
        let item = self.next_item()?;
        let (Item::Variable(variable)
        | Item::Choice { qualifier: variable, .. }
        | Item::Repeat { counter: variable, .. }) = item
        else {
            // `nesting` has shown that there is no other kind.
            return None;
        };
        let field = self.read(variable)?;
        match item {
            _ if field.is_spare() => self.open = 0,
            Item::Choice { cases, .. } => self.enter_case(cases, field.raw),
            Item::Repeat { element, .. } if variable == N_BRAKE_CONF::VARIABLE => {
                self.enter(element, (field.raw as u8).saturating_add(1));
            }
            Item::Repeat { element, .. } if field.raw > 0 => self.enter(element, field.raw as u8),
            _ if variable == Q_SCALE::VARIABLE => {
                let scale = QScale::from_raw(field.raw as u8, TABLES);
                self.context.scale = scale.unwrap_or(self.context.scale);
            }
            _ if variable == L_STMPACKET::VARIABLE => {
                self.data_end = Some(self.position + field.raw as usize);
            }
            _ => {}
        }
        Some(field)
    }
}

impl FusedIterator for Fields<'_> {}

impl fmt::Debug for Fields<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}

/// The runs that following `items` has open at most. It runs at compile time.
const fn nesting(mut items: &[Item]) -> usize {
    let mut most = 0;
    while let [item, rest @ ..] = items {
        assert!(!matches!(item, Item::ByVersion { .. }), "Subset-027 has one version");
        let inside = match *item {
            Item::Group(items) | Item::Repeat { element: items, .. } => nesting(items),
            Item::Choice { cases, .. } => nesting_of_cases(cases),
            _ => 0,
        };
        (most, items) = (larger(most, inside), rest);
    }
    1 + most
}

const fn nesting_of_cases(mut cases: &[Case]) -> usize {
    let mut most = 0;
    while let [case, rest @ ..] = cases {
        (most, cases) = (larger(most, nesting(case.items)), rest);
    }
    most
}

const fn larger(one: usize, other: usize) -> usize {
    if one > other { one } else { other }
}
