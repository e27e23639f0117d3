//! Deshaping any bits, and user bits through the air gap and back (Subset-036 4.3).

#![no_main]

use bitvec::prelude::*;
use etcs_fuzz::codec::printable;
use etcs_language::shaping::{self, Format};
use libfuzzer_sys::fuzz_target;

fuzz_target!(|input: &[u8]| match *input {
    [flags, a, b, c, d, ref user @ ..] if flags & 1 == 1 => {
        let format = if flags & 2 == 0 { Format::Long } else { Format::Short };
        let (offset, wrong) = (u16::from_be_bytes([a, b]), u16::from_be_bytes([c, d]));
        air_gap(user.view_bits(), format, flags & 4 != 0, offset.into(), wrong.into());
    }
    [_, ref bytes @ ..] => receive(bytes),
    [] => {}
});

fn receive(bytes: &[u8]) {
    let deshaped = shaping::deshape(bytes).map_err(printable);
    assert!(deshaped.is_ok() || shaping::check_conditions(bytes).is_err());
    if let Ok(found) = shaping::find(bytes.view_bits()) {
        assert!(found.start < found.end && found.end <= 8 * bytes.len());
    }
}

fn air_gap(user: &BitSlice<u8, Msb0>, format: Format, inverted: bool, offset: usize, wrong: usize) {
    let user = &user[..user.len().min(format.user_bits())];
    let shaped = match shaping::shape_bits(user, format) {
        Ok(shaped) => shaped,
        Err(error) => panic!("{user} cannot be shaped: {error}"),
    };
    assert_eq!(shaping::check_conditions(shaped.as_bytes()), Ok(()));
    let mut sent = shaped.as_bits().to_bitvec();
    if inverted {
        sent = !sent;
    }
    let received = shaping::deshape_bits(&sent).expect("a shaped telegram is received");
    let (given, filling) = received.as_bits().split_at(user.len());
    assert!(given == user && filling.all() && received.was_inverted() == inverted);

    let length = sent.len();
    let passage = sent.iter().cycle().skip(offset % length).take(2 * length);
    let mut stream: BitVec<u8, Msb0> = passage.collect();
    assert_eq!(shaping::find(&stream).map(|found| found.telegram), Ok(received.clone()));

    // A wrong bit is never repaired, and never gives another telegram.
    let flip = |bits: &mut BitVec<u8, Msb0>| {
        let place = wrong % bits.len();
        let bit = bits[place];
        bits.set(place, !bit);
    };
    flip(&mut sent);
    flip(&mut stream);
    assert!(shaping::deshape_bits(&sent).is_err());
    assert!(shaping::find(&stream).ok().is_none_or(|found| found.telegram == received));
}
