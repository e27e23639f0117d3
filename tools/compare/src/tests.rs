use etcs_kernel::generate::Script;
use etcs_sim::recording::{Header, Player, Timed};

use crate::difference::first_difference;
use crate::recording::{of_script, prepare};

/// What `etcs replay` prints, from a kernel whose antenna lies this much further back than recorded.
fn replay(events: &str, planted_millimetres: i64) -> String {
    let mut lines = events.lines();
    let mut header = Header::parse(lines.next().unwrap()).unwrap();
    header.config.position.antenna_to_cab_a +=
        etcs_kernel::units::Distance::from_millimetres(planted_millimetres);
    let mut player = Player::new(&header);
    let events = lines.map(|line| Timed::parse(line).unwrap());
    let entries = events.flat_map(|timed| player.play(timed.time, &timed.event).unwrap());
    entries.map(|entry| entry.json(None) + "\n").collect()
}

#[test]
fn a_planted_millimetre_is_noticed_in_generated_events() {
    let recordings = of_script(&Script::default()).unwrap();
    let events = prepare(&recordings[0], 50).unwrap();
    let old = replay(&events, 0);
    assert!(old.contains(r#""action":"lrbg""#), "the telegrams are recorded");
    assert!(first_difference(&old, &replay(&events, 0)).is_none());
    assert!(first_difference(&old, &replay(&events, 1)).is_some());
}

#[test]
fn only_an_added_key_is_no_difference() {
    let old = "same\n{\"a\":[{\"b\":1}],\"c\":null}\n";
    let place = |new: &str| first_difference(old, new).map(|it| format!("{}{}", it.line, it.place));
    assert_eq!(place("same\n{\"a\":[{\"b\":1,\"d\":2}],\"c\":null,\"e\":3}\n"), None);
    assert_eq!(place("same\n{\"a\":[{\"b\":2}],\"c\":null}\n").unwrap(), "2, in a[0].b");
    assert_eq!(place("same\n{\"a\":[{\"b\":1},1],\"c\":null}\n").unwrap(), "2, in a");
    assert_eq!(place("same\n{\"a\":[{\"b\":1}]}\n").unwrap(), "2, in c");
    assert_eq!(place("same\n").unwrap(), "2");
    assert_eq!(place(&format!("{old}more\n")).unwrap(), "3");
    assert_eq!(place("other\n").unwrap(), "1");
}

#[test]
fn a_prepared_recording_has_no_default_setting_and_asks_for_the_status() {
    let header = r#"{"config":{"juridical":false,"radio":{"nid_engine":7,"terminals":["1","2"]}}}"#;
    let reading = r#"{"time_ms":5,"event":{"odometry":{}}}"#;
    let prepared = prepare(&[header, reading, reading].join("\n"), 2).unwrap();
    let header = r#"{"config":{"radio":{"nid_engine":7}},"quiet_start":false}"#;
    let status = r#"{"time_ms":5,"event":"status"}"#;
    assert_eq!(Vec::from_iter(prepared.lines()), [header, reading, reading, status]);
}
