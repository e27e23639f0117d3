//! Seeded trains and tracks against the oracle. `ETCS_BRAKING_CASES` sets how many.

use etcs_kernel::brake::Brake;
use etcs_kernel::braking::{Gradient, Motion, Target};
use etcs_kernel::units::{Distance, Location};

use crate::oracle::{Curve, Kind, STEP, World, dv_ebi, dv_sbi, f41};
use crate::random::{Random, TARGET};
use crate::{at, kmh, metres, ms2};

/// How far the locations are in rear of the oracle's, in metres.
#[derive(Default)]
struct Differences {
    seed: u64,
    count: usize,
    least: f64,
    most: f64,
}

impl Differences {
    fn check(&mut self, name: &str, ours: Location, oracle: f64) {
        let earlier = oracle - metres(ours);
        assert!(
            (-STEP..=0.5).contains(&earlier),
            "seed {}: {name} is {earlier} m early",
            self.seed
        );
        (self.count, self.least, self.most) =
            (self.count + 1, self.least.min(earlier), self.most.max(earlier));
    }
}

fn for_each_world(gamma: bool, test: fn(&World, &mut Random, &mut Differences)) {
    let cases = std::env::var("ETCS_BRAKING_CASES").map_or(40, |cases| cases.parse().unwrap());
    let mut differences = Differences::default();
    for seed in 0..cases {
        let mut random = Random(seed * 2 + u64::from(gamma));
        differences.seed = seed;
        let world = random.world(gamma);
        for v3_6 in [false, true] {
            test(&World { v3_6, ..world.clone() }, &mut Random(random.0), &mut differences);
        }
    }
    let Differences { count, least, most, .. } = differences;
    println!("{count} locations are from {least:.3} to {most:.3} m in rear of the oracle's");
}

/// The train at `v` km/h, and its speed inaccuracy and acceleration.
fn moving(random: &mut Random, v: f64) -> (Motion, f64, f64) {
    let (v_ura, a_est) = (random.number(0.0, 6.0, 0.1), random.number(-0.8, 0.8, 0.01));
    let mut motion = Motion::new(at(0.0), kmh(v));
    motion.max_safe_front = at(random.number(0.0, 150.0, 1.0));
    (motion.speed_inaccuracy, motion.acceleration) = (kmh(v_ura), ms2(a_est));
    (motion, v_ura, a_est)
}

/// The fastest that a curve is asked for: the ceiling margin, and the acceleration until it is met.
fn top(world: &World) -> f64 {
    let times = world.times(1.0);
    world.max_speed + 25.0 + 3.6 * (0.8 * world.t_cut_off + 0.4 * (times.berem + times.traction))
}

fn guidance(world: &World, foot: f64, v_target: f64) -> Option<Curve> {
    world
        .normal
        .is_some()
        .then(|| world.curve(Kind::Gui, foot, v_target, v_target, world.max_speed + 15.0))
}

/// The permitted and the indication limit for a FLOI.
fn in_rear(world: &World, floi: f64, gui: Option<&Curve>, v: f64, v_target: f64) -> (f64, f64) {
    let permitted = gui.map_or(f64::INFINITY, |gui| gui.location(v)).min(floi - 4.0 * v / 3.6);
    (permitted, permitted - world.times(v_target).indication * v / 3.6)
}

fn stop(world: &World, random: &mut Random, differences: &mut Differences) {
    let svl = TARGET + if random.flag() { random.number(0.0, 600.0, 1.0) } else { 0.0 };
    let (curves, target) =
        (world.curves(), Target::EndOfAuthority { eoa: at(TARGET), svl: at(svl) });
    let ebd = world.curve(Kind::Ebd, svl, 0.0, 0.0, top(world));
    let sbd = world.curve(Kind::Sbd, TARGET, 0.0, 0.0, world.max_speed + 15.0);
    let guis = [guidance(world, TARGET, 0.0), guidance(world, svl, 0.0)];
    let times = world.times(0.0);
    for _ in 0..12 {
        let v = random.number(0.0, world.max_speed + 10.0, 0.5);
        let (motion, v_ura, a_est) = moving(random, v);
        let (limits, doubt) = (curves.limits(target, &motion), metres(motion.max_safe_front));
        let ebi = world.ebi(&ebd, 0.0, v, v_ura, a_est);
        let (sbi1, sbi2) = (sbd.location(v) - times.bs1 * v / 3.6, ebi - times.bs2 * v / 3.6);
        differences.check("EBD", curves.ebd(target, &motion).unwrap().location, ebd.location(v));
        differences.check("SBD", curves.sbd(target, &motion).unwrap().location, sbd.location(v));
        differences.check("EBI", limits.ebi.unwrap(), ebi);
        differences.check("SBI1", limits.sbi1.unwrap(), sbi1);
        differences.check("SBI2", limits.sbi2.unwrap(), sbi2);
        // Where the two SBI all but coincide, either may be the FLOI.
        if (sbi2 - doubt - sbi1).abs() > 0.5 {
            let by_ebd = sbi2 - doubt < sbi1;
            let floi = if by_ebd { sbi2 } else { sbi1 };
            let of_eoa = in_rear(world, sbi1, guis[0].as_ref(), v, 0.0);
            let of_svl = in_rear(world, sbi2, guis[1].as_ref(), v, 0.0);
            let (permitted, indication) = match (world.v3_6, by_ebd) {
                (false, false) => of_eoa,
                (false, true) => of_svl,
                (true, false) => (of_eoa.0.min(of_svl.0 - doubt), of_eoa.1.min(of_svl.1 - doubt)),
                (true, true) => (of_svl.0.min(of_eoa.0 + doubt), of_svl.1.min(of_eoa.1 + doubt)),
            };
            assert_eq!(metres(limits.front_end), if by_ebd { doubt } else { 0.0 });
            differences.check("FLOI", limits.floi, floi);
            differences.check("warning", limits.warning, floi - 2.0 * v / 3.6);
            differences.check("permitted", limits.permitted, permitted);
            differences.check("indication", limits.indication, indication);
        }
    }

    let v = world.max_speed;
    let sbi2 = world.ebi(&ebd, 0.0, v, f41(v), 0.0) - times.bs2 * v / 3.6;
    let of_svl = in_rear(world, sbi2, guis[1].as_ref(), v, 0.0).1;
    let of_eoa = in_rear(world, sbd.location(v) - times.bs1 * v / 3.6, guis[0].as_ref(), v, 0.0).1;
    let ours = curves.pre_indication(target, &Motion::default(), kmh(v));
    let t_preindication = if world.v3_6 { 0.0 } else { 7.0 };
    differences.check("pre-indication", ours, of_svl.min(of_eoa) - t_preindication * v / 3.6);

    // The release speed is safe, and 0.1 km/h more is not.
    let (trip, v_ura) = (TARGET + random.number(10.0, 200.0, 1.0), random.number(0.0, 4.0, 0.1));
    let release =
        f64::from(curves.release_speed(at(svl), at(trip), kmh(v_ura)).metres_per_hour()) / 1e3;
    let ebi = |v: f64| world.ebi(&ebd, 0.0, v, f41(v).max(v_ura), 0.0);
    if release < world.max_speed {
        assert!(release == 0.0 || ebi(release) >= trip - STEP, "seed {}", differences.seed);
        assert!(ebi(release + 0.1) < trip, "seed {}", differences.seed);
    }
}

fn speed_decrease(world: &World, random: &mut Random, differences: &mut Differences) {
    let v_target = random.number(5.0, world.max_speed - 5.0, 5.0);
    let (curves, target) =
        (world.curves(), Target::SpeedDecrease { location: at(TARGET), speed: kmh(v_target) });
    let ebd = world.curve(Kind::Ebd, TARGET, v_target + dv_ebi(v_target), v_target, top(world));
    let bs2 = world.times(v_target).bs2;
    let foot =
        world.ebi(&ebd, v_target, v_target, f41(v_target), 0.0) - (4.0 + bs2) * v_target / 3.6;
    let gui = guidance(world, foot, v_target);
    for _ in 0..12 {
        let v = random.number(v_target, world.max_speed + 10.0, 0.5);
        let (motion, v_ura, a_est) = moving(random, v);
        let limits = curves.limits(target, &motion);
        let ebi = world.ebi(&ebd, v_target, v, v_ura, a_est);
        let sbi2 = ebi - bs2 * v / 3.6;
        let (permitted, indication) = in_rear(world, sbi2, gui.as_ref(), v, v_target);
        differences.check("EBD", curves.ebd(target, &motion).unwrap().location, ebd.location(v));
        differences.check("EBI", limits.ebi.unwrap(), ebi);
        differences.check("FLOI", limits.floi, sbi2);
        differences.check("permitted", limits.permitted, permitted);
        differences.check("indication", limits.indication, indication);
        assert_eq!(curves.guidance(target, &motion).is_some(), gui.is_some());
    }
}

/// Clauses: 3.13.4.2.1, 3.13.4.3.2, 3.13.5.3, 3.13.6.2.1.6, 3.13.6.2.1.8.1, 3.13.6.2.2.3
/// Clauses: 3.13.9.3.2.3, 3.13.9.3.2.10, 3.13.9.3.3.9, 3.13.9.4.8.2, 3.13.9.5.8
/// Clauses: 3.13.2.2.1.3, 3.13.2.2.2.1, 3.13.2.2.4.1, 3.13.2.2.5.1, 3.13.2.2.6.4, 3.13.2.2.6.6
/// Clauses: 3.13.2.2.7.1, 3.13.2.2.7.2, 3.13.2.2.8.1, 3.13.2.2.10.1, 3.13.2.2.11.1, 3.13.2.2.12.1
/// Clauses: 3.13.2.3.7.1, 3.13.2.3.7.7, 3.13.2.3.7.9, 3.13.2.3.7.10, 3.13.2.3.7.11, 3.13.2.3.7.11.1
/// Clauses: 3.13.2.3.7.11.3, 3.13.2.3.7.11.4, 3.13.2.3.7.11.5, 3.13.2.3.7.11.6, 3.13.2.3.7.12
/// Clauses: 3.13.2.3.7.12.1, 3.13.2.3.7.13, 3.13.2.3.7.14, 3.13.3.4.4.1, 3.13.4.1.1, 3.13.4.3.1
/// Clauses: 3.13.6.2.1.8, 3.13.6.2.1.8.2, 3.13.6.3.1.3, 3.13.6.3.2.4, 3.13.8.1.2, 3.13.8.1.3
/// Clauses: 3.13.9.3.2.2, 3.13.9.3.2.6, 3.13.9.3.2.8, 3.13.9.3.2.9, 3.13.9.3.3.3, 3.13.9.3.6.1
/// Clauses: 3.13.9.3.6.2, 3.13.9.5.2, 3.13.9.5.4, A.3.8.1, A.3.8.2, A.3.8.3, A.3.9.1, A.3.9.2
/// Clauses: A.3.9.3, 3.13.2.2.3.2.2, 3.13.6.2.1.1, 3.13.6.2.2.1, 3.13.6.3.2.2, v3.6.0 3.13.9.4.8.2
#[test]
fn lambda_trains_stop_where_the_oracle_does() {
    for_each_world(false, stop);
}

/// Clauses: 3.13.2.2.3.1.10, 3.13.2.2.6.2, 3.13.5.1, 3.13.5.2, 3.13.6.2.1.4, 3.13.6.2.1.5
/// Clauses: 3.13.6.3.1.4, 3.13.6.4.3, 3.13.9.3.3.4.1, 3.13.9.3.5.4, 3.13.9.3.6.4
/// Clauses: 3.13.2.2.3.1.1, 3.13.2.2.3.1.5, 3.13.2.2.3.1.6, 3.13.2.2.3.1.7, 3.13.2.2.3.1.9
/// Clauses: 3.13.2.2.3.2.5, 3.13.2.2.3.2.8, 3.13.2.2.9.1.1, 3.13.2.2.9.1.2, 3.13.2.2.9.1.3
/// Clauses: 3.13.2.2.9.1.5, 3.13.2.2.9.2.1, 3.13.2.2.9.2.2, 3.13.2.2.9.2.4, 3.13.2.2.9.2.5
/// Clauses: 3.13.2.2.9.2.6, 3.13.2.3.7.5, 3.13.2.3.7.6, 3.13.6.2.1.7, 3.13.6.4.4
#[test]
fn gamma_trains_stop_where_the_oracle_does() {
    for_each_world(true, stop);
}

/// Clauses: 3.13.8.3.1, 3.13.8.5.2, 3.13.9.3.5.10, A.3.8.4, A.3.8.5, A.3.9.4, A.3.9.5
#[test]
fn lambda_trains_slow_down_where_the_oracle_does() {
    for_each_world(false, speed_decrease);
}

/// Clauses: 3.13.8.3.1, 3.13.8.5.2, 3.13.9.2.3, 3.13.9.3.2.10, 3.13.9.3.5.4
#[test]
fn gamma_trains_slow_down_where_the_oracle_does() {
    for_each_world(true, speed_decrease);
}

/// Clauses: v3.3.0 3.11.11.4, v3.3.0 3.11.11.5, v3.3.0 3.11.11.6
#[test]
fn a_permitted_braking_distance_gives_the_oracles_speed() {
    for seed in 0..30 {
        let mut random = Random(seed);
        let world = random.world(seed % 2 == 0);
        let (distance, permille) =
            (random.number(50.0, 1200.0, 1.0), random.number(-5.0, 10.0, 1.0));
        let gradients = vec![[-1e6, 1e6, permille]];
        let plain = World { gradients, slippery: vec![], inhibitions: vec![], ..world.clone() };
        let [ebd, sbd] =
            [Kind::Ebd, Kind::Sbd].map(|kind| plain.curve(kind, distance, 0.0, 0.0, 270.0));
        let times = plain.times(0.0);
        let ebi = |v| plain.ebi(&ebd, 0.0, v, 5.0, 0.0);
        let floi = |v| (ebi(v) - times.bs2 * v / 3.6).min(sbd.location(v) - times.bs1 * v / 3.6);
        for (brake, limit) in
            [(Brake::Emergency, &ebi as &dyn Fn(f64) -> f64), (Brake::Service, &floi)]
        {
            let speeds = (0..).map(|n| f64::from(n) / 100.0);
            let v = speeds.take_while(|v| limit(*v) >= 0.0).last().unwrap_or(0.0);
            let expected = ((v - dv_sbi(v)) / 5.0).floor().max(0.0) * 5.0;
            let (distance, gradient) =
                (Distance::from_metres(distance as i64), Gradient::from_permille(permille as i16));
            assert_eq!(
                world.curves().braking_distance_speed(distance, brake, gradient),
                kmh(expected),
                "seed {seed}"
            );
        }
    }
}

/// Clauses: v3.6.0 3.11.11.4, v3.6.0 3.11.11.6, v3.6.0 3.11.11.7, v3.6.0 3.11.11.8
/// Clauses: v3.6.0 3.11.11.9
#[test]
fn under_v3_6_0_a_permitted_braking_distance_allows_for_the_antenna_and_the_processing() {
    for seed in 0..30 {
        let mut random = Random(seed);
        let world = World { v3_6: true, ..random.world(seed % 2 == 0) };
        let (distance, permille) =
            (random.number(50.0, 1200.0, 1.0), random.number(-5.0, 10.0, 1.0));
        let antenna = random.number(2.0, 12.0, 1.0);
        let plain = World {
            gradients: vec![[-1e6, 1e6, permille]],
            slippery: vec![],
            inhibitions: vec![],
            feedback: false,
            cut_off_interface: false,
            ..world.clone()
        };
        let [ebd, sbd] =
            [Kind::Ebd, Kind::Sbd].map(|it| plain.curve(it, distance, 0.0, 0.0, 290.0));
        let times = plain.times(0.0);
        let offset = |v: f64| antenna + v / 3.6;
        let under_ebd = |v: f64, t_bs2: f64| {
            let raised = v + if plain.compensation_inhibited { 0.0 } else { f41(v) };
            let d_bec = raised / 3.6 * (times.traction + times.berem);
            offset(raised) + d_bec + v / 3.6 * t_bs2 <= ebd.location(raised)
        };
        let allowed = |brake, v_pbd: f64| match brake {
            Brake::Emergency => under_ebd(v_pbd + dv_ebi(v_pbd), 0.0),
            Brake::Service => {
                let v = v_pbd + dv_sbi(v_pbd);
                under_ebd(v, times.bs2) && offset(v) + v / 3.6 * times.bs1 <= sbd.location(v)
            }
        };
        for brake in [Brake::Emergency, Brake::Service] {
            let speeds = (0..).map(|n| f64::from(n) * 5.0);
            let expected = speeds.take_while(|v| allowed(brake, *v)).last().unwrap_or(0.0);
            let [distance, antenna] =
                [distance, antenna].map(|it| Distance::from_metres(it as i64));
            let gradient = Gradient::from_permille(permille as i16);
            let ours = world
                .curves()
                .braking_distance_speed_with_antenna(distance, brake, gradient, antenna);
            assert_eq!(ours, kmh(expected), "seed {seed}");
        }
    }
}
