//! Between a telegram's user bits and the bits in the air gap (Subset-036 4.3).

use etcs_language::bitvec::order::Msb0;
use etcs_language::bitvec::slice::BitSlice;
use etcs_language::shaping::{self, Deshaped};

use crate::fault::*;
use crate::numbers::{Numbered, etcs_format, variant};
use crate::pointers::{self, Buffer, Out, growing};
use crate::words::{counted, etcs_bool};

/// The bytes of a long telegram in the air gap. A short one has 43.
pub const ETCS_MAX_SHAPED_BYTES: usize = 128;

/// The user bits of a telegram.
#[repr(C)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct etcs_deshaped {
    /// The size of this structure.
    pub size: u32,
    /// Long or short.
    pub format: etcs_format,
    /// Every bit arrived inverted. The user bits are right all the same (Subset-036 4.3.4.2).
    pub was_inverted: etcs_bool,
    /// From `etcs_find_telegram`, the index of a bit that is the telegram's first.
    pub start_bit: u32,
    /// From there too, how many bits were needed. A search for a later telegram goes on from here.
    pub end_bit: u32,
    /// How many user bits there are: 830 or 210.
    pub bit_count: u32,
    /// How many bytes they take: 104 or 27.
    pub byte_count: u32,
    /// The user bits, padded with 0 bits.
    pub bytes: [u8; 104],
}
growing!(etcs_deshaped up to bytes: [u8; 104]);

impl Default for etcs_deshaped {
    fn default() -> Self {
        let [size, format, was_inverted, start_bit, end_bit, bit_count, byte_count] = [0; _];
        Self {
            size,
            format,
            was_inverted,
            start_bit,
            end_bit,
            bit_count,
            byte_count,
            bytes: [0; _],
        }
    }
}

impl From<&Deshaped> for etcs_deshaped {
    fn from(it: &Deshaped) -> Self {
        let (byte_count, bytes) = counted(it.as_bytes().iter().copied());
        let (format, was_inverted) = (it.format().code(), it.was_inverted().into());
        let bit_count = it.format().user_bits() as u32;
        Self { format, was_inverted, bit_count, byte_count, bytes, ..Self::default() }
    }
}

impl Report<'_> {
    fn shaping<T>(&mut self, result: Result<T, shaping::Error>) -> Outcome<T> {
        result.map_err(|error| self.tell(etcs_fault::new(ETCS_ERROR_SHAPING, "", &error)))
    }
}

/// `count` bits, from the most significant of the first byte.
unsafe fn bits_at<'a>(bits: *const u8, count: usize) -> Outcome<&'a BitSlice<u8, Msb0>> {
    let too_many = Refusal::new(ETCS_ERROR_RANGE, "bit_count");
    u32::try_from(count).map_err(|_| too_many)?;
    // SAFETY: the contract.
    let bytes = unsafe { pointers::items(bits, count.div_ceil(8), "bits")? };
    BitSlice::try_from_slice(bytes).ok().and_then(|bits| bits.get(..count)).ok_or(too_many)
}

/// Shapes the first `bit_count` of `bits`, filled with 1 bits to the user bits of `format`
/// (Subset-036 4.3.2). `ETCS_MAX_SHAPED_BYTES` suffice.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn etcs_shape(
    format: etcs_format,
    bits: *const u8,
    bit_count: usize,
    buffer: *mut u8,
    capacity: usize,
    length: *mut usize,
    fault: *mut etcs_fault,
) -> etcs_result {
    let call = |report: &mut Report| {
        // SAFETY: the contract.
        let (bits, out) =
            unsafe { (bits_at(bits, bit_count)?, Buffer::at(buffer, capacity, length)?) };
        out.fill(report.shaping(shaping::shape_bits(bits, variant(format, "format")?))?.as_bytes())
    };
    // SAFETY: the contract.
    unsafe { Report::run(fault, call) }
}

/// Checks and deshapes exactly one telegram of 128 or 43 bytes (Subset-036 4.3.4).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn etcs_deshape(
    bytes: *const u8,
    byte_count: usize,
    deshaped: *mut etcs_deshaped,
    fault: *mut etcs_fault,
) -> etcs_result {
    let call = |report: &mut Report| {
        // SAFETY: the contract.
        let (bytes, out) = unsafe {
            (pointers::items(bytes, byte_count, "bytes")?, Out::at(deshaped, "deshaped")?)
        };
        report.shaping(shaping::deshape(bytes)).map(|it| out.fill((&it).into()))
    };
    // SAFETY: the contract.
    unsafe { Report::run(fault, call) }
}

/// Finds the first telegram in the bits that an antenna has received over a balise, wherever it
/// starts and whether inverted or not (Subset-036 4.3.4.1).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn etcs_find_telegram(
    bits: *const u8,
    bit_count: usize,
    deshaped: *mut etcs_deshaped,
    fault: *mut etcs_fault,
) -> etcs_result {
    let call = |report: &mut Report| {
        // SAFETY: the contract.
        let (bits, out) = unsafe { (bits_at(bits, bit_count)?, Out::at(deshaped, "deshaped")?) };
        let found = report.shaping(shaping::find(bits))?;
        let (start_bit, end_bit) = (found.start as u32, found.end as u32);
        out.fill(etcs_deshaped { start_bit, end_bit, ..(&found.telegram).into() });
        Ok(())
    };
    // SAFETY: the contract.
    unsafe { Report::run(fault, call) }
}

/// Checks that 128 or 43 bytes are fit to be put into a balise: every condition of Subset-036
/// 4.3.2.5. A receiver must not use this (4.3.4.3).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn etcs_check_shaping(
    bytes: *const u8,
    byte_count: usize,
    fault: *mut etcs_fault,
) -> etcs_result {
    // SAFETY: the contract.
    unsafe {
        Report::run(fault, |report| {
            report.shaping(shaping::check_conditions(pointers::items(bytes, byte_count, "bytes")?))
        })
    }
}
