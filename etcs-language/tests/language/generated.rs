//! `Arbitrary` gives only valid values, and reaches every packet and message.

use std::collections::BTreeSet;

use arbitrary::{Arbitrary, Unstructured};
use etcs_language::schema::{Kind, MAX_BYTES, Media, PacketDefinition};
use etcs_language::shaping::{self, Shaped};
use etcs_language::to_train::{self, Packet, TelegramHeader};
use etcs_language::{
    ErrorKind, Format, LoopMessageBuf, Stored, Telegram, TelegramBuf, Version, to_track,
};
use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};

use crate::support::through_types;

/// Seeded inputs of a fuzzer, the empty and short ones among them.
fn inputs(count: usize) -> impl Iterator<Item = Vec<u8>> {
    let mut rng = TestRng::deterministic_rng(RngAlgorithm::XorShift);
    (0..count).map(move |index| {
        let mut bytes = vec![0; if index < 24 { index } else { 700 }];
        rng.fill_bytes(&mut bytes);
        bytes
    })
}

/// The numbers of the packets, or of the messages, that valid arbitrary values have.
fn reached<H: Format, const N: usize>(name: &str, count: usize) -> BTreeSet<u64>
where
    Stored<H, N>: for<'a> Arbitrary<'a>,
{
    let mut numbers = BTreeSet::new();
    for input in inputs(count) {
        let stored = Stored::<H, N>::arbitrary(&mut Unstructured::new(&input)).unwrap();
        let (bytes, version) = (stored.view().as_bytes(), stored.view().version());
        assert_eq!(through_types(H::KIND, version, bytes).as_deref(), Ok(bytes));
        numbers.extend(stored.view().fields().filter(|it| it.name() == name).map(|it| it.raw));
    }
    numbers
}

fn from_balise(packet: &PacketDefinition) -> bool {
    Version::KNOWN.iter().any(|version| packet.media(*version).contains(Media::BALISE))
}

fn messages(kind: Kind) -> BTreeSet<u64> {
    kind.messages().iter().map(|message| message.nid.into()).collect()
}

#[test]
fn arbitrary_telegrams_and_loop_messages_are_valid() {
    let by_balise = reached::<TelegramHeader, 104>("NID_PACKET", 400);
    let all = Kind::Telegram.packets().iter().filter(|packet| from_balise(packet));
    assert_eq!(by_balise, all.map(|packet| packet.nid.into()).chain([255]).collect());
    assert!(reached::<to_train::LoopHeader, MAX_BYTES>("NID_PACKET", 80).contains(&13));
    let input = inputs(30).last().unwrap();
    let telegram = TelegramBuf::arbitrary_in(Version::V1_1, &mut Unstructured::new(&input));
    assert_eq!(telegram.unwrap().view().header().m_version, Version::V1_1);
    let small = LoopMessageBuf::<8>::arbitrary(&mut Unstructured::new(&input)).unwrap();
    assert!(small.view().as_bytes().len() <= 8);
}

#[test]
fn arbitrary_radio_messages_are_valid_and_of_every_kind() {
    assert_eq!(reached::<to_train::Header, MAX_BYTES>("NID_MESSAGE", 500), messages(Kind::ToTrain));
    assert_eq!(reached::<to_track::Header, MAX_BYTES>("NID_MESSAGE", 500), messages(Kind::ToTrack));
}

#[test]
fn an_arbitrary_packet_decodes_to_itself_in_some_version() {
    for input in inputs(1000) {
        let packet = Packet::arbitrary(&mut Unstructured::new(&input)).unwrap();
        let definition = Kind::Telegram.packets().iter().find(|it| it.nid == packet.nid_packet());

        let survives = |version| match Telegram::encode(
            &TelegramHeader::new(version, 1, 1),
            [packet],
            &mut [0; 104],
        ) {
            Ok(telegram) => telegram.packets().eq([packet]),
            Err(error) => error.kind() == ErrorKind::TooLong,
        };
        if from_balise(definition.unwrap()) {
            assert!(Version::KNOWN.iter().copied().any(survives), "{packet:?}");
        }
    }
}

#[test]
fn arbitrary_shaped_bits_meet_every_condition() {
    for input in inputs(30) {
        let shaped = Shaped::arbitrary(&mut Unstructured::new(&input)).unwrap();
        assert_eq!(shaping::check_conditions(shaped.as_bytes()), Ok(()));
    }
}

#[test]
fn an_arbitrary_unknown_packet_is_valid_with_a_higher_y() {
    let header = TelegramHeader::new(Version::new(3, 1).unwrap(), 1, 1);
    for input in inputs(60) {
        let packet = Packet::Unknown(Unstructured::new(&input).arbitrary().unwrap());
        let buffer = &mut [0; 104];
        assert!(Telegram::encode(&header, [packet], buffer).unwrap().packets().eq([packet]));
    }
}
