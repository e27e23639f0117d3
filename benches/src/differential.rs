//! Compares the codec with the [`model`].

use etcs_language::fields::Fields;
use etcs_language::schema::MAX_BYTES;
use etcs_language::{Error, Telegram, Version, to_track, to_train};

use crate::model::{self, Stop, Value};
use crate::typed::{self, Sink};

/// The versions of the model.
pub const VERSIONS: [Version; 4] = [Version::V1_0, Version::V1_1, Version::V2_0, Version::V2_1];

/// Compares `bytes` as a telegram, and as a message of either direction in each of [`VERSIONS`].
///
/// # Panics
///
/// If the codec and the model disagree.
pub fn agree(bytes: &[u8]) {
    let _ = agree_on_telegram(bytes);
    for session in VERSIONS {
        let _ = agree_to_train(bytes, session);
        let _ = agree_to_track(bytes, session);
    }
}

/// [`agree`] for a telegram alone. It gives the model's verdict.
pub fn agree_on_telegram(bytes: &[u8]) -> Result<(), Stop> {
    let mut values = Vec::new();
    let verdict = model::telegram(bytes, |value| values.push(value));
    if let Some(telegram) = same_verdict(bytes, verdict, Telegram::decode(bytes)) {
        let mut list = List::new(telegram.version());
        typed::telegram(&telegram, &mut list);
        same_values(bytes, &values, telegram.fields(), &list);
        let mut buffer = [0; MAX_BYTES];
        let again = Telegram::encode(&telegram.header(), telegram.packets(), &mut buffer);
        assert_eq!(again, Ok(telegram), "encoding {bytes:02X?} again");
    }
    verdict
}

/// Defines [`agree`] for the messages of one direction.
macro_rules! agree_on_message {
    ($(#[$doc:meta])* $name:ident, $direction:ident, $read:ident) => {
        $(#[$doc])*
        pub fn $name(bytes: &[u8], session: Version) -> Result<(), Stop> {
            let mut values = Vec::new();
            let verdict = model::$read(bytes, session.raw(), |value| values.push(value));
            let decoded = $direction::Message::decode(bytes, session);
            if let Some(message) = same_verdict(bytes, verdict, decoded) {
                let mut list = List::new(session);
                typed::$read(&message, &mut list);
                same_values(bytes, &values, message.fields(), &list);
                let (header, body, mut buffer) = (message.header(), message.body(), [0; MAX_BYTES]);
                let packets = message.optional_packets();
                let again =
                    $direction::Message::encode(session, &header, &body, packets, &mut buffer);
                // By variable, since the padding may differ.
                let raw = |message: $direction::Message<'_>| raw_values(message.fields());
                assert_eq!(again.map(raw), Ok(raw(message)), "encoding {bytes:02X?} again");
            }
            verdict
        }
    };
}

agree_on_message! {
    /// [`agree`] for a message to the train alone. It gives the model's verdict.
    agree_to_train, to_train, message_to_train
}
agree_on_message! {
    /// [`agree`] for a message from the train alone. It gives the model's verdict.
    agree_to_track, to_track, message_to_track
}

/// What was decoded, if both accept it.
fn same_verdict<T>(bytes: &[u8], model: Result<(), Stop>, codec: Result<T, Error>) -> Option<T> {
    if model == Err(Stop::Outside) {
        return None;
    }
    let error = codec.as_ref().err();
    assert_eq!(model.is_ok(), codec.is_ok(), "{bytes:02X?}: model {model:?}, codec {error:?}");
    codec.ok()
}

fn raw_values(fields: Fields<'_>) -> Vec<u64> {
    fields.map(|field| field.raw).collect()
}

fn same_values(bytes: &[u8], model: &[Value], fields: Fields<'_>, typed: &List) {
    let raw: Vec<_> = model.iter().map(|value| value.raw).collect();
    assert_eq!(raw_values(fields), raw, "the fields of {bytes:02X?}");
    let content = model.iter().filter(|value| !matches!(value.name, "l_packet" | "l_message"));
    let physical: Vec<_> = content.map(|value| value.physical).collect();
    assert_eq!(typed.values, physical, "the typed values of {bytes:02X?}");
}

/// Keeps the values of the typed API in order.
struct List {
    version: Version,
    values: Vec<u64>,
}

impl List {
    fn new(version: Version) -> Self {
        Self { version, values: Vec::new() }
    }
}

impl Sink for List {
    fn is_version_1(&self) -> bool {
        self.version.x() == 1
    }

    fn put(&mut self, value: u64) {
        self.values.push(value);
    }
}
