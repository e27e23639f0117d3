//! Sets `cfg(for_size)` where the profile optimises for size. Only inlining depends on it.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(for_size)");
    if let Ok("s" | "z") = std::env::var("OPT_LEVEL").as_deref() {
        println!("cargo::rustc-cfg=for_size");
    }
}
