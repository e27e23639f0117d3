//! Balises that come out of order or cut short, and how a message is made of them (3.16.2).

use etcs_kernel::{Config, Level, Mode, Reason};

use crate::rig::*;

/// Passes the balises of group 2 with these N_PIG, 3 m apart from 500 m on.
fn pass_in_order(rig: &mut Rig, order: &[u8]) {
    for (at, n_pig) in (500..).step_by(3).zip(order) {
        rig.balise(at, &format!("NID_BG = 2 N_PIG = {n_pig} N_TOTAL = {}", order.len() - 1), "");
    }
}

/// Passes a balise of which only the first `bytes` arrive: 7 hold the header.
fn cut_short(rig: &mut Rig, at: i64, header: &str, bytes: usize) {
    let telegram = encode(&format!("telegram 2.0 NID_C = 1 {header} {}", mark(9, "both")));
    rig.run_to(at);
    rig.read(stamp(at), &telegram[..bytes]);
}

/// Clauses: 3.4.1.3, 3.16.2.1.3 b, 3.16.2.4.4 a
#[test]
fn a_balise_that_comes_after_its_successor_has_been_missed() {
    for order in [&[0, 2, 1, 3][..], &[3, 1, 2, 0], &[0, 2, 1], &[1, 2, 0]] {
        let mut rig = Rig::new();
        pass_in_order(&mut rig, order);
        rig.run_to(600);
        assert_eq!(rig.log.lrbgs, [], "{order:?}");
        assert_eq!(rig.log.rejections, [Reason::LINKED_GROUP_INCOMPLETE], "{order:?}");
        assert_eq!(rig.log.service_brakes, [Reason::LINKED_GROUP_INCOMPLETE], "{order:?}");
    }
}

/// Clauses: 3.16.2.4.1 a, 3.4.4.2.3
#[test]
fn the_rest_of_a_refused_group_gets_no_reaction_of_its_own() {
    let mut rig = Rig::supervised(&linking(&[(400, 2, IGNORE)]));
    pass_in_order(&mut rig, &[0, 2, 1]);
    rig.run_to(600);
    assert_eq!(rig.log.rejections, [Reason::EXPECTED_GROUP_INCOMPLETE]);
    assert_eq!(rig.log.service_brakes, []);
}

/// Clauses: 3.16.2.1.3 b, 3.4.2.2.2
#[test]
fn a_refused_group_is_read_anew_on_the_way_back() {
    let mut rig = Rig::sleeping();
    for way in [&[(100, 0), (106, 2)][..], &[(106, 2), (103, 1), (100, 0)]] {
        for (at, n_pig) in way {
            rig.balise(*at, &format!("NID_BG = 1 N_PIG = {n_pig} N_TOTAL = 2"), "");
        }
        rig.run_to(108);
    }
    assert_eq!(rig.log.rejections, [Reason::LINKED_GROUP_INCOMPLETE]);
    assert_eq!(rig.log.lrbgs, [1]);
}

/// Clauses: 3.16.2.1.2, 3.16.2.4.7
#[test]
fn a_telegram_that_is_reported_twice_counts_once_unless_its_counter_has_changed() {
    for (counter, braked) in [(7, false), (8, true)] {
        let mut rig = Rig::new();
        for (at, n_pig, m_mcount) in [(100, 0, 7), (100, 0, 7), (103, 1, 7), (103, 1, counter)] {
            let header = format!("NID_BG = 1 N_PIG = {n_pig} N_TOTAL = 1 M_MCOUNT = {m_mcount}");
            rig.balise(at, &header, "");
        }
        rig.run_to(200);
        assert_eq!((rig.log.lrbgs, !rig.log.service_brakes.is_empty()), (vec![1], braked));
    }
}

/// Clauses: 3.16.2.4.4 b, 3.16.2.4.4.1 a, 3.16.2.4.4.1 b, 3.4.2.4.1
#[test]
fn bits_that_end_early_are_a_telegram_that_was_not_decoded() {
    let (both, nominal) = (mark(1, "both"), mark(1, "nominal"));
    let cases = [
        (1, both.as_str(), true, false),
        (1, nominal.as_str(), false, true),
        (0, both.as_str(), false, true),
        (0, "packet 145 Q_DIR = both", false, false),
    ];
    for (m_dup, packets, used, braked) in cases {
        for bytes in [2, 7, 11] {
            let mut rig = Rig::new();
            rig.balise(100, &format!("NID_BG = 1 N_TOTAL = 1 M_DUP = {m_dup}"), packets);
            let second = format!("NID_BG = 1 N_PIG = 1 N_TOTAL = 1 M_DUP = {}", 2 * m_dup);
            cut_short(&mut rig, 103, &second, bytes);
            let reason =
                |given: bool| Vec::from_iter(given.then_some(Reason::LINKED_GROUP_UNREADABLE));
            assert_eq!(rig.marks() == [1], used, "{packets}, {bytes} bytes");
            assert_eq!(rig.log.rejections, reason(!used), "{packets}, {bytes} bytes");
            assert_eq!(rig.log.service_brakes, reason(braked), "{packets}, {bytes} bytes");
        }
    }
}

/// Clauses: 3.16.2.3.3, 3.16.2.4.2
#[test]
fn a_location_reference_that_is_cut_short_gives_way_to_its_duplicate() {
    let mut rig = Rig::supervised(&linking(&[(400, 2, TRIP)]));
    cut_short(&mut rig, 500, "NID_BG = 2 N_TOTAL = 1 M_DUP = 1", 11);
    rig.balise(503, "NID_BG = 2 N_PIG = 1 N_TOTAL = 1 M_DUP = 2", "");
    assert_eq!(rig.position().distance_from_lrbg, Some(m(5)));
    assert_eq!((rig.mode(), rig.log.lrbgs), (Mode::FullSupervision, vec![1, 2]));
}

/// Clauses: 3.17.3.5 e
#[test]
fn in_level_0_a_balise_of_too_high_a_version_brings_no_reaction_on_its_group() {
    for versions in [["2.0", "3.0"], ["3.0", "2.0"]] {
        let mut rig = Rig::standby(Config::default()).start_mission(Level::Zero);
        for ((n_pig, version), at) in versions.into_iter().enumerate().zip([100, 103]) {
            let header = format!("NID_C = 1 NID_BG = 1 N_PIG = {n_pig} N_TOTAL = 1");
            rig.foreign_balise(at, &format!("telegram {version} {header}"));
        }
        rig.balise(200, "NID_BG = 2 N_TOTAL = 1 Q_LINK = 0", "");
        rig.run_to(300);
        assert_eq!(rig.log.lrbgs, []);
        assert_eq!(rig.log.service_brakes, [Reason::UNLINKED_GROUP_INCOMPLETE]);
    }
}

/// Clauses: 8.4.1.4.4, 3.4.3.2, 3.6.2.1.2
#[test]
fn infill_for_one_direction_does_not_make_infill_of_the_other() {
    let infill = |q_dir: &str, group: u16| {
        format!("packet 136 Q_DIR = nominal NID_BG = {group} {}", linking(&[(300, 9, TRIP)]))
            .replace("nominal", q_dir)
    };
    let mut rig = Rig::supervised("");
    let first = format!("{} {}", infill("reverse", 1), linking(&[(400, 3, TRIP)]));
    rig.balise(500, "NID_BG = 2 N_PIG = 0 N_TOTAL = 1", &first);
    rig.balise(503, "NID_BG = 2 N_PIG = 1 N_TOTAL = 1", &infill("nominal", 3));
    rig.group(3, 900, "");
    assert_eq!(rig.expected(), Some(9));
    rig.group(9, 1200, "");
    assert_eq!((rig.log.lrbgs, rig.log.rejections), (vec![1, 2, 3, 9], vec![]));
}
