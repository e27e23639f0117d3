//! What the generator promises.

use std::collections::HashSet;

use arbitrary::{Arbitrary, Unstructured};
use etcs_kernel::balise::BaliseEvent;
use etcs_kernel::generate::{OwnedEvent, Script, Sequence};
use etcs_kernel::radio::RadioEvent;
use etcs_kernel::train::TrainData;
use etcs_kernel::{Action, Baseline, Config, Event, Kernel, Level, Mode, Reason, Subject};
use etcs_sim::campaign::recording;
use etcs_sim::recording::{Header, Player, Timed};

use super::play;

/// In the order of a start's first byte.
const LEVELS: [Level; 5] = [Level::One, Level::Two, Level::Three, Level::Zero, Level::Ntc(1)];

#[test]
fn configurations_and_train_data_are_valid() {
    let mut baselines = HashSet::new();
    for seed in 0..1000 {
        let script = Script::from_seed(seed);
        let config = Config::arbitrary(&mut Unstructured::new(script.start())).unwrap();
        config.validate().unwrap();
        baselines.insert(config.baseline);
        TrainData::arbitrary(&mut Unstructured::new(script.start())).unwrap().validate().unwrap();
    }
    assert_eq!(baselines.len(), Baseline::ALL.len());
}

#[test]
fn a_script_comes_back_from_its_bytes_after_any_change() {
    let (mut script, other) = (Script::from_seed(0), Script::from_seed(1));
    for seed in 0..5000 {
        if seed % 4 == 0 {
            script.cross(&other, seed);
        }
        script.mutate(seed);
        assert_eq!(Script::from_bytes(&script.to_bytes(usize::MAX)), script);
    }
}

#[test]
fn a_mutation_leaves_all_steps_but_one_as_they_are() {
    let original = Script::from_seed(1);
    let changed = (0..200).filter(|&seed| {
        let mut script = original.clone();
        script.mutate(seed);
        let kept = original.steps().filter(|old| script.steps().any(|step| step == *old));
        assert!(kept.count() + 1 >= original.steps().len());
        script != original
    });
    assert!(changed.count() > 180);
}

#[test]
fn the_starts_have_every_mode_and_level_under_both_baselines() {
    use Mode::*;
    for (level_byte, level) in (0..).zip(LEVELS) {
        for (mode_byte, &mode) in (0..).zip(Mode::ALL) {
            let exists = match mode {
                Unfitted => level == Level::Zero,
                NationalSystem => level == Level::Ntc(1),
                FullSupervision | LimitedSupervision | OnSight | StaffResponsible | Trip
                | PostTrip | Reversing => level.is_etcs(),
                _ => true,
            };
            for (baseline_byte, &baseline) in (0..).zip(Baseline::ALL).filter(|_| exists) {
                let script = Script::from_bytes(&[4, level_byte, 1, mode_byte, baseline_byte]);
                let kernel = play(&Sequence::from(&script), |_| ());
                let status = kernel.status();
                assert_eq!((status.mode, kernel.config().baseline), (mode, baseline), "{level}");
                assert!(status.level == Some(level) || mode == NoPower, "{mode} in {level}");
            }
        }
    }
}

#[test]
fn most_generated_events_make_sense_and_they_reach_every_mode_and_level() {
    let (mut modes, mut levels) = (HashSet::new(), HashSet::new());
    let (mut sent, mut valid, mut messages, mut refused, mut groups, mut astray) =
        (0, 0, 0, 0, 0, 0);
    let (decoder, misplaced) =
        (Kernel::default(), [Reason::GROUP_NOT_ANNOUNCED, Reason::GROUP_OUT_OF_TURN]);
    for seed in 0..100 {
        let sequence = Sequence::from(&Script::from_seed(seed));
        for (_, event) in &sequence.events {
            messages += u32::from(matches!(event, OwnedEvent::Message(..)));
            let decodes = match event.for_kernel(&decoder) {
                Some(Event::Balise(BaliseEvent::Telegram { telegram, .. })) => telegram.is_ok(),
                Some(Event::Radio(RadioEvent::Message { message, .. })) => message.is_ok(),
                _ => continue,
            };
            (sent, valid) = (sent + 1, valid + u32::from(decodes));
        }
        play(&sequence, |action| match action {
            Action::Mode { mode, .. } => _ = modes.insert(mode),
            Action::Level { level, .. } => _ = levels.insert(level),
            Action::Lrbg(_) => groups += 1,
            Action::Rejected { subject: Subject::Message(_), .. } => refused += 1,
            Action::Rejected { reason, .. } => astray += u32::from(misplaced.contains(&reason)),
            _ => {}
        });
    }
    assert!(10 * valid > 9 * sent && valid < sent, "{valid} of {sent} decode");
    assert!(refused > 0 && 3 * refused < messages, "{refused} of {messages} are refused");
    assert!(astray > 0 && 5 * astray < groups, "{astray} against {groups} are out of place");
    assert_eq!(modes, Mode::ALL.iter().copied().collect());
    assert!(LEVELS.iter().all(|level| levels.contains(level)), "only {levels:?} are entered");
}

#[test]
fn a_recording_of_generated_events_leads_to_the_same_kernel() {
    for seed in 0..30 {
        // At a restart a player tells the new kernel the old signals, which a sequence does not.
        let Sequence { config, events } = Sequence::from(&Script::from_seed(seed));
        for events in events.split(|(_, event)| *event == OwnedEvent::Restart) {
            let sequence = Sequence { config: config.clone(), events: events.to_vec() };
            let player = replay(&recording(&sequence).unwrap());
            assert!(*player.kernel() == *play(&sequence, |_| ()), "seed {seed}");
        }
    }
}

/// Plays a recording as `etcs replay` does.
pub fn replay(text: &str) -> Player {
    let mut lines = text.lines();
    let mut player = Player::new(&Header::parse(lines.next().unwrap()).unwrap());
    for timed in lines.map(|line| Timed::parse(line).unwrap()) {
        player.play(timed.time, &timed.event).unwrap();
    }
    player
}
