//! What the fuzz targets share. `docs/fuzzing.md` says what each of them checks.

pub mod codec;
pub mod mutate;
#[path = "../../etcs-kernel/tests/properties/world/mod.rs"]
pub mod world;
