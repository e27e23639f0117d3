//! What the codec is compared with, for speed and for correctness.
//!
//! | Module | Has |
//! |---|---|
//! | [`model`] | A second model of the core packets, in deku |
//! | [`differential`] | The comparison of the codec with that model, for tests and fuzzing |
//! | [`readers`] | Five ways to read a telegram into one checksum |
//! | [`generate`] | Seeded telegrams and messages, written without the codec |
//! | [`corpus`] | The telegrams of the `decode` benchmark |

pub mod corpus;
pub mod differential;
pub mod generate;
pub mod model;
pub mod readers;
