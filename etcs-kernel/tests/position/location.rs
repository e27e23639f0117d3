//! The confidence intervals, relocation and the status of the position (3.6.1, 3.6.4).

use etcs_kernel::position::{Cab, Odometer, Stamp};
use etcs_kernel::train::{ColdMovement, TrainInput};
use etcs_kernel::{Config, Direction, GroupId, Mode, Reason, Validity};

use crate::rig::*;

const FIRST: GroupId = GroupId { nid_c: 1, nid_bg: 1 };

/// The odometer at `at`, with 2 % of doubt.
fn doubtful(at: i64) -> Stamp {
    Stamp::new(Odometer::new(m(at), m(at / 50)), m(1))
}

fn pass(rig: &mut Rig, header: &str, at: i64, packets: &str) {
    rig.telegram(doubtful(at), &format!("{header} N_PIG = 0 N_TOTAL = 1"), packets);
    rig.telegram(doubtful(at + 3), &format!("{header} N_PIG = 1 N_TOTAL = 1"), "");
    rig.odometry(doubtful(at + 3).odometer, 18, Cab::A);
}

/// Clauses: 3.6.4.2, 3.6.4.2.2, 3.6.4.2.3
#[test]
fn a_new_lrbg_resets_the_interval_to_its_own_accuracy_even_if_that_is_worse() {
    let links = linking(&[(400, 2, TRIP)])
        + " D_LINK = 50 NID_BG = 3 Q_LINKORIENTATION = 1 Q_LINKREACTION = 0 Q_LOCACC = 40";
    let mut rig = Rig::supervised(&links);
    for (nid_bg, at, doubt) in [(2, 500, 3), (3, 550, 41), (4, 600, 13)] {
        pass(&mut rig, &format!("NID_BG = {nid_bg}"), at, "");
        assert_eq!((rig.position().doubt_over, rig.position().doubt_under), (m(doubt), m(doubt)));
    }
}

/// Clauses: 3.6.4.3 a, 3.6.4.3 b, 3.6.4.2.1
#[test]
fn distances_are_relocated_by_exactly_the_linked_or_the_measured_distance() {
    let mut rig = Rig::supervised(&linking(&[(400, 2, TRIP)]));
    pass(&mut rig, "NID_BG = 2", 510, "");
    assert_eq!(rig.to_end_of_authority(), m(9000 - 400 - 8));
    pass(&mut rig, "NID_BG = 3", 1510, "");
    assert_eq!(rig.to_end_of_authority(), m(9000 - 400 - 1000 - 8));
    assert_eq!(rig.position().doubt_over, m(13));
}

/// Clauses: 3.6.1.4, 3.6.2.2.2.1, 3.6.4.7.1
#[test]
fn an_unlinked_group_is_used_but_is_never_the_lrbg() {
    let mut rig = Rig::new();
    rig.unlinked_group(9, 100, &mark(1, "nominal"));
    assert_eq!((rig.marks(), rig.position().lrbg), (vec![1], Validity::Unknown));
    pass(&mut rig, "NID_BG = 1", 500, "");
    pass(&mut rig, "NID_BG = 8 Q_LINK = 0", 1500, "");
    assert_eq!((rig.position().lrbg, rig.position().doubt_over), (Validity::Valid(FIRST), m(33)));
}

/// Clauses: 3.6.4.7.1, 3.6.4.7.2, 3.6.4.3 b
#[test]
fn what_an_unlinked_group_gives_has_its_own_interval_until_the_next_lrbg() {
    let restriction =
        "packet 65 Q_DIR = 1 NID_TSR = 1 D_TSR = 1000 L_TSR = 100 Q_FRONT = 1 V_TSR = 20 km/h";
    let restricted = |rig: &mut Rig, at: i64| {
        rig.odometry(doubtful(at).odometer, 18, Cab::A);
        rig.kernel.status().speed.expect("monitoring").ceiling_speed.metres_per_hour() == 20_000
    };
    // The restriction begins at 4000 m on the odometer. Each case ends with the first reading at
    // which the max safe front end is there: 5 m, the accuracy and 2 % ahead of the antenna.
    let cases = [(None, 3963), (Some("NID_BG = 8 Q_LINK = 0"), 3973), (Some("NID_BG = 2"), 3983)];
    for (next, first) in cases {
        let mut rig = Rig::supervised(&linking(&[(3430, 2, IGNORE), (5000, 3, IGNORE)]));
        pass(&mut rig, "NID_BG = 9 Q_LINK = 0", 3000, restriction);
        if let Some(header) = next {
            pass(&mut rig, header, 3500, "");
        }
        assert!(!restricted(&mut rig, first - 1), "{next:?}");
        assert!(restricted(&mut rig, first + 1), "{next:?}");
    }
}

/// Clauses: 3.6.4.3 a, 3.6.4.3 b, 3.6.4.7.1
#[test]
fn linking_from_an_unlinked_group_relocates_only_what_that_group_gave() {
    let mut rig = Rig::supervised("");
    let kilometre = "packet 79 Q_DIR = 2 NID_BG = 9 D_POSOFF = 0 Q_MPOSITION = 1 M_POSITION = 5000";
    rig.unlinked_group(9, 1000, &format!("{} {kilometre}", linking(&[(400, 2, TRIP)])));
    rig.group(2, 1410, "");
    assert_eq!(rig.position().geographical_position, Some(m(5408)));
    assert_eq!(rig.to_end_of_authority(), m(9100 - 1418));
}

/// Clauses: 3.6.4.3 a, 3.6.4.7.1
#[test]
fn the_authority_and_the_linking_of_an_unlinked_group_are_relocated_at_the_next_lrbg() {
    let mut rig = Rig::supervised("");
    let links = linking(&[(400, 2, TRIP), (400, 3, TRIP)]);
    rig.balise(1000, "NID_BG = 9 Q_LINK = 0 N_PIG = 0 N_TOTAL = 1", AUTHORITY);
    rig.balise(1003, "NID_BG = 9 Q_LINK = 0 N_PIG = 1 N_TOTAL = 1", &links);
    rig.group(2, 1410, "");
    assert_eq!(rig.to_end_of_authority(), m(9000 - 400 - 8));
    // From group 2 on, a window reaches only 5 m either way.
    rig.group(3, 1810, "");
    assert_eq!((rig.trip(), rig.log.lrbgs), (None, vec![1, 2, 3]));
}

/// Clauses: 3.4.2.3.3.5, 3.6.4.3
#[test]
fn the_lrbg_stays_where_it_was_when_it_is_passed_again() {
    let mut rig = Rig::sleeping();
    rig.balise(100, "NID_BG = 1", "");
    rig.run_to(200);
    rig.balise(104, "NID_BG = 1", "");
    assert_eq!(rig.position().distance_from_lrbg, Some(m(5)));
    assert_eq!(rig.log.lrbgs, [1]);
}

/// Clauses: 3.6.4.3 b
#[test]
fn on_a_circular_line_the_same_group_does_not_lengthen_the_authority() {
    let mut rig = Rig::supervised("");
    rig.group(1, 3100, "");
    assert_eq!(rig.to_end_of_authority(), m(6000 - 8));
}

/// Clauses: 3.6.1.5, 5.12.2.5, 3.6.3.1.3
#[test]
fn from_the_other_cab_the_other_direction_of_a_group_holds() {
    let mut rig = Rig::sleeping();
    rig.group(1, 100, "");
    rig.run_to(300);
    rig.stop();
    rig.input(TrainInput::Cab(Some(Cab::B)));
    assert_eq!(rig.position().distance_from_lrbg, Some(m(-185)));
    rig.input(TrainInput::Cab(None));
    assert_eq!(rig.position().front_cab, Cab::B);
    rig.pair("NID_BG = 2", [200, 203], &[mark(1, "nominal"), mark(2, "reverse")].join(" "));
    assert_eq!((rig.marks(), rig.position().distance_from_lrbg), (vec![2], Some(m(15))));
}

/// Clauses: 4.10, 4.11.1.1, 4.11.1.3
#[test]
fn the_position_is_valid_after_power_on_only_if_the_engine_has_not_moved() {
    for cold_movement in [ColdMovement::NotMoved, ColdMovement::NotAvailable, ColdMovement::Moved] {
        let mut rig = Rig::supervised("");
        rig.stop();
        rig.input(TrainInput::PowerOff);
        assert_eq!(rig.position().lrbg, Validity::Invalid(FIRST));
        rig.power_on(cold_movement);
        let valid = rig.position().lrbg == Validity::Valid(FIRST);
        assert_eq!(valid, cold_movement == ColdMovement::NotMoved);
    }
}

/// Clauses: A.3.5.2, A.3.5.2.1
#[test]
fn a_late_telegram_acts_where_it_was_received() {
    // The End Section timer starts 30 m beyond the group, and an authority that is received
    // beyond its start would end at the train (3.8.4.1.3).
    let timer = "L_ENDSECTION = 9000 m T_ENDTIMER = 100 D_ENDTIMERSTARTLOC = 8970 m";
    let mut rig = Rig::new();
    rig.run_to(140);
    let authority = AUTHORITY.replace("L_ENDSECTION = 9000 m", timer);
    rig.telegram(stamp(100), "NID_BG = 1 N_PIG = 0 N_TOTAL = 1", &authority);
    rig.telegram(stamp(103), "NID_BG = 1 N_PIG = 1 N_TOTAL = 1", "");
    assert_eq!(rig.to_end_of_authority(), m(9100 - 145));
}

/// Clauses: 4.4.5.1.1
#[test]
fn impossible_odometry_is_a_system_failure() {
    let shrunk = Odometer::new(m(600), m(9));
    let inputs: [fn(&mut Rig, Odometer); 2] = [
        |rig, odometer| rig.odometry(odometer, 18, Cab::A),
        |rig, odometer| rig.telegram(Stamp::new(odometer, m(-1)), "NID_BG = 2", ""),
    ];
    for input in inputs {
        let mut rig = Rig::supervised("");
        rig.odometry(doubtful(500).odometer, 18, Cab::A);
        input(&mut rig, shrunk);
        assert_eq!(rig.mode(), Mode::SystemFailure);
        assert_eq!(rig.log.mode_reason, Some(Reason::ODOMETRY_IMPOSSIBLE));
        assert!(rig.kernel.commands().emergency_brake.is_some());
    }
}

/// Clauses: 3.6.1.3, 3.6.4.4
#[test]
fn the_position_is_a_distance_from_the_lrbg_with_an_interval_and_a_direction() {
    let mut rig = Rig::new();
    rig.group(1, 100, "");
    let odometer = Odometer { estimate: m(300), over_reading: m(2), under_reading: m(6) };
    rig.odometry(odometer, 18, Cab::A);
    let position = rig.position();
    assert_eq!(
        (position.lrbg, position.distance_from_lrbg),
        (Validity::Valid(FIRST), Some(m(205)))
    );
    assert_eq!((position.doubt_over, position.doubt_under), (m(15), m(19)));
    assert_eq!(position.movement, Some(Direction::Forward));
}

/// Clauses: 4.8.4
#[test]
fn in_stand_by_a_group_becomes_the_lrbg_only_with_an_active_cab() {
    let mut rig = Rig::standby(Config::default());
    rig.group(1, 100, "");
    rig.input(TrainInput::Cab(None));
    rig.group(2, 200, &mark(1, "nominal"));
    assert_eq!(rig.position().distance_from_lrbg, Some(m(108)));
    assert_eq!((rig.marks(), rig.log.lrbgs), (vec![1], vec![1]));
}
