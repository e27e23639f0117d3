//! The campaign of the targets `kernel` and `retained`.

use std::cell::RefCell;

use etcs_kernel::Kernel;
use etcs_sim::campaign::{Campaign, Script};

/// The other scripts are checked in haste. `ETCS_THOROUGH_ONE_IN` gives another number.
const THOROUGH_ONE_IN: u64 = 32;
/// After how many scripts the events are counted in the log, for `fuzz/run`.
const COUNT_EVERY: u64 = 1024;

thread_local! {
    static CAMPAIGN: RefCell<Campaign<Kernel>> =
        RefCell::new(Campaign::new(Kernel::new).thorough_one_in(thorough_one_in()));
}

fn thorough_one_in() -> u64 {
    let Ok(text) = std::env::var("ETCS_THOROUGH_ONE_IN") else { return THOROUGH_ONE_IN };
    text.parse().unwrap_or_else(|_| panic!("ETCS_THOROUGH_ONE_IN is {text:?}, and no number"))
}

/// libFuzzer's panic hook ends the process at once, before a finding could be minimised. Without it,
/// a panic that nothing catches ends the process all the same.
pub fn let_panics_unwind() {
    drop(std::panic::take_hook());
}

/// Plays `script`. A finding is saved, and is a panic.
pub fn play(script: &Script) {
    CAMPAIGN.with_borrow_mut(|campaign| {
        if let Err(finding) = campaign.play(script) {
            let path = crate::finding_path("jsonl");
            match finding.save(&path) {
                Ok(()) => panic!("{finding}\nIts events are in {}", path.display()),
                Err(error) => panic!("{finding}\n{error}"),
            }
        }
        if campaign.scripts().is_multiple_of(COUNT_EVERY) {
            eprintln!("events: {} in {} executions", campaign.events(), campaign.scripts());
        }
    });
}

/// Puts as much of `script` into `bytes` as fits, and tells how much that is.
pub fn store(script: &Script, bytes: &mut [u8]) -> usize {
    let new = script.to_bytes(bytes.len());
    bytes[..new.len()].copy_from_slice(&new);
    new.len()
}
