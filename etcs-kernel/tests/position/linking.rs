//! Expectation windows (3.4.4, 3.16.2.3, 3.16.2.7). Group 1 at 100 m is located within 13 m, so
//! the window of a group that is announced for 500 m within 2 m runs from 485 to 515 m.

use etcs_kernel::{Mode, Reason};

use crate::rig::*;

const UNKNOWN: u16 = 16383;
const REPOSITIONING: &str = "packet 16 Q_DIR = nominal L_SECTION = 8600 m";

/// Clauses: 3.4.4.4.3, 3.16.2.3.1 a, 3.16.2.3.1 b, 3.16.2.3.1.1
#[test]
fn the_window_is_the_location_accuracy_and_the_confidence_interval_together() {
    let cases = [
        (484, Some(Reason::GROUP_TOO_EARLY)),
        (485, None),
        (515, None),
        (516, Some(Reason::GROUP_NOT_FOUND)),
    ];
    for (at, trip) in cases {
        // It is N_PIG 0 that counts, whichever balise comes first.
        for (orientation, other) in [(1, at + 3), (0, at - 3)] {
            let links = linking(&[(400, 2, TRIP), (400, 3, TRIP)])
                .replace("ORIENTATION = 1", &format!("ORIENTATION = {orientation}"));
            let mut rig = Rig::supervised(&links);
            rig.pair("NID_BG = 2", [at, other], "");
            assert_eq!(rig.trip(), trip, "at {at} m");
        }
    }
}

/// Clauses: 3.16.2.3.1 b, 3.16.2.7.1.1
#[test]
fn windows_that_end_between_two_events_are_closed_in_order() {
    let mut rig = Rig::supervised(&linking(&[(400, 2, IGNORE), (400, 3, IGNORE), (400, 4, TRIP)]));
    rig.telegram(stamp(1300), "NID_BG = 4", "");
    assert_eq!(rig.log.service_brakes, [Reason::TWO_GROUPS_MISSED]);
    assert_eq!((rig.trip(), rig.log.lrbgs), (None, vec![1, 4]));
}

/// Clauses: 3.16.2.7.1.1
#[test]
fn a_group_that_is_detected_but_refused_is_not_one_of_two_missed() {
    let mut rig =
        Rig::supervised(&linking(&[(400, 2, IGNORE), (400, 3, IGNORE), (400, 4, IGNORE)]));
    rig.balise(900, "NID_BG = 3 N_PIG = 0 N_TOTAL = 1", "");
    rig.run_to(1400);
    assert_eq!((rig.expected(), rig.log.service_brakes), (None, vec![]));
}

/// Clauses: 3.16.2.3.1 c, 3.4.4.4.6.1, 3.4.4.4.5
#[test]
fn a_later_group_in_the_window_gets_the_reaction_and_only_the_next_one_is_checked() {
    let links = linking(&[(400, 2, BRAKE), (100, 3, IGNORE), (100, 4, IGNORE), (100, 5, IGNORE)]);
    for (found, expected) in [(3, 4), (4, 3)] {
        let mut rig = Rig::supervised(&links);
        rig.group(found, 500, "");
        assert_eq!(rig.log.service_brakes, [Reason::GROUP_SKIPPED]);
        assert_eq!((rig.expected(), rig.log.lrbgs), (Some(expected), vec![1]));
    }
}

/// Clauses: 3.16.2.3.1.1, 3.4.4.4.5
#[test]
fn a_later_group_before_any_window_is_ignored() {
    let mut rig = Rig::supervised(&linking(&[(400, 2, TRIP), (400, 3, TRIP)]));
    rig.group(3, 300, "");
    assert_eq!((rig.trip(), rig.expected()), (None, Some(2)));
    assert_eq!(rig.log.rejections, [Reason::GROUP_OUT_OF_TURN]);
}

/// Clauses: 3.16.2.3.2
#[test]
fn the_wrong_direction_trips_outside_the_window_too() {
    let mut rig = Rig::supervised(&linking(&[(400, 2, IGNORE)]));
    rig.pair("NID_BG = 2", [303, 300], "");
    assert_eq!(rig.trip(), Some(Reason::GROUP_IN_WRONG_DIRECTION));
}

/// Clauses: 3.4.4.4.1, 3.4.4.2.1.1
#[test]
fn the_last_announced_group_is_used_like_any_other_once_its_window_has_ended() {
    let mut rig = Rig::supervised(&linking(&[(400, 2, IGNORE)]));
    rig.group(2, 600, "");
    assert_eq!(rig.log.lrbgs, [1, 2]);
    assert_eq!(rig.to_end_of_authority(), m(9100 - 608));
}

/// Clauses: 3.7.3.1 m
#[test]
fn new_linking_replaces_all_of_the_old() {
    let mut rig = Rig::supervised(&linking(&[(400, 2, TRIP), (400, 3, TRIP)]));
    rig.group(2, 500, &linking(&[(800, 4, TRIP)]));
    rig.group(4, 1300, "");
    assert_eq!((rig.trip(), rig.log.lrbgs), (None, vec![1, 2, 4]));
}

/// Clauses: 7.5.1.121, 3.6.3.2.6, 3.6.3.2.3
#[test]
fn a_new_country_holds_for_the_groups_that_follow() {
    let links =
        linking(&[(400, 2, TRIP), (400, 3, TRIP)]).replace("NID_BG = 2", "NID_C = 9 NID_BG = 2");
    let mut rig = Rig::supervised(&links);
    rig.foreign_balise(500, "telegram 2.0 NID_C = 9 NID_BG = 2");
    rig.foreign_balise(900, "telegram 2.0 NID_C = 9 NID_BG = 3");
    assert_eq!(rig.log.lrbgs, [1, 2, 3]);
}

/// Clauses: 4.5.2, 3.6.4.2.3, 3.4.2.3.2.2
#[test]
fn in_staff_responsible_linking_is_not_checked_but_still_informs() {
    let mut rig = Rig::new();
    rig.group(1, 100, &linking(&[(200, 2, TRIP), (200, 3, TRIP)]));
    rig.group(9, 400, "");
    rig.balise(500, "NID_BG = 3", &mark(1, "nominal"));
    assert_eq!((rig.mode(), rig.marks()), (Mode::StaffResponsible, vec![1]));
    assert_eq!(rig.position().doubt_over, m(3));
    assert_eq!(rig.log.lrbgs, [1, 9, 3]);
}

/// Clauses: 3.4.4.4.2.1 a, 3.4.4.4.2.1 b, 3.16.2.3.2.1, 3.4.4.4.4, 3.6.4.3 b
#[test]
fn a_repositioning_group_shows_its_own_orientation_and_is_located_by_odometry() {
    let mut rig = Rig::supervised(&linking(&[(900, UNKNOWN, TRIP)]));
    rig.balise(200, "NID_BG = 2", &REPOSITIONING.replace("nominal", "both"));
    rig.group(3, 300, &REPOSITIONING.replace("nominal", "reverse"));
    rig.pair("NID_BG = 4", [403, 400], &REPOSITIONING.replace("nominal", "reverse"));
    assert_eq!(rig.log.rejections, [Reason::GROUP_NOT_ANNOUNCED; 3]);
    rig.group(5, 500, &REPOSITIONING.replace("8600", "8700"));
    assert_eq!(rig.to_end_of_authority(), m(8700 - 8));
    assert_eq!((rig.trip(), rig.log.lrbgs), (None, vec![1, 5]));
}

/// Clauses: 3.16.2.3.1 b, 3.4.4.2.2
#[test]
fn a_repositioning_group_that_is_not_found_gets_the_linking_reaction() {
    let mut rig = Rig::supervised(&linking(&[(400, UNKNOWN, TRIP)]));
    rig.run_to(516);
    assert_eq!(rig.trip(), Some(Reason::GROUP_NOT_FOUND));
}

/// Clauses: 3.16.2.7.2.1 a, 3.16.2.7.2.1 b, 3.16.2.7.2.2, 3.16.2.7.2.3
#[test]
fn the_watch_for_a_second_repositioning_group_ends_with_the_window_or_a_known_group() {
    // From the first repositioning group on, the train is located within 3 m.
    for (known_group, at, brakes) in [(false, 1005, true), (false, 1006, false), (true, 900, false)]
    {
        let mut rig = Rig::supervised(&linking(&[(900, UNKNOWN, TRIP)]));
        let next = linking(&[(if known_group { 200 } else { 2000 }, 3, TRIP)]);
        rig.group(2, 500, &format!("{REPOSITIONING} {next}"));
        if known_group {
            rig.group(3, 700, "");
        }
        rig.group(4, at, REPOSITIONING);
        let expected = brakes.then_some(Reason::SECOND_REPOSITIONING_GROUP);
        assert_eq!(rig.log.service_brakes, expected.as_slice(), "at {at} m");
    }
}

/// Clauses: 3.7.3.1 n, 3.6.2.3.1
#[test]
fn infill_linking_counts_from_the_main_signal_and_replaces_only_what_lies_beyond() {
    let mut rig = Rig::supervised(&linking(&[(200, 2, TRIP), (200, 3, TRIP), (200, 4, TRIP)]));
    let infill = format!("packet 136 Q_DIR = nominal NID_BG = 3 {}", linking(&[(400, 5, TRIP)]));
    rig.unlinked_group(9, 200, &infill);
    for (nid_bg, at) in [(2, 300), (3, 500), (5, 900)] {
        rig.group(nid_bg, at, "");
    }
    assert_eq!((rig.trip(), rig.log.lrbgs), (None, vec![1, 2, 3, 5]));
}

/// Where [`overfull`] announces a group.
fn place_of(nid_bg: u16) -> i64 {
    400 + 50 * i64::from(nid_bg)
}

/// Infill has announced groups 2 to 53, of which those up to 49 have room.
fn overfull() -> Rig {
    let run = |first: u16| linking(&Vec::from_iter((first..first + 17).map(|id| (50, id, TRIP))));
    let mut rig = Rig::supervised(&linking(&[(400, 2, TRIP)]));
    for (at, signal) in [(200, 2), (250, 19), (300, 36)] {
        assert_eq!(rig.log.overflows, []);
        let infill = format!("packet 136 Q_DIR = nominal NID_BG = {signal} {}", run(signal + 1));
        rig.unlinked_group(99, at, &infill);
    }
    assert_eq!(rig.log.overflows, [Reason::LINKING_FULL]);
    rig
}

/// Clauses: Subset-040 4.3.2.1.1 i
#[test]
fn the_train_is_braked_where_linking_that_did_not_fit_would_go_on() {
    let mut rig = overfull();
    for nid_bg in 2..50 {
        assert_eq!(rig.log.service_brakes, []);
        rig.group(nid_bg, place_of(nid_bg), "");
    }
    rig.run_to(place_of(49) + 4);
    assert_eq!((rig.trip(), rig.log.service_brakes), (None, vec![Reason::LINKING_FULL]));
}

/// Clauses: A.3.4.1.3
#[test]
fn linking_that_did_not_fit_is_no_loss_once_the_authority_ends_among_the_stored_groups() {
    for (end, last, brakes) in [(place_of(48) + 40, 48, false), (place_of(53), 49, true)] {
        let mut rig = overfull();
        let length = format!("{} m", end - place_of(2));
        rig.group(2, place_of(2), &AUTHORITY.replace("9000 m", &length));
        rig.run_to(place_of(2) + 10);
        for nid_bg in 3..=last {
            rig.balise(place_of(nid_bg), &format!("NID_BG = {nid_bg}"), "");
        }
        rig.run_to(place_of(last) + 1);
        assert_eq!(rig.log.service_brakes.contains(&Reason::LINKING_FULL), brakes, "to {end} m");
    }
}

/// Clauses: A.3.4.1.3
#[test]
fn an_authority_that_is_shortened_beyond_the_last_announced_group_leaves_the_linking_whole() {
    let mut rig = Rig::supervised(&linking(&[(400, 2, TRIP), (400, 3, TRIP)]));
    rig.group(2, 500, &AUTHORITY.replace("9000 m", "2000 m"));
    assert_eq!(rig.expected(), Some(3));
    rig.group(3, 900, "");
    rig.run_to(1000);
    assert_eq!((rig.trip(), rig.log.service_brakes), (None, vec![]));
}

/// Clauses: A.3.4.1.3
#[test]
fn a_shorter_authority_deletes_the_linking_beyond_it() {
    let mut rig = Rig::supervised(&linking(&[(400, 2, TRIP), (400, 3, TRIP), (4000, 4, TRIP)]));
    rig.group(2, 500, &AUTHORITY.replace("9000 m", "2000 m"));
    assert_eq!(rig.expected(), Some(3));
    rig.group(3, 900, "");
    assert_eq!(rig.expected(), None);
}

/// Clauses: 3.16.2.3.1.1, 3.16.2.7.1.1
#[test]
fn a_group_that_is_found_late_is_ignored_but_is_not_one_of_two_missed() {
    let mut rig = Rig::supervised(&linking(&[(200, 2, IGNORE), (200, 3, IGNORE), (200, 4, TRIP)]));
    rig.group(2, 350, "");
    rig.group(4, 700, "");
    assert_eq!(rig.log.rejections, [Reason::GROUP_OUT_OF_TURN]);
    assert_eq!((rig.log.lrbgs, rig.log.service_brakes), (vec![1, 4], vec![]));
}

/// Clauses: 3.7.3.1 m, 3.4.4.4.5
#[test]
fn a_group_that_was_given_up_is_expected_again_at_a_later_place() {
    let mut rig = Rig::supervised(&linking(&[(200, 2, IGNORE)]));
    rig.unlinked_group(8, 400, &linking(&[(100, 3, TRIP), (100, 2, TRIP)]));
    assert_eq!(rig.expected(), Some(3));
    rig.group(3, 500, "");
    assert_eq!(rig.expected(), Some(2));
}

/// Clauses: 3.16.2.7.2.1 b
#[test]
fn a_group_announced_by_its_identity_is_no_second_repositioning_group() {
    let mut rig = Rig::supervised(&linking(&[(900, UNKNOWN, TRIP)]));
    rig.group(2, 500, &format!("{REPOSITIONING} {}", linking(&[(100, 3, TRIP)])));
    rig.group(3, 600, REPOSITIONING);
    assert_eq!((rig.log.lrbgs, rig.log.service_brakes), (vec![1, 2, 3], vec![]));
}

/// Clauses: 3.4.2.3.2.1, 3.4.2.3.2.3, 3.4.4.2.1
#[test]
fn a_single_balise_passes_linking_on_only_once_linking_has_given_it_a_direction() {
    let reversed = linking(&[(400, 2, TRIP)]).replace("ORIENTATION = 1", "ORIENTATION = 0");
    let cases = [
        (linking(&[(400, 2, TRIP)]), "nominal", Some(3)),
        (reversed.clone(), "nominal", None),
        (reversed, "reverse", Some(3)),
        (String::new(), "nominal", None),
    ];
    for (announcement, q_dir, expected) in cases {
        let mut rig = Rig::supervised(&announcement);
        rig.balise(500, "NID_BG = 2", &linking(&[(400, 3, TRIP)]).replace("nominal", q_dir));
        assert_eq!(rig.expected(), expected, "{announcement}, {q_dir}");
    }
}

/// Clauses: 3.16.2.7.1.1
#[test]
fn two_missed_groups_with_an_lrbg_between_them_are_not_in_a_row() {
    let mut rig = Rig::supervised(&linking(&[(200, 2, IGNORE)]));
    rig.group(3, 500, &linking(&[(200, 4, IGNORE)]));
    rig.run_to(800);
    assert_eq!((rig.expected(), rig.log.lrbgs, rig.log.service_brakes), (None, vec![1, 3], vec![]));
}

/// Clauses: 3.4.4.4.4, 3.16.2.7.2.1
#[test]
fn a_repositioning_group_in_rear_of_its_window_starts_no_watch_for_a_second() {
    let links = linking(&[(400, 2, IGNORE), (500, UNKNOWN, IGNORE), (1000, 5, IGNORE)]);
    let mut rig = Rig::supervised(&links);
    // The window of the repositioning group opens where group 2 is announced, at 500 m.
    rig.group(2, 300, "");
    rig.group(3, 350, REPOSITIONING);
    assert_eq!(rig.log.rejections, [Reason::GROUP_OUT_OF_TURN; 2]);
    rig.group(4, 600, REPOSITIONING);
    assert_eq!((rig.log.lrbgs, rig.log.service_brakes), (vec![1], vec![]));
}
