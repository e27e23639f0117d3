//! Tells the code what the profile optimises for, as `cfg(for_speed)` or `cfg(for_size)`.
//!
//! The reader is fast because all of it is inlined into each declaration, and small because none
//! of it is. A build for size also leaves out the short cuts, which change no result.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(for_speed, for_size)");
    let checked = std::env::var_os("CARGO_CFG_DEBUG_ASSERTIONS").is_some();
    match std::env::var("OPT_LEVEL").as_deref() {
        Ok("2" | "3") if !checked => println!("cargo::rustc-cfg=for_speed"),
        Ok("s" | "z") => println!("cargo::rustc-cfg=for_size"),
        _ => {}
    }
}
