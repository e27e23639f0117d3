//! `etcs run LINE`, against the command contract. The line is described in `testdata/lines/`.

use std::ffi::OsStr;

use crate::command::{Ran, etcs, position};
use crate::{folder, testdata};

fn branch(options: &[&str]) -> Ran {
    run(&testdata("lines/branch"), options)
}

fn run(line: &dyn AsRef<OsStr>, options: &[&str]) -> Ran {
    let mut arguments: Vec<&dyn AsRef<OsStr>> = vec![&"run", line];
    arguments.extend(options.iter().map(|option| option as &dyn AsRef<OsStr>));
    etcs(&arguments)
}

/// A line with the group 10/2 of the branch line and no other, which orders a session.
fn short_line(radio: &str) -> tempfile::TempDir {
    let balises = std::fs::read_to_string(testdata("lines/branch/balises.csv")).unwrap();
    let hex = balises.lines().skip(3).map(|row| row.rsplit(',').next().unwrap());
    let rows: String = [20, 23].iter().zip(hex).map(|(at, hex)| format!("{at},{hex}\n")).collect();
    folder(&[
        ("balises.csv", &format!("position_m,hex\n{rows}")),
        ("radio.csv", &format!("position_m,hex\n{radio}")),
    ])
}

#[test]
fn a_careful_driver_runs_from_level_1_into_level_2_and_draws_up() {
    let run = branch(&["--json"]);
    let actions = run.actions();
    assert_eq!(run.errors, "");
    for line in &actions.0 {
        assert!(
            ["time_s", "position_m", "speed_kmh"].iter().all(|key| line[key].is_number()),
            "{line}"
        );
    }
    assert_eq!(
        (actions.values("mode"), actions.values("level")),
        (vec!["SR", "FS"], vec!["1", "2"])
    );
    assert!((2400.0..2404.0).contains(&position(actions.all("level")[1])));
    assert!(actions.all("lrbg").iter().map(|line| line["nid_bg"].as_u64().unwrap()).eq(1..=5));
    assert_eq!((actions.all("brake").len(), actions.all("rejected").len()), (0, 0));
    let end = actions.end();
    assert!((4480.0..4500.0).contains(&position(end)), "{end}");
    assert!(
        (end["geo_position_m"].as_f64().unwrap() - (position(end) + 6900.0)).abs() < 1.0,
        "{end}"
    );
}

#[test]
fn a_heedless_driver_is_braked_and_that_is_no_failure() {
    let actions = branch(&["--json", "--driver", "heedless"]).actions();
    let brake = actions.all("brake")[0];
    assert!(
        brake["applied"] == true && brake["clause"].as_str().unwrap().starts_with("3.13.10"),
        "{brake}"
    );

    assert_eq!(actions.end()["speed_kmh"], 0.0);
    assert!((4400.0..4600.0).contains(&position(actions.end())), "{}", actions.end());
}

#[test]
fn the_level_gives_the_first_mode_and_the_run_ends_200_m_past_the_last_balise() {
    let line = short_line("");
    for (option, level, mode) in
        [("0", "0", "UN"), ("ntc", "NTC", "SN"), ("1", "1", "SR"), ("2", "2", "SR")]
    {
        let actions = run(&line.path(), &["--json", "--level", option, "--speed", "36"]).actions();
        assert_eq!((actions.values("level"), actions.values("mode")), (vec![level], vec![mode]));
        assert_eq!(position(actions.all("mode")[0]), 0.0);
        // 20 s and 100 m to reach 10 m/s, then 123 m at that speed.
        let end = actions.end();
        assert!((position(end) - 223.0).abs() < 0.02 && end["speed_kmh"] == 36.0, "{end}");
        assert!((32.3..32.6).contains(&end["time_s"].as_f64().unwrap()), "{end}");
        assert!(end["geo_position_m"].is_null());
    }
}

#[test]
fn a_run_ends_after_60_s_at_standstill() {
    let end = branch(&["--json", "--speed", "0"]).actions().end().clone();
    assert_eq!((position(&end), end["time_s"].as_f64()), (0.0, Some(60.0)));
}

/// Message 32 with version 1.1, and message 8 for a time stamp that the train never gave.
const SESSION: &str = "0,2002C00000001FFFFFE440\n0,0803800000000050004000000020\n";

#[test]
fn rows_wait_for_the_session_and_get_their_time_stamps() {
    let line = short_line(SESSION);
    let ran = run(&line.path(), &["--json"]);
    let actions = ran.actions();
    let sent: Vec<_> =
        actions.all("radio").iter().map(|line| line["nid_message"].as_u64().unwrap()).collect();
    assert_eq!(
        (&sent[..2], sent.iter().filter(|&&number| number == 129).count()),
        (&[155, 159][..], 1)
    );
    assert_eq!((actions.all("rejected").len(), ran.errors.as_str()), (0, ""));

    let unanswered = run(&short_line("5,18028000000000500040\n").path(), &[]);
    assert!(
        unanswered.errors.contains("radio.csv, line 2: no session allowed"),
        "{}",
        unanswered.errors
    );
}

#[test]
fn with_level_2_a_message_32_gives_the_version_of_start_of_mission() {
    let train_data = |radio| {
        let actions = run(&short_line(radio).path(), &["--json", "--level", "2"]).actions();
        assert_eq!(actions.values("mode"), ["SR"]);
        actions.all("radio").into_iter().find(|line| line["nid_message"] == 129).unwrap()["hex"]
            .clone()
    };
    assert_ne!(train_data("150,2002C00000001FFFFFE440\n"), train_data(""));
}

#[test]
fn a_row_that_does_not_decode_is_a_warning_and_reaches_the_kernel() {
    let line = folder(&[("balises.csv", "position_m,hex\n50,A0007F8140\n")]);
    let ran = run(&line.path(), &["--json"]);
    assert!(
        ran.errors.starts_with("warning: ") && ran.errors.contains("balises.csv, line 2"),
        "{}",
        ran.errors
    );
    assert!(position(ran.actions().all("rejected")[0]) >= 55.0);
}

#[test]
fn a_damaged_message_32_reaches_the_kernel_and_opens_no_session() {
    let cut = "2002C00000001FFFFF";
    for radio in [format!("0,{cut}\n{SESSION}"), format!("{SESSION}180,{cut}\n")] {
        let actions = run(&short_line(&radio).path(), &["--json"]).actions();
        assert_eq!(actions.all("rejected").len(), 1, "{radio}");
        assert!(actions.all("radio").iter().any(|line| line["nid_message"] == 129), "{radio}");
    }
}

#[test]
fn columns_and_rows_may_come_in_any_order_and_as_a_spreadsheet_saves_them() {
    let plain = short_line("");
    let text = std::fs::read_to_string(plain.path().join("balises.csv")).unwrap();
    let rows = text.lines().rev().take(2).map(|row| row.split_once(',').unwrap());
    let rows: String =
        rows.map(|(at, hex)| format!("{};x;{at},0\r\n", hex.to_lowercase())).collect();
    let saved = folder(&[("balises.csv", &format!("\u{FEFF}Hex;Note;Position (m)\r\n{rows}"))]);
    assert_eq!(run(&saved.path(), &[]).out, run(&plain.path(), &[]).out);
}

#[test]
fn bad_input_exits_1_and_bad_usage_2() {
    let line = |rows: &str| folder(&[("balises.csv", rows)]);
    let scenario = testdata("scenarios/missions/level-1.scenario");
    for (ran, status, cause) in [
        (run(&folder(&[]).path(), &[]), 1, "balises.csv"),
        (run(&"no such line", &[]), 1, "no such line"),
        (run(&testdata("lines/branch/balises.csv"), &[]), 1, "give the folder"),
        (run(&line("position_m\n5\n").path(), &[]), 1, "hex"),
        (run(&line("position_m,hex\nfar,A0\n").path(), &[]), 1, "line 2"),
        (run(&line("position_m,hex\n99999999,A0\n").path(), &[]), 1, "line 2"),
        (branch(&["--radio", "no such file"]), 1, "no such file"),
        (branch(&["--speed", "0", "--record", "no such folder/run"]), 1, "cannot write"),
        (branch(&["--level", "4"]), 2, "--level"),
        (branch(&["--speed", "nan"]), 2, "--speed"),
        (run(&scenario, &["--level", "2"]), 2, "for a line"),
    ] {
        assert_eq!((ran.status, ran.out.as_str()), (status, ""), "{cause}");
        assert!(ran.errors.contains(cause), "{}", ran.errors);
    }
}

#[test]
fn text_has_units_names_and_reasons() {
    let out = run(&short_line(SESSION).path(), &[]).out;
    for part in [
        "s       0.0 m    0 km/h  mode      SR Staff Responsible: ",
        "28.0 m   19 km/h  LRBG      10/2\n",
        "sent      to RBC 10/1: 155 Initiation of a communication session\n",
    ] {
        assert!(out.to_lowercase().contains(&part.to_lowercase()), "{out}");
    }
}
