//! The clause numbers of an issue of Subset-026, and which of them ask nothing of the on-board.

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
    /// The number of the clause that says the same in the first baseline.
    pub first: Option<String>,
}

/// Reads rows of `clause,class`, for a later baseline with `,number in the first baseline`.
pub fn parse(name: &str, text: &str) -> Result<Vec<Clause>, String> {
    let rows =
        text.lines().enumerate().filter(|(_, row)| !row.is_empty() && !row.starts_with("clause"));
    let given = |cell: &str| (!cell.is_empty()).then(|| cell.to_owned());
    let is_class =
        |class: &str| class.is_empty() || CLASSES.iter().any(|(known, _)| *known == class);
    rows.map(|(index, row)| {
        let (number, class, first) = match row.split(',').collect::<Vec<_>>()[..] {
            [number, class] if is_class(class) => (number, class, number),
            [number, class, first] if is_class(class) => (number, class, first),
            _ => {
                return Err(format!(
                    "{name}, line {}: expected a clause, a comma and a class",
                    index + 1
                ));
            }
        };
        Ok(Clause { number: number.into(), class: given(class), first: given(first) })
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
