//! The kernel on an MPS2 board with a Cortex-M4.
//!
//! The linker is told which of the `main_*` functions is `main`, and keeps what that one reaches.
//! So the images that are measured and the one that runs hold the very same machine code.

#![no_std]

mod meter;

use core::fmt::Display;
use core::hint::black_box;
use core::{panic, slice};

use cortex_m_rt as _;
use cortex_m_semihosting::hio::{self, HostStream};
use cortex_m_semihosting::{debug, heprintln};
use etcs_kernel::Kernel;
use etcs_player::{Cost, Machine, on_board};
use static_cell::{ConstStaticCell, StaticCell};

use meter::Meter;

#[unsafe(no_mangle)]
static KERNEL: StaticCell<Kernel> = StaticCell::new();

/// For the calls that are measured.
static STACK: ConstStaticCell<Stack> = ConstStaticCell::new(Stack([0; _]));

#[repr(align(8))]
struct Stack([u32; 64 * 1024]);

unsafe extern "C" {
    static tape_start: u8;
    static tape_end: u8;
}

fn exit(status: debug::ExitStatus) -> ! {
    loop {
        debug::exit(status);
    }
}

fn or_exit<T>(result: Result<T, impl Display>) -> T {
    result.unwrap_or_else(|error| {
        heprintln!("{}", error);
        exit(debug::EXIT_FAILURE)
    })
}

/// Only the harness can panic; the image of `main_on_board` is checked not to.
#[panic_handler]
fn panic(_: &panic::PanicInfo<'_>) -> ! {
    exit(debug::EXIT_FAILURE)
}

#[cortex_m_rt::exception]
unsafe fn HardFault(_: &cortex_m_rt::ExceptionFrame) -> ! {
    exit(debug::EXIT_FAILURE)
}

/// The image of an on-board unit, less its drivers.
#[unsafe(no_mangle)]
extern "C" fn main_on_board() -> ! {
    black_box(KERNEL.try_uninit());
    on_board::keep();
    exit(debug::EXIT_SUCCESS)
}

struct Board {
    meter: Meter,
    host: HostStream,
    /// Each call of the host is slow.
    unsent: heapless::Vec<u8, 4096>,
}

impl Board {
    fn flush(&mut self) {
        if self.host.write_all(&self.unsent).is_err() {
            exit(debug::EXIT_FAILURE);
        }
        self.unsent.clear();
    }
}

impl Machine for Board {
    fn measure<T>(&mut self, call: impl FnOnce() -> T) -> (T, Cost) {
        let (mut call, mut result) = (Some(call), None);
        let cost = self.meter.measure(&mut || result = call.take().map(|call| call()));
        (result.expect("the meter makes the call"), cost)
    }

    fn write(&mut self, text: &[u8]) {
        for &byte in text {
            while self.unsent.push(byte).is_err() {
                self.flush();
            }
        }
    }
}

/// Plays the tape, and gives the transcript to the host.
#[unsafe(no_mangle)]
extern "C" fn main_player() -> ! {
    let (start, end) = (&raw const tape_start, &raw const tape_end);
    // SAFETY: `memory.x` gives the bounds of a memory that nothing else uses.
    let tape = unsafe { slice::from_raw_parts(start, end.addr() - start.addr()) };
    let Ok(host) = hio::hstdout() else { exit(debug::EXIT_FAILURE) };
    let meter = or_exit(Meter::start(&mut STACK.take().0));
    let mut board = Board { meter, host, unsent: heapless::Vec::new() };
    let played = etcs_player::play(tape, KERNEL.uninit(), &mut board);
    board.flush();
    or_exit(played);
    or_exit(board.meter.finish());
    exit(debug::EXIT_SUCCESS)
}
