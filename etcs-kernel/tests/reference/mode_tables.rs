//! Tables 4.5.2, 4.6.2, 4.7.2 and 4.10 of each baseline against its own issue, cell by cell.

use std::path::Path;

use crate::tables::{Row, assert_same, coded, table, text};

pub const TESTS: &[crate::Test] = &[
    ("mode_tables::active_functions_are_those_of_4_5_2", active_functions),
    ("mode_tables::transitions_are_those_of_4_6_2", transitions),
    ("mode_tables::driver_inputs_and_outputs_are_those_of_4_7_2", driver),
    ("mode_tables::stored_information_on_a_mode_change_is_that_of_4_10", stored),
];

const ISSUES: [&str; 2] = ["3.3.0", "3.6.0"];

fn is_blank((_, cells): &Row) -> bool {
    cells.iter().all(|cell| cell == "_")
}

fn table_of(folder: &Path, issue: &str, heading: &str) -> Vec<Row> {
    table(&text(folder, issue, "chapter-4-tables.txt"), heading)
}

/// The rows of the enum `name` as `issue` has them. The code has the rows that v3.6.0 has `added`
/// last, and the standard has each after the row that is named with it.
fn ours(issue: &str, source: &str, name: &str, added: &[(&str, &str)]) -> Vec<Row> {
    let block = |text: &str, start: &str| {
        let rest = text.split_once(start).unwrap().1;
        coded(rest.split_once('}').unwrap().0)
    };
    let mut rows = block(source, &format!(" {name} => "));
    let position = |rows: &[Row], name: &str| rows.iter().position(|row| row.0 == name).unwrap();
    for (new, after) in added {
        let row = rows.remove(position(&rows, new));
        if issue == "3.6.0" {
            rows.insert(position(&rows, after) + 1, row);
        }
    }
    if issue == "3.6.0" {
        for row in block(include_str!("../../src/baseline/tables.rs"), &format!(" {name} by ")) {
            let index = position(&rows, &row.0);
            rows[index] = row;
        }
    }
    rows.retain(|row| !is_blank(row));
    rows
}

/// Clauses: 4.5.2.1
fn active_functions(folder: &Path) {
    // These rows are not the kernel's, or hold in every mode in which it runs.
    let left_out =
        ["Determine train speed", "Determine ERTMS/ETCS Mode", "Provide Date", "Cold Movement"];
    let added = [("ReportError", "ReportSession"), ("Lssma", "Text")];
    for issue in ISSUES {
        let mut rows = table_of(folder, issue, "4.5.2");
        for (_, cells) in &mut rows {
            cells.remove(0);
        }
        rows.retain(|row| !is_blank(row) && !left_out.iter().any(|name| row.0.starts_with(name)));
        let source = include_str!("../../src/words/function.rs");
        assert_same(&ours(issue, source, "Function", &added), &rows);
    }
}

/// Clauses: 4.6.2
fn transitions(folder: &Path) {
    let mut from = "";
    let mut rows = Vec::new();
    for line in include_str!("../../src/mode/transitions.rs").lines().map(str::trim) {
        if let Some(mode) = line.strip_suffix(" {").filter(|mode| mode.len() == 2) {
            from = mode;
        } else if let [to, "p", priority, conditions @ ..] = &*line.split(' ').collect::<Vec<_>>() {
            let conditions = conditions.concat().replace(['[', ']'], "");
            rows.push((
                from.to_owned(),
                vec![(*to).to_owned(), conditions, format!("p{priority}")],
            ));
        }
    }
    for issue in ISSUES {
        assert_eq!(rows, table_of(folder, issue, "4.6.2"), "{issue}");
    }
}

/// Clauses: 4.7.2, 4.7.2.1.4
fn driver(folder: &Path) {
    let source = include_str!("../../src/words/driver_table.rs");
    let outputs = [
        ("TimeToIndication", "SupervisionStatus"),
        ("Lssma", "TimeToIndication"),
        ("RadioNetwork", "RbcContact"),
        ("SetSpeed", "RouteUnsuitability"),
        ("NtcNotAvailable", "SetSpeed"),
        ("NtcDataNeed", "NtcNotAvailable"),
        ("NtcFailed", "NtcDataNeed"),
    ];
    for issue in ISSUES {
        let mut rows = table_of(folder, issue, "4.7.2");
        // v3.6.0 has two rows for the entry in FS and OS, where the code has one.
        if let Some(index) = rows.iter().position(|row| row.0 == "Entry in OS") {
            let (_, in_os) = rows.remove(index);
            for (cell, other) in rows[index - 1].1.iter_mut().zip(in_os).filter(|(_, it)| it != "_")
            {
                *cell = other;
            }
        }
        let inputs = ours(issue, source, "Input", &[("RadioNetwork", "RbcContact")]);
        assert_same(&[inputs, ours(issue, source, "Indication", &outputs)].concat(), &rows);
    }
}

/// Clauses: 4.10.1.3
fn stored(folder: &Path) {
    let added = [("LsMarker", "VirtualBaliseCovers"), ("LssmaToggleOn", "LsMarker")];
    for issue in ISSUES {
        let mut rows = table_of(folder, issue, "4.10");
        rows.retain(|row| !is_blank(row) && !row.0.starts_with("Language"));
        assert_same(
            &ours(issue, include_str!("../../src/stored/by_mode.rs"), "Stored", &added),
            &rows,
        );
    }
}
