//! What a rule has to say, and about which row.

use std::fmt::{self, Display};

use serde::Serialize;

/// How sure a finding is to do harm.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Severity {
    /// The line breaks a rule of the standard.
    Error,
    /// It does so, or a train ignores something, unless more is true than the files say.
    Warning,
}

/// The document that a clause is in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub enum Standard {
    /// The System Requirements Specification, v3.3.0.
    #[serde(rename = "Subset-026")]
    Subset026,
    /// The Dimensioning and Engineering Rules, v3.4.0.
    #[serde(rename = "Subset-040")]
    Subset040,
}

/// A fault of a line.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Finding {
    /// How sure it is to do harm.
    pub severity: Severity,
    /// The name of the rule, such as `duplicate-identity`.
    pub rule: &'static str,
    /// The clause of `standard` that it rests on.
    pub clause: &'static str,
    /// The name of the [`Sheet`](crate::sim::Sheet).
    pub file: String,
    /// The row's line in it.
    pub line: usize,
    /// What is wrong.
    pub message: String,
    /// The document that has the clause.
    pub standard: Standard,
}

impl Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { rule, clause, file, line, message, .. } = self;
        let severity = match self.severity {
            Severity::Error => "error",
            Severity::Warning => "warning",
        };
        let standard = match self.standard {
            Standard::Subset026 => "Subset-026",
            Standard::Subset040 => "Subset-040",
        };
        write!(f, "{file}, line {line}: {severity}: {message} ({rule}, {standard} {clause})")
    }
}

/// A row of a line.
#[derive(Clone, Copy, Debug)]
pub(super) struct Source<'a> {
    pub(super) file: &'a str,
    pub(super) line: usize,
    /// In metres.
    pub(super) position: f64,
}

/// The name of a rule, and the clause that one of its findings rests on.
#[derive(Clone, Copy)]
pub(super) struct Rule(&'static str, Standard, &'static str);

impl Rule {
    pub(super) const fn subset_026(name: &'static str, clause: &'static str) -> Self {
        Self(name, Standard::Subset026, clause)
    }

    pub(super) const fn subset_040(name: &'static str, clause: &'static str) -> Self {
        Self(name, Standard::Subset040, clause)
    }

    pub(super) fn error(self, at: Source, message: impl Display) -> Finding {
        let Self(rule, standard, clause) = self;
        let (file, line, message) = (at.file.into(), at.line, message.to_string());
        Finding { severity: Severity::Error, rule, clause, file, line, message, standard }
    }

    pub(super) fn warning(self, at: Source, message: impl Display) -> Finding {
        Finding { severity: Severity::Warning, ..self.error(at, message) }
    }
}
