//! Every packet and every message in every version, with random values.
//!
//! Unlike [`crate::generate`] it follows the codec's own schema, so it serves for timing only.

use etcs_language::schema::{Item, Kind, MAX_BYTES, Media, MessageDefinition, Variable};
use etcs_language::{Version, fields};

use crate::generate::Generator;

/// A valid telegram or message.
#[derive(Clone)]
pub struct Sample {
    /// Its format.
    pub kind: Kind,
    /// Its version, or that of its session.
    pub version: Version,
    /// The numbers of its packets.
    pub packets: Vec<u8>,
    /// Its bytes.
    pub bytes: Vec<u8>,
}

/// For each version: each packet in a telegram and in a loop message, where it may come in one, and
/// each message, alone and with each of its optional packets.
pub fn samples(generator: &mut Generator) -> Vec<Sample> {
    let mut samples = Vec::new();
    for &version in Version::KNOWN {
        let mut add = |kind, message, optional| {
            // Random values may be too long, or lack a packet that the message needs after all.
            let mut attempts = (0..20).map(|_| sample(generator, kind, version, message, optional));
            samples.extend(attempts.find_map(|sample| sample));
        };
        for (kind, medium) in [(Kind::Telegram, Media::BALISE), (Kind::Loop, Media::LOOP)] {
            let packets = kind.packets().iter().filter(|it| it.media(version).contains(medium));
            packets.for_each(|packet| add(kind, None, Some(packet.nid)));
        }
        for kind in [Kind::ToTrain, Kind::ToTrack] {
            for message in kind.messages().iter().filter(|it| it.versions.contains(version)) {
                add(kind, Some(message), None);
                for packet in kind.packets().iter().filter(|it| it.exists_in(version)) {
                    if message.optional_media(packet.nid, version) != Media::NONE {
                        add(kind, Some(message), Some(packet.nid));
                    }
                }
            }
        }
    }
    samples
}

fn sample(
    generator: &mut Generator,
    kind: Kind,
    version: Version,
    message: Option<&MessageDefinition>,
    optional: Option<u8>,
) -> Option<Sample> {
    let mut packets = Vec::new();
    for choices in message.map_or(&[][..], |message| message.mandatory) {
        packets.push(choices[generator.below(choices.len() as u64) as usize]);
    }
    packets.extend(optional);

    let mut draft = Draft { generator, version, values: Vec::new() };
    draft.header(kind, message)?;
    for &nid in &packets {
        draft.version = version;
        draft.values.push(("NID_PACKET", nid.into()));
        draft.items(kind.packet(nid, version)?.layout);
    }
    let bytes = fields::encode(kind, version, &draft.values, &mut [0; MAX_BYTES]).ok()?.to_vec();
    Some(Sample { kind, version, packets, bytes })
}

/// Names and values, without the lengths.
struct Draft<'a> {
    generator: &'a mut Generator,
    version: Version,
    values: Vec<(&'static str, u64)>,
}

impl Draft<'_> {
    fn header(&mut self, kind: Kind, message: Option<&MessageDefinition>) -> Option<()> {
        match message {
            Some(message) => self.values.push(("NID_MESSAGE", message.nid.into())),
            None => self.values.extend([
                ("Q_UPDOWN", 1),
                ("M_VERSION", self.version.raw().into()),
                ("Q_MEDIA", u64::from(kind == Kind::Loop)),
            ]),
        }
        // v4.0.0 8.7.16
        let lacks_lrbg = message.is_some_and(|it| it.nid == 38) && self.version >= Version::V2_3;
        let names = match kind {
            Kind::Telegram => "N_PIG N_TOTAL M_DUP M_MCOUNT NID_C NID_BG Q_LINK",
            Kind::Loop => "NID_C NID_LOOP",
            Kind::ToTrain if lacks_lrbg => "T_TRAIN M_ACK",
            Kind::ToTrain => "T_TRAIN M_ACK NID_LRBG",
            Kind::ToTrack => "T_TRAIN NID_ENGINE",
        };
        for name in names.split(' ') {
            self.variable(Variable::find(name)?);
        }
        self.items(message.map_or(&[], |message| message.layout));
        Some(())
    }

    fn variable(&mut self, variable: &'static Variable) -> u64 {
        loop {
            let raw = self.generator.below(u64::MAX) & variable.all_ones();
            if variable.admits(raw, self.version) {
                self.values.push((variable.name, raw));
                return raw;
            }
        }
    }

    fn items(&mut self, items: &[Item]) {
        for item in items {
            match *item {
                Item::Variable(variable) if variable.name == "L_PACKET" => {}
                Item::Variable(variable) => _ = self.variable(variable),
                Item::Group(items) => self.items(items),
                Item::Choice { qualifier, cases, .. } => {
                    let (raw, version) = (self.variable(qualifier), self.version);
                    let case =
                        cases.iter().find(|it| it.raw == raw && it.versions.contains(version));
                    self.items(case.map_or(&[], |case| case.items));
                }
                Item::Repeat { counter, element, .. } => {
                    let count = self.generator.below(4);
                    self.values.push((counter.name, count));
                    (0..count).for_each(|_| self.items(element));
                }
                Item::ByVersion { since, before, from, .. } => {
                    self.items(if self.version < since { before } else { from });
                }
                Item::AsVersion2 => self.version = Version::V2_0,
                _ => self.values.push(("OTHER_DATA", self.generator.below(256))),
            }
        }
    }
}
