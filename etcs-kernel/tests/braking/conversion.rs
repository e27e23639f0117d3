//! The build-up times and the correction factors of a lambda train.

use etcs_kernel::braking::*;
use etcs_kernel::units::{Distance, Speed};

use crate::model::with_model;
use crate::{factor, kmh, ms2, seconds};

fn train(position: BrakePosition, length: i64, max_speed: f64) -> Train {
    Train::new(Distance::from_metres(length), kmh(max_speed), position, Brakes::lambda(100))
}

/// Clauses: A.3.8.2, A.3.8.3, A.3.9.2, A.3.9.3
#[test]
fn a_freight_train_has_other_build_up_times_above_900_m() {
    use BrakePosition::{FreightG, FreightP};
    for (position, length, emergency, service) in [
        (FreightP, 900, 2.3 + 0.17 * 81.0, 3.0 + 2.77 * 9.0),
        (FreightG, 900, 12.0 + 0.05 * 81.0, 3.0 + 2.77 * 9.0),
        (FreightP, 1000, -0.4 + 1.6 * 10.0 + 0.03 * 100.0, 10.5 + 0.32 * 10.0 + 0.18 * 100.0),
        (FreightG, 1500, -0.4 + 1.6 * 15.0 + 0.03 * 225.0, 10.5 + 0.32 * 15.0 + 0.18 * 225.0),
    ] {
        let times = with_model(&train(position, length, 100.0), &NationalValues::default(), |it| {
            [it.emergency_build_up(Speed::ZERO), it.service_build_up(Speed::ZERO)]
        });
        assert_eq!(times, [emergency, service].map(seconds), "{length} m in {position:?}");
    }
}

/// Clauses: 3.13.6.2.1.8.1
#[test]
fn kv_int_of_a_passenger_train_goes_from_subset_a_to_b_between_the_pivots() {
    // At 100 % the emergency brake gives 0.826 m/s² up to 120.9 km/h, and less above.
    for (a_nvp12, a_nvp23, kv_int) in [
        (0.9, 1.0, 0.6),
        (0.826, 1.0, 0.6),
        (0.726, 1.126, 0.7),
        (0.5, 0.826, 1.0),
        (0.5, 0.7, 1.0),
    ] {
        let mut national = NationalValues::default();
        let steps = Steps::new((factor(0.6), factor(1.0)));
        national.kv_int_passenger =
            PassengerKv { a_nvp12: ms2(a_nvp12), a_nvp23: ms2(a_nvp23), steps };
        for max_speed in [100.0, 200.0] {
            let train = train(BrakePosition::PassengerP, 200, max_speed);
            let safe = with_model(&train, &national, |model| model.safe_emergency(kmh(50.0)));
            assert_eq!(safe, ms2(kv_int * 0.9 * 0.826), "from {a_nvp12} to {a_nvp23} m/s²");
        }
    }
}

/// Clauses: 3.13.6.2.1.8.2
#[test]
fn only_the_steps_up_to_the_maximum_speed_count_for_a_ebmax() {
    // At 98 % the emergency brake gives 0.811 m/s², but 0.847 m/s² from 119.9 to 120 km/h.
    let mut national = NationalValues::default();
    let steps = Steps::new((factor(0.6), factor(1.0)));
    national.kv_int_passenger = PassengerKv { a_nvp12: ms2(0.82), a_nvp23: ms2(0.84), steps };
    for (max_speed, kv_int) in [(115.0, 0.6), (120.0, 1.0), (125.0, 1.0)] {
        let mut train = train(BrakePosition::PassengerP, 200, max_speed);
        train.brakes = Brakes::lambda(98);
        let safe = with_model(&train, &national, |model| model.safe_emergency(kmh(50.0)));
        assert_eq!(safe, ms2(kv_int * 0.9 * 0.811), "up to {max_speed} km/h");
    }
}
