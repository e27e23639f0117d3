//! `etcs run --record` and `etcs replay`.

use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Stdio};

use etcs_kernel::train::{ColdMovement, TrainInput};
use etcs_kernel::units::Instant;
use etcs_kernel::{Event, Kernel, Reason};

use crate::command::{Ran, etcs};
use crate::{folder, testdata};

const HEADER: &str = r#"{"format":"etcs-recording","version":1}"#;
const POWER_ON: &str = r#"{"time_ms":0,"event":{"train":{"power_on":{}}}}"#;

fn replay(text: &str) -> Ran {
    etcs(&[&"replay", &folder(&[("run.jsonl", text)]).path().join("run.jsonl")])
}

#[test]
fn a_replay_gives_the_actions_of_the_run_byte_for_byte() {
    let scratch = folder(&[]);
    let file = scratch.path().join("run.jsonl");
    for source in ["lines/branch", "recordings/every-event.scenario"] {
        let run = etcs(&[&"run", &testdata(source), &"--json", &"--record", &file]);
        assert!(run.actions().0.len() > 20);
        let without_position = |line: &str| {
            let (head, rest) = line.split_once("\"position_m\":").unwrap();
            format!("{head}{}\n", rest.split_once(',').unwrap().1)
        };
        assert_eq!(
            etcs(&[&"replay", &file]).out,
            run.out.lines().map(without_position).collect::<String>()
        );
    }
}

#[test]
fn a_recording_carries_the_retained_record_to_the_new_kernel() {
    let scratch = folder(&[]);
    let file = scratch.path().join("run.jsonl");
    let scenario = testdata("scenarios/records/version-1-through-no-power.scenario");
    etcs(&[&"run", &scenario, &"--record", &file, &"--json"]).actions();
    let text = std::fs::read_to_string(&file).unwrap() + r#"{"time_ms":0,"event":"status"}"#;
    let version = |text: &str| {
        replay(text).actions().all("status")[0]["status"]["position"]["operated_version"].clone()
    };
    assert_eq!(version(&text), 1);
    assert_eq!(version(&text.replace(r#""retained":"4"#, r#""retained":"5"#)), 2);
}

#[test]
fn a_digest_changes_nothing_and_shows_what_no_action_does() {
    let event = |time: u32, event: &str| format!(r#"{{"time_ms":{time},"event":"{event}"}}"#);
    let play = |events: &[&str]| replay(&[&[HEADER, POWER_ON], events].concat().join("\n"));
    let (ask, status) = (event(900, "digest"), event(900, "status"));
    let early = play(&[&event(500, "tick"), &ask, &status, &ask]).actions();
    let late = play(&[&event(501, "tick"), &ask, &status]).actions();
    let digests = early.all("digest");
    assert_eq!(digests[0], digests[1]);
    assert_eq!((&digests[0]["time_s"], &digests[0]["speed_kmh"]), (&0.9.into(), &0.0.into()));
    assert_ne!(digests[0]["hex"], late.all("digest")[0]["hex"]);
    assert_eq!(early.all("status"), late.all("status"));

    let mut kernel = Kernel::default();
    let power_on = TrainInput::power_on(None, ColdMovement::NotAvailable);
    let _ = kernel.handle(Instant::ZERO, Event::Train(power_on));
    let _ = kernel.handle(Instant::from_millis(500), Event::Tick);
    assert_eq!(digests[0]["hex"], format!("{:016X}", kernel.digest()));
}

#[test]
fn every_reason_in_the_json_has_its_number_and_name() {
    // A train that rolls away in Stand By has a reason in its actions and in its status.
    let odometry = |time: u32, millimetres: u32| {
        let odometer =
            format!(r#"{{"estimate":{millimetres},"over_reading":0,"under_reading":0}}"#);
        let event = format!(r#"{{"odometry":{{"odometer":{odometer},"speed":{millimetres}}}}}"#);
        format!(r#"{{"time_ms":{time},"event":{event}}}"#)
    };
    let status = r#"{"time_ms":5000,"event":"status"}"#;
    let text = [HEADER, POWER_ON, &odometry(0, 0), &odometry(5000, 3000), status].join("\n");
    let (actions, moved) = (replay(&text).actions(), Reason::MOVED_IN_STAND_BY);
    let brakes = actions.all("brake");
    let (line, within) = (brakes.last().unwrap(), &actions.all("status")[0]["status"]["commands"]);
    let expected = (&moved.number().into(), &"MOVED_IN_STAND_BY".into());
    assert_eq!((&line["reason_number"], &line["reason_name"]), expected);
    assert_eq!((&within["service_brake"]["number"], &within["service_brake"]["name"]), expected);

    let scenario = testdata("recordings/every-event.scenario");
    let run = etcs(&[&"run", &scenario, &"--json", &"--juridical"]).actions();
    let reasoned: Vec<_> = run.0.iter().filter(|line| line.get("clause").is_some()).collect();
    assert!(reasoned.len() > 3);
    for line in reasoned {
        let number = line["reason_number"].as_u64().unwrap().try_into().unwrap();
        let reason = Reason::from_number(number).unwrap();
        assert!(line["reason_name"] == reason.name() && line["reason"] == reason.text(), "{line}");
    }
}

#[test]
fn juridical_records_are_printed_only_on_request() {
    let scratch = folder(&[]);
    let (file, source) =
        (scratch.path().join("run.jsonl"), testdata("scenarios/records/texts.scenario"));
    let count = |ran: Ran| ran.actions().all("record").len();
    let records = count(etcs(&[&"run", &source, &"--json", &"--juridical", &"--record", &file]));
    assert!(records > 20);
    assert_eq!(count(etcs(&[&"replay", &file, &"--juridical"])), records);
    assert_eq!(count(etcs(&[&"replay", &file])), 0);
    assert_eq!(count(etcs(&[&"run", &source, &"--json"])), 0);
}

#[test]
fn the_sample_of_version_1_has_every_event_and_still_plays() {
    let text = std::fs::read_to_string(testdata("recordings/version-1.jsonl")).unwrap();
    let kinds = "tick odometry telegram unreadable loop alarm link message driver train status end";
    for kind in kinds.split(' ') {
        assert!(text.replace('{', "").contains(&format!("\"event\":\"{kind}\"")), "{kind}");
    }
    let actions = replay(&text).actions();
    assert_eq!(actions.values("mode"), ["SR", "FS"]);
    assert_eq!(actions.all("lrbg")[0]["nid_bg"], 1);
    assert_eq!(actions.all("status")[0]["status"]["level"], "two");
    assert!(actions.end().get("position_m").is_none());
}

#[test]
fn a_damaged_line_is_reported_by_its_number() {
    for (line, cause) in [
        (r#"{"time_ms":1,"event":"ti"#, ""),
        ("tick", ""),
        (r#"{"event":"tick"}"#, "time_ms"),
        (r#"{"time_ms":-1,"event":"tick"}"#, "-1"),
        (r#"{"time_ms":1,"event":"tock"}"#, "tock"),
        (r#"{"time_ms":1,"event":{"loop":{"hex":"A0G"}}}"#, "G"),
        (r#"{"time_ms":1,"event":{"driver":"sleep"}}"#, "sleep"),
    ] {
        let ran = replay(&format!("{HEADER}\n{POWER_ON}\n\n{line}\n{POWER_ON}\n"));
        assert_eq!(ran.status, 1);
        assert!(
            ran.errors.contains("run.jsonl, line 4: ") && ran.errors.contains(cause),
            "{line}\n{}",
            ran.errors
        );
        assert!(ran.out.contains(r#""mode":"SB""#));
    }
}

#[test]
fn a_recording_must_begin_with_a_known_version() {
    let later = HEADER.replace('1', "2");
    for (text, cause) in [("", "empty"), (POWER_ON, HEADER), (&later, "version 1, not 2")] {
        let ran = replay(text);
        assert!(
            ran.status == 1 && ran.errors.contains("line 1: ") && ran.errors.contains(cause),
            "{}",
            ran.errors
        );
    }
}

#[test]
fn actions_come_while_the_pipe_is_still_open() {
    let mut command = Command::new(env!("CARGO_BIN_EXE_etcs"));
    let mut child =
        command.args(["replay", "-"]).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let mut pipe = child.stdin.take().unwrap();
    writeln!(pipe, "{HEADER}\n{POWER_ON}").unwrap();
    let mut lines = BufReader::new(child.stdout.take().unwrap()).lines();
    assert!(lines.any(|line| line.unwrap().contains(r#""mode":"SB""#)));
    drop(pipe);
    assert!(child.wait().unwrap().success());
}

#[test]
fn a_key_that_would_be_lost_is_refused_by_line_and_name() {
    for (event, cause) in [
        (r#"{"train":{"power_on":{"retaind":"00"}}}"#, "unknown key `retaind`"),
        (r#"{"train":{"integrity":{"confirmed":{"retained":1}}}}"#, "unknown key `retained`"),
        (r#"{"train":{"train_data":{"air_tight":true}}}"#, "unknown key `air_tight`"),
        (
            r#"{"train":{"traction_systems":[],"cab":"a"}}"#,
            "`cab` stands beside `traction_systems`",
        ),
        (r#"{"train":{"cab":"a","cab":"b"}}"#, "duplicate key `cab`"),
        (r#"{"driver":{"sr_limits":{"sped":20000}}}"#, "unknown key `sped`"),
        (r#"{"driver":{"sr_limits":{"speed":1,"speed":2}}}"#, "duplicate key `speed`"),
        (r#"{"driver":{"train_data":{"train":{"lenght":1}}}}"#, "unknown key `lenght` in `train`"),
        (r#"{"driver":{"train_data":{},"airtight":true}}"#, "`airtight` stands beside"),
        (r#"{"odometry":{"sped":0}}"#, "unknown key `sped`"),
        (r#"{"alarm":true,"raised":true}"#, "`alarm` stands beside `raised`"),
    ] {
        let ran = replay(&format!("{HEADER}\n{POWER_ON}\n{{\"time_ms\":1,\"event\":{event}}}\n"));
        assert!(
            ran.status == 1 && ran.errors.contains("line 3: ") && ran.errors.contains(cause),
            "{event}\n{}",
            ran.errors
        );
    }
}

#[test]
fn an_unknown_key_is_refused_in_every_object_of_the_sample() {
    let text = std::fs::read_to_string(testdata("recordings/version-1.jsonl")).unwrap();
    let mut seen = std::collections::BTreeSet::new();
    for (index, line) in text.lines().enumerate() {
        let (before, number) = if index == 0 { ("", 1) } else { (HEADER, 2) };
        for (at, _) in line.match_indices('{') {
            let (head, tail) = line.split_at(at + 1);
            if !seen.insert(head.replace(|c: char| !c.is_alphabetic(), "")) {
                continue;
            }
            let (gap, comma) =
                (if index == 0 { "" } else { "\n" }, if tail.starts_with('}') { "" } else { "," });
            let ran = replay(&format!("{before}{gap}{head}\"slip\":1{comma}{tail}\n"));
            // An inner enum of a driver or train input says only that it takes one key.
            let named = ran.errors.contains("`slip`") || ran.errors.contains("a single key");
            let placed = ran.errors.contains(&format!("line {number}: "));
            assert!(ran.status == 1 && named && placed, "{head}\n{}", ran.errors);
        }
    }
    assert!(seen.len() > 30, "{seen:?}");
}
