//! What a call returns, and what it says when it fails.

use core::ffi::{CStr, c_char};
use core::fmt::Display;

use crate::pointers::{Out, growing};
use crate::reason::etcs_reason;
use crate::text::shown;
use crate::words::etcs_bool;

/// `ETCS_OK`, `ETCS_END` or one of `ETCS_ERROR_*`, which are negative.
pub type etcs_result = i32;
/// The call has done its work.
pub const ETCS_OK: etcs_result = 0;
/// There is no such item, or no further one. Nothing was written.
pub const ETCS_END: etcs_result = 1;
/// A pointer is NULL.
pub const ETCS_ERROR_NULL: etcs_result = -1;
/// A pointer is not aligned for its type.
pub const ETCS_ERROR_ALIGNMENT: etcs_result = -2;
/// A buffer, or the storage for a kernel or a walk, is too small.
pub const ETCS_ERROR_TOO_SMALL: etcs_result = -3;
/// The `size` member of a structure is too small, or far too large.
pub const ETCS_ERROR_SIZE: etcs_result = -4;
/// A structure sets a member that this release does not know, or one that is reserved.
pub const ETCS_ERROR_UNKNOWN_MEMBER: etcs_result = -5;
/// The kernel or the walk was never made.
pub const ETCS_ERROR_NOT_MADE: etcs_result = -6;
/// A number is none of its enumeration, or an `etcs_bool` is neither 0 nor 1.
pub const ETCS_ERROR_VARIANT: etcs_result = -7;
/// A number or a count is too large, or steps are out of order.
pub const ETCS_ERROR_RANGE: etcs_result = -8;
/// A text is not UTF-8, has no zero byte in its array, or is not the digits that it should be.
pub const ETCS_ERROR_TEXT: etcs_result = -9;
/// The bytes of an event lie inside the kernel. Copy those of an action before giving them back.
pub const ETCS_ERROR_OVERLAP: etcs_result = -10;
/// The kernel cannot work with this configuration.
pub const ETCS_ERROR_CONFIG: etcs_result = -11;
/// No train can have these Train Data.
pub const ETCS_ERROR_TRAIN_DATA: etcs_result = -12;
/// The bits or the values are no valid telegram or message.
pub const ETCS_ERROR_LANGUAGE: etcs_result = -13;
/// The bits cannot be shaped, or fail a check of Subset-036.
pub const ETCS_ERROR_SHAPING: etcs_result = -14;

const fn words(result: etcs_result) -> &'static CStr {
    match result {
        ETCS_OK => c"done",
        ETCS_END => c"there is no such item",
        ETCS_ERROR_NULL => c"the pointer is NULL",
        ETCS_ERROR_ALIGNMENT => c"the pointer is misaligned",
        ETCS_ERROR_TOO_SMALL => c"the memory is too small",
        ETCS_ERROR_SIZE => c"the size member is not the size of the structure",
        ETCS_ERROR_UNKNOWN_MEMBER => c"a member is set that this release does not know",
        ETCS_ERROR_NOT_MADE => c"it was never made",
        ETCS_ERROR_VARIANT => c"the number is none of its enumeration",
        ETCS_ERROR_RANGE => c"the number is out of range",
        ETCS_ERROR_TEXT => c"the text is malformed",
        ETCS_ERROR_OVERLAP => c"the bytes lie inside the kernel",
        ETCS_ERROR_CONFIG => c"the configuration is invalid",
        ETCS_ERROR_TRAIN_DATA => c"the Train Data are invalid",
        ETCS_ERROR_LANGUAGE => c"it is no valid telegram or message",
        ETCS_ERROR_SHAPING => c"the bits fail a check of Subset-036",
        _ => c"unknown result",
    }
}

/// A result in words. The text is a constant, and never NULL.
#[unsafe(no_mangle)]
pub extern "C" fn etcs_result_text(result: etcs_result) -> *const c_char {
    words(result).as_ptr()
}

/// Why a call has failed, and where. It is written only then.
#[repr(C)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct etcs_fault {
    /// The size of this structure.
    pub size: u32,
    /// What the call has returned.
    pub result: etcs_result,
    /// With `ETCS_ERROR_CONFIG`, the reason.
    pub reason: etcs_reason,
    /// With `ETCS_ERROR_LANGUAGE`, the offset of the faulty variable, where there are bits.
    pub bit: u32,
    /// Whether that is in a packet.
    pub has_packet: etcs_bool,
    /// Its NID_PACKET.
    pub nid_packet: u32,
    /// From `etcs_encode`, the index of the faulty value, or their number if one is missing.
    pub index: u32,
    /// The argument, member or variable at fault, if one is.
    pub place: [c_char; 68],
    /// The cause and the place, in UTF-8.
    pub text: [c_char; 192],
}
growing!(etcs_fault up to text: [c_char; 192]);

impl Default for etcs_fault {
    fn default() -> Self {
        let (place, text) = ([0; _], [0; _]);
        let [size, reason, bit, has_packet, nid_packet, index] = [0; _];
        Self { size, result: 0, reason, bit, has_packet, nid_packet, index, place, text }
    }
}

impl etcs_fault {
    pub(crate) fn new(result: etcs_result, place: &str, text: &dyn Display) -> Self {
        Self { result, place: shown(&place), text: shown(text), ..Self::default() }
    }
}

/// A result other than [`ETCS_OK`], and the argument or member that has caused it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Refusal {
    result: etcs_result,
    place: &'static str,
}

pub(crate) type Outcome<T = ()> = Result<T, Refusal>;

impl Refusal {
    /// cbindgen:ignore
    pub(crate) const END: Self = Self::new(ETCS_END, "");

    pub(crate) const fn new(result: etcs_result, place: &'static str) -> Self {
        Self { result, place }
    }
}

pub(crate) const fn require(holds: bool, otherwise: etcs_result, place: &'static str) -> Outcome {
    if holds { Ok(()) } else { Err(Refusal::new(otherwise, place)) }
}

/// Runs a call that has no `fault` argument.
pub(crate) fn run(call: impl FnOnce() -> Outcome) -> etcs_result {
    call().map_or_else(|refusal| refusal.result, |()| ETCS_OK)
}

/// The caller's `fault`, if there is one and until it has been written.
pub(crate) struct Report<'a>(Option<Out<'a, etcs_fault>>);

impl Report<'_> {
    /// Runs a call that has a `fault` argument.
    pub(crate) unsafe fn run(
        fault: *mut etcs_fault,
        call: impl FnOnce(&mut Self) -> Outcome,
    ) -> etcs_result {
        run(|| {
            // SAFETY: the contract.
            let out = (!fault.is_null()).then(|| unsafe { Out::at(fault, "fault") });
            let mut report = Self(out.transpose()?);
            call(&mut report).inspect_err(|refusal| report.tell_refusal(*refusal))
        })
    }

    /// Tells more than a [`Refusal`] can.
    pub(crate) fn tell(&mut self, fault: etcs_fault) -> Refusal {
        if let Some(out) = self.0.take() {
            out.fill(fault);
        }
        Refusal::new(fault.result, "")
    }

    #[inline(never)] // The fault would stay on the stack while the kernel works.
    fn tell_refusal(&mut self, Refusal { result, place }: Refusal) {
        let words = words(result).to_str().unwrap_or_default();
        self.tell(etcs_fault::new(result, place, &format_args!("{place}: {words}")));
    }
}
