//! Arbitrary messages are valid and reach every number, and damage to one never panics.

use std::collections::BTreeSet;

use arbitrary::Unstructured;
use etcs_language::juridical::{Body, Header, MAX_BYTES, Message, encode};
use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};

#[test]
fn arbitrary_messages_come_back() {
    let mut rng = TestRng::deterministic_rng(RngAlgorithm::XorShift);
    let (mut reached, mut buffer) = (BTreeSet::new(), [0; MAX_BYTES]);
    for index in 0..1500 {
        let mut input = vec![0; if index < 100 { index } else { 900 }];
        rng.fill_bytes(&mut input);
        let (body, header): (Body, Header) = Unstructured::new(&input).arbitrary().unwrap();
        let mut bytes = match encode(&header, &body, &mut buffer) {
            Ok(bytes) => bytes.to_vec(),
            Err(error) => panic!("{error} in {header:?} {body:?}"),
        };
        let message = Message::decode(&bytes).unwrap();
        assert_eq!((message.header(), message.body()), (header, body));
        reached.insert(message.nid_message());

        let bit = rng.next_u32() as usize % (8 * bytes.len());
        bytes[bit / 8] ^= 0x80 >> (bit % 8);
        if let Ok(damaged) = Message::decode(&bytes) {
            let again = encode(&damaged.header(), &damaged.body(), &mut buffer).unwrap();
            assert!(Message::decode(again).unwrap().fields().eq(damaged.fields()));
        }
    }
    assert_eq!(reached, (1..=44).chain([255]).collect());
}
