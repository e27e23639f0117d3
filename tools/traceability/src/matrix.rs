//! Joins the clauses with the files that cite them.

use std::collections::BTreeSet;

use crate::citations::{By, Citation};
use crate::clauses::{Clause, is_under};

/// How far a clause is covered.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    Tested,
    Untested,
    Missing,
    NotOnBoard,
}

impl Status {
    pub const ALL: [Self; 4] = [Self::Tested, Self::Untested, Self::Missing, Self::NotOnBoard];

    pub fn name(self) -> &'static str {
        match self {
            Self::Tested => "tested",
            Self::Untested => "implemented but untested",
            Self::Missing => "missing",
            Self::NotOnBoard => "not an on-board requirement",
        }
    }
}

/// A clause and the files that cite it.
pub struct Row {
    pub clause: Clause,
    pub code: BTreeSet<String>,
    pub tests: BTreeSet<String>,
}

impl Row {
    pub fn status(&self) -> Status {
        match (&self.clause.class, self.tests.is_empty(), self.code.is_empty()) {
            (Some(_), ..) => Status::NotOnBoard,
            (None, false, _) => Status::Tested,
            (None, true, false) => Status::Untested,
            (None, true, true) => Status::Missing,
        }
    }
}

/// Every clause, and a message for each citation that names none.
pub struct Matrix {
    pub rows: Vec<Row>,
    pub faults: Vec<String>,
}

impl Matrix {
    pub fn new(clauses: Vec<Clause>) -> Self {
        let row = |clause| Row { clause, code: BTreeSet::new(), tests: BTreeSet::new() };
        Self { rows: clauses.into_iter().map(row).collect(), faults: Vec::new() }
    }

    pub fn add(&mut self, file: &str, Citation { clause, line, by }: Citation) {
        let mut named = false;
        for row in &mut self.rows {
            let number = &row.clause.number;
            if clause.strip_suffix(".*").map_or(*number == clause, |top| is_under(number, top)) {
                named = true;
                let files = if by == By::Test { &mut row.tests } else { &mut row.code };
                files.insert(file.into());
            }
        }
        if !named && by != By::MixedComment {
            self.faults.push(format!("{file}:{line}: {clause} is no clause of Subset-026 v3.3.0"));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_citation_counts_for_its_own_clause_unless_it_ends_in_a_star() {
        let list = "3.4,heading\n3.4.1,\n3.4.1.1,\n3.4.10,\n3.5.1,\n3.5.1.1,\n";
        let mut matrix = Matrix::new(crate::clauses::parse("list", list).unwrap());
        for (clause, by) in [("3.4.1.*", By::Test), ("3.5.1", By::Code), ("3.5.2", By::Test)] {
            matrix.add("file", Citation { clause: clause.into(), line: 7, by });
        }
        use Status::*;
        let statuses: Vec<_> = matrix.rows.iter().map(Row::status).collect();
        assert_eq!(statuses, [NotOnBoard, Tested, Tested, Missing, Untested, Missing]);
        assert_eq!(matrix.faults, ["file:7: 3.5.2 is no clause of Subset-026 v3.3.0"]);
    }
}
