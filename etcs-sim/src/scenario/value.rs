//! Names and values: how a scenario reaches the kernel's types, through their JSON form.

use etcs_kernel::Mode;
use serde_json::Value;

/// What a quantity measures.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Dimension {
    Length,
    Speed,
    Time,
    Acceleration,
    Share,
}

impl Dimension {
    pub(super) fn example(self) -> &'static str {
        match self {
            Self::Length => "a length such as 500 m",
            Self::Speed => "a speed such as 80 km/h",
            Self::Time => "a time such as 10 s",
            Self::Acceleration => "an acceleration such as 0.7 m/s2",
            Self::Share => "a share such as 2 %",
        }
    }

    /// The kernel's units in one metre, metre a second, second and so on.
    pub(super) fn kernel_units(self) -> f64 {
        match self {
            Self::Length | Self::Time => 1e3,
            Self::Speed => 3600.0,
            Self::Acceleration => 1e6,
            Self::Share => 1e4,
        }
    }

    /// How far two values may differ and count as equal, in the kernel's units.
    fn tolerance(self) -> f64 {
        if matches!(self, Self::Length | Self::Speed) { 500.0 } else { 0.0 }
    }

    pub(super) fn show(self, count: f64) -> String {
        match self {
            Self::Length => format!("{} m", count / 1e3),
            Self::Speed => format!("{} km/h", count / 1e3),
            Self::Time => format!("{} s", count / 1e3),
            Self::Acceleration => format!("{} m/s2", count / 1e6),
            Self::Share => format!("{} %", count / 1e2),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Relation {
    Equal,
    Unequal,
    Below,
    AtMost,
    Above,
    AtLeast,
    /// From the value up to this one.
    UpTo(f64),
}

/// What the value of a name must be.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Condition {
    pub(super) name: String,
    pub(super) relation: Relation,
    pub(super) value: Value,
    pub(super) dimension: Option<Dimension>,
}

impl Condition {
    pub(super) fn equal(name: &str, value: impl Into<Value>) -> Self {
        Self { name: name.into(), relation: Relation::Equal, value: value.into(), dimension: None }
    }

    pub(super) fn admits(&self, actual: &Value) -> bool {
        let tolerance = self.dimension.map_or(0.0, Dimension::tolerance);
        let numbers = number(actual).zip(self.value.as_f64());
        match self.relation {
            Relation::Equal => same(&self.value, actual, tolerance),
            Relation::Unequal => !same(&self.value, actual, tolerance),
            Relation::Below => numbers.is_some_and(|(actual, limit)| actual < limit),
            Relation::AtMost => numbers.is_some_and(|(actual, limit)| actual <= limit),
            Relation::Above => numbers.is_some_and(|(actual, limit)| actual > limit),
            Relation::AtLeast => numbers.is_some_and(|(actual, limit)| actual >= limit),
            Relation::UpTo(most) => numbers.is_some_and(|(n, least)| (least..=most).contains(&n)),
        }
    }

    /// `actual` in the unit that the condition is written in.
    pub(super) fn show(&self, actual: &Value) -> String {
        match (self.dimension, number(actual)) {
            (Some(dimension), Some(count)) => dimension.show(count),
            _ if actual.is_null() => "none".into(),
            _ => actual.to_string(),
        }
    }
}

/// The name and the content of an enum's variant.
fn variant(value: &Value) -> Option<(&String, &Value)> {
    value.as_object().filter(|object| object.len() == 1)?.iter().next()
}

fn number(value: &Value) -> Option<f64> {
    value.as_f64().or_else(|| number(variant(value)?.1))
}

/// One spelling for a word in any case, for a mode and its abbreviation, and for a level.
fn spelling(word: &str) -> String {
    let mode = Mode::ALL.iter().find(|mode| mode.abbreviation().eq_ignore_ascii_case(word));
    let word = mode.map_or(word.to_owned(), |mode| format!("{mode:?}")).to_lowercase();
    let digit = ["zero", "one", "two", "three"].iter().position(|name| *name == word);
    digit.map_or(word.replace('_', ""), |digit| digit.to_string())
}

/// NID_C and the other part of an identity.
fn identity(value: &Value) -> Option<[&Value; 2]> {
    let object = value.as_object()?;
    let (_, own) = object.iter().find(|(name, _)| name.starts_with("nid_") && *name != "nid_c")?;
    Some([object.get("nid_c")?, own])
}

/// Whether `actual` is what `wanted` describes, which may leave out all that wraps it.
fn same(wanted: &Value, actual: &Value, tolerance: f64) -> bool {
    let same = |wanted, actual| same(wanted, actual, tolerance);
    match (wanted, actual) {
        // No float holds all 64 bits of a telephone number.
        (Value::Number(a), Value::Number(b)) if tolerance == 0.0 && a.is_u64() && b.is_u64() => {
            a == b
        }
        (Value::Number(wanted), Value::Number(actual)) => {
            wanted.as_f64().zip(actual.as_f64()).is_some_and(|(a, b)| (a - b).abs() <= tolerance)
        }
        (Value::String(wanted), Value::String(actual)) => spelling(wanted) == spelling(actual),
        (Value::Number(wanted), Value::String(actual)) => wanted.to_string() == spelling(actual),
        (Value::Bool(wanted), Value::Bool(actual)) => wanted == actual,
        (Value::Bool(wanted), _) => *wanted != same(&Value::Null, actual),
        (Value::Null, Value::Array(items)) => items.is_empty(),
        (Value::Null, _) => actual.is_null(),
        (Value::Array(wanted), Value::Array(items))
            if wanted.len() == items.len() && {
                wanted.iter().zip(items).all(|(wanted, item)| same(wanted, item))
            } =>
        {
            true
        }
        (_, Value::Array(items)) => items.iter().any(|item| same(wanted, item)),
        (Value::Object(fields), Value::Object(actual))
            if fields.iter().all(|(name, v)| actual.get(name).is_some_and(|a| same(v, a))) =>
        {
            true
        }
        _ => match (wanted, identity(actual), variant(actual)) {
            (Value::Array(pair), Some(parts), _) => pair.iter().eq(parts),
            (Value::Number(_), Some([_, own]), _) => wanted == own,
            (_, _, Some((name, content))) => {
                wanted.as_str().is_some_and(|word| spelling(word) == spelling(name))
                    || same(wanted, content)
            }
            _ => false,
        },
    }
}

/// Whether `word` is a name or a text anywhere in `value`.
pub(super) fn mentions(value: &Value, word: &str) -> bool {
    match value {
        Value::String(text) => spelling(text) == spelling(word),
        Value::Array(items) => items.iter().any(|item| mentions(item, word)),
        Value::Object(fields) => {
            fields.iter().any(|(name, v)| spelling(name) == spelling(word) || mentions(v, word))
        }
        other => word.parse::<Value>().is_ok_and(|word| word == *other),
    }
}

/// Every part of `value` with its path, as `.field.0.field`.
fn parts<'a>(value: &'a Value, path: &str, all: &mut Vec<(String, &'a Value)>) {
    let children: Vec<(String, &Value)> = match value {
        Value::Object(fields) => fields.iter().map(|(name, v)| (name.clone(), v)).collect(),
        Value::Array(items) => items.iter().enumerate().map(|(i, v)| (i.to_string(), v)).collect(),
        _ => Vec::new(),
    };
    for (name, child) in children {
        let path = format!("{path}.{name}");
        all.push((path.clone(), child));
        parts(child, &path, all);
    }
}

/// The path and the value of the outermost part of `root` whose path ends in `name`.
pub(super) fn find<'a>(root: &'a Value, name: &str) -> Result<(String, &'a Value), String> {
    let mut all = Vec::new();
    parts(root, "", &mut all);
    let (end, depth) = (format!(".{name}").to_lowercase(), |path: &str| path.matches('.').count());
    let mut found: Vec<_> =
        all.iter().filter(|(path, _)| path.to_lowercase().ends_with(&end)).collect();
    let least = found.iter().map(|(path, _)| depth(path)).min();
    found.retain(|(path, _)| Some(depth(path)) == least);
    let list = |parts: &[&(String, &Value)]| -> String {
        parts.iter().map(|(path, value)| format!("\n  {} = {value}", &path[1..])).collect()
    };
    match found[..] {
        [(path, value)] => Ok((path.clone(), value)),
        [] => {
            let has_parts =
                |v: &Value| v.is_object() || v.as_array().is_some_and(|a| !a.is_empty());
            let leaves: Vec<_> = all.iter().filter(|(_, value)| !has_parts(value)).collect();
            Err(format!(
                "nothing is named `{name}`; there are, in the kernel's units:{}",
                list(&leaves)
            ))
        }
        _ => Err(format!("`{name}` can mean any of these:{}", list(&found))),
    }
}

/// Sets the part of `root` that [`find`] finds.
pub(super) fn set(root: &mut Value, name: &str, value: Value) -> Result<(), String> {
    let (path, _) = find(root, name)?;
    if let Some(part) = root.pointer_mut(&path.replace('.', "/")) {
        *part = value;
    }
    Ok(())
}
