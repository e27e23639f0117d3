//! A program with the library's panic handler and a path to it. `check` shows that it does not link.

#![no_std]

#[path = "../../src/panic.rs"]
mod panic;

#[unsafe(no_mangle)]
extern "C" fn main(count: i32) -> i32 {
    100 / count
}
