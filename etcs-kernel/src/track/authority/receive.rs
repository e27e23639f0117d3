//! The rules for a new authority, for a request to shorten it, and for its shortening on board
//! (3.8.4 to 3.8.6, 3.11.6).

use etcs_language::to_train::{Body, Packet};

use super::{AuthorityEnd, Proposal};
use crate::collections::Elements;
use crate::context::Context;
use crate::effects::{Effect, Effects};
use crate::message::Accepted;
use crate::place::Place;
use crate::reason::reasons;
use crate::stored::Situation;
use crate::track::{Area, ModeRequest, Track, read};
use crate::units::Speed;
use crate::words::{Condition, Outgoing};
use crate::{Mode, Reason, Subject};

reasons! {
    SHORTENING_TOO_LATE = "3.8.6.1 b", "the train is beyond the indication limit of the proposed authority";
    SHORTENING_EXTENDS = "3.8.6.1 a", "the proposed authority reaches beyond the stored one";
    SECTION_STORE_FULL = "Subset-040 4.3.2.1.1 a", "too many sections: the authority ends at the first that is lost";
    TRIP_ORDER = "3.11.6.4", "the train has passed a signal at danger";
    AUTHORITY_NO_LONGER_COVERED = "3.7.2.3", "the authority is shortened to what the speed and gradient profiles now cover";
}

/// What a level 1 authority says of its signal.
#[derive(Clone, Copy, Hash)]
pub(crate) struct Signal {
    v_main: Speed,
    /// The location reference, if it is infill information.
    infill: Option<Place>,
}

impl Track {
    /// Takes or refuses the authority of a message. `can_stop` says whether the train is in rear of
    /// the indication limit of a proposed end with its mode profile (3.8.6.1 b).
    ///
    /// The signal is for [`Self::take_signal`], once a shortening has deleted what lies beyond.
    #[inline(never)] // Its locals would stay on the stack through its caller's deepest calls.
    pub(crate) fn take_authority(
        &mut self,
        accepted: &mut Accepted<'_>,
        can_stop: impl FnOnce(AuthorityEnd, &[(Area, ModeRequest)]) -> bool,
        now: &Context,
        effects: &mut Effects,
    ) -> Option<Signal> {
        let infill = accepted.infill.is_some();
        let packets = &mut accepted.packets(&[12, 15, 21, 27]);
        let proposal = &mut read::proposal(packets, &accepted.reference, infill, accepted.time)?;
        let mut verdict = self.judge(proposal, &now.train);
        let counts = verdict.is_ok() || now.rules.track.rejected_information_counts;
        // 5.8.4.1 e), f)
        if counts && !infill && proposal.v_main != Some(Speed::ZERO) {
            effects.cause(Effect::AuthorityReceived);
        }

        let request =
            accepted.message().filter(|it| matches!(it.body(), Body::RequestToShortenMa(_)));
        if let Some((rbc, request)) = accepted.source.rbc().zip(request).filter(|_| counts) {
            verdict = verdict.and_then(|()| self.judge_shortening(proposal, accepted, can_stop));
            let request = request.header().t_train.value().map_or(u32::MAX, |stamp| stamp.ticks());
            effects.tell(rbc, Outgoing::Shortening { request, granted: verdict.is_ok() });
        }
        match verdict {
            Ok(()) => {
                let (shortened, stored) = self.replace_authority(proposal, &now.train, now.time);
                if stored.is_err() {
                    effects.overflow(Reason::SECTION_STORE_FULL);
                }
                if let Some(svl) = shortened.or(request.and(proposal.authority.svl())) {
                    effects.enter_situation(Situation::ShortenedByTrackside(svl));
                }
            }
            Err(reason) => {
                effects.reject(Subject::Packet(proposal.v_main.map_or(15, |_| 12)), reason);
                accepted.withdraw(&[12, 15, 49, 80]);
                // 4.8.4 [9]: it was accepted for the sake of the mode profile.
                if now.mode != Mode::LimitedSupervision {
                    accepted.withdraw(&[180]);
                }
            }
        }
        // V_MAIN has a row of its own in 4.8.3, without the authority's exceptions.
        proposal.v_main.map(|v_main| Signal { v_main, infill: proposal.infill })
    }

    fn judge_shortening(
        &self,
        new: &mut Proposal,
        accepted: &Accepted<'_>,
        can_stop: impl FnOnce(AuthorityEnd, &[(Area, ModeRequest)]) -> bool,
    ) -> Result<(), Reason> {
        if !self.fit_shortening(&mut new.authority) {
            return Err(Reason::SHORTENING_EXTENDS);
        }
        let profile = match &accepted.packets(&[80]).next() {
            Some(Packet::ModeProfile(profile)) => read::mode_profile(profile, &accepted.reference),
            _ => Elements::new(),
        };
        let end = new.authority.end(self.national().v_nvrel);
        can_stop(end, &profile).then_some(()).ok_or(Reason::SHORTENING_TOO_LATE)
    }

    /// V_MAIN, whose zero is a trip order except in infill information (3.11.6.4, 3.11.6.5).
    pub(crate) fn take_signal(
        &mut self,
        signal: Option<Signal>,
        now: &Context,
        effects: &mut Effects,
    ) {
        let Some(Signal { v_main, infill }) = signal else { return };
        if v_main > Speed::ZERO {
            self.restrict_by_signal(v_main, infill, &now.train, effects);
        } else if infill.is_none() {
            self.trip_ordered = true;
            effects.raise(Condition::TripOrder, Reason::TRIP_ORDER);
        }
    }

    /// Acts on one timer that has expired, and returns whether there was one (3.8.4).
    pub(crate) fn run_authority_timer(&mut self, now: &Context, effects: &mut Effects) -> bool {
        let expired = self.authority.as_mut().and_then(|it| it.run_timers(&now.train, now.time));
        if let Some((situation, reason)) = expired {
            effects.inform(reason);
            effects.enter_situation(situation);
        }
        expired.is_some()
    }

    /// Shortens an authority that has lost its speed or its gradient (3.7.2.3).
    pub(crate) fn keep_authority_covered(&mut self, now: &Context, effects: &mut Effects) {
        if let Some(limit) = self.uncovered_from(&now.train) {
            effects.inform(Reason::AUTHORITY_NO_LONGER_COVERED);
            effects.enter_situation(Situation::ShortenedByTimer(limit));
        }
    }
}
