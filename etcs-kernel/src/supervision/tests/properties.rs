//! Properties over seeded lines.

use proptest::collection::vec as list;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use super::super::intervention::Exceeded;
use super::*;

/// A line of 6 km with restrictions (from, length, speed) and gradients (length, ‰).
fn line(
    restrictions: &[(u32, u32, u32)],
    gradients: &[(u32, i16)],
    setup: impl FnOnce(&mut Bench),
) -> Bench {
    Bench::new(|bench| {
        bench.restrictions[0].speed = kmh(160.0);
        for &(from, length, speed) in restrictions {
            bench.restrictions.push(restriction(
                from.into(),
                (from + length).into(),
                f64::from(speed * 5),
            ));
        }
        let mut from = at(-200.0);
        for &(length, permille) in gradients {
            let to = from + m(length.into());
            bench.slopes.push(Slope { from, to, gradient: Gradient::from_permille(permille) });
            from = to;
        }
        setup(bench);
    })
}

fn mrsp(bench: &Bench, location: Location) -> Speed {
    let holding =
        bench.restrictions.iter().filter(|r| (r.from.location()..r.to).contains(&location));
    holding.map(|r| r.speed).min().unwrap_or(kmh(160.0))
}

/// The curves of a line and its speed decreases in order, to calculate each by itself.
fn alone(bench: &Bench) -> (Curves, Vec<EbdTarget>) {
    let model = Model::new(&bench.train, &bench.equipment, &bench.national, BrakeStatus::default());
    let model = model.unwrap().for_baseline(bench.baseline);
    let mut starts: Vec<_> = bench.restrictions.iter().map(|r| r.from.location()).collect();
    starts.retain(|&from| mrsp(bench, from) < mrsp(bench, from - m(0.001)));
    starts.sort();
    let decreases = starts.into_iter().map(|from| EbdTarget::decrease(from, mrsp(bench, from)));
    (Curves::new(&model, bench.slopes.clone(), []).unwrap(), decreases.collect())
}

/// The gradient in ‰ that the train feels: the mean under it, from three of its points.
fn mean_gradient(bench: &Bench, front: f64) -> f64 {
    let under = |point: f64| {
        let slope = bench.slopes.iter().find(|slope| (slope.from..slope.to).contains(&at(point)));
        slope.map_or(0.0, |slope| f64::from(slope.gradient.millimetres_per_km()) / 1e3)
    };
    (under(front) + under(front - 50.0) + under(front - 99.0)) / 3.0
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(5), failure_persistence: None, ..ProptestConfig::default() })]

    /// Clauses: 3.13.8.2.1 a, 3.13.9.3.3.9, 3.13.10.4.2
    #[test]
    fn leaving_out_the_hidden_targets_changes_nothing(
        restrictions in list((500..6000_u32, 10..3000_u32, 0..32_u32), 1..30),
        gradients in list((50..900_u32, -40..30_i16), 0..12),
        passes in list((0..6000_u32, 1..170_u32), 40),
        guidance: bool,
    ) {
        let mut bench = line(&restrictions, &gradients, |bench| {
            let models = [(); 3].map(|()| Steps::new(ms2(0.6)));
            let set = NormalServiceSet { a_sb01: ms2(0.0), a_sb12: ms2(0.0), models };
            let kn = Steps::new(ms2(0.0));
            bench.train = Train::default();
            bench.train.normal_service = Some(NormalService { in_p: set, in_g: set, kn_plus: kn, kn_minus: kn });
            bench.national.q_nvguiperm = guidance;
        });
        let (curves, decreases) = alone(&bench);
        let braking = curves.braking(Reduction::None);
        for (front, speed) in passes {
            let (front, speed) = (f64::from(front) + 0.5, f64::from(speed));
            bench.monitor.stop();
            bench.change(|_| {});
            let shown = bench.run(front, speed);
            let motion = Motion { speed: kmh(speed), ..Motion::at(at(front)) };
            let ceiling = Ceiling::new(mrsp(&bench, at(front)));
            let (mut exceeded, mut permitted) = (Exceeded::of_ceiling(kmh(speed), &ceiling), ceiling.permitted);
            let (mut of_all, mut slowest) = (permitted, Speed::MAX);
            for &target in decreases.iter().filter(|target| target.location > at(front)) {
                let limits = braking.ebd_limits(&target, &motion);
                exceeded = exceeded.max(Exceeded::of_target(&motion, &limits, &Ceiling::new(target.speed)));
                let own = braking.ebd_permitted_speed(&target, &motion, Speed::MAX);
                of_all = of_all.min(own);
                // A target that is faster than the train and than a nearer one need not be shown.
                if target.speed < slowest || target.speed <= kmh(speed) {
                    permitted = permitted.min(own);
                }
                slowest = slowest.min(target.speed);
            }
            let status = match exceeded {
                Exceeded::Nothing => SupervisionStatus::Normal,
                Exceeded::Indication => SupervisionStatus::Indication,
                Exceeded::Permitted => SupervisionStatus::Overspeed,
                Exceeded::Warning => SupervisionStatus::Warning,
                Exceeded::Sbi | Exceeded::Ebi => SupervisionStatus::Intervention,
            };
            prop_assert_eq!(shown.status, status, "at {} m and {} km/h", front, speed);
            prop_assert_eq!(bench.monitor.commands().emergency_brake.is_some(), exceeded == Exceeded::Ebi);
            if shown.monitoring == Monitoring::Target {
                prop_assert!((of_all..=permitted).contains(&shown.permitted_speed), "at {} m and {} km/h", front, speed);
            }
        }
    }

    /// Each formula of v3.6.0 is worked out here over all the targets.
    ///
    /// Clauses: v3.6.0 3.13.10.3.8, v3.6.0 3.13.10.4.2, v3.6.0 3.13.10.4.3
    /// Clauses: v3.6.0 3.13.10.4.4, v3.6.0 3.13.10.4.14, v3.6.0 3.13.10.6.1
    #[test]
    fn leaving_out_the_hidden_targets_changes_nothing_under_v3_6_0(
        restrictions in list((500..6000_u32, 10..3000_u32, 0..32_u32), 1..30),
        gradients in list((50..900_u32, -40..30_i16), 0..12),
        passes in list((0..6000_u32, 1..170_u32), 20),
        guidance: bool,
    ) {
        let mut bench = line(&restrictions, &gradients, |bench| {
            (bench.baseline, bench.train) = (Baseline::V3_6_0, Train::default());
            bench.guide();
            bench.national.q_nvguiperm = guidance;
        });
        let (curves, decreases) = alone(&bench);
        let braking = curves.braking(Reduction::None);
        for (front, speed) in passes {
            let (front, speed) = (f64::from(front) + 0.5, Speed::from_kmh(speed));
            bench.monitor.stop();
            bench.change(|_| {});
            let shown = bench.run(front, f64::from(speed.metres_per_hour()) / 1e3);
            let (motion, ceiling) = (Motion::new(at(front), speed), Ceiling::new(mrsp(&bench, at(front))));
            let ahead = || decreases.iter().filter(|target| target.location > at(front));
            let indication = |target, motion: &Motion| braking.ebd_limits(target, motion).indication;
            let permitted = |target| braking.ebd_permitted_speed(target, &motion, Speed::MAX);
            let slower = || ahead().filter(|target| target.speed <= speed);
            let concerned = || slower().filter(|target| indication(target, &motion) < at(front));
            let Some(mut mrdt) = concerned().min_by_key(|target| permitted(target)) else {
                let first = slower().map(|target| indication(target, &motion) - at(front)).min();
                prop_assert_eq!((shown.monitoring, shown.first_indication), (Monitoring::Ceiling, first));
                continue;
            };
            while let Some((_, masked)) = concerned()
                .filter(|target| target.speed < mrdt.speed)
                .map(|target| (indication(target, &motion.predicted(mrdt.speed)), target))
                .filter(|(limit, _)| *limit < braking.arrival(mrdt))
                .min_by_key(|(limit, _)| *limit)
            {
                mrdt = masked;
            }
            prop_assert_eq!(shown.target.map(|target| target.speed), Some(mrdt.speed), "at {} m and {}", front, speed);
            prop_assert_eq!(shown.permitted_speed, ahead().map(permitted).fold(ceiling.permitted, Speed::min));
            let sbi = ahead().map(|target| braking.sbi2_speed(target, &motion, Speed::MAX));
            prop_assert_eq!(shown.intervention_speed, sbi.fold(ceiling.sbi, Speed::min));
            let exceeded = ahead()
                .map(|target| Exceeded::of_target(&motion, &braking.ebd_limits(target, &motion), &Ceiling::new(target.speed)))
                .fold(Exceeded::of_ceiling(speed, &ceiling), Exceeded::max);
            let commands = bench.monitor.commands();
            prop_assert_eq!(
                [commands.traction_cut_off, commands.service_brake, commands.emergency_brake].map(|it| it.is_some()),
                [Exceeded::Warning, Exceeded::Sbi, Exceeded::Ebi].map(|limit| exceeded >= limit)
            );
        }
    }

    /// Clauses: v3.6.0 3.13.10.6.1
    #[test]
    fn ceiling_monitoring_ends_with_the_first_reading_beyond_an_indication_limit(
        restrictions in list((500..6000_u32, 10..3000_u32, 0..32_u32), 0..6),
        gradients in list((50..900_u32, -40..30_i16), 0..6),
        start in 20.0..150.0_f64,
        steps in list((-3.0..3.0_f64, -0.3..0.3_f64, 0.0..2.0_f64), 300),
    ) {
        let mut bench = line(&restrictions, &gradients, |bench| {
            (bench.baseline, bench.train) = (Baseline::V3_6_0, Train::default());
            bench.ends = stop(6000.0, 6050.0, ReleaseSpeed::None);
            bench.national.q_nvinhsmicperm = false;
        });
        let (curves, decreases) = alone(&bench);
        let braking = curves.braking(Reduction::None);
        let (mut front, mut speed) = (0.5, start);
        for (change, acceleration, inaccuracy) in steps {
            (front, speed) = (front + 20.0, (speed + change).max(1.0));
            (bench.position.acceleration, bench.position.speed_accuracy) = (ms2(acceleration), kmh(inaccuracy));
            bench.doubt(0.0, front * 0.02);
            let shown = bench.run(front, speed);
            let motion = motion(&bench.position, Interval::Lrbg);
            let targets = decreases.iter().filter(|it| it.location >= motion.max_safe_front && it.speed <= motion.speed);
            let svl = EbdTarget::svl(at(6050.0));
            let passed = targets.chain([&svl]).map(|target| braking.ebd_limits(target, &motion))
                .chain([braking.sbd_limits(at(6000.0), &motion)])
                .any(|limits| limits.front_end > limits.indication);
            prop_assert_eq!(shown.monitoring == Monitoring::Target, passed, "at {} m", front);
            if passed {
                break;
            }
        }
    }

    /// Clauses: 3.13.8.2.1 a, 3.13.9.3.2.12
    #[test]
    fn where_the_brakes_cannot_hold_no_target_is_braked_for_later_than_alone(
        restrictions in list((500..6000_u32, 10..3000_u32, 0..32_u32), 1..12),
        gradients in list((50..900_u32, -200..30_i16), 1..12),
        passes in list((0..6000_u32, 1..170_u32), 20),
        baseline in select(Baseline::ALL),
    ) {
        let mut bench = line(&restrictions, &gradients, |bench| bench.baseline = baseline);
        let (curves, decreases) = alone(&bench);
        for (front, speed) in passes {
            let motion = Motion { speed: Speed::from_kmh(speed), ..Motion::at(at(f64::from(front) + 0.5)) };
            let too_late = decreases.iter().any(|target| {
                target.location > motion.max_safe_front
                    && motion.speed > target.crossing
                    && motion.max_safe_front > curves.braking(Reduction::None).ebi(target, &motion)
            });
            bench.monitor.stop();
            bench.change(|_| {});
            bench.run(f64::from(front) + 0.5, speed.into());
            prop_assert!(!too_late || bench.monitor.commands().emergency_brake.is_some());
        }
    }

    /// The service brake is left out, so that the emergency brake alone must do. A command takes
    /// effect one reading sooner than its build-up time, which is the time it may be seen late.
    ///
    /// Clauses: 3.13.9.1.2, 3.13.9.3.2.12, 3.13.9.4.8, 3.13.10.2.6
    #[test]
    fn a_heedless_driver_never_passes_the_svl(
        restrictions in list((500..3000_u32, 10..1000_u32, 4..32_u32), 0..4),
        gradients in list((200..900_u32, -25..25_i16), 0..8),
        (eoa, overlap) in (300..3000_u32, 0..300_u32),
        (pull, cut_off_ms, error) in (0.1..0.9_f64, 0..4000_u64, -1.0..1.0_f64),
        (level_1, cut_off_interface) in any::<(bool, bool)>(),
        baseline in select(Baseline::ALL),
    ) {
        const TICK: f64 = 0.25;
        let (eoa, svl) = (f64::from(eoa), f64::from(eoa + overlap));
        let mut bench = line(&restrictions, &gradients, |bench| {
            bench.baseline = baseline;
            bench.ends = stop(eoa, svl, ReleaseSpeed::Calculated);
            bench.train.traction_cut_off = Duration::from_millis(cut_off_ms);
            bench.equipment.traction_cut_off_interface = cut_off_interface;
            bench.equipment.service_brake_interface = false;
            bench.national.q_nvsbtsmperm = false;
            bench.national.q_nvinhsmicperm = false;
            (bench.level_1, bench.position.antenna_offset) = (level_1, m(8.0));
        });
        let (mut front, mut speed, mut tripped) = (0.0, 0.0_f64, false);
        let (mut braked_for, mut cut_for) = (0.0, 0.0);
        for _ in 0..3000 {
            // A group every 400 m; the odometer is off by up to all that it admits.
            let group = (front / 400.0_f64).floor() * 400.0;
            let doubt = 5.0 + 0.05 * (front - group);
            bench.reference = Some((at(group), m(5.0)));
            bench.doubt(doubt, doubt);
            bench.position.speed_accuracy = kmh(2.0);
            let read = if speed > 0.0 { (speed * 3.6 + 2.0 * error).max(0.1) } else { 0.0 };
            bench.run(front + error * doubt, read);
            tripped |= bench.ends.overpassed(&bench.position, level_1).is_some();
            let commands = bench.monitor.commands();
            let braked = tripped || commands.emergency_brake.is_some();
            let cut = braked || (cut_off_interface && commands.traction_cut_off.is_some());
            braked_for = if braked { braked_for + TICK } else { 0.0 };
            // 3.13.9.3.2.4 takes the cut-off to precede the EBI by all of T_warning.
            if braked && cut_for > 0.0 && braked_for == TICK {
                cut_for = f64::max(cut_for, 2.0);
            }
            cut_for = if cut { cut_for + TICK } else { 0.0 };

            let full = braked_for + TICK > 2.0;
            let pulls = !full && (!cut || cut_for + TICK <= cut_off_ms as f64 / 1e3);
            let acceleration = f64::from(pulls) * pull - f64::from(full) - 0.00981 * mean_gradient(&bench, front);
            let next = (speed + acceleration * TICK).max(0.0);
            (front, speed) = (front + (speed + next) / 2.0 * TICK, next);
            bench.position.acceleration = ms2(acceleration);
            prop_assert!(front <= svl, "the SvL at {svl} m is passed at {speed} m/s");
            // Standstill revokes the brake, and no on-board can stop a start made at the very end.
            if speed == 0.0 && (tripped || front + (1.0 + error) * doubt > svl - 50.0) {
                break;
            }
        }
    }
}
