//! A kernel in the caller's storage: making it, giving it events, and reading what it has done.

use core::mem::MaybeUninit;

use ::etcs_kernel::juridical::{self, Utc};
use ::etcs_kernel::units::Instant;
use ::etcs_kernel::{Action, Kernel, retained};

use crate::action::{etcs_action, etcs_commands};
use crate::config::etcs_config;
use crate::event::etcs_event;
use crate::fault::*;
use crate::pointers::{self, Buffer, Out, Storage};
use crate::status::etcs_status;
use crate::words::etcs_peer;

/// The bytes of a kernel's storage, on every target.
pub const ETCS_KERNEL_SIZE: usize = 73728;
/// Its alignment.
pub const ETCS_KERNEL_ALIGNMENT: usize = 16;
/// The most bytes of the retained record.
pub const ETCS_MAX_RETAINED_BYTES: usize = 1024;
/// The most bytes of a juridical message.
pub const ETCS_MAX_RECORD_BYTES: usize = 2047;
/// In place of a time: there is none.
pub const ETCS_NEVER: u64 = 0xFFFF_FFFF_FFFF_FFFF;

const _: () = {
    assert!(size_of::<etcs_kernel>() == ETCS_KERNEL_SIZE);
    assert!(align_of::<etcs_kernel>() == ETCS_KERNEL_ALIGNMENT);
    assert!(ETCS_MAX_RETAINED_BYTES == retained::MAX_BYTES);
    assert!(ETCS_MAX_RECORD_BYTES == juridical::MAX_BYTES);
};

/// The storage of a kernel: `static etcs_kernel kernel;`. It needs no release.
#[repr(C, align(16))]
#[derive(Clone, Debug)]
pub struct etcs_kernel {
    opaque: [MaybeUninit<u8>; ETCS_KERNEL_SIZE],
}

/// Storage in which no kernel was made.
impl Default for etcs_kernel {
    fn default() -> Self {
        Self { opaque: [MaybeUninit::new(0); _] }
    }
}

impl Storage for etcs_kernel {
    type Value = Kernel;
    const MARK: u64 = u64::from_le_bytes(*b"ETCSkern");
    const NAME: &'static str = "kernel";
}

/// Makes a kernel in No Power in `kernel`, which has `size` bytes, in place of any that was there.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn etcs_kernel_init(
    kernel: *mut etcs_kernel,
    size: usize,
    config: *const etcs_config,
    fault: *mut etcs_fault,
) -> etcs_result {
    // SAFETY: the contract.
    unsafe {
        Report::run(fault, |report| {
            let config = pointers::read(config, "config")?.read(report)?;
            pointers::make(kernel, size, |place| Kernel::new_in(place, config))
        })
    }
}

/// Gives the kernel one event that happened at `now_ms`, on a clock that never runs backwards.
///
/// What the kernel does not accept is no failure of this call, but an `ETCS_ACTION_REJECTED`. If
/// the call fails, the kernel has not seen the event, and its actions are still those of the last.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn etcs_kernel_handle(
    kernel: *mut etcs_kernel,
    now_ms: u64,
    event: *const etcs_event,
    fault: *mut etcs_fault,
) -> etcs_result {
    // SAFETY: the contract.
    unsafe {
        Report::run(fault, |_| {
            let event = pointers::read(event, "event")?;
            event.give(pointers::made_mut(kernel)?, Instant::from_millis(now_ms))
        })
    }
}

/// Gives the action of the last event at `index`, from 0, or `ETCS_END` past the last.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn etcs_kernel_action(
    kernel: *const etcs_kernel,
    index: usize,
    action: *mut etcs_action,
) -> etcs_result {
    run(|| {
        // SAFETY: the contract.
        let (kernel, out) = unsafe { (pointers::made(kernel)?, Out::at(action, "action")?) };
        kernel.actions().nth(index).map(|action| out.fill(action.into())).ok_or(Refusal::END)
    })
}

/// Gives the message of Subset-027 for the `ETCS_ACTION_RECORD` at `index`, or `ETCS_END` if there
/// is no such action there. `utc_ms` is the time of the last event in milliseconds since 1970, or
/// `ETCS_NEVER` if that is unknown. `ETCS_MAX_RECORD_BYTES` suffice.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn etcs_kernel_record(
    kernel: *const etcs_kernel,
    index: usize,
    utc_ms: u64,
    buffer: *mut u8,
    capacity: usize,
    length: *mut usize,
) -> etcs_result {
    run(|| {
        // SAFETY: the contract.
        let (kernel, out) =
            unsafe { (pointers::made(kernel)?, Buffer::at(buffer, capacity, length)?) };
        let Some(Action::Record(record)) = kernel.actions().nth(index) else {
            return Err(Refusal::END);
        };
        let time = if utc_ms == ETCS_NEVER { Utc::UNKNOWN } else { Utc::from_unix_millis(utc_ms) };
        // The caller's buffer stays as it is if it is too short.
        let mut room = [0; ETCS_MAX_RECORD_BYTES];
        out.fill(record.encode(time, &mut room).map_err(|_| Refusal::new(ETCS_ERROR_LANGUAGE, ""))?)
    })
}

/// Gives the brake and traction commands in force. Drive the brakes from these after each event.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn etcs_kernel_commands(
    kernel: *const etcs_kernel,
    commands: *mut etcs_commands,
) -> etcs_result {
    run(|| {
        // SAFETY: the contract.
        let (kernel, out) = unsafe { (pointers::made(kernel)?, Out::at(commands, "commands")?) };
        out.fill(kernel.commands().into());
        Ok(())
    })
}

/// Gives the time at which to send `ETCS_EVENT_TICK` if nothing else happens, or `ETCS_NEVER`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn etcs_kernel_deadline(
    kernel: *const etcs_kernel,
    deadline_ms: *mut u64,
) -> etcs_result {
    run(|| {
        // SAFETY: the contract.
        let (kernel, out) =
            unsafe { (pointers::made(kernel)?, pointers::place(deadline_ms, "deadline_ms")?) };
        out.write(kernel.deadline().map_or(ETCS_NEVER, Instant::millis));
        Ok(())
    })
}

/// Gives what the driver's display needs, but for the lists of `etcs_status_*`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn etcs_kernel_status(
    kernel: *const etcs_kernel,
    status: *mut etcs_status,
) -> etcs_result {
    run(|| {
        // SAFETY: the contract.
        let (kernel, out) = unsafe { (pointers::made(kernel)?, Out::at(status, "status")?) };
        out.fill((&kernel.status()).into());
        Ok(())
    })
}

/// Gives the configuration that the kernel was made with.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn etcs_kernel_config(
    kernel: *const etcs_kernel,
    config: *mut etcs_config,
) -> etcs_result {
    run(|| {
        // SAFETY: the contract.
        let (kernel, out) = unsafe { (pointers::made(kernel)?, Out::at(config, "config")?) };
        out.fill(kernel.config().into());
        Ok(())
    })
}

/// Gives the record of the last `ETCS_ACTION_RETAIN` again, or `ETCS_END` if there has been none.
/// `ETCS_MAX_RETAINED_BYTES` suffice.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn etcs_kernel_retained(
    kernel: *const etcs_kernel,
    buffer: *mut u8,
    capacity: usize,
    length: *mut usize,
) -> etcs_result {
    run(|| {
        // SAFETY: the contract.
        let (kernel, out) =
            unsafe { (pointers::made(kernel)?, Buffer::at(buffer, capacity, length)?) };
        out.fill(kernel.retained().ok_or(Refusal::END)?)
    })
}

/// Gives the digest of the whole state, for two channels to compare. Within a release it is the
/// same on every target.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn etcs_kernel_digest(
    kernel: *const etcs_kernel,
    digest: *mut u64,
) -> etcs_result {
    run(|| {
        // SAFETY: the contract.
        let (kernel, out) =
            unsafe { (pointers::made(kernel)?, pointers::place(digest, "digest")?) };
        out.write(kernel.digest());
        Ok(())
    })
}

/// Gives the system version in which the kernel reads the messages of `peer`, as M_VERSION.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn etcs_kernel_peer_version(
    kernel: *const etcs_kernel,
    peer: etcs_peer,
    m_version: *mut u32,
) -> etcs_result {
    run(|| {
        // SAFETY: the contract.
        let (kernel, out) =
            unsafe { (pointers::made(kernel)?, pointers::place(m_version, "m_version")?) };
        out.write(kernel.peer_version(peer.read()?).raw().into());
        Ok(())
    })
}
