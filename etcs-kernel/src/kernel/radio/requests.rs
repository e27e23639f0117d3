//! Requests for a movement authority (3.8.2).

use etcs_language::to_train::{MaRequestParameters, TrackAheadFree};

use crate::acceptance::Source;
use crate::mode::Function;
use crate::radio::{Letter, Motives, Outlook, RequestParameters, Role, SessionState};
use crate::units::Duration;
use crate::{GroupId, Kernel, Level};

impl Kernel {
    /// Packet 57.
    pub(super) fn take_request_parameters(&mut self, packet: &MaRequestParameters) {
        let parameters = RequestParameters {
            t_mar: packet.t_mar.value().map(Duration::from),
            t_timeoutrqst: packet.t_timeoutrqst.value().map(Duration::from),
            t_cycrqst: packet.t_cycrqst.value().map(Duration::from),
        };
        self.radio.requests.set_parameters(parameters, self.now);
    }

    /// Packet 90 (3.8.2.7.1).
    pub(super) fn take_track_ahead_free(&mut self, packet: &TrackAheadFree, source: Source) {
        if let Source::Group(sender) = source
            && self.rbc_session() == SessionState::Established
        {
            let nid_c = packet.group.nid_c.unwrap_or(sender.nid_c);
            self.radio.requests.raise_for_border(GroupId { nid_c, nid_bg: packet.group.nid_bg });
        }
    }

    /// 3.8.2.7.
    pub(in crate::kernel) fn request_authority_on_start(&mut self) {
        self.radio.requests.raise(Motives::START);
    }

    /// 3.8.2.7.3.
    pub(in crate::kernel) fn request_authority_after_deletion(&mut self) {
        self.radio.requests.raise(Motives::TRACK_DELETED);
    }

    /// The reasons for a request that the mode and the level allow (4.5.2).
    fn possible_motives(&self) -> Motives {
        if !self.under_rbc() {
            let announced = self.ordered_level().is_some_and(Level::uses_rbc);
            let runs = self.runs(Function::RequestMaOnTrackAheadFree);
            return Motives::TRACK_AHEAD_FREE.when(announced && runs);
        }
        // Without a session the driver has to select Start again (5.4.5.1).
        let in_session = self.rbc_session() != SessionState::Closed;
        Motives::START.when(self.runs(Function::RequestMaOnStart) && in_session)
            | (Motives::PRE_INDICATION | Motives::TIMER).when(self.runs(Function::RequestMaInTime))
            | Motives::TRACK_DELETED.when(self.runs(Function::RequestMaOnDeletion))
    }

    pub(super) fn post_authority_request(&mut self) {
        let outlook = if self.radio.requests.look_ahead() {
            Outlook {
                end: self.track.authority_end().map(|end| end.eoa.location()),
                time_to_pre_indication: self.time_to_pre_indication(),
                first_expiry: self.track.authority_expiry(),
            }
        } else {
            Outlook::default()
        };
        self.radio.requests.follow(self.possible_motives(), outlook, self.now);

        let session = self.radio.sessions.of_mut(Role::Supervising);
        let session = session.filter(|session| session.is_established());
        if let Some((motives, border)) = self.radio.requests.take(session.is_some(), self.now)
            && let Some(session) = session
        {
            session.post(Letter::MaRequest(motives, border));
        }
    }
}
