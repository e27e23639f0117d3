//! A reason in `serde`.

use core::fmt;

use serde::de::{Error, Unexpected, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::Reason;

/// The clause and the text come first, where a reader of release 0.1.0 looks for them.
#[derive(Serialize, Deserialize)]
#[serde(rename = "Reason", bound(deserialize = "T: Deserialize<'de> + Default"))]
struct Form<T> {
    #[serde(default)]
    clause: T,
    #[serde(default)]
    text: T,
    number: u16,
    #[serde(default)]
    name: T,
}

impl Serialize for Reason {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Form { clause: self.clause(), text: self.text(), number: self.number(), name: self.name() }
            .serialize(serializer)
    }
}

/// By the number alone, since another release or baseline may have another text or clause.
impl<'de> Deserialize<'de> for Reason {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let Form::<Unread> { number, .. } = Form::deserialize(deserializer)?;
        Self::from_number(number).ok_or_else(|| {
            Error::invalid_value(Unexpected::Unsigned(number.into()), &"the number of a reason")
        })
    }
}

/// A text that is passed over. `IgnoredAny` would need a format that describes itself.
#[derive(Default)]
struct Unread;

impl<'de> Deserialize<'de> for Unread {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_str(Self)
    }
}

impl Visitor<'_> for Unread {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a text")
    }

    fn visit_str<E: Error>(self, _: &str) -> Result<Self, E> {
        Ok(self)
    }
}
