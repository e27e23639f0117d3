//! Decodes a telegram, lowers the signal's speed and encodes it again.

use etcs_language::to_train::Packet;
use etcs_language::values::Speed;
use etcs_language::{Error, Telegram};

/// A level 1 signal at 160 km/h, with packets 12 and 21.
const TELEGRAM: [u8; 32] = [
    0xA0, 0x02, 0x7F, 0x80, 0x20, 0xA0, 0xC3, 0x10, 0x2F, 0xA8, 0x00, 0x7F, 0xE0, 0x13, 0x88, 0x40,
    0x19, 0x03, 0x0A, 0xA0, 0x66, 0x40, 0x00, 0x41, 0x44, 0x0E, 0x10, 0x04, 0x1A, 0x91, 0xFF, 0xFF,
];

fn main() -> Result<(), Error> {
    let telegram = Telegram::decode(&TELEGRAM)?;

    let packets = telegram.packets().map(|mut packet| {
        if let Packet::Level1MovementAuthority(authority) = &mut packet {
            authority.v_main = Speed::from_kmh(80);
        }
        packet
    });
    let mut buffer = [0; 104];
    let changed = Telegram::encode(&telegram.header(), packets, &mut buffer)?;

    for (old, new) in telegram.fields().zip(changed.fields()) {
        if old.raw != new.raw {
            println!("{} at bit {}: {} -> {}", old.name(), old.bit, old.meaning(), new.meaning());
        }
    }
    println!("{:02X?}", changed.as_bytes());
    Ok(())
}
