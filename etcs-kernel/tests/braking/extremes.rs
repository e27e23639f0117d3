//! The ends of every range, and gradients that the brakes cannot hold.

use etcs_kernel::braking::*;
use etcs_kernel::units::{Acceleration, Location, Speed};

use crate::model::{simple_train, with_model};
use crate::{at, kmh, metres, ms2, seconds};

fn curves(train: &Train, slopes: &[(f64, f64, i16)]) -> Curves {
    let slopes = slopes.iter().map(|&(from, to, permille)| Slope {
        from: at(from),
        to: at(to),
        gradient: Gradient::from_permille(permille),
    });
    with_model(train, &NationalValues::default(), |model| Curves::new(model, slopes, []).unwrap())
}

/// Where the EBD to a stop at `stop` has the speed `v`, for a train that comes from `from`.
fn ebd(curves: &Curves, stop: f64, from: f64, v: f64) -> Option<f64> {
    let motion = Motion::new(at(from), kmh(v));
    curves
        .ebd(Target::StaffResponsible(at(stop)), &motion)
        .map(|point| metres(point.location).round())
}

#[test]
fn the_highest_speed_is_exact_at_the_end_of_the_longest_authority() {
    // Seven sections of 327,670 m. At 600 km/h, v²/2 is 13,888.9 m²/s².
    let end = 7.0 * 327_670.0;
    assert_eq!(ebd(&curves(&simple_train(0.01), &[]), end, 0.0, 600.0), Some(end - 1_388_889.0));
    let steepest = curves(&simple_train(10.0), &[(0.0, end, -254)]);
    assert_eq!(
        ebd(&steepest, end, 0.0, 600.0),
        Some(end - (13_888.89_f64 / (10.0 - 2.49174)).round())
    );
}

/// Clauses: 3.13.4.2.1, 3.13.6.2.1.3
#[test]
fn a_gradient_that_the_brakes_cannot_hold_must_be_entered_slowly() {
    // The train gains 0.481 m/s² from 4000 to 4600 m, and loses 0.5 m/s² elsewhere. So the curve
    // has v² = 1400 at 4600 m and 822.8 at 4000 m, which is 103.3 km/h.
    let curves = curves(&simple_train(0.5), &[(4000.0, 4500.0, -100)]);
    assert_eq!(ebd(&curves, 6000.0, 0.0, 72.0), Some(5600.0));
    assert_eq!(ebd(&curves, 6000.0, 0.0, 108.0), Some(3923.0));
    // Once the dip is behind the train, the curve beyond it counts.
    assert_eq!(ebd(&curves, 6000.0, 4200.0, 108.0), Some(5100.0));
}

/// Clauses: 3.13.6.2.1.3
#[test]
fn a_gradient_that_no_entry_speed_is_safe_on_stops_the_train_in_rear_of_it() {
    let ahead = curves(&simple_train(0.5), &[(1000.0, 5000.0, -254)]);
    assert_eq!(ebd(&ahead, 5200.0, 0.0, 0.0), Some(1000.0));
    assert_eq!(ebd(&ahead, 5200.0, 0.0, 36.0), Some(900.0));

    let endless =
        Slope { from: Location::MIN, to: Location::MAX, gradient: Gradient::from_permille(-254) };
    let curves: Curves = with_model(&simple_train(0.5), &NationalValues::default(), |m| {
        Curves::new(m, [endless], []).unwrap()
    });
    let limits =
        curves.limits(Target::StaffResponsible(at(0.0)), &Motion::new(Location::ZERO, kmh(5.0)));
    assert_eq!((limits.ebi, limits.indication), (Some(Location::MIN), Location::MIN));
    assert_eq!(ebd(&curves, 0.0, 0.0, 5.0), None);
}

#[test]
fn no_value_of_any_input_overflows_or_puts_the_limits_out_of_order() {
    let mut slow = simple_train(0.01);
    slow.traction_cut_off = seconds(120.0);
    let mut national = NationalValues::default();
    let most = Factor::from_ten_thousandths(u16::MAX);
    national.kv_int_passenger.steps = Steps::new((most, most));
    (national.kr_int, national.kt_int, national.m_nvavadh) = (Steps::new(most), most, most);
    national.a_nvmaxredadh =
        [i32::MAX, i32::MAX, i32::MIN].map(Acceleration::from_micrometres_per_s2);
    slow.brake_position = BrakePosition::FreightG;
    let locations = [Location::MIN, Location::ZERO, Location::MAX];
    for (train, rise) in [Train::default(), slow, simple_train(10.0)]
        .iter()
        .flat_map(|t| [i32::MIN, 0, i32::MAX].map(|r| (t, r)))
    {
        let slope = Slope {
            from: at(-5.0),
            to: Location::MAX,
            gradient: Gradient::from_millimetres_per_km(rise),
        };
        let slippery =
            Area { from: Location::MIN, to: Location::MAX, condition: Condition::ReducedAdhesion };
        let curves: Curves =
            with_model(train, &national, |m| Curves::new(m, [slope], [slippery]).unwrap());
        for (location, front) in locations.into_iter().flat_map(|l| locations.map(|f| (l, f))) {
            for (speed, acceleration) in
                [Speed::ZERO, kmh(600.0), Speed::MAX].into_iter().flat_map(|v| {
                    [Acceleration::from_micrometres_per_s2(i32::MIN), ms2(0.0), Acceleration::MAX]
                        .map(|a| (v, a))
                })
            {
                let mut motion = Motion::new(front, speed);
                (motion.speed_inaccuracy, motion.acceleration) = (speed, acceleration);
                for target in [
                    Target::EndOfAuthority { eoa: location, svl: location },
                    Target::SpeedDecrease { location, speed },
                ] {
                    let limits = curves.limits(target, &motion);
                    assert!(
                        limits.indication <= limits.permitted && limits.permitted <= limits.warning
                    );
                    assert!(limits.warning <= limits.floi && limits.sbi2 <= limits.ebi);
                }
                assert!(curves.release_speed(location, front, speed) <= kmh(600.0));
            }
        }
    }
}

#[test]
fn a_track_with_more_segments_than_there_is_room_for_is_refused() {
    let slopes = |count| {
        (0..count).map(|n| Slope {
            from: at(f64::from(n) * 500.0),
            to: at(f64::from(n + 1) * 500.0),
            gradient: Gradient::from_permille(-1 - n),
        })
    };
    with_model(&simple_train(1.0), &NationalValues::default(), |model| {
        assert!(Curves::<8>::new(model, slopes(5), []).is_ok());
        let error = Curves::<8>::new(model, slopes(9), []).unwrap_err();
        assert_eq!(
            error.to_string(),
            "gradients and conditions cut the track into more than 8 segments"
        );
    });
}
