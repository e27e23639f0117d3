//! Reads JSON without losing a key: by itself, serde skips an unknown one, and a [`Value`] keeps
//! only the last of two that are the same.

use std::fmt;

use serde::de::{Error, MapAccess, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer};
use serde_ignored::Path;
use serde_json::{Map, Value};

use super::excerpt;

/// Reads a `T`, and refuses a key at any depth that `T` has no use for.
pub fn known_keys<'de, T: Deserialize<'de>, D: Deserializer<'de>>(from: D) -> Result<T, D::Error> {
    let mut unknown = None;
    let read = serde_ignored::deserialize(from, |path| {
        unknown.get_or_insert_with(|| unknown_key(&path));
    });
    // This goes before a fault in `read`, which may only be that the key that was meant is missing.
    unknown.map_or(read, |message| Err(D::Error::custom(message)))
}

fn unknown_key(path: &Path<'_>) -> String {
    let mut steps = steps(path);
    let key = excerpt(&steps.pop().unwrap_or_default());
    if steps.is_empty() {
        format!("unknown key {key}")
    } else {
        format!("unknown key {key} in `{}`", steps.join("."))
    }
}

fn steps(path: &Path<'_>) -> Vec<String> {
    match path {
        Path::Root => Vec::new(),
        Path::Map { parent, key } => [steps(parent), vec![key.clone()]].concat(),
        Path::Seq { parent, index } => [steps(parent), vec![index.to_string()]].concat(),
        Path::Some { parent }
        | Path::NewtypeStruct { parent }
        | Path::NewtypeVariant { parent } => steps(parent),
    }
}

/// Any JSON in which no object has the same key twice.
pub struct UniqueKeys(pub Value);

impl UniqueKeys {
    /// For `#[serde(deserialize_with)]`.
    pub fn value<'de, D: Deserializer<'de>>(from: D) -> Result<Value, D::Error> {
        from.deserialize_any(UniqueVisitor)
    }
}

impl<'de> Deserialize<'de> for UniqueKeys {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        Self::value(from).map(Self)
    }
}

struct UniqueVisitor;

impl<'de> Visitor<'de> for UniqueVisitor {
    type Value = Value;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a JSON value")
    }

    fn visit_unit<E>(self) -> Result<Value, E> {
        Ok(Value::Null)
    }

    fn visit_bool<E>(self, value: bool) -> Result<Value, E> {
        Ok(value.into())
    }

    fn visit_i64<E>(self, value: i64) -> Result<Value, E> {
        Ok(value.into())
    }

    fn visit_u64<E>(self, value: u64) -> Result<Value, E> {
        Ok(value.into())
    }

    fn visit_f64<E>(self, value: f64) -> Result<Value, E> {
        Ok(value.into())
    }

    fn visit_str<E>(self, value: &str) -> Result<Value, E> {
        Ok(value.into())
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<Value, A::Error> {
        let mut list = Vec::new();
        while let Some(UniqueKeys(item)) = items.next_element()? {
            list.push(item);
        }
        Ok(list.into())
    }

    fn visit_map<A: MapAccess<'de>>(self, mut entries: A) -> Result<Value, A::Error> {
        let mut object = Map::new();
        while let Some(key) = entries.next_key::<String>()? {
            if object.contains_key(&key) {
                return Err(A::Error::custom(format_args!("duplicate key {}", excerpt(&key))));
            }
            object.insert(key, entries.next_value::<UniqueKeys>()?.0);
        }
        Ok(object.into())
    }
}
