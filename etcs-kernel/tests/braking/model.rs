//! The inputs of the model, and the faults that other implementations have shipped.

use etcs_kernel::braking::*;
use etcs_kernel::units::{Distance, Location, Speed};

use crate::oracle::a_basic;
use crate::{at, factor, kmh, metres, ms2, seconds};

/// A gamma train whose brakes both give `deceleration` at once.
pub fn simple_train(deceleration: f64) -> Train {
    let step = EmergencyStep {
        deceleration: ms2(deceleration),
        kdry_rst: [Factor::ONE; 10],
        kwet_rst: Factor::ONE,
    };
    let gamma = Gamma::new(
        Combinations::new(Steps::new(step)),
        Combinations::new(Steps::new(ms2(deceleration))),
        Combinations::new(seconds(0.0)),
        Combinations::new(seconds(0.0)),
    );
    let mut train = Train::new(
        Distance::from_metres(100),
        kmh(600.0),
        BrakePosition::PassengerP,
        Brakes::Gamma(gamma),
    );
    train.rotating_mass = Some(Factor::ZERO);
    train
}

pub fn with_model<T>(
    train: &Train,
    national: &NationalValues,
    test: impl FnOnce(&Model<'_>) -> T,
) -> T {
    test(&Model::new(train, &Equipment::default(), national, BrakeStatus::default()).unwrap())
}

fn lambda_train(percentage: u16) -> Train {
    let mut train = Train::default();
    train.brakes = Brakes::lambda(percentage);
    train
}

/// Clauses: A.3.7.1, A.3.7.3, A.3.7.4, A.3.7.5, A.3.7.6
/// Clauses: 3.13.3.3.3.1, A.3.7.2, 3.13.3.3.2.1
#[test]
fn every_brake_percentage_converts_and_only_the_service_brake_is_capped_at_135() {
    for percentage in 30..=250 {
        with_model(&lambda_train(percentage), &NationalValues::default(), |model| {
            let lambda = f64::from(percentage);
            let v_lim = 16.85 * lambda.powf(0.428);
            for v in [0.0, v_lim - 0.002, v_lim + 0.002, 100.0, 100.001, 120.0, 150.0, 180.0, 181.0]
            {
                for (ours, lambda) in
                    [(model.emergency(kmh(v)), lambda), (model.service(kmh(v)), lambda.min(135.0))]
                {
                    let short = ms2(a_basic(lambda, v)) - ours;
                    assert!(
                        (0..=1).contains(&short.micrometres_per_s2()),
                        "{percentage} % at {v} km/h"
                    );
                }
            }
        });
    }
}

/// Clauses: 3.13.8.3.1, 3.13.8.3.3
#[test]
fn the_ebd_meets_a_target_at_its_ceiling_ebi_speed() {
    let curves: Curves = with_model(&simple_train(1.0), &NationalValues::default(), |m| {
        Curves::new(m, [], []).unwrap()
    });
    let ebd = |target, v| {
        let point = curves.ebd(target, &Motion::new(Location::ZERO, kmh(v)));
        point.map(|point| (metres(point.location) * 10.0).round() / 10.0)
    };
    let decrease = Target::SpeedDecrease { location: at(1000.0), speed: kmh(160.0) };
    assert_eq!(ebd(decrease, 171.25), Some(1000.0));
    // (171.25² - 160²) / 3.6² / 2 m beyond it is the foot.
    assert_eq!(ebd(decrease, 160.0), Some(1143.8));
    assert_eq!(ebd(decrease, 159.0), None);
    assert_eq!(ebd(Target::StaffResponsible(at(1000.0)), 0.0), Some(1000.0));
    assert_eq!(ebd(Target::StaffResponsible(at(1000.0)), 36.0), Some(950.0));
}

/// Clauses: 3.13.8.5.2, 3.13.9.3.5.1, 3.13.9.3.5.4
/// Clauses: 3.13.2.3.7.3
#[test]
fn with_guidance_the_permitted_limit_is_the_more_restrictive_of_the_two() {
    let mut train = simple_train(1.0);
    let models = [(); 3].map(|()| Steps::new(ms2(0.5)));
    let set = NormalServiceSet { a_sb01: ms2(0.0), a_sb12: ms2(0.0), models };
    let kn = Steps::new(ms2(0.0));
    train.normal_service = Some(NormalService { in_p: set, in_g: set, kn_plus: kn, kn_minus: kn });
    let permitted = |enabled, v| {
        let mut national = NationalValues::default();
        national.q_nvguiperm = enabled;
        let curves: Curves =
            with_model(&train, &national, |model| Curves::new(model, [], []).unwrap());
        let target = Target::EndOfAuthority { eoa: at(1000.0), svl: at(1000.0) };
        metres(curves.limits(target, &Motion::new(Location::ZERO, kmh(v))).permitted)
    };
    // At 20 m/s the FLOI gives 200 + 80 m and the guidance 400 m; at 5 m/s, 12.5 + 20 and 25 m.
    assert_eq!([permitted(false, 72.0), permitted(true, 72.0)], [720.0, 600.0]);
    assert_eq!([permitted(false, 18.0), permitted(true, 18.0)], [967.5, 967.5]);
}

/// Clauses: 3.13.9.2.3, 3.13.9.2.5, 3.13.9.2.6
#[test]
fn the_ceiling_margins_grow_with_the_speed_between_their_fixed_values() {
    for (v, margins) in [
        (0.0, [4.0, 5.5, 7.5]),
        (110.0, [4.0, 5.5, 7.5]),
        (125.0, [4.5, 6.175, 8.625]),
        (160.0, [5.0, 7.75, 11.25]),
        (210.0, [5.0, 10.0, 15.0]),
        (600.0, [5.0, 10.0, 15.0]),
    ] {
        let Ceiling { warning, sbi, ebi, .. } = Ceiling::new(kmh(v));
        assert_eq!([warning, sbi, ebi], margins.map(|margin| kmh(v + margin)));
    }
}

/// Clauses: A.3.2, 3.13.6.2.1.4, 3.13.6.2.2.3
#[test]
fn the_default_national_values_correct_the_conversion_model() {
    with_model(&lambda_train(100), &NationalValues::default(), |model| {
        assert_eq!(model.safe_emergency(kmh(50.0)), ms2(0.7 * 0.9 * 0.826));
        assert_eq!(model.emergency_build_up(Speed::ZERO), seconds(5.02));
        assert_eq!(model.safe_build_up(Speed::ZERO), seconds(1.1 * 5.02));
        assert_eq!(model.service_build_up(kmh(40.0)), seconds(1.2 * 6.4));
        assert_eq!(model.reduced_adhesion(), ms2(0.7));
    });
}

/// Clauses: 3.13.2.2.6.2, 3.13.2.2.6.3, A.3.9.6
/// Clauses: 3.13.2.2.6.1
#[test]
fn a_special_brake_counts_only_while_its_interface_reports_it_active() {
    let ep = SpecialBrakes::ELECTRO_PNEUMATIC;
    let mut train = Train::default();
    let service_build_up = Combinations::new(seconds(60.0)).with(ep, seconds(3.0)).ok();
    let mut lambda = Lambda::new(135);
    lambda.service_build_up = service_build_up;
    train.brakes = Brakes::Lambda(lambda);
    let t_bs = |interface, special| {
        let (mut equipment, national) = (Equipment::default(), NationalValues::default());
        equipment.service_special_brakes = interface;
        let status = BrakeStatus::new(special);
        Model::new(&train, &equipment, &national, status).unwrap().service_build_up(Speed::ZERO)
    };
    assert_eq!(t_bs(SpecialBrakes::ALL, SpecialBrakes::ALL), seconds(3.0));
    // Otherwise the reference value for 200 m holds, which is the maximum.
    assert_eq!(t_bs(SpecialBrakes::ALL, SpecialBrakes::ALL - ep), seconds(6.4));
    assert_eq!(t_bs(SpecialBrakes::NONE, SpecialBrakes::ALL), seconds(6.4));
}

/// Clauses: 3.13.3.2.1
/// Clauses: 3.13.3.2.2
#[test]
fn impossible_data_get_an_error_with_the_field_and_its_range() {
    let error = |mut train: Train, change: fn(&mut Train)| {
        change(&mut train);
        train.validate().unwrap_err().to_string()
    };
    let model = " for the conversion model (3.13.3.2.1)";
    assert_eq!(
        error(lambda_train(29), |_| {}),
        format!("brake_percentage is 29 %, but must be from 30 to 250 %{model}")
    );
    assert_eq!(
        error(Train::default(), |train| train.length = Distance::from_millimetres(900_500)),
        format!("length is 900.5 m, but must be from 1 to 900 m{model}")
    );
    assert_eq!(
        error(Train::default(), |train| train.max_speed = kmh(205.0)),
        format!("max_speed is 205 km/h, but must be from 1 to 200 km/h{model}")
    );
    assert_eq!(
        error(simple_train(-0.05), |_| {}),
        "emergency deceleration is -0.05 m/s², but must be from 0.01 to 10 m/s²"
    );
    assert_eq!(
        error(simple_train(1.0), |train| train.traction_cut_off = seconds(121.0)),
        "traction_cut_off is 121 s, but must be from 0 to 120 s"
    );
    let mut national = NationalValues::default();
    national.kt_int = factor(1.6);
    assert_eq!(
        national.validate().unwrap_err().to_string(),
        "kt_int is 1.6, but must be from 0 to 1.55"
    );
}

/// Clauses: 3.13.2.2.3.1.2, 3.13.2.2.3.1.3, 3.13.2.2.3.1.4
#[test]
fn a_deceleration_model_has_up_to_seven_ascending_steps() {
    let add = |steps: Decelerations, n| steps.above(kmh(f64::from(n) * 10.0), ms2(f64::from(n)));
    let seven = (1..=6).try_fold(Steps::new(ms2(0.0)), add).unwrap();
    assert_eq!([10.0, 10.001, 600.0].map(|v| *seven.at(kmh(v))), [0.0, 1.0, 6.0].map(ms2));
    assert_eq!(add(seven, 7), Err(StepError::TooMany { most: 7 }));
    assert_eq!(add(seven, 6), Err(StepError::NotAscending));
}
