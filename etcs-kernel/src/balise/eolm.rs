//! What an End Of Loop Marker has announced (3.9.2).

use super::AnnouncedLoop;
use crate::{Direction, Validity};

/// The EOLM information. Its distances restrict nothing (3.9.2.12), so they are not kept.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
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
