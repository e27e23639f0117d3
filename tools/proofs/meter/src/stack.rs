//! How deep a call goes, by painting the free stack before it and looking for the paint after it.

use std::hint::black_box;
use std::mem::MaybeUninit;

/// Far more than any call is allowed, construction included.
const WORDS: usize = 256 * 1024 / 8;
const PAINT: u64 = 0xA5C3_5A3C_96E1_7B2D;

/// Leaves paint in its own frame, where the caller's next call will go.
#[inline(never)]
fn paint() -> *const u64 {
    let mut area = MaybeUninit::uninit();
    black_box(area.write([PAINT; WORDS])).as_ptr()
}

#[inline(never)]
fn call(work: &mut dyn FnMut()) {
    black_box(work)();
}

/// The bytes of stack that `work` has written to, or skipped over.
#[inline(never)]
pub fn depth(work: &mut dyn FnMut()) -> usize {
    let bottom = black_box(paint());
    call(work);
    let mut untouched = 0;
    // SAFETY: the words lie in this thread's stack, which `paint` has mapped and written. They
    // belong to no Rust value any more, so they are read as volatile memory.
    while untouched < WORDS && unsafe { bottom.add(untouched).read_volatile() } == PAINT {
        untouched += 1;
    }
    (WORDS - untouched) * 8
}

/// Whether a call with a frame of known size is measured as that.
pub fn is_calibrated() -> bool {
    const FRAME: usize = 10_000;
    let measured = depth(&mut || {
        black_box(&mut [1_u8; FRAME]);
    });
    measured.abs_diff(FRAME) <= 64
}
