//! The calls that an on-board unit makes. They are what is measured, in flash, stack and
//! instructions, so none is inlined into the harness.

use core::hint::black_box;
use core::mem::MaybeUninit;

use etcs_kernel::juridical::{Record, Utc};
use etcs_kernel::units::Instant;
use etcs_kernel::{Actions, Config, InvalidConfig, Kernel};
use etcs_language::{Error, shaping};

use crate::tape::Input;

/// Checks the configuration, and makes the kernel.
#[inline(never)]
pub fn new<'a>(
    place: &'a mut MaybeUninit<Kernel>,
    config: &Config,
) -> Result<&'a mut Kernel, InvalidConfig> {
    config.validate()?;
    Ok(Kernel::new_in(place, config.clone()))
}

/// Decodes an event and handles it. Every action is taken.
#[inline(never)]
pub fn handle<'a>(kernel: &'a mut Kernel, now: Instant, input: &Input<'_>) -> Actions<'a> {
    let event = input.event(kernel);
    let actions = kernel.handle(now, event);
    for action in actions.clone() {
        black_box(&action);
    }
    actions
}

/// The message of Subset-027 for the recording device.
#[inline(never)]
pub fn record<'b>(
    record: Record<'_>,
    epoch_unix_millis: u64,
    buffer: &'b mut [u8],
) -> Result<&'b [u8], Error> {
    let millis = epoch_unix_millis.saturating_add(record.header().time.millis());
    record.encode(Utc::from_unix_millis(millis), buffer)
}

/// What is asked after each event.
#[inline(never)]
pub fn status(kernel: &Kernel) {
    black_box(&(kernel.status(), kernel.commands(), kernel.deadline()));
}

/// What two channels compare.
#[inline(never)]
pub fn digest(kernel: &Kernel) -> u64 {
    kernel.digest()
}

/// The user bits of a telegram in the air gap.
#[inline(never)]
pub fn deshape(shaped: &[u8]) -> Result<shaping::Deshaped, shaping::Error> {
    shaping::deshape(shaped)
}

/// Makes the linker keep all of the above, and the compiler assume nothing of their arguments.
pub fn keep() {
    black_box([
        new as *const (),
        Kernel::reset as *const (),
        handle as *const (),
        record as *const (),
        status as *const (),
        digest as *const (),
        deshape as *const (),
    ]);
}
