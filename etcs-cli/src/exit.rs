//! How a subcommand ends, and the exit status that says so.

use std::fmt::{self, Display};
use std::io;
use std::process::ExitCode;

use crate::terminal;

/// The result of a subcommand that ran to its end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// Exit status 0.
    Done,
    /// Exit status 1. The subcommand has already said which line or expectation failed.
    Failed,
}

/// Why a subcommand stopped early.
#[derive(Debug)]
pub enum Error {
    /// A file cannot be used: exit status 1. The text names the cause and the place.
    Input(String),
    /// The options do not fit together: exit status 2.
    Usage(String),
    /// Results cannot be written: exit status 1, or a quiet 0 if the reader has closed the pipe.
    ///
    /// `?` turns every [`io::Error`] into this, so errors of reading must be mapped first.
    Output(io::Error),
}

impl Error {
    /// Bad input, described by `message`.
    pub fn input(message: impl Display) -> Self {
        Self::Input(message.to_string())
    }

    /// Bad usage, described by `message`.
    pub fn usage(message: impl Display) -> Self {
        Self::Usage(message.to_string())
    }
}

impl From<io::Error> for Error {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}

impl Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Input(message) | Self::Usage(message) => f.write_str(message),
            Self::Output(error) => write!(f, "cannot write the results: {error}"),
        }
    }
}

impl std::error::Error for Error {}

/// Reports an error, if any, and gives the exit status of the command contract.
pub(crate) fn status(result: Result<Outcome, Error>) -> ExitCode {
    match result {
        Ok(Outcome::Done) => ExitCode::SUCCESS,
        Ok(Outcome::Failed) => ExitCode::FAILURE,
        Err(Error::Output(error)) if error.kind() == io::ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        Err(error) => {
            terminal::error(&error);
            ExitCode::from(if matches!(error, Error::Usage(_)) { 2 } else { 1 })
        }
    }
}
