//! What an End Of Loop Marker has announced (3.9.2).

use crate::{Direction, Validity};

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

/// The EOLM information. Its distances restrict nothing (3.9.2.12), so they are not kept.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Eolm {
    pub(crate) announced: AnnouncedLoop,
    /// What "nominal" means in the loop's messages (3.6.2.4.2).
    pub(crate) nominal: Option<Direction>,
}

impl Validity<Eolm> {
    pub(crate) fn turn(&mut self) {
        if let Self::Valid(eolm) | Self::Invalid(eolm) = self {
            eolm.nominal = eolm.nominal.map(Direction::opposite);
        }
    }
}
