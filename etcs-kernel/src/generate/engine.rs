//! Configurations and Train Data.

use arbitrary::{Arbitrary, Unstructured};

use super::choices::{Choices, decide};
use crate::braking::{
    BrakePosition, Brakes, Combinations, Decelerations, EmergencyStep, Factor, Feedback, Gamma,
    Lambda, NormalService, NormalServiceSet, SpecialBrakes, SpeedSteps, Steps,
};
use crate::train::{
    AxleLoad, CantDeficiency, LoadingGauge, OtherCategories, TractionSystem, TrainData, Voltage,
};
use crate::units::{Acceleration, Distance, Duration, Speed};
use crate::{Baseline, Config};

/// A valid configuration of either baseline.
impl Arbitrary<'_> for Config {
    fn arbitrary(source: &mut Unstructured<'_>) -> arbitrary::Result<Self> {
        decide(source, config)
    }
}

/// Valid Train Data, of a lambda or a gamma train.
impl Arbitrary<'_> for TrainData {
    fn arbitrary(source: &mut Unstructured<'_>) -> arbitrary::Result<Self> {
        decide(source, train_data)
    }
}

pub(super) const TRACTION: [TractionSystem; 3] = [
    TractionSystem { voltage: Voltage::Ac25kv, nid_ctraction: 1 },
    TractionSystem { voltage: Voltage::Dc3kv, nid_ctraction: 0 },
    TractionSystem { voltage: Voltage::Dc1500v, nid_ctraction: 1023 },
];

pub(super) fn config(choose: &mut Choices<'_>) -> Config {
    let (baseline, juridical) = (choose.pick(Baseline::ALL), choose.one_in(4));
    let mut config = Config { baseline, juridical, ..Config::default() };
    config.levels.national_systems = [1].into();
    let Config { position, radio, track, levels, train, .. } = &mut config;
    let metres = Distance::from_metres;
    for _ in 0..choose.below(5) {
        match choose.below(16) {
            0 => train.braking.service_brake_interface = false,
            1 => train.braking.traction_cut_off_interface = false,
            2 | 3 => {
                let k1 = Factor::from_ten_thousandths(choose.pick(&[25_000, 1, u16::MAX]));
                let feedback = choose.pick(&[Feedback::BrakePipe, Feedback::BrakeCylinder { k1 }]);
                train.braking.service_brake_feedback = Some(feedback);
            }
            4 | 5 => {
                train.braking.emergency_special_brakes = special_brakes(choose);
                train.braking.service_special_brakes = special_brakes(choose);
                train.braking.adhesion_independent_brake = choose.flag();
                train.braking.regenerative_brake_without_catenary = choose.flag();
            }
            6 => train.direction_controller = false,
            7 => {
                train.traction_systems = TRACTION.into();
                train.axles = Some(choose.pick(&[4, 1, 1023, u16::MAX]));
            }
            8 => position.telegram_delay = Duration::from_millis(choose.pick(&[300, 1, 10_000])),
            9 => {
                let timeout = Duration::from_millis(choose.pick(&[100_000, 2000, 1]));
                position.odometry_timeout = Some(timeout);
            }
            10 => {
                position.antenna_to_cab_a = metres(choose.pick(&[12, 2, 0, 2000]));
                position.antenna_to_cab_b = metres(choose.pick(&[3, 1, 200, 2095]));
            }
            11 | 12 => radio.terminals.truncate(choose.pick(&[1, 1, 1, 0])),
            13 => radio.nid_engine = choose.extreme(24) as u32,
            14 => (levels.level_2, levels.level_3) = (!choose.one_in(3), false),
            _ => {
                track.automatic_pantograph = !choose.flag();
                track.automatic_main_switch = !choose.flag();
                track.automatic_air_tightness = !choose.flag();
                track.automatic_brake_inhibition = !choose.flag();
                track.automatic_traction_change = !choose.flag();
            }
        }
    }
    config
}

pub(super) fn special_brakes(choose: &mut Choices<'_>) -> SpecialBrakes {
    use SpecialBrakes as B;
    choose.pick(&[B::ALL, B::NONE, B::MAGNETIC_SHOE, B::REGENERATIVE | B::EDDY_CURRENT])
}

pub(super) fn train_data(choose: &mut Choices<'_>) -> TrainData {
    use BrakePosition::*;
    let mut data = TrainData::default();
    if !choose.flag() {
        return data;
    }
    let train = &mut data.train;
    // The conversion model holds for fewer trains (3.13.3.2.1).
    let is_gamma = choose.flag();
    let (longest, fastest) = if is_gamma { (4095, 600) } else { (900, 200) };
    train.length = Distance::from_metres(choose.pick(&[400, 20, 1, 750, 100, longest]));
    train.max_speed = Speed::from_kmh(choose.pick(&[200, 160, 100, 120, 1, fastest]));
    train.brake_position = choose.pick(&[PassengerP, FreightP, FreightG]);
    train.traction_cut_off = Duration::from_secs(choose.pick(&[0, 2, 5, 120]));
    train.rotating_mass = choose.flag().then(|| Factor::from_percent(choose.pick(&[10, 0, 100])));
    train.normal_service = choose.flag().then(normal_service);
    data.axle_load = choose.pick(&[AxleLoad::A, AxleLoad::B2, AxleLoad::C4, AxleLoad::E5]);
    data.cant_deficiency =
        choose.pick(&[CantDeficiency::Mm130, CantDeficiency::Mm80, CantDeficiency::Mm300]);
    data.loading_gauge =
        choose.pick(&[LoadingGauge::G1, LoadingGauge::Gc, LoadingGauge::OutOfGauge]);
    data.airtight = choose.flag();
    data.other_categories = choose.one_in(4).then(|| OtherCategories {
        freight_p: choose.flag(),
        freight_g: choose.flag(),
        passenger: choose.flag(),
    });
    data.train.brakes = if is_gamma { gamma(choose) } else { lambda(choose) };
    data
}

/// Train Data with one value out of its range.
pub(super) fn impossible_train_data(choose: &mut Choices<'_>) -> TrainData {
    let mut data = TrainData::default();
    match choose.below(4) {
        0 => data.train.length = Distance::from_metres(choose.pick(&[0, -1, 4096])),
        1 => data.train.max_speed = Speed::from_kmh(choose.pick(&[0, 201, 601])),
        2 => data.train.brakes = Brakes::lambda(choose.pick(&[0, 29, 251])),
        _ => data.train.traction_cut_off = Duration::from_secs(121),
    }
    data
}

fn lambda(choose: &mut Choices<'_>) -> Brakes {
    let mut lambda = Lambda::new(choose.pick(&[100, 30, 250, 60, 160]));
    lambda.service_build_up = choose.one_in(4).then(|| Combinations::new(Duration::from_secs(2)));
    Brakes::Lambda(lambda)
}

fn gamma(choose: &mut Choices<'_>) -> Brakes {
    let rates = [900_000, 600_000, 1_300_000, 700_000, 50_000, 10_000, 10_000_000];
    let [slow, fast, with_shoe, service] =
        [(); 4].map(|()| Acceleration::from_micrometres_per_s2(choose.pick(&rates)));
    let factor = Factor::from_percent(choose.pick(&[90, 100, 60, 1]));
    let step =
        |deceleration| EmergencyStep { deceleration, kdry_rst: [factor; 10], kwet_rst: factor };
    let emergency = Combinations::new(two_steps(step(slow), step(fast)));
    let with_shoe = emergency.with(SpecialBrakes::MAGNETIC_SHOE, Steps::new(step(with_shoe)));
    let time = Duration::from_secs(choose.pick(&[3, 0, 8, 120]));
    Brakes::Gamma(Gamma::new(
        with_shoe.unwrap_or(emergency),
        Combinations::new(Steps::new(service)),
        Combinations::new(time),
        Combinations::new(time),
    ))
}

fn normal_service() -> NormalService {
    let rate = |milli: i32| Acceleration::from_micrometres_per_s2(1000 * milli);
    let model = |milli| -> Decelerations { two_steps(rate(milli), rate(milli - 100)) };
    let models = [300, 400, 600].map(model);
    let set = NormalServiceSet { a_sb01: rate(650), a_sb12: rate(1000), models };
    let (kn_plus, kn_minus) = (two_steps(rate(2000), rate(0)), Steps::new(rate(3000)));
    NormalService { in_p: set, in_g: set, kn_plus, kn_minus }
}

fn two_steps<V: Copy, const N: usize>(slow: V, fast: V) -> SpeedSteps<V, N> {
    let steps = Steps::new(slow);
    steps.above(Speed::from_kmh(60), fast).unwrap_or(steps)
}
