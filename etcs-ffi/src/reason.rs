//! Reasons by their numbers.

use core::ffi::c_char;

use etcs_kernel::Reason;

use crate::fault::{etcs_result, run};
use crate::numbers::{Numbered, etcs_baseline, variant};
use crate::pointers::{Out, growing};
use crate::text::shown;

/// Why the kernel did something: one of `ETCS_REASON_*`.
pub type etcs_reason = u32;

impl Numbered for Reason {
    fn code(self) -> u32 {
        self.number().into()
    }

    fn of_code(number: u32) -> Option<Self> {
        Self::from_number(number.try_into().ok()?)
    }
}

/// A reason for people.
#[repr(C)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct etcs_reason_info {
    /// The size of this structure.
    pub size: u32,
    /// The name of its constant after `ETCS_REASON_`, which never changes.
    pub name: [c_char; 68],
    /// The clause that asks for it.
    pub clause: [c_char; 32],
    /// The reason in words, in UTF-8.
    pub text: [c_char; 192],
}
growing!(etcs_reason_info up to text: [c_char; 192]);

impl Default for etcs_reason_info {
    fn default() -> Self {
        Self { size: 0, name: [0; _], clause: [0; _], text: [0; _] }
    }
}

/// Gives the name and the text of `reason`, and its clause as `baseline` numbers it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn etcs_reason_describe(
    reason: etcs_reason,
    baseline: etcs_baseline,
    info: *mut etcs_reason_info,
) -> etcs_result {
    run(|| {
        // SAFETY: the contract.
        let out = unsafe { Out::at(info, "info")? };
        let reason: Reason = variant(reason, "reason")?;
        let clause = shown(&reason.clause_in(variant(baseline, "baseline")?));
        let (name, text) = (shown(&reason.name()), shown(&reason.text()));
        out.fill(etcs_reason_info { size: 0, name, clause, text });
        Ok(())
    })
}
