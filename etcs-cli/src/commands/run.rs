//! `etcs run`.

use crate::{Error, Outcome};

/// The options of `etcs run`.
#[derive(Debug, clap::Args)]
pub struct Args {}

/// Runs `etcs run`.
pub fn run(_args: Args) -> Result<Outcome, Error> {
    Err(Error::usage("etcs run is not implemented"))
}
