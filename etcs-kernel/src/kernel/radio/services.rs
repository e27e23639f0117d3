//! What the other areas ask of the radio.

use etcs_language::Version;

use crate::radio::{
    ATTEMPTS, Awaited, Exit, Fault, Letter, NetworkId, Outgoing, Phase, PhoneNumber, Purpose,
    RbcChoice, RbcContact, Role, Session, SessionState, TrainDataState,
};
use crate::reason::reasons;
use crate::{Kernel, Peer, Reason, Validity};

reasons! {
    RBC_CONTACT_OUT_OF_RANGE = "3.18.4.3", "that is not the identity and number of an RBC";
}

impl Kernel {
    pub(super) fn post(&mut self, peer: Peer, letter: Letter) {
        if let Some(session) = self.radio.sessions.with_mut(peer) {
            session.post(letter);
        }
    }

    fn supervising_session(&self) -> Option<&Session> {
        self.radio.sessions.of(Role::Supervising)
    }

    /// Sends to the supervising RBC at the end of this event, if a session is established.
    pub(in crate::kernel) fn tell_rbc(&mut self, message: Outgoing) {
        if let Some(rbc) = self.supervising_rbc() {
            self.tell(rbc, message);
        }
    }

    /// Sends to `peer` at the end of this event, if a session is established.
    pub(in crate::kernel) fn tell(&mut self, peer: Peer, message: Outgoing) {
        match (message, self.radio.sessions.with_mut(peer)) {
            (Outgoing::ShuntingRequest, Some(session)) => {
                session.ask(Awaited::ShuntingAnswer, self.now);
            }
            _ => self.post(peer, Letter::Other(message)),
        }
    }

    /// Reports an error in level 2/3 (3.16.4.1). Only a safety critical fault is worth a new
    /// session (4.4.6.1.10 c).
    pub(in crate::kernel) fn report_fault(&mut self, fault: Fault) {
        if !self.under_rbc() {
            return;
        }
        let critical = fault == Fault::SafetyCritical;
        if critical {
            self.seek_rbc();
        }
        for session in self.radio.sessions.with_rbcs() {
            if critical || session.is_established() {
                session.post_fault(fault);
            }
        }
    }

    /// Opens a session. During Start of Mission this is step A31: it is tried three times, and
    /// once established it sends the SoM position report. So does a session that trackside has
    /// opened before.
    pub(in crate::kernel) fn call_rbc(&mut self, choice: RbcChoice) -> Result<(), Reason> {
        self.may_call(true)?;
        let rbc = match choice {
            RbcChoice::Stored => {
                Some(*self.radio.rbc_contact.stored().ok_or(Reason::NO_RBC_STORED)?)
            }
            RbcChoice::ShortNumber => None,
            RbcChoice::Entered(rbc) if rbc.is_in_range() => {
                self.radio.store_rbc(rbc);
                Some(rbc)
            }
            RbcChoice::Entered(_) => return Err(Reason::RBC_CONTACT_OUT_OF_RANGE),
        };
        let starting = self.starting_mission();
        self.radio.sessions.failed_at_start = false;
        self.radio.chosen = Some(choice).filter(|it| !matches!(it, RbcChoice::Entered(_)));
        let number = rbc.map_or(PhoneNumber::SHORT, |rbc| rbc.number);
        if let Some(session) = self.open_rbc_session(rbc.map(RbcContact::peer), number) {
            if starting && session.purpose != Purpose::StartOfMission {
                session.post(Letter::StartOfMission);
            }
            session.purpose =
                if starting { Purpose::StartOfMission } else { Purpose::DriverChoice };
            if let Phase::Opening { attempts } = &mut session.phase {
                *attempts = starting.then_some(ATTEMPTS);
            }
            if let Some(rbc) = rbc.filter(|_| session.is_established()) {
                self.radio.store_rbc(rbc);
            }
        }
        Ok(())
    }

    /// Terminates every session with an RBC, or stops establishing it (3.5.5.1 c, d).
    pub(in crate::kernel) fn end_rbc_sessions(&mut self) {
        let now = self.now;
        self.radio.chosen = None;
        self.radio.sessions.with_rbcs().for_each(|session| session.terminate(now));
    }

    /// The session with the supervising RBC or, between two RBCs, with the next.
    pub(in crate::kernel) fn rbc_session(&self) -> SessionState {
        let session = self.supervising_session().or(self.radio.sessions.of(Role::Entered));
        session.map_or(SessionState::Closed, Session::state)
    }

    /// Whether any session is established, being established or about to be (5.4.3.2 S0).
    pub(in crate::kernel) fn has_session(&self) -> bool {
        self.radio.sessions.iter().any(|session| session.phase != Phase::Closed)
            || (self.mode_change_needs_session() && self.rbc_to_seek().is_some())
    }

    /// The RBC whose information is used.
    pub(in crate::kernel) fn supervising_rbc(&self) -> Option<Peer> {
        self.supervising_session()?.peer
    }

    /// The Accepting RBC of a handover, while the Handing Over RBC still supervises (4.8.2.1 c).
    pub(in crate::kernel) fn accepting_rbc(&self) -> Option<Peer> {
        let sessions = &self.radio.sessions;
        sessions.of(Role::Entered).or(sessions.of(Role::Accepting))?.peer
    }

    /// Whether what `rbc` sends has to wait for a handover (4.8.2.1 c). Two RBCs may be so, if the
    /// next handover is announced before the last is complete.
    pub(in crate::kernel) fn is_accepting_rbc(&self, rbc: Peer) -> bool {
        let session = self.radio.sessions.with(rbc);
        session.is_some_and(|session| matches!(session.role, Role::Accepting | Role::Entered))
    }

    /// Whether `rbc` has been relieved by another, so that nothing of it is used (3.15.1.3.5).
    pub(in crate::kernel) fn is_relieved_rbc(&self, rbc: Peer) -> bool {
        self.radio.sessions.with(rbc).is_some_and(|session| session.role == Role::Bystander)
    }

    /// Whether the SoM position report is about to be sent in a session that already stands.
    pub(in crate::kernel) fn start_report_is_due(&self) -> bool {
        self.supervising_session().is_some_and(|session| session.holds(Letter::StartOfMission))
    }

    /// The version of the RBC, while it takes precedence over that of the balises (3.17.2.8).
    pub(in crate::kernel) fn rbc_version(&self) -> Option<Version> {
        let supervising = self.supervising_session().filter(|session| session.exit == Exit::Inside);
        self.radio.sessions.of(Role::Entered).or(supervising)?.version.filter(|_| self.under_rbc())
    }

    /// Exception 3 of 4.8.3.
    pub(in crate::kernel) fn awaits_train_data_acknowledgement(&self, from: Peer) -> bool {
        let session = self.radio.sessions.with(from);
        session.is_some_and(|session| matches!(session.train_data, TrainDataState::Sent(_)))
    }

    /// Whether the supervising RBC has acknowledged the current Train Data (5.4.3.2 S11).
    pub(in crate::kernel) fn train_data_are_acknowledged(&self) -> bool {
        let session = self.supervising_session();
        session.is_some_and(|session| session.train_data == TrainDataState::Acknowledged)
    }

    /// Whether a request for shunting still waits for its answer.
    pub(in crate::kernel) fn awaits_shunting_answer(&self) -> bool {
        self.supervising_session().is_some_and(|session| session.awaits(Awaited::ShuntingAnswer))
    }

    /// Whether `t_train`, of message 27 or 28, is that of the request that waits.
    pub(in crate::kernel) fn answers_shunting_request(&self, t_train: u32) -> bool {
        self.supervising_session().is_some_and(|session| session.answers_shunting_request(t_train))
    }

    pub(in crate::kernel) fn rbc_contact(&self) -> Validity<RbcContact> {
        self.radio.rbc_contact
    }

    /// The driver selects a network; the RBC contact becomes unknown (5.4.3.2 S3).
    pub(in crate::kernel) fn select_radio_network(&mut self, network: NetworkId) {
        self.radio.network.select(network);
        (self.radio.rbc_contact, self.radio.chosen) = (Validity::Unknown, None);
    }

    /// Whether a Mobile Terminal is registered to a network.
    pub(in crate::kernel) fn is_registered(&self) -> bool {
        self.radio.network.is_registered()
    }

    /// 5.10.2.4.1 a).
    pub(in crate::kernel) fn has_mobile_terminal(&self) -> bool {
        self.radio.network.working(&self.config.radio) > 0
    }
}
