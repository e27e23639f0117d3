//! Speed decreases that a farther one seems to hide, and that must be braked for all the same.

use super::*;

/// A restriction of 100 m that is supervised with `interval`.
fn by(interval: Interval, from: f64, speed: f64) -> Restriction {
    Restriction { from: Place::new(at(from), interval), ..restriction(from, from + 100.0, speed) }
}

/// Puts the max safe front end of one interval 200 m ahead of the estimate.
fn widen(bench: &mut Bench, interval: Interval) {
    match interval {
        Interval::Lrbg => bench.position.lrbg.ahead = m(200.0),
        Interval::Unlinked => bench.position.unlinked.ahead = m(200.0),
    }
}

const WIDE_AND_NARROW: [(Interval, Interval); 2] =
    [(Interval::Lrbg, Interval::Unlinked), (Interval::Unlinked, Interval::Lrbg)];

/// Clauses: 3.6.4.7.1, 3.13.8.2.1 a
#[test]
fn a_target_with_the_wider_confidence_interval_comes_before_a_slower_one_just_beyond() {
    for (wide, narrow) in WIDE_AND_NARROW {
        let mut bench = Bench::new(|bench| {
            bench.restrictions.extend([by(wide, END, 36.0), by(narrow, END + 10.0, 20.0)]);
            widen(bench, wide);
        });
        bench.expect(&[
            (200.0 + 1008.0, 72.0, "Ceiling Normal"),
            (200.0 + 1006.0, 72.0, "Target Normal"),
            (200.0 + 228.0, 72.0, "Target Warning TCO"),
            (200.0 + 226.0, 72.0, "Target Intervention TCO SB"),
        ]);
    }
}

/// Clauses: 3.6.4.7.1, 3.13.8.2.3
#[test]
fn a_target_is_passed_by_its_own_max_safe_front_end_even_before_a_nearer_one() {
    for (wide, narrow) in WIDE_AND_NARROW {
        let mut bench = Bench::new(|bench| {
            bench.restrictions.extend([by(narrow, END, 60.0), by(wide, END + 10.0, 36.0)]);
            widen(bench, wide);
        });
        let shown = [190.1, 189.9, 190.0]
            .map(|before| bench.run(END - before, 30.0).target.map(|target| target.speed));
        assert_eq!(shown, [36.0, 60.0, 36.0].map(|speed| Some(kmh(speed))), "{wide:?}");
    }
}

/// Clauses: 3.13.4.1.3 a, 3.13.8.2.1 a
#[test]
fn a_tsr_on_the_default_gradient_comes_before_a_slower_target_just_beyond() {
    let mut bench = Bench::new(|bench| {
        let tsr = Restriction { kind: RestrictionKind::Temporary, ..by(Interval::Lrbg, END, 36.0) };
        bench.restrictions.extend([tsr, by(Interval::Lrbg, END + 10.0, 30.0)]);
        bench.default_gradient = Some(Gradient::from_permille(-40));
    });
    // With 0.6076 m/s² left, the SBI2 of the TSR is 309 m in rear. That of the other is 236 m.
    bench.expect(&[
        (310.0, 72.0, "Target Warning TCO"),
        (308.0, 72.0, "Target Intervention TCO SB"),
    ]);
}

/// Clauses: 3.13.8.2.1 a, A.3.8.4, A.3.9.4
#[test]
fn a_target_with_the_longer_build_up_times_comes_before_a_stop_just_beyond() {
    let mut bench = Bench::new(|bench| {
        bench.train = Train::default();
        bench.restrictions.extend(
            [END, END + 1.0]
                .into_iter()
                .zip([5.0, 0.0])
                .map(|(from, speed)| by(Interval::Lrbg, from, speed)),
        );
    });
    // At 0.6858 m/s² the EBD to 5 km/h takes 283 m, and 1.2 x (5.522 + 6.4) s take 286 m more.
    // Those of the stop take 288 and 238 m.
    bench.expect(&[
        (570.0, 72.0, "Target Warning TCO"),
        (568.0, 72.0, "Target Intervention TCO SB"),
    ]);
}

/// Clauses: 3.13.6.2.1.3, 3.13.8.2.1 a
#[test]
fn a_faster_target_beyond_a_gradient_that_the_brakes_cannot_hold_comes_before_a_slower_one() {
    let mut bench = Bench::new(|bench| {
        let (from, to) = (at(END + 10.0), at(END + 1800.0));
        bench.slopes.push(Slope { from, to, gradient: Gradient::from_permille(-200) });
        bench.restrictions.push(by(Interval::Lrbg, END, 20.0));
        bench.restrictions.push(by(Interval::Lrbg, END + 2000.0, 60.0));
    });
    // The farther EBD is at standstill where the gradient begins, so its EBI is 240 m in rear of
    // that. The nearer target's own is 211 m in rear of it.
    bench.expect(&[
        (231.0, 72.0, "Target Intervention TCO SB"),
        (229.0, 72.0, "Target Intervention TCO SB EB"),
    ]);
}
