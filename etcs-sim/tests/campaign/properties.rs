//! The kernel's invariants on seeded scripts. `ETCS_SEEDS=10000` tries more seeds.

use etcs_kernel::generate::{Script, Sequence};
use etcs_kernel::{Action, Event, Kernel};
use etcs_sim::campaign::Campaign;

/// Clauses: 4.6.2, 4.4.13.1.2, 4.4.9.1.1, 4.4.9.1.3, 3.7.2.3
#[test]
fn the_invariants_hold_on_seeded_events() {
    let seeds = std::env::var("ETCS_SEEDS").map_or(100, |count| count.parse().unwrap());
    let mut campaign = Campaign::new(Kernel::new);
    let failures: Vec<_> = (0..seeds)
        .filter_map(|seed| {
            let finding = campaign.run([seed]).err()?;
            let path = format!("{}/finding-{seed}.jsonl", env!("CARGO_TARGET_TMPDIR"));
            finding.save(&path).unwrap();
            Some(format!("{path}: {finding}"))
        })
        .take(3)
        .collect();
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

#[test]
fn the_feedback_may_end_a_command_on_an_idle_tick() {
    let bytes = include_bytes!("../../../fuzz/seeds/kernel/feedback-starts-on-a-tick");
    let script = Script::from_bytes(bytes);
    if let Err(finding) = Campaign::new(Kernel::new).play(&script) {
        panic!("{finding}");
    }

    // A change of the generator can give the bytes another meaning.
    let mut ends = false;
    super::play_with(&Sequence::from(&script), |kernel, now, event| {
        let is_idle = event == Event::Tick && kernel.deadline().is_none_or(|due| now < due);
        let before = kernel.commands();
        let _ = kernel.handle(now, event);
        ends |= is_idle && kernel.commands() != before;
    });
    assert!(ends, "no idle tick of the script ends a command");
}

#[test]
fn a_record_with_any_byte_changed_is_used_whole_or_not_at_all() {
    let sample = include_bytes!("../../../testdata/retained/format-1.bin");
    let mut campaign = Campaign::new(Kernel::new);
    let mut is_accepted = |record: &[u8], seed| {
        let script = Script::from_bytes(&Script::from_seed(seed).to_bytes(150)).with_record(record);
        campaign.play(&script).unwrap_or_else(|finding| panic!("{record:02X?}: {finding}"));
        let (mut power_on, mut accepted) = (Sequence::from(&script), true);
        power_on.events.truncate(1);
        super::play(&power_on, |action| {
            accepted &= !matches!(action, Action::Rejected { .. });
        });
        accepted
    };
    assert!(is_accepted(sample, 0));
    let places = (0..sample.len()).step_by(3);
    let accepted = places.clone().filter(|&place| {
        let mut record = sample.to_vec();
        record[place] ^= 1 << (place % 8);
        is_accepted(&record, place as u64)
    });
    assert!((1..places.count()).contains(&accepted.count()), "some are accepted and some refused");
}

#[test]
fn a_buffered_authority_is_no_finding_when_its_rbc_hands_back_before_the_next_check() {
    let (steps, record) =
        include_bytes!("../../../fuzz/seeds/retained/handover-and-back").split_at(32);
    let script = Script::from_bytes(steps).with_record(record);
    // The first play is thorough, and the second in haste.
    let mut campaign = Campaign::new(Kernel::new).thorough_one_in(2);
    for _ in 0..2 {
        campaign.play(&script).unwrap_or_else(|finding| panic!("{finding}"));
    }

    // A change of the generator can give the bytes another meaning.
    let mut rbcs = Vec::new();
    super::play_with(&Sequence::from(&script), |kernel, now, event| {
        let _ = kernel.handle(now, event);
        rbcs.extend(kernel.status().radio.supervising_rbc);
    });
    assert!(
        rbcs.windows(3).any(|it| it[0] != it[1] && it[0] == it[2]),
        "no RBC hands back at once"
    );
}
