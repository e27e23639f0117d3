//! `serde` for the types that cannot derive it.

use core::fmt;

use serde::de::{self, SeqAccess, Visitor};
use serde::ser::SerializeStruct;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::fields::Field;
use crate::schema::Variable;
use crate::shaping::{Deshaped, Shaped};
use crate::transmission::Format;
use crate::values::{OtherData, Text};
use crate::wire::tables::Packet;
use crate::{Element, List, Packets, Stored, Transmission, Version, juridical};

/// As the text that `Display` gives.
macro_rules! as_text {
    ($($type:ty),*) => {$(
        impl Serialize for $type {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.collect_str(self)
            }
        }
    )*};
}

as_text!(Version, Variable, Text<'_>, OtherData<'_>, juridical::Payload<'_>);

/// Reads a value from its text.
struct FromText<T> {
    expected: &'static str,
    parse: fn(&str) -> Option<T>,
}

impl<T> Visitor<'_> for FromText<T> {
    type Value = T;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.expected)
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<T, E> {
        (self.parse)(text).ok_or_else(|| E::invalid_value(de::Unexpected::Str(text), &self))
    }
}

impl<'de> Deserialize<'de> for Version {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let expected = "a system version such as \"2.0\"";
        deserializer.deserialize_str(FromText { expected, parse: |text| text.parse().ok() })
    }
}

/// A range without an end is written as if it ended at 15.15, which is no version.
pub(crate) fn end_of_range<'de, D: Deserializer<'de>>(from: D) -> Result<Version, D::Error> {
    let parse =
        |text: &str| if text == "15.15" { Some(Version::NO_END) } else { text.parse().ok() };
    from.deserialize_str(FromText { expected: "the last system version of a range", parse })
}

/// As [`Variable::find`] does, and then [`juridical::variables::find`].
impl<'de> Deserialize<'de> for &'static Variable {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let expected = "the name of a variable";
        let parse = |name: &str| Variable::find(name).or_else(|| juridical::variables::find(name));
        deserializer.deserialize_str(FromText { expected, parse })
    }
}

impl<'a, T: Element<'a> + Serialize> Serialize for List<'a, T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        sequence(self.iter(), serializer)
    }
}

impl<'a, P: Packet<'a> + Serialize> Serialize for Packets<'a, P> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        sequence(self.clone(), serializer)
    }
}

/// With its length first, which binary formats need.
fn sequence<S: Serializer>(
    mut items: impl Iterator<Item: Serialize> + Clone,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    use serde::ser::SerializeSeq;
    let mut sequence = serializer.serialize_seq(Some(items.clone().count()))?;
    items.try_for_each(|item| sequence.serialize_element(&item))?;
    sequence.end()
}

macro_rules! fields {
    ($($type:ty),*) => {$(
        impl Serialize for $type {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                let mut field = serializer.serialize_struct("Field", 5)?;
                field.serialize_field("name", self.name())?;
                field.serialize_field("value", &self.raw)?;
                field.serialize_field("bit", &self.bit)?;
                field.serialize_field("width", &self.width())?;
                field.serialize_field("meaning", &format_args!("{}", self.meaning()))?;
                field.end()
            }
        }
    )*};
}

fields!(Field, juridical::Field);

/// As its bytes. For its content, serialise the header and the body.
impl Serialize for juridical::Message<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.as_bytes().serialize(serializer)
    }
}

/// The form of a whole telegram or message: its bits, and what is needed to read them again.
#[derive(Serialize, Deserialize)]
struct Encoded<B> {
    version: Version,
    read_as: Version,
    bytes: B,
}

/// As its version and bytes, which a [`Stored`] can be deserialised from. For its content,
/// serialise the header, body and packets.
impl<H: Format> Serialize for Transmission<'_, H> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (version, read_as) = (self.version(), self.tables());
        Encoded { version, read_as, bytes: self.as_bytes() }.serialize(serializer)
    }
}

/// Borrows the bytes from a binary format, and validates them like decoding. From a text format,
/// deserialise a [`Stored`].
impl<'de: 'a, 'a, H: Format> Deserialize<'de> for Transmission<'a, H> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        if deserializer.is_human_readable() {
            return Err(de::Error::custom("bytes cannot be borrowed from a text format"));
        }
        let Encoded { version, read_as, bytes } = Encoded::<&[u8]>::deserialize(deserializer)?;
        Self::of_any_format(bytes, version, read_as).map_err(de::Error::custom)
    }
}

impl<H: Format, const N: usize> Serialize for Stored<H, N> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.view().serialize(serializer)
    }
}

/// Validates the bytes like decoding.
impl<'de, H: Format, const N: usize> Deserialize<'de> for Stored<H, N> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let Encoded { version, read_as, bytes } = Encoded::<Bytes<N>>::deserialize(deserializer)?;
        let bytes = bytes.filled();
        let view =
            Transmission::of_any_format(bytes, version, read_as).map_err(de::Error::custom)?;
        Self::new(view).ok_or_else(|| de::Error::invalid_length(bytes.len(), &Bytes::<N>::EMPTY))
    }
}

impl Serialize for Shaped {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.as_bytes().serialize(serializer)
    }
}

/// Makes the checks of [`check_conditions`](crate::shaping::check_conditions).
impl<'de> Deserialize<'de> for Shaped {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::checked(Bytes::<128>::deserialize(deserializer)?.filled()).map_err(de::Error::custom)
    }
}

/// The form of [`Deshaped`].
#[derive(Serialize, Deserialize)]
struct UserBits<B> {
    inverted: bool,
    bytes: B,
}

impl Serialize for Deshaped {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        UserBits { inverted: self.was_inverted(), bytes: self.as_bytes() }.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Deshaped {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let UserBits { inverted, bytes } = UserBits::<Bytes<104>>::deserialize(deserializer)?;
        Self::new(bytes.filled(), inverted)
            .ok_or_else(|| de::Error::invalid_length(bytes.length, &"104 or 27 bytes"))
    }
}

/// Up to `N` bytes.
struct Bytes<const N: usize> {
    buffer: [u8; N],
    length: usize,
}

impl<const N: usize> Bytes<N> {
    const EMPTY: Self = Self { buffer: [0; N], length: 0 };

    fn filled(&self) -> &[u8] {
        self.buffer.get(..self.length).unwrap_or_default()
    }
}

impl<'de, const N: usize> Visitor<'de> for Bytes<N> {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "at most {N} bytes")
    }

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut bytes: A) -> Result<Self, A::Error> {
        while let Some(byte) = bytes.next_element()? {
            let Some(slot) = self.buffer.get_mut(self.length) else {
                return Err(de::Error::invalid_length(N + 1, &self));
            };
            *slot = byte;
            self.length += 1;
        }
        Ok(self)
    }
}

impl<'de, const N: usize> Deserialize<'de> for Bytes<N> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_seq(Self::EMPTY)
    }
}
