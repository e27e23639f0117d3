//! A JSON value that knows its path, so that every error names the field.

use std::fmt::Display;
use std::ops::RangeInclusive;

use serde_json::Value;

use crate::input::excerpt;
use crate::terminal;

/// A fault in a case, in words that begin with the path of the field.
pub(super) type Result<T> = std::result::Result<T, String>;

#[derive(Clone)]
pub(super) struct Field<'a> {
    path: String,
    value: &'a Value,
}

impl<'a> Field<'a> {
    pub(super) fn root(value: &'a Value) -> Self {
        Self { path: String::new(), value }
    }

    pub(super) fn error(&self, message: impl Display) -> String {
        let path = if self.path.is_empty() { "the case" } else { &self.path };
        format!("{path}: {message}")
    }

    fn expected(&self, what: impl Display) -> String {
        self.error(format_args!("must be {what}, not {}", excerpt(&self.value.to_string())))
    }

    /// Checks that this is an object. A key that is not `known` is an error if it looks like a
    /// slip for one that is, whose default would otherwise be used; any other gets a warning.
    pub(super) fn object(self, known: &[&str]) -> Result<Self> {
        let object = self.value.as_object().ok_or_else(|| self.expected("an object"))?;
        for key in object.keys().filter(|key| !known.contains(&key.as_str())) {
            let likeness = |name: &str| strsim::jaro_winkler(&key.to_lowercase(), name);
            let missing = known.iter().filter(|name| !object.contains_key(**name));
            let unknown = self.error(format_args!("{} is not a known key", excerpt(key)));
            match missing.max_by(|a, b| likeness(a).total_cmp(&likeness(b))) {
                Some(meant) if likeness(meant) > 0.9 => {
                    return Err(format!("{unknown}; did you mean `{meant}`?"));
                }
                _ => terminal::warning(format_args!("{unknown} and is ignored")),
            }
        }
        Ok(self)
    }

    /// The value of a key, unless it is missing or null.
    pub(super) fn optional(&self, key: &str) -> Option<Self> {
        let value = self.value.get(key).filter(|value| !value.is_null())?;
        let dot = if self.path.is_empty() { "" } else { "." };
        Some(Self { path: format!("{}{dot}{key}", self.path), value })
    }

    pub(super) fn required(&self, key: &str) -> Result<Self> {
        self.optional(key).ok_or_else(|| self.error(format_args!("`{key}` is missing")))
    }

    /// Reads a key into `target`, which keeps its value if there is none.
    pub(super) fn set<T>(
        &self,
        key: &str,
        target: &mut T,
        read: impl FnOnce(Self) -> Result<T>,
    ) -> Result<()> {
        if let Some(field) = self.optional(key) {
            *target = read(field)?;
        }
        Ok(())
    }

    pub(super) fn list(&self) -> Result<Vec<Self>> {
        let list = self.value.as_array().ok_or_else(|| self.expected("a list"))?;
        let item = |(index, value)| Self { path: format!("{}[{index}]", self.path), value };
        Ok(list.iter().enumerate().map(item).collect())
    }

    pub(super) fn flag(self) -> Result<bool> {
        self.value.as_bool().ok_or_else(|| self.expected("true or false"))
    }

    pub(super) fn is(&self, text: &str) -> bool {
        self.value.as_str().is_some_and(|value| value.trim().eq_ignore_ascii_case(text))
    }

    pub(super) fn one_of<T: Copy>(&self, choices: &[(&str, T)]) -> Result<T> {
        let found = choices.iter().find(|(name, _)| self.is(name));
        found.map(|(_, choice)| *choice).ok_or_else(|| {
            let names: Vec<_> = choices.iter().map(|(name, _)| format!("\"{name}\"")).collect();
            self.expected(format_args!("one of {}", names.join(", ")))
        })
    }

    /// A number in `range`, as a count of units of which `scale` make one.
    pub(super) fn scaled<T: TryFrom<i64>>(
        &self,
        range: RangeInclusive<f64>,
        scale: f64,
    ) -> Result<T> {
        let count = self.value.as_f64().filter(|number| range.contains(number));
        let count = count.filter(|number| scale > 1.0 || number.fract() == 0.0);
        count.and_then(|number| T::try_from((number * scale).round() as i64).ok()).ok_or_else(
            || {
                let number = if scale > 1.0 { "number" } else { "whole number" };
                self.expected(format_args!("a {number} from {} to {}", range.start(), range.end()))
            },
        )
    }
}
