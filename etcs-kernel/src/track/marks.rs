//! The places of the track at which a long odometry step is cut.

use super::{Area, Track};
use crate::position::NextStop;
use crate::words::End;

impl Track {
    /// Marks where something begins that can brake or trip the train, and that may be over by the
    /// next reading. The speed restrictions are left to supervision.
    pub(crate) fn mark(&self, stop: &mut NextStop) {
        for (area, _) in self.mode_profile.iter() {
            stop.mark(End::MaxSafeFront, area.start);
            stop.mark(End::MinSafeFront, area.end);
        }
        self.barriers().for_each(|end| stop.mark(End::MaxSafeFront, end.place));
        mark_gaps(self.static_speed.iter().map(|(area, _)| area), stop);
        mark_gaps(self.gradients.iter().map(|(area, _)| area), stop);
        for start in self.authority.iter().flat_map(|authority| authority.timer_starts()) {
            stop.mark(End::MaxSafeFront, start);
        }
        for place in self.texts.places().chain(self.national.pending_start()) {
            stop.mark(End::EstimatedFront, place);
        }
    }
}

/// Condition 69 of 4.6.3.
fn mark_gaps(areas: impl Iterator<Item = Area> + Clone, stop: &mut NextStop) {
    for (area, next) in areas.clone().zip(areas.skip(1)) {
        if area.end.location() < next.start.location() {
            stop.mark(End::EstimatedFront, area.end);
            stop.mark(End::EstimatedFront, next.start);
        }
    }
}
