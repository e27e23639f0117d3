//! The owned buffers, and the views that borrow from them.

use arbitrary::{Arbitrary, Unstructured};
use etcs_language::bitvec::order::Msb0;
use etcs_language::bitvec::view::BitView;
use etcs_language::schema::Kind;
use etcs_language::{
    Format, LoopMessageBuf, Stored, TelegramBuf, Version, notation, shaping, to_track, to_train,
};
use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};

use crate::round_trip::{assert_comes_back, written};

fn samples<T: for<'a> Arbitrary<'a>>() -> impl Iterator<Item = T> {
    let mut rng = TestRng::deterministic_rng(RngAlgorithm::XorShift);
    (0..150).map(move |_| {
        let mut bytes = [0; 700];
        rng.fill_bytes(&mut bytes);
        T::arbitrary(&mut Unstructured::new(&bytes)).unwrap()
    })
}

/// A view is read back as its buffer. Its packets and fields can only be written.
fn check<H: Format, const N: usize>(stored: Stored<H, N>)
where
    for<'a> H::Packet<'a>: serde::Serialize,
{
    assert_comes_back(&stored);
    let view = stored.view();
    assert_eq!(written(&view), written(&stored));
    assert_eq!(usize::from(written(&view.packets()).0[0]), view.packets().count());
    for field in view.fields().take(20) {
        let (bytes, _) = written(&field);
        assert_eq!(postcard::from_bytes(&bytes), Ok((field.name(), field.raw)));
    }
}

#[test]
fn telegrams_and_loop_messages_come_back() {
    samples::<TelegramBuf>().for_each(check);
    samples::<LoopMessageBuf>().for_each(check);
}

#[test]
fn radio_messages_come_back() {
    for message in samples::<to_train::MessageBuf>() {
        check(message);
        assert!(!written(&message.view().body()).0.is_empty());
    }
    for message in samples::<to_track::MessageBuf>() {
        check(message);
        assert!(!written(&message.view().body()).0.is_empty());
    }
}

#[test]
fn shaped_and_parsed_telegrams_come_back() {
    let telegram = samples::<TelegramBuf>().next().unwrap();
    let shaped = shaping::shape(telegram.view().as_bytes(), shaping::Format::Long).unwrap();
    assert_comes_back(&shaped);
    assert_comes_back(&shaping::deshape(shaped.as_bytes()).unwrap());
    let mut stream = [0_u8; 400];
    let stream = stream.view_bits_mut::<Msb0>();
    stream.fill_with(|index| shaped.as_bits()[index % 1023]);
    assert_comes_back(&shaping::find(stream).unwrap());
    let text = notation::print(Kind::Telegram, Version::HIGHEST, telegram.view().as_bytes());
    assert_comes_back(&notation::parse(&text.unwrap()).unwrap());
}
