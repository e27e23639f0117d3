//! What the fuzz targets share. `docs/fuzzing.md` says what each of them checks.

pub mod codec;
#[cfg(feature = "simulation")]
pub mod kernel;
pub mod mutate;

/// Where this process saves a finding: in the folder `ETCS_FINDINGS`, or else here.
pub fn finding_path(extension: &str) -> std::path::PathBuf {
    let folder = std::path::PathBuf::from(std::env::var_os("ETCS_FINDINGS").unwrap_or_default());
    folder.join(format!("finding-{}.{extension}", std::process::id()))
}
