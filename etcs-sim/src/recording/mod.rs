//! The kernel's events and actions as JSON lines, as `docs/simulation.md` describes them.
//!
//! `etcs run` and `etcs replay` both reach the kernel through a [`Player`] alone, so a recording
//! holds all that the kernel has seen and gives the same actions again.

mod entry;
mod input;
mod player;
mod transmission;

pub use entry::{Duty, Entry};
pub use input::{Hex, Input};
pub use player::Player;
pub use transmission::Transmission;

use etcs_kernel::Config;
use etcs_kernel::units::Instant;
use serde::{Deserialize, Serialize};

use crate::input::known_keys;

/// The value of [`Header::format`].
const FORMAT: &str = "etcs-recording";
/// The version of the format that is written, and the highest that is read.
const VERSION: u32 = 1;

/// The first line of a recording.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Header {
    format: String,
    version: u32,
    /// The kernel's configuration.
    #[serde(default, deserialize_with = "known_keys")]
    pub config: Config,
    /// Modes and brake commands are not printed until the kernel leaves Stand By.
    #[serde(default)]
    pub quiet_start: bool,
    /// What time 0 is in juridical messages: the milliseconds since 1970 in UTC, or else none.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub utc_ms: Option<u64>,
}

impl Header {
    /// The header of a new recording.
    pub fn new(config: Config, quiet_start: bool) -> Self {
        Self { format: FORMAT.into(), version: VERSION, config, quiet_start, utc_ms: None }
    }

    /// Reads the first line. The version is checked first: a later one may differ in all else.
    pub fn parse(text: &str) -> Result<Self, serde_json::Error> {
        use serde::de::Error;
        let line: serde_json::Value = serde_json::from_str(text)?;
        if line["format"] != FORMAT {
            let example = format!(r#"{{"format":"{FORMAT}","version":{VERSION}}}"#);
            return Err(Error::custom(format!("a recording begins with a line such as {example}")));
        } else if line["version"] != VERSION {
            let version = &line["version"];
            return Err(Error::custom(format!(
                "this etcs reads recordings of version {VERSION}, not {version}"
            )));
        }
        let header: Self = serde_json::from_str(text)?;
        header.config.validate().map_err(|invalid| Error::custom(format!("config.{invalid}")))?;
        Ok(header)
    }
}

/// A further line of a recording.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Timed {
    /// When it happens.
    #[serde(rename = "time_ms")]
    pub time: Instant,
    /// What happens.
    pub event: Input,
}

impl Timed {
    /// Reads a line.
    pub fn parse(text: &str) -> Result<Self, serde_json::Error> {
        serde_json::from_str(text).or_else(|error| {
            // The parser takes a key beside the event's name for bad syntax, and does not name it.
            let line: serde_json::Value = serde_json::from_str(text).unwrap_or_default();
            input::one_variant(&line["event"]).and(Err(error))
        })
    }
}
