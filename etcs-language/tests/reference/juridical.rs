//! The declarations of the juridical messages against the text of Subset-027 v3.1.0.

use std::path::Path;

use etcs_language::Version;
use etcs_language::juridical::{self, variables};
use etcs_language::schema::{Context, Item, Variable};

pub const TESTS: &[crate::Test] = &[
    ("juridical::messages_have_the_rows_of_their_tables", messages_have_the_rows_of_their_tables),
    ("juridical::variables_are_as_defined", variables_are_as_defined),
];

/// Where the text contradicts itself: the variable, the length in its message, and that chosen.
const DOUBTFUL: [(&str, u32, u32); 2] =
    [("STM_SYSTEM_STATUS_MESSAGE", 3, 4), ("DMI_SYMB_STATUS", 66, 87)];

/// The paragraphs of section `number`, each without its own number.
fn section(folder: &Path, number: &str) -> Vec<String> {
    let path = folder.join("standards/subset-027-v3.1.0/subset-027.txt");
    let (text, prefix) = (std::fs::read_to_string(path).unwrap(), format!("{number}."));
    let paragraphs = text.split("\n\n").filter(|paragraph| paragraph.starts_with(&prefix));
    paragraphs.map(|paragraph| paragraph.split_once("  ").unwrap().1.to_owned()).collect()
}

/// The first word after `label`.
fn word_after<'a>(paragraph: &'a str, label: &str) -> Option<&'a str> {
    let line = paragraph.split_once(label)?.1.lines().next()?;
    line.trim_start_matches([' ', ':']).split([' ', '(']).next()
}

/// The variables that a section lists, with the lengths that it gives.
fn rows(folder: &Path, number: &str) -> Vec<(String, Option<u32>)> {
    let row = |paragraph: &String| {
        let width = word_after(paragraph, "Length:").and_then(|word| word.parse().ok());
        paragraph.contains("Length:").then_some((word_after(paragraph, "Variable:")?.into(), width))
    };
    section(folder, number).iter().filter_map(row).collect()
}

/// The variables of all cases. Cases that have the same variables count once, as in the tables.
fn flatten(items: &[Item]) -> Vec<&'static Variable> {
    let of = |item: &Item| match *item {
        Item::Variable(variable) => vec![variable],
        Item::Group(items) => flatten(items),
        Item::Repeat { counter, element, .. } => [vec![counter], flatten(element)].concat(),
        Item::Choice { qualifier, cases, .. } => {
            let mut cases = Vec::from_iter(cases.iter().map(|case| flatten(case.items)));
            cases.dedup();
            [vec![qualifier], cases.concat()].concat()
        }
        _ => Vec::new(),
    };
    items.iter().flat_map(of).collect()
}

fn compare(place: &str, declared: &[Item], rows: &[(String, Option<u32>)]) {
    let declared = flatten(declared);
    let names = Vec::from_iter(declared.iter().map(|variable| variable.name));
    assert_eq!(names, Vec::from_iter(rows.iter().map(|row| &row.0)), "{place}");
    for (variable, (name, width)) in declared.iter().zip(rows) {
        match *width {
            Some(width) if DOUBTFUL.contains(&(name, width, variable.width)) => {}
            Some(width) => assert_eq!(variable.width, width, "{name} in {place}"),
            None if name == "M_DISCREASON" => {}
            // The test of chapter 7 checks these. M_MODE has grown since.
            None if name == "M_MODE" => assert_eq!(variable.width, 4),
            None => assert_eq!(variable.width, Variable::find(name).unwrap().width, "{name}"),
        }
    }
}

fn messages_have_the_rows_of_their_tables(folder: &Path) {
    compare("the header", juridical::HEADER_LAYOUT, &rows(folder, "4.2.3"));
    let numbers = juridical::BODY_LAYOUTS.iter().map(|body| body.raw);
    assert!(numbers.eq((1..=44).chain([255])));
    let list = section(folder, "Table 4.2.1.1").concat();
    for (body, clause) in juridical::BODY_LAYOUTS.iter().zip(1..) {
        let number = format!("4.2.4.{clause}");
        compare(&number, body.items, &rows(folder, &number));
        let nid_message = variables::find("NID_MESSAGE").unwrap();
        let title = nid_message.named(body.raw, Version::V2_0).unwrap().meaning.to_uppercase();
        assert!(list.contains(&format!("  {}; {title}; ", body.raw)), "{title}");
    }
}

/// The text defines the variables of a section in the order in which it lists them, without their
/// names.
fn variables_are_as_defined(folder: &Path) {
    let header = (1..=11).map(|clause| format!("4.2.3.{clause}"));
    let mut checked = 0;
    for number in header.chain((1..=45).map(|clause| format!("4.2.4.{clause}"))) {
        let clause = format!("Subset-027 {number}");
        // Two variables are declared here only because the text leaves a gap.
        let is_defined = |it: &&Variable| !["M_DISCREASON", "NID_OPERATIONAL"].contains(&it.name);
        let declared =
            Vec::from_iter(variables::all().filter(|it| it.clause == clause).filter(is_defined));
        let mut definitions = section(folder, &number);
        definitions.retain(|paragraph| paragraph.starts_with("Name "));
        assert_eq!(declared.len(), definitions.len(), "{number}");
        declared.iter().zip(&definitions).for_each(|(variable, text)| check(variable, text));
        checked += declared.len();
    }
    assert_eq!(checked + 2, variables::all().count());
}

/// Compares the length, the highest value, and which single values are spare.
fn check(variable: &Variable, text: &str) {
    let (name, version) = (variable.name, Version::V2_0);
    if let Some(Ok(width)) = word_after(text, "Length of variable").map(str::parse) {
        let is_doubtful = DOUBTFUL.contains(&(name, width, variable.width));
        assert!(variable.width == width || is_doubtful, "{name}");
    }
    let maximum = word_after(text, "Maximum value").and_then(|word| word.parse::<f64>().ok());
    if let Some(maximum) = maximum.filter(|_| !["NID_MESSAGE", "N_BRAKE_CONF"].contains(&name)) {
        let is_ordinary =
            |raw: &u64| variable.admits(*raw, version) && variable.named(*raw, version).is_none();
        let highest = (0..=variable.all_ones()).rfind(is_ordinary).unwrap();
        let thousandths = variable.physical(highest, Context::new(version));
        let per_unit = if name == "TTS" { 1.0 } else { 1000.0 };
        let declared = thousandths.map_or(highest as f64, |it| it as f64 / per_unit);
        assert_eq!(declared, maximum, "{name}");
    }
    for line in text.lines().filter_map(|line| line.trim().strip_prefix("- ")) {
        let code = line.split_once("Value = ").filter(|_| !line.starts_with("Bit = "));
        let Some(code) = code.and_then(|(_, rest)| rest.split(',').next()) else { continue };
        // As many digits as the variable has bits are binary.
        let code = code.replace(' ', "");
        let radix = if code.len() == variable.width as usize { 2 } else { 10 };
        let Ok(raw) = u64::from_str_radix(&code, radix) else { continue };
        let is_spare = line.contains("Spare") || line.contains("not used");
        assert_eq!(variable.admits(raw, version), !is_spare, "{name}: {line}");
    }
}
