use std::format;

use super::*;
use crate::acceptance::Information;
use crate::words::Amendments;
use crate::words::Function;
use crate::words::Input;

fn in_mode(current: Mode) -> Modes {
    Modes { current, ..Modes::default() }
}

fn raise(modes: &mut Modes, condition: Condition, reason: Reason) {
    modes.raise(condition, reason, false, &mut Effects::default());
}

fn running() -> Facts {
    let level = Some(crate::Level::One);
    Facts {
        powered: true,
        desk_open: true,
        level,
        authority: true,
        valid_train_data: true,
        ..Facts::default()
    }
}

/// Clauses: 4.6.1.4, 4.6.2
#[test]
fn the_transition_of_the_highest_priority_is_taken() {
    let mut modes = in_mode(Mode::FullSupervision);
    let mut facts = Facts { required: Some(Mode::OnSight), ..running() };
    let due = |modes: &mut Modes, facts| modes.due(&facts).map(|due| due.to);
    assert_eq!(due(&mut modes, facts), Some(Mode::OnSight));
    facts.desk_open = false;
    assert_eq!(due(&mut modes, facts), Some(Mode::StandBy));
    raise(&mut modes, Condition::StopIfInShunting, Reason::STOP_IF_IN_SHUNTING);
    assert_eq!(due(&mut modes, facts), Some(Mode::StandBy));
    raise(&mut modes, Condition::UnconditionalEmergencyStop, Reason::UNCONDITIONAL_EMERGENCY_STOP);
    assert_eq!(due(&mut modes, facts), Some(Mode::Trip));
    raise(&mut modes, Condition::SafetyFault, Reason::SAFETY_FAULT);
    assert_eq!(due(&mut modes, facts), Some(Mode::SystemFailure));
    facts.powered = false;
    assert_eq!(due(&mut modes, facts), Some(Mode::NoPower));
    modes.news.act = Some(Act::Isolate);
    assert_eq!(due(&mut modes, facts), Some(Mode::Isolation));
}

#[test]
fn a_raised_condition_lasts_for_one_event_and_keeps_its_first_reason() {
    let mut modes = in_mode(Mode::FullSupervision);
    assert_eq!(modes.due(&running()), None);
    raise(&mut modes, Condition::RadioContactLost, Reason::POWERED);
    raise(&mut modes, Condition::RadioContactLost, Reason::POWER_LOST);
    let trip =
        Due { to: Mode::Trip, condition: Condition::RadioContactLost, reason: Reason::POWERED };
    assert_eq!(modes.due(&running()), Some(trip));
    modes.end_event();
    assert_eq!(modes.due(&running()), None);
}

/// Clauses: 4.6.3
#[test]
fn each_reason_names_its_condition() {
    let raised = [12, 13, 16, 17, 18, 20, 36, 41, 42, 43, 49, 52, 54, 65, 66, 69];
    assert_eq!(raised.len(), RAISED);
    let other = Facts { level: Some(crate::Level::Two), area_reached: true, ..running() };
    for &from in Mode::ALL {
        let conditions = transitions::leaving(from).iter().flat_map(|cell| cell.conditions);
        for &condition in conditions.filter(|condition| !raised.contains(&(**condition as u8))) {
            let number = condition as u8;
            for facts in [running(), other] {
                let text = reasons::of(condition, from, &facts).text();
                assert!(text.ends_with(&format!(": condition {number} of 4.6.3")), "{text}");
            }
        }
    }
}

/// The kernel consults the rows on the right, and so obeys those on the left.
///
/// Clauses: 4.5.2.1
#[test]
fn functions_without_a_gate_of_their_own_are_active_with_another() {
    use crate::words::Function::*;
    let together = [
        (LinkedGroupConsistency, LinkingConsistency),
        (GroupConsistency, TrainPosition),
        (UnlinkedGroupConsistency, TrainPosition),
        (SystemVersion, TrainPosition),
        (NationalValues, TrainPosition),
        (VirtualBaliseCovers, TrainPosition),
        (RadioSequence, RadioCorrectness),
        (DetermineAuthority, MonitorAuthority),
        (RouteSuitability, MonitorAuthority),
    ];
    for &mode in Mode::ALL {
        for (function, gate) in together {
            assert_eq!(mode.runs(function), mode.runs(gate), "{function:?} in {mode}");
        }
    }
}

/// Clauses: 4.5.2.1, 4.4.14.1.4
#[test]
fn functions_that_other_tables_gate_are_active_in_the_same_modes() {
    for &mode in Mode::ALL {
        let accepts = |information: Information| {
            information.in_mode(mode, &crate::Baseline::V3_3_0.rules().track).is_some()
        };
        let leaving = transitions::leaving(mode);
        let leaves_by = |condition| leaving.iter().any(|cell| cell.conditions.contains(&condition));
        let gates = [
            (Function::TripOrder, leaves_by(Condition::TripOrder)),
            (Function::CooperativeShortening, accepts(Information::CooperativeShortening)),
            (Function::StopShunting, accepts(Information::StopShunting)),
            (
                Function::CommandEmergencyBrake,
                matches!(mode, Mode::NoPower | Mode::Trip | Mode::SystemFailure),
            ),
            (Function::ContinueShunting, Amendments::NONE.offers(Input::ContinueShunting, mode)),
        ];
        for (function, open) in gates {
            assert_eq!(mode.runs(function), open, "{function:?} in {mode}");
        }
        // UN and SN accept these for the moment of a level transition (4.8.1.4), and Post Trip
        // only keeps the stops that it has until they are revoked.
        if !matches!(mode, Mode::Unfitted | Mode::NationalSystem | Mode::PostTrip) {
            let received = [
                (Function::UnconditionalStop, Information::UnconditionalStop),
                (Function::ConditionalStop, Information::ConditionalStop),
                (Function::DeleteRevokedTsr, Information::TsrRevocation),
            ];
            for (function, information) in received {
                assert_eq!(mode.runs(function), accepts(information), "{function:?} in {mode}");
            }
        }
    }
    assert!(transitions::leaving(Mode::PostTrip).iter().all(|cell| cell.to != Mode::Trip));
}

/// The code of `folder` without its tests.
fn sources(folder: &std::path::Path) -> std::string::String {
    let paths = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let read = |path: std::path::PathBuf| match path.extension() {
        None => sources(&path),
        Some(extension) if extension == "rs" => std::fs::read_to_string(path).unwrap(),
        Some(_) => std::string::String::new(),
    };
    paths.filter(|path| path.file_stem().unwrap() != "tests").map(read).collect()
}

/// Clauses: 4.5.2.1
#[test]
fn every_function_is_gated_or_says_why_not() {
    let code = sources(concat!(env!("CARGO_MANIFEST_DIR"), "/src").as_ref());
    let rows = code.lines().filter_map(|line| line.strip_prefix("//! | ")?.split('|').next());
    let excused: std::string::String = rows.collect();
    let consulted: std::vec::Vec<_> = code
        .split("Function::")
        .filter_map(|rest| rest.split(|it: char| !it.is_alphanumeric()).next())
        .collect();
    for function in Function::ALL {
        let name = format!("{function:?}");
        assert!(consulted.contains(&&*name) || excused.contains(&format!("`{name}`")), "{name}");
    }
}
