//! Valid telegrams and messages, written along the layouts of the language.

use std::vec::Vec;

use etcs_language::schema::{Domain, Item, Kind, MAX_BYTES, MAX_TELEGRAM_BITS, Unit, Variable};
use etcs_language::to_train::Message;
use etcs_language::{LoopMessage, Telegram, Version};

use super::choices::Choices;

/// NID_C of the line.
pub(super) const COUNTRY: u16 = 1;

/// The packets that may come more than once for one direction (8.4.1.4).
const REPEATABLE: [u8; 5] = [6, 44, 65, 66, 88];
const INFILL_REFERENCE: u8 = 136;

/// Raw values by name, each used once and in order.
pub(super) type Values<'a> = &'a [(&'static str, u64)];

/// A raw value and its width.
type Field = (u64, u32);

/// A telegram or message in the making. A variable that is given no value gets one that suits the
/// line, or in a wild draft now and then any that is not spare.
pub(super) struct Draft {
    pub kind: Kind,
    pub version: Version,
    /// NID_BG of the location reference, and what it grows by to the next group.
    pub near: (u16, i64),
    /// From the location reference to where packets begin, in metres.
    pub lead: u64,
    /// If it is not 0, profiles have this many short elements.
    pub crowd: u64,
    pub wild: bool,
    fields: Vec<Field>,
    /// The number of each packet, and where it begins in `fields`.
    packets: Vec<(u8, usize)>,
}

/// The state of the walk over one layout.
struct Walk<'a> {
    given: Values<'a>,
    /// A bit for each of them that is used up.
    used: u64,
    version: Version,
    has_distance: bool,
    /// Where L_PACKET is in the fields.
    length: Option<usize>,
}

impl Walk<'_> {
    fn take(&mut self, variable: &Variable) -> Option<u64> {
        let mut given = self.given.iter().zip(0..u64::BITS);
        let ((_, raw), place) = given
            .find(|((name, _), place)| *name == variable.name && self.used >> place & 1 == 0)?;
        self.used |= 1 << place;
        Some(*raw)
    }
}

fn bits(fields: &[Field]) -> usize {
    fields.iter().map(|(_, width)| *width as usize).sum()
}

fn begins_with_distance(mut items: &[Item]) -> bool {
    while let [Item::Group(inner), ..] = items {
        items = inner;
    }
    matches!(items, [Item::Variable(it), ..] if matches!(it.domain, Domain::ScaledDistance { .. }))
}

impl Draft {
    /// In the `header` of a message, the second field is L_MESSAGE, which is worked out.
    pub(super) fn new(kind: Kind, version: Version, header: &[Field]) -> Self {
        let mut fields = Vec::with_capacity(64);
        fields.extend(header);
        let packets = Vec::new();
        Self { kind, version, near: (0, 1), lead: 0, crowd: 0, wild: false, fields, packets }
    }

    /// Whether an authority in it is packet 15. That of message 37, from an RIU, is packet 12.
    pub(super) fn is_from_rbc(&self) -> bool {
        self.kind.is_radio() && !matches!(self.fields.first(), Some((37, _)))
    }

    /// Adds packet `nid`, if the version has it, it may come now and it fits.
    pub(super) fn packet(&mut self, choose: &mut Choices<'_>, nid: u8, given: Values<'_>) {
        let Some(packet) = self.kind.packet(nid, self.version) else { return };
        let mut alike = self.packets.iter().rev().take_while(|(it, _)| *it != INFILL_REFERENCE);
        if !REPEATABLE.contains(&nid) && alike.any(|(it, _)| *it == nid) {
            return;
        }
        let start = self.fields.len();
        self.fields.push((nid.into(), 8));
        let length = self.variables(choose, packet.layout, given);
        let (own, all) = (self.fields.get(start..).map_or(0, bits), bits(&self.fields));
        if let Some((raw, _)) = length.and_then(|place| self.fields.get_mut(place)) {
            *raw = own as u64;
        }
        let room = if self.kind == Kind::Telegram { MAX_TELEGRAM_BITS } else { 8 * MAX_BYTES };
        if all + 8 <= room {
            self.packets.push((nid, start));
        } else {
            self.fields.truncate(start);
        }
    }

    /// Adds the variables of `layout`, and tells which field is L_PACKET.
    pub(super) fn variables(
        &mut self,
        choose: &mut Choices<'_>,
        layout: &[Item],
        given: Values<'_>,
    ) -> Option<usize> {
        let version = self.version;
        let mut walk = Walk { given, used: 0, version, has_distance: false, length: None };
        self.items(choose, layout, &mut walk);
        walk.length
    }

    /// The bytes, without the last packets if they may not come.
    pub(super) fn encode(mut self) -> Vec<u8> {
        loop {
            let bytes = self.bytes();
            let is_valid = match self.kind {
                Kind::Telegram => Telegram::decode(&bytes).is_ok(),
                Kind::Loop => LoopMessage::decode(&bytes).is_ok(),
                _ => Message::decode(&bytes, self.version).is_ok(),
            };
            match self.packets.pop() {
                Some((_, start)) if !is_valid => self.fields.truncate(start),
                _ => return bytes,
            }
        }
    }

    fn bytes(&mut self) -> Vec<u8> {
        let (is_radio, length) = (self.kind.is_radio(), bits(&self.fields).div_ceil(8));
        if is_radio && let Some((l_message, _)) = self.fields.get_mut(1) {
            *l_message = length as u64;
        }
        let end_and_padding = [(255, 8), (0, 7)].into_iter().skip(is_radio.into());
        let (mut bytes, mut word, mut held) = (Vec::with_capacity(length + 1), 0_u128, 0);
        for (raw, width) in self.fields.iter().copied().chain(end_and_padding) {
            word = word << width | u128::from(raw) & ((1 << width) - 1);
            held += width;
            while held >= 8 {
                held -= 8;
                bytes.push((word >> held) as u8);
            }
        }
        bytes
    }

    fn items(&mut self, choose: &mut Choices<'_>, items: &[Item], walk: &mut Walk<'_>) {
        for item in items {
            match *item {
                Item::Variable(variable) if variable.name == "L_PACKET" => {
                    walk.length = Some(self.fields.len());
                    self.fields.push((0, variable.width));
                }
                Item::Variable(variable) => _ = self.put(choose, variable, walk),
                Item::Group(items) => self.items(choose, items, walk),
                Item::Choice { qualifier, cases, .. } => {
                    let raw = self.put(choose, qualifier, walk);
                    let case =
                        cases.iter().find(|it| it.raw == raw && it.versions.contains(walk.version));
                    self.items(choose, case.map_or(&[], |case| case.items), walk);
                }
                Item::Repeat { counter, element, .. } => {
                    let count = if self.crowd > 0 && begins_with_distance(element) {
                        self.fields.push((self.crowd, counter.width));
                        self.crowd
                    } else {
                        self.put(choose, counter, walk)
                    };
                    (0..count).for_each(|_| self.items(choose, element, walk));
                }
                Item::ByVersion { since, before, from, .. } => {
                    self.items(choose, if walk.version < since { before } else { from }, walk);
                }
                Item::AsVersion2 => walk.version = Version::V2_0,
                _ => self.fields.extend((0..choose.below(40)).map(|at| (at as u64, 8))),
            }
        }
    }

    fn put(&mut self, choose: &mut Choices<'_>, variable: &Variable, walk: &mut Walk<'_>) -> u64 {
        let is_distance = matches!(variable.domain, Domain::ScaledDistance { signed: false });
        let is_first = is_distance && !core::mem::replace(&mut walk.has_distance, true);
        let given = walk.take(variable);
        let mut raw = match given {
            _ if self.wild && choose.one_in(6) => choose.extreme(variable.width),
            Some(raw) => raw,
            None if is_first => {
                variable.all_ones().min(self.lead + self.suitable(choose, variable))
            }
            None => self.suitable(choose, variable),
        };
        if !variable.admits(raw, walk.version) {
            let named = variable.values.iter().map(|value| value.raw);
            let mut others = [raw / 2].into_iter().chain(named).chain([0, 32]);
            raw = others.find(|&raw| variable.admits(raw, walk.version)).unwrap_or(0);
        }
        self.fields.push((raw, variable.width));
        raw
    }

    fn suitable(&self, choose: &mut Choices<'_>, variable: &Variable) -> u64 {
        let ones = variable.all_ones();
        match variable.domain {
            Domain::ScaledDistance { signed: true } => choose.mostly(0, 2, &[50, ones - 49]),
            Domain::ScaledDistance { .. } if self.crowd > 0 => choose.pick(&[20, 10, 40]),
            Domain::ScaledDistance { .. } => {
                choose.pick(&[100, 0, 0, 10, 50, 200, 300, 500, 700, 1000, 2000, ones])
            }
            Domain::Quantity { unit: Unit::KilometrePerHour, .. } if self.crowd > 0 => {
                // Neighbours differ, since a store may join equal ones.
                12 + self.fields.len() as u64 % 11
            }
            Domain::Quantity { unit: Unit::KilometrePerHour, .. } => match variable.name {
                "V_EMA" => choose.mostly(0, 4, &[8, 20]),
                _ => choose.pick(&[24, 16, 12, 8, 8, 4, 1, 0, ones - 1, ones]),
            },
            Domain::Quantity { unit: Unit::Second, .. } => {
                choose.pick(&[ones, 0, 1, 5, 10, 30, 60, 200])
            }
            Domain::Quantity { unit: Unit::PerMille, .. } => {
                (choose.below(25) + self.crowd as usize * self.fields.len()) as u64 % 25
            }
            Domain::Quantity { max, .. } => (max / 2 + u64::from(choose.byte())) % (max + 1),
            Domain::Enumeration | Domain::Flags { .. } => match variable.name {
                "Q_DIR" => choose.mostly(2, 8, &[0, 1]),
                "Q_SCALE" => choose.mostly(1, 32, &[0, 2]),
                _ => choose.pick(variable.values).raw,
            },
            Domain::Digits => ones >> 4 | choose.pick(&[1, 2]) << (variable.width - 4),
            Domain::Version => choose.pick(&[0x20, 0x20, 0x10, 0x11, 0x21, 0x30]),
            Domain::Character => u64::from(b'A'),
            _ => match variable.name {
                "N_ITER" => choose.mostly(0, 2, &[1, 1, 1, 2, 2, 3, 5, 12]),
                "NID_C" | "NID_NTC" | "NID_LOOP" | "NID_RIU" => choose.mostly(1, 16, &[2]),
                "NID_BG" => {
                    let (reference, way) = self.near;
                    (i64::from(reference) + way * choose.pick(&[1, 0, 2, 3])).unsigned_abs()
                }
                "NID_RBC" => choose.pick(&[1, 2, 2, ones]),
                "NID_XUSER" => choose.pick(&[102, 0, ones]),
                _ => choose.pick(&[0, 1, 2, 3, ones]) & ones,
            },
        }
    }
}
