//! Seeded properties over every packet and message of every version.

use etcs_language::fields::{self, FieldErrorKind, Fields};
use etcs_language::schema::*;
use etcs_language::{ErrorKind, Version};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};

use crate::support::{assert_agree, through_types};

type Named = Vec<(&'static str, u64)>;

/// Draws valid values for the rows of the schema.
struct Draw {
    rng: TestRng,
    version: Version,
    named: Named,
}

impl Draw {
    fn value(&mut self, variable: &'static Variable) -> u64 {
        loop {
            let bits = self.rng.next_u64();
            let raw = match (self.rng.next_u32() % 4, variable.values) {
                (0, [_, ..]) => variable.values[bits as usize % variable.values.len()].raw,
                _ if variable.name == "NID_XUSER" && bits.is_multiple_of(2) => 102,
                _ if variable.domain == Domain::Digits => bits & 0x7777_7777_7777_7777,
                _ => bits >> (self.rng.next_u32() % 3 * 31),
            } & variable.all_ones();
            if variable.admits(raw, self.version) {
                self.named.push((variable.name, raw));
                return raw;
            }
        }
    }

    fn items(&mut self, items: &[Item]) {
        for item in items {
            match *item {
                Item::Variable(variable) if variable.name == "L_PACKET" => {}
                Item::Variable(variable) => _ = self.value(variable),
                Item::Group(items) => self.items(items),
                Item::Choice { qualifier, cases, .. } => {
                    let (raw, version) = (self.value(qualifier), self.version);
                    let case =
                        cases.iter().find(|it| it.raw == raw && it.versions.contains(version));
                    self.items(case.map_or(&[], |case| case.items));
                }
                Item::Repeat { element, .. } => {
                    (0..self.rng.next_u32() % 3).for_each(|_| self.items(element));
                }
                Item::ByVersion { since, before, from, .. } => {
                    self.items(if self.version < since { before } else { from });
                }
                Item::AsVersion2 => self.version = Version::V2_0,
                Item::OtherData => {
                    let bits = self.rng.next_u64();
                    self.named.extend((0..bits % 11).map(|at| ("OTHER_DATA_BIT", bits >> at & 1)));
                }
                _ => panic!("{item:?}"),
            }
        }
    }

    fn variables(&mut self, names: &str) {
        names.split(' ').for_each(|name| _ = self.value(Variable::find(name).unwrap()));
    }

    fn packet(&mut self, kind: Kind, nid: u8) {
        let version = self.version;
        self.named.push(("NID_PACKET", nid.into()));
        self.items(kind.packet(nid, version).unwrap().layout);
        self.version = version;
    }
}

/// A telegram, a loop message or a radio message, with one optional packet or none.
#[derive(Clone, Copy, Debug)]
struct Subject {
    kind: Kind,
    version: Version,
    message: Option<&'static MessageDefinition>,
    packet: Option<u8>,
}

impl Subject {
    /// Every place where a packet may stand, and every message, in one version.
    fn all(version: Version) -> Vec<Self> {
        let mut all = Vec::new();
        for (kind, medium) in [(Kind::Telegram, Media::BALISE), (Kind::Loop, Media::LOOP)] {
            let packets = kind.packets().iter().filter(|it| it.media(version).contains(medium));
            all.extend(packets.map(|it| Self {
                kind,
                version,
                message: None,
                packet: Some(it.nid),
            }));
        }
        for kind in [Kind::ToTrain, Kind::ToTrack] {
            for message in kind.messages().iter().filter(|it| it.versions.contains(version)) {
                let allowed = kind.packets().iter().filter(|packet| {
                    let (by_message, by_packet) =
                        (message.optional_media(packet.nid, version), packet.media(version));
                    [Media::RBC, Media::RIU]
                        .iter()
                        .any(|it| by_message.contains(*it) && by_packet.contains(*it))
                });
                let bare = (message.nid != 159 || version < Version::V2_1).then_some(None);
                let packets = allowed.map(|packet| Some(packet.nid)).chain(bare);
                all.extend(packets.map(|packet| Self {
                    kind,
                    version,
                    message: Some(message),
                    packet,
                }));
            }
        }
        all
    }

    /// Its bytes, from values that leave out all lengths and counters.
    fn draw(self, rng: &mut TestRng) -> Vec<u8> {
        let Self { kind, version, message, packet } = self;
        let seed: Vec<u8> = (0..4).flat_map(|_| rng.next_u32().to_le_bytes()).collect();
        let mut draw =
            Draw { rng: TestRng::from_seed(RngAlgorithm::XorShift, &seed), version, named: vec![] };
        if let Some(message) = message {
            draw.named.push(("NID_MESSAGE", message.nid.into()));
            draw.variables(match kind {
                Kind::ToTrack => "T_TRAIN NID_ENGINE",
                _ if message.nid == 38 && version >= Version::V2_3 => "T_TRAIN M_ACK",
                _ => "T_TRAIN M_ACK NID_LRBG",
            });
            draw.items(message.layout);
            for choices in message.mandatory {
                draw.packet(kind, choices[rng.next_u32() as usize % choices.len()]);
            }
        } else {
            let is_loop = kind == Kind::Loop;
            draw.named = vec![
                ("Q_UPDOWN", 1),
                ("M_VERSION", version.raw().into()),
                ("Q_MEDIA", is_loop.into()),
            ];
            draw.variables(if is_loop {
                "NID_C NID_LOOP"
            } else {
                "N_PIG N_TOTAL M_DUP M_MCOUNT NID_C NID_BG Q_LINK"
            });
        }
        packet.into_iter().for_each(|nid| draw.packet(kind, nid));
        match fields::encode(kind, version, &draw.named, &mut [0; MAX_BYTES])
            .map_err(|error| error.kind)
        {
            Ok(bytes) => bytes.to_vec(),
            Err(FieldErrorKind::Invalid(error)) if error.kind() == ErrorKind::TooLong => {
                self.draw(rng)
            }
            Err(error) => panic!("{error}: {:?}", draw.named),
        }
    }

    fn named(self, bytes: &[u8]) -> Named {
        Fields::new(self.kind, self.version, bytes).map(|field| (field.name(), field.raw)).collect()
    }
}

fn seeded() -> TestRng {
    TestRng::deterministic_rng(RngAlgorithm::XorShift)
}

fn subjects() -> Vec<Subject> {
    Version::KNOWN.iter().copied().flat_map(Subject::all).collect()
}

fn runner(cases: u32) -> TestRunner {
    TestRunner::new_with_rng(
        Config { cases, failure_persistence: None, ..Config::default() },
        seeded(),
    )
}

/// Clauses: 7.4.1.1, 7.4.1.2, 8.5.2, 8.5.3
#[test]
fn every_packet_and_message_of_every_version_survives_a_round_trip() {
    let (mut rng, mut reached) = (seeded(), std::collections::HashSet::new());
    for subject in subjects() {
        for _ in 0..2 {
            let bytes = subject.draw(&mut rng);
            let named = subject.named(&bytes);
            assert_agree(subject.kind, subject.version, &named, &bytes);
            let packets = named.iter().filter(|field| field.0 == "NID_PACKET");
            reached.extend(
                packets.map(|field| (subject.kind == Kind::ToTrack, subject.version, field.1)),
            );
        }
    }
    for (kind, version) in [Kind::ToTrain, Kind::ToTrack]
        .into_iter()
        .flat_map(|kind| Version::KNOWN.iter().map(move |&it| (kind, it)))
    {
        for packet in kind.packets().iter().filter(|packet| packet.exists_in(version)) {
            let key = (kind == Kind::ToTrack, version, u64::from(packet.nid));
            assert!(reached.contains(&key), "no place for {key:?}");
        }
    }
}

/// The quick check and the slow walk are separate code, and must agree on what is spare.
///
/// Clauses: 3.16.1.1 a, 3.16.1.1.1
#[test]
fn a_spare_value_in_any_variable_is_found_where_it_stands() {
    let (mut rng, mut tried) = (seeded(), std::collections::HashSet::new());
    for subject in subjects() {
        let bytes = subject.draw(&mut rng);
        for field in Fields::new(subject.kind, subject.version, &bytes) {
            let (variable, place) =
                (field.variable, field.packet.or(subject.message.map(|it| it.nid)));
            if !tried.insert((subject.kind == Kind::ToTrack, subject.version, place, variable.name))
            {
                continue;
            }
            let top = variable.all_ones();
            let mut spare = (0..=top.min(128))
                .chain(top.saturating_sub(128)..=top)
                .filter(|raw| !variable.admits(*raw, field.context.version));
            for raw in [spare.next(), spare.next_back()].into_iter().flatten() {
                let mut spoilt = bytes.clone();
                for (offset, at) in (field.bit..field.bit + field.width()).rev().enumerate() {
                    let mask = 0x80 >> (at % 8);
                    spoilt[at / 8] =
                        spoilt[at / 8] & !mask | if raw >> offset & 1 == 1 { mask } else { 0 };
                }
                let error = fields::validate(subject.kind, subject.version, &spoilt).unwrap_err();
                let found = (error.kind(), error.variable(), error.packet(), error.bit());
                assert_eq!(
                    found,
                    (ErrorKind::SpareValue(raw), Some(variable), field.packet, field.bit)
                );
            }
        }
    }
}

/// Clauses: 3.16.1.1 a, 8.4.4.2.1
#[test]
fn no_part_of_a_valid_telegram_or_message_is_valid() {
    let strategy = (prop::sample::select(subjects()), any::<prop::sample::Index>())
        .prop_perturb(|(subject, cut), mut rng| (subject, subject.draw(&mut rng), cut));
    let property = |(subject, bytes, cut): (Subject, Vec<u8>, prop::sample::Index)| {
        let part = &bytes[..cut.index(bytes.len())];
        let error = fields::validate(subject.kind, subject.version, part).unwrap_err();
        prop_assert!(error.bit() <= 8 * part.len() && error.variable().is_some(), "{error}");
        prop_assert!(subject.named(&bytes).starts_with(&subject.named(part)));
        Ok(())
    };
    runner(1500).run(&strategy, property).unwrap();
}

#[test]
fn mutated_bits_are_refused_or_encode_to_themselves() {
    let flips = prop::collection::vec(any::<prop::sample::Index>(), 1..4);
    let strategy =
        (prop::sample::select(subjects()), flips).prop_perturb(|(subject, flips), mut rng| {
            let mut bytes = subject.draw(&mut rng);
            for bit in flips.iter().map(|flip| flip.index(8 * bytes.len())).collect::<Vec<_>>() {
                bytes[bit / 8] ^= 0x80 >> (bit % 8);
            }
            (subject, bytes)
        });
    let property = |(subject, bytes): (Subject, Vec<u8>)| {
        let Subject { kind, version, .. } = subject;
        let named = subject.named(&bytes);
        match fields::validate(kind, version, &bytes) {
            Ok(stated) => {
                // Only the padding, and what follows packet 255, may differ.
                let again = through_types(kind, version, &bytes).unwrap();
                assert_agree(kind, stated, &named, &again);
            }
            Err(error) => prop_assert!(error.variable().is_some(), "{error}"),
        }
        Ok(())
    };
    runner(3000).run(&strategy, property).unwrap();
}
