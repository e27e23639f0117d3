//! Why bits cannot be shaped or deshaped.

use core::fmt;

use super::Format;

/// The check that failed. Clauses are those of Subset-036.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum Error {
    /// There are more user bits than the format holds.
    TooManyUserBits {
        /// How many were given.
        bits: usize,
        /// The format that was asked for.
        format: Format,
    },
    /// No choice of scrambling and extra shaping bits meets the conditions of 4.3.2.5.
    NoValidShaping,
    /// The input is not as long as a telegram of either format.
    Length {
        /// How many bits were given.
        bits: usize,
    },
    /// The telegram is not divisible by g(x) (4.3.4.1 step 2).
    Parity,
    /// No part of a stream repeats for long enough (4.3.4.1 steps 1 and 3).
    ExtraBits,
    /// The input does not start with the telegram's first bit (4.3.4.1 step 4).
    Synchronisation,
    /// A word is not valid (4.3.2.5.2, 4.3.4.1 step 5).
    Alphabet {
        /// Where the word starts, counted from 0 at the telegram's first bit.
        bit: usize,
    },
    /// The control bits announce a format other than the present one (4.3.4.2).
    UnknownFormat,
    /// The inversion bit is set, which it never is as transmitted (4.3.1.2).
    InversionBit,
    /// Too many valid words follow each other off the word boundaries (4.3.2.5.3).
    OffSynchParsing,
    /// A long telegram is too much like a repeated short one (4.3.2.5.4).
    Aperiodicity,
    /// Too many valid words follow each other after under-sampling (4.3.2.5.5).
    UnderSampling,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (cause, clause) = match *self {
            Self::TooManyUserBits { bits, format } => {
                return write!(f, "{bits} bits do not fit in {} user bits", format.user_bits());
            }
            Self::Length { bits } => {
                return write!(f, "a shaped telegram has 1023 or 341 bits, not {bits}");
            }
            Self::Alphabet { bit } => {
                write!(f, "the word at bit {bit} ")?;
                ("fails the alphabet check", "4.3.2.5.2")
            }
            Self::NoValidShaping => ("no shaping of these bits meets every condition", "4.3.2.5"),
            Self::Parity => ("the parity check fails: the check bits do not fit", "4.3.4.1"),
            Self::ExtraBits => ("the extra bits check fails: no telegram repeats", "4.3.4.1"),
            Self::Synchronisation => {
                ("the synchronisation check fails: this is not a telegram's start", "4.3.4.1")
            }
            Self::UnknownFormat => ("unknown telegram format in the control bits", "4.3.4.2"),
            Self::InversionBit => ("inversion bit set", "4.3.4.2"),
            Self::OffSynchParsing => ("the off-synch-parsing condition fails", "4.3.2.5.3"),
            Self::Aperiodicity => ("the aperiodicity condition fails", "4.3.2.5.4"),
            Self::UnderSampling => ("the under-sampling condition fails", "4.3.2.5.5"),
        };
        write!(f, "{cause} (Subset-036 {clause})")
    }
}

impl core::error::Error for Error {}
