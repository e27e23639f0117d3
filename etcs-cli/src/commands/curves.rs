//! `etcs curves`.

use crate::{Error, Outcome};

/// The options of `etcs curves`.
#[derive(Debug, clap::Args)]
pub struct Args {}

/// Runs `etcs curves`.
pub fn run(_args: Args) -> Result<Outcome, Error> {
    Err(Error::usage("etcs curves is not implemented"))
}
