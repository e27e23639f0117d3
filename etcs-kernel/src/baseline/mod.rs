//! The issues of Subset-026 that the kernel can follow, and every difference between them.
//!
//! A part never asks which baseline is in use. It reads a named entry of [`Rules`], so a further
//! baseline is one more constant in each file of this folder.

mod braking;
mod clauses;
mod position;
mod procedure;
mod radio;
mod supervision;
mod tables;
mod track;

use core::fmt;
use core::str::FromStr;

pub(crate) use braking::{BrakingDistanceRule, BrakingRules};

use crate::Reason;

pub(crate) use track::TrackRules;

/// An issue of Subset-026.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum Baseline {
    /// v3.3.0, of Baseline 3, for system versions up to 2.0.
    #[default]
    #[cfg_attr(feature = "serde", serde(rename = "3.3.0"))]
    V3_3_0,
    /// v3.6.0, of Baseline 3 Release 2, for system versions up to 2.1.
    #[cfg_attr(feature = "serde", serde(rename = "3.6.0"))]
    V3_6_0,
}

impl Baseline {
    /// Every baseline, oldest first.
    pub const ALL: &[Self] = &[Self::V3_3_0, Self::V3_6_0];

    /// Its number, such as `3.6.0`.
    pub const fn name(self) -> &'static str {
        self.rules().name
    }

    pub(crate) const fn rules(self) -> &'static Rules {
        match self {
            Self::V3_3_0 => &V3_3_0,
            Self::V3_6_0 => &V3_6_0,
        }
    }
}

impl fmt::Display for Baseline {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

impl FromStr for Baseline {
    type Err = UnknownBaseline;

    fn from_str(name: &str) -> Result<Self, UnknownBaseline> {
        Self::ALL.iter().copied().find(|baseline| baseline.name() == name).ok_or(UnknownBaseline)
    }
}

/// A text that names no [`Baseline`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct UnknownBaseline;

impl fmt::Display for UnknownBaseline {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the baseline must be one of")?;
        Baseline::ALL.iter().try_for_each(|baseline| write!(f, " {baseline}"))
    }
}

impl core::error::Error for UnknownBaseline {}

impl Reason {
    /// The clause as `baseline` numbers it.
    pub fn clause_in(self, baseline: Baseline) -> &'static str {
        let moved = baseline.rules().clauses.iter().find(|(reason, _)| *reason == self);
        moved.map_or(self.clause(), |&(_, clause)| clause)
    }
}

/// All that one baseline does otherwise than another.
#[derive(Debug)]
pub(crate) struct Rules {
    name: &'static str,
    clauses: &'static [(Reason, &'static str)],
    pub(crate) tables: tables::Tables,
    pub(crate) position: position::PositionRules,
    pub(crate) radio: radio::RadioRules,
    pub(crate) track: track::TrackRules,
    pub(crate) procedure: procedure::ProcedureRules,
    pub(crate) braking: braking::BrakingRules,
    pub(crate) supervision: supervision::SupervisionRules,
}

const V3_3_0: Rules = Rules {
    name: "3.3.0",
    clauses: clauses::V3_3_0,
    tables: tables::V3_3_0,
    position: position::V3_3_0,
    radio: radio::V3_3_0,
    track: track::V3_3_0,
    procedure: procedure::V3_3_0,
    braking: braking::V3_3_0,
    supervision: supervision::V3_3_0,
};

const V3_6_0: Rules = Rules {
    name: "3.6.0",
    clauses: clauses::V3_6_0,
    tables: tables::V3_6_0,
    position: position::V3_6_0,
    radio: radio::V3_6_0,
    track: track::V3_6_0,
    procedure: procedure::V3_6_0,
    braking: braking::V3_6_0,
    supervision: supervision::V3_6_0,
};
