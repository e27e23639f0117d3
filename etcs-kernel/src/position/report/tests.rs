use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;
use crate::position::Lrbgs;
use crate::units::Speed;
use crate::words::Doubt;

fn mm(millimetres: i64) -> Distance {
    Distance::from_millimetres(millimetres)
}

/// A train of 200 m, with its front `front` mm beyond the origin.
fn train(front: i64, behind: i64, ahead: i64) -> TrainPosition {
    TrainPosition {
        estimated_front: Location::from_millimetres(front),
        lrbg: Doubt { behind: mm(behind), ahead: mm(ahead) },
        length: Distance::from_metres(200),
        ..TrainPosition::default()
    }
}

/// The report for an LRBG at the origin.
fn report(train: TrainPosition, nominal: Direction, integrity: Integrity) -> PositionReport {
    let mut lrbgs = Lrbgs::default();
    lrbgs.pass(GroupId { nid_c: 1, nid_bg: 7 }, Location::ZERO, Some(nominal), Direction::Forward);
    let report = Report {
        lrbg: lrbgs.current(),
        train,
        running: Direction::Forward,
        integrity,
        mode: Mode::FullSupervision,
        level: Some(Level::Two),
    };
    let to_track::Report::OneGroup(report) = report.packet() else { panic!("not packet 0") };
    report
}

fn plain(train: TrainPosition) -> PositionReport {
    report(train, Direction::Forward, Integrity::Unknown)
}

fn distances(report: &PositionReport) -> [Option<i64>; 3] {
    [report.train.d_lrbg, report.train.l_doubtover, report.train.l_doubtunder]
        .map(|distance| distance.value().map(values::Distance::millimetres))
}

/// Clauses: 7.5.1.129, 7.5.1.13, 3.6.5.1.2 a, 3.6.5.1.2 b
#[test]
fn the_scale_grows_for_every_distance_when_one_does_not_fit() {
    use QScale::*;
    let cases = [
        ((3_276_600, 5_100), TenCentimetres, [Some(3_276_600), Some(5_100), Some(5_100)]),
        ((3_276_700, 5_100), OneMetre, [Some(3_277_000), Some(6_000), Some(5_000)]),
        ((1_000, 3_276_700), OneMetre, [Some(1_000), Some(3_277_000), Some(3_277_000)]),
        ((32_767_000, 5_100), TenMetres, [Some(32_770_000), Some(10_000), Some(10_000)]),
        ((327_670_000, 5_100), TenMetres, [None, Some(10_000), Some(10_000)]),
    ];
    for ((front, doubt), q_scale, expected) in cases {
        let report = plain(train(front, doubt, doubt));
        assert_eq!((report.q_scale, distances(&report)), (q_scale, expected), "at {front} mm");
    }
}

/// Clauses: 3.6.4.4, 3.6.1.6, 3.6.5.1.2 d, 3.6.5.1.2 e, 3.6.5.1.2 h, 7.5.1.43, 7.5.1.44
#[test]
fn the_doubts_follow_the_train_and_the_directions_follow_the_group() {
    use ReportedDirection::{Nominal, Reverse};
    let cases = [
        (50_000, Direction::Forward, [Nominal, Nominal, Nominal]),
        (-50_000, Direction::Forward, [Nominal, Reverse, Nominal]),
        (50_000, Direction::Backward, [Reverse, Reverse, Reverse]),
        (-50_000, Direction::Backward, [Reverse, Nominal, Reverse]),
    ];
    for (front, nominal, expected) in cases {
        let report = report(train(front, 7_000, 4_000), nominal, Integrity::Unknown);
        assert_eq!(
            [report.train.q_dirlrbg, report.train.q_dlrbg, report.train.q_dirtrain],
            expected
        );
        assert_eq!(distances(&report), [Some(50_000), Some(7_000), Some(4_000)]);
    }
}

/// Clauses: 3.6.5.1.2 f, 7.5.1.172
#[test]
fn only_standstill_is_reported_as_no_speed() {
    for (metres_per_hour, kmh) in [(0, 0), (1, 5), (80_000, 80), (80_001, 85), (700_000, 600)] {
        let speed = Speed::from_metres_per_hour(metres_per_hour);
        let report = plain(TrainPosition { speed, ..train(0, 0, 0) });
        assert_eq!(report.train.v_train, values::Speed::from_kmh(kmh).into());
    }
}

/// Clauses: 3.6.5.2.3, 3.6.5.2.4, 3.6.5.2.5, 7.5.1.57
#[test]
fn the_safe_length_reaches_back_to_where_the_rear_was_confirmed() {
    use values::Integrity::{ConfirmedByDevice, NoInformation};
    let confirmed = Integrity::ConfirmedByDevice(Location::from_metres(95).into());
    let metres = |metres| ConfirmedByDevice(values::Distance::from_metres(metres));
    let cases = [
        (300_000, metres(205)),
        (1_000_100, metres(906)),
        // It has run back, and its rear with it.
        (100_000, metres(205)),
        (40_000_000, NoInformation),
    ];
    for (front, expected) in cases {
        let report = report(train(front, 5_000, 5_000), Direction::Forward, confirmed);
        assert_eq!(report.train.q_length, expected, "at {front} mm");
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(26),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    /// Clauses: 3.6.5.1.2 b, 3.6.4.1
    #[test]
    fn the_reported_interval_holds_the_confidence_interval(
        front in (-320_000_000_i64..320_000_000, 0..12_u32).prop_map(|(far, near)| far >> near),
        behind in 0_i64..100_000,
        ahead in 0_i64..100_000,
    ) {
        let report = plain(train(front, behind, ahead));
        let [distance, over, under] = distances(&report).map(Option::unwrap);
        let reported =
            if report.train.q_dlrbg == ReportedDirection::Nominal { distance } else { -distance };
        prop_assert!(reported - over <= front - behind && front + ahead <= reported + under);
        prop_assert!(over + under < behind + ahead + 2 * report.q_scale.millimetres());
    }
}
