//! What must hold for any bytes that are decoded.

use std::fmt::{Debug, Display, Write};

use bitvec::prelude::*;
use etcs_language::fields::{self, Field, Fields};
use etcs_language::schema::{Kind, MAX_BYTES};
use etcs_language::{Error, Format, LoopMessage, Radio, Telegram, Transmission, Version};

/// Checks `bytes` as a `kind`, and tells whether they are one. Only radio needs `session`.
pub fn check(kind: Kind, session: Version, bytes: &[u8]) -> bool {
    let typed = match kind {
        Kind::Telegram => telegram(bytes),
        Kind::Loop => loop_message(bytes),
        Kind::ToTrain => radio::<etcs_language::to_train::Header>(session, bytes),
        Kind::ToTrack => radio::<etcs_language::to_track::Header>(session, bytes),
    };
    assert_eq!(typed, fields::validate(kind, session, bytes), "typed and by-name verdicts");
    if let Err(error) = typed {
        refusal(kind, session, bytes, error);
    }
    typed.is_ok()
}

macro_rules! spot {
    ($name:ident, $type:ident, $kind:expr) => {
        fn $name(bytes: &[u8]) -> Result<Version, Error> {
            // An older on-board has other tables, and skips other packets.
            for &highest in Version::KNOWN {
                if let Ok(older) = $type::decode_as(bytes, highest) {
                    assert!(older.tables() <= highest);
                    std::hint::black_box(older.packets().last());
                }
            }
            let decoded = $type::decode(bytes)?;
            by_name($kind, &decoded);
            let mut buffer = [0; MAX_BYTES];
            let again = $type::encode(&decoded.header(), decoded.packets(), &mut buffer);
            assert_eq!(again, Ok(decoded), "the typed values give other bits");
            let (bits, mut buffer) = (decoded.as_bits(), [0; MAX_BYTES]);
            assert_eq!($type::decode_bits(bits, &mut buffer), Ok(decoded));
            assert!($type::decode_bits(&bits[..bits.len() - 1], &mut buffer).is_err());
            Ok(decoded.version())
        }
    };
}

spot!(telegram, Telegram, Kind::Telegram);
spot!(loop_message, LoopMessage, Kind::Loop);

fn radio<H: Radio>(session: Version, bytes: &[u8]) -> Result<Version, Error>
where
    for<'a> H::Packet<'a>: PartialEq + Debug,
{
    if let Ok(older) = Transmission::<H>::decode_as(bytes, session, Version::V2_0) {
        std::hint::black_box((older.body(), older.packets().last()));
    }
    let decoded = Transmission::<H>::decode(bytes, session)?;
    let content = by_name(H::KIND, &decoded);
    let (header, body, mut buffer) = (decoded.header(), decoded.body(), [0; MAX_BYTES]);
    let again =
        Transmission::<H>::encode(session, &header, &body, decoded.optional_packets(), &mut buffer)
            .unwrap_or_else(|error| panic!("{decoded:?} cannot be encoded: {error}"));
    same_content(again.as_bytes(), content, "the typed values");
    assert!(Transmission::<H>::decode(&bytes[..bytes.len() - 1], session).is_err());
    Ok(decoded.version())
}

/// Checks the walk over the variables against the bits and the typed packets, and encodes it
/// again. It gives the bits that are not padding.
fn by_name<'a, H: Format>(kind: Kind, decoded: &Transmission<'a, H>) -> &'a BitSlice<u8, Msb0>
where
    H::Packet<'a>: PartialEq + Debug,
{
    let (bits, walked): (_, Vec<Field>) = (decoded.as_bits(), decoded.fields().collect());
    let mut end = 0;
    for field in &walked {
        assert_eq!(field.bit, end, "a gap before {field:?}");
        end += field.width();
        assert_eq!(field.raw, bits[field.bit..end].load_be::<u64>(), "{field:?}");
        assert!(!field.is_spare(), "{field:?} is accepted");
    }
    assert!(bits.len() - end < if kind.is_radio() { 8 } else { 1 }, "the walk ends at bit {end}");

    let named: Vec<_> = walked.iter().map(|field| (field.name(), field.raw)).collect();
    let numbers = named.iter().filter(|(name, _)| *name == "NID_PACKET").count();
    assert_eq!(decoded.packets().count() + usize::from(!kind.is_radio()), numbers);
    assert_eq!(decoded.bit_len(), bits.len());
    let mut looped = decoded.packets();
    decoded.packets().dispatch(|packet| assert_eq!(Some(packet), looped.next()));
    assert_eq!(looped.next(), None, "dispatch has left a packet out");
    let mut buffer = [0; MAX_BYTES];
    let again = fields::encode(kind, decoded.version(), &named, &mut buffer)
        .unwrap_or_else(|error| panic!("{decoded:?} cannot be encoded by name: {error}"));
    same_content(again, &bits[..end], "the named values");
    &bits[..end]
}

/// Checks that `bytes` are `content` and its padding.
pub fn same_content(bytes: &[u8], content: &BitSlice<u8, Msb0>, source: &str) {
    let same = bytes.len() == content.len().div_ceil(8)
        && bytes.view_bits::<Msb0>()[..content.len()] == content;
    assert!(same, "{source} give {bytes:02X?} for {content}");
}

/// An error can be shown, and the bits before it can be walked, as `etcs decode` does.
fn refusal(kind: Kind, session: Version, bytes: &[u8], error: Error) {
    printable(error);
    if let Some(last) = Fields::new(kind, session, bytes).last() {
        assert!(last.bit + last.width() <= 8 * bytes.len());
        printable(last.meaning());
    }
    std::hint::black_box((error.telegram_header(), error.loop_header(), error.radio_header()));
}

/// Checks that a text says nothing to a terminal but what it shows.
pub fn printable(text: impl Display) {
    struct Terminal;
    impl Write for Terminal {
        fn write_str(&mut self, part: &str) -> std::fmt::Result {
            assert!(!part.contains(|c: char| c.is_control() && c != '\n'), "{part:?} is printed");
            Ok(())
        }
    }
    write!(Terminal, "{text}").expect("it can be formatted");
}
