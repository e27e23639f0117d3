//! The generator of the kernel, the invariants and the campaign that joins them.

#![allow(clippy::unwrap_used, clippy::expect_used, clippy::panic)]

mod faults;
mod findings;
mod generator;
mod properties;

use etcs_kernel::generate::Sequence;
use etcs_kernel::units::Instant;
use etcs_kernel::{Action, Event, Kernel};

/// Plays `sequence` to a kernel, shows each action to `act`, and gives the kernel at the end.
fn play(sequence: &Sequence, mut act: impl FnMut(Action<'_>)) -> Box<Kernel> {
    play_with(sequence, |kernel, now, event| kernel.handle(now, event).for_each(&mut act))
}

/// Lets `give` hand each event of `sequence` to a kernel, and gives the kernel at the end.
fn play_with(
    sequence: &Sequence,
    mut give: impl FnMut(&mut Kernel, Instant, Event<'_>),
) -> Box<Kernel> {
    let mut kernel = Box::new(Kernel::new(sequence.config.clone()));
    for (now, event) in &sequence.events {
        match event.for_kernel(&kernel) {
            Some(event) => give(&mut kernel, *now, event),
            None => kernel.reset(sequence.config.clone()),
        }
    }
    kernel
}
