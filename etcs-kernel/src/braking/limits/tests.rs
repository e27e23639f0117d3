//! The default train on level track: A_safe is 0.7 × 0.9 × 1.0885 m/s², and before a target speed
//! above zero T_be is 1.1 × 1.2 × 5.02 s and T_bs 1.2 × 6.4 s. The figures are model-labelled.

use super::*;
use crate::baseline::Baseline;
use crate::braking::{
    AdhesionDisplay, BrakeStatus, Curves, Equipment, Model, NationalValues, Train,
};

fn curves(baseline: Baseline, national: NationalValues) -> Curves {
    let (train, equipment) = (Train::default(), Equipment::default());
    let model = Model::new(&train, &equipment, &national, BrakeStatus::default()).unwrap();
    Curves::new(&model.for_baseline(baseline), [], []).unwrap()
}

fn target() -> EbdTarget {
    EbdTarget::decrease(Location::from_metres(1000), Speed::from_kmh(80))
}

/// Clauses: 3.13.9.3.5.7, v3.6.0 3.13.9.3.5.7
#[test]
fn the_target_speed_raises_the_displayed_build_up_distance_only_under_v3_3_0() {
    // At 40 km/h the train runs 129.8 m in T_driver + T_bs. D_bec adds 147.3 m at the target speed
    // and D_be_display 73.6 m. The EBD is then at 111.8 and 117.5 km/h; V_bec - V_est is 40 km/h.
    let motion = Motion::new(Location::from_metres(450), Speed::from_kmh(40));
    for (baseline, expected) in [(Baseline::V3_3_0, 80_000), (Baseline::V3_6_0, 117_500)] {
        let curves = curves(baseline, NationalValues::default());
        let shown = curves.braking(Reduction::None).ebd_permitted_speed(
            &target(),
            &motion,
            Speed::from_kmh(200),
        );
        assert!(shown.metres_per_hour().abs_diff(expected) < 100, "{baseline}: {shown}");
    }
}

/// Clauses: 3.13.9.3.3.8, v3.6.0 3.13.9.3.3.8
#[test]
fn the_displayed_sbi_ends_at_the_ceiling_sbi_of_the_target_under_v3_6_0() {
    let motion = Motion::new(Location::from_metres(999), Speed::from_kmh(80));
    for (baseline, expected) in [(Baseline::V3_3_0, 80_000), (Baseline::V3_6_0, 85_500)] {
        let curves = curves(baseline, NationalValues::default());
        let shown =
            curves.braking(Reduction::None).sbi2_speed(&target(), &motion, Speed::from_kmh(200));
        assert_eq!(shown.metres_per_hour(), expected, "{baseline}");
    }
}

/// Clauses: 3.13.6.2.1.3, 7.5.0.1
#[test]
fn the_highest_adhesion_values_limit_nothing_under_v3_6_0() {
    use AdhesionDisplay::{None, Target, TimeToIndication};
    for (value, display) in [(60, None), (61, Target), (62, TimeToIndication), (63, None)] {
        let given = Acceleration::from_micrometres_per_s2(value * 50_000);
        let national = NationalValues { a_nvmaxredadh: [given; 3], ..NationalValues::default() };
        let [old, new] = [Baseline::V3_3_0, Baseline::V3_6_0].map(|it| curves(it, national));
        let limit = |curves: &Curves| curves.braking(Reduction::None).tables.reduced_adhesion;
        assert_eq!((limit(&old), old.adhesion_display()), (given, None));
        let expected = if value > 60 { Acceleration::MAX } else { given };
        assert_eq!((limit(&new), new.adhesion_display()), (expected, display));
    }
}

/// Clauses: 3.13.9.3.5.11, 3.13.9.3.5.12, v3.6.0 3.13.9.3.5.12
#[test]
fn a_level_crossing_is_approached_with_the_measured_motion_under_v3_6_0() {
    // The EBD, T_be of 5.522 s, and T_bs and T_driver of 10.4 s at 30 km/h. The speed inaccuracy is
    // 2 km/h by Subset-041, and 6 km/h as measured.
    let start = Location::from_metres(1000);
    let motion = Motion { speed_inaccuracy: Speed::from_kmh(6), ..Motion::default() };
    for (baseline, expected) in [(Baseline::V3_3_0, 193_360), (Baseline::V3_6_0, 214_800)] {
        let curves = curves(baseline, NationalValues::default());
        let braking = curves.braking(Reduction::None);
        let motion = braking.at_crossing_speed(&motion, Speed::from_kmh(30));
        let in_rear = start - braking.stop_limits(start, start, &motion).permitted;
        assert!(in_rear.millimetres().abs_diff(expected) < 100, "{baseline}: {in_rear}");
    }
}
