//! Virtual balise covers (3.15.9).

use etcs_kernel::balise::CoverId;
use etcs_kernel::driver::DriverInput;
use etcs_kernel::train::{ColdMovement, TrainInput};
use etcs_kernel::units::Duration;
use etcs_kernel::{Config, Reason};

use crate::rig::*;

const DAY: Duration = Duration::from_secs(86_400);

fn cover(nid_vbcmk: u8) -> CoverId {
    CoverId { nid_c: 1, nid_vbcmk }
}

/// Clauses: 3.15.9.1, 3.15.9.3 a, 3.15.9.3 b, 4.8.2.3, 6.6.3.2.3
#[test]
fn a_covered_telegram_is_ignored_whatever_else_it_holds() {
    let mut rig = Rig::new();
    rig.group(1, 100, &mark(5, "both"));
    rig.balise(200, "NID_BG = 2 N_TOTAL = 3", "packet 0 NID_VBCMK = 5");
    rig.invalid(300, "NID_BG = 3", Some(5));
    rig.foreign_balise(400, "telegram 1.1 NID_C = 1 NID_BG = 4 packet 200 Q_DIR = 2 NID_VBCMK = 5");
    rig.balise(500, "NID_BG = 5", "packet 0 NID_VBCMK = 6");
    rig.foreign_balise(600, "telegram 2.0 NID_C = 2 NID_BG = 6 packet 0 NID_VBCMK = 5");
    assert_eq!(rig.log.rejections, [Reason::BALISE_COVERED; 3]);
    assert_eq!((rig.log.lrbgs, rig.log.service_brakes), (vec![1, 5, 6], vec![]));
}

/// Clauses: 3.15.9.3 a
#[test]
fn a_covered_balise_does_not_break_the_group_around_it() {
    let mut rig = Rig::new();
    rig.group(1, 100, &mark(5, "both"));
    rig.balise(200, "NID_BG = 2 N_TOTAL = 1", "");
    rig.balise(203, "NID_BG = 9", "packet 0 NID_VBCMK = 5");
    rig.balise(206, "NID_BG = 2 N_TOTAL = 1 N_PIG = 1", "");
    assert_eq!(rig.log.lrbgs, [1, 2]);
}

/// Clauses: 3.15.9.4, 3.15.9.5 b
#[test]
fn a_cover_ends_with_its_latest_period() {
    let mut rig = Rig::new();
    rig.group(1, 100, &mark(5, "both").replace("T_VBC = 1", "T_VBC = 9"));
    rig.group(2, 200, &mark(5, "both"));
    let expiry = rig.now + DAY;
    assert_eq!(rig.marks(), [5]);
    assert_eq!(rig.tick_at_every_deadline().last(), Some(&expiry));
    assert_eq!(rig.marks(), []);
}

/// Clauses: 3.15.9.5 a, 3.15.9.5 d
#[test]
fn trackside_removes_a_cover_by_order_or_by_a_consistent_group_of_another_country() {
    let mut rig = Rig::new();
    rig.group(1, 100, &[mark(5, "both"), mark(6, "both")].join(" "));
    rig.group(2, 200, "packet 6 Q_DIR = both Q_VBCO = 0 NID_VBCMK = 5 NID_C = 1");
    rig.foreign_balise(300, "telegram 2.0 NID_C = 2 NID_BG = 3 M_MCOUNT = 254");
    assert_eq!(rig.marks(), [6]);
    rig.foreign_balise(400, "telegram 2.0 NID_C = 2 NID_BG = 4");
    assert_eq!(rig.marks(), []);
}

/// Clauses: 3.15.9.2, 3.15.9.5, 3.15.9.5 c
#[test]
fn the_drivers_cover_outlasts_the_power_until_it_is_removed() {
    let mut rig = Rig::standby(Config::default());
    rig.driver(DriverInput::SetCover { cover: cover(5), days: 2 });
    rig.input(TrainInput::PowerOff);
    rig.now += DAY;
    rig.power_on(ColdMovement::Moved);
    assert_eq!(rig.marks(), [5]);
    rig.driver(DriverInput::RemoveCover(cover(5)));
    rig.driver(DriverInput::RemoveCover(cover(5)));
    rig.driver(DriverInput::SetCover { cover: cover(64), days: 2 });
    assert_eq!(rig.marks(), []);
    assert_eq!(rig.log.rejections, [Reason::COVER_NOT_STORED, Reason::COVER_OUT_OF_RANGE]);
}

/// Clauses: Subset-040 4.3.2.1.1 w, Subset-040 4.5.1.2
#[test]
fn the_driver_and_trackside_each_have_room_for_twenty() {
    let mut rig = Rig::standby(Config::default());
    for marker in 0..=20 {
        rig.driver(DriverInput::SetCover { cover: cover(marker), days: 1 });
    }
    assert_eq!(rig.log.overflows, [Reason::COVERS_FULL]);
    let mut rig = rig.start_mission(etcs_kernel::Level::One);
    for marker in 30..=50 {
        rig.group(marker.into(), 10 * i64::from(marker), &mark(marker, "both"));
    }
    assert_eq!(rig.log.overflows, [Reason::COVERS_FULL; 2]);
    assert_eq!(rig.marks(), Vec::from_iter((0..20).chain(30..50)));
}
