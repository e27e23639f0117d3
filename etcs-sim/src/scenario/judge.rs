//! Checks against the present state.

use serde_json::{Value, json};

use super::value::{self, Condition, Dimension};
use crate::sim::Simulation;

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

/// Why the status has no `name`. Within a part that is none, no name is known.
fn absence(status: &Value, name: &str, listing: String) -> String {
    let outer = name.rmatch_indices('.').map(|(end, _)| &name[..end]);
    let is_empty = |value: &Value| value.is_null() || value.is_array();
    match outer.filter_map(|outer| value::find(status, outer).ok()).next() {
        Some((path, value)) if is_empty(value) => match value.as_array() {
            Some(elements) => format!("{} has {} elements", &path[1..], elements.len()),
            None => format!("{} is none", &path[1..]),
        },
        _ => listing,
    }
}

pub(super) fn check(simulation: &Simulation, condition: &Condition) -> Result<(), String> {
    let name = &condition.name;
    let (front, seconds) = (simulation.front(), simulation.now().millis() as f64 / 1000.0);
    let when = format!("with the front at {front:.1} m after {seconds:.1} s");
    let actual = match own_value(simulation, name) {
        Some(value) => value,
        None => {
            let status = json!(simulation.status());
            status_value(&status, name).map_err(|listing| {
                format!("{name} has no value, {when}: {}", absence(&status, name, listing))
            })?
        }
    };
    if condition.admits(&actual) {
        return Ok(());
    }
    Err(format!("{name} is {}, {when}", condition.show(&actual)))
}
