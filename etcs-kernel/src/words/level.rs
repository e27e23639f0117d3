//! The five levels.

use core::fmt;

use etcs_language::values;

/// An ETCS level (2.6.2). It is displayed as `0`, `NTC`, `1`, `2` or `3`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum Level {
    /// No ETCS or national trackside equipment.
    Zero,
    /// The National System with this NID_NTC.
    Ntc(u8),
    /// Authorities by balise.
    One,
    /// Authorities by radio.
    Two,
    /// Authorities by radio, with train integrity reported by the train.
    Three,
}

impl Level {
    /// Whether this is level 2 or 3.
    pub const fn uses_rbc(self) -> bool {
        matches!(self, Self::Two | Self::Three)
    }

    /// Whether this is level 1, 2 or 3.
    pub const fn is_etcs(self) -> bool {
        matches!(self, Self::One | Self::Two | Self::Three)
    }
}

impl From<values::Level> for Level {
    fn from(level: values::Level) -> Self {
        match level {
            values::Level::Level0 => Self::Zero,
            values::Level::Ntc(nid_ntc) => Self::Ntc(nid_ntc),
            values::Level::Level1 => Self::One,
            values::Level::Level2 => Self::Two,
            values::Level::Level3 => Self::Three,
        }
    }
}

impl From<Level> for values::Level {
    fn from(level: Level) -> Self {
        match level {
            Level::Zero => Self::Level0,
            Level::Ntc(nid_ntc) => Self::Ntc(nid_ntc),
            Level::One => Self::Level1,
            Level::Two => Self::Level2,
            Level::Three => Self::Level3,
        }
    }
}

impl fmt::Display for Level {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Zero => "0",
            Self::Ntc(_) => "NTC",
            Self::One => "1",
            Self::Two => "2",
            Self::Three => "3",
        })
    }
}
