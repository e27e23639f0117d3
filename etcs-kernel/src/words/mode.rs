//! The seventeen modes.

use core::fmt;

/// A mode of the on-board (4.3.2), in the column order of the tables of chapter 4.
///
/// It is displayed as its abbreviation, such as `FS`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum Mode {
    /// NP: No Power (4.4.4).
    #[default]
    NoPower,
    /// SB: Stand By (4.4.7).
    StandBy,
    /// PS: Passive Shunting (4.4.20).
    PassiveShunting,
    /// SH: Shunting (4.4.8).
    Shunting,
    /// FS: Full Supervision (4.4.9).
    FullSupervision,
    /// LS: Limited Supervision (4.4.19).
    LimitedSupervision,
    /// SR: Staff Responsible (4.4.11).
    StaffResponsible,
    /// OS: On Sight (4.4.12).
    OnSight,
    /// SL: Sleeping (4.4.6).
    Sleeping,
    /// NL: Non Leading (4.4.15).
    NonLeading,
    /// UN: Unfitted (4.4.10).
    Unfitted,
    /// TR: Trip (4.4.13).
    Trip,
    /// PT: Post Trip (4.4.14).
    PostTrip,
    /// SF: System Failure (4.4.5).
    SystemFailure,
    /// IS: Isolation (4.4.3).
    Isolation,
    /// SN: National System (4.4.17).
    NationalSystem,
    /// RV: Reversing (4.4.18).
    Reversing,
}

impl Mode {
    /// Every mode.
    pub const ALL: &[Self] = &[
        Self::NoPower,
        Self::StandBy,
        Self::PassiveShunting,
        Self::Shunting,
        Self::FullSupervision,
        Self::LimitedSupervision,
        Self::StaffResponsible,
        Self::OnSight,
        Self::Sleeping,
        Self::NonLeading,
        Self::Unfitted,
        Self::Trip,
        Self::PostTrip,
        Self::SystemFailure,
        Self::Isolation,
        Self::NationalSystem,
        Self::Reversing,
    ];

    /// The abbreviation, such as `FS`.
    pub const fn abbreviation(self) -> &'static str {
        match self {
            Self::NoPower => "NP",
            Self::StandBy => "SB",
            Self::PassiveShunting => "PS",
            Self::Shunting => "SH",
            Self::FullSupervision => "FS",
            Self::LimitedSupervision => "LS",
            Self::StaffResponsible => "SR",
            Self::OnSight => "OS",
            Self::Sleeping => "SL",
            Self::NonLeading => "NL",
            Self::Unfitted => "UN",
            Self::Trip => "TR",
            Self::PostTrip => "PT",
            Self::SystemFailure => "SF",
            Self::Isolation => "IS",
            Self::NationalSystem => "SN",
            Self::Reversing => "RV",
        }
    }
}

impl fmt::Display for Mode {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.abbreviation())
    }
}
