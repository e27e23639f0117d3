//! Whether the balises of a group agree, and lie as they should.

use etcs_language::values::{MDup, MessageCounter};

use super::finding::{Finding, Rule};
use super::survey::{Balise, Group, ROUNDING, Survey, WIDEST_SPACING};

/// The least distance between any two balises, in metres (Subset-036 5.6.3).
pub(super) const CLOSEST_SPACING: f64 = 2.3;
/// NID_BG "unknown" (7.5.1.85).
pub(super) const UNKNOWN_GROUP: u16 = 16383;
pub(super) const TOO_CLOSE: Rule = Rule::subset_040("balises-too-close", "4.1.1.1");

pub(super) fn check(survey: &Survey, found: &mut Vec<Finding>) {
    for (number, group) in survey.groups.iter().enumerate() {
        identity(survey, number, found);
        size(group, found);
        numbering(group, found);
        duplicates(group, found);
        counters(group, found);
        marking(group, found);
        spacing(group, found);
        repetitions(group, found);
    }
    for [before, balise] in survey.balises.array_windows() {
        let gap = balise.position - before.position;
        if gap < CLOSEST_SPACING - ROUNDING {
            let message = format!(
                "this balise is {gap:.2} m from that of line {}; the least is {CLOSEST_SPACING} m",
                before.line
            );
            found.push(TOO_CLOSE.error(*balise, message));
        }
    }
}

/// Only groups that are marked as linked need an identity of their own (3.18.4.4.3).
fn identity(survey: &Survey, number: usize, found: &mut Vec<Finding>) {
    let group = &survey.groups[number];
    let first =
        survey.all_named(group.id).first().filter(|&&first| first != number && group.linked);
    if let Some(first) = first.map(|&first| survey.groups[first].source()) {
        let message =
            format!("group {} is also at {} m, in line {}", group.id, first.position, first.line);
        found.push(
            Rule::subset_026("duplicate-identity", "3.18.4.4.2").error(group.source(), message),
        );
    }
    if group.id.nid_bg == UNKNOWN_GROUP {
        let message = format!("NID_BG {UNKNOWN_GROUP} means \"unknown\", and is only for linking");
        found.push(Rule::subset_026("reserved-value", "7.5.1.85").error(group.source(), message));
    }
}

fn size(group: &Group, found: &mut Vec<Finding>) {
    const RULE: Rule = Rule::subset_026("n-total", "3.4.1.2");
    let count = group.balises.len();
    let wrong = group.balises.iter().find(|balise| usize::from(balise.header.n_total) + 1 != count);
    found.extend(wrong.map(|balise| {
        let (id, n_total) = (group.id, balise.header.n_total);
        let message = format!(
            "N_TOTAL is {n_total}, which means {} balises, but group {id} has {count}",
            n_total + 1
        );
        RULE.error(balise.source, message)
    }));
}

fn numbering(group: &Group, found: &mut Vec<Finding>) {
    const RULE: Rule = Rule::subset_026("n-pig", "3.4.1.3");
    let (id, before) = (group.id, found.len());
    for (index, balise) in group.balises.iter().enumerate() {
        let (n_pig, n_total) = (balise.header.n_pig, balise.header.n_total);
        if let Some(twin) = group.balises[..index].iter().find(|other| other.header.n_pig == n_pig)
        {
            let message = format!("group {id} has N_PIG {n_pig} in line {} too", twin.source.line);
            found.push(RULE.error(balise.source, message));
        } else if n_pig > n_total && usize::from(n_pig) >= group.balises.len() {
            found.push(RULE.error(
                balise.source,
                format!("N_PIG is {n_pig}, above the N_TOTAL {n_total} of group {id}"),
            ));
        }
    }
    if found.len() == before && group.balises.len() > 1 && group.nominal.is_none() {
        let numbers: Vec<_> = group.balises.iter().map(|balise| balise.header.n_pig).collect();
        let message =
            format!("along the line, the N_PIG of group {id} neither rise nor fall: {numbers:?}");
        found.push(RULE.error(group.source(), message));
    }
}

fn duplicates(group: &Group, found: &mut Vec<Finding>) {
    const RULE: Rule = Rule::subset_026("m-dup", "7.5.1.63");
    // One of a pair may have fallen back on its default telegram (3.16.2.4.8.1).
    let is_comparable =
        |it: &Balise| it.telegram.is_some() && it.packets.iter().all(|packet| packet.nid != 254);
    for balise in &group.balises {
        let (step, side, answer) = match balise.header.m_dup {
            MDup::DuplicateOfNext => (1, "next", MDup::DuplicateOfPrevious),
            MDup::DuplicateOfPrevious => (-1, "previous", MDup::DuplicateOfNext),
            _ => continue,
        };
        let n_pig = balise.header.n_pig.checked_add_signed(step);
        let fault = match group.balises.iter().find(|other| Some(other.header.n_pig) == n_pig) {
            None => "there is none".into(),
            Some(other) if other.header.m_dup != answer => {
                format!("the M_DUP of line {} does not say so", other.source.line)
            }
            Some(other)
                if step < 0
                    && is_comparable(balise)
                    && is_comparable(other)
                    && !other.says_the_same_as(balise) =>
            {
                format!("line {} has other packets", other.source.line)
            }
            Some(_) => continue,
        };
        let message = format!(
            "M_DUP says that it duplicates the {side} balise of group {}, but {fault}",
            group.id
        );
        found.push(RULE.error(balise.source, message));
    }
}

fn counters(group: &Group, found: &mut Vec<Finding>) {
    const RULE: Rule = Rule::subset_026("m-mcount", "3.16.2.4.7");
    let mut first = None;
    for balise in &group.balises {
        let fault = match balise.header.m_mcount {
            MessageCounter::NeverFits => "254, which never fits".into(),
            MessageCounter::Value(count) => match *first.get_or_insert((count, balise.source.line))
            {
                (other, line) if other != count => format!("{count}, but {other} in line {line}"),
                _ => continue,
            },
            _ => continue,
        };
        found
            .push(RULE.error(balise.source, format!("in group {}, M_MCOUNT is {fault}", group.id)));
    }
}

fn marking(group: &Group, found: &mut Vec<Finding>) {
    let id = group.id;
    if let Some(balise) = group.balises.iter().find(|balise| balise.header.q_link != group.linked) {
        let message = format!("Q_LINK says unlinked, but another balise of group {id} says linked");
        found.push(Rule::subset_026("q-link", "8.4.2.1").error(balise.source, message));
    } else if let ([single], false) = (&group.balises[..], group.linked)
        && single.header.n_total == 0
    {
        let message = format!("group {id} is marked as unlinked, and so needs two balises");
        found.push(Rule::subset_026("q-link", "3.4.4.3.2").error(single.source, message));
    }
}

fn spacing(group: &Group, found: &mut Vec<Finding>) {
    for [before, balise] in group.balises.array_windows() {
        let gap = balise.source.position - before.source.position;
        // A balise that is missing between them is the fault of another rule.
        let steps = balise.header.n_pig.abs_diff(before.header.n_pig).max(1);
        if gap > WIDEST_SPACING * f64::from(steps) + ROUNDING {
            let message = format!(
                "this balise of group {} is {gap:.2} m from that of line {}; the most is {WIDEST_SPACING} m",
                group.id, before.source.line
            );
            found.push(
                Rule::subset_040("balises-too-far-apart", "4.1.1.2").error(balise.source, message),
            );
        }
    }
}

/// Decoding has checked this within each telegram.
fn repetitions(group: &Group, found: &mut Vec<Finding>) {
    for (index, balise) in group.balises.iter().enumerate() {
        let contradicts = |other: &&Balise| {
            balise.telegram.zip(other.telegram).is_some_and(|(a, b)| a.contradicts(&b))
        };
        found.extend(group.balises[..index].iter().find(contradicts).map(|other| {
            let message = format!(
                "line {} of group {} has a packet of the same type for the same direction",
                other.source.line, group.id
            );
            Rule::subset_026("repeated-packet", "8.4.1.4").error(balise.source, message)
        }));
    }
}
