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
