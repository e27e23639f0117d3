//! Balise groups, linking and their consistency (3.4, 3.16.2).

/// State.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Balises {}

/// Input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct BaliseEvent<'a>(pub(crate) &'a ());

pub(crate) const COVERS: usize = 40;

/// The identity of a virtual balise cover (3.15.9.1 a).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct CoverId {
    /// The country or region, 10 bits.
    pub nid_c: u16,
    /// The marker that the covered telegrams carry, 6 bits.
    pub nid_vbcmk: u8,
}

/// A loop that an End Of Loop Marker has announced (3.9.2.9).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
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
