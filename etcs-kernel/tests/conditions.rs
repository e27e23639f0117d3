//! Every condition in table 4.6.2 has a scenario.

use std::fs;

/// The mode that each cell of the table enters, with each of its conditions.
fn cells() -> impl Iterator<Item = (&'static str, u8)> {
    let rows = include_str!("../src/mode/transitions.rs").lines().map(str::trim);
    rows.filter_map(|row| row.split_once(" p ").filter(|(to, _)| to.len() == 2)).flat_map(
        |(to, rest)| {
            let numbers = rest.split(['[', ',', ']']).skip(1);
            numbers.filter_map(move |number| Some((to, number.trim().parse().ok()?)))
        },
    )
}

/// Each names its condition: in the reason's text, or in a comment where it expects the clause that
/// only this condition gives.
#[test]
fn every_condition_is_expected_by_a_scenario() {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/../testdata/scenarios/modes");
    let files = fs::read_dir(folder).unwrap();
    let text: String =
        files.map(|file| fs::read_to_string(file.unwrap().path()).unwrap()).collect();
    let expectations = text
        .lines()
        .filter(|line| line.starts_with("expect mode ") || line.starts_with("then mode "));
    assert!(cells().any(|cell| cell == ("SH", 50)), "the table is no longer read");
    for (to, condition) in cells() {
        let (mode, name) = (format!("mode {to} "), format!("condition {condition} "));
        let mut lines = expectations.clone();
        assert!(lines.any(|line| line.contains(&mode) && line.contains(&name)), "{name}");
    }
}
