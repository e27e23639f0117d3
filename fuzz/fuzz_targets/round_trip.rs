//! Values from `arbitrary` come back from their bits and from their text.

#![no_main]

use arbitrary::{Result, Unstructured};
use etcs_fuzz::{codec, mutate};
use etcs_language::schema::{Kind, MAX_BYTES};
use etcs_language::to_train::Packet;
use etcs_language::{Telegram, TelegramHeader, Version, notation};
use libfuzzer_sys::fuzz_target;

fuzz_target!(|bytes: &[u8]| {
    let mut u = Unstructured::new(bytes);
    let _ = if u.ratio(1, 4).unwrap_or(true) { packet(&mut u) } else { whole(&mut u) };
});

fn whole(u: &mut Unstructured<'_>) -> Result<()> {
    let kind = *u.choose(&[Kind::Telegram, Kind::Loop, Kind::ToTrain, Kind::ToTrack])?;
    let version = u.arbitrary()?;
    let bytes = mutate::valid(kind, version, u)?;
    assert!(codec::check(kind, version, &bytes), "`arbitrary` has given {bytes:02X?}");
    let text = notation::print(kind, version, &bytes).expect("what is valid can be printed");
    codec::printable(&text);
    let parsed = notation::parse(&text).unwrap_or_else(|error| panic!("{error} in\n{text}"));
    assert_eq!((parsed.kind, parsed.version, parsed.bytes), (kind, version, bytes), "{text}");
    Ok(())
}

/// A packet of any version is refused by the encoder or comes back the same: nothing is rounded
/// or dropped to fit another version.
fn packet(u: &mut Unstructured<'_>) -> Result<()> {
    let packet: Packet<'_> = u.arbitrary()?;
    for &version in Version::KNOWN {
        let (header, mut buffer) = (TelegramHeader::new(version, 1, 1), [0; MAX_BYTES]);
        if let Ok(telegram) = Telegram::encode(&header, [packet], &mut buffer) {
            assert_eq!(telegram.packets().collect::<Vec<_>>(), [packet], "in version {version}");
        }
    }
    Ok(())
}
