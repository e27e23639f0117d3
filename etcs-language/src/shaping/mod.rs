//! Eurobalise shaping (Subset-036 4.3): between a telegram's user bits and the bits in the air gap.
//!
//! ```
//! use etcs_language::shaping::{Format, deshape, shape};
//!
//! let telegram = [0xA0, 0x00, 0x7F, 0x80, 0x20, 0xA0, 0xBF, 0xFF];
//! let shaped = shape(&telegram, Format::Short)?;
//! assert_eq!(shaped.as_bits().len(), 341);
//!
//! let received = deshape(shaped.as_bytes())?;
//! assert_eq!(received.as_bits().len(), 210);
//! assert!(received.as_bytes().starts_with(&telegram));
//! # Ok::<(), etcs_language::shaping::Error>(())
//! ```
//!
//! [`deshape`] takes exactly one telegram. [`find`] takes what an antenna delivers: the telegram
//! over and over, from any bit on. Bytes hold their first bit in the most significant place.

mod alphabet;
mod check_bits;
mod conditions;
mod error;
mod receiver;
mod scrambler;
mod shaper;
mod words;

pub use error::Error;
pub use receiver::{Deshaped, Found, deshape, deshape_bits, find};
pub use shaper::{Shaped, check_conditions, shape, shape_bits};

/// The two lengths of a telegram (Subset-036 4.3.1.2).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Format {
    /// 830 user bits in 1023.
    Long,
    /// 210 user bits in 341.
    Short,
}

impl Format {
    /// The number of user bits: 830 or 210.
    pub const fn user_bits(self) -> usize {
        self.data_words() * 10
    }

    /// The number of transmitted bits: 1023 or 341.
    pub const fn shaped_bits(self) -> usize {
        self.words() * 11
    }

    /// The format whose transmitted bits fill this many bytes: 128 or 43.
    pub fn of_shaped_bytes(length: usize) -> Option<Self> {
        Self::BOTH.into_iter().find(|format| format.shaped_bits().div_ceil(8) == length)
    }

    const BOTH: [Self; 2] = [Self::Long, Self::Short];

    const fn data_words(self) -> usize {
        match self {
            Self::Long => 83,
            Self::Short => 21,
        }
    }

    const fn words(self) -> usize {
        self.data_words() + words::TAIL_WORDS
    }
}
