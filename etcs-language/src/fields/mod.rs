//! Telegrams and messages as sequences of named variables, for tools.
//!
//! ```
//! use etcs_language::Version;
//! use etcs_language::fields::{self, Fields};
//! use etcs_language::schema::Kind;
//!
//! // Message 16. L_MESSAGE is left out, and so computed.
//! let input =
//!     [("NID_MESSAGE", 16), ("T_TRAIN", 250), ("M_ACK", 1), ("NID_LRBG", 7), ("NID_EM", 3)];
//! let mut buffer = [0; 16];
//! let bytes = fields::encode(Kind::ToTrain, Version::V2_0, &input, &mut buffer)?;
//!
//! let time = Fields::new(Kind::ToTrain, Version::V2_0, bytes).nth(2).unwrap();
//! assert_eq!((time.name(), time.bit, time.raw), ("T_TRAIN", 18, 250));
//! assert_eq!(time.meaning().to_string(), "2.5 s");
//! # Ok::<(), fields::FieldError>(())
//! ```

mod cursor;
mod encode;
mod rows;
mod walk;

pub use encode::{FieldError, FieldErrorKind, Input, encode, encode_with};
pub use walk::{Field, Fields};

use crate::schema::Kind;
use crate::transmission::validate;
use crate::{Error, Version};

/// Makes the checks of decoding on bytes of a format that is chosen at run time, and gives their
/// version. Only a radio message needs `session`.
pub fn validate(kind: Kind, session: Version, bytes: &[u8]) -> Result<Version, Error> {
    validate::any(kind, bytes, session, Version::HIGHEST).map(|frame| frame.dialect.stated)
}
