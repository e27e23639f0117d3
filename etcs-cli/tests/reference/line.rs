//! The Amsterdam–Utrecht line. What is expected is in the README of its folder.

#[path = "../run/command.rs"]
mod command;

use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use etcs_cli::sim::{Line, Options, Record, Simulation, Style};
use etcs_kernel::{Baseline, Level};

use self::command::{Actions, etcs, position};

/// Each test under both baselines.
macro_rules! under_both {
    ($($test:ident),*) => {
        [$(
            (concat!("line::", stringify!($test)), |folder| $test(folder, Baseline::V3_3_0)),
            (concat!("line::", stringify!($test), "@3.6.0"), |folder| $test(folder, Baseline::V3_6_0)),
        )* ("line::the_check_finds_the_known_faults", the_check_finds_the_known_faults)]
    };
}

pub const TESTS: &[crate::Test] = &under_both![
    every_lrbg_is_named_in_order,
    every_lrbg_is_reported_once_the_session_is_up,
    the_eleven_ends_of_authority_are_held_in_order,
    no_conditional_stop_halts_the_train,
    modes_and_levels_change_at_the_borders,
    a_careful_driver_runs_at_160_without_intervention,
    the_wrong_orientation_of_group_360_trips_the_train,
    a_heedless_driver_is_braked
];

const NTC: Level = Level::Ntc(1);

fn folder(reference: &Path) -> PathBuf {
    reference.join("lines/amsterdam-utrecht")
}

/// The careful driver's run with the repaired messages, which most tests share.
fn whole_run(reference: &Path, baseline: Baseline) -> &'static Simulation {
    static RUNS: [OnceLock<Simulation>; Baseline::ALL.len()] =
        [const { OnceLock::new() }; Baseline::ALL.len()];
    RUNS[Baseline::ALL.iter().position(|it| *it == baseline).unwrap()].get_or_init(|| {
        let folder = folder(reference);
        let line = Line::read(&folder, Some(&folder.join("radio-repaired.csv")), None).unwrap();
        assert_eq!(line.warnings, [""; 0]);
        let mut setup = line.setup(NTC);
        setup.config.baseline = baseline;
        Options { level: NTC, speed: None, style: Style::Careful }.run(&setup).unwrap()
    })
}

fn actions(reference: &Path, baseline: Baseline) -> Actions {
    let log = whole_run(reference, baseline).log().iter().filter(|record| record.is_action);
    Actions(log.map(|record| record.entry.json(Some(record.position)).parse().unwrap()).collect())
}

fn messages<'a>(
    log: &'a [Record],
    action: &'a str,
    number: u8,
) -> impl Iterator<Item = &'a Record> {
    log.iter().filter(move |record| {
        record.entry.action == action && record.entry.get("nid_message") == Some(&number.into())
    })
}

fn lrbgs() -> Vec<u64> {
    let runs = [
        353..=354,
        351..=351,
        355..=369,
        341..=341,
        370..=410,
        476..=476,
        411..=429,
        477..=477,
        430..=445,
    ];
    runs.into_iter().flatten().collect()
}

/// Clauses: 3.6.2.2.2 a
fn every_lrbg_is_named_in_order(reference: &Path, baseline: Baseline) {
    let actions = actions(reference, baseline);
    let named = actions.all("lrbg");
    assert!(named.iter().all(|line| line["nid_c"] == 426));
    assert_eq!(
        named.iter().map(|line| line["nid_bg"].as_u64().unwrap()).collect::<Vec<_>>(),
        lrbgs()
    );
}

/// Clauses: 3.6.5.1.4 h, 3.6.5.1.5
fn every_lrbg_is_reported_once_the_session_is_up(reference: &Path, baseline: Baseline) {
    let reports = messages(whole_run(reference, baseline).log(), "radio", 136);
    let lrbg =
        |record: &Record| record.entry.transmission.as_ref().unwrap().lrbg().unwrap().nid_bg.into();
    let mut reported: Vec<u64> = reports.map(lrbg).collect();
    reported.dedup();
    assert_eq!(reported, lrbgs());
}

/// Clauses: 3.8.5.1
fn the_eleven_ends_of_authority_are_held_in_order(reference: &Path, baseline: Baseline) {
    let expected = [
        5042.6, 5619.6, 7529.6, 16742.5, 18100.5, 19561.5, 20866.5, 25602.5, 26925.5, 32043.6,
        33336.6,
    ];
    let held = whole_run(reference, baseline).ends_of_authority();
    assert_eq!(held.len(), expected.len(), "{held:?}");
    assert!(
        held.iter().zip(expected).all(|(held, expected)| (held - expected).abs() < 0.2),
        "{held:?}"
    );
}

/// Clauses: 3.10.2.2
fn no_conditional_stop_halts_the_train(reference: &Path, baseline: Baseline) {
    let run = whole_run(reference, baseline);
    assert_eq!(messages(run.log(), "received", 15).count(), 36);
    assert!(
        run.trace().iter().filter(|sample| sample.front > 10.0).all(|sample| sample.speed > 0.0)
    );
    assert!((position(actions(reference, baseline).end()) - (32538.6 + 200.0)).abs() < 0.1);
}

/// Clauses: 5.10.1.5, 4.6.3 [25], 4.6.3 [56]
fn modes_and_levels_change_at_the_borders(reference: &Path, baseline: Baseline) {
    let actions = actions(reference, baseline);
    assert_eq!(actions.values("level"), ["NTC", "2", "NTC"]);
    assert_eq!(actions.values("mode"), ["SN", "FS", "SN"]);
    for action in ["level", "mode"] {
        for (line, border) in actions.all(action).into_iter().zip([0.0, 3600.6, 32008.6]) {
            // The odometer reports every 100 ms, and linking is up to 3 m out.
            assert!((position(line) - border).abs() < 7.5, "{line}");
        }
    }
}

fn a_careful_driver_runs_at_160_without_intervention(reference: &Path, baseline: Baseline) {
    let actions = actions(reference, baseline);
    assert_eq!((actions.all("brake").len(), actions.all("traction_cut_off").len()), (0, 0));
    let top_speed = |from: f64, to: f64| {
        let samples = whole_run(reference, baseline)
            .trace()
            .iter()
            .filter(|sample| (from..to).contains(&sample.front));
        samples.map(|sample| sample.speed * 3.6).fold(0.0, f64::max).round()
    };
    assert!(top_speed(3600.6, 4231.6) <= 140.0);
    assert_eq!(top_speed(7540.0, 32008.6), 160.0);
}

/// Clauses: 3.16.2.3.2, 4.6.3 [66], 4.6.3 [7]
fn the_wrong_orientation_of_group_360_trips_the_train(reference: &Path, baseline: Baseline) {
    let baseline = format!("--baseline={baseline}");
    let actions =
        etcs(&[&"run", &folder(reference), &"--level", &"ntc", &"--json", &baseline]).actions();
    assert_eq!(actions.values("mode"), ["SN", "FS", "TR", "PT"]);
    let (trip, brake) = (actions.all("mode")[2], actions.all("brake")[0]);
    assert_eq!((&brake["brake"], &brake["applied"]), (&"emergency".into(), &true.into()));
    for line in [trip, brake] {
        assert_eq!(line["clause"], "3.16.2.3.2");
        // The antenna is 5 m behind the front, and the group is 3 m long.
        assert!((4268.6..4280.0).contains(&position(line)), "{line}");
    }
    assert_eq!(actions.end()["speed_kmh"], 0.0);
}

fn a_heedless_driver_is_braked(reference: &Path, baseline: Baseline) {
    let (line, radio) = (folder(reference), folder(reference).join("radio-repaired.csv"));
    let baseline = format!("--baseline={baseline}");
    let run = etcs(&[
        &"run",
        &line,
        &baseline,
        &"--level=ntc",
        &"--driver=heedless",
        &"--json",
        &"--radio",
        &radio,
    ]);
    let actions = run.actions();
    // It enters the 140 km/h of level 2 at 160 km/h.
    assert!((position(actions.all("brake")[0]) - 3600.6).abs() < 7.5);
    assert_eq!(actions.end()["speed_kmh"], 0.0);
    assert!(position(actions.end()) < 5042.6);
}

/// The sixth wrong orientation is in the authority at 28947.6 m, which is for the other direction.
fn the_check_finds_the_known_faults(reference: &Path) {
    let folder = folder(reference);
    let check = |radio| {
        let line = Line::read(&folder, Some(&folder.join(radio)), None).unwrap();
        let position =
            |number| line.radio().rows.iter().find(|row| row.line == number).unwrap().position;
        etcs_sim::check::findings(&line)
            .iter()
            .map(|it| (it.rule, position(it.line)))
            .collect::<Vec<_>>()
    };
    let ignored = [4992.5, 17543.6, 28947.6].map(|position| ("wrong-direction", position));
    assert_eq!(check("radio-repaired.csv"), ignored);
    let mut wrong = check("radio.csv");
    wrong.retain(|finding| !ignored.contains(finding));
    assert_eq!(wrong, [3078.0, 5136.6, 5136.6, 6715.7, 10318.9].map(|at| ("link-orientation", at)));
}
