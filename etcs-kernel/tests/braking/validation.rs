//! Data that are refused, however deep in a model they lie.

use etcs_kernel::braking::*;

use crate::model::simple_train;
use crate::{factor, kmh, ms2, seconds};

#[test]
fn every_part_of_the_normal_service_brake_is_checked() {
    let refused = |change: fn(&mut NormalService)| {
        let models = [(); 3].map(|()| Steps::new(ms2(0.5)));
        let set = NormalServiceSet { a_sb01: ms2(0.5), a_sb12: ms2(1.0), models };
        let kn = Steps::new(ms2(0.0));
        let mut normal = NormalService { in_p: set, in_g: set, kn_plus: kn, kn_minus: kn };
        change(&mut normal);
        let mut train = simple_train(1.0);
        train.normal_service = Some(normal);
        train.validate().err().map(|invalid| invalid.field())
    };
    assert_eq!(refused(|_| {}), None);
    assert_eq!(refused(|it| it.in_p.a_sb01 = ms2(-0.1)), Some("a_sb01"));
    assert_eq!(refused(|it| it.in_g.a_sb12 = ms2(10.1)), Some("a_sb12"));
    assert_eq!(
        refused(|it| it.in_g.models[2] = Steps::new(ms2(0.5)).above(kmh(80.0), ms2(-0.1)).unwrap()),
        Some("normal service deceleration")
    );
    assert_eq!(
        refused(|it| it.in_p.models[0] = Steps::new(ms2(0.5)).above(kmh(601.0), ms2(0.4)).unwrap()),
        Some("normal service step speed")
    );
    assert_eq!(refused(|it| it.kn_minus = Steps::new(ms2(10.1))), Some("kn_minus"));
}

#[test]
fn every_step_of_a_national_factor_is_checked() {
    let mut national = NationalValues::default();
    national.kv_int_freight = Steps::new(factor(0.7)).above(kmh(100.0), factor(2.55)).unwrap();
    assert_eq!(national.validate().unwrap_err().field(), "kv_int_freight");
}

#[test]
fn a_combination_that_finds_no_room_is_refused_with_the_number_allowed() {
    let two = Combinations::<_, 1>::new(seconds(3.0)).with(SpecialBrakes::ALL, seconds(1.0));
    let error = two.unwrap().with(SpecialBrakes::REGENERATIVE, seconds(2.0)).unwrap_err();
    assert_eq!(error.to_string(), "at most 2 entries are allowed");
}

#[test]
fn a_gradient_counts_as_at_most_1000_permille_either_way() {
    let rises = [-1001, 1001].map(|it| Gradient::from_permille(it).millimetres_per_km());
    assert_eq!(rises, [-1_000_000, 1_000_000]);
}
