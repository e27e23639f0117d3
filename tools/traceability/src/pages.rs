//! Writes the page of totals and the file of details.

use std::collections::BTreeSet;

use crate::clauses::{CLASSES, section};
use crate::matrix::{Baseline, Row, Status};

/// The files that a row of the CSV names before it only counts the rest.
const FILES_NAMED: usize = 3;

pub fn markdown(baselines: &[Baseline]) -> String {
    let count = |class, it: &Baseline| {
        let rows = it.rows.iter().filter(|row| row.clause.class.as_deref() == Some(class));
        format!(" {} |", rows.count())
    };
    let class = |&(class, meaning)| {
        let counts: String = baselines.iter().map(|it| count(class, it)).collect();
        format!("| `{class}` | {meaning} |{counts}\n")
    };
    include_str!("page.md")
        .replace("{baselines}\n", &baselines.iter().map(totals_of).collect::<String>())
        .replace("{classes}\n", &CLASSES.iter().map(class).collect::<String>())
}

fn totals_of(Baseline { name, rows }: &Baseline) -> String {
    let totals = |name: &str, rows: &[Row]| {
        let count = |status| rows.iter().filter(|row| row.status() == status).count();
        let [tested, untested, missing, other] = Status::ALL.map(count);
        format!("| {name} | {tested} | {untested} | {missing} | {other} |\n")
    };
    let required = |rows: &&[Row]| rows.iter().any(|row| row.status() != Status::NotOnBoard);
    let sections: String = rows
        .chunk_by(|a, b| section(&a.clause.number) == section(&b.clause.number))
        .filter(required)
        .map(|rows| totals(section(&rows[0].clause.number), rows))
        .collect();
    let list = |status| {
        let open = rows.iter().filter(|row| row.status() == status);
        let numbers: Vec<_> = open.map(|row| row.clause.number.as_str()).collect();
        if numbers.is_empty() { "none".into() } else { numbers.join(", ") }
    };
    format!(
        "## v{name}\n\n| Section | Cited by a test | By the code only | Not cited | Not an on-board requirement |\n\
         |---|--:|--:|--:|--:|\n{sections}{}\nCited by the code only: {}.\n\nNot cited: {}.\n\n",
        totals("**All**", rows),
        list(Status::CitedByCode),
        list(Status::NotCited),
    )
}

pub fn csv(rows: &[Row]) -> String {
    let files = |files: &BTreeSet<String>| {
        let mut named: Vec<_> = files.iter().take(FILES_NAMED).cloned().collect();
        if files.len() > FILES_NAMED {
            named.push(format!("+{}", files.len() - FILES_NAMED));
        }
        named.join(" ")
    };
    let lines = rows.iter().map(|row| {
        let (number, class) = (&row.clause.number, row.clause.class.as_deref().unwrap_or(""));
        let (status, code, tests) = (row.status().name(), files(&row.code), files(&row.tests));
        format!("{number},{status},{class},{code},{tests}\n")
    });
    "clause,status,reason,code,tests\n".to_owned() + &lines.collect::<String>()
}
