//! Every vector through `etcs decode`, `encode`, `shape` and `deshape`.

use std::collections::BTreeMap;
use std::path::Path;

use serde_json::{Value, json};

#[path = "../codec/command.rs"]
mod command;

use command::{etcs, objects};

pub const TESTS: &[crate::Test] = &[
    ("codec::vectors_go_both_ways_as_json", vectors_go_both_ways_as_json),
    ("codec::vectors_go_both_ways_as_text", vectors_go_both_ways_as_text),
    ("codec::an_unknown_version_never_misreads", an_unknown_version_never_misreads),
    ("codec::the_line_decodes_without_flags", the_line_decodes_without_flags),
    ("codec::shaped_vectors_go_both_ways", shaped_vectors_go_both_ways),
];

fn read(folder: &Path, name: &str) -> Vec<Value> {
    objects(&std::fs::read_to_string(folder.join(format!("vectors/{name}.jsonl"))).unwrap())
}

fn by_version(folder: &Path) -> BTreeMap<String, Vec<Value>> {
    let mut groups = BTreeMap::<_, Vec<_>>::new();
    for vector in ["amsterdam-utrecht", "subset-076", "public", "coverage"]
        .iter()
        .flat_map(|name| read(folder, name))
    {
        groups.entry(vector["version"].as_str().unwrap().to_owned()).or_default().push(vector);
    }
    assert_eq!(groups.values().map(Vec::len).sum::<usize>(), 1532);
    groups
}

fn column(vectors: &[Value], key: &str) -> String {
    vectors.iter().flat_map(|vector| [vector[key].as_str().unwrap(), "\n"]).collect()
}

fn pairs(decoded: &Value) -> Value {
    decoded["fields"]
        .as_array()
        .unwrap()
        .iter()
        .map(|field| json!([field["name"], field["value"]]))
        .collect()
}

fn vectors_go_both_ways_as_json(folder: &Path) {
    for (version, vectors) in by_version(folder) {
        let hex = column(&vectors, "hex");
        let printed = etcs(&["decode", "--json", "--system-version", &version, "-"], &hex).done();
        for (decoded, vector) in objects(&printed).iter().zip(&vectors) {
            assert_eq!(
                [&decoded["kind"], &decoded["version"]],
                [&vector["kind"], &vector["version"]]
            );
            assert_eq!(pairs(decoded), vector["fields"], "{}", vector["id"]);
        }
        assert_eq!(etcs(&["encode", "-"], printed).done(), hex);
    }
}

fn vectors_go_both_ways_as_text(folder: &Path) {
    for (version, vectors) in by_version(folder) {
        let hex = column(&vectors, "hex");
        let printed = etcs(&["decode", "--system-version", &version, "-"], &hex).done();
        assert!(!printed.contains(|c: char| c.is_control() && c != '\n'));
        assert_eq!(etcs(&["encode", "-"], printed).done(), hex);
    }
}

fn an_unknown_version_never_misreads(folder: &Path) {
    let mut vectors: Vec<_> = by_version(folder).into_values().flatten().collect();
    vectors.retain(|vector| vector["kind"] != "telegram" && vector["fields"][0][1] != 32);
    let decoded = objects(&etcs(&["decode", "--json", "-"], column(&vectors, "hex")).out);
    assert_eq!(decoded.len(), vectors.len());
    for (decoded, vector) in decoded.iter().zip(&vectors) {
        match decoded["error"]["message"].as_str() {
            Some(message) => assert!(message.ends_with("give --system-version"), "{message}"),
            None => assert_eq!(pairs(decoded), vector["fields"], "{}", vector["id"]),
        }
    }
}

fn the_line_decodes_without_flags(folder: &Path) {
    for (file, rows) in [("balises.csv", 196), ("radio.csv", 51)] {
        let path = folder.join("lines/amsterdam-utrecht").join(file);
        let decoded = objects(&etcs(&["decode", "--json", path.to_str().unwrap()], "").done());
        assert_eq!(decoded.iter().filter(|line| line["version"] == "1.0").count(), rows);
    }
}

fn shaped_vectors_go_both_ways(folder: &Path) {
    let vectors = read(folder, "shaped");
    assert_eq!(
        etcs(&["deshape", "-"], column(&vectors, "shaped_hex")).done(),
        column(&vectors, "user_hex")
    );
    for (bits, arguments) in [(830, &["shape", "-"][..]), (210, &["shape", "--short", "-"])] {
        let chosen: Vec<_> = vectors.iter().filter(|v| v["user_bits"] == bits).cloned().collect();
        let user = column(&chosen, "user_hex");
        assert_eq!(etcs(&["deshape", "-"], etcs(arguments, &user).done()).done(), user);
    }
}
