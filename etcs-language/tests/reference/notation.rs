//! Every vector through the text notation.

use std::path::Path;

use etcs_language::Version;
use etcs_language::notation::{kind_of, parse, print};
use etcs_language::schema::Kind;

pub const TESTS: &[crate::Test] = &[
    ("notation::printed_vectors_parse_to_their_bits", printed_vectors_parse_to_their_bits),
    ("notation::raw_fields_parse_to_their_bits", raw_fields_parse_to_their_bits),
];

struct Vector {
    json: serde_json::Value,
    kind: Kind,
    version: Version,
    bytes: Vec<u8>,
}

fn vectors(folder: &Path) -> Vec<Vector> {
    let files = ["amsterdam-utrecht", "subset-076", "public", "coverage"]
        .map(|name| std::fs::read_to_string(folder.join(format!("vectors/{name}.jsonl"))).unwrap());
    let vector = |line| {
        let json: serde_json::Value = serde_json::from_str(line).unwrap();
        let text = |key: &str| json[key].as_str().unwrap();
        let (kind, version) = (kind_of(text("kind")).unwrap(), text("version").parse().unwrap());
        Vector { kind, version, bytes: crate::shaped::from_hex(text("hex")), json }
    };
    let vectors: Vec<_> = files.iter().flat_map(|file| file.lines()).map(vector).collect();
    assert_eq!(vectors.len(), 1532);
    vectors
}

fn check(vector: &Vector, text: &str) {
    let encoded =
        parse(text).unwrap_or_else(|error| panic!("{}: {error}\n{text}", vector.json["id"]));
    assert_eq!((encoded.kind, encoded.version), (vector.kind, vector.version));
    assert_eq!(encoded.bytes, vector.bytes, "{}\n{text}", vector.json["id"]);
}

fn printed_vectors_parse_to_their_bits(folder: &Path) {
    for vector in vectors(folder) {
        check(&vector, &print(vector.kind, vector.version, &vector.bytes).unwrap());
    }
}

/// Variables whose value follows from the others.
const IMPLIED: [&str; 11] = [
    "L_PACKET",
    "L_MESSAGE",
    "L_TEXT",
    "N_ITER",
    "Q_NEWCOUNTRY",
    "Q_SECTIONTIMER",
    "Q_ENDTIMER",
    "Q_DANGERPOINT",
    "Q_OVERLAP",
    "Q_NVKINT",
    "Q_STOPLX",
];

/// With all left out that can be, and on one line.
fn raw_fields_parse_to_their_bits(folder: &Path) {
    for vector in vectors(folder) {
        let mut text = format!("{} {}", vector.json["kind"].as_str().unwrap(), vector.version);
        for field in vector.json["fields"].as_array().unwrap() {
            let (name, value) = (field[0].as_str().unwrap(), field[1].as_u64().unwrap());
            if !IMPLIED.contains(&name) {
                text += &format!(" {name}={value:#x}");
            }
        }
        check(&vector, &text);
    }
}
