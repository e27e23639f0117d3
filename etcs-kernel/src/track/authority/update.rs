//! Whether a new authority is accepted, and what it replaces (3.7.2.3, 3.8.5, 3.8.6).

use super::Authority;
use crate::Reason;
use crate::place::Place;
use crate::reason::reasons;
use crate::track::area::{Areas, Full};
use crate::track::{Area, Track};
use crate::units::{Instant, Location, Speed};
use crate::words::TrainPosition;

reasons! {
    AUTHORITY_NOT_COVERED = "3.7.2.3", "the speed and gradient profiles do not cover the authority";
    AUTHORITY_DURING_EMERGENCY_STOP = "3.10.2.4", "an emergency stop has not been revoked";
    INFILL_BEYOND_AUTHORITY = "3.8.5.1 b", "the authority ends in rear of the main signal that the infill refers to";
}

/// An authority as a message proposes it.
pub(crate) struct Proposal {
    pub(crate) authority: Authority,
    /// `None` in level 2 and 3.
    pub(crate) v_main: Option<Speed>,
    /// The location reference, if it is infill information.
    pub(crate) infill: Option<Place>,
    /// What the same message gives of the static speed profile and of the gradient profile.
    pub(crate) described: [Option<Area>; 2],
}

impl Track {
    /// Exceptions 4 and 5 of 4.8.3.
    pub(in crate::track) fn judge(
        &self,
        new: &Proposal,
        train: &TrainPosition,
    ) -> Result<(), Reason> {
        let reaches = |reference: Place| {
            self.authority
                .as_ref()
                .is_some_and(|former| reference.location() <= former.eoa.location())
        };
        let end = new.authority.full_length().location();
        // An authority that ends behind the front end needs the profiles at either of the two.
        let [speed, gradient] = new.described;
        let covered = |from| {
            self.static_speed.coverage(speed, from).min(self.gradients.coverage(gradient, from))
                >= Some(end)
        };
        if self.emergency_stopped() {
            Err(Reason::AUTHORITY_DURING_EMERGENCY_STOP)
        } else if !new.infill.is_none_or(reaches) {
            Err(Reason::INFILL_BEYOND_AUTHORITY)
        } else if !covered(train.estimated_front) && !covered(train.estimated_front.min(end)) {
            Err(Reason::AUTHORITY_NOT_COVERED)
        } else {
            Ok(())
        }
    }

    /// Keeps the authority of a request to shorten within the stored SvL. Returns false if its EOA
    /// is farther, or if it has an LOA in place of an EOA or of a slower LOA (3.8.6.1 a).
    pub(in crate::track) fn fit_shortening(&self, new: &mut Authority) -> bool {
        let Some(former) = &self.authority else { return false };
        let nearer = new.eoa.location() <= former.eoa.location();
        let Some(svl) = former.svl() else {
            return nearer && new.target_speed <= former.target_speed;
        };
        new.confine(svl);
        nearer && new.svl().is_some()
    }

    /// Replaces the authority and deletes its mode profile (3.8.5.1, 3.12.4.3). Returns the new SvL
    /// if this is a shortening.
    pub(in crate::track) fn replace_authority(
        &mut self,
        Proposal { authority: new, infill, .. }: &mut Proposal,
        train: &TrainPosition,
        now: Instant,
    ) -> (Option<Place>, Result<(), Full>) {
        let former = self.authority.as_ref();
        let stored = infill.and(former).map_or(Ok(()), |former| new.begin_with(former));
        new.succeed(former, train, now);
        let shortened = former.and_then(|former| new.shortens(former));
        self.authority = Some(new.clone());
        self.mode_profile.cut(infill.unwrap_or(Location::MIN.into()));
        self.trip_ordered &= infill.is_some();
        self.revise();
        (shortened, stored)
    }

    /// Returns whether the authority has taken the repositioning.
    pub(in crate::track) fn reposition(&mut self, end: Place, train: &TrainPosition) -> bool {
        self.coverage_in_doubt = true;
        self.revise();
        self.authority.as_mut().is_some_and(|authority| authority.reposition(end, train))
    }

    /// Accepts a conditional emergency stop. Returns whether it is the new EOA (3.10.2.2).
    pub(in crate::track) fn stop_conditionally(&mut self, nid_em: u8, stop: Place) -> bool {
        self.stops.accept(nid_em, false);
        self.revise();
        let reached = self.authority.as_mut().filter(|it| stop.location() <= it.eoa.location());
        reached.map(|authority| authority.stop_at(stop)).is_some()
    }

    /// Where repositioning, or a full store, has left the authority with no speed or no gradient
    /// at all. It is looked for once after each change, when the whole message has been used.
    pub(in crate::track) fn uncovered_from(&mut self, train: &TrainPosition) -> Option<Place> {
        if !core::mem::take(&mut self.coverage_in_doubt) {
            return None;
        }
        let (front, end) = (train.estimated_front, self.authorised_to()?.location());
        let reach = self.static_speed.reach(front).min(self.gradients.reach(front));
        Some(reach.unwrap_or(front.into())).filter(|reach| reach.location() < end)
    }
}
