//! The speeds that a National System asks for at its border (3.11.2.2 g, h).

use crate::place::Place;
use crate::units::{Distance, Speed};

/// The speed restrictions of a National System that the train is about to enter. They replace those
/// that it gave before, so it ends one by leaving it out.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct StmSpeeds {
    /// The National System.
    pub nid_ntc: u8,
    /// The STM max speed, which holds from the level border on.
    pub max_speed: Option<Speed>,
    /// The STM system speed, and over what distance in rear of the border it holds.
    pub system_speed: Option<(Speed, Distance)>,
}

impl StmSpeeds {
    /// No restriction by the National System `nid_ntc`.
    pub const fn new(nid_ntc: u8) -> Self {
        Self { nid_ntc, max_speed: None, system_speed: None }
    }

    /// The max speed's start, end and value.
    pub(crate) fn max(&self, border: Place) -> Option<(Place, Option<Place>, Speed)> {
        self.max_speed.map(|speed| (border, None, speed))
    }

    /// The system speed's start, end and value.
    pub(crate) fn system(&self, border: Place) -> Option<(Place, Option<Place>, Speed)> {
        self.system_speed.map(|(speed, length)| (border - length.abs(), Some(border), speed))
    }
}
