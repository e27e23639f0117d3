//! The engineering faults of a line, found without driving. `docs/line-check.md` lists the rules.
//!
//! `survey` decodes the rows and puts the balises into groups. Each other module has the rules of
//! one subject, and takes a time that grows with the line, but for sorting and searching.

mod finding;
mod groups;
mod limits;
mod linking;
mod packets;
mod profiles;
mod radio;
mod survey;

pub use finding::{Finding, Severity, Standard};

use self::survey::Survey;
use crate::sim::Line;

/// What is wrong with `line`, in the order of its files and rows. A sound line has nothing.
pub fn findings(line: &Line) -> Vec<Finding> {
    let mut found = Vec::new();
    let mut survey = Survey::new(line);
    packets::check_rows(line, &mut found);
    groups::check(&survey, &mut found);
    linking::learn_from_announcements(&mut survey);
    linking::check(&survey, &mut found);
    radio::check(&survey, &mut found);
    for bundle in &survey.bundles {
        packets::check(&survey, bundle, &mut found);
        limits::check(bundle, &mut found);
    }
    profiles::check(&survey, &mut found);
    found.sort_by_key(|finding| (finding.file != line.balises().name, finding.line));
    // A packet for both directions can be wrong in the same way twice.
    found.dedup();
    found
}
