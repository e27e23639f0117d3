//! The coded tables against the standard's, cell by cell.
//!
//! The tables are private and are written as rows of tokens, so these tests read their source.

use std::path::Path;

pub const TESTS: &[crate::Test] = &[
    ("tables::acceptance_by_level_is_that_of_4_8_3", by_level),
    ("tables::acceptance_by_mode_is_that_of_4_8_4", by_mode),
    ("tables::stored_information_in_a_situation_is_that_of_a_3_4", stored_by_situation),
];

/// A row's name and its cells.
pub type Row = (String, Vec<String>);

/// The rows of the table that follows the line starting with `heading`, without any header row.
fn standard(folder: &Path, file: &str, heading: &str) -> Vec<Row> {
    table(&text(folder, "3.3.0", file), heading)
}

pub fn text(folder: &Path, issue: &str, file: &str) -> String {
    let path = folder.join(format!("standards/subset-026-v{issue}")).join(file);
    std::fs::read_to_string(&path).unwrap_or_else(|e| panic!("{}: {e}", path.display()))
}

pub fn table(text: &str, heading: &str) -> Vec<Row> {
    let lines: Vec<_> = text
        .lines()
        .map(str::trim)
        .skip_while(|line| !line.starts_with(heading))
        .skip_while(|line| !line.starts_with("|--"))
        .take_while(|line| line.starts_with('|') || line.is_empty())
        .filter(|line| !line.is_empty())
        .collect();
    let is_rule = |index: usize| lines.get(index).is_some_and(|line| line.starts_with("|--"));
    let rows =
        lines.iter().enumerate().filter(|&(index, _)| !is_rule(index) && !is_rule(index + 1));
    rows.map(|(_, line)| {
        let mut cells = line[1..line.len() - 1].split('|');
        let name = cells.next().unwrap().trim().to_owned();
        // `A [2] [4]` is coded as `A24`, and an empty cell as `_`.
        let token = |cell: &str| {
            let cell = cell.split('(').next().unwrap().replace(['[', ']', ' '], "");
            if cell.is_empty() { "_".to_owned() } else { cell }
        };
        (name, cells.map(token).collect())
    })
    .collect()
}

/// The lines of the form `Name [cell cell …]`.
pub fn coded(source: &str) -> Vec<Row> {
    let row = |line: &str| {
        let (name, cells) = line.trim().strip_suffix(']')?.split_once('[')?;
        let name = name.trim();
        (name.starts_with(char::is_uppercase) && name.chars().all(char::is_alphanumeric))
            .then(|| (name.to_owned(), cells.split_whitespace().map(str::to_owned).collect()))
    };
    source.lines().filter_map(row).collect()
}

pub fn assert_same(coded: &[Row], standard: &[Row]) {
    assert!(!standard.is_empty());
    for ((name, ours), (title, theirs)) in coded.iter().zip(standard) {
        assert_eq!(ours, theirs, "{name} against {title:?}");
    }
    assert_eq!(coded.len(), standard.len(), "rows");
}

/// The rows of a table of 4.8 that `issue` has, with its amendments.
fn acceptance(source: &str, issue: &str) -> Vec<Row> {
    let (table, amendments) = source.split_once("// Amended in v3.6.0.").unwrap();
    let mut rows = coded(table);
    if issue == "3.3.0" {
        rows.retain(|(name, _)| name != "LsMarker" && !name.starts_with("Lssma"));
        return rows;
    }
    rows.retain(|(name, _)| name != "SessionInitiation");
    for (name, cells) in coded(amendments) {
        rows.iter_mut().find(|row| row.0 == name).unwrap().1 = cells;
    }
    rows
}

/// Clauses: 4.8.3.1, 4.8.3.1.1
fn by_level(folder: &Path) {
    for issue in ["3.3.0", "3.6.0"] {
        let rows: Vec<Row> = table(&text(folder, issue, "chapter-4-tables.txt"), "4.8.3")
            .chunks(2)
            .map(|pair| (pair[0].0.clone(), [&pair[0].1[1..], &pair[1].1[1..]].concat()))
            .collect();
        assert_same(&acceptance(include_str!("../../src/acceptance/by_level.rs"), issue), &rows);
    }
}

/// Clauses: 4.8.4.2
fn by_mode(folder: &Path) {
    for issue in ["3.3.0", "3.6.0"] {
        let mut rows = table(&text(folder, issue, "chapter-4-tables.txt"), "4.8.4");
        let both = rows.iter().position(|row| row.0.starts_with("Level Transition")).unwrap();
        rows.insert(both, rows[both].clone());
        assert_same(&acceptance(include_str!("../../src/acceptance/by_mode.rs"), issue), &rows);
    }
}

/// Clauses: A.3.4.1.3
fn stored_by_situation(folder: &Path) {
    let source = include_str!("../../src/stored/by_situation.rs");
    let mut ours = coded(&source.replace("Self::", "").replace("=>", "").replace(',', " "));
    assert_same(&ours, &as_coded(situations_in_columns(&text(folder, "3.6.0", "chapter-3.txt"))));
    ours.retain(|(name, _)| name != "LsMarker" && name != "LssmaToggleOn");
    assert_same(&ours, &as_coded(standard(folder, "chapter-3.txt", "A.3.4.1.3")));
}

/// Table A.3.4.1.3 where the text has it as the page shows it: a row is a line that ends in three
/// cells, and has as much of its name as stands on that line.
fn situations_in_columns(text: &str) -> Vec<Row> {
    let is_cell = |word: &&str| matches!(word.split('[').next(), Some("U" | "D" | "R" | "TBR"));
    let row = |line: &str| {
        let line = line.replace(" [", "[");
        let words: Vec<_> = line.split_whitespace().collect();
        let (name, cells) = words.split_last_chunk::<3>()?;
        let tokens = cells.map(|cell| cell.replace(['[', ']'], ""));
        cells.iter().all(is_cell).then(|| (name.join(" "), tokens.to_vec()))
    };
    let lines = text.lines().map(str::trim).skip_while(|line| !line.starts_with("A.3.4.1.3 "));
    lines.take_while(|line| !line.starts_with("[1]:")).filter_map(row).collect()
}

/// The rows and cells of A.3.4.1.3 as the code names them.
fn as_coded(mut rows: Vec<Row>) -> Vec<Row> {
    rows.retain(|(title, _)| !title.starts_with("Language") && !title.contains("(not"));
    // Table 4.10 has two rows where this one has one.
    for title in ["Track Conditions excluding", "Adhesion"] {
        let index = rows.iter().position(|row| row.0.starts_with(title)).unwrap();
        rows.insert(index, rows[index].clone());
    }
    for cell in rows.iter_mut().flat_map(|(_, cells)| cells) {
        *cell = match cell.as_str() {
            "U" | "U2" | "U4" | "U6" => "U",
            "D" | "R" | "D5" => "D",
            "D1" | "R1" | "D8" | "D1714" | "D10" | "R10" | "D1012" => "B",
            // Footnotes 1 and 3 for the authority, and footnote 13 for a text.
            "D13" => "B",
            "D1011" => "D11",
            "TBR" => "Tbr",
            other => other,
        }
        .to_owned();
    }
    rows
}
