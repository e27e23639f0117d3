//! What is wrong with a scenario, and where.

use std::fmt::{self, Display};

/// A place in a scenario's text, counted from 1 as an editor does.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Spot {
    /// The line.
    pub line: usize,
    /// The character in the line.
    pub column: usize,
}

impl Spot {
    pub(super) fn fault(self, message: impl Display) -> Fault {
        Fault { spot: self, message: message.to_string() }
    }
}

/// A statement that cannot be read or carried out, or an expectation that fails.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fault {
    /// Where it stands.
    pub spot: Spot,
    /// The cause. Further lines show what happened instead.
    pub message: String,
}

impl Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}, column {}: {}", self.spot.line, self.spot.column, self.message)
    }
}

impl std::error::Error for Fault {}
