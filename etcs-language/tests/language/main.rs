//! Tests of the codec that need no reference data.
#![allow(clippy::expect_used, clippy::panic, clippy::unwrap_used)]

mod by_name;
mod documentation;
mod editing;
mod frequent;
#[cfg(feature = "arbitrary")]
mod generated;
mod layouts;
mod meanings;
mod refusals;
mod round_trips;
mod rules;
#[cfg(feature = "serde")]
mod serialised;
mod support;
mod translation;
mod versions;
