//! The release speed, and where its monitoring starts.

use super::*;
use crate::Reason;

fn with_calculated_release(setup: impl FnOnce(&mut Bench)) -> Bench {
    Bench::new(|bench| {
        // d_tripEoA is 2 x 5 + 10 + 50 m beyond the EOA, which leaves 70 m: v²/2 + 2 v at 10 m/s.
        bench.ends = stop(END, END + 140.0, ReleaseSpeed::Calculated);
        bench.reference = Some((at(END - 500.0), m(5.0)));
        setup(bench);
    })
}

/// Clauses: 3.13.9.4.8, 3.13.9.4.8.1, 3.13.9.4.8.2, 3.13.9.4.9
#[test]
fn the_calculated_release_speed_is_the_lowest_ebi_at_the_trip_location() {
    let release = |setup: fn(&mut Bench)| {
        with_calculated_release(setup).run(END - 300.0, 10.0).release_speed.unwrap()
    };
    assert_speed(release(|_| {}), 36.0);
    // Each of these leaves 48 m, which is 8 m/s.
    assert_speed(release(|bench| bench.doubt(46.0, 46.0)), 28.8);
    assert_speed(
        release(|bench| (bench.level_1, bench.position.antenna_offset) = (true, m(22.0))),
        28.8,
    );
    assert_speed(release(|bench| bench.position.antenna_offset = m(22.0)), 36.0);
    assert_speed(release(|bench| bench.doubt(100.0, 100.0)), 0.0);
    // f41 of 33.92 km/h is 2.08 km/h.
    assert_speed(release(|bench| bench.national.q_nvinhsmicperm = false), 33.92);
    assert_speed(
        release(|b| (b.national.q_nvinhsmicperm, b.position.speed_accuracy) = (false, kmh(5.0))),
        31.0,
    );
    // The EBD crosses 18 km/h 35.5 m beyond the trip location: (v² - 25)/2 + 2 v at 8 m/s.
    assert_speed(
        release(|bench| bench.restrictions.push(restriction(END + 105.5, END + 200.0, 10.5))),
        28.8,
    );
    let mut limited = with_calculated_release(|bench| {
        bench.restrictions.push(restriction(END - 60.0, END - 50.0, 25.0))
    });
    assert_eq!(limited.run(END - 10.0, 10.0).release_speed, Some(kmh(25.0)));
}

/// Clauses: 3.13.9.1.2, 3.13.9.4.8.1
#[test]
fn accelerating_under_a_calculated_release_speed_cannot_carry_the_train_past_the_svl() {
    let mut bench = with_calculated_release(|bench| bench.doubt(0.0, 70.0));
    bench.expect(&[(1.0, 35.9, "Release Indication")]);
    bench.position.acceleration = ms2(0.4);
    bench.expect(&[(10.0, 35.9, "Release Indication"), (1.0, 35.9, "Release Intervention EB")]);
    assert_eq!(bench.monitor.commands().emergency_brake, Some(Reason::SVL_ENDANGERED));
}

/// Clauses: 3.13.9.4.8
#[test]
fn a_target_in_rear_of_the_trip_location_does_not_lower_the_calculated_release_speed() {
    let mut bench = with_calculated_release(|bench| {
        bench.restrictions.push(restriction(END - 500.0, END - 400.0, 20.0))
    });
    assert_speed(bench.run(END - 300.0, 10.0).release_speed.unwrap(), 36.0);
}

/// Clauses: 3.13.9.1.2
#[test]
fn under_a_calculated_release_speed_the_svl_counts_on_no_earlier_traction_cut_off() {
    let mut bench = with_calculated_release(|bench| {
        bench.train.traction_cut_off = Duration::from_secs(4);
        bench.doubt(0.0, 70.0);
    });
    bench.expect(&[(10.0, 35.9, "Release Indication")]);
    // In 4 s the train runs 40.7 m and reaches 10.37 m/s, from which the EBD takes 53.8 m.
    bench.position.acceleration = ms2(0.1);
    bench.expect(&[(25.0, 35.9, "Release Indication"), (24.0, 35.9, "Release Intervention EB")]);
}

/// Clauses: 3.13.9.4.6 a, 3.13.9.4.7
#[test]
fn release_speed_monitoring_starts_beyond_the_floi_for_a_steady_release_speed() {
    for acceleration in [0.0, 0.4] {
        let mut bench = Bench::to_stop(ReleaseSpeed::Given(kmh(36.0)));
        bench.position.acceleration = ms2(acceleration);
        // At 10 m/s the EBD takes 50 m, and the two build-up times 50 m more.
        let shown = [100.0, 99.9].map(|before| bench.run(END - before, 10.0).monitoring);
        assert_eq!(shown, [Monitoring::Target, Monitoring::Release], "{acceleration} m/s²");
    }
}

/// Clauses: 3.13.10.5.2, 3.13.10.5.3
#[test]
fn release_speed_monitoring_shows_the_eoa_though_another_target_permits_less() {
    let mut bench = Bench::new(|bench| {
        bench.ends = stop(END, END + 500.0, ReleaseSpeed::Given(kmh(72.0)));
        // At 60 km/h and 200 m in rear of it, the EOA permits 46 km/h and this 41 km/h.
        bench.restrictions.push(restriction(END + 10.0, END + 100.0, 3.6));
    });
    let status = bench.run(END - 200.0, 60.0);
    assert_eq!(status.monitoring, Monitoring::Release);
    assert_eq!(status.target, Some(DisplayedTarget { speed: Speed::ZERO, distance: m(200.0) }));
}
