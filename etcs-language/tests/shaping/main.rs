//! Shaping and deshaping against a plain model of Subset-036 4.3.
#![allow(clippy::unwrap_used)]

use bitvec::prelude::*;
use etcs_language::shaping::*;

mod model;

const FORMATS: [Format; 2] = [Format::Long, Format::Short];

/// Bits without a pattern, the same for the same seed.
fn noise(seed: u64, count: usize) -> Vec<bool> {
    let next = |x: &u64| Some(x.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1));
    std::iter::successors(Some(seed), next).skip(2).map(|x| x >> 63 == 1).take(count).collect()
}

/// Bytes that hold `bits` from left to right.
fn bytes(bits: &[bool]) -> Vec<u8> {
    model::to_wire(&bits.iter().rev().copied().collect::<Vec<_>>())
}

fn search(stream: &[bool]) -> Result<Found, Error> {
    find(&bytes(stream).view_bits()[..stream.len()])
}

/// Some user bits, and the bits of their telegram in the order of transmission.
fn sample(format: Format) -> (Vec<u8>, Vec<bool>) {
    let user = bytes(&noise(7, format.user_bits()));
    let sent = shape(&user, format).unwrap().as_bits().iter().by_vals().collect();
    (user, sent)
}

fn repeated(sent: &[bool], from: usize, count: usize) -> Vec<bool> {
    sent.iter().cycle().skip(from).take(count).copied().collect()
}

/// Clauses: Subset-036 4.3.1.2, Subset-036 4.3.2.2, Subset-036 4.3.2.3, Subset-036 4.3.2.4, Subset-036 4.3.2.5
#[test]
fn a_shaped_telegram_is_a_candidate_that_meets_every_condition() {
    for format in FORMATS {
        let count = format.user_bits();
        let plain = [vec![false; count], vec![true; count]];
        for user in (0..60).map(|seed| noise(seed, count)).chain(plain) {
            let shaped = shape(&model::to_wire(&user), format).unwrap();
            let b = model::from_wire(shaped.as_bits());
            let head = model::head(&user, 0b001, model::number(&b, 107, 12));
            assert_eq!(
                shaped.as_bytes(),
                model::to_wire(&model::complete(&head, model::number(&b, 95, 10)))
            );
            assert_eq!(model::conditions(&b), Ok(()));
            assert_eq!(deshape(shaped.as_bytes()).unwrap().as_bytes(), model::to_wire(&user));
        }
    }
}

#[test]
fn the_lowest_scrambling_and_extra_shaping_bits_are_chosen() {
    let user = noise(1, 210);
    let heads =
        (0..4096).filter(|sb| model::is_valid(0x100 + sb / 16)).map(|sb| model::head(&user, 1, sb));
    let mut candidates =
        heads.flat_map(|head| (0..1024).map(move |esb| model::complete(&head, esb)));
    let first = candidates.find(|b| model::conditions(b).is_ok()).unwrap();
    assert_eq!(
        shape(&model::to_wire(&user), Format::Short).unwrap().as_bytes(),
        model::to_wire(&first)
    );
}

/// Clauses: Subset-036 4.3.4.1
#[test]
fn any_one_wrong_bit_fails_the_parity_check() {
    for format in FORMATS {
        let shaped = bytes(&sample(format).1);
        for bit in 0..format.shaped_bits() {
            let mut damaged = shaped.clone();
            damaged[bit / 8] ^= 0x80 >> (bit % 8);
            assert_eq!(deshape(&damaged), Err(Error::Parity));
        }
    }
}

/// Clauses: Subset-036 4.3.4.1
#[test]
fn a_turned_telegram_fails_synchronisation() {
    for format in FORMATS {
        let sent = sample(format).1;
        assert_eq!(deshape(&bytes(&repeated(&sent, 11, sent.len()))), Err(Error::Synchronisation));
    }
    assert_eq!(deshape(&[0; 128]), Err(Error::Synchronisation));
    let thrice = repeated(&sample(Format::Short).1, 0, 1023);
    assert_eq!(deshape(&bytes(&thrice)), Err(Error::Synchronisation));
}

/// Clauses: Subset-036 4.3.4.1
#[test]
fn right_check_bits_do_not_excuse_an_invalid_word() {
    let mut head = model::head(&noise(1, 210), 0b001, 16);
    head[22..33].fill(false);
    let shaped = model::to_wire(&model::complete(&head, 0));
    assert_eq!(deshape(&shaped), Err(Error::Alphabet { bit: 22 }));
}

/// Clauses: Subset-036 4.3.4.2
#[test]
fn other_control_bits_are_an_unknown_format() {
    for control in [0b000, 0b010, 0b011, 0b100, 0b101, 0b111] {
        let heads = (0x550..).map(|sb| model::head(&noise(1, 210), control, sb));
        let b = heads
            .filter(|head| {
                model::is_valid(head[231..242].iter().fold(0, |v, &b| v * 2 + usize::from(b)))
            })
            .flat_map(|head| (0..1024).map(move |esb| model::complete(&head, esb)))
            .find(|b| !matches!(model::conditions(b), Err(Error::Alphabet { .. })))
            .unwrap();
        assert_eq!(deshape(&model::to_wire(&b)), Err(Error::UnknownFormat));
        let sent: Vec<_> = b.into_iter().rev().collect();
        assert_eq!(search(&repeated(&sent, 5, 2000)), Err(Error::UnknownFormat));
    }
}

/// Clauses: Subset-036 4.3.4.1, Subset-036 4.3.4.2, Subset-036 4.3.4.4
#[test]
fn a_telegram_is_found_from_any_bit_on_inverted_or_not() {
    for (format, needed) in [(Format::Long, 1100), (Format::Short, 462)] {
        let (user, sent) = sample(format);
        for from in (0..sent.len()).filter(|from| format == Format::Short || from % 11 < 2) {
            let inverted = from % 2 == 1;
            let stream: Vec<_> =
                repeated(&sent, from, needed).iter().map(|b| b ^ inverted).collect();
            let found = search(&stream).unwrap();
            assert_eq!(found.telegram.as_bytes(), user);
            assert_eq!(found.telegram.was_inverted(), inverted);
            assert_eq!(((found.start + from) % sent.len(), found.end), (0, needed));
        }
        assert_eq!(search(&repeated(&sent, 0, needed - 1)), Err(Error::ExtraBits));
    }
}

/// Clauses: Subset-036 4.3.3, Subset-036 4.3.4.1
#[test]
fn the_search_passes_noise_slips_and_a_switch_of_telegram() {
    let (user, sent) = sample(Format::Long);
    let mut slipped = repeated(&sent, 0, 1500);
    slipped.remove(700);
    assert!(search(&slipped).is_err());
    let stream = [noise(3, 500), slipped, vec![true; 1200], repeated(&sent, 99, 1100)].concat();
    assert_eq!(search(&stream).unwrap().telegram.as_bytes(), user);

    let mut damaged = sent;
    damaged[40] ^= true;
    assert_eq!(search(&repeated(&damaged, 0, 4000)), Err(Error::Parity));
}

/// Clauses: Subset-036 4.3.4.1
#[test]
fn after_7500_bits_two_whole_copies_are_needed() {
    let (user, sent) = sample(Format::Short);
    // The bits before the telegram differ from those that a repetition would have there.
    let after = |lead: usize, count| {
        let mut stream = [noise(5, lead), repeated(&sent, 0, count)].concat();
        stream[lead - 1] = !sent[340];
        search(&stream).map(|found| found.telegram.as_bytes().to_vec())
    };
    assert_eq!(after(7500, 462), Ok(user.clone()));
    assert_eq!(after(7501, 681), Err(Error::ExtraBits));
    assert_eq!(after(7501, 682), Ok(user));
}

#[test]
fn bits_need_not_start_or_end_on_a_byte() {
    let buffer = [0x1A, 0x5C, 0x00];
    let shaped = shape_bits(&buffer.view_bits()[3..17], Format::Short).unwrap();
    assert_eq!(shaped, shape(&[0b1101_0010, 0b1110_0011], Format::Short).unwrap());

    let stream = bytes(&[vec![true; 5], shaped.as_bits().iter().by_vals().collect()].concat());
    let user = deshape_bits(&stream.view_bits()[5..346]).unwrap();
    assert_eq!(user.as_bits()[..14], buffer.view_bits::<Msb0>()[3..17]);
    assert_eq!(user.as_bits()[14..].count_ones(), 196);
}

#[test]
fn wrong_lengths_are_refused() {
    let too_many = |bits| Err(Error::TooManyUserBits { bits, format: Format::Short });
    assert_eq!(shape(&[0xFF; 28], Format::Short), too_many(224));
    assert_eq!(shape(&[0x10; 27], Format::Short), too_many(216));
    assert_eq!(shape_bits(&[0; 27].view_bits()[..211], Format::Short), too_many(211));
    assert_eq!(deshape(&[0; 127]), Err(Error::Length { bits: 1016 }));
    assert_eq!(deshape_bits([0; 128].view_bits()), Err(Error::Length { bits: 1024 }));
    assert_eq!(find(BitSlice::empty()), Err(Error::ExtraBits));
}

/// Candidates with right check bits and valid words, as the seed of their user bits, their format,
/// scrambling bits and extra shaping bits, and the condition that each just fails. The off-synch
/// runs wrap around the telegram's end or reach its last word.
const BROKEN: &[(u64, Format, usize, usize, Error)] = &[
    (4, Format::Long, 1128, 540, Error::Aperiodicity), // k = -1
    (3, Format::Long, 3358, 382, Error::Aperiodicity), // k = -2
    (0, Format::Long, 4023, 294, Error::Aperiodicity), // k = -3
    (0, Format::Long, 2813, 929, Error::Aperiodicity), // k = 0
    (23, Format::Long, 83, 141, Error::Aperiodicity),  // k = 1
    (7, Format::Long, 3488, 649, Error::Aperiodicity), // k = 2
    (10, Format::Long, 3506, 381, Error::Aperiodicity), // k = 3
    (0, Format::Long, 170, 831, Error::OffSynchParsing), // offset 1
    (0, Format::Long, 267, 381, Error::OffSynchParsing), // offset 10
    (0, Format::Long, 2179, 226, Error::OffSynchParsing), // offset 2
    (0, Format::Long, 979, 303, Error::OffSynchParsing), // offset 9
    (0, Format::Short, 22, 380, Error::OffSynchParsing), // offset 1
    (0, Format::Short, 160, 876, Error::OffSynchParsing), // offset 10
    (0, Format::Short, 98, 496, Error::OffSynchParsing), // offset 2
    (0, Format::Short, 932, 236, Error::OffSynchParsing), // offset 9
    (683, Format::Long, 73, 127, Error::UnderSampling), // k = 2
];

/// Clauses: Subset-036 4.3.2.5.3, Subset-036 4.3.2.5.4, Subset-036 4.3.2.5.5, Subset-036 4.3.4.3
#[test]
fn a_broken_condition_is_named_but_does_not_concern_the_receiver() {
    for &(seed, format, scrambling, extra, condition) in BROKEN {
        let user = noise(seed, format.user_bits());
        let b = model::complete(&model::head(&user, 0b001, scrambling), extra);
        assert_eq!(model::conditions(&b), Err(condition));
        assert_eq!(check_conditions(&model::to_wire(&b)), Err(condition));
        assert_eq!(deshape(&model::to_wire(&b)).unwrap().as_bytes(), model::to_wire(&user));
    }
}
