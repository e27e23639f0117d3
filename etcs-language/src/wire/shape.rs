//! What the shape of a layout allows its reader to do. All of this runs at compile time.

use crate::schema::{Item, Spare, Variable};

/// The most bits of these rows, unless they have a list, or 0 may be spare in one of them.
///
/// Such rows can be checked whether they are there or not: a reader that gives zeros stands in for
/// them, and no branch has to be predicted.
pub const fn most_bits_if_zeros_are_valid(mut rows: &[Item]) -> Option<u32> {
    let mut sum = 0;
    while let [row, rest @ ..] = rows {
        let most = match *row {
            Item::Variable(variable) if admits_zero(variable) => Some(variable.width),
            Item::Group(rows) => most_bits_if_zeros_are_valid(rows),
            Item::ByVersion { before, from, .. } => {
                larger(most_bits_if_zeros_are_valid(before), most_bits_if_zeros_are_valid(from))
            }
            Item::Choice { qualifier, mut cases } if admits_zero(qualifier) => {
                sum += qualifier.width;
                let mut most = Some(0);
                while let [case, rest @ ..] = cases {
                    (most, cases) = (larger(most, most_bits_if_zeros_are_valid(case.items)), rest);
                }
                most
            }
            _ => None,
        };
        let Some(most) = most else { return None };
        (sum, rows) = (sum + most, rest);
    }
    Some(sum)
}

/// Whether it is nothing but variables that have no spare value.
pub const fn has_nothing_to_check(item: &Item) -> bool {
    let mut rows = rows_of(item);
    while let [Item::Variable(variable), rest @ ..] = rows
        && matches!(variable.spare(), Spare::None)
    {
        rows = rest;
    }
    rows.is_empty()
}

/// Whether it is nothing but variables and lists.
pub const fn has_no_condition(item: &Item) -> bool {
    let mut rows = rows_of(item);
    while let [Item::Variable(_) | Item::Repeat { .. }, rest @ ..] = rows {
        rows = rest;
    }
    rows.is_empty()
}

const fn rows_of(item: &Item) -> &[Item] {
    if let Item::Group(rows) = *item { rows } else { core::slice::from_ref(item) }
}

const fn admits_zero(variable: &Variable) -> bool {
    matches!(variable.spare(), Spare::None | Spare::Between(1.., _))
}

const fn larger(one: Option<u32>, other: Option<u32>) -> Option<u32> {
    match (one, other) {
        (Some(one), Some(other)) => Some(if one > other { one } else { other }),
        _ => None,
    }
}
