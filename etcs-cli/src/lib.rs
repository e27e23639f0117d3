//! The `etcs` command, as a library for its tests and fuzz targets.
//!
//! Only the command is a stable interface. Any release may change this library.

#![doc(hidden)]

use std::process::ExitCode;

use clap::Parser;

pub mod commands;
pub mod curves;
mod exit;
pub mod input;
pub mod output;
pub mod report;
pub mod sim;
pub mod terminal;

pub use etcs_sim::input::escape;
pub use etcs_sim::{recording, scenario};
pub use exit::{Error, Outcome};

/// Runs the command line of this process and gives its exit status.
pub fn main() -> ExitCode {
    exit::status(commands::Cli::parse().run())
}
