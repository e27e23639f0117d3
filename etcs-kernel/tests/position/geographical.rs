//! The track kilometre (3.6.6).

use etcs_kernel::position::{Cab, Odometer};
use etcs_kernel::train::TrainInput;
use etcs_kernel::units::Distance;

use crate::rig::*;

/// Packet 79: NID_BG, D_POSOFF, Q_MPOSITION and M_POSITION.
fn kilometres(references: &[(u16, i64, u8, u32)]) -> String {
    references.iter().fold("packet 79 Q_DIR = both".into(), |text, (group, offset, way, metres)| {
        format!(
            "{text} NID_BG = {group} D_POSOFF = {offset} Q_MPOSITION = {way} M_POSITION = {metres}"
        )
    })
}

/// With the front end at `front`.
fn shown(rig: &mut Rig, front: i64) -> Option<i64> {
    rig.run_to(front - 5);
    rig.position().geographical_position.map(|position| position.millimetres() / 1000)
}

/// Clauses: 3.6.6.4 b, 3.6.6.4.2, 3.6.6.5, 7.5.1.120
#[test]
fn the_count_follows_the_qualifier_and_the_direction_of_passage() {
    for (way, other, expected) in [(1, 103, 5300), (0, 103, 4700), (1, 97, 4700), (0, 97, 5300)] {
        let mut rig = Rig::new();
        rig.pair("NID_BG = 1", [100, other], &kilometres(&[(1, 50, way, 5000)]));
        assert_eq!(
            [149, 150, 450].map(|at| shown(&mut rig, at)),
            [None, Some(5000), Some(expected)]
        );
    }
}

/// Clauses: 3.6.6.3, 3.6.6.4 c, 3.6.6.9 a
#[test]
fn new_information_replaces_what_is_announced_and_lets_the_count_go_on() {
    let mut rig = Rig::new();
    rig.group(1, 100, &kilometres(&[(1, 0, 1, 5000), (3, 0, 1, 7000)]));
    rig.group(2, 300, &kilometres(&[(4, 0, 1, 9000)]));
    rig.group(3, 500, "");
    assert_eq!(shown(&mut rig, 600), Some(5500));
    rig.unlinked_group(4, 700, "");
    assert_eq!(shown(&mut rig, 800), Some(9100));
}

/// Clauses: 3.6.6.9 a, A.3.5.1
#[test]
fn the_farthest_reference_that_is_passed_applies_and_stays() {
    let mut rig = Rig::new();
    rig.group(1, 100, &kilometres(&[(1, 200, 1, 9000), (1, 100, 1, 5000)]));
    assert_eq!([301, 299].map(|at| shown(&mut rig, at)), [Some(9001), Some(8999)]);
}

/// Clauses: 3.6.6.9 c, 3.6.6.9.1
#[test]
fn a_count_that_falls_below_zero_is_over() {
    let mut rig = Rig::new();
    rig.group(1, 100, &kilometres(&[(1, 0, 0, 200)]));
    assert_eq!([300, 301, 300].map(|at| shown(&mut rig, at)), [Some(0), None, None]);
}

/// Clauses: 3.6.6.7
#[test]
fn a_single_balise_is_a_reference_only_with_linking() {
    for (links, expected) in [(String::new(), None), (linking(&[(400, 2, TRIP)]), Some(5100))] {
        let mut rig = Rig::supervised(&links);
        rig.balise(500, "NID_BG = 2", &kilometres(&[(2, 0, 1, 5000)]));
        assert_eq!(shown(&mut rig, 600), expected);
    }
}

/// Clauses: 3.6.6.5, 3.6.4.3 a
#[test]
fn linking_corrects_the_count() {
    let mut rig = Rig::supervised(&format!(
        "{} {}",
        linking(&[(400, 2, TRIP)]),
        kilometres(&[(1, 0, 1, 5000)])
    ));
    rig.group(2, 510, "");
    assert_eq!(shown(&mut rig, 610), Some(5500));
}

/// Clauses: 3.6.6.4.3, 4.10
#[test]
fn a_change_of_cab_keeps_the_count_and_deletes_what_is_announced() {
    let mut rig = Rig::new();
    rig.group(1, 100, &kilometres(&[(1, 0, 1, 5000), (1, 900, 1, 9000)]));
    rig.run_to(400);
    rig.stop();
    rig.input(TrainInput::Cab(None));
    rig.input(TrainInput::Cab(Some(Cab::B)));
    // The front end is now 15 m on the other side of the antenna.
    assert_eq!(rig.position().geographical_position, Some(m(5285)));
    rig.input(TrainInput::PowerOff);
    assert_eq!(rig.position().geographical_position, None);
}

/// Clauses: 6.6.3.2.3, 3.6.6.9 b
#[test]
fn version_1_ends_the_count_with_its_own_special_value() {
    let mut rig = Rig::new();
    let packet = kilometres(&[(1, 0, 1, 5000), (1, 200, 1, 1_048_575)]);
    rig.foreign_balise(100, &format!("telegram 1.0 NID_C = 1 NID_BG = 1 N_TOTAL = 1 {packet}"));
    rig.foreign_balise(103, "telegram 1.0 NID_C = 1 NID_BG = 1 N_TOTAL = 1 N_PIG = 1");
    assert_eq!([299, 300].map(|at| shown(&mut rig, at)), [Some(5199), None]);
}

/// Clauses: 3.6.6.3, 3.6.6.4.2, 3.6.6.10
#[test]
fn a_group_may_be_one_reference_and_announce_only_the_next() {
    let mut rig = Rig::new();
    rig.group(1, 100, &kilometres(&[(2, 0, 1, 5000)]));
    rig.group(2, 500, &kilometres(&[(3, 20, 0, 7000)]));
    assert_eq!(shown(&mut rig, 600), Some(5100));
    rig.group(3, 900, "");
    assert_eq!(shown(&mut rig, 1000), Some(6920));
}

/// Clauses: 3.6.6.2, 3.6.4.6
#[test]
fn the_count_is_that_of_the_estimated_front_end_in_whole_metres() {
    let mut rig = Rig::new();
    rig.group(1, 100, &kilometres(&[(1, 0, 1, 5000)]));
    rig.odometry(Odometer::new(Distance::from_millimetres(200_300), m(7)), 18, Cab::A);
    assert_eq!(rig.position().geographical_position, Some(m(5105)));
}
