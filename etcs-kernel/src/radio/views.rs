//! What other parts may read of the radio.

use etcs_language::Version;

use super::session::{Awaited, Exit, Phase, Purpose, Role, Session, TrainDataState};
use super::sessions::SESSIONS;
use super::{Facts, Radio, RadioStatus, SessionState};
use crate::context::Context;
use crate::position::Border;
use crate::units::Instant;
use crate::words::{NetworkId, RbcChoice, RbcContact};
use crate::{Config, Level, Peer, Validity};

/// What the rules of the radio and of Start of Mission go by, and what making the calls can change.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Progress {
    is_registered: bool,
    sessions: [Option<(SessionState, Role, Purpose)>; SESSIONS],
}

impl Radio {
    pub(crate) fn progress(&self) -> Progress {
        let mut sessions = [None; SESSIONS];
        for (place, session) in sessions.iter_mut().zip(self.sessions.iter()) {
            *place = Some((session.state(), session.role, session.purpose));
        }
        Progress { is_registered: self.is_registered(), sessions }
    }

    pub(crate) fn status(&self) -> RadioStatus {
        RadioStatus {
            indication: self.sessions.indication(self.infill.area.map(|area| area.unit)),
            session: self.rbc_session(),
            supervising_rbc: self.supervising_rbc(),
            accepting_rbc: self.accepting_rbc().or(self.handover.map(|order| order.to.peer())),
            rbc_contact: self.rbc_contact,
            network: self.network.stored,
            registered: self.is_registered(),
        }
    }

    fn supervising_session(&self) -> Option<&Session> {
        self.sessions.of(Role::Supervising)
    }

    /// The session with the supervising RBC or, between two RBCs, with the next.
    pub(crate) fn rbc_session(&self) -> SessionState {
        let session = self.supervising_session().or(self.sessions.of(Role::Entered));
        session.map_or(SessionState::Closed, Session::state)
    }

    /// Whether a message for the supervising RBC would be sent.
    pub(crate) fn supervising_is_established(&self) -> bool {
        self.supervising_session().is_some_and(Session::is_established)
    }

    /// Whether any session is established, being established or about to be (5.4.3.2 S0).
    pub(crate) fn has_session(&self, now: &Context) -> bool {
        self.sessions.iter().any(|session| session.phase != Phase::Closed)
            || (self.mode_change_needs_session(now) && self.rbc_to_seek(now).is_some())
    }

    /// The RBC whose information is used.
    pub(crate) fn supervising_rbc(&self) -> Option<Peer> {
        self.supervising_session()?.peer
    }

    /// The Accepting RBC of a handover, while the Handing Over RBC still supervises (4.8.2.1 c).
    pub(crate) fn accepting_rbc(&self) -> Option<Peer> {
        let sessions = &self.sessions;
        sessions.of(Role::Entered).or(sessions.of(Role::Accepting))?.peer
    }

    /// Whether what `rbc` sends has to wait for a handover (4.8.2.1 c). Two RBCs may be so, if the
    /// next handover is announced before the last is complete.
    pub(crate) fn is_accepting_rbc(&self, rbc: Peer) -> bool {
        let session = self.sessions.with(rbc);
        session.is_some_and(|session| matches!(session.role, Role::Accepting | Role::Entered))
    }

    /// Whether `rbc` has been relieved by another, so that nothing of it is used (3.15.1.3.5).
    pub(crate) fn is_relieved_rbc(&self, rbc: Peer) -> bool {
        self.sessions.with(rbc).is_some_and(|session| session.role == Role::Bystander)
    }

    /// The border of the announced handover.
    pub(crate) fn handover_border(&self) -> Option<Border> {
        self.handover.map(|order| order.border)
    }

    /// The RBC that the stored RBC transition order names.
    pub(crate) fn handover_rbc(&self) -> Option<Peer> {
        self.handover.map(|order| order.to.peer())
    }

    /// The version of the session with `peer`, else the last that it gave, else the operated one.
    pub(crate) fn peer_version(&self, peer: Peer, facts: &Facts) -> Version {
        let operated = facts.operated_version;
        let known = self.known_version.filter(|&(known, _)| known == peer);

        (self.sessions.with(peer).and_then(|session| session.version))
            .or(known.map(|(_, version)| version))
            .unwrap_or(operated)
    }

    /// The version of the RBC, while it takes precedence over that of the balises (3.17.2.8).
    pub(crate) fn rbc_version(&self, level: Option<Level>) -> Option<Version> {
        let supervising = self.supervising_session().filter(|session| session.exit == Exit::Inside);
        self.sessions
            .of(Role::Entered)
            .or(supervising)?
            .version
            .filter(|_| level.is_some_and(Level::uses_rbc))
    }

    /// Exception 3 of 4.8.3.
    pub(crate) fn awaits_train_data_acknowledgement(&self, from: Peer) -> bool {
        let session = self.sessions.with(from);
        session.is_some_and(|session| matches!(session.train_data, TrainDataState::Sent(_)))
    }

    /// Whether the supervising RBC has acknowledged the current Train Data (5.4.3.2 S11).
    pub(crate) fn train_data_are_acknowledged(&self) -> bool {
        let session = self.supervising_session();
        session.is_some_and(|session| session.train_data == TrainDataState::Acknowledged)
    }

    /// Whether a request for shunting still waits for its answer.
    pub(crate) fn awaits_shunting_answer(&self) -> bool {
        self.supervising_session().is_some_and(|session| session.awaits(Awaited::ShuntingAnswer))
    }

    /// Whether `t_train`, of message 27 or 28, is that of the request that waits.
    pub(crate) fn answers_shunting_request(&self, t_train: u32) -> bool {
        self.supervising_session().is_some_and(|session| session.answers_shunting_request(t_train))
    }

    /// Whether the chosen RBC has had the SoM position report, in a session that still stands.
    pub(crate) fn start_is_reported_to(&self, choice: RbcChoice) -> bool {
        let rbc = self.check_call(choice).ok().flatten();
        let session = rbc.and_then(|rbc| self.sessions.with(rbc.peer()));
        session.is_some_and(|it| it.is_established() && it.purpose == Purpose::StartOfMission)
    }

    pub(crate) fn rbc_contact(&self) -> Validity<RbcContact> {
        self.rbc_contact
    }

    /// The last network that trackside or the driver has named (3.5.6.2).
    pub(crate) fn network(&self) -> Option<NetworkId> {
        self.network.stored
    }

    /// When a Mobile Terminal was last told to register (A.3.1 of v3.6.0).
    pub(crate) fn last_registration_order(&self) -> Option<Instant> {
        self.network.last_order
    }

    /// Whether a Mobile Terminal is registered to a network.
    pub(crate) fn is_registered(&self) -> bool {
        self.network.is_registered()
    }

    /// 5.10.2.4.1 a).
    pub(crate) fn has_mobile_terminal(&self, config: &Config) -> bool {
        self.network.working(&config.radio) > 0
    }
}
