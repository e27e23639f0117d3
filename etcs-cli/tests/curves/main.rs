//! `etcs curves`, as a user runs it.
#![allow(clippy::expect_used, clippy::panic, clippy::unwrap_used)]

use std::io::Write;
use std::process::{Command, Stdio};

use serde_json::{Value, json};

const SAMPLES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../testdata/braking");

/// The exit status, standard output and standard error for `input` on standard input.
fn curves(arguments: &[&str], input: &[u8]) -> (i32, String, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_etcs"));
    command.arg("curves").args(arguments);
    let mut child = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child.stdin.take().unwrap().write_all(input).unwrap();
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
}

/// A train that brakes at 1 m/s², after 2 s in an emergency and after 3 s otherwise.
fn case() -> Value {
    let steps = json!([{"from_kmh": 0, "a_ms2": 1}]);
    json!({"input": {
        "train": {
            "length_m": 100, "max_speed_kmh": 180, "brake_position": "freight_p", "rotating_mass_percent": 0,
            "brakes": {"model": "gamma", "emergency": steps, "service": steps, "t_brake_emergency_s": 2, "t_brake_service_s": 3},
        },
        "national_values": {"q_nvinhsmicperm": true},
        "track": {"line_speed_kmh": 108, "gradients": []},
        "target": {"kind": "eoa", "location_m": 9000, "release_speed_kmh": 36},
    }})
}

/// Values to set, each at a path of keys under `input`.
type Changes = [(&'static str, Value)];

fn changed(changes: &Changes) -> Vec<u8> {
    let mut case = case();
    for (path, value) in changes {
        *path.split('.').fold(&mut case["input"], |object, key| &mut object[key]) = value.clone();
    }
    case.to_string().into_bytes()
}

fn report(input: &[u8]) -> Value {
    let (status, out, errors) = curves(&["-", "--json"], input);
    assert_eq!((status, errors.as_str(), out.lines().count()), (0, "", 1));
    serde_json::from_str(&out).unwrap()
}

/// Clauses: 3.13.9.3.2.12, 3.13.9.3.3.1, 3.13.9.3.3.2, 3.13.9.4.7, 3.13.9.5.5
#[test]
fn json_has_a_row_every_5_kmh_and_the_summary() {
    let report = report(&changed(&[]));
    let speeds =
        report["limits"].as_array().unwrap().iter().map(|row| row["speed_kmh"].as_u64().unwrap());
    assert!(speeds.eq((0..=190).step_by(5)));
    // 25 m/s.
    let row = json!({
        "speed_kmh": 90, "a_safe_ms2": 1.0, "a_expected_ms2": 1.0, "ebd_m": 312.5, "sbd_m": 312.5, "ebi_m": 362.5,
        "sbi1_m": 387.5, "sbi2_m": 437.5, "warning_m": 487.5, "permitted_m": 537.5, "indication_m": 662.5,
    });
    assert_eq!(report["limits"][18], row);
    let summary = json!({"t_be_s": 2.0, "t_bs_s": 3.0, "release_speed_kmh": 36.0, "start_rsm_m": 100.0, "pre_indication_m": 1080.0});
    assert_eq!(report["summary"], summary);
}

/// Clauses: 3.13.4.3.2, 3.13.6.2.1.3, 3.13.6.2.1.4, 3.13.9.3.2.1, 3.13.9.3.2.3, 3.13.9.3.2.10, 3.13.9.3.3.9
#[test]
fn every_key_of_a_case_has_its_effect() {
    let weak = json!([{"from_kmh": 0, "a_ms2": 1, "kdry_rst": 0.8, "kwet_rst": 0.25}]);
    let slippery = ("track.reduced_adhesion", json!([{"from_m": 0, "to_m": 9000}]));
    let most = ("national_values.a_nvmaxredadh_ms2", json!([0.25, 0.625, 0.5]));
    let passenger = ("train.brake_position", json!("passenger_p"));
    let accelerating =
        [("train.acceleration_ms2", json!(1)), ("train.traction_cut_off_s", json!(2))];
    let overlap = ("target.svl_m", json!(9100));
    let rows: [(&Changes, &str, f64); 14] = [
        (
            &[("train.brakes.emergency", weak), ("national_values.m_nvavadh", json!(0.5))],
            "ebd_m",
            625.0,
        ),
        (&[slippery.clone(), most.clone()], "ebd_m", 625.0),
        (&[slippery.clone(), most.clone(), passenger.clone()], "ebd_m", 500.0),
        (
            &[slippery, most, passenger, ("train.adhesion_independent_brake", json!(true))],
            "ebd_m",
            1250.0,
        ),
        (
            &[
                ("track.gradients", json!([{"from_m": 0, "permille": -100}])),
                ("train.rotating_mass_percent", json!(96.2)),
            ],
            "sbd_m",
            625.0,
        ),
        (
            &[
                ("train.speed_inaccuracy_kmh", json!(18)),
                ("national_values.q_nvinhsmicperm", json!(false)),
            ],
            "ebi_m",
            510.0,
        ),
        // 0.4 m/s² for 2 s once traction is cut off in time, or else all of 1 m/s².
        (&accelerating, "ebi_m", 383.62),
        (
            &[
                accelerating[0].clone(),
                accelerating[1].clone(),
                ("train.traction_cut_off_interface", json!(false)),
            ],
            "ebi_m",
            416.5,
        ),
        (&[("train.service_brake_interface", json!(false))], "sbi2_m", 362.5),
        (&[("national_values.q_nvsbtsmperm", json!(false))], "sbi2_m", 362.5),
        (std::slice::from_ref(&overlap), "warning_m", 437.5),
        (&[overlap.clone(), ("train.position_inaccuracy_m", json!(60))], "warning_m", 387.5),
        (
            &[("target", json!({"kind": "mrsp", "location_m": 9000, "speed_kmh": 28.5}))],
            "ebd_m",
            262.5,
        ),
        (
            &[
                ("train.normal_service", json!({"steps": [{"from_kmh": 0, "a_ms2": 0.5}]})),
                ("national_values.q_nvguiperm", json!(true)),
            ],
            "permitted_m",
            625.0,
        ),
    ];
    for (changes, key, expected) in rows {
        assert_eq!(report(&changed(changes))["limits"][18][key], expected, "{changes:?}");
    }
}

/// Clauses: 3.13.6.2.1.4, 3.13.6.2.1.8.1, 3.13.6.2.2.3
#[test]
fn the_integrated_correction_factors_apply_to_a_lambda_train() {
    let lambda = ("train.brakes", json!({"model": "lambda", "brake_percentage": 100}));
    let national = json!({
        "kv_int_freight": [{"from_kmh": 0, "value": 0.97}, {"from_kmh": 50, "value": 0.5}],
        "kv_int_passenger": {"a_nvp12_ms2": 0.726, "a_nvp23_ms2": 0.926, "steps": [{"from_kmh": 0, "a": 1.0, "b": 0.6}]},
        "kr_int": [{"from_m": 0, "value": 0.5}, {"from_m": 100, "value": 1.0}],
        "kt_int": 1.5,
    });
    let mut changes = vec![lambda, ("national_values", national)];
    let freight = report(&changed(&changes));
    assert_eq!(
        [&freight["limits"][10]["a_safe_ms2"], &freight["limits"][11]["a_safe_ms2"]],
        [0.40061, 0.2065]
    );
    assert_eq!(freight["summary"]["t_be_s"], 7.53);
    changes.push(("train.brake_position", json!("passenger_p")));
    assert_eq!(report(&changed(&changes))["limits"][10]["a_safe_ms2"], 0.3304);
}

#[test]
fn the_table_gives_units_and_aligns_its_columns() {
    let (status, out, _) = curves(&["-"], &changed(&[]));
    assert_eq!(status, 0);
    for line in [
        "Start of release speed monitoring  100.0 m",
        "Speed  A_safe  A_expected     EBD     SBD     EBI    SBI1    SBI2  Warning  Permitted  Indication",
        " km/h    m/s²        m/s²       m       m       m       m       m        m          m           m",
        "   90   1.000       1.000   312.5   312.5   362.5   387.5   437.5    487.5      537.5       662.5",
    ] {
        assert!(out.lines().any(|printed| printed == line), "{line} is not in\n{out}");
    }
}

#[test]
fn the_plot_has_axes_and_a_legend_and_escapes_the_name() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("plot.svg");
    let mut case = case();
    case["name"] = json!("<b> & co");
    assert_eq!(curves(&["-", "--plot", file.to_str().unwrap()], case.to_string().as_bytes()).0, 0);
    let svg = std::fs::read_to_string(&file).unwrap();
    let legend = [
        "EBD:",
        "SBD:",
        "EBI:",
        "SBI1:",
        "SBI2:",
        "Warning",
        "Permitted",
        "Indication",
        "Pre-indication",
        "Release",
    ];
    for text in legend.into_iter().chain(["Speed (km/h)", "target (m)", "&lt;b&gt; &amp; co"]) {
        assert!(svg.contains(text), "{text} is not in the plot");
    }

    for sample in std::fs::read_dir(SAMPLES).unwrap() {
        let sample = sample.unwrap().path();
        let (status, _, errors) =
            curves(&[sample.to_str().unwrap(), "--plot", file.to_str().unwrap()], b"");
        assert_eq!((status, errors.as_str()), (0, ""));
    }
    assert_eq!(curves(&[file.to_str().unwrap(), "--plot", file.to_str().unwrap()], b"").0, 2);
}

#[test]
fn a_gradient_that_the_brakes_cannot_hold_is_a_warning_and_no_figure() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("plot.svg");
    let input = changed(&[("track.gradients", json!([{"from_m": 0, "permille": -254}]))]);
    let (status, out, errors) = curves(&["-", "--json", "--plot", file.to_str().unwrap()], &input);
    assert!(status == 0 && errors.contains("cannot hold the gradient"), "{errors}");
    assert_eq!(serde_json::from_str::<Value>(&out).unwrap()["limits"][4], json!({"speed_kmh": 20}));
}

#[test]
fn a_bad_case_gets_an_error_that_names_the_field_and_its_range() {
    let lambda = |percentage: Value| {
        ("train.brakes", json!({"model": "lambda", "brake_percentage": percentage}))
    };
    let steps = |starts: &[u32]| {
        starts.iter().map(|from| json!({"from_kmh": from, "a_ms2": 1})).collect::<Value>()
    };
    let rows: [(&Changes, &str); 12] = [
        (
            &[lambda(json!(20))],
            "input.train.brakes.brake_percentage: must be a whole number from 30 to 250, not `20`",
        ),
        (
            &[lambda(json!(100)), ("train.length_m", json!(1600))],
            "input.train.length_m: length is 1600 m, but must be from 1 to 1500 m",
        ),
        (
            &[lambda(json!(100)), ("train.max_speed_kmh", json!(230))],
            "input.train.max_speed_kmh: max_speed is 230 km/h, but must be from 1 to 200 km/h",
        ),
        (
            &[("train.length_m", json!(-5))],
            "input.train.length_m: must be a number from 1 to 4095, not `-5`",
        ),
        (&[("train.length_m", Value::Null)], "input.train: `length_m` is missing"),
        (
            &[("train.brake_position", json!("R"))],
            r#"must be one of "passenger_p", "freight_p", "freight_g", not `"R"`"#,
        ),
        (&[("train.traction_cutoff_s", json!(2))], "did you mean `traction_cut_off_s`?"),
        (
            &[("train.brakes.service", steps(&[10]))],
            "service[0].from_kmh: the first step must begin at 0",
        ),
        (
            &[("train.brakes.service", steps(&[0, 50, 40]))],
            "service[2]: each step must begin above the one before",
        ),
        (
            &[("train.brakes.service", steps(&[0, 1, 2, 3, 4, 5, 6, 7]))],
            "service[7]: at most 7 entries are allowed",
        ),
        (
            &[("national_values.kt_int", json!("1.1"))],
            "input.national_values.kt_int: must be a number from 0 to 1.55",
        ),
        (
            &[("target.svl_m", json!(8999))],
            "input.target.svl_m: must not lie in rear of `location_m`",
        ),
    ];
    let broken = [
        (&b""[..], "there is no case"),
        (b"{\n\"input\": {,}}", "this is not JSON"),
        (b"{} {}", "one case"),
    ];
    let inputs = rows.map(|(changes, message)| (changed(changes), message));
    for (input, message) in
        inputs.into_iter().chain(broken.map(|(text, message)| (text.to_vec(), message)))
    {
        let (status, out, errors) = curves(&["-"], &input);
        assert!(
            status == 1 && out.is_empty() && errors.contains(message),
            "{message} is not in {errors}"
        );
    }
}

#[test]
fn a_case_may_be_only_its_input_and_saved_as_utf_16() {
    let text = format!("\u{feff}{:#}\n", case()["input"]).replace('\n', "\r\n");
    let utf_16: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(report(&utf_16), report(&changed(&[])));
}

/// The message of a case that must be refused.
fn refusal(input: &[u8]) -> String {
    let (status, out, errors) = curves(&["-"], input);
    assert_eq!((status, out.as_str()), (1, ""), "{errors}");
    errors
}

#[test]
fn no_key_beside_the_input_is_lost_in_silence() {
    let beside = |key: &str| {
        let mut case = case();
        case[key] = json!({});
        case.to_string().into_bytes()
    };
    for key in ["train", "national_values", "track", "target"] {
        let errors = refusal(&beside(key));
        assert!(errors.contains(&format!("{key}: must stand inside `input`")), "{errors}");
    }
    for key in ["source", "expected", "expected_summary"] {
        assert_eq!(report(&beside(key)), report(&changed(&[])));
    }
    let (status, _, errors) = curves(&["-"], &beside("trak"));
    assert!(status == 0 && errors.contains("`trak` is not a known key and is ignored"), "{errors}");
}

#[test]
fn the_name_may_stand_inside_the_input() {
    let (_, out, _) = curves(&["-"], &changed(&[("name", json!("Night goods"))]));
    assert!(out.contains("Night goods"), "{out}");
}

#[test]
fn a_key_that_is_given_twice_is_refused_at_its_line() {
    let text = format!("{:#}", case());
    for key in ["input", "track", "length_m", "a_ms2"] {
        let start = format!("\"{key}\":");
        let line = text.lines().position(|line| line.contains(&start)).unwrap() + 2;
        let errors = refusal(text.replacen(&start, &format!("{start} 1,\n {start}"), 1).as_bytes());
        assert!(errors.contains(&format!("line {line}: duplicate key `{key}`")), "{errors}");
    }
}

/// Clauses: 3.13.9.4.8.2
#[test]
fn the_trip_location_is_not_in_rear_of_the_end_of_authority() {
    let tripped_at = |trip: u32, release: Value| {
        changed(&[
            ("target.svl_m", json!(9070)),
            ("target.release_speed_kmh", release),
            ("target.trip_m", json!(trip)),
        ])
    };
    for release in [json!("calculated"), json!(20)] {
        let errors = refusal(&tripped_at(8999, release));
        assert!(errors.contains("target.trip_m: must not lie in rear of `location_m`"), "{errors}");
    }
    // 70 m are v²/2 + 2 v at 10 m/s.
    let summary = &report(&tripped_at(9000, json!("calculated")))["summary"];
    assert!((summary["release_speed_kmh"].as_f64().unwrap() - 36.0).abs() < 0.05, "{summary}");

    let (status, _, errors) = curves(&["-"], &tripped_at(9000, json!(20)));
    assert!(status == 0 && errors.contains("target.trip_m: is ignored unless"), "{errors}");
}
