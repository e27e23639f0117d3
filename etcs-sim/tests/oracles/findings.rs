//! Each oracle can fail. Here the kernel is told another line than the one that it is judged by.

use etcs_sim::oracle::{self, Finding};
use etcs_sim::railway::{Railway, Variant};
use etcs_sim::recording::{Header, Player, Timed};
use etcs_sim::{Error, Scenario, Style};

/// A line with a crossing that the heedless driver comes up to and must stop at.
const CROSSING_SEED: u64 = 17;

/// Level 1 at 40 km/h, falling by 20 ‰ up to the EOA and SvL at 2020 m.
fn simplest() -> Railway {
    Railway::from_bytes(&[])
}

fn edited(line: &Railway, style: Style, old: &str, new: &str) -> String {
    let text = line.scenario(style, Variant::Plain);
    assert!(text.contains(old), "no {old:?} in\n{text}");
    text.replace(old, new)
}

/// The expectations and checks that fail in a scenario.
fn failures(text: &str) -> String {
    let run = Scenario::parse(text).unwrap().play().unwrap();
    Error::Failed(run.verdict.failures).to_string()
}

/// The finding says `what`, and when it is saved and played it fails with `failure`.
fn heedless_finds(line: &Railway, (old, new): (&str, &str), what: &str, failure: &str) -> Finding {
    let text = edited(line, Style::Heedless, old, new);
    let finding = oracle::heedless_in(line, &text).map(drop).unwrap_err();
    assert!(finding.what.contains(what), "{}", finding.what);
    let failures = failures(&finding.to_string());
    assert!(failures.contains(failure), "{failures}");
    finding
}

#[test]
fn a_speed_above_the_limit_without_a_brake_is_found_and_recorded() {
    let edit = ("40 km/h from", "45 km/h from");
    let finding = heedless_finds(&simplest(), edit, "with no brake", "expected brake");

    let recording = finding.recording().unwrap();
    let mut lines = recording.lines();
    let mut player = Player::new(&Header::parse(lines.next().unwrap()).unwrap());
    let events = lines.map(|line| Timed::parse(line).unwrap());
    let entries = events.flat_map(|timed| player.play(timed.time, &timed.event).unwrap());
    let mut brakes = entries.filter(|entry| entry.action == "brake" && entry.kmh() > 0.0);
    // 45 km/h and dV_sbi_min.
    assert!((50.5..50.8).contains(&brakes.next().unwrap().kmh()));
}

#[test]
fn a_brake_that_does_not_hold_the_train_is_found() {
    let edit = ("slopes -20 from 100 m, -20 from 550 m", "slopes -90 from 100 m");
    heedless_finds(&simplest(), edit, "braked too late", "speed");
}

#[test]
fn a_train_beyond_the_supervised_location_is_found() {
    let what = "passed the supervised location at 2020 m";
    heedless_finds(&simplest(), ("2020 m", "2220 m"), what, "front");
}

#[test]
fn a_crossing_that_is_passed_without_its_stop_is_found() {
    let line = Railway::from_seed(CROSSING_SEED);
    heedless_finds(&line, (" stop 120 m", ""), "without a stop the level crossing", "front");
}

#[test]
fn a_careful_driver_who_is_tripped_short_of_the_end_is_found() {
    let text = edited(&simplest(), Style::Careful, "linking 11,", "linking 11 reversed,");
    let failures = failures(&text);
    for expected in ["expected no brake", "expected no mode TR", "front"] {
        assert!(failures.contains(expected), "{failures}");
    }
}

#[test]
fn a_reaction_that_differs_is_found() {
    let line = simplest();
    let original = line.scenario(Style::Heedless, Variant::Plain);
    let other = edited(&line, Style::Heedless, "2020 m", "2010 m");
    let finding = oracle::same_reactions_in(&original, &other).unwrap_err();
    assert!(finding.what.starts_with("the original has 0 and this has 1"), "{}", finding.what);
    assert!(failures(&finding.to_string()).contains("expected no "));
    assert_eq!(finding.original, Some(original));
}
