//! Bytes as a message of Subset-027: what is valid encodes to the same bits, and the walk over its
//! fields covers them.

#![no_main]

use etcs_fuzz::codec;
use etcs_language::juridical::{Fields, MAX_BYTES, Message, encode};
use libfuzzer_sys::fuzz_target;

fuzz_target!(|bytes: &[u8]| {
    check(bytes);
    // A change of the length would seldom find the L_MESSAGE that goes with it.
    if (3..=MAX_BYTES).contains(&bytes.len()) {
        let (mut mended, length) = (bytes.to_vec(), bytes.len());
        (mended[1], mended[2]) = ((length >> 3) as u8, (length << 5) as u8 | bytes[2] & 0x1F);
        check(&mended);
    }
});

fn check(bytes: &[u8]) {
    let mut end = 0;
    for field in Fields::new(bytes) {
        assert_eq!(field.bit, end, "{field:?}");
        end += field.width();
        codec::printable(field.meaning());
    }
    assert!(end <= 8 * bytes.len());
    let message = match Message::decode(bytes) {
        Ok(message) => message,
        Err(error) => return codec::printable(error),
    };
    assert_eq!(end.div_ceil(8), bytes.len());

    // The bits that fill the last byte may be any, and come back as 0.
    let (mut expected, mut buffer) = (bytes.to_vec(), [0xFF; MAX_BYTES]);
    expected[bytes.len() - 1] &= 0xFF << (8 * bytes.len() - end);
    assert_eq!(encode(&message.header(), &message.body(), &mut buffer), Ok(&expected[..]));
}
