//! The clause numbers of Subset-026 v3.3.0, and which of them ask nothing of the on-board.

/// The reasons for which a clause is not an on-board requirement.
pub const CLASSES: [(&str, &str); 8] = [
    ("heading", "A title"),
    ("void", "Deleted or moved in the standard"),
    ("informative", "A note, justification, example or description"),
    ("definition", "Defines a term or data that other clauses use"),
    ("reference", "Only points to another clause"),
    ("trackside", "A rule for balises, the RBC or their engineering"),
    ("operational", "A rule for the driver or for operation"),
    ("outside", "For equipment around the kernel: display, Euroradio, STM, sensors"),
];

/// A clause, and its class if it is not an on-board requirement.
pub struct Clause {
    pub number: String,
    pub class: Option<String>,
}

/// Reads rows of `clause,class`.
pub fn parse(name: &str, text: &str) -> Result<Vec<Clause>, String> {
    let rows =
        text.lines().enumerate().filter(|(_, row)| !row.is_empty() && !row.starts_with("clause"));
    rows.map(|(index, row)| match row.split_once(',') {
        Some((number, "")) => Ok(Clause { number: number.into(), class: None }),
        Some((number, class)) if CLASSES.iter().any(|(known, _)| *known == class) => {
            Ok(Clause { number: number.into(), class: Some(class.into()) })
        }
        _ => Err(format!("{name}, line {}: expected a clause, a comma and a class", index + 1)),
    })
    .collect()
}

/// Whether `clause` is `section` or lies under it.
pub fn is_under(clause: &str, section: &str) -> bool {
    clause.strip_prefix(section).is_some_and(|rest| rest.is_empty() || rest.starts_with('.'))
}

/// The section that totals are given for: `3.16` or `A.3`.
pub fn section(clause: &str) -> &str {
    clause.match_indices('.').nth(1).map_or(clause, |(end, _)| &clause[..end])
}
