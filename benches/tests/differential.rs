//! The codec against the deku model, and the benchmark's readers against each other.

use std::collections::HashSet;

use etcs_benches::differential::{VERSIONS, agree_on_telegram, agree_to_track, agree_to_train};
use etcs_benches::generate::Generator;
use etcs_benches::model::Stop;
use etcs_benches::{corpus, every_packet, readers};
use etcs_language::Version;

type Make = fn(&mut Generator) -> Vec<u8>;
type Agree = fn(&[u8], Version) -> Result<(), Stop>;

const TELEGRAM: Agree = |bytes, _| agree_on_telegram(bytes);

/// Up to `most` of the packets, in any order.
fn some_of(generator: &mut Generator, packets: &[u8], most: u64) -> Vec<u8> {
    let mut packets = packets.to_vec();
    generator.shuffle(&mut packets);
    packets.truncate(generator.below(most + 1) as usize);
    packets
}

fn telegram(generator: &mut Generator) -> Vec<u8> {
    let packets = some_of(generator, &[5, 12, 21, 27, 79, 136], 3);
    generator.telegram(&packets)
}

fn message_to_train(generator: &mut Generator) -> Vec<u8> {
    let optional = some_of(generator, &[5, 21, 27, 57, 58, 79], 2);
    generator.message_to_train(if optional.is_empty() { 9 } else { 3 }, &optional)
}

fn message_to_track(generator: &mut Generator) -> Vec<u8> {
    let nid_packet = generator.below(2) as u8;
    generator.authority_request(nid_packet)
}

/// Flips bits, sets a run of them, which makes spare values, or changes the length.
fn mutate(generator: &mut Generator, bytes: &mut Vec<u8>) {
    let bits = 8 * bytes.len() as u64;
    let mask = |bit: u64| 0x80 >> (bit % 8);
    match generator.below(8) {
        0 => bytes.truncate(generator.below(bits) as usize / 8),
        1 => bytes.push(generator.below(256) as u8),
        2..=4 => {
            let first = generator.below(bits);
            let run = first..bits.min(first + 2 + generator.below(5));
            run.for_each(|bit| bytes[bit as usize / 8] |= mask(bit));
        }
        _ => {
            for _ in 0..=generator.below(2) {
                let bit = generator.below(bits);
                bytes[bit as usize / 8] ^= mask(bit);
            }
        }
    }
}

/// Compares `cases` inputs in each version, and gives the percentages accepted and refused.
fn compare(cases: usize, make: impl Fn(&mut Generator) -> Vec<u8>, agree: Agree) -> (usize, usize) {
    let mut generator = Generator::new(7);
    let mut verdicts = Vec::new();
    for version in VERSIONS {
        generator.m_version = version.raw();
        verdicts.extend((0..cases).map(|_| agree(&make(&mut generator), version)));
    }
    let share = |of| 100 * verdicts.iter().filter(|it| **it == of).count() / verdicts.len();
    (share(Ok(())), share(Err(Stop::Refused)))
}

fn compare_mutated(make: Make, agree: Agree) {
    let mutated = |generator: &mut Generator| {
        let mut bytes = make(generator);
        mutate(generator, &mut bytes);
        bytes
    };
    let (accepted, refused) = compare(400, mutated, agree);
    assert!(accepted >= 25 && refused >= 25, "{accepted} % accepted, {refused} % refused");
}

/// Clauses: 8.4.2.1, 7.4.2.2, 7.4.2.3, 7.4.2.6, 7.4.2.7, 7.4.2.25, 7.4.2.32, 6.5.1.5.6, 6.5.1.5.17
#[test]
fn generated_telegrams_have_the_models_values() {
    assert_eq!(compare(150, telegram, TELEGRAM), (100, 0));
}

/// Clauses: 8.7.2, 8.7.5, 7.4.2.4, 7.4.2.14, 7.4.2.15
#[test]
fn generated_messages_to_the_train_have_the_models_values() {
    assert_eq!(compare(150, message_to_train, agree_to_train), (100, 0));
}

/// Clauses: 8.6.3, 7.4.3.1, 7.4.3.2, 6.6.3.4.5
#[test]
fn generated_authority_requests_have_the_models_values() {
    assert_eq!(compare(150, message_to_track, agree_to_track), (100, 0));
}

/// Clauses: 3.16.1.1.1, 7.5.1.49
#[test]
fn mutated_telegrams_get_the_models_verdict() {
    compare_mutated(telegram, TELEGRAM);
}

/// Clauses: 3.16.1.1.1, 8.4.4.2.1
#[test]
fn mutated_messages_to_the_train_get_the_models_verdict() {
    compare_mutated(message_to_train, agree_to_train);
}

/// Clauses: 3.16.1.1.1, 8.4.4.2.1
#[test]
fn mutated_authority_requests_get_the_models_verdict() {
    compare_mutated(message_to_track, agree_to_track);
}

/// Clauses: 8.4.1.4, 7.3.3.10
#[test]
fn repeated_and_misplaced_packets_get_the_models_verdict() {
    const PACKETS: [u8; 15] = [5, 5, 12, 12, 15, 21, 21, 27, 27, 57, 58, 79, 79, 136, 136];
    let telegram: Make = |generator| {
        let packets = some_of(generator, &PACKETS, 4);
        generator.telegram(&packets)
    };
    let message: Make = |generator| {
        let (packets, nid) = (some_of(generator, &PACKETS, 3), generator.below(4) == 0);
        generator.message_to_train(if nid { 9 } else { 3 }, &packets)
    };
    for (make, agree) in [(telegram, TELEGRAM), (message, agree_to_train)] {
        let (accepted, refused) = compare(80, make, agree);
        assert!(accepted >= 25 && refused >= 25, "{accepted} % accepted, {refused} % refused");
    }
}

#[test]
fn long_lists_and_telegrams_that_are_too_long_get_the_models_verdict() {
    for (make, agree, too_long) in
        [(telegram as Make, TELEGRAM, true), (message_to_train, agree_to_train, false)]
    {
        let long = |generator: &mut Generator| {
            generator.more_elements = 92;
            make(generator)
        };
        let (accepted, refused) = compare(30, long, agree);
        assert!(accepted >= 25 && (refused > 0) == too_long, "{accepted} %, {refused} %");
    }
}

#[test]
fn the_corpus_is_what_its_seed_gives_and_has_no_telegram_twice() {
    let stored = corpus::stored();
    assert!(stored.iter().take(500).cloned().eq(corpus::generated(false).take(500)));
    assert_eq!(stored.iter().collect::<HashSet<_>>().len(), corpus::TELEGRAMS);
}

#[test]
fn all_readers_give_the_models_checksum() {
    for telegram in corpus::generated(true).take(300) {
        let expected = Some(readers::deku(&telegram).unwrap());
        for read in [readers::etcs, readers::floor, readers::nom, readers::bitvec] {
            assert_eq!(read(&telegram), expected, "{telegram:02X?}");
        }
    }
}

#[test]
fn the_readers_of_level_2_agree_with_each_other_and_with_the_model() {
    let (mut numbers, mut modelled) = (HashSet::new(), HashSet::new());
    for message in corpus::level_2().take(500) {
        let sum = readers::nom_radio(&message).unwrap();
        assert_eq!(readers::floor_radio(&message), Some(sum), "{message:02X?}");
        assert_eq!(readers::etcs_radio(&message), Some(sum), "{message:02X?}");
        numbers.insert(message[0]);
        if let Some(expected) = readers::deku_radio(&message) {
            assert_eq!(sum, expected, "{message:02X?}");
            modelled.insert(message[0]);
        }
    }
    assert_eq!(numbers, [3, 9, 24, 132, 136].into());
    assert_eq!(modelled, [3, 9, 132].into());
}

#[test]
fn the_corpus_of_every_packet_has_each_packet_and_message_of_each_version() {
    use etcs_language::Version;
    use etcs_language::schema::Kind;

    let samples = every_packet::samples(&mut Generator::new(1));
    for &version in Version::KNOWN {
        for kind in [Kind::ToTrain, Kind::ToTrack] {
            let same_way = |it: &&every_packet::Sample| {
                it.version == version && (it.kind == Kind::ToTrack) == (kind == Kind::ToTrack)
            };
            let ours = || samples.iter().filter(same_way);
            for packet in kind.packets().iter().filter(|it| it.exists_in(version)) {
                let nid = packet.nid;
                assert!(ours().any(|it| it.packets.contains(&nid)), "packet {nid} in {version}");
            }
            for message in kind.messages().iter().filter(|it| it.versions.contains(version)) {
                let nid = message.nid;
                let is_it = |it: &every_packet::Sample| it.kind == kind && it.bytes[0] == nid;
                assert!(ours().any(is_it), "message {nid} in {version}");
            }
        }
    }
}
