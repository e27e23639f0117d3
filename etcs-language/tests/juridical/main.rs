//! The messages of Subset-027, against bits that are written out from its tables.
#![allow(clippy::expect_used, clippy::panic, clippy::unwrap_used)]

#[cfg(feature = "arbitrary")]
mod generated;
mod layouts;
mod refusals;
mod rows;
mod values;
