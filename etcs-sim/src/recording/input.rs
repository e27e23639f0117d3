//! The kernel's events, in a form that owns its data.

use etcs_kernel::Peer;
use etcs_kernel::driver::DriverInput;
use etcs_kernel::position::{Odometry, Stamp};
use etcs_kernel::radio::{LinkEvent, Priority, Terminal};
use etcs_kernel::train::{TractionSystem, TrainData, TrainInput};
use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use serde_json::Value;

use crate::input::{UniqueKeys, excerpt, hex, known_keys};

/// Bytes that are written as hex.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Hex(pub Vec<u8>);

impl Serialize for Hex {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        to.serialize_str(&hex::format(&self.0))
    }
}

impl<'de> Deserialize<'de> for Hex {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        hex::parse(&String::deserialize(from)?).map(Self).map_err(Error::custom)
    }
}

/// An event of a recording. Telegrams and messages are kept as bytes, whether they decode or not.
///
/// The kernel's types skip keys that they do not know, so they are read through [`known_keys`].
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case", deny_unknown_fields)]
pub enum Input {
    /// Only time has passed.
    Tick,
    /// A reading of the odometer.
    Odometry(#[serde(deserialize_with = "known_keys")] Odometry),
    /// A balise has given its user bits.
    Telegram {
        /// The user bits.
        hex: Hex,
        /// Where the balise is.
        #[serde(deserialize_with = "known_keys")]
        stamp: Stamp,
    },
    /// A balise has given none.
    Unreadable {
        /// Where the balise is.
        #[serde(deserialize_with = "known_keys")]
        stamp: Stamp,
    },
    /// A loop has given a message.
    Loop {
        /// Its user bits.
        hex: Hex,
    },
    /// The alarm of the balise transmission begins or ends.
    Alarm(bool),
    /// A mobile terminal or its connection has changed state.
    Link {
        /// Which terminal.
        terminal: Terminal,
        /// Its new state.
        #[serde(deserialize_with = "known_keys")]
        state: LinkEvent,
    },
    /// A radio message has arrived.
    Message {
        /// The sender.
        #[serde(deserialize_with = "known_keys")]
        from: Peer,
        /// How it was sent.
        #[serde(default)]
        priority: Priority,
        /// The message.
        hex: Hex,
    },
    /// A [`DriverInput`].
    Driver(#[serde(deserialize_with = "UniqueKeys::value")] Value),
    /// A [`TrainInput`].
    Train(#[serde(deserialize_with = "UniqueKeys::value")] Value),
    /// A new kernel takes the place of the old one, as when the computer starts. It is told the
    /// vehicle's signals as they stand, and nothing else.
    Restart,
    /// Asks for the kernel's status, and changes nothing.
    Status,
    /// Asks for the digest of the kernel's state, and changes nothing.
    Digest,
    /// Asks for the last line of a run, and changes nothing.
    End,
}

impl Input {
    /// Checks the part of an event that is only looked into when it is played.
    pub fn check(&self) -> Result<(), serde_json::Error> {
        match self {
            Self::Driver(value) => with_driver_input(value, |_| ()),
            Self::Train(value) => with_train_input(value, |_| ()),
            _ => Ok(()),
        }
    }
}

impl From<DriverInput<'_>> for Input {
    fn from(input: DriverInput<'_>) -> Self {
        Self::Driver(serde_json::json!(input))
    }
}

impl From<TrainInput<'_>> for Input {
    fn from(input: TrainInput<'_>) -> Self {
        Self::Train(serde_json::json!(input))
    }
}

/// Refuses an object with several keys where an enum's variant is expected, and names them.
pub(super) fn one_variant(value: &Value) -> Result<(), serde_json::Error> {
    let mut keys = value.as_object().into_iter().flat_map(|object| object.keys());
    match (keys.next(), keys.next()) {
        (Some(first), Some(second)) => Err(Error::custom(format_args!(
            "expected one key, but {} stands beside {}",
            excerpt(first),
            excerpt(second)
        ))),
        _ => Ok(()),
    }
}

/// Lends out the input that `value` is. What the input only borrows is owned here meanwhile.
pub(super) fn with_driver_input<T>(
    value: &Value,
    take: impl FnOnce(DriverInput<'_>) -> T,
) -> Result<T, serde_json::Error> {
    one_variant(value)?;
    Ok(match value.get("train_data") {
        Some(data) => take(DriverInput::TrainData(&known_keys::<TrainData, _>(data)?)),
        None => take(known_keys(value)?),
    })
}

/// As [`with_driver_input`].
pub(super) fn with_train_input<T>(
    value: &Value,
    take: impl FnOnce(TrainInput<'_>) -> T,
) -> Result<T, serde_json::Error> {
    one_variant(value)?;
    if let Some(data) = value.get("train_data") {
        return Ok(take(TrainInput::TrainData(&known_keys::<TrainData, _>(data)?)));
    } else if let Some(systems) = value.get("traction_systems") {
        return Ok(take(TrainInput::TractionSystems(&known_keys::<Vec<TractionSystem>, _>(
            systems,
        )?)));
    }
    // The kernel's type only borrows the record, so it does not know that key.
    let mut value = value.clone();
    let power_on = value.get_mut("power_on").and_then(Value::as_object_mut);
    let record = power_on.and_then(|fields| fields.remove("retained"));
    let record = record.map(Option::<Hex>::deserialize).transpose()?.flatten();
    Ok(take(match known_keys(&value)? {
        TrainInput::PowerOn { cold_movement, .. } => {
            TrainInput::power_on(record.as_ref().map(|hex| &hex.0[..]), cold_movement)
        }
        other => other,
    }))
}
