//! Valid telegrams and messages, written along the layouts of the language.

use etcs_language::schema::{Domain, Item, Kind, MAX_BYTES, Unit, Variable};
use etcs_language::{Version, fields};

use super::Choices;

/// NID_C of the line.
pub const COUNTRY: u16 = 1;

/// Raw values by name, each used once and in order.
pub type Values<'a> = &'a [(&'static str, u64)];

/// A telegram or message in the making. A variable that is given no value gets one that suits the
/// line, or in a wild draft now and then any that is not spare.
pub struct Draft {
    pub kind: Kind,
    pub version: Version,
    /// NID_BG of the nearest group.
    near: u64,
    wild: bool,
    fields: Vec<(&'static str, u64)>,
    /// Where each packet begins in `fields`.
    packets: Vec<usize>,
}

impl Draft {
    pub fn new(kind: Kind, version: Version, near: u16, wild: bool, header: Values<'_>) -> Self {
        let (near, fields) = (near.into(), header.to_vec());
        Self { kind, version, near, wild, fields, packets: Vec::new() }
    }

    /// Whether an authority in it is packet 15. That of message 37, from an RIU, is packet 12.
    pub fn is_from_rbc(&self) -> bool {
        self.kind.is_radio() && self.fields[0] != ("NID_MESSAGE", 37)
    }

    /// Adds packet `nid`, if the version has it.
    pub fn packet(&mut self, choose: &mut Choices<'_>, nid: u8, given: Values<'_>) {
        if let Some(packet) = self.kind.packet(nid, self.version) {
            self.packets.push(self.fields.len());
            self.fields.push(("NID_PACKET", nid.into()));
            self.variables(choose, packet.layout, given);
        }
    }

    pub fn variables(&mut self, choose: &mut Choices<'_>, layout: &[Item], given: Values<'_>) {
        self.items(choose, layout, &mut given.to_vec(), &mut { self.version });
    }

    /// The bytes, without the last packets if they do not fit or may not come.
    pub fn encode(mut self) -> Option<Vec<u8>> {
        let mut buffer = [0; MAX_BYTES];
        loop {
            match fields::encode(self.kind, self.version, &self.fields, &mut buffer) {
                Ok(bytes) => return Some(bytes.to_vec()),
                Err(_) => self.fields.truncate(self.packets.pop()?),
            }
        }
    }

    fn items(
        &mut self,
        choose: &mut Choices<'_>,
        items: &[Item],
        given: &mut Vec<(&'static str, u64)>,
        version: &mut Version,
    ) {
        for item in items {
            match *item {
                Item::Variable(variable) if variable.name == "L_PACKET" => {}
                Item::Variable(variable) => drop(self.put(choose, variable, given, *version)),
                Item::Group(items) => self.items(choose, items, given, version),
                Item::Choice { qualifier, cases, .. } => {
                    let raw = self.put(choose, qualifier, given, *version);
                    let case =
                        cases.iter().find(|it| it.raw == raw && it.versions.contains(*version));
                    self.items(choose, case.map_or(&[], |case| case.items), given, version);
                }
                Item::Repeat { counter, element, .. } => {
                    for _ in 0..self.put(choose, counter, given, *version) {
                        self.items(choose, element, given, version);
                    }
                }
                Item::ByVersion { since, before, from, .. } => {
                    let items = if *version < since { before } else { from };
                    self.items(choose, items, given, version);
                }
                Item::AsVersion2 => *version = Version::V2_0,
                _ => self.fields.extend((0..choose.below(40)).map(|at| ("OTHER_DATA", at as u64))),
            }
        }
    }

    fn put(
        &mut self,
        choose: &mut Choices<'_>,
        variable: &'static Variable,
        given: &mut Vec<(&'static str, u64)>,
        version: Version,
    ) -> u64 {
        let place = given.iter().position(|(name, _)| *name == variable.name);
        let given = place.map(|place| given.remove(place).1);
        let raw = if self.wild && choose.one_in(6) {
            choose.extreme(variable.width)
        } else {
            given.unwrap_or_else(|| self.suitable(choose, variable))
        };
        let named = variable.values.iter().map(|value| value.raw);
        let mut candidates = [raw, raw / 2].into_iter().chain(named).chain([0, 32]);
        let raw = candidates.find(|&raw| variable.admits(raw, version)).unwrap_or(raw);
        self.fields.push((variable.name, raw));
        raw
    }

    fn suitable(&self, choose: &mut Choices<'_>, variable: &Variable) -> u64 {
        let ones = variable.all_ones();
        match (variable.name, variable.domain) {
            ("Q_DIR", _) => choose.mostly(2, 8, &[0, 1]),
            ("Q_SCALE" | "NID_C" | "NID_NTC" | "NID_LOOP" | "NID_RIU", _) => 1,
            ("NID_BG", _) => self.near + choose.pick(&[1, 0, 2, 3]),
            ("NID_RBC", _) => choose.pick(&[1, 2, 2, ones]),
            ("N_ITER", _) => choose.mostly(0, 2, &[1, 1, 1, 2, 2, 3, 5, 12]),
            ("V_EMA", _) => choose.mostly(0, 4, &[8, 20]),
            (_, Domain::ScaledDistance { .. }) => {
                choose.pick(&[100, 0, 0, 10, 50, 200, 300, 500, 700, 1000, 2000, ones])
            }
            (_, Domain::Quantity { unit: Unit::KilometrePerHour, .. }) => {
                choose.pick(&[24, 16, 12, 8, 8, 4, 1, 0, ones - 1, ones])
            }
            (_, Domain::Quantity { unit: Unit::Second, .. }) => {
                choose.pick(&[ones, 0, 1, 5, 10, 30, 60, 200])
            }
            (_, Domain::Quantity { unit: Unit::PerMille, .. }) => choose.below(25) as u64,
            (_, Domain::Quantity { max, .. }) => u64::from(choose.byte()) % (max + 1),
            (_, Domain::Enumeration | Domain::Flags { .. }) => choose.pick(variable.values).raw,
            (_, Domain::Digits) => ones >> 4 | choose.pick(&[1, 2]) << (variable.width - 4),
            (_, Domain::Version) => choose.pick(&[0x20, 0x20, 0x10, 0x11, 0x21, 0x30]),
            _ => choose.pick(&[0, 1, 2, 3, ones]) & ones,
        }
    }
}
