//! A new authority, a request to shorten it, and the emergency stops (3.8.5, 3.8.6, 3.10).

use etcs_language::to_train::{Body, Packet};

use crate::acceptance::Accepted;
use crate::collections::Elements;
use crate::kernel::Kernel;
use crate::mode::Condition;
use crate::place::Place;
use crate::position::End;
use crate::radio::{Outgoing, StopOutcome};
use crate::reason::reasons;
use crate::stored::Situation;
use crate::track::{self, Proposal};
use crate::units::Speed;
use crate::{Action, Reason, Subject};

reasons! {
    SHORTENING_TOO_LATE = "3.8.6.1 b", "the train is beyond the indication limit of the proposed authority";
    SHORTENING_EXTENDS = "3.8.6.1 a", "the proposed authority reaches beyond the stored one";
    SECTION_STORE_FULL = "Subset-040 4.3.2.1.1 a", "too many sections: the authority ends at the first that is lost";
    REPOSITIONING_NOT_ANNOUNCED = "3.8.5.2.2", "linking has not announced a group with repositioning information";
    NOTHING_TO_REPOSITION = "3.8.5.2", "no authority is stored, or the on-board has withdrawn it";
    EMERGENCY_STOP_PASSED = "3.10.2.2", "the min safe front end has passed the location of the conditional emergency stop";
    CONDITIONAL_EMERGENCY_STOP = "3.10.2.6", "a conditional emergency stop is accepted";
    UNCONDITIONAL_EMERGENCY_STOP = "3.10.2.3", "the RBC has ordered an unconditional emergency stop";
}

impl Kernel {
    /// Runs before anything of a message is stored, so that a shortening deletes only the old
    /// track description (A.3.4) and no other part uses what belongs to a refused authority.
    #[inline(never)]
    pub(in crate::kernel) fn prepare_track(&mut self, accepted: &mut Accepted<'_>) {
        let train = self.train();
        self.run_authority_timers(&train);
        let infill = accepted.infill.is_some();
        let mut proposed = track::proposal(
            &mut accepted.packets(&[12, 15, 21, 27]),
            &accepted.reference,
            infill,
            accepted.time,
        );
        let Some(proposal) = &mut proposed else { return };
        // 5.8.4.1 e) and f) ask only that it is received.
        if !infill && proposal.v_main != Some(Speed::ZERO) {
            self.end_override_by_authority();
        }

        let mut verdict = self.track.judge(proposal, &train);
        let request =
            accepted.message().filter(|it| matches!(it.body(), Body::RequestToShortenMa(_)));
        if let Some((rbc, request)) = accepted.source.rbc().zip(request) {
            verdict = verdict.and_then(|()| self.judge_shortening(proposal, accepted));
            let request = request.header().t_train.value().map_or(u32::MAX, |stamp| stamp.ticks());
            self.tell(rbc, Outgoing::Shortening { request, granted: verdict.is_ok() });
        }
        match verdict {
            Ok(()) => self.take_authority(proposal, request.is_some()),
            Err(reason) => {
                self.out.reject(Subject::Packet(proposal.v_main.map_or(15, |_| 12)), reason);
                accepted.withdraw(&[12, 15, 49, 80]);
            }
        }
        // V_MAIN has a row of its own in 4.8.3, without the authority's exceptions.
        if let Some(v_main) = proposal.v_main {
            self.take_signalling_speed(v_main, proposal.infill);
        }
    }

    fn take_authority(&mut self, new: &mut Proposal, requested_shortening: bool) {
        let (shortened, stored) = self.track.replace_authority(new, &self.train(), self.now);
        if stored.is_err() {
            self.out.overflow(Reason::SECTION_STORE_FULL);
        }
        let granted = new.authority.svl().filter(|_| requested_shortening);
        if let Some(svl) = shortened.or(granted) {
            self.enter_situation(Situation::ShortenedByTrackside(svl));
        }
    }

    #[inline(never)]
    fn judge_shortening(&self, new: &mut Proposal, accepted: &Accepted<'_>) -> Result<(), Reason> {
        if !self.track.fit_shortening(&mut new.authority) {
            return Err(Reason::SHORTENING_EXTENDS);
        }
        let (mode, train) = (self.mode(), self.train());
        let profile = match &accepted.packets(&[80]).next() {
            Some(Packet::ModeProfile(profile)) => track::mode_profile(profile, &accepted.reference),
            _ => Elements::new(),
        };
        let temporary = profile.iter().filter_map(|&(area, it)| it.end(area, mode, &train));
        let end = new.authority.end(self.track.national().v_nvrel);
        self.can_shorten_to(end, temporary).then_some(()).ok_or(Reason::SHORTENING_TOO_LATE)
    }

    /// 3.8.5.2.
    pub(super) fn reposition(&mut self, end: Place) -> Result<(), Reason> {
        if !self.repositioning_announced() {
            return Err(Reason::REPOSITIONING_NOT_ANNOUNCED);
        }
        self.track.reposition(end, &self.train()).then_some(()).ok_or(Reason::NOTHING_TO_REPOSITION)
    }

    /// 3.10.2.2. It is judged by where the train was when it came (4.8.5.7).
    pub(super) fn stop_conditionally(
        &mut self,
        nid_em: u8,
        stop: Place,
        accepted: &Accepted<'_>,
    ) -> StopOutcome {
        if accepted.train.has_passed(End::MinSafeFront, stop) {
            self.out.reject(Subject::Message(Some(15)), Reason::EMERGENCY_STOP_PASSED);
            return StopOutcome::ConditionalRejected;
        }
        let updated = self.track.stop_conditionally(nid_em, stop);
        self.out.push(Action::Inform(Reason::CONDITIONAL_EMERGENCY_STOP));
        self.enter_situation(Situation::ShortenedByTrackside(stop));
        if updated { StopOutcome::EoaUpdated } else { StopOutcome::EoaUnchanged }
    }

    /// 3.10.2.3.
    pub(super) fn stop_unconditionally(&mut self, nid_em: u8) -> StopOutcome {
        self.track.stops.accept(nid_em, true);
        self.raise(Condition::UnconditionalEmergencyStop, Reason::UNCONDITIONAL_EMERGENCY_STOP);
        StopOutcome::Unconditional
    }
}
