//! The limits of Staff Responsible (4.4.11).

use super::GroupList;
use crate::place::{Place, Relocation};
use crate::reason::reasons;
use crate::units::{Distance, Speed};
use crate::{GroupId, Reason};

reasons! {
    SR_SPEED_OUT_OF_RANGE = "4.4.11.1.5", "the SR speed is above 600 km/h";
    SR_DISTANCE_OUT_OF_RANGE = "4.4.11.1.5", "the SR distance is not from 0 to 100 km";
}

/// Where the SR distance ends.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
enum End {
    /// Staff Responsible has not begun, and nobody has given a distance.
    #[default]
    Open,
    /// The national distance from here on (4.4.11.1.3.1 a).
    NationalFrom(Place),
    /// As the driver or trackside has given it last; `None` is infinite (4.4.11.1.6.4).
    Given(Option<Place>),
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct SrAuthority {
    /// The driver's. Trackside gives none, so a new distance leaves it alone (4.4.11.1.6.3).
    pub(super) speed: Option<Speed>,
    end: End,
    /// Without a list, every group may be passed (4.4.11.1.3 c).
    pub(super) list: Option<GroupList>,
    /// The main signal group of the loop that has given the distance, and whether it is passed.
    loop_signal: Option<(GroupId, bool)>,
}

impl SrAuthority {
    /// 4.4.11.1.6.2: a distance that came with the RBC's authorisation stays.
    pub(super) fn begin(&mut self, front: Place) {
        if self.end == End::Open {
            self.end = End::NationalFrom(front);
        }
    }

    /// 4.4.11.1.6.5.
    pub(super) fn return_to_national_values(&mut self, front: Place) {
        (self.speed, self.end) = (None, End::NationalFrom(front));
    }

    pub(super) fn end(&self, national: Option<Distance>) -> Option<Place> {
        match self.end {
            End::Open => None,
            End::NationalFrom(start) => national.map(|distance| start + distance),
            End::Given(end) => end,
        }
    }

    /// The ranges are those of A.3.11 in v3.6.0.
    pub(super) fn take_from_driver(
        &mut self,
        speed: Option<Speed>,
        distance: Option<Distance>,
        front: Place,
    ) -> Result<(), Reason> {
        if speed > Some(Speed::from_kmh(600)) {
            return Err(Reason::SR_SPEED_OUT_OF_RANGE);
        }
        if let Some(distance) = distance {
            if !(Distance::ZERO..=Distance::from_metres(100_000)).contains(&distance) {
                return Err(Reason::SR_DISTANCE_OUT_OF_RANGE);
            }
            self.end = End::Given(Some(front + distance));
        }
        self.speed = speed.or(self.speed);
        Ok(())
    }

    /// 4.4.11.1.6.6.
    pub(super) fn take_from_rbc(&mut self, end: Option<Place>, list: Option<GroupList>) {
        (self.end, self.list) = (End::Given(end), list);
    }

    /// Returns whether it is taken: not once the loop's main signal is passed (4.4.11.1.6.7).
    pub(super) fn take_from_loop(&mut self, end: Option<Place>, main_signal: GroupId) -> bool {
        let open = self.loop_signal != Some((main_signal, true));
        if open {
            (self.end, self.loop_signal) = (End::Given(end), Some((main_signal, false)));
        }
        open
    }

    pub(super) fn pass(&mut self, group: GroupId) {
        if let Some((signal, passed)) = &mut self.loop_signal {
            *passed |= *signal == group;
        }
    }

    pub(super) fn relocate(&mut self, relocation: Relocation) {
        if let End::NationalFrom(place) | End::Given(Some(place)) = &mut self.end {
            place.relocate(relocation);
        }
    }
}
