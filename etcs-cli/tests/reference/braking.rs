//! `etcs curves` against the results of the European Railway Agency's braking curves tool.

use std::path::Path;
use std::process::Command;

use serde_json::Value;

pub const TESTS: &[crate::Test] = &[
    ("braking::every_figure_matches_the_era_tool", every_figure_matches_the_era_tool),
    ("braking::v3_6_0_indicates_4_s_before_the_era_tool", v3_6_0_indicates_4_s_before_the_era_tool),
];

/// Clauses: 3.13.4.3.2, 3.13.6.2.1.3, 3.13.8.3.1, 3.13.8.3.2, 3.13.8.4.1
/// Clauses: 3.13.9.3.2.12, 3.13.9.3.3.1, 3.13.9.3.3.2, 3.13.9.4.7, 3.13.9.5.5, 3.13.3.3.1.1
/// Clauses: 3.13.3.4.1.1, 3.13.3.4.2.1, 3.13.3.4.3.1
fn every_figure_matches_the_era_tool(reference: &Path) {
    compare_cases(reference, &[], |_, _| {});
}

/// The tool has the T_indication of v3.3.0, to which v3.6.0 adds T_driver, and its pre-indication.
fn v3_6_0_indicates_4_s_before_the_era_tool(reference: &Path) {
    compare_cases(reference, &["--baseline", "3.6.0"], |case, ours| {
        for row in case["expected"].as_array_mut().unwrap() {
            if let Some(indication) = row["indication_m"].as_f64() {
                row["indication_m"] =
                    (indication + 4.0 * row["speed_kmh"].as_f64().unwrap() / 3.6).into();
            }
        }
        if let Some(summary) = case["expected_summary"].as_object_mut() {
            summary.remove("pre_indication_m");
        }
        assert_eq!(ours["summary"].get("pre_indication_m"), None);
    });
}

/// `adapt` is given each case, to change its figures, and our results.
fn compare_cases(reference: &Path, options: &[&str], adapt: fn(&mut Value, &Value)) {
    let mut differences = Differences::default();
    let mut cases = 0;
    for entry in reference.join("braking").read_dir().unwrap() {
        let path = entry.unwrap().path();
        if path.extension().is_none_or(|extension| extension != "json") {
            continue;
        }
        let mut case: Value = serde_json::from_slice(&std::fs::read(&path).unwrap()).unwrap();
        let mut command = Command::new(env!("CARGO_BIN_EXE_etcs"));
        let output = command.args(["curves", "--json"]).args(options).arg(&path).output().unwrap();
        assert_eq!(String::from_utf8_lossy(&output.stderr), "", "{}", path.display());
        let ours: Value = serde_json::from_slice(&output.stdout).unwrap();
        adapt(&mut case, &ours);
        let name = path.display().to_string();
        differences.compare(&name, &case["expected"], &ours["limits"]);
        differences.compare(&name, &case["expected_summary"], &ours["summary"]);
        cases += 1;
    }
    assert!(cases >= 19, "only {cases} cases were found");
    let Differences { distances, later, earlier } = differences;
    println!(
        "{cases} cases, {distances} distances: from {later:.2} to +{earlier:.2} m of the tool's"
    );
}

/// How the distances differ from the reference, in metres.
#[derive(Default)]
struct Differences {
    distances: usize,
    later: f64,
    earlier: f64,
}

impl Differences {
    /// Compares every figure of the reference with ours, at the tolerance for its unit.
    fn compare(&mut self, place: &str, expected: &Value, ours: &Value) {
        match expected {
            Value::Object(object) => {
                for (key, expected) in object {
                    self.compare(&format!("{place}.{key}"), expected, &ours[key]);
                }
            }
            Value::Array(list) => {
                // The reference leaves out the last service step where the tool has it wrong.
                let spare = usize::from(place.ends_with("a_brake_service"));
                let length = ours.as_array().map_or(0, Vec::len);
                assert!((list.len()..=list.len() + spare).contains(&length), "{place}");
                for (index, expected) in list.iter().enumerate() {
                    self.compare(&format!("{place}[{index}]"), expected, &ours[index]);
                }
            }
            Value::Number(expected) => {
                let ours = ours.as_f64().unwrap_or_else(|| panic!("{place} is missing"));
                let difference = ours - expected.as_f64().unwrap();
                let tolerance = match place.rsplit('_').next() {
                    Some("m") => {
                        self.distances += 1;
                        self.later = self.later.min(difference);
                        self.earlier = self.earlier.max(difference);
                        0.5
                    }
                    Some("ms2") => 0.001,
                    Some("s") => 0.01,
                    Some("kmh") => 0.1,
                    _ => panic!("{place} has no known unit"),
                };
                assert!(difference.abs() <= tolerance, "{place} is {ours}, not {expected}");
            }
            other => assert!(other.is_null(), "{place} is not a figure"),
        }
    }
}
