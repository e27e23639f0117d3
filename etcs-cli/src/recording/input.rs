//! The kernel's events, in a form that owns its data.

use etcs_kernel::Peer;
use etcs_kernel::driver::DriverInput;
use etcs_kernel::position::{Odometry, Stamp};
use etcs_kernel::radio::{LinkEvent, Priority, Terminal};
use etcs_kernel::train::{TractionSystem, TrainData, TrainInput};
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use serde_json::Value;

use crate::input::hex;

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
        hex::parse(&String::deserialize(from)?).map(Self).map_err(serde::de::Error::custom)
    }
}

/// An event of a recording. Telegrams and messages are kept as bytes, whether they decode or not.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case", deny_unknown_fields)]
pub enum Input {
    /// Only time has passed.
    Tick,
    /// A reading of the odometer.
    Odometry(Odometry),
    /// A balise has given its user bits.
    Telegram {
        /// The user bits.
        hex: Hex,
        /// Where the balise is.
        stamp: Stamp,
    },
    /// A balise has given none.
    Unreadable {
        /// Where the balise is.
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
        state: LinkEvent,
    },
    /// A radio message has arrived.
    Message {
        /// The sender.
        from: Peer,
        /// How it was sent.
        #[serde(default)]
        priority: Priority,
        /// The message.
        hex: Hex,
    },
    /// A [`DriverInput`].
    Driver(Value),
    /// A [`TrainInput`].
    Train(Value),
    /// A new kernel takes the place of the old one, as when the computer starts. It is told the
    /// vehicle's signals as they stand, and nothing else.
    Restart,
    /// Asks for the kernel's status, and changes nothing.
    Status,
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

/// Lends out the input that `value` is. What the input only borrows is owned here meanwhile.
pub(super) fn with_driver_input<T>(
    value: &Value,
    take: impl FnOnce(DriverInput<'_>) -> T,
) -> Result<T, serde_json::Error> {
    Ok(match value.get("train_data") {
        Some(data) => take(DriverInput::TrainData(&TrainData::deserialize(data)?)),
        None => take(DriverInput::deserialize(value)?),
    })
}

/// As [`with_driver_input`].
pub(super) fn with_train_input<T>(
    value: &Value,
    take: impl FnOnce(TrainInput<'_>) -> T,
) -> Result<T, serde_json::Error> {
    if let Some(data) = value.get("train_data") {
        return Ok(take(TrainInput::TrainData(&TrainData::deserialize(data)?)));
    } else if let Some(systems) = value.get("traction_systems") {
        return Ok(take(TrainInput::TractionSystems(&Vec::<TractionSystem>::deserialize(
            systems,
        )?)));
    }
    let record =
        value.pointer("/power_on/retained").map(Option::<Hex>::deserialize).transpose()?.flatten();
    Ok(take(match TrainInput::deserialize(value)? {
        TrainInput::PowerOn { cold_movement, .. } => {
            TrainInput::power_on(record.as_ref().map(|hex| &hex.0[..]), cold_movement)
        }
        other => other,
    }))
}
