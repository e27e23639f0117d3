//! What the codec is compared with, for speed and for correctness.
//!
//! | Module | Has |
//! |---|---|
//! | [`model`] | A second model of the core packets, in deku |
//! | [`differential`] | The comparison of the codec with that model, for tests and fuzzing |
//! | [`readers`] | Ways to read a telegram or message into one checksum |
//! | [`generate`] | Seeded telegrams and messages, written without the codec |
//! | [`corpus`] | The level 1 and level 2 traffic of the `decode` benchmark |
//! | [`every_packet`] | Its traffic with all of the language |

pub mod corpus;
pub mod differential;
pub mod every_packet;
pub mod generate;
pub mod model;
pub mod readers;
mod typed;

/// Runs the examples of the pages that belong to no crate. This one is not published, so it may
/// include them.
#[cfg(doctest)]
#[doc = concat!(include_str!("../../README.md"), include_str!("../../docs/integration.md"))]
struct Pages;
