//! `etcs replay`.

use crate::{Error, Outcome};

/// The options of `etcs replay`.
#[derive(Debug, clap::Args)]
pub struct Args {}

/// Runs `etcs replay`.
pub fn run(_args: Args) -> Result<Outcome, Error> {
    Err(Error::usage("etcs replay is not implemented"))
}
