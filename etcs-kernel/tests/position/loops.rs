//! End Of Loop Markers and loop messages (3.9.2).

use etcs_kernel::Reason;
use etcs_kernel::train::{ColdMovement, TrainInput};

use crate::rig::*;

/// Under way to the main signal's group 2 at 500 m, with loop 7 announced.
fn announced(q_loopdir: u8) -> Rig {
    Rig::supervised(&format!(
        "{} packet 134 Q_DIR = nominal NID_LOOP = 7 D_LOOP = 300 L_LOOP = 50
            Q_LOOPDIR = {q_loopdir} Q_SSCODE = 3",
        linking(&[(400, 2, IGNORE)])
    ))
}

/// A loop message with an infill authority that ends at 9500 m.
fn infill(nid_loop: u16, q_dir: &str) -> String {
    let header = format!("loop 2.0 NID_C = 1 NID_LOOP = {nid_loop}");
    format!("{header} packet 136 Q_DIR = nominal NID_BG = 2 {AUTHORITY}").replace("nominal", q_dir)
}

fn is_extended(rig: &Rig) -> bool {
    rig.to_end_of_authority() + rig.position().distance_from_lrbg.unwrap() > m(9000)
}

/// Clauses: 3.9.2.2, 3.9.2.4, 3.9.2.5, 3.9.2.6, 3.9.2.9, 3.9.2.10, 3.9.2.12
#[test]
fn only_the_announced_loop_is_heard_and_its_distances_restrict_nothing() {
    let mut rig = announced(1);
    assert_eq!(rig.position().announced_loop.map(|it| (it.nid_loop, it.q_sscode)), Some((7, 3)));
    rig.loop_message(&infill(8, "nominal"));
    assert!(!is_extended(&rig));
    rig.loop_message(&infill(7, "nominal"));
    assert!(is_extended(&rig));
    assert_eq!(rig.log.rejections, [Reason::LOOP_NOT_ANNOUNCED]);
}

/// Clauses: 3.6.2.4.2, 3.6.2.3.1, 3.9.2.3
#[test]
fn the_marker_says_what_nominal_means_in_the_loop() {
    for (q_loopdir, q_dir, used) in
        [(0, "nominal", false), (0, "reverse", true), (1, "reverse", false)]
    {
        let mut rig = announced(q_loopdir);
        rig.loop_message(&infill(7, q_dir));
        assert_eq!(is_extended(&rig), used);
    }
}

/// Clauses: 3.9.2.11
#[test]
fn infill_is_ignored_once_the_main_signal_is_read_or_missed() {
    let passings: [fn(&mut Rig); 2] = [|rig| rig.group(2, 500, ""), |rig| rig.run_to(516)];
    for pass in passings {
        let mut rig = announced(1);
        pass(&mut rig);
        let before = rig.to_end_of_authority();
        rig.loop_message(&infill(7, "nominal"));
        assert_eq!(rig.to_end_of_authority(), before);
    }
}

/// Clauses: 3.17.3.6 c, 3.17.2.7
#[test]
fn a_loop_of_a_higher_version_is_ignored_without_a_reaction() {
    let mut rig = announced(1);
    rig.loop_message("loop 3.0 NID_C = 1 NID_LOOP = 7");
    assert_eq!((rig.trip(), rig.position().operated_version), (None, 2));
    assert_eq!(rig.log.rejections, [Reason::LOOP_VERSION_TOO_HIGH]);
}

/// Clauses: 4.10, 4.11.1.1
#[test]
fn the_marker_holds_after_power_on_only_if_the_engine_has_not_moved() {
    for (cold_movement, holds) in [(ColdMovement::NotMoved, true), (ColdMovement::Moved, false)] {
        let mut rig = announced(1);
        rig.stop();
        rig.input(TrainInput::PowerOff);
        rig.power_on(cold_movement);
        assert_eq!(rig.position().announced_loop.is_some(), holds);
    }
}

/// Clauses: 3.17.2.3, 3.17.3.6 b
#[test]
fn a_loop_of_either_version_is_used_and_may_raise_the_operated_one() {
    for (version, operated) in [("1.1", 1), ("2.0", 2)] {
        let mut rig = announced(1);
        let order =
            "telegram 1.1 NID_C = 1 NID_BG = 8 Q_LINK = 0 packet 2 Q_DIR = both M_VERSION = 1.1";
        rig.foreign_balise(200, order);
        rig.loop_message(&infill(7, "nominal").replace("2.0", version));
        assert!(is_extended(&rig));
        assert_eq!(rig.position().operated_version, operated);
    }
}
