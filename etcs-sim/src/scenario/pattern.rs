//! Which actions an expectation or a trigger is about.

use std::ops::RangeInclusive;

use etcs_kernel::Reason;
use etcs_kernel::units::Instant;
use serde_json::Value;

use super::value::{self, Condition, Dimension};
use crate::sim::Record;

pub(super) const ANYWHERE: RangeInclusive<f64> = f64::NEG_INFINITY..=f64::INFINITY;

/// A description of actions.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Pattern {
    /// As it is written.
    pub(super) text: String,
    /// The `action` of the JSON line.
    pub(super) action: &'static str,
    /// Conditions on its other keys or, by names in upper case, on the message's variables.
    pub(super) conditions: Vec<Condition>,
    pub(super) words: Vec<String>,
    pub(super) clause: Option<String>,
    /// The clause may also have its number of v3.3.0, as the scenario is for any baseline.
    pub(super) for_any_baseline: bool,
    pub(super) saying: Option<String>,
    /// In metres.
    pub(super) place: RangeInclusive<f64>,
    /// In seconds.
    pub(super) time: RangeInclusive<f64>,
}

impl Pattern {
    /// Whether `record` is such an action, with time counted from `since`.
    pub(super) fn matches(&self, record: &Record, since: Instant) -> bool {
        let entry = &record.entry;
        let seconds = (entry.time - since).millis() as f64 / 1000.0;
        let text = |key| entry.get(key).and_then(Value::as_str).unwrap_or_default();
        entry.action == self.action
            && self.place.contains(&record.position)
            && self.time.contains(&seconds)
            && self.clause.as_ref().is_none_or(|clause| {
 let original = entry.reason.filter(|_| self.for_any_baseline).map(Reason::clause);
 [Some(text("clause")), original].into_iter().flatten().any(|it| lies_under(it, clause))
})
            && self.saying.as_ref().is_none_or(|words| text("reason").contains(words))
            // A juridical header names the mode and the level whatever the record is about.
            && self.words.iter().all(|word| {
                entry.keys.iter().any(|(name, v)| *name != "header" && value::mentions(v, word))
            })
            && self.conditions.iter().all(|condition| meets(record, condition))
    }
}

/// `3.16.2.3.2` lies under `3.16.2`, and `3.6.5.1.4 a` under `3.6.5.1.4`.
fn lies_under(clause: &str, section: &str) -> bool {
    let rest = clause.strip_prefix(section);
    rest.is_some_and(|rest| !rest.starts_with(|c: char| c.is_ascii_alphanumeric()))
}

fn meets(record: &Record, condition: &Condition) -> bool {
    let entry = &record.entry;
    if condition.name.starts_with(char::is_uppercase) {
        let fields = entry.transmission.iter().flat_map(|sent| sent.fields());
        return fields.filter(|field| field.variable.is_named(&condition.name)).any(|field| {
            // The language counts in thousandths of a metre, km/h or second, as the kernel does.
            let physical = field.variable.physical(field.raw, field.context);
            match condition.dimension {
                None | Some(Dimension::Share) => condition.admits(&field.raw.into()),
                Some(_) => physical.is_some_and(|count| condition.admits(&count.into())),
            }
        });
    }
    if condition.name == "speed" {
        return condition.admits(&entry.speed.metres_per_hour().into());
    }
    let keys =
        entry.keys.iter().filter(|(name, _)| *name != "header" || condition.name.starts_with(name));
    let keys = keys.map(|(name, value)| ((*name).to_owned(), value.clone())).collect();
    value::find(&keys, &condition.name).is_ok_and(|(_, actual)| condition.admits(actual))
}
