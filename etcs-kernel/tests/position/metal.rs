//! The alarm of the balise transmission, and big metal masses (3.12.1, 3.15.7).

use etcs_kernel::balise::BaliseEvent;
use etcs_kernel::position::Cab;
use etcs_kernel::units::Duration;
use etcs_kernel::{Config, Event, Level, Mode, Reason};

use crate::rig::*;

/// Packet 67: D_TRACKCOND and L_TRACKCOND.
fn masses(areas: &[(i64, i64)]) -> String {
    areas.iter().fold("packet 67 Q_DIR = both".into(), |text, (distance, length)| {
        format!("{text} D_TRACKCOND = {distance} L_TRACKCOND = {length}")
    })
}

fn alarm(rig: &mut Rig, raised: bool) {
    rig.handle(Event::Balise(BaliseEvent::Alarm(raised)));
}

/// Whether a short alarm at `at` is ignored by a copy of the kernel.
fn is_ignored_at(rig: &mut Rig, at: i64) -> bool {
    rig.run_to(at);
    let before = rig.kernel.clone();
    alarm(rig, true);
    let ignored = rig.mode() != Mode::SystemFailure;
    rig.kernel = before;
    ignored
}

/// Clauses: 3.12.1.2.1.2, 3.12.1.3, 3.15.7.1
#[test]
fn in_level_1_an_alarm_is_ignored_only_where_the_antenna_may_be_over_a_mass() {
    let mut rig = Rig::supervised(&masses(&[(400, 100)]));
    // The doubt is 13 m, and a reading that is 1 s late lies 5 m in rear of the antenna.
    assert_eq!(
        [481, 482, 613, 614].map(|at| is_ignored_at(&mut rig, at)),
        [false, true, true, false]
    );
    assert_eq!(rig.log.mode_reason, Some(Reason::BALISE_ALARM));
}

/// Clauses: 3.12.1.2.1.2, 3.15.7.1
#[test]
fn late_odometry_does_not_put_an_alarm_outside_its_mass() {
    // The mass lies from 500 m to 600 m. At 180 km/h the antenna runs 50 m in a second.
    let readings = [
        (450, Cab::A, 0, true),
        (436, Cab::A, 0, false),
        (400, Cab::A, 1000, true),
        (386, Cab::A, 1000, false),
        (650, Cab::A, 0, false),
        (650, Cab::B, 0, true),
        (664, Cab::B, 0, false),
        (450, Cab::B, 0, false),
    ];
    for (at, towards, age, ignored) in readings {
        let mut rig = Rig::supervised(&masses(&[(400, 100)]));
        rig.run_to(if towards == Cab::A { at - 1 } else { at + 1 });
        rig.odometry(stamp(at).odometer, 180, towards);
        rig.now += Duration::from_millis(age);
        alarm(&mut rig, true);
        assert_eq!(rig.mode() != Mode::SystemFailure, ignored, "{at} m towards {towards:?}");
    }
}

/// Clauses: 3.12.1.2.1.2, 3.15.7.1
#[test]
fn an_alarm_is_not_ignored_once_the_train_stands_short_of_the_mass() {
    let mut rig = Rig::supervised(&masses(&[(400, 100)]));
    rig.run_to(484);
    alarm(&mut rig, true);
    assert_eq!(rig.mode(), Mode::FullSupervision);
    rig.stop();
    assert_eq!(rig.log.mode_reason, Some(Reason::BALISE_ALARM));
}

/// Clauses: 3.15.7.2, A.3.1
#[test]
fn in_level_0_an_alarm_is_ignored_for_300_metres() {
    let mut rig = Rig::standby(Config::default()).start_mission(Level::Zero);
    for start in [100, 500] {
        alarm(&mut rig, false);
        rig.run_to(start);
        alarm(&mut rig, true);
        rig.run_to(start + 300);
        alarm(&mut rig, true);
        assert_eq!(rig.mode(), Mode::Unfitted);
    }
    rig.run_to(801);
    assert_eq!(rig.mode(), Mode::SystemFailure);
    assert_eq!(rig.log.mode_reason, Some(Reason::BALISE_ALARM_PERSISTS));
}

/// Clauses: 3.7.3.1 f
#[test]
fn new_masses_replace_the_old_from_the_start_of_the_first() {
    let mut rig = Rig::supervised(&masses(&[(400, 400), (900, 100)]));
    rig.group(2, 200, &masses(&[(500, 50)]));
    assert_eq!(
        [600, 740, 800, 1450].map(|at| is_ignored_at(&mut rig, at)),
        [true, true, false, false]
    );
}

/// Clauses: A.3.6.2.1, A.3.5.1
#[test]
fn a_mass_is_kept_for_300_metres_in_rear_of_the_train() {
    // The min safe rear end is 200 + 13 - 5 m in rear of the antenna.
    for (farthest, kept) in [(1108, true), (1109, false)] {
        let mut rig = Rig::supervised(&masses(&[(400, 100)]));
        rig.run_to(farthest);
        assert_eq!(is_ignored_at(&mut rig, 550), kept);
    }
}

/// Clauses: Subset-040 4.3.2.1.1 k
#[test]
fn an_alarm_at_a_mass_that_did_not_fit_is_not_ignored() {
    let mut rig = Rig::supervised(&masses(&[(100, 10); 13]));
    assert_eq!(rig.log.overflows, [Reason::METAL_MASSES_FULL]);
    assert_eq!([200, 1300, 1400].map(|at| is_ignored_at(&mut rig, at)), [true, true, false]);
}

/// Clauses: 3.6.3.2.4
#[test]
fn each_mass_counts_from_the_start_of_the_one_before() {
    let mut rig = Rig::supervised(&masses(&[(200, 100), (400, 10)]));
    assert!(is_ignored_at(&mut rig, 705));
    assert!(!is_ignored_at(&mut rig, 805));
}
