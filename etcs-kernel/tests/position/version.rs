//! The check of the system version, and the operated one (3.17).

use etcs_kernel::balise::BaliseEvent;
use etcs_kernel::train::{ColdMovement, TrainInput};
use etcs_kernel::{Event, Mode, Reason};
use etcs_language::{Telegram, Version};

use crate::rig::*;

/// Passes a single balise, and returns X of the operated version.
fn operated_after(rig: &mut Rig, at: i64, version: &str, rest: &str) -> u8 {
    rig.foreign_balise(at, &format!("telegram {version} NID_BG = {at} {rest}"));
    rig.position().operated_version
}

fn order(m_version: u8) -> String {
    format!("NID_C = 1 packet 2 Q_DIR = both M_VERSION = {m_version}")
}

/// A telegram with this M_VERSION, and then `tail` in every byte after the header.
fn pass_version(rig: &mut Rig, m_version: u8, tail: u8) {
    let mut bytes = encode("telegram 2.0 NID_C = 1 NID_BG = 1");
    bytes[0] = 0x80 | m_version;
    bytes[7..].fill(tail);
    rig.run_to(100);
    rig.read(stamp(100), &bytes);
}

/// Clauses: 3.17.2.1, 3.17.2.2, 3.17.2.3, 3.17.2.4, 3.17.2.5, 3.17.2.7, 3.17.2.9.1
#[test]
fn only_an_order_lowers_the_version_and_any_higher_balise_raises_it() {
    let mut rig = Rig::new();
    assert_eq!(operated_after(&mut rig, 100, "1.0", "NID_C = 1"), 2);
    assert_eq!(operated_after(&mut rig, 200, "2.0", &order(0x11)), 1);
    assert_eq!(operated_after(&mut rig, 300, "1.1", &order(0x30)), 1);
    assert_eq!(operated_after(&mut rig, 400, "2.0", "NID_C = 1"), 2);
}

/// Clauses: 3.17.2.9
#[test]
fn version_1_is_still_operated_after_the_power_is_cycled() {
    let mut rig = Rig::new();
    operated_after(&mut rig, 100, "1.1", &order(0x10));
    rig.input(TrainInput::PowerOff);
    rig.power_on(ColdMovement::Moved);
    assert_eq!(rig.position().operated_version, 1);
}

/// Clauses: 3.17.3.5 a
#[test]
fn version_0_is_ignored() {
    let mut rig = Rig::new();
    pass_version(&mut rig, 0x01, 0xFF);
    rig.run_to(200);
    assert_eq!(rig.mode(), Mode::StaffResponsible);
    assert_eq!(rig.log.rejections, [Reason::BALISE_VERSION_OBSOLETE]);
    assert_eq!((rig.log.lrbgs, rig.log.service_brakes), (vec![], vec![]));
}

/// Clauses: 3.17.3.5 d, 3.17.3.3
#[test]
fn a_version_above_2_trips_whether_it_decodes_or_not() {
    for (m_version, tail) in [(0x30, 0xFF), (0x30, 0x00), (0x7F, 0xFF)] {
        let mut rig = Rig::new();
        pass_version(&mut rig, m_version, tail);
        assert_eq!(rig.trip(), Some(Reason::BALISE_VERSION_TOO_HIGH));
        assert_eq!((rig.log.lrbgs, rig.log.service_brakes), (vec![], vec![]));
    }
}

/// Clauses: 3.17.3.5 c, 7.5.1.79, 3.16.1.1
#[test]
fn a_higher_y_is_valid_in_version_2_and_not_in_version_1() {
    for (m_version, valid) in [(0x2F, true), (0x11, true), (0x12, false)] {
        let mut rig = Rig::new();
        pass_version(&mut rig, m_version, 0xFF);
        rig.run_to(200);
        assert_eq!((rig.log.lrbgs == [1], rig.log.service_brakes.is_empty()), (valid, valid));
    }
}

/// Clauses: 3.17.3.11 a, 3.16.2.4.4 c
#[test]
fn an_unknown_packet_is_skipped_only_in_a_higher_version_2() {
    for (m_version, skipped) in [(0x11, false), (0x20, false), (0x21, true), (0x23, true)] {
        let text = format!(
            "telegram 2.0 NID_C = 1 NID_BG = 1 packet 254 Q_DIR = both {}",
            mark(1, "both")
        );
        let mut bytes = encode(&text);
        bytes[0] = 0x80 | m_version;
        // NID_PACKET starts at bit 50: 254 becomes 222.
        bytes[6] &= !0x08;
        let mut rig = Rig::new();
        rig.run_to(100);
        let telegram = Telegram::decode_as(&bytes, Version::V2_0);
        rig.handle(Event::Balise(BaliseEvent::telegram(telegram, stamp(100))));
        assert_eq!((rig.marks() == [1], rig.log.service_brakes.is_empty()), (skipped, skipped));
    }
}

/// Clauses: 3.14.3.6
#[test]
fn a_group_that_is_rolled_back_over_changes_neither_the_version_nor_the_covers() {
    let mut rig = Rig::new();
    operated_after(&mut rig, 100, "1.1", &format!("{} {}", order(0x11), mark(1, "both")));
    assert_eq!(operated_after(&mut rig, 99, "2.0", "NID_C = 2"), 1);
    assert_eq!(rig.marks(), [1]);
    assert_eq!(rig.log.lrbgs, [100, 99]);
}
