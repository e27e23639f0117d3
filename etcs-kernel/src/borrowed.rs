//! Reading back the parts of an event or action that only borrow their data.
//!
//! `serde(skip_deserializing)` will not do for them: binary formats know variants and fields by
//! their place, so one that only the reader skips shifts all that follow.

use serde::de::{Error, IgnoredAny};
use serde::{Deserialize, Deserializer};

/// For a reference that nothing in the serialised form can stand behind.
pub(crate) fn refuse<'de, D: Deserializer<'de>, T>(_: D) -> Result<T, D::Error> {
    Err(Error::custom("this value only borrows its data, so they must be read on their own"))
}

/// Borrows bytes from a binary format. A text format has none to lend.
pub(crate) fn bytes<'de, D: Deserializer<'de>>(from: D) -> Result<&'de [u8], D::Error> {
    if from.is_human_readable() {
        return Err(Error::custom("bytes cannot be borrowed from a text format"));
    }
    Deserialize::deserialize(from)
}

/// Borrows a retained record from a binary format. A text format would lend its characters as if
/// they were the bytes.
pub(crate) fn record<'de, D: Deserializer<'de>>(from: D) -> Result<Option<&'de [u8]>, D::Error> {
    if !from.is_human_readable() {
        return Deserialize::deserialize(from);
    }
    match Option::<IgnoredAny>::deserialize(from)? {
        None => Ok(None),
        Some(_) => Err(Error::custom("a retained record cannot be borrowed from a text format")),
    }
}
