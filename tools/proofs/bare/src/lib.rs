//! Both libraries in a program with no standard library and no allocator.
//!
//! It is compiled once, and linked many times. Each `root_*` function stands for a part of the
//! public interface, with arguments that the compiler knows nothing about. Linked from one root,
//! the program keeps only what that root can reach. The panic handler calls a function that exists
//! nowhere, so the link succeeds only if no path leads to a panic.

#![no_std]
#![no_main]

mod kernel;
mod language;

use core::ffi::c_int;
use core::fmt::{self, Display, Write};
use core::hint::black_box;

use etcs_kernel::train::{ColdMovement, TrainInput};
use etcs_kernel::units::Instant;
use etcs_kernel::{Config, Event, Kernel, Mode};
use etcs_language::{Telegram, TelegramHeader, Version};

unsafe extern "C" {
    safe fn a_panic_is_reachable() -> !;
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    a_panic_is_reachable()
}

/// Makes the compiler work a value out.
fn keep<T>(value: T) {
    black_box(&value);
}

/// The same for each of several values, which are left where they are.
macro_rules! keep_all {
    ($($value:expr),+) => {{ $(core::hint::black_box(&$value);)+ }};
}
pub(crate) use keep_all;

/// The same for each item of an iterator.
fn keep_each(mut items: impl Iterator) {
    while black_box(&items.next()).is_some() {}
}

/// Makes the compiler work a value's text out.
fn show(value: impl Display) {
    struct Sink;
    impl Write for Sink {
        fn write_str(&mut self, text: &str) -> fmt::Result {
            keep(text);
            Ok(())
        }
    }
    keep(write!(Sink, "{value}"));
}

/// The negative control: this must fail to link.
#[unsafe(no_mangle)]
fn control_that_panics(bytes: &[u8]) {
    if let Ok(telegram) = Telegram::decode(bytes) {
        keep(bytes[usize::from(telegram.header().nid_bg)]);
    }
}

/// Encodes a telegram and switches a kernel on. The exit status is 0 if both have worked.
#[unsafe(no_mangle)]
extern "C" fn main() -> c_int {
    let (header, mut buffer) = (TelegramHeader::new(Version::V2_0, 1, 7), [0; 104]);
    let telegram = Telegram::encode(black_box(&header), [], &mut buffer);
    let mut kernel = Kernel::new(Config::default());
    let on = TrainInput::power_on(None, ColdMovement::NotAvailable);
    kernel.handle(Instant::ZERO, Event::Train(black_box(on))).for_each(keep);
    let encoded = telegram.is_ok_and(|telegram| telegram.header() == header);
    c_int::from(!(encoded && kernel.status().mode == Mode::StandBy))
}
