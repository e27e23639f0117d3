//! Why a scenario has not passed.

use std::fmt::{self, Debug, Display};

use crate::scenario::Fault;

/// Why a scenario has not passed. `Debug` shows the text of `Display`, so that a test that ends in
/// `?` or `unwrap` can be read.
#[derive(Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The text is no scenario.
    Text(Fault),
    /// No such train can exist.
    Setup(String),
    /// These expectations or steps have failed.
    Failed(Vec<Fault>),
}

impl From<Fault> for Error {
    fn from(fault: Fault) -> Self {
        Self::Text(fault)
    }
}

impl Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Text(fault) => write!(f, "{fault}"),
            Self::Setup(cause) => f.write_str(cause),
            Self::Failed(faults) => {
                f.write_str(&faults.iter().map(Fault::to_string).collect::<Vec<_>>().join("\n"))
            }
        }
    }
}

impl Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Display::fmt(self, f)
    }
}

impl std::error::Error for Error {}
