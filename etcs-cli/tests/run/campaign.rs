//! `etcs run` with several scenarios, and the files that it and `etcs replay` read and write.

use std::fs;

use crate::command::etcs;
use crate::{folder, testdata};

const HOLDS: &str = "scenario 1\ntitle a\u{1B}b\u{FFFF}<\nwait 1 s\ncheck mode SR";
const FAILS: &str = "scenario 1\nwait 1 s\nexpect inform saying \"\u{FFFF}\"\ncheck mode FS";

#[test]
fn a_folder_runs_in_the_order_of_its_names_with_a_verdict_and_junit() {
    let files = folder(&[
        ("c.scenario", HOLDS),
        ("a.scenario", FAILS),
        ("d.SCENARIO", "scenario 1\ndrvie"),
        ("._c.scenario", "no text"),
        ("notes.txt", "no scenario"),
    ]);
    let at = |name| files.path().join(name);
    fs::create_dir(at("b")).unwrap();
    fs::write(at("b/z.scenario"), HOLDS).unwrap();
    let run = etcs(&[&"run", &files.path(), &at("c.scenario"), &"--junit", &at("out.xml")]);
    let out = run.out.replace(&format!("{}/", files.path().display()), "");
    assert_eq!(run.status, 1);
    assert!(
        out.starts_with(
            "FAILED a.scenario\nok     b/z.scenario\nok     c.scenario\nFAILED d.SCENARIO\n"
        ),
        "{out}"
    );
    for failure in ["a.scenario, line 3", "a.scenario, line 4", "d.SCENARIO, line 2"] {
        assert!(out.contains(failure), "{out}");
    }
    assert!(out.ends_with("\n2 passed, 2 failed\n"), "{out}");

    let xml = fs::read_to_string(at("out.xml")).unwrap();
    let report = quick_junit::Report::deserialize_from_str(&xml).unwrap();
    assert_eq!(
        (report.tests, report.failures, report.errors, report.test_suites.len()),
        (4, 1, 1, 2)
    );
    assert!(
        xml.contains(r"a\u{1b}b\u{ffff}&lt;") && !(xml + &out).contains(['\u{1B}', '\u{FFFF}'])
    );

    let run = etcs(&[&"run", &at("b"), &at("c.scenario"), &"--json"]);
    assert_eq!(run.actions().0[2], serde_json::json!({"passed": 2, "failed": 0}));
}

#[test]
fn a_campaign_that_finds_nothing_or_has_options_for_one_run_is_refused() {
    let run = etcs(&[&"run", &folder(&[]).path()]);
    assert!(run.status == 1 && run.errors.contains("neither balises.csv nor"), "{}", run.errors);
    let files = folder(&[("a.scenario", HOLDS)]);
    for option in ["--report=/dev/null", "--level=2"] {
        assert_eq!(etcs(&[&"run", &files.path(), &option]).status, 2);
    }
}

#[test]
fn no_output_overwrites_an_input_and_a_failed_run_keeps_the_old_output() {
    let files = folder(&[("a.scenario", HOLDS), ("bad", "scenario 9"), ("old", "kept")]);
    let at = |name| files.path().join(name);
    let line = folder(&[("balises.csv", "position_m,hex\n")]);
    for (command, input, option, output) in [
        ("run", at("a.scenario"), "--report", at("a.scenario")),
        ("run", at("a.scenario"), "--record", at("a.scenario")),
        ("run", files.path().into(), "--junit", at("a.scenario")),
        ("run", line.path().into(), "--record", line.path().join("balises.csv")),
        ("run", at("bad"), "--report", at("old")),
        ("replay", at("old"), "--report", at("old")),
        ("replay", at("bad"), "--report", at("old")),
    ] {
        let before = fs::read(&output).unwrap();
        assert_ne!(etcs(&[&command, &input, &option, &output]).status, 0);
        assert_eq!(fs::read(&output).unwrap(), before);
    }
}

#[test]
fn a_stall_is_a_warning_and_hidden_characters_show_as_escapes() {
    let text = "scenario 1\ntitle \u{1B}\u{FFFF}\ngroup 1 at 20 m\n  route to 200 m at 40 km/h\n\
                drive to 300 m\nexpect inform saying \"\u{FFFF}\"";
    let files = folder(&[("a\u{FFFF}.scenario", text)]);
    let (source, page) = (files.path().join("a\u{FFFF}.scenario"), files.path().join("a.html"));
    let run = etcs(&[&"run", &source, &"--report", &page]);
    assert!(
        run.errors.starts_with("warning: ")
            && run.errors.contains("line 5, column 1: the train has stalled")
    );
    for output in [fs::read_to_string(page).unwrap(), run.out, run.errors] {
        assert!(
            output.contains(r"\u{ffff}") && !output.contains(['\u{1B}', '\u{FFFF}']),
            "{output}"
        );
    }
}

#[test]
fn a_line_is_driven_with_the_train_and_configuration_of_a_file() {
    let files = folder(&[
        ("slow", "# Freight\ntrain max_speed=50 km/h\nconfig service_brake_interface=false\n"),
        ("wrong", "train max_speed=50 km/h\ndrive"),
    ]);
    let run = |name| {
        let train = files.path().join(name);
        etcs(&[
            &"run",
            &testdata("lines/branch"),
            &"--json",
            &"--driver=heedless",
            &"--train",
            &train,
        ])
    };
    let actions = run("slow").actions();
    assert!(actions.0.iter().all(|line| line["speed_kmh"].as_f64().unwrap() <= 50.0));
    let brakes = actions.values("brake");
    assert!(brakes.contains(&"emergency") && !brakes.contains(&"service"), "{brakes:?}");
    assert!(run("wrong").errors.contains("wrong, line 2, column 1: expected `train` or `config`"));
}

#[test]
fn a_recording_is_drawn_with_the_positions_of_its_odometer() {
    let files =
        folder(&[("a.scenario", "scenario 1\ngroup 1 at 50 m\n  stop\ndrive until mode TR")]);
    let at = |name| files.path().join(name);
    etcs(&[&"run", &at("a.scenario"), &"--record", &at("a.jsonl")]);
    let drawn = etcs(&[&"replay", &at("a.jsonl"), &"--report", &at("a.html")]);
    assert_eq!((drawn.status, drawn.out), (0, etcs(&[&"replay", &at("a.jsonl")]).out));
    let page = fs::read_to_string(at("a.html")).unwrap();
    // The antenna is 5 m behind the front.
    for part in ["1, read at 55.0 m", "band mode SR", "ends in mode TR", "V_MAIN", "the estimated"]
    {
        assert!(page.contains(part), "{part}");
    }
}

#[test]
fn the_baseline_of_the_flag_holds_unless_the_scenario_names_its_own() {
    let files = folder(&[
        ("open", "scenario 1\nwait 1 s"),
        ("old", "scenario 1\nbaseline 3.3.0\nwait 1 s"),
        ("new", "scenario 1\nbaseline 3.6.0\nwait 1 s"),
        ("balises.csv", "position_m,hex\n"),
    ]);
    for (name, flag, is_new) in [
        ("open", "3.6.0", true),
        ("old", "3.6.0", false),
        ("new", "3.3.0", true),
        ("", "3.6.0", true),
    ] {
        let (path, recording) = (files.path().join(name), files.path().join("run.jsonl"));
        assert_eq!(etcs(&[&"run", &path, &"--baseline", &flag, &"--record", &recording]).status, 0);
        assert_eq!(
            fs::read_to_string(recording).unwrap().contains(r#""baseline":"3.6.0""#),
            is_new,
            "{name}"
        );
    }
    assert_eq!(etcs(&[&"run", &files.path(), &"--baseline=3.4.0"]).status, 2);
}
