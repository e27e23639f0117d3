//! At a steady speed, sparse odometer readings lose no trip or brake that dense ones give.

#![allow(clippy::unwrap_used)]

use etcs_sim::scenario::Scenario;
use etcs_sim::sim::Simulation;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

/// What lies on the line from `at` for `length` metres: packets of a group at 450 m, and
/// further groups.
fn hazard(kind: u8, at: u32, length: u32, kmh: u32) -> (String, String) {
    let (end, route) = (at + length, "  route to 4000 m at 120 km/h\n");
    let renewal = format!("group 2 at {} m\n{route}", end + 150);
    let (d, seconds) = (at - 450, 2 + length / 20);
    let packet = |line: String| (format!("{route}  {line}\n"), String::new());
    match kind {
        0 => packet(format!("tsr 1 from {at} m to {end} m at {kmh} km/h Q_FRONT=1")),
        1 => packet(format!("mode OS from {at} m to {end} m at {kmh} km/h")),
        2 => packet(format!("mode LS from {at} m to {end} m at {kmh} km/h")),
        3 => packet(format!(
            "packet 88 Q_DIR=nominal NID_LX=1 D_LX={d} L_LX={length} Q_LXSTATUS=1 V_LX={kmh} km/h Q_STOPLX=0"
        )),
        4 => packet(format!("level 0 at {at} m")),
        5 => {
            (format!("  route to 2000 m at 120 km/h end timer {seconds} s from {at} m\n"), renewal)
        }
        6 => (format!("  route to {} m at 120 km/h\n", end + 140 + length / 4), renewal),
        _ => (
            format!("{route}  tsr 1 from {} m to 3000 m at {kmh} km/h\n", end + 170),
            format!("group 2 at {} m\n  packet 66 Q_DIR=nominal NID_TSR=1\n", end + 150),
        ),
    }
}

/// Whether a heedless run to 1400 m has a brake command, and whether it has a trip.
fn reactions((packets, groups): &(String, String), kmh: u32, period: &str) -> [bool; 2] {
    let text = format!(
        "scenario 1\ngroup 1 at 20 m\n  route to 4000 m at 120 km/h\n\
         group 3 at 450 m\n{packets}{groups}drive to 430 m at {kmh} km/h\n\
         driver heedless\nodometry every {period}\ndrive to 1400 m at {kmh} km/h\n\
         odometry every 500 ms\nwait 1 s\nnever brake after 430 m\nnever mode TR\n"
    );
    let lines = text.lines().count();
    let scenario = Scenario::parse(&text).unwrap();
    let failures = scenario.run(&mut Simulation::new(&scenario.setup).unwrap()).failures;
    assert!(failures.iter().all(|it| it.spot.line >= lines - 1), "{failures:?}\n{text}");
    [lines - 1, lines].map(|line| failures.iter().any(|it| it.spot.line == line))
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(13), failure_persistence: None, ..ProptestConfig::with_cases(cases()) })]

    #[test]
    fn sparse_readings_lose_no_brake_and_no_trip(
        kind in 0..8_u8,
        at in 600..900_u32,
        length in 5..200_u32,
        limit in 3..16_u32,
        kmh in 25..60_u32,
        seconds in 2..60_u32,
    ) {
        let line = hazard(kind, at, length, 5 * limit);
        let [braked, tripped] = reactions(&line, kmh, "250 ms");
        let sparse = reactions(&line, kmh, &format!("{seconds} s"));
        prop_assert!(sparse[0] || !braked, "a brake is lost");
        prop_assert!(sparse[1] || !tripped, "a trip is lost");
    }
}

fn cases() -> u32 {
    std::env::var("PROPTEST_CASES").ok().and_then(|cases| cases.parse().ok()).unwrap_or(64)
}
