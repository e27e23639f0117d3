//! `etcs check`, against the command contract.

use serde_json::{Value, json};

use crate::command::etcs;
use crate::{folder, testdata};

#[test]
fn a_sound_line_has_no_output() {
    let run = etcs(&[&"check", &testdata("lines/branch")]);
    assert_eq!((run.status, &*run.out, &*run.errors), (0, "", ""));
}

#[test]
fn a_finding_has_its_row_and_clause_and_an_error_exits_1() {
    let balises = std::fs::read_to_string(testdata("lines/branch/balises.csv")).unwrap();
    let hex: Vec<_> = balises.lines().map(|row| row.rsplit(',').next().unwrap()).collect();
    let rows = format!("position_m,hex\n900,{0}\n903,{1}\n20,{0}\n23,{1}\n", hex[3], hex[4]);
    let line = folder(&[("balises.csv", &rows)]);
    let run = etcs(&[&"check", &line.path(), &"--json"]);
    let expected = json!({
        "severity": "error", "rule": "duplicate-identity", "clause": "3.18.4.4.2", "standard": "Subset-026",
        "file": "balises.csv", "line": 2, "message": "group 10/2 is also at 20 m, in line 4",
    });
    assert_eq!((run.status, run.out.parse::<Value>().unwrap()), (1, expected));
    let run = etcs(&[&"check", &line.path()]);
    assert!(
        run.out.contains("balises.csv, line 2: error: ")
            && run.out.ends_with("\n1 error, 0 warnings\n")
    );
}
