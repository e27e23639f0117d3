//! Service brake feedback. With it the train's T_bs2 goes from 3 s down to 2 s, and its T_bs1 to 0.

use super::super::feedback::reduce;
use super::*;

fn with_feedback(overlap: f64) -> Bench {
    let mut bench = Bench::new(|bench| {
        bench.ends = stop(END, END + overlap, ReleaseSpeed::None);
        bench.equipment.service_brake_feedback = Some(Feedback::BrakePipe);
        bench.national.q_nvsbfbperm = true;
    });
    for _ in 0..4 {
        bench.run(0.0, 72.0);
    }
    bench
}

/// The distance in rear of the EOA, to the metre, at which the service brake comes at 72 km/h.
fn sbi(mut bench: Bench, pressure: impl Fn(u32) -> u16) -> Option<u32> {
    (0..500).rev().find(|&before| {
        bench.pressure.1 = pressure(before);
        bench.now -= Duration::from_secs(1);
        bench.show(f64::from(before) - 0.5, 72.0).contains("SB")
    })
}

/// Clauses: 3.13.9.3.3.4, A.3.10.2, A.3.10.4
/// Clauses: 3.13.2.3.7.4, v3.6.0 3.13.2.2.7.3
#[test]
fn the_sbi_moves_with_the_pressure_and_locks() {
    let braking_to = |pressure| move |before| if before < 400 { pressure } else { 500 };
    // The SBI1 is 200 m + 20 m/s x T_bs1 in rear, with T_bs1 = 3 s x (p - 350) / 150.
    for (pressure, expected) in [(471, 260), (470, 248), (445, 238), (440, 200)] {
        assert_eq!(
            sbi(with_feedback(500.0), braking_to(pressure)),
            Some(expected),
            "{pressure} kPa"
        );
    }
    assert_eq!(sbi(with_feedback(0.0), braking_to(440)), Some(280));
    // Released again, the locked times stay and the reduced ones return.
    let for_a_while =
        |pressure| move |before| if (380..400).contains(&before) { pressure } else { 500 };
    assert_eq!(sbi(with_feedback(500.0), for_a_while(440)), Some(200));
    assert_eq!(sbi(with_feedback(500.0), for_a_while(445)), Some(260));
    // In rear of the indication limit, at 440 m, braking does not count.
    assert_eq!(sbi(with_feedback(500.0), |before| if before > 445 { 400 } else { 500 }), Some(260));

    let mut inhibited = with_feedback(500.0);
    inhibited.change(|bench| bench.national.q_nvsbfbperm = false);
    assert_eq!(sbi(inhibited, braking_to(440)), Some(260));
}

/// Clauses: 3.13.10.4.2.1, A.3.10.4
#[test]
fn the_displayed_speed_never_rises_and_the_lock_ends_with_the_target() {
    let mut bench = with_feedback(500.0);
    let before = bench.run(END - 400.0, 72.0).permitted_speed;
    bench.pressure.1 = 400;
    assert_eq!(bench.run(END - 399.0, 72.0).permitted_speed, before);
    assert_speed(bench.run(END - 280.0, 72.0).permitted_speed, 72.0);

    bench.pressure.1 = 500;
    for eoa in [END + 5000.0, END] {
        bench.change(|bench| bench.ends = stop(eoa, eoa + 500.0, ReleaseSpeed::None));
        bench.run(END - 900.0, 72.0);
    }
    assert_eq!(sbi(bench, |_| 500), Some(260));
}

/// Clauses: 3.13.10.4.7.1
#[test]
fn the_displayed_target_distance_never_rises() {
    let mut bench = with_feedback(500.0);
    bench.change(|bench| {
        bench.ends = Ends::default();
        bench.restrictions.push(restriction(END, END + 500.0, 36.0));
    });
    let before = bench.run(END - 400.0, 72.0).target.unwrap().distance;
    // Locking takes 1 s off T_bs2, which moves the target's place 10 m on.
    bench.pressure.1 = 400;
    assert_eq!(bench.run(END - 399.0, 72.0).target.unwrap().distance, before);
    assert_eq!(bench.run(END - 385.0, 72.0).target.unwrap().distance, before - m(5.0));
}

/// Clauses: 3.13.10.4.8
#[test]
fn the_distance_to_a_stop_follows_a_relocation_while_the_feedback_is_active() {
    let mut bench = with_feedback(0.0);
    bench.doubt(0.0, 50.0);
    bench.run(END - 450.0, 72.0);
    bench.pressure.1 = 400;
    assert_eq!(bench.run(END - 449.0, 72.0).target.unwrap().distance, m(399.0));
    bench.doubt(0.0, 5.0);
    assert_eq!(bench.run(END - 448.0, 72.0).target.unwrap().distance, m(443.0));
}

/// Clauses: 3.13.8.5.2 b, 3.13.9.3.5.10.1
#[test]
fn the_feedback_does_not_move_the_guidance_curve() {
    let mut bench = with_feedback(500.0);
    bench.change(|bench| {
        bench.guide();
        bench.ends = Ends::default();
        bench.restrictions.push(restriction(END, END + 500.0, 36.0));
    });
    bench.run(END - 400.0, 72.0);
    bench.pressure.1 = 400;
    // Its foot stays 67 m in rear of the target, and it has 15 m/s 125 m in rear of that.
    assert_speed(bench.run(END - 192.0, 40.0).permitted_speed, 54.0);
}

/// What the last of these pressures, read a second apart, does to a train that must brake.
fn after(kind: Feedback, pressures: &[u16]) -> Reduction {
    let mut reference = ReferencePressure::default();
    let readings = pressures.iter().zip((0..).map(|second| Instant::from_millis(second * 1000)));
    let applications =
        readings.map(|(p, now)| reference.follow(now, Pressure::from_kilopascals(*p), kind));
    reduce(Reduction::None, applications.fold(None, |_, last| last), true)
}

/// Clauses: A.3.10.3, A.3.10.4
#[test]
fn the_reference_pressure_is_the_first_stable_one_and_then_adapts() {
    let pipe = |pressures: &[u16]| after(Feedback::BrakePipe, pressures);
    assert_eq!(pipe(&[480, 490, 470, 480, 420]), Reduction::Locked);
    assert_eq!(pipe(&[480, 490, 470, 420]), Reduction::None);
    assert_eq!(pipe(&[480, 501, 480, 480, 420]), Reduction::None);
    assert_eq!(pipe(&[390, 390, 390, 390, 300]), Reduction::None);
    // Two seconds above the reference raise it by 3 kPa, and two just below lower it by 1 kPa.
    assert_eq!(pipe(&[500, 500, 500, 500, 520, 520, 473]), Reduction::Share(800_000));
    assert_eq!(pipe(&[500, 500, 500, 500, 490, 490, 469]), Reduction::Share(800_000));
    assert_eq!(pipe(&[500, 500, 500, 500, 470, 470, 470]), Reduction::Share(800_000));

    let cylinder = Feedback::BrakeCylinder { k1: Factor::from_percent(250) };
    assert_eq!(after(cylinder, &[0, 0, 0, 0, 75]), Reduction::Share(800_000));
    assert_eq!(after(cylinder, &[0, 0, 0, 0, 150]), Reduction::Locked);
}
