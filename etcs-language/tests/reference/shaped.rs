//! Shaped telegrams from other programs.

use std::path::Path;

use etcs_language::shaping::{Error, Format, check_conditions, deshape, shape};

pub const TESTS: &[crate::Test] =
    &[("shaped::deshape_to_their_user_bits_and_back", deshape_to_their_user_bits_and_back)];

/// Clauses: Subset-036 4.3.2, Subset-036 4.3.4.1
fn deshape_to_their_user_bits_and_back(folder: &Path) {
    let text = std::fs::read_to_string(folder.join("vectors/shaped.jsonl")).unwrap();
    assert_eq!(text.lines().count(), 44);
    for line in text.lines() {
        let vector: serde_json::Value = serde_json::from_str(line).unwrap();
        let bytes = |key: &str| from_hex(vector[key].as_str().unwrap());
        let (id, shaped, user) = (&vector["id"], bytes("shaped_hex"), bytes("user_hex"));
        assert_eq!(deshape(&shaped).unwrap().as_bytes(), user, "{id}");
        let verdict =
            if id == "subset36-dummy-short" { Err(Error::OffSynchParsing) } else { Ok(()) };
        assert_eq!(check_conditions(&shaped), verdict, "{id}");

        let format = if vector["user_bits"] == 830 { Format::Long } else { Format::Short };
        let ours = shape(&user, format).unwrap();
        assert_eq!(deshape(ours.as_bytes()).unwrap().as_bytes(), user, "{id}");
    }
}

pub fn from_hex(hex: &str) -> Vec<u8> {
    (0..hex.len()).step_by(2).map(|at| u8::from_str_radix(&hex[at..at + 2], 16).unwrap()).collect()
}
