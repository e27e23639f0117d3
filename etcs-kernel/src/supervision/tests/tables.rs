//! Every row of Tables 5 to 16.

use super::*;
use crate::Reason;

const RELEASE: ReleaseSpeed = ReleaseSpeed::Given(Speed::from_kmh(36));

/// Checks each row as the first pass of a monitoring.
#[track_caller]
fn expect_each(bench: fn() -> Bench, rows: &[(f64, f64, &str)]) {
    for row in rows {
        bench().expect(&[*row]);
    }
}

/// Clauses: 3.13.10.3.3, 3.13.10.3.4, 3.13.10.3.5
#[test]
fn table_5_triggers_by_the_margin_above_the_ceiling() {
    let rows = [
        (0.0, 108.0, "Ceiling Normal"),
        (0.0, 108.001, "Ceiling Overspeed"),
        (0.0, 112.0, "Ceiling Overspeed"),
        (0.0, 112.001, "Ceiling Warning"),
        (0.0, 113.5, "Ceiling Warning"),
        (0.0, 113.501, "Ceiling Intervention SB"),
        (0.0, 115.5, "Ceiling Intervention SB"),
        (0.0, 115.501, "Ceiling Intervention SB EB"),
    ];
    expect_each(|| Bench::new(|_| {}), &rows);
    Bench::new(|_| {}).expect(&rows);
}

/// Clauses: 3.13.10.2.2, 3.13.10.2.5, 3.13.10.3.3, 3.13.10.3.4
#[test]
fn table_6_revokes_only_under_the_ceiling_and_the_emergency_brake_at_standstill() {
    Bench::new(|_| {}).expect(&[
        (0.0, 109.0, "Ceiling Overspeed"),
        (0.0, 108.0, "Ceiling Normal"),
        (0.0, 113.0, "Ceiling Warning"),
        (0.0, 108.1, "Ceiling Warning"),
        (0.0, 108.0, "Ceiling Normal"),
        (0.0, 114.0, "Ceiling Intervention SB"),
        (0.0, 108.1, "Ceiling Intervention SB"),
        (0.0, 108.0, "Ceiling Normal"),
        (0.0, 116.0, "Ceiling Intervention SB EB"),
        (0.0, 0.1, "Ceiling Intervention EB"),
        (0.0, 0.0, "Ceiling Normal"),
    ]);
}

/// Clauses: 3.13.2.3.7.2, 3.13.10.3.3, 3.13.10.4.10
#[test]
fn a_national_value_revokes_the_emergency_brake_under_the_permitted_speed() {
    let mut bench = Bench::to_decrease();
    bench.change(|bench| bench.national.q_nvemrrls = true);
    bench.expect(&[
        (1500.0, 116.0, "Ceiling Intervention SB EB"),
        (1500.0, 108.1, "Ceiling Intervention SB EB"),
        (1500.0, 108.0, "Ceiling Normal"),
        (160.0, 72.0, "Target Intervention TCO SB EB"),
        (306.0, 72.0, "Target Intervention TCO SB EB"),
        (308.0, 72.0, "Target Indication"),
    ]);
}

/// Clauses: 3.13.10.4.10, 3.13.10.4.15, 3.13.10.4.16
/// Clauses: 3.13.10.4.1
#[test]
fn table_8_triggers_towards_a_speed_decrease() {
    expect_each(
        Bench::to_decrease,
        &[
            (1.0, 36.0, "Target Normal"),       // t1
            (408.0, 72.0, "Target Normal"),     // t2
            (406.0, 72.0, "Target Indication"), // t3
            (308.0, 72.0, "Target Indication"),
            (306.0, 72.0, "Target Overspeed"), // t4
            (1.0, 40.0, "Target Overspeed"),
            (900.0, 112.0, "Target Overspeed"), // t5
            (700.0, 109.0, "Target Overspeed"), // t6
            (268.0, 72.0, "Target Overspeed"),
            (266.0, 72.0, "Target Warning TCO"), // t7
            (1.0, 41.5, "Target Warning TCO"),
            (900.0, 113.5, "Target Warning TCO"), // t8
            (700.0, 112.1, "Target Warning TCO"), // t9
            (228.0, 72.0, "Target Warning TCO"),
            (226.0, 72.0, "Target Intervention TCO SB"), // t10
            (1.0, 43.5, "Target Intervention TCO SB"),
            (900.0, 113.6, "Target Intervention TCO SB"), // t11
            (700.0, 115.5, "Target Intervention TCO SB"), // t12
            (168.0, 72.0, "Target Intervention TCO SB"),
            (166.0, 72.0, "Target Intervention TCO SB EB"), // t13
            (1.0, 43.6, "Target Intervention TCO SB EB"),
            (900.0, 115.6, "Target Intervention TCO SB EB"), // t14
        ],
    );
}

/// Clauses: 3.13.10.4.10, 3.13.10.4.15, 3.13.10.4.16
#[test]
fn table_9_triggers_towards_a_stop() {
    expect_each(
        || Bench::to_stop(RELEASE),
        &[
            (101.0, 36.0, "Target Normal"),     // t1
            (480.0, 72.0, "Target Normal"),     // t2
            (479.9, 72.0, "Target Indication"), // t3
            (380.0, 72.0, "Target Indication"),
            (379.9, 72.0, "Target Overspeed"),  // t4
            (900.0, 112.0, "Target Overspeed"), // t5
            (800.0, 109.0, "Target Overspeed"), // t6
            (340.0, 72.0, "Target Overspeed"),
            (339.9, 72.0, "Target Warning TCO"), // t7
            (110.0, 36.1, "Target Warning TCO"),
            (900.0, 113.5, "Target Warning TCO"), // t8
            (800.0, 112.1, "Target Warning TCO"), // t9
            (300.0, 72.0, "Target Warning TCO"),
            (299.9, 72.0, "Target Intervention TCO SB"), // t10
            (900.0, 113.6, "Target Intervention TCO SB"), // t11
            (800.0, 115.5, "Target Intervention TCO SB"), // t12
            (240.0, 72.0, "Target Intervention TCO SB"),
            (239.9, 72.0, "Target Intervention TCO SB EB"), // t13
            (900.0, 115.6, "Target Intervention TCO SB EB"), // t14
        ],
    );
}

/// Clauses: 3.13.8.3.3, 3.13.10.4.13
#[test]
fn without_a_release_speed_any_movement_at_the_end_is_braked() {
    let rows = [(0.0, 0.0, "Target Normal"), (0.1, 1.0, "Target Intervention TCO SB EB")];
    expect_each(|| Bench::to_stop(ReleaseSpeed::None), &rows);
    expect_each(|| Bench::new(|bench| bench.ends.sr_end = Some(place(END))), &rows);
}

/// Clauses: 3.13.10.4.10, 3.13.10.4.14, 3.13.10.4.15
#[test]
fn table_10_revokes_towards_a_speed_decrease() {
    Bench::to_decrease().expect(&[
        (226.0, 72.0, "Target Intervention TCO SB"),
        (306.0, 72.0, "Target Intervention TCO SB"),
        (308.0, 72.0, "Target Indication"), // r3
        (300.0, 40.0, "Target Indication"), // r2, for the same target
        (300.0, 36.0, "Target Normal"),     // r1
        (266.0, 72.0, "Target Warning TCO"),
        (300.0, 72.0, "Target Warning TCO"),
        (300.0, 40.0, "Target Normal"), // r2
        (166.0, 72.0, "Target Intervention TCO SB EB"),
        (100.0, 36.0, "Target Intervention EB"), // r1
        (50.0, 0.0, "Target Normal"),            // r0
    ]);
}

/// Clauses: 3.13.10.4.10, 3.13.10.4.14, 3.13.10.4.15
#[test]
fn table_11_keeps_the_indication_until_the_displayed_target_changes() {
    let mut bench = Bench::to_stop(RELEASE);
    bench.expect(&[
        (299.0, 72.0, "Target Intervention TCO SB"),
        (381.0, 72.0, "Target Indication"), // r3
        (380.0, 40.0, "Target Indication"), // r2
        (380.0, 0.0, "Target Indication"),  // r1
    ]);
    bench.change(|bench| bench.ends = stop(END + 100.0, END + 100.0, RELEASE));
    bench.expect(&[
        (380.0, 40.0, "Target Normal"), // r2
        (139.0, 72.0, "Target Intervention TCO SB EB"),
        (100.0, 36.0, "Target Intervention EB"), // r1
        (50.0, 0.0, "Target Normal"),            // r0
    ]);
}

/// Clauses: 3.13.9.4.6, 3.13.9.4.7, 3.13.10.5.4, 3.13.10.5.5, 3.13.10.5.6, 3.13.10.5.7
/// Clauses: 3.13.9.4.1
#[test]
fn tables_13_to_15_supervise_only_the_release_speed() {
    // At 10 m/s the SBI2 lies 50 + 20 + 30 m in rear of the SvL.
    Bench::to_stop(RELEASE).expect(&[
        (100.0, 36.0, "Target Normal"),
        (99.9, 36.0, "Release Indication"),
        (1.0, 36.0, "Release Indication"),
        (1.0, 36.001, "Release Intervention EB"),
        (1.0, 1.0, "Release Intervention EB"),
        (1.0, 0.0, "Release Indication"),
        (150.0, 0.0, "Release Indication"),
    ]);
    Bench::to_stop(RELEASE).expect(&[(50.0, 37.0, "Release Intervention EB")]);
    for (speed, before) in [(38.0, "Target Overspeed"), (42.0, "Target Warning TCO")] {
        Bench::to_stop(RELEASE)
            .expect(&[(140.0, speed, before), (99.0, 36.0, "Release Indication")]);
    }
}

/// Clauses: 3.13.10.3.6, 3.13.10.6.1, 3.13.10.6.3, 3.13.10.6.5
#[test]
fn table_16_follows_the_train_and_the_list_of_targets() {
    let mut bench = Bench::to_stop(RELEASE);
    let mut authority = |eoa, before, speed| {
        bench.change(|bench| bench.ends = stop(eoa, eoa, RELEASE));
        bench.show(before, speed)
    };
    assert_eq!(authority(END, 1080.0, 10.0), "Ceiling Normal");
    assert_eq!(authority(END, 339.0, 72.0), "Target Warning TCO");
    assert_eq!(authority(END + 5000.0, 339.0, 72.0), "Ceiling Normal");
    assert_eq!(authority(END, 50.0, 20.0), "Release Indication");
    assert_eq!(authority(END + 500.0, 50.0, 20.0), "Target Normal");
    assert_eq!(authority(END, 50.0, 20.0), "Release Indication");
    assert_eq!(authority(END + 5000.0, 50.0, 20.0), "Ceiling Normal");

    Bench::to_decrease().expect(&[
        (1008.0, 10.0, "Ceiling Normal"),
        (1006.0, 10.0, "Target Normal"),
        (1100.0, 10.0, "Target Normal"),
        (0.0, 36.0, "Target Normal"),
        (-0.1, 36.0, "Ceiling Normal"),
    ]);
}

/// Clauses: 3.13.10.6.2, 3.13.10.6.4
#[test]
fn a_change_of_monitoring_keeps_the_brakes_but_not_the_service_brake_at_the_release_speed() {
    let mut bench = Bench::to_stop(RELEASE);
    bench
        .expect(&[(110.0, 42.0, "Target Intervention TCO SB"), (99.0, 36.0, "Release Indication")]);

    let mut bench = Bench::to_stop(RELEASE);
    bench.change(|bench| bench.national.q_nvsbtsmperm = false);
    bench.expect(&[
        (1200.0, 114.0, "Ceiling Intervention SB"),
        (900.0, 109.0, "Target Intervention SB"),
        (900.0, 108.0, "Target Normal"),
    ]);
}

/// Clauses: 3.13.10.6.2
#[test]
fn a_service_brake_from_the_ceiling_lasts_until_standstill_at_the_release_speed() {
    let mut bench = Bench::new(|_| {});
    bench.expect(&[(50.0, 114.0, "Ceiling Intervention SB")]);
    bench.change(|bench| bench.ends = stop(END, END, RELEASE));
    bench.expect(&[(50.0, 30.0, "Release Intervention SB"), (40.0, 0.0, "Release Indication")]);
}

/// Clauses: 3.13.9.3.3.5, 3.13.10.2.3, 3.13.10.2.4, 3.13.10.4.9
#[test]
fn the_emergency_brake_that_stands_in_is_revoked_like_the_service_brake() {
    let mut bench = Bench::new(|bench| {
        bench.ends = stop(END, END + 500.0, ReleaseSpeed::None);
        bench.national.q_nvsbtsmperm = false;
    });
    // With T_bs1 = 0, the SBI1 at 20 m/s is on the SBD, 200 m in rear.
    bench.expect(&[
        (200.0, 72.0, "Target Warning TCO"),
        (199.0, 72.0, "Target Intervention TCO EB"),
    ]);
    assert_eq!(bench.monitor.commands().emergency_brake, Some(Reason::TARGET_SBI_EXCEEDED));
    bench.expect(&[
        (190.0, 20.0, "Target Normal"),
        (190.0, 116.0, "Target Intervention TCO EB"),
        (190.0, 20.0, "Target Intervention EB"),
    ]);
}

/// Clauses: 3.13.9.3.3.9, 3.13.10.4.10
#[test]
fn the_sbd_is_compared_with_the_estimated_front_and_the_ebd_with_the_max_safe_front() {
    let bench = |overlap| {
        Bench::new(|bench| {
            bench.ends = stop(END, END + overlap, ReleaseSpeed::None);
            bench.doubt(50.0, 50.0);
        })
    };
    bench(0.0).expect(&[
        (350.0, 72.0, "Target Warning TCO"),
        (349.0, 72.0, "Target Intervention TCO SB"),
    ]);
    bench(200.0).expect(&[
        (260.0, 72.0, "Target Warning TCO"),
        (259.0, 72.0, "Target Intervention TCO SB"),
        (90.0, 72.0, "Target Intervention TCO SB"),
        (89.0, 72.0, "Target Intervention TCO SB EB"),
    ]);
}
