#![doc = include_str!("../README.md")]
#![cfg_attr(docsrs, feature(doc_cfg))]

#[cfg(feature = "arbitrary")]
pub mod campaign;
pub mod check;
mod error;
#[doc(hidden)]
pub mod input;
pub mod invariants;
pub mod oracle;
pub mod railway;
pub mod recording;
pub mod scenario;
pub mod sim;

pub use error::Error;
pub use railway::Railway;
pub use scenario::{Run, Scenario};
pub use sim::generated::GeneratedLine;
pub use sim::{Line, Simulation, Style};
