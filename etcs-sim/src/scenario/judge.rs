//! Expectations against what has happened.

use std::ops::Range;

use etcs_kernel::units::Instant;
use serde_json::{Value, json};

use super::pattern::Pattern;
use super::script::Times;
use super::value::{self, Condition, Dimension};
use crate::sim::{Record, Simulation, text};

/// How many actions a failure shows.
const SHOWN: usize = 20;

/// The records that an expectation looks at, and when its time windows begin.
#[derive(Clone, Debug, Default)]
pub(super) struct Span {
    pub(super) records: Range<usize>,
    pub(super) since: Instant,
}

/// Judges an expectation. If it holds, gives the part of `span` after the action that it found.
pub(super) fn expect(
    log: &[Record],
    span: &Span,
    pattern: &Pattern,
    times: Times,
) -> Result<Span, String> {
    let records = || span.records.clone().zip(&log[span.records.clone()]);
    let found: Vec<_> =
        records().filter(|(_, record)| pattern.matches(record, span.since)).collect();
    let last = match times {
        Times::Some => found.first().map(Some),
        Times::Exactly(count) => (found.len() == count).then_some(found.last()),
    };
    if let Some(last) = last {
        return Ok(last.map_or(span.clone(), |&(index, record)| Span {
            records: index + 1..span.records.end,
            since: record.entry.time,
        }));
    }

    let wanted = match times {
        Times::Some => format!("expected {}", pattern.text),
        Times::Exactly(0) => format!("expected no {}", pattern.text),
        Times::Exactly(count) => format!("expected {count} times {}", pattern.text),
    };
    let akin: Vec<_> =
        records().filter(|(_, record)| record.entry.action == pattern.action).collect();
    let (instead, shown) = match () {
        () if !found.is_empty() => (format!("found {}", found.len()), found),
        () if !akin.is_empty() => ("of that kind there was only".into(), akin),
        () if span.records.is_empty() => return Err(format!("{wanted}; nothing happened")),
        () => ("there was only".into(), records().collect()),
    };
    let mut message = format!("{wanted}; {instead}:");
    for (_, record) in shown.iter().take(SHOWN) {
        message += &format!("\n{}{}", text::line(record), variables(record, pattern));
    }
    if shown.len() > SHOWN {
        message += &format!("\n  and {} more", shown.len() - SHOWN);
    }
    Err(message)
}

/// What the variables that `pattern` names hold in the message of `record`.
fn variables(record: &Record, pattern: &Pattern) -> String {
    let fields = record.entry.transmission.iter().flat_map(|sent| sent.fields());
    let named =
        fields.filter(|field| pattern.conditions.iter().any(|c| field.variable.is_named(&c.name)));
    named.map(|field| format!(" {}={}", field.name(), field.raw)).collect()
}

/// The value of a name that only a scenario knows.
fn own_value(simulation: &Simulation, name: &str) -> Option<Value> {
    let millimetres = |metres: f64| (metres * Dimension::Length.kernel_units()).round();
    let sample = simulation.sample();
    Some(match name {
        "front" => json!(millimetres(sample.front)),
        "speed" => json!((sample.speed * Dimension::Speed.kernel_units()).round()),
        "end_of_authority" => json!(sample.end_of_authority.map(millimetres)),
        "supervised_location" => json!(sample.supervised_location.map(millimetres)),
        _ => return None,
    })
}

/// A part of the status or, for `LIST.count`, how many elements that has.
fn status_value(status: &Value, name: &str) -> Result<Value, String> {
    let list = name.strip_suffix(".count").and_then(|list| value::find(status, list).ok());
    match list.and_then(|(_, list)| list.as_array()) {
        Some(elements) => Ok(json!(elements.len())),
        None => Ok(value::find(status, name)?.1.clone()),
    }
}

pub(super) fn check(simulation: &Simulation, condition: &Condition) -> Result<(), String> {
    let actual = &match own_value(simulation, &condition.name) {
        Some(value) => value,
        None => status_value(&json!(simulation.status()), &condition.name)?,
    };
    if condition.admits(actual) {
        return Ok(());
    }
    let (name, actual) = (&condition.name, condition.show(actual));
    let (front, seconds) = (simulation.sample().front, simulation.now().millis() as f64 / 1000.0);
    Err(format!("{name} is {actual}, with the front at {front:.1} m after {seconds:.1} s"))
}
