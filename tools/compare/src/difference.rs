//! Where two outputs of the `etcs` command first differ. The tests of the frozen release use this
//! file too.

use std::fmt;

use serde_json::Value;

/// How much of a line or value is shown.
const SHOWN: usize = 400;

/// The first line that is not the same.
#[derive(Debug)]
pub struct Difference {
    /// Its number, from 1.
    pub line: usize,
    /// The line's time and the path of the key, if only a value differs.
    pub place: String,
    pub old: String,
    pub new: String,
}

impl fmt::Display for Difference {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { line, place, old, new } = self;
        write!(f, "line {line}{place}\n  old: {old:.SHOWN$}\n  new: {new:.SHOWN$}")
    }
}

/// Compares line by line. In a line of JSON, `new` may have keys that `old` lacks.
pub fn first_difference(old: &str, new: &str) -> Option<Difference> {
    let (mut old, mut new) = (old.lines(), new.lines());
    let pairs =
        std::iter::from_fn(|| Some((old.next(), new.next())).filter(|it| *it != (None, None)));
    pairs.zip(1..).filter(|((old, new), _)| old != new).find_map(|((old, new), line)| {
        let (old, new) = (old.unwrap_or("(no more lines)"), new.unwrap_or("(no more lines)"));
        let whole = || Difference { line, place: String::new(), old: old.into(), new: new.into() };
        let (Ok(old @ Value::Object(_)), Ok(new)) = (old.parse(), new.parse::<Value>()) else {
            return Some(whole());
        };
        let (path, old_value, new_value) = changed(&old, Some(&new))?;
        let time = old.get("time_s").map(|time| format!(", at {time} s")).unwrap_or_default();
        // An action is short, and means most as a whole.
        if old.get("action").is_some_and(|it| it != "status" && it != "record")
            || old.get("action") != new.get("action")
        {
            return Some(Difference { place: time, ..whole() });
        }
        Some(Difference {
            line,
            place: format!("{time}, in {}", path.trim_start_matches('.')),
            old: old_value.to_string(),
            new: new_value.map_or("(no such key)".into(), Value::to_string),
        })
    })
}

/// The path of the first value of `old` that `new` does not have, and both values.
fn changed<'a>(
    old: &'a Value,
    new: Option<&'a Value>,
) -> Option<(String, &'a Value, Option<&'a Value>)> {
    match (old, new) {
        (Value::Object(old), Some(Value::Object(new))) => old.iter().find_map(|(key, old)| {
            changed(old, new.get(key)).map(|(path, old, new)| (format!(".{key}{path}"), old, new))
        }),
        (Value::Array(old), Some(Value::Array(new))) if old.len() == new.len() => {
            old.iter().zip(new).enumerate().find_map(|(index, (old, new))| {
                changed(old, Some(new))
                    .map(|(path, old, new)| (format!("[{index}]{path}"), old, new))
            })
        }
        _ => (Some(old) != new).then(|| (String::new(), old, new)),
    }
}
