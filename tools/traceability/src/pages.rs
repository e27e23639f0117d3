//! Writes the page of totals and the file of details.

use std::collections::BTreeSet;

use crate::clauses::{CLASSES, section};
use crate::matrix::{Row, Status};

/// The files that a row of the CSV names before it only counts the rest.
const FILES_NAMED: usize = 3;

pub fn markdown(rows: &[Row]) -> String {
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
    let classes: String = CLASSES
        .iter()
        .map(|&(class, meaning)| {
            let count =
                rows.iter().filter(|row| row.clause.class.as_deref() == Some(class)).count();
            format!("| `{class}` | {meaning} | {count} |\n")
        })
        .collect();
    let list = |status| {
        let open = rows.iter().filter(|row| row.status() == status);
        let numbers: Vec<_> = open.map(|row| row.clause.number.as_str()).collect();
        if numbers.is_empty() { "none".into() } else { numbers.join(", ") }
    };
    include_str!("page.md")
        .replace("{sections}\n", &(sections + &totals("**All**", rows)))
        .replace("{classes}\n", &classes)
        .replace("{untested}", &list(Status::Untested))
        .replace("{missing}", &list(Status::Missing))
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
