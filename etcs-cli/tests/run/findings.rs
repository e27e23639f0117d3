//! `etcs replay --report` on what a fuzz campaign saves.

use std::fs;
use std::path::Path;

use etcs_kernel::brake::Commands;
use etcs_kernel::units::Instant;
use etcs_kernel::{Action, Event, Kernel, Mode};
use etcs_sim::campaign::{Campaign, Script, recording};
use etcs_sim::invariants::OnBoard;

use crate::command::{Actions, etcs};

/// A wrapper that lets go of the brakes in Trip.
#[derive(Clone)]
struct Faulty(Kernel);

impl OnBoard for Faulty {
    fn kernel(&self) -> &Kernel {
        &self.0
    }

    fn handle(&mut self, now: Instant, event: Event<'_>) -> impl Iterator<Item = Action<'_>> {
        self.0.handle(now, event)
    }

    fn commands(&self) -> Commands {
        if self.0.status().mode == Mode::Trip { Commands::default() } else { self.0.commands() }
    }
}

/// The actions of a recording, and its report.
fn replay(events: &Path) -> (Actions, String) {
    let page = events.with_extension("html");
    let actions = etcs(&[&"replay", &events, &"--report", &page]).actions();
    (actions, fs::read_to_string(page).unwrap())
}

#[test]
fn a_finding_is_replayed_up_to_its_fault_and_shown_in_a_report() {
    let scratch = tempfile::tempdir().unwrap();
    let path = scratch.path().join("finding.jsonl");
    let mut campaign = Campaign::new(|config| Faulty(Kernel::new(config)));
    campaign.run(0..100).unwrap_err().save(&path).unwrap();

    let (actions, page) = replay(&path);
    assert_eq!(actions.values("mode").last(), Some(&"TR"));
    let reason = actions.all("mode").last().unwrap()["clause"].as_str().unwrap();
    assert!(page.contains(reason), "{reason} is not in {page}");
}

/// They hold times, places and speeds that no run would.
#[test]
fn any_generated_events_are_shown_in_a_report() {
    let scratch = tempfile::tempdir().unwrap();
    let path = scratch.path().join("events.jsonl");
    for seed in 0..30 {
        fs::write(&path, recording(&(&Script::from_seed(seed)).into()).unwrap()).unwrap();
        let (_, page) = replay(&path);
        assert!(page.contains("<svg") && !page.contains("NaN"), "seed {seed}");
    }
}
