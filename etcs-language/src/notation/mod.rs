//! A text form of telegrams and messages that people can read and write. It needs the feature
//! `notation`.
//!
//! ```
//! use etcs_language::notation;
//!
//! let telegram = notation::parse(
//!     "telegram 2.0  NID_C = 1  NID_BG = 7
//!      packet 65  Q_DIR = nominal  NID_TSR = 1
//!                 D_TSR = 1.2 km  L_TSR = 300 m  Q_FRONT = 0  V_TSR = 40 km/h",
//! )?;
//! let text = notation::print(telegram.kind, telegram.version, &telegram.bytes)?;
//! assert_eq!(notation::parse(&text)?, telegram);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! After the kind and the system version come the variables, in the order of the standard's
//! tables. A bare number is the raw value. Lengths, counters, packet 255 and qualifiers that only
//! announce other variables may be left out. The repository's `docs/notation.md` has all the
//! rules.

mod draft;
mod error;
mod printer;
mod quantity;
mod syntax;
mod text;
mod value;

use std::vec::Vec;

pub use error::Error;
pub use printer::print;

use crate::Version;
use crate::schema::{Kind, Variable};

/// A telegram or message that [`parse`] has encoded and validated.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Encoded {
    /// What it is.
    pub kind: Kind,
    /// Its M_VERSION, or the version of its radio session.
    pub version: Version,
    /// Its bits, padded to a byte: a radio message with 0 bits, the others with 1 bits.
    pub bytes: Vec<u8>,
}

/// What settles a comma before three digits, as in `1,250 km`, which is otherwise a mistake.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum DecimalMark {
    /// That comma separates thousands.
    Point,
    /// That comma is a decimal mark.
    Comma,
}

/// Encodes the one telegram or message that `text` describes.
pub fn parse(text: &str) -> Result<Encoded, Error> {
    parse_with(text, None)
}

/// [`parse`] for a writer whose decimal mark may be known.
pub fn parse_with(text: &str, mark: Option<DecimalMark>) -> Result<Encoded, Error> {
    let encoded = syntax::source(text).and_then(|source| draft::encode(source, mark));
    encoded.map_err(|fault| fault.locate(text))
}

/// The kind that `line` names with its first word. A file is cut into telegrams and messages
/// before each such line.
pub fn kind_of(line: &str) -> Option<Kind> {
    syntax::heading(line).ok().map(|(_, (_, kind))| kind)
}

/// The word for a kind: `telegram`, `loop`, `to-train` or `to-track`.
pub const fn kind_name(kind: Kind) -> &'static str {
    match kind {
        Kind::Telegram => "telegram",
        Kind::Loop => "loop",
        Kind::ToTrain => "to-train",
        Kind::ToTrack => "to-track",
    }
}

/// The name of the variable that a misspelt `name` most likely stands for.
pub fn nearest_variable(name: &str) -> Option<&'static str> {
    error::nearest(name, variable_names())
}

fn variable_names() -> impl Iterator<Item = &'static str> {
    Variable::all().flat_map(|variable| variable.aliases.iter().copied().chain([variable.name]))
}
