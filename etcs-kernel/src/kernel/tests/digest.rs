//! The digest shows a difference in any part, and nothing that is no part of the state.

use super::*;
use crate::balise::BaliseEvent;
use crate::collections::Few;
use crate::digest::digest_of;
use crate::track::tests::packets::route;
use crate::units::Duration;

/// The states of a run that leaves its mark on every part.
fn states() -> Vec<Kernel> {
    let mut kernel = in_staff_responsible();
    kernel.config.juridical = true;
    kernel.config.position.odometry_timeout = Some(Duration::from_secs(5));
    let mut states = std::vec![kernel.clone()];
    let announcement = "packet 41 Q_DIR=both D_LEVELTR=900 M_LEVELTR=3 L_ACKLEVELTR=0";
    let authority = route("L_ENDSECTION=2000");
    kernel.select_level(Level::One).unwrap();
    for (nid_message, body) in [(24, announcement), (3, &authority)] {
        deliver(&mut kernel, nid_message, body, Location::ZERO, |_| None);
        states.push(kernel.clone());
    }
    let reverse = Event::Train(TrainInput::DirectionController(Controller::Backward));
    for event in [reverse, odometry(9, 20), Event::Balise(BaliseEvent::Alarm(true))] {
        let _ = kernel.handle(kernel.now + Duration::from_secs(1), event);
        states.push(kernel.clone());
    }
    states
}

#[test]
fn a_difference_in_any_one_part_changes_the_digest() {
    let (fresh, states) = (Kernel::default(), states());
    let (mut changed, mut untried) = (fresh.clone(), Vec::new());
    macro_rules! transplant {
        ($($part:ident)*) => {
            // A new part does not compile until it is listed.
            let Kernel { $($part),* } = &fresh;
            $(
                let mut others = states.iter().filter(|state| state.$part != *$part).peekable();
                untried.extend(others.peek().is_none().then_some(stringify!($part)));
                for other in others {
                    changed.clone_from(&fresh);
                    changed.$part.clone_from(&other.$part);
                    assert_ne!(changed.digest(), fresh.digest(), stringify!($part));
                }
            )*
        };
    }
    transplant! {
        config now vehicle balises radio position odometry_watch buffer track levels modes
        procedures supervision brakes reports dialogue messages retention journal effects
    }
    assert!(untried.is_empty(), "the run never changes {untried:?}");
}

#[test]
fn digests_are_equal_exactly_if_the_kernels_are() {
    let (ours, theirs) = (states(), states());
    for one in &ours {
        for other in &theirs {
            assert_eq!(one.digest() == other.digest(), one == other);
        }
    }
    assert_eq!(ours, theirs);
}

#[test]
fn actions_and_the_status_are_equal_exactly_if_they_read_the_same() {
    let (ours, theirs) = (states(), states());
    let mut seen = std::collections::BTreeSet::new();
    for (one, other) in (0..ours.len()).flat_map(|one| [(one, one), (one, 0)]) {
        let (one, other) = (&mut ours[one].clone(), &mut theirs[other].clone());
        let (left, right) = (one.status(), other.status());
        assert_eq!(left == right, format!("{left:?}") == format!("{right:?}"));
        seen.insert(("status", left == right));
        let (now, off) = (Instant::from_millis(9000), Event::Train(TrainInput::PowerOff));
        let (left, right) = (one.handle(now, off), other.handle(now, off));
        assert_eq!(left == right, Vec::from_iter(left.clone()) == Vec::from_iter(right.clone()));
        seen.insert(("actions", left == right));
    }
    assert_eq!(seen.len(), 4);
}

#[test]
fn lists_in_the_status_are_compared_by_their_elements() {
    let supervising = |extra: &str| {
        let mut kernel = in_staff_responsible();
        deliver(&mut kernel, 3, &route("L_ENDSECTION=2000"), Location::ZERO, |_| None);
        deliver(&mut kernel, 24, extra, Location::ZERO, |_| None);
        std::boxed::Box::new(kernel)
    };
    let at =
        |start| format!("packet 65 Q_DIR=both NID_TSR=1 D_TSR={start} L_TSR=50 Q_FRONT=1 V_TSR=8");
    let [near, again, far] = [900, 900, 901].map(|start| supervising(&at(start)));
    assert_eq!(near.status(), again.status());
    let [near, far] = [&near, &far].map(|kernel| kernel.status().track.overview.unwrap());
    assert_eq!(near.gradients, far.gradients);
    assert_ne!(near.speeds, far.speeds);
}

#[test]
fn what_a_store_has_held_before_does_not_count() {
    let (mut used, mut fresh) = (Kernel::default(), Kernel::default());
    used.config.levels.national_systems = [6, 9, 20].into();
    used.config.levels.national_systems.truncate(1);
    fresh.config.levels.national_systems = [6].into();
    // This turns the ring of effects, and leaves an output in the outbox's memory.
    turn!(used, |_, effects| effects.cause(crate::effects::Effect::ClearLevelBuffer));
    used.effects.inform(Reason::EFFECTS_LOST);
    used.effects.begin_event();
    assert_eq!((&used, used.digest()), (&fresh, fresh.digest()));
}

#[test]
fn a_short_list_counts_by_its_elements() {
    let mut few = Few::<u16, 4>::NONE;
    assert_eq!((few.push(1), few.push(2)), (Ok(()), Ok(())));
    assert_eq!(digest_of(&few), digest_of(&[1_u16, 2]));
}
