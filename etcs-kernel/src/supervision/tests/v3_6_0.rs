//! Monitoring under v3.6.0. T_indication is 9 s, which puts the indication limits, in metres in
//! rear of the target, at:
//!
//! | Target  | 36 km/h | 72 km/h | 108 km/h |
//! |---------|---------|---------|----------|
//! | stop    | 230     | 560     | 990      |
//! | 36 km/h | 157     | 487     | 917      |
//! | 72 km/h |         | 316     | 746      |
//!
//! The permitted limit for a target's own speed is 67 m in rear at 36 km/h, and 136 m at 72 km/h.
//!
//! Baseline: 3.6.0

use super::*;
use crate::place::Relocation;

fn under_v3_6_0(mut bench: Bench) -> Bench {
    bench.change(|bench| bench.baseline = Baseline::V3_6_0);
    bench
}

fn line(setup: impl FnOnce(&mut Bench)) -> Bench {
    under_v3_6_0(Bench::new(setup))
}

fn target_speed(status: SpeedStatus) -> Option<u32> {
    status.target.map(|target| target.speed.metres_per_hour() / 1000)
}

/// Clauses: v3.6.0 3.13.10.6.1, v3.6.0 3.13.10.4.10.1, v3.6.0 3.13.10.4.15
/// Clauses: v3.6.0 3.13.10.4.17
#[test]
fn target_monitoring_begins_at_the_indication_limit_and_has_no_normal_status() {
    under_v3_6_0(Bench::to_stop(ReleaseSpeed::None)).expect(&[
        (561.0, 72.0, "Ceiling Normal"),
        (559.0, 72.0, "Target Indication"),
        (500.0, 10.0, "Target Indication"),
        (379.0, 72.0, "Target Overspeed"),
        (339.0, 72.0, "Target Warning TCO"),
        (299.0, 72.0, "Target Intervention TCO SB"),
        (290.0, 36.0, "Target Indication"),
        (239.0, 72.0, "Target Intervention TCO SB EB"),
        (200.0, 10.0, "Target Intervention EB"),
        (199.0, 0.0, "Target Indication"),
    ]);
}

/// Clauses: v3.6.0 3.13.10.6.1, v3.6.0 3.13.10.4.5
#[test]
fn a_speed_decrease_counts_from_its_own_speed_on_and_stays_until_it_is_passed() {
    under_v3_6_0(Bench::to_decrease()).expect(&[
        (488.0, 72.0, "Ceiling Normal"),
        (158.0, 36.0, "Ceiling Normal"),
        (100.0, 35.9, "Ceiling Normal"),
        (156.0, 36.0, "Target Indication"),
        (1.0, 20.0, "Target Indication"),
        (-1.0, 20.0, "Ceiling Normal"),
    ]);
}

/// Clauses: v3.6.0 3.13.10.6.1, v3.6.0 3.13.10.3.8
#[test]
fn a_train_under_the_release_speed_goes_straight_to_release_speed_monitoring() {
    let towards = || under_v3_6_0(Bench::to_stop(ReleaseSpeed::Given(kmh(36.0))));
    towards().expect(&[(101.0, 35.0, "Ceiling Normal"), (99.0, 35.0, "Release Indication")]);
    towards().expect(&[(231.0, 36.0, "Ceiling Normal"), (229.0, 36.0, "Target Indication")]);
    let first = |speed| towards().run(END - 1000.0, speed).first_indication;
    assert_eq!([35.0, 36.0, 72.0].map(first), [900.0, 770.0, 440.0].map(|it| Some(m(it))));
}

/// Clauses: v3.6.0 3.13.10.6.1, v3.6.0 3.13.9.1.2
#[test]
fn a_decrease_is_braked_for_even_under_the_release_speed() {
    let mut bench = under_v3_6_0(Bench::to_decrease());
    bench.change(|it| it.ends = stop(END + 3000.0, END + 3500.0, ReleaseSpeed::Given(kmh(80.0))));
    bench.expect(&[
        (488.0, 72.0, "Ceiling Normal"),
        (486.0, 72.0, "Target Indication"),
        (226.0, 72.0, "Target Intervention TCO SB"),
    ]);
}

/// Clauses: v3.6.0 3.13.10.4.1, v3.6.0 3.13.10.4.10.1
#[test]
fn the_ceiling_is_supervised_in_rear_of_every_indication_limit() {
    let mut bench = under_v3_6_0(Bench::to_stop(ReleaseSpeed::None));
    bench.expect(&[(989.0, 108.0, "Target Indication"), (900.0, 45.0, "Target Indication")]);
    bench.change(|bench| bench.restrictions.push(restriction(1000.0, 1200.0, 36.0)));
    bench.expect(&[(890.0, 45.0, "Target Intervention TCO SB EB")]);
}

/// Clauses: v3.6.0 3.13.9.1.2, v3.6.0 3.13.9.4.8.1
#[test]
fn accelerating_under_a_calculated_release_speed_is_braked_in_ceiling_monitoring_too() {
    let mut bench = line(|bench| {
        bench.ends = stop(END, END + 140.0, ReleaseSpeed::Calculated);
        bench.train.traction_cut_off = Duration::from_secs(10);
        bench.doubt(0.0, 70.0);
    });
    // The release speed is 5.49 m/s, from 31.5 m on. From 5 m/s, 10 s at 1 m/s² take 100 m and
    // leave 112.5 m to stop in.
    bench.expect(&[(142.0, 18.0, "Ceiling Normal")]);
    bench.position.acceleration = ms2(1.0);
    bench.expect(&[(143.0, 18.0, "Ceiling Normal"), (142.0, 18.0, "Ceiling Intervention EB")]);
}

/// Clauses: v3.6.0 3.13.10.6.1
#[test]
fn only_the_removal_of_the_displayed_target_leads_back_to_ceiling_monitoring() {
    let mut bench = under_v3_6_0(Bench::to_stop(ReleaseSpeed::Given(kmh(36.0))));
    bench.expect(&[(559.0, 72.0, "Target Indication")]);
    bench.change(|bench| bench.restrictions.push(restriction(0.0, 100.0, 80.0)));
    bench.expect(&[(500.0, 40.0, "Target Indication"), (99.0, 30.0, "Release Indication")]);
    // Backing off does not end it, but a lower release speed does.
    bench.change(|_| {});
    bench.expect(&[(105.0, 0.0, "Release Indication")]);
    bench.change(|bench| bench.ends = stop(END, END, ReleaseSpeed::Given(kmh(10.0))));
    bench.expect(&[(105.0, 0.0, "Target Indication")]);
    bench.change(|bench| bench.ends = stop(END + 200.0, END + 200.0, ReleaseSpeed::None));
    bench.expect(&[(105.0, 0.0, "Ceiling Normal")]);
}

/// Clauses: v3.6.0 3.13.10.4.10.1, v3.6.0 3.13.9.3.5.4
#[test]
fn the_permitted_limit_of_the_eoa_counts_though_the_sbi_of_the_svl_comes_first() {
    let mut bench = Bench::new(|bench| {
        bench.ends = stop(END, END + 30.0, ReleaseSpeed::None);
        bench.guide();
    });
    // The guidance curves have 72 km/h at 400 m and 370 m.
    bench.expect(&[(390.0, 72.0, "Target Indication")]);
    under_v3_6_0(bench).expect(&[(390.0, 72.0, "Target Overspeed")]);
}

fn two_steps(apart: f64) -> Bench {
    line(|bench| {
        bench.restrictions.push(restriction(END, END + 1000.0, 72.0));
        bench.restrictions.push(restriction(END + apart, END + 1000.0, 36.0));
    })
}

/// Clauses: v3.6.0 3.13.10.4.2, v3.6.0 3.13.10.4.3, v3.6.0 3.13.10.4.4
/// Clauses: v3.6.0 3.13.10.4.5
#[test]
fn a_masked_target_is_displayed_with_the_speeds_of_the_one_that_masks_it() {
    // It is masked up to 487 - 136 m beyond the other, once its own indication limit is passed.
    let shown = |apart: f64| {
        let mut bench = two_steps(apart);
        [745.0, 918.0 - apart, 916.0 - apart].map(|before| {
            let status = bench.run(END - before, 108.0);
            (target_speed(status).unwrap(), status.target_changes)
        })
    };
    assert_eq!(shown(350.0), [(72, 1), (72, 1), (36, 2)]);
    assert_eq!(shown(352.0), [(72, 1); 3]);

    // The first EBD has 79.5 km/h at its target, and is read 270 m and 150 m ahead of the train.
    let status = two_steps(300.0).run(END - 380.0, 108.0);
    assert_eq!(target_speed(status), Some(36));
    assert_speed(status.permitted_speed, 95.77);
    assert_speed(status.intervention_speed, 110.82);
}

/// Clauses: v3.6.0 3.13.10.4.5
#[test]
fn a_target_replaces_the_displayed_one_only_when_it_is_selected_for_the_first_time() {
    let mut bench = under_v3_6_0(Bench::to_stop(ReleaseSpeed::None));
    assert_eq!(target_speed(bench.run(END - 980.0, 108.0)), Some(0));
    bench.change(|bench| bench.restrictions.push(restriction(END - 450.0, END, 72.0)));
    let passes = [(900.0, 108.0), (460.0, 71.0), (449.0, 71.0)];
    let shown = passes.map(|(before, speed)| target_speed(bench.run(END - before, speed)));
    assert_eq!(shown, [72, 72, 0].map(Some));
}

/// Clauses: v3.6.0 3.13.10.4.5, v3.6.0 3.6.4.3
#[test]
fn a_relocated_target_stays_the_displayed_one() {
    let unlinked = Place::new(at(END), Interval::Unlinked);
    let mut bench = line(|bench| {
        bench.restrictions.push(Restriction { from: unlinked, ..restriction(END, 3000.0, 36.0) });
    });
    let before = bench.run(END - 486.0, 72.0);
    bench.monitor.relocate(Relocation::UnlinkedEnds { shift: m(3.0), up_to: unlinked.giver() });
    bench.change(|bench| bench.restrictions[1].from = place(END + 3.0));
    let after = bench.run(END - 400.0, 30.0);
    assert_eq!(
        (after.monitoring, after.target_changes),
        (Monitoring::Target, before.target_changes)
    );
}

/// Clauses: v3.6.0 3.13.10.3.8, v3.6.0 3.13.10.3.8.2, v3.6.0 3.13.10.3.9
/// Clauses: v3.6.0 3.13.10.3.9.1, v3.6.0 3.13.10.3.10, v3.6.0 3.13.10.3.10.1
#[test]
fn the_special_adhesion_values_ask_for_the_next_target_or_the_time_to_its_indication() {
    let shown = |value: f64, before: f64, speed| {
        let status = line(|bench| {
            bench.ends = Ends { loa: Some((place(END), kmh(36.0))), ..Ends::default() };
            bench.national.a_nvmaxredadh = [ms2(value * 0.05); 3];
        })
        .run(END - before, speed);
        let metres = |distance: Distance| (distance.millimetres() + 500) / 1000;
        (
            status.first_indication.map(metres),
            status.target.map(|target| (target.speed, metres(target.distance))),
            status.time_to_indication.map(|time| (time.millis() + 50) / 100),
        )
    };
    assert_eq!(shown(61.0, 687.0, 72.0), (Some(200), Some((kmh(36.0), 620)), None));
    assert_eq!(shown(62.0, 687.0, 72.0), (Some(200), None, Some(100)));
    assert_eq!(shown(62.0, 765.0, 72.0), (Some(278), None, Some(139)));
    assert_eq!(shown(62.0, 768.0, 72.0), (Some(281), None, None));
    assert_eq!(shown(63.0, 687.0, 72.0), (Some(200), None, None));
    for value in [61.0, 62.0] {
        assert_eq!(shown(value, 100.0, 35.0), (None, None, None));
    }
}

fn with_feedback(baseline: Baseline, setup: impl FnOnce(&mut Bench)) -> Bench {
    let mut bench = Bench::new(|bench| {
        bench.baseline = baseline;
        bench.equipment.service_brake_feedback = Some(Feedback::BrakePipe);
        bench.national.q_nvsbfbperm = true;
        setup(bench);
    });
    for _ in 0..4 {
        bench.run(0.0, 72.0);
    }
    bench
}

/// Clauses: v3.6.0 A.3.10.4
#[test]
fn locked_times_outlast_the_target_and_end_with_ceiling_monitoring() {
    let shown = |baseline, via_ceiling: bool| {
        let mut bench = with_feedback(baseline, |bench| {
            bench.restrictions.push(restriction(END - 400.0, END, 72.0));
            bench.ends = stop(END, END + 500.0, ReleaseSpeed::None);
        });
        for pressure in [500, 400, 500] {
            bench.pressure.1 = pressure;
            bench.run(END - 900.0, 108.0);
        }
        bench.run(END - 399.0, if via_ceiling { 10.0 } else { 72.0 });
        // The SBI1 is at 200 m with the locked T_bs1, and otherwise at 260 m.
        bench.show(250.0, 72.0)
    };
    assert_eq!(shown(Baseline::V3_6_0, false), "Target Overspeed");
    assert_eq!(shown(Baseline::V3_6_0, true), "Target Intervention TCO SB");
    assert_eq!(shown(Baseline::V3_3_0, false), "Target Intervention TCO SB");
}

/// Clauses: v3.6.0 3.13.10.4.8.1, v3.6.0 A.3.10.4
#[test]
fn a_reduction_locks_each_displayed_value_until_it_falls() {
    let mut bench = with_feedback(Baseline::V3_6_0, |bench| {
        bench.ends = stop(END, END + 500.0, ReleaseSpeed::None);
    });
    let mut shown = |before: f64, pressure| {
        bench.pressure.1 = pressure;
        let status = bench.run(END - before, 72.0);
        let speeds = [status.permitted_speed, status.intervention_speed];
        (speeds.map(|it| it.metres_per_hour() / 1000), status.target.unwrap().distance)
    };
    // The SBD is read 140 m and 60 m ahead of the train, and with the locked times 80 m and 0 m.
    assert_eq!(shown(400.0, 500), ([82, 93], m(400.0)));
    assert_eq!(shown(401.0, 400), ([82, 93], m(400.0)));
    assert_eq!(shown(350.0, 400), ([82, 93], m(350.0)));
    assert_eq!(shown(355.0, 400), ([82, 93], m(355.0)));
    assert_eq!(shown(330.0, 400), ([80, 92], m(330.0)));
    assert_eq!(shown(400.0, 400), ([91, 101], m(400.0)));
}

/// Clauses: v3.6.0 3.13.9.4.6, v3.6.0 3.13.9.4.7
#[test]
fn a_target_beyond_the_trip_location_can_start_release_speed_monitoring() {
    let shown = |baseline| {
        // It gives a release speed of 3 m/s. With the locked times its SBI2 is reached 6 m in rear
        // of the EOA, and the SBI1 4.5 m.
        let mut bench = with_feedback(baseline, |bench| {
            bench.ends = stop(END, END + 140.0, ReleaseSpeed::Calculated);
            bench.restrictions.push(restriction(END + 76.0, END + 200.0, 3.3));
            bench.doubt(0.0, 70.0);
        });
        bench.run(END - 400.0, 72.0);
        bench.pressure.1 = 400;
        bench.run(END - 400.0, 72.0);
        [6.5, 5.5, 4.0].map(|before| bench.run(END - before, 3.0).monitoring)
    };
    use Monitoring::{Release, Target};
    assert_eq!(shown(Baseline::V3_6_0), [Target, Release, Release]);
    assert_eq!(shown(Baseline::V3_3_0), [Target, Target, Release]);
}

/// Clauses: v3.6.0 3.8.2.3 a, v3.6.0 3.13.11.5, v3.6.0 3.13.11.6
/// Clauses: v3.6.0 3.13.11.7, v3.6.0 3.13.11.8, v3.6.0 3.13.11.9
#[test]
fn a_request_counts_back_from_the_perturbation_location_at_the_warning_speed() {
    let time = |overlap: f64, slow_until: f64, before: f64| {
        let mut bench = line(|bench| {
            bench.ends = stop(END, END + overlap, ReleaseSpeed::None);
            bench.restrictions.push(restriction(1000.0, slow_until, 36.0));
        });
        bench.run(END - before, 0.0);
        let time = bench.monitor.time_to_pre_indication(&bench.position, bench.baseline.rules());
        time.map(|time| time.millis() / 100)
    };
    // 280 m take 9 s at 112 km/h. The indication limit of the EOA is 930 m in rear.
    assert_eq!(time(0.0, 1005.0, 990.0 + 280.0), Some(90));
    assert_eq!(time(500.0, 1005.0, 930.0 + 280.0), Some(90));
    assert_eq!(time(0.0, 1300.0, 700.0 + 560.0), Some(180));
    assert_eq!(time(0.0, 1005.0, 980.0), Some(0));

    let mut shortened = line(|bench| bench.ends = stop(300.0, 300.0, ReleaseSpeed::None));
    shortened.run(0.0, 0.0);
    let rules = shortened.baseline.rules();
    let time = shortened.monitor.time_to_pre_indication(&shortened.position, rules);
    assert_eq!(time, Some(Duration::ZERO));
}

/// Clauses: v3.6.0 3.13.10.3.8.1
#[test]
fn without_a_release_speed_even_a_slow_train_is_shown_its_indication_limit() {
    // At 5 m/s: 12.5 m to stop, and 2 + 3 + 4 + 9 s.
    let shown = under_v3_6_0(Bench::to_stop(ReleaseSpeed::None)).run(END - 1000.0, 18.0);
    assert_eq!(shown.first_indication, Some(m(897.5)));
}

fn staff_responsible_end() -> Ends {
    Ends { sr_end: Some(place(END)), ..Ends::default() }
}

/// Clauses: v3.6.0 3.13.10.4.13.1
#[test]
fn the_end_of_the_sr_distance_is_supervised_as_an_svl() {
    line(|bench| bench.ends = staff_responsible_end()).expect(&[
        (561.0, 72.0, "Ceiling Normal"),
        (559.0, 72.0, "Target Indication"),
        (379.0, 72.0, "Target Overspeed"),
        (339.0, 72.0, "Target Warning TCO"),
        (299.0, 72.0, "Target Intervention TCO SB"),
        (239.0, 72.0, "Target Intervention TCO SB EB"),
        (199.0, 0.0, "Target Indication"),
    ]);
}

/// Clauses: v3.6.0 3.13.9.3.5.8
#[test]
fn the_guidance_curve_lowers_the_permitted_speed_of_an_ebd() {
    let mut bench = line(|bench| {
        bench.guide();
        bench.ends = staff_responsible_end();
    });
    // sqrt(2 x 0.5 x 400) m/s; the EBD alone would give sqrt(2 x 220) m/s.
    assert_speed(bench.run(END - 400.0, 72.0).permitted_speed, 72.0);
}

/// Clauses: v3.6.0 3.13.10.4.14
#[test]
fn one_target_commands_the_brake_and_all_must_allow_its_release() {
    let mut bench = under_v3_6_0(Bench::to_decrease());
    bench.change(|bench| bench.ends = stop(END + 10.0, END + 10.0, ReleaseSpeed::None));
    // At 36 km/h the decrease allows it, but the permitted limit of the stop is 130 m in rear.
    bench.expect(&[
        (289.0, 72.0, "Target Intervention TCO SB"),
        (110.0, 36.0, "Target Intervention TCO SB"),
        (109.0, 20.0, "Target Indication"),
    ]);
}
