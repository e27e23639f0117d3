//! What the fuzz targets share. `docs/fuzzing.md` says what each of them checks.

pub mod codec;
#[cfg(feature = "simulation")]
pub mod kernel;
pub mod mutate;
