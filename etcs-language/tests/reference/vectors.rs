//! Every reference vector, both ways, by name and through the typed API.

use std::path::Path;

use etcs_language::fields::{self, Fields};
use etcs_language::schema::{Kind, MAX_BYTES};
use etcs_language::{Radio, Telegram, Transmission, Version, to_track, to_train};
use serde_json::Value;

pub const TESTS: &[crate::Test] = &[
    ("vectors::decode_to_their_fields", decode_to_their_fields),
    ("vectors::encode_from_their_fields", encode_from_their_fields),
    ("vectors::encode_without_lengths_and_counters", encode_without_lengths_and_counters),
    ("vectors::survive_the_typed_api", survive_the_typed_api),
];

struct Vector {
    id: String,
    kind: Kind,
    version: Version,
    bytes: Vec<u8>,
    fields: Vec<(String, u64)>,
}

impl Vector {
    fn new(line: &str) -> Self {
        let json: Value = serde_json::from_str(line).unwrap();
        let text = |key: &str| json[key].as_str().unwrap();
        let byte = |at| u8::from_str_radix(&text("hex")[at..at + 2], 16).unwrap();
        let field = |pair: &Value| (pair[0].as_str().unwrap().into(), pair[1].as_u64().unwrap());
        Self {
            id: text("id").into(),
            kind: match text("kind") {
                "telegram" => Kind::Telegram,
                "to-train" => Kind::ToTrain,
                "to-track" => Kind::ToTrack,
                other => panic!("unknown kind {other}"),
            },
            version: text("version").parse().unwrap(),
            bytes: (0..text("hex").len()).step_by(2).map(byte).collect(),
            fields: json["fields"].as_array().unwrap().iter().map(field).collect(),
        }
    }

    fn fields(&self) -> Vec<(&str, u64)> {
        self.fields.iter().map(|(name, raw)| (name.as_str(), *raw)).collect()
    }

    fn assert_encodes_from(&self, fields: &[(&str, u64)]) {
        let mut buffer = [0; MAX_BYTES];
        let bytes = fields::encode(self.kind, self.version, fields, &mut buffer);
        assert_eq!(bytes, Ok(&self.bytes[..]), "{}", self.id);
    }
}

fn vectors(folder: &Path) -> Vec<Vector> {
    let files =
        [("amsterdam-utrecht", 247), ("subset-076", 31), ("public", 36), ("coverage", 1218)];
    let read = |(name, count)| {
        let text = std::fs::read_to_string(folder.join(format!("vectors/{name}.jsonl"))).unwrap();
        assert!(text.lines().count() >= count, "{name} is incomplete");
        text.lines().map(Vector::new).collect::<Vec<_>>()
    };
    files.into_iter().flat_map(read).collect()
}

/// Clauses: 7.3.2.10, 7.3.3.3, 7.3.3.6, 7.3.3.7, 7.3.3.9, 8.4.4.2, 8.4.4.6, 8.4.4.6.1, 8.4.4.7
fn decode_to_their_fields(folder: &Path) {
    for vector in vectors(folder) {
        let Vector { id, kind, version, bytes, .. } = &vector;
        assert_eq!(fields::validate(*kind, *version, bytes), Ok(*version), "{id}");
        let found = Fields::new(*kind, *version, bytes).map(|field| (field.name(), field.raw));
        assert_eq!(found.collect::<Vec<_>>(), vector.fields(), "{id}");
    }
}

fn encode_from_their_fields(folder: &Path) {
    for vector in vectors(folder) {
        vector.assert_encodes_from(&vector.fields());
    }
}

fn encode_without_lengths_and_counters(folder: &Path) {
    for vector in vectors(folder) {
        let mut fields = vector.fields();
        fields.retain(|field| {
            !matches!(
                field,
                ("L_MESSAGE" | "L_PACKET" | "N_ITER" | "L_TEXT", _) | ("NID_PACKET", 255)
            )
        });
        vector.assert_encodes_from(&fields);
    }
}

fn message_again<H: Radio>(
    bytes: &[u8],
    version: Version,
) -> Result<Vec<u8>, etcs_language::Error> {
    let message = Transmission::<H>::decode(bytes, version)?;
    let (header, body, packets) = (message.header(), message.body(), message.optional_packets());
    let mut buffer = [0; MAX_BYTES];
    Ok(Transmission::<H>::encode(version, &header, &body, packets, &mut buffer)?
        .as_bytes()
        .to_vec())
}

fn survive_the_typed_api(folder: &Path) {
    for Vector { id, kind, version, bytes, .. } in vectors(folder) {
        let again = match kind {
            Kind::ToTrain => message_again::<to_train::Header>(&bytes, version),
            Kind::ToTrack => message_again::<to_track::Header>(&bytes, version),
            _ => Telegram::decode(&bytes).and_then(|telegram| {
                Telegram::encode(&telegram.header(), telegram.packets(), &mut [0; 104])
                    .map(|telegram| telegram.as_bytes().to_vec())
            }),
        };
        assert_eq!(again, Ok(bytes), "{id}");
    }
}
