//! The stack and the instructions of a call.
//!
//! With `-icount shift=6`, QEMU's clock advances by 64 ns for each instruction and for nothing else.
//! So the board's timer of 25 MHz counts instructions, 1.6 ticks to each.

use core::arch::asm;
use core::hint::black_box;

use etcs_kernel::Kernel;
use etcs_player::Cost;

const NANOSECONDS_PER_INSTRUCTION: u64 = 64;
const NANOSECONDS_PER_TICK: u64 = 40;

/// Timer 0 of the MPS2, which counts down.
const TIMER_CONTROL: *mut u32 = 0x4000_0000 as _;
const TIMER_VALUE: *mut u32 = 0x4000_0004 as _;
const TIMER_RELOAD: *mut u32 = 0x4000_0008 as _;

/// The top of the stack, which is searched after each call: more than the budget.
const NEAR_BYTES: usize = 26 * 1024;
const PAINT: u32 = 0xA5C3_5A3C;

/// Makes calls on a painted stack that nothing else uses.
pub struct Meter(&'static mut [u32]);

impl Meter {
    /// Starts the timer, and measures a loop of known length and two frames of known size.
    ///
    /// `stack` ends at a multiple of 8, and has room for more than a kernel.
    pub fn start(stack: &'static mut [u32]) -> Result<Self, &'static str> {
        const TURNS: u32 = 500_000;
        const FRAME_BYTES: u32 = 10_000;
        // SAFETY: these are the timer's registers, and nothing else uses it.
        unsafe {
            TIMER_RELOAD.write_volatile(u32::MAX);
            TIMER_CONTROL.write_volatile(1);
        }
        stack.fill(PAINT);
        let mut meter = Self(stack);
        // SAFETY: it counts a register down.
        let spin = &mut || unsafe { asm!("2: subs {0}, #1", "bne 2b", inout(reg) TURNS => _) };
        if meter.measure(spin).instructions.abs_diff(2 * TURNS) > 32 {
            return Err("a known loop is counted wrongly: is QEMU run with -icount shift=6?");
        }
        let frame = &mut || _ = black_box(&mut [1_u8; FRAME_BYTES as usize]);
        if meter.measure(frame).stack_bytes.abs_diff(FRAME_BYTES) > 96 {
            return Err("a frame of known size is measured wrongly");
        }
        meter.measure(&mut || _ = black_box(&mut [1_u8; size_of::<Kernel>()]));
        if meter.finish().is_ok() {
            return Err("a kernel on the stack is not noticed");
        }
        meter.0.fill(PAINT);
        Ok(meter)
    }

    /// Makes the call, looks for the deepest word that has lost its paint, and paints again.
    pub fn measure(&mut self, mut call: &mut dyn FnMut()) -> Cost {
        extern "C" fn enter(call: &mut &mut dyn FnMut()) {
            call();
        }
        // SAFETY: the timer is as in `start`. `enter` is given its argument, and a stack that is
        // lent to it; it keeps r4, from which the harness's stack pointer is put back.
        let ticks = unsafe {
            TIMER_VALUE.write_volatile(u32::MAX);
            asm!(
                "mov r4, sp", "mov sp, r1", "bl {enter}", "mov sp, r4",
                enter = sym enter,
                inout("r0") &raw mut call => _, inout("r1") self.0.as_mut_ptr_range().end => _,
                // `clobber_abi` would name registers that this processor lacks.
                out("r2") _, out("r3") _, out("r4") _, out("r12") _, out("lr") _,
                out("d0") _, out("d1") _, out("d2") _, out("d3") _,
                out("d4") _, out("d5") _, out("d6") _, out("d7") _,
            );
            u32::MAX - TIMER_VALUE.read_volatile()
        };
        let (_, near) = self.0.split_at_mut(self.0.len() - NEAR_BYTES / 4);
        let unused = near.iter().position(|&word| word != PAINT).unwrap_or(near.len());
        near[unused..].fill(PAINT);
        let instructions = u64::from(ticks) * NANOSECONDS_PER_TICK / NANOSECONDS_PER_INSTRUCTION;
        Cost { stack_bytes: (NEAR_BYTES - 4 * unused) as u32, instructions: instructions as u32 }
    }

    /// Fails if a call has gone deeper than [`Self::measure`] looks. A frame with a whole kernel
    /// in it may write only here and there.
    pub fn finish(&self) -> Result<(), &'static str> {
        let is_painted = self.0.iter().all(|&word| word == PAINT);
        is_painted.then_some(()).ok_or("a call has taken over 26 KiB of stack")
    }
}
