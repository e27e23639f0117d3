use super::*;
use crate::place::Interval;
use crate::words::End;

fn m(metres: i64) -> Distance {
    Distance::from_metres(metres)
}

fn odometer(estimate: i64, over: i64, under: i64) -> Odometer {
    Odometer { estimate: m(estimate), over_reading: m(over), under_reading: m(under) }
}

fn started() -> Locator {
    let mut locator = Locator::default();
    locator.take_odometry(Odometry::default(), Instant::ZERO).unwrap();
    locator
}

fn read(locator: &mut Locator, odometer: Odometer) -> Result<(), Reason> {
    locator.take_odometry(Odometry::new(odometer, Speed::from_kmh(10), Cab::A), Instant::ZERO)
}

/// Makes the group at this reading the LRBG, at 1000 m, located within 1 m and installed within 2.
fn pass_lrbg(locator: &mut Locator, odometer: Odometer) -> Option<Distance> {
    let stamp = locator.take_stamp(Stamp { odometer, accuracy: m(1) }, Instant::ZERO).unwrap();
    locator.refer_to_lrbg(stamp, Location::from_metres(1000), m(2))
}

/// The min safe, estimated and max safe front end, in metres.
fn fronts(locator: &Locator, interval: Interval) -> [i64; 3] {
    let train = locator.train(&PositionConfig::default(), m(200));
    [End::MinSafeFront, End::EstimatedFront, End::MaxSafeFront]
        .map(|end| train.locate(end, interval).millimetres() / 1000)
}

/// Clauses: 3.6.4.2, 3.6.4.2.2, 3.6.4.4
#[test]
fn only_the_doubt_since_the_lrbg_counts() {
    let mut locator = started();
    pass_lrbg(&mut locator, odometer(500, 50, 20));
    read(&mut locator, odometer(600, 57, 24)).unwrap();
    assert_eq!(fronts(&locator, Interval::Lrbg), [1105 - 7 - 3, 1105, 1105 + 4 + 3]);
}

/// Clauses: 3.6.4.2.2
#[test]
fn running_back_does_not_undo_the_doubt() {
    let mut locator = started();
    pass_lrbg(&mut locator, odometer(0, 0, 0));
    read(&mut locator, odometer(100, 2, 2)).unwrap();
    read(&mut locator, odometer(0, 4, 4)).unwrap();
    assert_eq!(fronts(&locator, Interval::Lrbg), [998, 1005, 1012]);
}

/// Clauses: 3.6.1.5, 3.6.4.4, 5.12.2.5
#[test]
fn from_the_other_cab_the_amounts_change_sides() {
    let mut locator = started();
    pass_lrbg(&mut locator, odometer(500, 50, 20));
    read(&mut locator, odometer(600, 57, 24)).unwrap();
    assert!(locator.face(Cab::B));
    assert!(!locator.face(Cab::B));
    assert_eq!(fronts(&locator, Interval::Lrbg), [-1085 - 4 - 3, -1085, -1085 + 7 + 3]);
}

/// Clauses: 3.6.4.7.1, 3.6.4.7.2
#[test]
fn the_second_interval_starts_at_the_last_unlinked_group_and_ends_at_the_next_lrbg() {
    let mut locator = started();
    pass_lrbg(&mut locator, odometer(0, 0, 0));
    for reading in [odometer(500, 10, 10), odometer(1000, 20, 20)] {
        let stamp =
            locator.take_stamp(Stamp { odometer: reading, accuracy: m(1) }, Instant::ZERO).unwrap();
        locator.refer_to_unlinked(stamp, m(12));
    }
    read(&mut locator, odometer(1100, 22, 22)).unwrap();
    assert_eq!(fronts(&locator, Interval::Lrbg), [2080, 2105, 2130]);
    assert_eq!(fronts(&locator, Interval::Unlinked), [2090, 2105, 2120]);

    assert_eq!(pass_lrbg(&mut locator, odometer(1100, 22, 22)), Some(m(-1100)));
    assert_eq!(fronts(&locator, Interval::Unlinked), [1002, 1005, 1008]);
}

/// Clauses: A.3.5.2
#[test]
fn a_stamp_moves_the_train_only_if_it_is_later_than_the_odometry() {
    let mut locator = started();
    read(&mut locator, odometer(100, 2, 2)).unwrap();
    for (stamp, front) in [(odometer(50, 1, 1), 105), (odometer(150, 3, 3), 155)] {
        locator.take_stamp(Stamp { odometer: stamp, accuracy: m(1) }, Instant::ZERO).unwrap();
        assert_eq!(fronts(&locator, Interval::Lrbg)[1], front);
    }
}

/// Clauses: 3.6.4.2
#[test]
fn odometry_from_before_the_lrbgs_stamp_still_holds_the_truth() {
    let mut locator = started();
    pass_lrbg(&mut locator, odometer(100, 7, 4));
    read(&mut locator, odometer(0, 0, 0)).unwrap();
    assert_eq!(
        fronts(&locator, Interval::Lrbg),
        [1002, 1005, 1008],
        "a late reading moves nothing"
    );
    locator.move_to(odometer(0, 0, 0));
    // The group lies 93 to 104 m ahead of the antenna.
    assert_eq!(fronts(&locator, Interval::Lrbg), [905 - 4 - 3, 905, 905 + 7 + 3]);
}

/// Clauses: 4.11.1.1
#[test]
fn the_odometer_may_start_anew_at_power_on() {
    let mut locator = started();
    pass_lrbg(&mut locator, odometer(500, 10, 10));
    read(&mut locator, odometer(600, 12, 12)).unwrap();
    locator.power_off();
    read(&mut locator, odometer(0, 0, 0)).unwrap();
    read(&mut locator, odometer(50, 1, 1)).unwrap();
    assert_eq!(fronts(&locator, Interval::Lrbg), [1149, 1155, 1161]);
}

#[test]
fn an_impossible_reading_changes_nothing() {
    let mut locator = started();
    read(&mut locator, odometer(100, 2, 2)).unwrap();
    let before = locator.clone();
    let huge = Odometer::new(Distance::MAX, m(2));
    for reading in [odometer(110, 1, 2), odometer(110, 2, 1), odometer(110, -1, 3), huge] {
        assert_eq!(read(&mut locator, reading), Err(Reason::ODOMETRY_IMPOSSIBLE));
    }
    let stamp = Stamp { odometer: odometer(110, 3, 3), accuracy: m(-1) };
    assert_eq!(locator.take_stamp(stamp, Instant::ZERO), Err(Reason::ODOMETRY_IMPOSSIBLE));
    assert_eq!(locator, before);
}

#[test]
fn the_first_reading_after_power_on_moves_nothing_whatever_it_counts() {
    let mut locator = Locator::default();
    read(&mut locator, odometer(7000, 90, 80)).unwrap();
    assert_eq!(fronts(&locator, Interval::Lrbg), [5, 5, 5]);
    read(&mut locator, odometer(7100, 92, 83)).unwrap();
    assert_eq!(fronts(&locator, Interval::Lrbg), [103, 105, 108]);
}

#[test]
fn a_balise_may_be_located_without_any_error() {
    let stamp = Stamp { odometer: odometer(100, 2, 2), accuracy: Distance::ZERO };
    assert_eq!(started().take_stamp(stamp, Instant::ZERO), Ok(stamp));
}

#[test]
fn a_reading_at_standstill_leaves_the_last_running_direction() {
    let mut locator = started();
    for (kmh, towards) in [(10, Cab::B), (0, Cab::A)] {
        let odometry = Odometry::new(odometer(-10, 1, 1), Speed::from_kmh(kmh), towards);
        locator.take_odometry(odometry, Instant::ZERO).unwrap();
        assert_eq!(locator.running(), Direction::Backward, "at {kmh} km/h");
    }
}

#[test]
fn without_an_lrbg_the_doubt_counts_from_where_it_was_lost() {
    let mut locator = started();
    pass_lrbg(&mut locator, odometer(500, 10, 10));
    read(&mut locator, odometer(600, 12, 12)).unwrap();
    locator.refer_to_train();
    read(&mut locator, odometer(650, 13, 13)).unwrap();
    assert_eq!(fronts(&locator, Interval::Lrbg), [1154, 1155, 1156]);
}

#[test]
fn a_new_locator_goes_on_from_the_bearing_of_the_old_one() {
    let mut old = started();
    pass_lrbg(&mut old, odometer(500, 50, 20));
    read(&mut old, odometer(600, 57, 24)).unwrap();
    let doubt = Doubt { behind: m(7 + 3), ahead: m(4 + 3) };
    let forward =
        Bearing { distance: m(100), doubt, location_accuracy: m(2), running: Direction::Forward };
    assert_eq!(old.bearing(Location::from_metres(1000)), forward);

    for bearing in [forward, Bearing { running: Direction::Backward, ..forward }] {
        for front in [Cab::A, Cab::B] {
            let mut new = Locator::default();
            new.face(front);
            let lrbg = new.take_bearing(bearing);
            assert_eq!(new.bearing(lrbg), bearing, "from cab {front:?}");
        }
    }
}

#[test]
fn a_bearing_holds_a_later_one_until_either_end_of_the_interval_leaves_the_slack() {
    let at = |distance| Bearing {
        distance: m(distance),
        doubt: Doubt { behind: m(10), ahead: m(7) },
        location_accuracy: m(2),
        running: Direction::Forward,
    };
    let held = [98, 99, 101, 102].map(|distance| at(100).holds(at(distance), m(1)));
    assert_eq!(held, [false, true, true, false]);
}
