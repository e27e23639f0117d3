//! Stalls, imposed speeds, scales, JSON, limits, and runs in constant memory.
#![allow(clippy::unwrap_used)]

use etcs_kernel::Level;
use etcs_kernel::units::Duration;
use etcs_sim::sim::{History, Options};
use etcs_sim::{Run, Scenario, Simulation, Style};

const LINE: &str = "group 1 at 100 m\n  route to 500 m at 60 km/h\n";

fn play(heading: &str, script: &str) -> Run {
    Scenario::parse(&format!("{heading}\n{LINE}{script}")).unwrap().play().unwrap()
}

/// The only failure of a strict scenario.
fn failure(script: &str) -> String {
    let failures = play("scenario 1 strict", script).verdict.failures;
    assert_eq!(failures.len(), 1, "{script}: {failures:?}");
    failures[0].to_string()
}

fn passes(script: &str) {
    let run = play("scenario 1 strict", script).passed().unwrap();
    assert!(run.verdict.held > 0 && run.warnings.is_empty());
}

fn refusal(text: &str) -> String {
    Scenario::parse(&format!("scenario 1\n{text}")).unwrap_err().to_string()
}

#[test]
fn a_stall_on_the_way_warns_or_fails_unless_it_is_allowed_for() {
    for step in ["drive to 900 m", "stop at 900 m"] {
        let lenient = play("scenario 1", &format!("{step}\ncheck mode FS")).passed().unwrap();
        assert_eq!(lenient.warnings.iter().map(|it| it.spot.line).collect::<Vec<_>>(), [4]);
        assert!(failure(step).contains("in mode FS, not at 900 m"));
        passes(&format!("{step} or stall\ncheck front < 500 m"));
    }
    passes("drive to 300 m\nstop at 450 m\ncheck front 450 m");
}

#[test]
fn a_check_of_an_absent_value_fails_and_the_script_goes_on() {
    for (check, cause) in [
        ("authority.end > 0 m", "track.authority is none"),
        ("texts.3.text \"a\"", "texts has 0 elements"),
        ("end_of_authority 500 m", "end_of_authority is none"),
        ("no_such_name 1", "nothing is named `no_such_name`"),
    ] {
        let verdict =
            play("scenario 1", &format!("wait 1 s\ncheck {check}\nwait 1 s\ncheck mode SR"))
                .verdict;
        assert_eq!((verdict.held, verdict.failures.len()), (1, 1));
        assert!(verdict.failures[0].message.contains(cause), "{}", verdict.failures[0]);
    }
}

/// With a constant acceleration the square of the speed is linear in the distance, and a leg takes
/// its length divided by its mean speed: 40 s to 36 km/h, then 40 s, then 40 s.
#[test]
fn an_imposed_profile_is_followed_through_a_trip() {
    passes(
        "at 50 m: check speed 18 km/h
at 750 m: check speed 18 km/h
impose 0 km/h at 0 m, 36 km/h at 200 m
  36 km/h at 600 m,
  0 km/h at 800 m
expect lrbg 1 between 29 and 30 s
expect mode TR between 500 and 540 m
expect emergency brake
expect mode PT at 120 s
check front 800 m
check speed 0 km/h",
    );
}

#[test]
fn an_imposed_speed_lasts_until_the_driver_takes_over_and_may_be_backwards() {
    passes("impose 36 km/h at 20 m\nwait 2 s\ncheck front 40 m\nstop\ncheck speed 0 km/h");
    passes(
        "impose 5 km/h at 5 m, 0 km/h at 10 m, 5 km/h at 0 m, 0 km/h at -10 m\ncheck front -10 m",
    );
    for (profile, cause) in [
        ("40 km/h at 0 m", "cannot jump"),
        ("0 km/h at 50 m", "a point with a speed"),
        ("20 km/h at 50 m, 20 km/h at 10 m", "before it can turn"),
    ] {
        assert!(failure(&format!("impose {profile}")).contains(cause));
    }
}

/// 15 bits count up to 32767 m in metres (7.5.1.129).
#[test]
fn the_shorthand_takes_10_m_only_where_1_m_does_not_reach() {
    for (end, held) in [(32_867, 32_867), (32_869, 32_860), (150_000, 150_000)] {
        let text = format!(
            "scenario 1\ngroup 1 at 100 m\n  route to {end} m at 160 km/h\ndrive to 150 m\n\
             check end_of_authority {held} m"
        );
        Scenario::parse(&text).unwrap().play().unwrap().passed().unwrap();
    }
    assert!(refusal("group 1 at 0 m\n  authority to 400 km").contains("L_ENDSECTION"));
    assert!(refusal("group 1 at 0 m\n  authority to 40 km Q_SCALE=1").contains("L_ENDSECTION"));
    assert!(refusal("group 1 at 0 m\n  linking 2 at 40005 m").contains("D_LINK"));
}

#[test]
fn json_with_an_unknown_or_repeated_key_is_refused() {
    for (text, cause) in [
        (
            r#"config braking={"service_brake_interfce": false}"#,
            "unknown key `service_brake_interfce`",
        ),
        (r#"config position={"a": 1, "a": 2}"#, "duplicate key `a`"),
        (r#"event {"alarm": true, "alarm": false}"#, "duplicate key `alarm`"),
        (r#"event {"loop": {"hex": "00", "hx": 1}}"#, "hx"),
        (r#"driver sr_limits {"sped": 1}"#, "unknown key `sped`"),
        (r#"check lrbg {"nid_c": 1, "nid_c": 2}"#, "duplicate key `nid_c`"),
    ] {
        assert!(refusal(text).contains(cause), "{}", refusal(text));
    }
}

#[test]
fn each_limit_is_named() {
    assert!(refusal("wait 20000 min").contains("limit of 1000000 s"));
    assert!(refusal("impose 601 km/h at 5 m").contains("limit is 600 km/h"));
    assert!(failure("wait until lrbg").contains("limit is 10 min"));
    assert!(failure("drive until lrbg 2").contains("limit of 10 s"));
    let long = Scenario::parse("scenario 1\nwait 3 min").unwrap();
    let verdict =
        long.run_within(&mut Simulation::new(&long.setup).unwrap(), Duration::from_secs(120));
    assert!(verdict.failures[0].message.contains("limit of 2 min"));
    passes("wait 420 min\ncheck mode SR");
}

fn assert_same(streamed: &History, kept: &Simulation, mut rest: Simulation) {
    assert_eq!((&streamed.log[..], &streamed.trace[..]), (kept.log(), kept.trace()));
    assert_eq!(streamed.events, kept.recording().1);
    let rest = rest.take_history();
    assert!(rest.log.is_empty() && rest.trace.is_empty() && rest.events.is_empty());
}

#[test]
fn a_streamed_run_hands_over_all_its_history_as_it_goes() {
    let script =
        "start level 2\non sent 129: nothing\nat 1 s: rbc sends 8\ndrive to 50 m\nexpect lrbg";
    let mut scenario = Scenario::parse(&format!("scenario 1\n{LINE}{script}")).unwrap();
    scenario.setup.records = true;
    let (kept, mut streamed) = (scenario.play().unwrap(), History::default());
    let run = scenario.stream(|piece| {
        assert!(piece.trace.len() <= 1);
        streamed.append(piece);
    });
    let run = run.unwrap();
    assert_eq!(run.verdict, kept.verdict);
    assert_same(&streamed, &kept.simulation, run.simulation);

    // Without a trace and events the rehearsal is short enough to be held.
    for is_long in [false, true] {
        (scenario.setup.records, scenario.setup.traces) = (is_long, is_long);
        let options = Options { level: Level::One, speed: Some(5.0), style: Style::Careful };
        let mut streamed = History::default();
        let rest = options.stream(&scenario.setup, |piece| streamed.append(piece)).unwrap();
        assert_same(&streamed, &options.run(&scenario.setup).unwrap(), rest);
    }
}
