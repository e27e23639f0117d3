//! The declarations against the tables in the text of Subset-026 v3.3.0 and v3.6.0.

use std::collections::BTreeSet;
use std::path::Path;

use etcs_language::Version;
use etcs_language::schema::{Context, Domain, Item, Kind, Media, PacketDefinition, Variable};
use etcs_language::values::QScale;

use crate::standard::{Clause, chapter, is_name, joined, listed, quantities, width};

pub const TESTS: &[crate::Test] = &[
    ("tables::variables_are_as_in_chapter_7", variables_are_as_in_chapter_7),
    ("tables::variables_of_version_1_are_as_in_chapter_6", variables_of_version_1),
    ("tables::packets_are_as_in_chapter_7", packets_are_as_in_chapter_7),
    ("tables::packets_of_version_1_are_as_in_chapter_6", packets_of_version_1),
    ("tables::messages_are_as_in_chapter_8", messages_are_as_in_chapter_8),
];

const ISSUES: [(&str, Version); 2] = [("v3.3.0", Version::V2_0), ("v3.6.0", Version::V2_1)];

/// Whether a declaration cites this clause of `issue`.
fn cites(declared: &str, issue: &str, clause: &Clause) -> bool {
    declared.strip_prefix(issue).unwrap_or(declared).trim() == clause.number
}

/// Compares the length, the range, the resolution, and which values are special and which spare.
fn check_variable(variable: &Variable, clause: &Clause, version: Version) {
    let place = format!("{variable} in {} for {version}", clause.number);
    let mut context = Context::new(version);
    context.scale = QScale::TenMetres;
    let lines = clause.from("Length of variable").unwrap().1.iter();
    let row = joined(lines.take_while(|line| !line.contains("Special/")));
    let (length, range) = row.split_once("bit").unwrap();
    assert_eq!(width(length), Some(variable.width), "{place}");
    if variable.domain == Domain::Digits {
        assert!(range.contains("Binary Coded Decimal"), "{place}");
        return;
    }
    let step = variable.resolution(context);
    let rows = listed(clause, variable.width, step.unwrap_or(1));
    let top = variable.all_ones();
    let ends = rows.iter().flat_map(|row| [row.range.0, row.range.1]).chain([top / 2, top]);
    let near = ends.flat_map(|end| [end.saturating_sub(1), end, end + 1]);
    let raws: BTreeSet<_> = (0..1024).chain(near).filter(|raw| *raw <= top).collect();
    for &raw in &raws {
        let rows: Vec<_> = rows.iter().filter(|row| row.has(raw)).collect();
        let is_spare = rows.iter().any(|row| row.is_spare());
        assert_eq!(variable.admits(raw, version), !is_spare, "{place}: {raw}");
        let alone = rows.first().filter(|row| !is_spare && row.range.0 == row.range.1);
        match variable.domain {
            Domain::TrainLengthStep => alone.into_iter().for_each(|row| {
                assert_eq!(variable.physical(raw, context), quantities(row.meaning).pop());
            }),
            Domain::Enumeration | Domain::Flags { .. } | Domain::Version => {}
            _ => {
                let is_special = alone.is_some_and(|row| !row.meaning.starts_with("Non interop"));
                assert_eq!(variable.named(raw, version).is_some(), is_special, "{place}: {raw}");
            }
        }
    }
    if let Some(step) = step {
        let highest = raws.iter().filter_map(|raw| variable.physical(*raw, context)).max();
        let is_scaled = matches!(variable.domain, Domain::ScaledDistance { .. });
        assert_eq!(range.contains("Q_SCALE"), is_scaled, "{place}");
        let numbers = quantities(range);
        assert_eq!((highest, Some(&step)), (Some(numbers[1]), numbers.last()), "{place}");
    }
}

/// Clauses: 7.5.0.*, 7.5.1.*, 7.3.2.2, 7.3.2.5
fn variables_are_as_in_chapter_7(folder: &Path) {
    for (issue, version) in ISSUES {
        let mut clauses = chapter(folder, issue, 7);
        clauses.retain(|clause| clause.number.starts_with("7.5.") && clause.lines.len() > 1);
        assert!(clauses.len() > 200);
        for clause in clauses {
            let name = clause.lines[0].split_whitespace().next().unwrap();
            let declared =
                Variable::all().find(|it| it.is_named(name) && cites(it.clause, issue, &clause));
            check_variable(declared.unwrap_or_else(|| panic!("{name}")), &clause, version);
        }
    }
}

/// Clauses: 6.5.1.5.26, 6.5.1.5.27, 6.5.1.5.28, 6.5.1.5.29, 6.5.1.5.30, 6.5.1.5.31, 6.5.1.5.32
/// Clauses: 6.5.1.5.33, 6.5.1.5.34, 6.5.1.5.35, v3.6.0 6.5.1.5.27.1, v3.6.0 6.5.1.5.27.2
/// Clauses: v3.6.0 6.5.1.5.34.1, v3.6.0 6.5.1.5.34.2, v3.6.0 6.5.1.5.34.3, v3.6.0 6.5.1.5.35.1
fn variables_of_version_1(folder: &Path) {
    let mut checked = BTreeSet::new();
    // Only v3.6.0 has the variables from the train.
    for (issue, _) in ISSUES {
        for clause in chapter(folder, issue, 6) {
            let heading = clause.heading();
            let name = heading.split(['(', ')']).find(|word| is_name(word)).unwrap_or_default();
            if clause.from("Length of variable").is_none() || !checked.insert(name.to_owned()) {
                continue;
            }
            let named = || Variable::all().filter(|it| it.is_named(name));
            let own = named().find(|it| cites(it.clause, issue, &clause));
            let variable = own.or_else(|| named().find(|it| it.clause.starts_with('7'))).unwrap();
            check_variable(variable, &clause, Version::V1_1);
        }
    }
    assert_eq!(checked.len(), 17);
}

/// A table that layouts are followed through.
struct Table<'a> {
    rows: Vec<(&'a str, u32)>,
    reached: BTreeSet<usize>,
    version: Version,
}

impl Table<'_> {
    /// The row after the next that has `variable`. A condition may pass over rows.
    fn take(&mut self, variable: &Variable, from: usize) -> usize {
        let is_it =
            |&(name, width): &(&str, u32)| variable.is_named(name) && variable.width == width;
        let passed = self.rows[from..].iter().position(is_it);
        let row = from
            + passed.unwrap_or_else(|| panic!("no {variable} from row {from}: {:?}", self.rows));
        self.reached.insert(row);
        row + 1
    }

    /// Follows every case of `items` and one element of every list, and gives the furthest row.
    fn follow(&mut self, items: &[Item], from: usize) -> usize {
        items.iter().fold(from, |row, item| match *item {
            Item::Variable(variable) => self.take(variable, row),
            Item::Group(items) => self.follow(items, row),
            Item::Choice { qualifier, cases, .. } => {
                let (row, version) = (self.take(qualifier, row), self.version);
                let cases = cases.iter().filter(|case| case.versions.contains(version));
                cases.map(|case| self.follow(case.items, row)).max().unwrap_or(row)
            }
            Item::Repeat { counter, element, .. } => {
                let row = self.take(counter, row);
                self.follow(element, row)
            }
            Item::ByVersion { since, before, from, .. } => {
                self.follow(if self.version < since { before } else { from }, row)
            }
            Item::AsVersion2 => {
                self.version = Version::V2_0;
                row
            }
            _ => row,
        })
    }
}

fn media(text: &str) -> Media {
    let all = [Media::BALISE, Media::LOOP, Media::RBC, Media::RIU];
    let text = text.to_lowercase();
    let is_named =
        |it: &Media| text.ends_with("any") || text.contains(&it.to_string().to_lowercase());
    all.into_iter().filter(is_named).fold(Media::NONE, |set, medium| set | medium)
}

/// The declaration of the packet that a clause has the table of, once its media are the same, its
/// variables stand in the table's order and it has a use for every row.
fn check_packet(clause: &Clause, version: Version) -> Option<&'static PacketDefinition> {
    let nid = clause.number_after("packet number").filter(|nid| *nid != 255)?;
    let devices = clause.from("Transmitted")?.0;
    let kind = if devices.starts_with("to") { Kind::ToTrack } else { Kind::ToTrain };
    let packet = kind.packet(nid, version).unwrap();
    assert_eq!(packet.media(version), media(devices), "{}", clause.number);
    let mut table = Table { rows: clause.rows(), reached: BTreeSet::from([0]), version };
    table.follow(packet.layout, 1);
    assert_eq!(table.reached.len(), table.rows.len(), "{}: {:?}", clause.number, table.rows);
    Some(packet)
}

fn numbers(kind: Kind, version: Version) -> BTreeSet<u8> {
    kind.packets().iter().filter(|it| it.exists_in(version)).map(|it| it.nid).collect()
}

fn find<'a>(clauses: &'a [Clause], number: &str) -> &'a Clause {
    clauses.iter().rfind(|clause| clause.number == number).unwrap()
}

fn listed_numbers(clause: &Clause) -> BTreeSet<u8> {
    clause.numbered_rows().iter().map(|row| row.0).filter(|nid| *nid != 255).collect()
}

/// The vectors show which values call for the conditional rows.
///
/// Clauses: 7.4.1.1, 7.4.1.2, 7.4.2.*, 7.4.3.*, 7.3.3.5, 7.3.3.8
fn packets_are_as_in_chapter_7(folder: &Path) {
    for (issue, version) in ISSUES {
        let clauses = chapter(folder, issue, 7);
        let mut checked = 0;
        for clause in &clauses {
            let Some(packet) = check_packet(clause, version) else { continue };
            assert!(cites(packet.clause, issue, clause), "{}", clause.number);
            checked += 1;
        }
        let to_train = listed_numbers(find(&clauses, "7.4.1.1"));
        let to_track = listed_numbers(find(&clauses, "7.4.1.2"));
        assert_eq!(checked, to_train.len() + to_track.len());
        // v3.6.0 adds two packets to version 2.0, and keeps packet 3 in its chapter 6.
        assert_eq!(numbers(Kind::ToTrain, version), &to_train | &BTreeSet::from([180, 181]));
        assert_eq!(numbers(Kind::ToTrack, version), &to_track | &BTreeSet::from([3]));
    }
}

/// Clauses: 6.5.1.5.1, 6.5.1.5.2, 6.5.1.5.3, 6.5.1.5.4, 6.5.1.5.5, 6.5.1.5.6, 6.5.1.5.7, 6.5.1.5.8
/// Clauses: 6.5.1.5.9, 6.5.1.5.10, 6.5.1.5.11, 6.5.1.5.12, 6.5.1.5.13, 6.5.1.5.14, 6.5.1.5.15
/// Clauses: 6.5.1.5.16, 6.5.1.5.17, 6.5.1.5.18, 6.5.1.5.19, 6.5.1.5.20, 6.5.1.5.21, 6.5.1.5.22
/// Clauses: 6.5.1.5.23, 6.5.1.5.24, 6.5.1.5.25, 6.5.1.6.1, v3.6.0 6.5.1.5.25.1, v3.6.0 6.5.1.5.25.2
fn packets_of_version_1(folder: &Path) {
    for ((issue, _), tables) in ISSUES.into_iter().zip([14, 16]) {
        let clauses = chapter(folder, issue, 6);
        let checked = clauses.iter().filter_map(|clause| check_packet(clause, Version::V1_1));
        assert_eq!(checked.count(), tables);
        let listed = listed_numbers(find(&clauses, "6.5.1.5.2"));
        assert_eq!(numbers(Kind::ToTrain, Version::V1_1), listed);
    }
}

/// The variables of a layout up to its first packet.
fn variables(items: &[Item], version: Version) -> Vec<&'static str> {
    let names = items.iter().flat_map(|item| match *item {
        Item::Variable(variable) => vec![variable.name],
        Item::Group(items) => variables(items, version),
        Item::ByVersion { since, before, from, .. } => {
            variables(if version < since { before } else { from }, version)
        }
        _ => panic!("a message has no conditions of its own"),
    });
    names.collect()
}

/// Compares the rows after the header, and gives the number of the message.
fn check_message(clause: &Clause, version: Version) -> Option<u8> {
    let (nid, rows) = (clause.number_after("message")?, clause.numbered_rows());
    rows.first()?;
    let (kind, header) = if nid < 128 { (Kind::ToTrain, 5) } else { (Kind::ToTrack, 4) };
    let message = kind.message(nid, version).unwrap();
    let rows = rows[header..].iter().map(|row| &row.1);
    let (names, packets): (Vec<_>, Vec<_>) =
        rows.partition(|cells| is_name(cells[0].split(' ').next().unwrap()));
    let declared = variables(message.layout, version);
    assert_eq!(declared.len(), names.len(), "message {nid}");
    for (declared, cells) in declared.iter().zip(names) {
        // A long name runs on in the next line.
        assert!(declared.starts_with(cells[0].split(' ').next().unwrap()), "message {nid}");
    }
    let (optional, mandatory): (Vec<_>, Vec<_>) =
        packets.into_iter().partition(|cells| cells[0].starts_with("Optional"));
    let choices = |cells: &Vec<&str>| -> Vec<u8> {
        cells.last().unwrap().split([' ', '.']).filter_map(|word| word.parse().ok()).collect()
    };
    // The one packet of message 159 is declared as optional: see `rules`.
    if nid != 159 {
        assert_eq!(message.mandatory, mandatory.into_iter().map(choices).collect::<Vec<_>>());
        assert_eq!(message.takes_optional_packets(version), !optional.is_empty(), "message {nid}");
    }
    Some(nid)
}

/// Clauses: 8.5.2, 8.5.3, 8.4.1.1, 8.4.4.1, 8.4.4.3, 8.4.4.4, 8.4.4.7.2
/// Clauses: 8.6.1, 8.6.2, 8.6.3, 8.6.4, 8.6.5, 8.6.6, 8.6.7, 8.6.8, 8.6.9, 8.6.10
/// Clauses: 8.6.11, 8.6.12, 8.6.13, 8.6.14, 8.6.15, 8.6.16, 8.6.17, 8.7.1, 8.7.2, 8.7.3
/// Clauses: 8.7.4, 8.7.5, 8.7.6, 8.7.7, 8.7.8, 8.7.9, 8.7.10, 8.7.11, 8.7.12, 8.7.13
/// Clauses: 8.7.14, 8.7.15, 8.7.16, 8.7.17, 8.7.18, 8.7.19, 8.7.21, 8.7.22
/// Clauses: 6.5.1.6.7, 6.5.1.6.8, v3.6.0 6.5.1.6.6.3
fn messages_are_as_in_chapter_8(folder: &Path) {
    for ((issue, version), changed) in ISSUES.into_iter().zip([2, 5]) {
        let clauses = chapter(folder, issue, 8);
        let checked: BTreeSet<_> =
            clauses.iter().filter_map(|it| check_message(it, version)).collect();
        let mut declared = BTreeSet::new();
        for (kind, list) in [(Kind::ToTrack, "8.5.2"), (Kind::ToTrain, "8.5.3")] {
            for (nid, cells) in find(&clauses, list).numbered_rows() {
                assert_eq!(kind.message(nid, version).unwrap().media, media(cells.last().unwrap()));
            }
            let messages = kind.messages().iter().filter(|it| it.versions.contains(version));
            declared.extend(messages.map(|it| it.nid));
        }
        assert_eq!(declared, checked);
        let older = chapter(folder, issue, 6);
        assert_eq!(older.iter().filter_map(|it| check_message(it, Version::V1_1)).count(), changed);
    }
}
