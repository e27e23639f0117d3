//! Sets `cfg(for_speed)` where the profile optimises for speed.
//!
//! The reader is fast because all of it is inlined into each declaration, which makes its code
//! several times as large. A build for size, or for debugging, is left to the compiler's choice.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(for_speed)");
    let optimised = matches!(std::env::var("OPT_LEVEL").as_deref(), Ok("2" | "3"));
    if optimised && std::env::var_os("CARGO_CFG_DEBUG_ASSERTIONS").is_none() {
        println!("cargo::rustc-cfg=for_speed");
    }
}
