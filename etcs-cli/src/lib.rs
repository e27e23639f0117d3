//! The `etcs` command, as a library for its tests and fuzz targets.

pub mod commands;
