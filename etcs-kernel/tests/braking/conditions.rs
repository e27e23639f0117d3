//! What the track and the equipment leave of the brakes.

use etcs_kernel::braking::*;
use etcs_kernel::units::Location;

use crate::model::simple_train;
use crate::{at, kmh, metres, ms2};

/// How far in rear of a stop at 1000 m its EBD has 20 m/s.
fn braking_distance(train: &Train, equipment: &Equipment, slopes: &[Slope], areas: &[Area]) -> f64 {
    let national = NationalValues::default();
    let model = Model::new(train, equipment, &national, BrakeStatus::new(SpecialBrakes::ALL));
    let curves: Curves = Curves::new(&model.unwrap(), slopes.to_vec(), areas.to_vec()).unwrap();
    let motion = Motion::new(Location::ZERO, kmh(72.0));
    1000.0 - metres(curves.ebd(Target::StaffResponsible(at(1000.0)), &motion).unwrap().location)
}

/// Clauses: 3.13.2.2.6.4, 3.13.2.2.6.6, 3.13.2.3.7.7, 3.13.6.2.1.6
#[test]
fn a_brake_independent_of_adhesion_counts_for_a_passenger_train_if_allowed_and_active() {
    use BrakePosition::{FreightG, FreightP, PassengerP};
    let mut national = NationalValues::default();
    national.a_nvmaxredadh = [0.9, 0.8, 0.7].map(ms2);
    for (position, allowed, active, most) in [
        (PassengerP, true, true, 0.9),
        (PassengerP, true, false, 0.8),
        (PassengerP, false, true, 0.8),
        (FreightP, true, true, 0.7),
        (FreightG, true, true, 0.7),
    ] {
        let (mut train, mut equipment, mut status) =
            (Train::default(), Equipment::default(), BrakeStatus::default());
        train.brake_position = position;
        (equipment.adhesion_independent_brake, status.adhesion_independent) = (allowed, active);
        let model = Model::new(&train, &equipment, &national, status).unwrap();
        assert_eq!(model.reduced_adhesion(), ms2(most), "{position:?}, {allowed}, {active}");
    }
}

/// Clauses: 3.12.1.3.3, 3.13.2.3.4.1, 3.13.5.1
#[test]
fn a_powerless_section_takes_only_a_regenerative_brake_that_needs_the_catenary() {
    let mut train = simple_train(0.5);
    let Brakes::Gamma(gamma) = &mut train.brakes else { panic!("not a gamma train") };
    let step = *gamma.emergency.get(SpecialBrakes::NONE).at(kmh(0.0));
    let stronger = Steps::new(EmergencyStep { deceleration: ms2(1.0), ..step });
    gamma.emergency = gamma.emergency.with(SpecialBrakes::REGENERATIVE, stronger).unwrap();
    for (condition, without_catenary, distance) in [
        (Condition::Powerless, false, 400.0),
        (Condition::Powerless, true, 200.0),
        (Condition::NoRegenerativeBrake, true, 400.0),
    ] {
        let mut equipment = Equipment::default();
        equipment.emergency_special_brakes = SpecialBrakes::REGENERATIVE;
        equipment.regenerative_brake_without_catenary = without_catenary;
        let area = Area { from: at(100.0), to: at(200.0), condition };
        assert_eq!(braking_distance(&train, &equipment, &[], &[area]), distance, "{condition:?}");
    }
}

#[test]
fn a_slope_without_length_is_no_gradient() {
    let slope = Slope { from: at(850.0), to: at(850.0), gradient: Gradient::from_permille(-40) };
    assert_eq!(braking_distance(&simple_train(1.0), &Equipment::default(), &[slope], &[]), 200.0);
}

#[test]
fn a_special_brake_in_both_of_two_sets_is_in_their_union() {
    assert_eq!(SpecialBrakes::ALL | SpecialBrakes::EDDY_CURRENT, SpecialBrakes::ALL);
}
