//! The MRSP, the targets, the display, and the locations that other functions ask about.

use super::*;
use crate::words::Brake;

fn ceilings<const N: usize>(bench: &mut Bench, fronts: [f64; N]) -> [u32; N] {
    fronts.map(|front| bench.run(front, 0.0).ceiling_speed.metres_per_hour() / 1000)
}

fn with_temporary(mut ends: Ends, place: Place, is_svl: bool, train: &TrainPosition) -> Ends {
    ends.add_temporary(place, is_svl, train);
    ends
}

/// Clauses: 3.11.2.3, 3.11.2.4, 3.11.5.4, 3.13.7.2, 3.13.8.2.3, 3.13.10.3.7
#[test]
fn the_mrsp_is_the_lowest_restriction_between_the_safe_front_ends() {
    let mut bench = Bench::new(|bench| {
        bench
            .restrictions
            .push(Restriction { length_delay: true, ..restriction(1000.0, 1500.0, 80.0) });
        bench.restrictions.push(restriction(1200.0, 1300.0, 40.0));
        bench.restrictions.push(restriction(1250.0, 1400.0, 60.0));
        bench.restrictions.push(restriction(3000.0, 3000.0, 20.0));
        bench.doubt(10.0, 20.0);
    });
    let fronts = [980.0, 980.1, 1180.1, 1310.0, 1310.1, 1410.1, 1610.0, 1610.1, 2990.0, 100_010.1];
    assert_eq!(ceilings(&mut bench, fronts), [108, 80, 40, 40, 60, 80, 80, 108, 20, 300]);
}

/// Clauses: 3.6.4.7.1, 3.13.7.2
#[test]
fn a_restriction_from_an_unlinked_group_uses_its_own_confidence_interval() {
    let mut bench = Bench::new(|bench| {
        let from = Place::new(at(1000.0), Interval::Unlinked);
        bench.restrictions.push(Restriction { from, ..restriction(0.0, 1100.0, 40.0) });
        bench.restrictions.push(restriction(1010.0, 1020.0, 60.0));
        bench.doubt(50.0, 50.0);
        (bench.position.unlinked.behind, bench.position.unlinked.ahead) = (m(5.0), m(5.0));
    });
    assert_eq!(
        ceilings(&mut bench, [960.0, 961.0, 995.0, 996.0, 1105.0, 1106.0]),
        [108, 60, 60, 40, 40, 108]
    );
}

/// Clauses: 3.13.8.2.1 a, 3.13.8.2.3
#[test]
fn a_target_is_supervised_again_if_a_relocation_puts_it_back_ahead() {
    let mut bench = Bench::to_decrease();
    bench.doubt(0.0, 200.0);
    assert_eq!(bench.run(END - 150.0, 36.0).target, None);
    bench.doubt(0.0, 1.0);
    assert_eq!(bench.run(END - 150.0, 36.0).target.map(|target| target.speed), Some(kmh(36.0)));
}

/// Clauses: 3.11.12.5, 3.13.4.1.2, 3.13.4.1.3
#[test]
fn the_default_gradient_counts_only_for_a_tsr_and_only_without_a_profile() {
    let brakes_at_300_m = |kind, covered: bool| {
        let mut bench = Bench::new(|bench| {
            bench.restrictions.push(Restriction { kind, ..restriction(END, END + 10.0, 36.0) });
            bench.default_gradient = Some(Gradient::from_permille(-40));
            let level = Slope { from: at(0.0), to: at(1e4), gradient: Gradient::LEVEL };
            bench.slopes.extend(covered.then_some(level));
        });
        // With 0.6076 m/s² left, the SBI2 for 72 km/h moves from 227 to 309 m.
        bench.show(300.0, 72.0).ends_with("SB")
    };
    assert!(brakes_at_300_m(RestrictionKind::Temporary, false));
    assert!(!brakes_at_300_m(RestrictionKind::Temporary, true));
    assert!(!brakes_at_300_m(RestrictionKind::Other, false));
}

/// Clauses: 3.11.11.4, 3.11.11.6, 3.13.7.2
#[test]
fn a_permitted_braking_distance_becomes_a_restriction() {
    // v²/2 + 2 v = 240 m gives 72 km/h, and v²/2 + 5 v gives 62.9 km/h; less 5.5 km/h, rounded down.
    let mut bench = Bench::new(|bench| {
        for (from, brake) in [(100.0, Brake::Emergency), (300.0, Brake::Service)] {
            let (from, to, gradient) = (place(from), at(from + 100.0), Gradient::LEVEL);
            bench.braking_distances.push(BrakingDistanceArea {
                from,
                to,
                distance: m(240.0),
                brake,
                gradient,
            });
        }
    });
    assert_eq!(ceilings(&mut bench, [50.0, 150.0, 250.0, 350.0]), [108, 65, 108, 55]);
}

#[test]
fn restrictions_that_find_no_room_are_stretched_and_reported() {
    let mut bench = Bench::new(|_| {});
    let spots = |count| (0..count).map(|n| 1000.0 + 20.0 * f64::from(n));
    let with = |count| {
        move |bench: &mut Bench| {
            bench.restrictions.truncate(1);
            bench
                .restrictions
                .extend(spots(count).map(|from| restriction(from, from + 10.0, 40.0)));
        }
    };
    assert!(bench.change(with(125)));
    assert!(!bench.change(with(400)));
    assert!(spots(400).all(|from| ceilings(&mut bench, [from + 5.0]) == [40]));
}

/// Clauses: 3.13.10.3.1, 3.13.10.3.2
#[test]
fn at_the_ceiling_the_display_has_no_target() {
    let shown = Bench::to_stop(ReleaseSpeed::Given(kmh(36.0))).run(1.0, 50.0);
    assert_eq!((shown.permitted_speed, shown.intervention_speed), (kmh(108.0), kmh(113.5)));
    assert_eq!((shown.target, shown.release_speed), (None, None));
}

/// Clauses: 3.13.9.3.3.8, 3.13.9.3.5.7, 3.13.10.4.3, 3.13.10.4.4, 3.13.10.4.6, 3.13.10.4.8
/// Clauses: 3.13.10.5.1, 3.13.10.5.2, 3.13.10.5.3
#[test]
fn towards_a_stop_the_display_follows_the_curves() {
    let mut bench = Bench::to_stop(ReleaseSpeed::Given(kmh(36.0)));
    let shown = bench.run(END - 380.0, 72.0);
    assert_speed(shown.permitted_speed, 72.0);
    // 100 m are run until the EBD, which has sqrt(2 x 280) m/s there.
    assert_speed(shown.intervention_speed, 85.19);
    assert_eq!(shown.target, Some(DisplayedTarget { speed: Speed::ZERO, distance: m(380.0) }));
    assert_eq!(shown.release_speed, Some(kmh(36.0)));
    assert_eq!(bench.run(END - 1000.0, 72.0).permitted_speed, kmh(108.0));

    bench.doubt(0.0, 5.0);
    let shown = bench.run(END - 55.0, 0.0);
    assert_eq!((shown.monitoring, shown.release_speed), (Monitoring::Release, Some(kmh(36.0))));
    assert_speed(shown.permitted_speed, 36.0);
    assert_eq!(shown.target.unwrap().distance, m(50.0));
    assert_eq!(bench.run(END - 1.0, 5.0).target.unwrap().distance, Distance::ZERO);
}

/// Clauses: 3.13.9.3.3.7, 3.13.9.3.5.5, 3.13.10.4.2
#[test]
fn with_a_long_overlap_the_display_follows_the_sbd() {
    let shown = Bench::new(|bench| bench.ends = stop(END, END + 500.0, ReleaseSpeed::None))
        .run(END - 340.0, 72.0);
    assert_speed(shown.permitted_speed, 72.0);
    assert_speed(shown.intervention_speed, 85.19);
}

/// Clauses: 3.13.9.3.5.6, 3.13.9.3.5.8
#[test]
fn the_guidance_curve_lowers_the_displayed_speed() {
    let sr_end = Ends { sr_end: Some(place(END)), ..Ends::default() };
    for ends in [stop(END, END + 500.0, ReleaseSpeed::None), sr_end] {
        let mut bench = Bench::new(|bench| {
            bench.guide();
            bench.ends = ends;
        });
        // sqrt(2 x 0.5 x 400) m/s; without guidance it would be above 89 km/h.
        assert_speed(bench.run(END - 400.0, 36.0).permitted_speed, 72.0);
    }
}

/// Clauses: 3.13.9.3.5.9, 3.13.9.3.5.10, 3.13.10.4.2, 3.13.10.4.3, 3.13.10.4.4, 3.13.10.4.7
#[test]
fn the_displayed_target_is_the_one_with_the_lowest_permitted_speed() {
    let mut bench = Bench::to_decrease();
    bench.change(|bench| {
        bench.ends = stop(END + 100.0, END + 100.0, ReleaseSpeed::Given(kmh(20.0)))
    });
    let shown = bench.run(END - 307.0, 72.0);
    assert_speed(shown.permitted_speed, 72.0);
    let target = shown.target.unwrap();
    // The permitted speed is down to 10 m/s at 90 m in rear of the foot, which is 23 m beyond.
    assert_eq!(
        (target.speed, target.distance.millimetres() / 100, shown.release_speed),
        (kmh(36.0), 2400, None)
    );
    let shown = bench.run(END - 45.0, 36.0);
    assert_eq!(
        (shown.permitted_speed, shown.target.unwrap().distance),
        (kmh(36.0), Distance::ZERO)
    );
    assert_eq!(bench.run(END - 41.0, 41.0).target.unwrap().speed, Speed::ZERO);
    assert_eq!(Bench::to_decrease().run(END - 1.0, 36.0).intervention_speed, kmh(41.5));
}

/// Clauses: 3.13.8.2.1 b, 3.13.9.2.7, 3.13.9.4.4
#[test]
fn an_loa_stays_a_target_after_the_max_safe_front_has_passed_it() {
    let mut bench = Bench::new(|bench| bench.ends.loa = Some((place(END), kmh(36.0))));
    bench.expect(&[
        (1008.0, 72.0, "Ceiling Normal"),
        (228.0, 72.0, "Target Warning TCO"),
        (-30.0, 36.0, "Target Normal"),
    ]);
    bench.expect(&[(-30.0, 42.0, "Target Intervention TCO SB")]);
}

/// Clauses: 3.13.9.3.5.7
#[test]
fn once_the_foot_of_the_ebd_is_within_reach_a_slowing_train_is_shown_the_target_speed() {
    let mut bench = Bench::new(|bench| {
        bench.ends.sr_end = Some(place(END));
        bench.train.traction_cut_off = Duration::from_secs(2);
        bench.equipment.traction_cut_off_interface = false;
        bench.position.acceleration = ms2(-0.5);
    });
    assert_eq!(bench.run(END - 50.0, 36.0).permitted_speed, Speed::ZERO);
}

#[test]
fn an_loa_that_is_not_below_the_mrsp_brings_no_target_speed_monitoring() {
    for speed in [108.0, 160.0] {
        Bench::new(|bench| bench.ends.loa = Some((place(END), kmh(speed)))).expect(&[(
            1.0,
            108.0,
            "Ceiling Normal",
        )]);
    }
}

/// Clauses: 3.13.9.5.5, 3.13.9.5.13, 3.13.10.4.11
#[test]
fn the_pre_indication_area_ends_at_the_indication_limit_for_the_line_speed() {
    let mut bench = Bench::to_stop(ReleaseSpeed::None);
    let inside = [1080.0, 1079.0, 870.0, 869.0]
        .map(|before| bench.run(END - before, 110.0).in_pre_indication_area);
    assert_eq!(inside, [false, true, true, false]);
}

/// Clauses: 3.13.9.5.3, 3.13.9.5.5, 3.13.9.5.6, 3.13.9.5.9
/// Clauses: 3.13.9.5.10
#[test]
fn the_pre_indication_goes_by_the_element_of_the_mrsp_that_it_lies_in() {
    let slow_until = |to| {
        Bench::new(|bench| {
            bench.restrictions.push(restriction(0.0, to, 72.0));
            bench.ends = stop(END, END, ReleaseSpeed::None);
        })
    };
    // 480 m and 7 s at 20 m/s; then 7 s in rear of a speed increase inside the faster curve.
    slow_until(END).expect(&[(620.0, 0.0, "Ceiling Normal"), (619.0, 0.0, "Target Normal")]);
    slow_until(END - 700.0)
        .expect(&[(840.0, 0.0, "Ceiling Normal"), (839.0, 0.0, "Target Normal")]);
    // From 450 m down, the EBD itself is under the line speed at the start of the MRSP.
    for eoa in [500.0, 300.0] {
        let mut short = Bench::new(|bench| bench.ends = stop(eoa, eoa, ReleaseSpeed::None));
        assert_eq!(short.run(-5000.0, 0.0).monitoring, Monitoring::Target);
    }
}

#[test]
fn a_long_staircase_of_speed_increases_makes_the_pre_indication_earlier_never_later() {
    let staircase = |steps| {
        Bench::new(|bench| {
            bench.restrictions[0].to = at(END + 1.0);
            bench
                .restrictions
                .extend((1..=steps).map(|n| restriction(0.0, f64::from(n), f64::from(n * 5))));
            bench.ends = stop(END, END, ReleaseSpeed::None);
        })
    };
    staircase(13).expect(&[(1080.0, 0.0, "Ceiling Normal"), (1079.0, 0.0, "Target Normal")]);
    staircase(20).expect(&[(1900.0, 0.0, "Target Normal")]);
}

/// With 0.019 m/s² left, the pre-indication is 24,314 m in rear of a stop 50 km beyond [`END`].
fn with_weak_brakes() -> Bench {
    Bench::new(|bench| {
        let gradient = Gradient::from_permille(-100);
        bench.slopes.push(Slope { from: at(0.0), to: at(1e5), gradient });
        bench.ends = stop(END + 50_000.0, END + 50_000.0, ReleaseSpeed::None);
    })
}

/// Clauses: 3.13.9.1.2
#[test]
fn a_train_that_accelerates_with_weak_brakes_is_braked_in_rear_of_the_pre_indication() {
    // From 107 km/h it gains 0.8 m/s until the EBD, which puts the SBI2 24,666 m in rear.
    let mut bench = with_weak_brakes();
    bench.position.acceleration = ms2(0.4);
    bench.expect(&[
        (-25_200.0, 107.0, "Ceiling Normal"),
        (-25_400.0, 107.0, "Target Intervention TCO SB"),
    ]);
}

/// Clauses: 3.13.9.1.2
#[test]
fn a_train_above_the_ceiling_with_weak_brakes_is_braked_in_rear_of_the_pre_indication() {
    // The SBI2 for 111.6 km/h is 25,444 m in rear.
    with_weak_brakes().expect(&[
        (-24_400.0, 111.6, "Ceiling Overspeed"),
        (-24_600.0, 111.6, "Target Intervention TCO SB"),
    ]);
}

/// Clauses: 3.13.10.2.6, 3.13.10.2.7
#[test]
fn each_end_is_overpassed_by_its_own_point_of_the_train() {
    let mut doubt = TrainPosition::default().lrbg;
    (doubt.behind, doubt.ahead) = (m(10.0), m(10.0));
    let overpassed = |ends: Ends, beyond, level_1| {
        let train = TrainPosition {
            estimated_front: at(END + beyond),
            lrbg: doubt,
            antenna_offset: m(5.0),
            ..Default::default()
        };
        ends.overpassed(&train, level_1)
    };
    let loa = Ends { loa: Some((place(END), kmh(40.0))), ..Ends::default() };
    for (ends, kind) in
        [(stop(END, END + 50.0, ReleaseSpeed::None), Overpassed::Eoa), (loa, Overpassed::Loa)]
    {
        assert_eq!([10.0, 10.1].map(|beyond| overpassed(ends, beyond, false)), [None, Some(kind)]);
        assert_eq!([15.0, 15.1].map(|beyond| overpassed(ends, beyond, true)), [None, Some(kind)]);
    }
    let sr = Ends { sr_end: Some(place(END)), ..Ends::default() };
    assert_eq!(
        [0.0, 0.1].map(|beyond| overpassed(sr, beyond, true)),
        [None, Some(Overpassed::SrDistance)]
    );
}

/// Clauses: 3.12.2.4, 5.9.3.5, 5.16.1.1
#[test]
fn a_temporary_end_replaces_the_eoa_and_perhaps_the_svl_where_it_is_nearer() {
    let (given, none) = (ReleaseSpeed::Given(kmh(30.0)), ReleaseSpeed::None);
    let (authority, train) = (stop(1000.0, 1200.0, given), &TrainPosition::default());
    assert_eq!(with_temporary(authority, place(800.0), false, train), stop(800.0, 1200.0, none));
    assert_eq!(with_temporary(authority, place(800.0), true, train), stop(800.0, 800.0, none));
    assert_eq!(with_temporary(authority, place(1100.0), true, train), stop(1000.0, 1100.0, none));
    assert_eq!(with_temporary(authority, place(1300.0), true, train), authority);
    let loa = Ends { loa: Some((place(1000.0), kmh(40.0))), ..Ends::default() };
    assert_eq!(
        with_temporary(loa, place(800.0), false, train),
        Ends { loa: loa.loa, ..stop(800.0, 1000.0, none) }
    );
}

/// Clauses: 3.6.4.7.1, 5.16.1.1
#[test]
fn of_two_svls_with_different_confidence_intervals_the_one_reached_first_is_supervised() {
    let authority = stop(1000.0, 1200.0, ReleaseSpeed::None);
    let svl = |metres, lrbg, unlinked| {
        let mut train = TrainPosition::default();
        (train.lrbg.ahead, train.unlinked.ahead) = (m(lrbg), m(unlinked));
        let crossing = Place::new(at(metres), Interval::Unlinked);
        with_temporary(authority, crossing, true, &train).stop.unwrap().svl.location()
    };
    assert_eq!(svl(1210.0, 5.0, 30.0), at(1210.0));
    assert_eq!(svl(1190.0, 30.0, 5.0), at(1200.0));
}

/// Clauses: 3.8.2.3 a
#[test]
fn the_time_to_the_pre_indication_assumes_the_warning_speed() {
    let time = |ends, before| {
        let mut bench = Bench::new(|bench| bench.ends = ends);
        bench.run(END - before, 0.0);
        bench
            .monitor
            .time_to_pre_indication(&bench.position, bench.baseline.rules())
            .map(|time| time.millis() / 100)
    };
    // 280 m take 9 s at 112 km/h.
    assert_eq!(time(stop(END, END, ReleaseSpeed::None), 1360.0), Some(90));
    assert_eq!(time(stop(END, END, ReleaseSpeed::None), 1000.0), Some(0));
    assert_eq!(time(Ends::default(), 1000.0), None);
    // An LOA that needs no braking must be renewed all the same.
    assert_eq!(
        time(Ends { loa: Some((place(END), kmh(160.0))), ..Ends::default() }, 100.0),
        Some(0)
    );
}

/// Clauses: 3.8.2.3 a
#[test]
fn the_time_to_the_pre_indication_is_that_of_the_authority_and_not_of_a_temporary_end() {
    let mut bench = Bench::to_stop(ReleaseSpeed::None);
    bench.change(|bench| {
        bench.authority = Some(bench.ends);
        bench.ends = with_temporary(bench.ends, place(END - 500.0), true, &bench.position);
    });
    bench.run(END - 1360.0, 0.0);
    assert_eq!(
        bench.monitor.time_to_pre_indication(&bench.position, bench.baseline.rules()),
        Some(Duration::from_secs(9))
    );
}

/// Clauses: 3.8.6.1 b
#[test]
fn a_shorter_authority_is_judged_by_its_indication_limit() {
    let mut bench = Bench::new(|_| {});
    let mut in_rear = |ends, before| {
        bench.run(END - before, 72.0);
        bench.monitor.is_in_rear_of_indication(&ends, &bench.position, bench.baseline.rules())
    };
    let loa = |speed| Ends { loa: Some((place(END), kmh(speed))), ..Ends::default() };
    assert_eq!(
        [480.0, 479.0].map(|before| in_rear(stop(END, END, ReleaseSpeed::None), before)),
        [true, false]
    );
    assert_eq!([408.0, 406.0].map(|before| in_rear(loa(36.0), before)), [true, false]);
    for speed in [72.0, 80.0] {
        assert_eq!([1.0, -1.0].map(|before| in_rear(loa(speed), before)), [true, false]);
    }
}

/// Clauses: 3.13.9.3.5.11, 3.13.9.3.5.12, 5.16.1.4 a, 5.16.3.2, 5.18.4.2, 5.18.8.3
#[test]
fn crossings_and_stopping_areas_get_their_limits() {
    let mut bench = Bench::to_stop(ReleaseSpeed::None);
    bench.doubt(5.0, 5.0);
    // The permitted limit for 10 m/s is 50 + 90 m in rear, whatever the train's speed.
    for (before, begins) in [(146.0, None), (144.0, Some(place(END - 139.0)))] {
        bench.run(END - before, 20.0);
        assert_eq!(
            bench.monitor.crossing_speed_begins(place(END), kmh(36.0), &bench.position),
            begins
        );
    }
    assert!(
        bench.monitor.displays_stop_at(place(END))
            && !bench.monitor.displays_stop_at(place(END + 1.0))
    );
    bench.run(0.0, 72.0);
    assert_eq!(
        bench.monitor.service_limits_to(place(1000.0), &bench.position),
        Some((at(740.0), at(660.0)))
    );
}

/// Clauses: 5.18.8.3
#[test]
fn the_limits_of_a_stopping_area_leave_out_the_guidance_curve() {
    let mut bench = Bench::new(Bench::guide);
    bench.run(0.0, 72.0);
    assert_eq!(
        bench.monitor.service_limits_to(place(1000.0), &bench.position),
        Some((at(740.0), at(660.0)))
    );
}
