use super::*;
use crate::Direction::{Backward, Forward};

fn id(nid_bg: u16) -> GroupId {
    GroupId { nid_c: 1, nid_bg }
}

fn pass_single(lrbgs: &mut Lrbgs, nid_bg: u16, crossed: Direction) {
    lrbgs.pass(id(nid_bg), Location::from_metres(nid_bg.into()), None, crossed);
}

/// Clauses: 3.6.2.2.2 c
#[test]
fn the_last_eight_reported_groups_outlast_any_number_of_others() {
    let mut lrbgs = Lrbgs::default();
    for nid_bg in 1..=100 {
        pass_single(&mut lrbgs, nid_bg, Forward);
        if nid_bg <= 20 {
            lrbgs.note_reported();
        }
    }
    assert!((13..=20).all(|nid_bg| lrbgs.get(id(nid_bg)).is_some()));
    assert_eq!(lrbgs.status(), Validity::Valid(id(100)));
    assert_eq!(lrbgs.get(id(12)), None);
}

/// Clauses: 3.4.2.3.3.4, 3.4.2.3.3.5
#[test]
fn the_last_passage_of_the_lrbg_decides_whether_it_precedes_the_next() {
    let mut lrbgs = Lrbgs::default();
    pass_single(&mut lrbgs, 2, Forward);
    pass_single(&mut lrbgs, 2, Backward);
    pass_single(&mut lrbgs, 1, Backward);
    assert_eq!(lrbgs.current().unwrap().previous, Some(id(2)));
}

/// Clauses: 3.4.2.3.3.6
#[test]
fn an_assignment_refers_to_the_passage_that_was_reported() {
    let mut lrbgs = Lrbgs::default();
    pass_single(&mut lrbgs, 1, Forward);
    pass_single(&mut lrbgs, 2, Forward);
    lrbgs.note_reported();
    pass_single(&mut lrbgs, 3, Forward);
    pass_single(&mut lrbgs, 2, Backward);
    lrbgs.turn();
    assert_eq!(lrbgs.assign(id(2), true), Ok(()));
    assert_eq!(lrbgs.current().unwrap().nominal, Some(Backward));
}

/// Clauses: 3.4.2.3.3.7, 3.4.2.3.3.8
#[test]
fn repeating_a_report_does_not_make_it_ambiguous() {
    let mut lrbgs = Lrbgs::default();
    pass_single(&mut lrbgs, 1, Forward);
    pass_single(&mut lrbgs, 2, Forward);
    lrbgs.note_reported();
    lrbgs.note_reported();
    assert_eq!(lrbgs.assign(id(2), false), Ok(()));
    assert_eq!(lrbgs.current().unwrap().nominal, Some(Backward));
}

/// Clauses: 3.4.2.2.2
#[test]
fn an_assignment_does_not_overturn_a_groups_own_orientation() {
    let mut lrbgs = Lrbgs::default();
    lrbgs.pass(id(1), Location::ZERO, Some(Forward), Forward);
    lrbgs.note_reported();
    assert_eq!(lrbgs.assign(id(1), false), Ok(()));
    assert_eq!(lrbgs.current().unwrap().nominal, Some(Forward));
}

/// Clauses: 3.6.2.2.2.1, 3.4.2.3.3.3
#[test]
fn groups_from_before_an_invalid_position_are_no_reference() {
    let mut lrbgs = Lrbgs::default();
    pass_single(&mut lrbgs, 1, Forward);
    lrbgs.set_valid(false);
    pass_single(&mut lrbgs, 2, Forward);
    assert_eq!(lrbgs.status(), Validity::Valid(id(2)));
    assert_eq!((lrbgs.current().unwrap().previous, lrbgs.get(id(1))), (None, None));
}

/// Clauses: 3.4.2.3.3.5
#[test]
fn an_lrbg_that_is_passed_again_takes_what_is_new_of_it_and_keeps_its_predecessor() {
    let mut lrbgs = Lrbgs::default();
    pass_single(&mut lrbgs, 1, Forward);
    pass_single(&mut lrbgs, 2, Forward);
    let location = Location::from_metres(3000);
    lrbgs.pass(id(2), location, Some(Backward), Forward);
    let lrbg = lrbgs.current().unwrap();
    assert_eq!(
        (lrbg.location, lrbg.nominal, lrbg.previous),
        (location, Some(Backward), Some(id(1)))
    );
}
