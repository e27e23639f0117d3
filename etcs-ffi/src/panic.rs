//! The panic handler that a library without `std` must have. No path leads to it.

#[cfg(feature = "prove-no-panic")]
#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    unsafe extern "C" {
        /// cbindgen:ignore
        safe fn etcs_a_panic_is_reachable() -> !;
    }
    etcs_a_panic_is_reachable()
}

/// Stops here, for the caller's watchdog to find.
#[cfg(not(feature = "prove-no-panic"))]
#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {
        core::hint::spin_loop();
    }
}

/// Where there is an operating system, Rust's precompiled arithmetic names this in its unwinding
/// tables. Nothing unwinds, so it is never called.
///
/// cbindgen:ignore
#[cfg(not(target_os = "none"))]
#[unsafe(no_mangle)]
extern "C" fn rust_eh_personality() {}
