//! ETCS identities of trackside equipment (3.18.4.4).

use core::fmt;

use etcs_language::values::BaliseGroupId;

/// The identity of a balise group. It is displayed as `NID_C/NID_BG`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
// Aligned as one word, it is moved as one and not field by field.
#[repr(align(4))]
pub struct GroupId {
    /// The country or region, 10 bits.
    pub nid_c: u16,
    /// The group within it, 14 bits.
    pub nid_bg: u16,
}

impl From<BaliseGroupId> for GroupId {
    fn from(BaliseGroupId { nid_c, nid_bg }: BaliseGroupId) -> Self {
        Self { nid_c, nid_bg }
    }
}

impl From<GroupId> for BaliseGroupId {
    fn from(GroupId { nid_c, nid_bg }: GroupId) -> Self {
        Self { nid_c, nid_bg }
    }
}

impl fmt::Display for GroupId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.nid_c, self.nid_bg)
    }
}

/// The other end of a communication session (3.5.2.1).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
#[non_exhaustive]
// Aligned as one word, it is moved as one and not field by field.
#[repr(align(8))]
pub enum Peer {
    /// A Radio Block Centre.
    Rbc {
        /// The country or region, 10 bits.
        nid_c: u16,
        /// The RBC within it, 14 bits.
        nid_rbc: u16,
    },
    /// A Radio Infill Unit.
    Riu {
        /// The country or region, 10 bits.
        nid_c: u16,
        /// The unit within it, 14 bits.
        nid_riu: u16,
    },
}

impl Peer {
    /// The country or region that it belongs to.
    pub const fn nid_c(self) -> u16 {
        let (Self::Rbc { nid_c, .. } | Self::Riu { nid_c, .. }) = self;
        nid_c
    }
}

impl fmt::Display for Peer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Rbc { nid_c, nid_rbc } => write!(f, "RBC {nid_c}/{nid_rbc}"),
            Self::Riu { nid_c, nid_riu } => write!(f, "RIU {nid_c}/{nid_riu}"),
        }
    }
}

/// The identity of a virtual balise cover (3.15.9.1 a).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct CoverId {
    /// The country or region, 10 bits.
    pub nid_c: u16,
    /// The marker that the covered telegrams carry, 6 bits.
    pub nid_vbcmk: u8,
}

/// How many covers are stored: half for trackside and half for the driver, so that neither can
/// crowd the other out. Subset-040 asks for 10 (4.3.2.1.1 w) and 20 (4.5.1.2).
pub(crate) const COVERS: usize = 40;

/// A loop that an End Of Loop Marker has announced (3.9.2.9).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct AnnouncedLoop {
    /// The country or region, 10 bits.
    pub nid_c: u16,
    /// The loop within it, 14 bits.
    pub nid_loop: u16,
    /// The spread spectrum code that receives it.
    pub q_sscode: u8,
}
