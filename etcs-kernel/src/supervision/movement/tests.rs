use super::*;
use Direction::{Backward, Forward};

const D_NVROLL: Distance = Distance::from_metres(2);

/// Moves the train through positions in decimetres, and says at which the guard objects.
fn objections(guard: &mut Guard, allowed: Option<Direction>, path: &[i64]) -> std::vec::Vec<i64> {
    let mut objects =
        |at: &i64| guard.follow(Location::from_millimetres(at * 100), allowed, D_NVROLL);
    path.iter().copied().filter(|at| objects(at)).collect()
}

/// Clauses: 3.14.2.2, 3.14.2.4, 3.14.3.1, 3.14.3.2
#[test]
fn rolling_back_is_measured_from_the_farthest_point_reached() {
    let path = [0, 500, 485, 490, 480, 479];
    assert_eq!(objections(&mut Guard::default(), Some(Forward), &path), [479]);
    assert_eq!(objections(&mut Guard::default(), Some(Backward), &path.map(|at| -at)), [-479]);
}

/// Clauses: 3.14.2.3, 3.14.4.1, 3.14.4.2
#[test]
fn with_no_direction_allowed_both_are_guarded() {
    assert_eq!(objections(&mut Guard::default(), None, &[70, 90, 91, 50, 49]), [91, 49]);
}

/// Clauses: 3.14.2.3, 3.14.2.4
#[test]
fn going_to_neutral_keeps_the_reference_and_choosing_a_direction_renews_it() {
    let mut guard = Guard::default();
    assert_eq!(objections(&mut guard, Some(Forward), &[0, 100, 85]), [0_i64; 0]);
    assert_eq!(objections(&mut guard, None, &[85, 80, 79]), [79]);
    assert_eq!(objections(&mut guard, Some(Backward), &[79, 0, 20, 21]), [21]);
}

/// Clauses: 3.14.2.7, 3.14.3.5, 3.14.4.4
#[test]
fn after_a_reset_the_train_may_move_the_whole_distance_again() {
    let mut guard = Guard::default();
    assert_eq!(objections(&mut guard, Some(Forward), &[0, -50]), [-50]);
    guard.reset();
    assert_eq!(objections(&mut guard, Some(Forward), &[-50, -70, -71]), [-71]);
}

/// Clauses: 4.4.14.1.3.2, 4.4.18.1.4
#[test]
fn beyond_a_backwards_limit_only_further_reversing_brakes_again() {
    let mut limit = BackwardsLimit::default();
    let brakes = [0, -200, -201, -201, -200, -201, -202]
        .map(|at| limit.follow(Location::from_metres(at), at < -200));
    assert_eq!(brakes, [false, false, true, false, false, true, true]);
}
