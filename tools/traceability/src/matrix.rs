//! Joins the clauses with the files that cite them.

use std::collections::BTreeSet;

use crate::citations::{By, Citation};
use crate::clauses::{Clause, is_under};

/// What cites a clause.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    CitedByTest,
    CitedByCode,
    NotCited,
    NotOnBoard,
}

impl Status {
    pub const ALL: [Self; 4] =
        [Self::CitedByTest, Self::CitedByCode, Self::NotCited, Self::NotOnBoard];

    pub fn name(self) -> &'static str {
        match self {
            Self::CitedByTest => "cited by a test",
            Self::CitedByCode => "cited by the code only",
            Self::NotCited => "not cited",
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
            (None, false, _) => Status::CitedByTest,
            (None, true, false) => Status::CitedByCode,
            (None, true, true) => Status::NotCited,
        }
    }
}

/// The clauses of one baseline.
pub struct Baseline {
    pub name: &'static str,
    pub rows: Vec<Row>,
}

impl Baseline {
    pub fn new(name: &'static str, clauses: Vec<Clause>) -> Self {
        let row = |clause| Row { clause, code: BTreeSet::new(), tests: BTreeSet::new() };
        Self { name, rows: clauses.into_iter().map(row).collect() }
    }

    fn has(&self, cited: &str) -> bool {
        self.rows.iter().any(|row| names(cited, &row.clause.number))
    }
}

fn names(cited: &str, number: &str) -> bool {
    cited.strip_suffix(".*").map_or(number == cited, |top| is_under(number, top))
}

/// Every baseline, oldest first, and a message for each citation that is wrong.
pub struct Matrix {
    pub baselines: Vec<Baseline>,
    pub faults: Vec<String>,
}

impl Matrix {
    pub fn add(&mut self, file: &str, Citation { clause, line, by, baseline }: Citation) {
        let is_table = clause.starts_with("7.") && file.starts_with("etcs-language/tests/");
        if clause.ends_with('*') && !is_table {
            return self
                .faults
                .push(format!("{file}:{line}: name each clause of {clause} that is checked"));
        }
        let in_first =
            baseline.is_none() && self.baselines.first().is_some_and(|it| it.has(&clause));
        let mut named = false;
        let about = |it: &&mut Baseline| baseline.as_ref().is_none_or(|name| name == it.name);
        for row in self.baselines.iter_mut().filter(about).flat_map(|it| &mut it.rows) {
            // A comment that names another issue may use its numbers, and a table test reads each.
            let translated = in_first && by != By::MixedComment && !clause.ends_with('*');
            let number =
                if translated { row.clause.first.as_ref() } else { Some(&row.clause.number) };
            if number.is_some_and(|number| names(&clause, number)) {
                named = true;
                let files = if by == By::Test { &mut row.tests } else { &mut row.code };
                files.insert(file.into());
            }
        }
        if !named && by != By::MixedComment {
            let issue = baseline.map_or(String::new(), |name| format!(" v{name}"));
            self.faults.push(format!("{file}:{line}: {clause} is no clause of Subset-026{issue}"));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Status::*;
    use super::*;

    /// The statuses under two baselines, and the faults. The second has put a new clause first.
    fn after(
        file: &str,
        citations: &[(&str, By, Option<&str>)],
    ) -> ([Vec<Status>; 2], Vec<String>) {
        let lists = [("old", "7.4,heading\n7.4.1,\n"), ("new", "7.4.1,,\n7.4.2,,7.4.1\n")];
        let baselines = lists
            .map(|(name, list)| Baseline::new(name, crate::clauses::parse(name, list).unwrap()));
        let mut matrix = Matrix { baselines: baselines.into(), faults: Vec::new() };
        for &(clause, by, baseline) in citations {
            let baseline = baseline.map(str::to_owned);
            matrix.add(file, Citation { clause: clause.into(), line: 7, by, baseline });
        }
        ([0, 1].map(|n| matrix.baselines[n].rows.iter().map(Row::status).collect()), matrix.faults)
    }

    #[test]
    fn a_citation_follows_its_clause_to_a_new_number() {
        let (statuses, _) = after("file", &[("7.4.1", By::Code, None)]);
        assert_eq!(statuses, [[NotOnBoard, CitedByCode], [NotCited, CitedByCode]]);
    }

    #[test]
    fn a_citation_about_one_baseline_counts_for_that_alone() {
        let (statuses, faults) =
            after("file", &[("7.4.1", By::Test, Some("new")), ("7.4.2", By::Test, Some("old"))]);
        assert_eq!(statuses, [[NotOnBoard, NotCited], [CitedByTest, NotCited]]);
        assert_eq!(faults, ["file:7: 7.4.2 is no clause of Subset-026 vold"]);
    }

    #[test]
    fn only_a_test_of_the_language_tables_may_use_a_star() {
        let star = [("7.4.*", By::Test, None)];
        assert_eq!(after("etcs-language/tests/tables.rs", &star).0[1], [CitedByTest; 2]);
        assert_eq!(after("file", &star).1, ["file:7: name each clause of 7.4.* that is checked"]);
    }
}
