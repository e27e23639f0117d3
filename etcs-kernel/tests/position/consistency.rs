//! Balise groups and the consistency of their messages (3.4.1, 3.4.2, 3.16.2).

use etcs_kernel::balise::BaliseEvent;
use etcs_kernel::driver::{Acknowledgement, DriverInput};
use etcs_kernel::train::{Controller, TrainInput};
use etcs_kernel::units::Duration;
use etcs_kernel::{Config, Event, Level, Mode, Reason};

use crate::rig::*;

/// The four ways in which the second balise of group 2, at 500 m, can fail.
const FLAWS: [fn(&mut Rig, &str); 4] = [
    |rig, _| rig.run_to(515),
    |rig, _| rig.unreadable(503),
    |rig, header| rig.invalid(503, header, None),
    |rig, header| rig.balise(503, &format!("{header} M_MCOUNT = 8"), ""),
];

fn pass_flawed(rig: &mut Rig, flaw: usize, q_link: u8, packets: &str) {
    let header = format!("NID_BG = 2 N_TOTAL = 1 Q_LINK = {q_link}");
    rig.balise(500, &format!("{header} N_PIG = 0 M_MCOUNT = 7"), packets);
    FLAWS[flaw](rig, &format!("{header} N_PIG = 1"));
}

/// Clauses: 3.4.1.1, 3.4.2.2.1, 3.4.2.2.2, 3.6.3.1.3, 3.6.2.1.1, 3.16.2.1.2
#[test]
fn eight_balises_make_one_message_whose_direction_is_their_order() {
    for (reversed, marks, from_reference) in [(false, [0, 2, 4, 6], 26), (true, [1, 3, 5, 7], 5)] {
        let mut rig = Rig::new();
        for step in 0..8_u8 {
            assert_eq!(rig.marks(), []);
            let n_pig = if reversed { 7 - step } else { step };
            let packet = mark(n_pig, if n_pig % 2 == 0 { "nominal" } else { "reverse" });
            let header = format!("NID_BG = 1 N_PIG = {n_pig} N_TOTAL = 7");
            rig.balise(100 + 3 * i64::from(step), &header, &packet);
        }
        assert_eq!(rig.marks(), marks);
        assert_eq!(rig.position().distance_from_lrbg, Some(m(from_reference)));
    }
}

/// Clauses: 3.16.2.1.2.1, 3.6.3.1.4
#[test]
fn a_single_balise_is_used_at_once_but_only_what_holds_both_ways() {
    let mut rig = Rig::new();
    let packets = [mark(1, "nominal"), mark(2, "reverse"), mark(3, "both")].join(" ");
    rig.balise(100, "NID_BG = 1", &packets);
    assert_eq!((rig.marks(), rig.log.lrbgs), (vec![3], vec![1]));
}

/// Clauses: 3.6.3.1.3
#[test]
fn a_sleeping_engine_takes_what_holds_for_its_crossing_direction() {
    let mut rig = Rig::sleeping();
    let packets = [mark(1, "nominal"), mark(2, "reverse")].join(" ");
    rig.pair("NID_BG = 1", [-103, -100], &packets);
    assert_eq!(rig.marks(), [2]);
}

/// Clauses: 3.4.4.4.5, A.3.5.2
#[test]
fn two_groups_between_two_odometry_events_are_both_used_in_order() {
    for odometry_first in [false, true] {
        let mut rig = Rig::new();
        rig.run_to(if odometry_first { 400 } else { 50 });
        for (at, nid_bg, n_pig) in [(100, 1, 0), (103, 1, 1), (200, 2, 1), (203, 2, 0)] {
            rig.telegram(stamp(at), &format!("NID_BG = {nid_bg} N_PIG = {n_pig} N_TOTAL = 1"), "");
        }
        rig.run_to(400);
        assert_eq!(rig.position().distance_from_lrbg, Some(m(202)));
        assert_eq!((rig.log.lrbgs, rig.log.rejections), (vec![1, 2], vec![]));
    }
}

/// Clauses: 3.16.2.1.3 a, Subset-040 4.1.1.2
#[test]
fn a_balise_is_missed_once_twelve_metres_have_certainly_been_run() {
    let mut rig = Rig::new();
    rig.balise(100, "NID_BG = 1 N_PIG = 0 N_TOTAL = 1", "");
    // Each of the two balises may be located 1 m wrong.
    rig.run_to(114);
    assert_eq!(rig.log.service_brakes, []);
    rig.run_to(115);
    assert_eq!(rig.log.service_brakes, [Reason::LINKED_GROUP_INCOMPLETE]);
}

/// Clauses: 3.16.2.1.3 a
#[test]
fn a_slow_reader_is_given_its_time() {
    let mut config = Config::default();
    config.position.telegram_delay = Duration::from_secs(1);
    let mut rig =
        Rig::standby(config).start_mission(Level::One).supervise(&linking(&[(400, 2, TRIP)]));
    // A second is 5 m.
    rig.run_to(520);
    rig.telegram(stamp(515), "NID_BG = 2 N_PIG = 0 N_TOTAL = 1", "");
    rig.run_to(532);
    rig.telegram(stamp(527), "NID_BG = 2 N_PIG = 1 N_TOTAL = 1", "");
    assert_eq!((rig.trip(), rig.log.lrbgs), (None, vec![1, 2]));
}

/// Clauses: 3.16.2.1.3 b
#[test]
fn a_balise_is_missed_as_soon_as_the_last_of_its_group_is_read() {
    let mut rig = Rig::new();
    rig.balise(100, "NID_BG = 1 N_PIG = 2 N_TOTAL = 2", "");
    rig.balise(106, "NID_BG = 1 N_PIG = 0 N_TOTAL = 2", "");
    assert_eq!(rig.log.service_brakes, [Reason::LINKED_GROUP_INCOMPLETE]);
}

/// Clauses: 3.16.2.4.4 a
#[test]
fn another_group_ends_an_incomplete_one_and_is_used_itself() {
    let mut rig = Rig::new();
    rig.balise(100, "NID_BG = 1 N_PIG = 0 N_TOTAL = 1", "");
    rig.group(2, 106, "");
    assert_eq!(rig.log.service_brakes, [Reason::LINKED_GROUP_INCOMPLETE]);
    assert_eq!(rig.log.lrbgs, [2]);
}

/// Clauses: 3.16.2.4.4, 3.16.2.4.4.3, 3.16.2.5.1, 3.16.2.5.3, 3.16.1.1, 3.16.2.4.7
#[test]
fn without_linking_every_flaw_rejects_the_message_and_brakes() {
    let linked = [
        Reason::LINKED_GROUP_INCOMPLETE,
        Reason::LINKED_GROUP_UNREADABLE,
        Reason::LINKED_GROUP_INVALID,
        Reason::LINKED_GROUP_COUNTERS,
    ];
    let unlinked = [
        Reason::UNLINKED_GROUP_INCOMPLETE,
        Reason::UNLINKED_GROUP_UNREADABLE,
        Reason::UNLINKED_GROUP_INVALID,
        Reason::UNLINKED_GROUP_COUNTERS,
    ];
    for (q_link, reasons) in [(1, linked), (0, unlinked)] {
        for (flaw, reason) in reasons.into_iter().enumerate() {
            let mut rig = Rig::supervised("");
            pass_flawed(&mut rig, flaw, q_link, &mark(1, "both"));
            assert_eq!(rig.marks(), []);
            assert_eq!(rig.log.service_brakes, [reason]);
            assert_eq!(rig.log.information, [reason]);
            assert_eq!(rig.log.lrbgs, [1]);
        }
    }
}

/// Clauses: 3.16.2.4.4.2, 3.14.1.6
#[test]
fn at_standstill_the_brake_ends_and_so_does_the_authority() {
    let mut rig = Rig::supervised("");
    pass_flawed(&mut rig, 1, 1, "");
    assert_eq!(rig.to_end_of_authority(), m(9100 - 508));
    rig.stop();
    assert_eq!(rig.kernel.commands().service_brake, None);
    assert_eq!(rig.to_end_of_authority(), m(0));
}

/// Clauses: 3.16.2.4.1, 3.16.2.6.1, 3.4.4.2.3, 3.4.4.4.6
#[test]
fn every_flaw_of_the_expected_group_gets_its_linking_reaction() {
    let reasons = [
        Reason::EXPECTED_GROUP_INCOMPLETE,
        Reason::EXPECTED_GROUP_UNREADABLE,
        Reason::EXPECTED_GROUP_INVALID,
        Reason::EXPECTED_GROUP_COUNTERS,
    ];
    for (flaw, reason) in reasons.into_iter().enumerate() {
        for reaction in [TRIP, BRAKE, IGNORE] {
            let mut rig = Rig::supervised(&linking(&[(400, 2, reaction), (400, 3, TRIP)]));
            // The inhibition is for the other two clauses only.
            pass_flawed(&mut rig, flaw, 1, "packet 145 Q_DIR = both");
            assert_eq!(rig.log.rejections, [reason]);
            assert_eq!(rig.trip(), (reaction == TRIP).then_some(reason));
            assert_eq!(rig.log.service_brakes.contains(&reason), reaction == BRAKE);
            assert_eq!(rig.log.information.contains(&reason), reaction != IGNORE);
            assert_eq!(rig.expected(), (reaction != TRIP).then_some(3));
        }
    }
}

/// Clauses: 3.16.2.4.4.1 b, 3.16.2.5.1.1 b, 4.8.2.2
#[test]
fn the_inhibition_spares_the_brake_only_for_a_missed_or_unreadable_balise() {
    for q_link in [0, 1] {
        for (flaw, brakes) in [0, 0, 1, 1].into_iter().enumerate() {
            let mut rig = Rig::new();
            pass_flawed(
                &mut rig,
                flaw,
                q_link,
                &format!("packet 145 Q_DIR = 2 {}", mark(1, "both")),
            );
            assert_eq!((rig.log.service_brakes.len(), rig.log.rejections.len()), (brakes, 1));
            assert_eq!(rig.marks(), []);
        }
    }
}

/// Clauses: 3.16.2.4.4.1 b, Subset-040 4.2.4.1
#[test]
fn an_inhibition_holds_for_its_own_direction() {
    for (q_dir, brakes) in [("nominal", 0), ("reverse", 1)] {
        let mut rig = Rig::new();
        rig.balise(100, "NID_BG = 1 N_PIG = 0 N_TOTAL = 2", &format!("packet 145 Q_DIR = {q_dir}"));
        rig.balise(106, "NID_BG = 1 N_PIG = 2 N_TOTAL = 2", "");
        assert_eq!(rig.log.service_brakes.len(), brakes);
    }
}

/// Clauses: 4.4.6.1.12, 4.4.15.1.10, 4.4.20.1.15
#[test]
fn an_engine_that_does_not_lead_is_not_braked() {
    let mut non_leading = Rig::standby(Config::default());
    non_leading.sign_on(Level::One);
    non_leading.input(TrainInput::NonLeading(true));
    non_leading.driver(DriverInput::NonLeading);
    let mut passive = Rig::standby(Config::default());
    passive.sign_on(Level::One);
    passive.driver(DriverInput::Shunting);
    passive.driver(DriverInput::ContinueShunting);
    passive.input(TrainInput::PassiveShunting(true));
    passive.input(TrainInput::Cab(None));
    for (mut rig, mode) in [
        (Rig::sleeping(), Mode::Sleeping),
        (non_leading, Mode::NonLeading),
        (passive, Mode::PassiveShunting),
    ] {
        pass_flawed(&mut rig, 1, 0, "");
        assert_eq!(rig.mode(), mode);
        assert_eq!(rig.log.rejections, [Reason::UNLINKED_GROUP_UNREADABLE]);
        assert_eq!(rig.log.service_brakes, []);
    }
}

/// Clauses: 4.4.18.1.10, 4.4.18.1.11, 4.4.18.1.12
#[test]
fn no_fault_of_a_balise_stops_a_train_in_reversing() {
    let mut rig = Rig::supervised(
        "packet 138 Q_DIR = nominal D_STARTREVERSE = 0 L_REVERSEAREA = 1000
         packet 139 Q_DIR = nominal D_REVERSE = 2000 V_REVERSE = 30 km/h",
    );
    rig.run_to(900);
    rig.stop();
    rig.input(TrainInput::DirectionController(Controller::Backward));
    rig.driver(DriverInput::Acknowledge(Acknowledgement::Mode(Mode::Reversing)));
    rig.unreadable(800);
    rig.foreign_balise(700, "telegram 3.0 NID_C = 1 NID_BG = 2");
    rig.handle(Event::Balise(BaliseEvent::Alarm(true)));
    assert_eq!(rig.mode(), Mode::Reversing);
    let refused = [Reason::UNLINKED_GROUP_UNREADABLE, Reason::BALISE_VERSION_TOO_HIGH];
    assert_eq!(rig.log.rejections, refused);
    assert_eq!((rig.log.service_brakes, rig.log.information), (vec![], vec![]));
}

/// Clauses: 3.16.2.2.1
#[test]
fn a_group_of_which_nothing_is_read_counts_as_unlinked() {
    let mut rig = Rig::supervised(&linking(&[(400, 2, IGNORE)]));
    rig.unreadable(500);
    rig.unreadable(503);
    rig.run_to(518);
    assert_eq!(rig.log.service_brakes, [Reason::UNLINKED_GROUP_UNREADABLE]);
}

/// Clauses: 3.16.2.2.1
#[test]
fn an_unreadable_balise_is_not_hidden_by_a_complete_group_beside_it() {
    let mut rig = Rig::new();
    rig.unreadable(97);
    rig.balise(100, "NID_BG = 1", "");
    assert_eq!(rig.log.service_brakes, [Reason::UNLINKED_GROUP_UNREADABLE]);
    assert_eq!(rig.log.lrbgs, [1]);
}

/// Clauses: 3.16.2.4.4 c, 3.4.1.2
#[test]
fn headers_that_disagree_are_a_consistency_error() {
    let cases = [
        ["N_PIG = 0 N_TOTAL = 1", "N_PIG = 1 N_TOTAL = 2"],
        ["N_PIG = 0 N_TOTAL = 2", "N_PIG = 1 N_TOTAL = 1"],
        ["N_PIG = 0 N_TOTAL = 0", "N_PIG = 1 N_TOTAL = 1"],
        ["N_PIG = 0 N_TOTAL = 1", "N_PIG = 7 N_TOTAL = 1"],
        ["N_PIG = 0 N_TOTAL = 1", "N_PIG = 1 N_TOTAL = 1 Q_LINK = 0"],
    ];
    for [first, second] in cases {
        let mut rig = Rig::new();
        rig.balise(100, &format!("NID_BG = 1 {first}"), "");
        rig.balise(103, &format!("NID_BG = 1 {second}"), "");
        rig.run_to(130);
        let invalid = [Reason::LINKED_GROUP_INVALID, Reason::UNLINKED_GROUP_INVALID];
        assert!(matches!(rig.log.service_brakes[..], [it] if invalid.contains(&it)), "{second}");
    }
}

/// Clauses: 8.4.1.4, 3.16.1.1 a
#[test]
fn two_different_authorities_in_one_message_are_a_consistency_error() {
    for (second, consistent) in [("9000 m", true), ("8000 m", false)] {
        let mut rig = Rig::new();
        rig.balise(100, "NID_BG = 1 N_PIG = 0 N_TOTAL = 1", AUTHORITY);
        rig.balise(103, "NID_BG = 1 N_PIG = 1 N_TOTAL = 1", &AUTHORITY.replace("9000 m", second));
        assert_eq!(rig.mode() == Mode::FullSupervision, consistent);
        assert_eq!(rig.log.service_brakes.is_empty(), consistent);
    }
}

/// Clauses: 3.16.2.4.5, 3.16.2.4.6, 3.16.2.4.6.1, 3.16.2.4.7, 3.16.2.4.7.1
#[test]
fn message_counters_must_be_equal_unless_they_always_fit() {
    let cases: [(&[u8], bool); 7] = [
        (&[7, 7], true),
        (&[7, 255, 7], true),
        (&[255, 255], true),
        (&[7, 255, 8], false),
        (&[254, 254], false),
        (&[255, 254], false),
        (&[254], false),
    ];
    for (counters, consistent) in cases {
        let mut rig = Rig::new();
        for (n_pig, count) in (0..).zip(counters) {
            let n_total = counters.len() - 1;
            let header =
                format!("NID_BG = 1 N_PIG = {n_pig} N_TOTAL = {n_total} M_MCOUNT = {count}");
            rig.balise(100 + 3 * n_pig, &header, "");
        }
        assert_eq!(rig.log.service_brakes.is_empty(), consistent, "{counters:?}");
        assert_eq!(rig.log.lrbgs.len(), usize::from(consistent));
    }
}

/// Clauses: 3.16.2.4.4.1 a, 3.16.2.5.1.1 a, 3.4.2.4.1
#[test]
fn one_of_a_duplicated_pair_is_enough_unless_it_needs_the_orientation() {
    let outside = "packet 44 Q_DIR = nominal NID_XUSER = 1";
    let cases = [
        (String::new(), true),
        (mark(1, "both"), true),
        (outside.into(), true),
        (format!("{outside} {}", mark(1, "both")), true),
        (mark(1, "reverse"), false),
    ];
    for (packets, enough) in cases {
        for q_link in [0, 1] {
            let mut rig = Rig::new();
            let header = format!("NID_BG = 1 N_PIG = 0 N_TOTAL = 1 M_DUP = 1 Q_LINK = {q_link}");
            rig.balise(100, &header, &packets);
            rig.unreadable(103);
            assert_eq!(rig.log.service_brakes.is_empty(), enough, "{packets}");
            assert_eq!(rig.marks().len(), usize::from(packets.contains("both")));
        }
    }
}

/// Clauses: 3.16.2.4.4.1 a
#[test]
fn a_duplicate_may_hold_directional_information_if_a_third_balise_gives_the_orientation() {
    let mut rig = Rig::new();
    rig.balise(100, "NID_BG = 1 N_PIG = 0 N_TOTAL = 2", "");
    rig.balise(106, "NID_BG = 1 N_PIG = 2 N_TOTAL = 2 M_DUP = 2", &mark(1, "nominal"));
    assert_eq!((rig.marks(), rig.log.service_brakes), (vec![1], vec![]));
}

/// Clauses: 3.16.2.4.2, 3.16.2.3.3, 3.16.2.3.4
#[test]
fn the_duplicate_of_a_missed_location_reference_takes_its_place() {
    let mut rig = Rig::supervised(&linking(&[(400, 2, TRIP)]));
    rig.balise(503, "NID_BG = 2 N_PIG = 1 N_TOTAL = 1 M_DUP = 2", &mark(1, "nominal"));
    // The window ends at 515 m, while the other balise may still come.
    rig.run_to(516);
    rig.run_to(520);
    assert_eq!((rig.trip(), rig.marks()), (None, vec![1]));
    assert_eq!(rig.position().distance_from_lrbg, Some(m(22)));
}

/// Clauses: 3.16.2.4.4.1, 3.16.2.4.4 c
#[test]
fn a_duplicate_does_not_excuse_invalid_values() {
    let mut rig = Rig::new();
    rig.balise(100, "NID_BG = 1 N_PIG = 0 N_TOTAL = 1 M_DUP = 1", "");
    rig.invalid(103, "NID_BG = 1 N_PIG = 1 N_TOTAL = 1 M_DUP = 2", None);
    assert_eq!(rig.log.service_brakes, [Reason::LINKED_GROUP_INVALID]);
}

/// Clauses: 3.16.2.4.8, 3.16.2.4.8.1, 3.16.2.4.8.2, 3.16.2.4.9
#[test]
fn of_two_duplicates_the_one_without_default_information_is_used_or_else_the_later() {
    let cases = [([false, false], 1), ([true, true], 1), ([true, false], 1), ([false, true], 0)];
    for (defaults, used) in cases {
        let mut rig = Rig::new();
        for (n_pig, default) in (0..).zip(defaults) {
            let m_dup = n_pig + 1;
            let header = format!(
                "NID_BG = 1 N_PIG = {n_pig} N_TOTAL = 1 M_DUP = {m_dup} M_MCOUNT = {n_pig}"
            );
            let default = if default { "packet 254 Q_DIR = both" } else { "" };
            rig.balise(
                100 + 3 * i64::from(n_pig),
                &header,
                &format!("{} {default}", mark(n_pig, "both")),
            );
        }
        assert_eq!(rig.marks(), [used], "{defaults:?}");
        let told = defaults.contains(&true).then_some(Reason::DEFAULT_BALISE_INFORMATION);
        assert_eq!(rig.log.information, told.as_slice());
    }
}

/// Clauses: 3.16.2.4.7
#[test]
fn a_balise_that_is_passed_again_counts_with_its_last_telegram() {
    let mut rig = Rig::sleeping();
    for (at, n_pig, count) in [(100, 0, 7), (100, 0, 8), (103, 1, 8)] {
        let header = format!("NID_BG = 1 N_PIG = {n_pig} N_TOTAL = 1 M_MCOUNT = {count}");
        rig.balise(at, &header, &if n_pig == 0 { mark(count, "nominal") } else { String::new() });
    }
    assert_eq!(rig.marks(), [8]);
}
