//! The generator of the kernel, the invariants and the campaign that joins them.

#![allow(clippy::unwrap_used, clippy::expect_used, clippy::panic)]

mod faults;
mod findings;
mod generator;
mod properties;

use etcs_kernel::generate::Sequence;
use etcs_kernel::{Action, Kernel};

/// Plays `sequence` to a kernel, shows each action to `act`, and gives the kernel at the end.
fn play(sequence: &Sequence, mut act: impl FnMut(Action<'_>)) -> Box<Kernel> {
    let mut kernel = Box::new(Kernel::new(sequence.config.clone()));
    for (now, event) in &sequence.events {
        match event.for_kernel(&kernel) {
            Some(event) => kernel.handle(*now, event).for_each(&mut act),
            None => kernel.reset(sequence.config.clone()),
        }
    }
    kernel
}
