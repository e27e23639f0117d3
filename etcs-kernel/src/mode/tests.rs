use super::*;

fn in_mode(current: Mode) -> Modes {
    Modes { current, ..Modes::default() }
}

fn running() -> Facts {
    let level = Some(crate::Level::One);
    Facts { powered: true, desk_open: true, level, authority: true, ..Facts::default() }
}

/// Clauses: 4.6.1.4, 4.6.2
#[test]
fn the_transition_of_the_highest_priority_is_taken() {
    let mut modes = in_mode(Mode::FullSupervision);
    let mut facts = Facts { required: Some(Mode::OnSight), ..running() };
    let due = |modes: &mut Modes, facts| modes.due(facts).map(|due| due.to);
    assert_eq!(due(&mut modes, facts), Some(Mode::OnSight));
    facts.desk_open = false;
    assert_eq!(due(&mut modes, facts), Some(Mode::StandBy));
    modes.raise(17, Reason::NATIONAL_TRIP);
    assert_eq!(due(&mut modes, facts), Some(Mode::Trip));
    modes.raise(13, Reason::SAFETY_FAULT);
    assert_eq!(due(&mut modes, facts), Some(Mode::SystemFailure));
    facts.powered = false;
    assert_eq!(due(&mut modes, facts), Some(Mode::NoPower));
    modes.news.act = Some(Act::Isolate);
    assert_eq!(due(&mut modes, facts), Some(Mode::Isolation));
}

#[test]
fn a_raised_condition_lasts_for_one_event_and_keeps_its_first_reason() {
    let mut modes = in_mode(Mode::FullSupervision);
    assert_eq!(modes.due(running()), None);
    modes.raise(41, Reason::POWERED);
    modes.raise(41, Reason::UNPOWERED);
    let trip = Due { to: Mode::Trip, condition: 41, reason: Reason::POWERED };
    assert_eq!(modes.due(running()), Some(trip));
    modes.end_event();
    assert_eq!(modes.due(running()), None);
}

/// Clauses: 4.6.3
#[test]
fn only_a_fault_is_reported_as_one() {
    let raised = [12, 13, 16, 17, 18, 20, 36, 41, 42, 43, 49, 52, 54, 65, 66, 69];
    assert_eq!(raised.len(), RAISED);
    for cell in Mode::ALL.iter().flat_map(|&from| transitions::leaving(from)) {
        for condition in cell.conditions.iter().filter(|condition| !raised.contains(condition)) {
            assert_ne!(reasons::of(*condition), Reason::SAFETY_FAULT, "condition {condition}");
        }
    }
}
