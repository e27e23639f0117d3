//! The JSON that `etcs encode` reads.

use std::borrow::Cow;
use std::fmt;

use etcs_language::schema::{MAX_BYTES, Variable};
use etcs_language::{Version, fields, notation};
use serde::Deserialize;
use serde::de::{self, Deserializer, IgnoredAny, Visitor};

use crate::input::{Line, excerpt, json_fault};

#[derive(Deserialize)]
#[serde(expecting = "an object with `kind`, `version` and `fields`")]
struct Object<'a> {
    kind: Option<String>,
    version: Option<String>,
    #[serde(borrow)]
    fields: Option<Vec<Field<'a>>>,
    error: Option<IgnoredAny>,
}

/// Also read from the pair `[name, value]`.
#[derive(Deserialize)]
#[serde(expecting = "a field with `name` and `value`")]
struct Field<'a> {
    #[serde(borrow)]
    name: Cow<'a, str>,
    #[serde(deserialize_with = "raw_value")]
    value: u64,
}

/// The bytes of one object, or the line and cause of its fault.
pub(super) fn encode(line: Line<'_>) -> Result<Vec<u8>, (usize, String)> {
    let object: Object<'_> =
        serde_json::from_str(line.text).map_err(|error| json_fault(line.number, &error))?;
    object.encode().map_err(|message| (line.number, message))
}

impl Object<'_> {
    fn encode(self) -> Result<Vec<u8>, String> {
        let missing = |key| format!("the key `{key}` is missing");
        let written = match self.fields {
            None if self.error.is_some() => return Err("this line did not decode".to_owned()),
            fields => fields.ok_or_else(|| missing("fields"))?,
        };
        let kind = self.kind.ok_or_else(|| missing("kind"))?;
        let kind = notation::kind_of(&kind).ok_or_else(|| {
            format!("the kind is {}, not telegram, loop, to-train or to-track", excerpt(&kind))
        })?;
        let version = self.version.map(|text| text.trim().parse::<Version>());
        let version = version.transpose().map_err(|error| error.to_string())?;
        let session = match version {
            None if kind.is_radio() => return Err(missing("version")),
            version => version.unwrap_or(Version::HIGHEST),
        };

        let pairs: Vec<_> = written.iter().map(|field| (field.name.trim(), field.value)).collect();
        let mut buffer = [0; MAX_BYTES];
        let bytes = fields::encode(kind, session, &pairs, &mut buffer).map_err(|error| {
            // A misspelt name can also show as a wrong N_ITER before it.
            let unknown = pairs.iter().position(|(name, _)| Variable::find(name).is_none());
            let index = unknown.unwrap_or(error.index);
            let Some((name, _)) = pairs.get(index) else {
                return format!("after the last field: {}", error.kind);
            };
            let cause = match unknown.map(|_| notation::nearest_variable(name)) {
                Some(Some(near)) => format!("there is no such variable; did you mean `{near}`?"),
                Some(None) => "there is no such variable".to_owned(),
                None => error.kind.to_string(),
            };
            format!("field {}, {}: {cause}", index + 1, excerpt(name))
        })?;
        let own = bytes.first().filter(|_| !kind.is_radio()).map(|&first| Version::from_raw(first));
        match version.zip(own) {
            Some((version, own)) if version != own => {
                Err(format!("`version` is {version}, but M_VERSION says {own}"))
            }
            _ => Ok(bytes.to_vec()),
        }
    }
}

/// A whole number, or its digits as a string, which survives tools that hold numbers as doubles.
fn raw_value<'de, D: Deserializer<'de>>(deserializer: D) -> Result<u64, D::Error> {
    struct Raw;

    impl Visitor<'_> for Raw {
        type Value = u64;

        fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            f.write_str("a raw value: a whole number from 0 up, written in full")
        }

        fn visit_u64<E>(self, value: u64) -> Result<u64, E> {
            Ok(value)
        }

        /// `12.0` is 12, but a double as large as NID_RADIO has lost digits already.
        fn visit_f64<E: de::Error>(self, value: f64) -> Result<u64, E> {
            let exact = value.fract() == 0.0 && (0.0..=f64::from(u32::MAX)).contains(&value);
            if exact {
                Ok(value as u64)
            } else {
                Err(E::invalid_value(de::Unexpected::Float(value), &self))
            }
        }

        fn visit_str<E: de::Error>(self, text: &str) -> Result<u64, E> {
            text.trim()
                .parse()
                .map_err(|_| E::invalid_value(de::Unexpected::Other(&excerpt(text)), &self))
        }
    }

    deserializer.deserialize_any(Raw)
}
