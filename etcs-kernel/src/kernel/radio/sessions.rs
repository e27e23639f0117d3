//! Establishing, maintaining and terminating sessions (3.5.3 to 3.5.6).

use etcs_language::Version;
use etcs_language::to_train::{Rbc, SessionManagement};
use etcs_language::values::{OrShortNumber, RadioNumber, SessionOrder};

use crate::acceptance::Source;
use crate::driver::StartOfMission;
use crate::kernel::Change;
use crate::mode::Function;
use crate::radio::{
    Awaited, Exit, Letter, LinkEvent, Phase, PhoneNumber, Purpose, Radio, RadioRequest, RbcChoice,
    RbcContact, Role, SESSIONS, Session, Terminal, TrainDataState,
};
use crate::reason::reasons;
use crate::{Action, Kernel, Mode, Peer, Reason, Subject};

reasons! {
    TERMINAL_NOT_FITTED = "3.5.6", "the configuration has no such Mobile Terminal";
    RADIO_NOT_ACTIVE = "4.5.2", "no communication session is managed in this mode";
    NOT_REGISTERED = "3.5.6.7", "no Mobile Terminal is registered to a radio network";
    NO_RBC_STORED = "3.5.3.13.1", "no RBC identity and number are stored";
    NOT_FOR_SLEEPING_ENGINE = "3.5.3.5", "the order to call is not meant for a sleeping engine";
    NO_SESSION_TO_TERMINATE = "3.5.5.1", "there is no session with the RBC or RIU that is named";
    PEER_VERSION_INCOMPATIBLE = "3.5.3.8", "the system version of the RBC or RIU is not supported";
}

impl Kernel {
    pub(super) fn take_link_event(&mut self, terminal: Terminal, event: LinkEvent) {
        if !self.config.radio.fitted().any(|fitted| fitted == terminal) {
            return self.out.reject(Subject::Input, Reason::TERMINAL_NOT_FITTED);
        }
        if matches!(event, LinkEvent::Connected(_)) && !self.runs(Function::Session) {
            self.out.push(Action::Radio(RadioRequest::Disconnect { terminal }));
            return self.out.reject(Subject::Input, Reason::RADIO_NOT_ACTIVE);
        }
        let Radio { sessions, network, .. } = &mut self.radio;
        network.note(terminal, event);
        sessions.note(terminal, event, network, self.now, &mut self.out);
    }

    /// The RBC that an order names, with the number to call (3.5.3.13).
    pub(super) fn ordered_rbc(
        &self,
        Rbc { nid_c, nid_rbc }: Rbc,
        nid_radio: OrShortNumber<RadioNumber>,
    ) -> Result<RbcContact, Reason> {
        match nid_rbc.value() {
            Some(nid_rbc) => Ok(RbcContact { nid_c, nid_rbc, number: PhoneNumber::of(nid_radio) }),
            None => self.radio.rbc_contact.stored().copied().ok_or(Reason::NO_RBC_STORED),
        }
    }

    /// The RBC of an order to terminate. To an RBC, the last known one is itself.
    pub(super) fn rbc_to_leave(
        &self,
        order: &SessionManagement,
        source: Source,
    ) -> Result<Peer, Reason> {
        let last_known = source.rbc().or(self.supervising_rbc());
        match last_known.filter(|_| order.rbc.nid_rbc.value().is_none()) {
            Some(rbc) => Ok(rbc),
            None => self.ordered_rbc(order.rbc, order.nid_radio).map(RbcContact::peer),
        }
    }

    /// Whether an order of trackside to call may be carried out.
    pub(super) fn may_call(&self, when_sleeping: bool) -> Result<(), Reason> {
        if !self.is_registered() {
            Err(Reason::NOT_REGISTERED)
        } else if self.mode() == Mode::Sleeping && !when_sleeping {
            Err(Reason::NOT_FOR_SLEEPING_ENGINE)
        } else {
            Ok(())
        }
    }

    pub(super) fn is_shunting(&self) -> bool {
        matches!(self.mode(), Mode::Shunting | Mode::PassiveShunting)
    }

    /// Packet 42.
    pub(super) fn take_session_order(
        &mut self,
        order: &SessionManagement,
        source: Source,
    ) -> Result<(), Reason> {
        if order.q_rbc == SessionOrder::Terminate {
            let named = self.rbc_to_leave(order, source);
            let named = named.and_then(|peer| self.terminate_session(peer));
            return named.or_else(|reason| self.abort_call_by_short_number().ok_or(reason));
        }
        let rbc = self.ordered_rbc(order.rbc, order.nid_radio)?;
        // 4.4.8.1.5.1, 4.4.20.1.12
        if self.is_shunting() {
            self.radio.store_rbc(rbc);
            return Ok(());
        }
        self.may_call(order.q_sleepsession)?;
        // The handover to this RBC decides when it takes over.
        if self.accepting_rbc() != Some(rbc.peer()) {
            self.radio.store_rbc(rbc);
            self.open_rbc_session(Some(rbc.peer()), rbc.number);
        }
        Ok(())
    }

    pub(super) fn terminate_session(&mut self, peer: Peer) -> Result<(), Reason> {
        self.radio.sessions.with(peer).ok_or(Reason::NO_SESSION_TO_TERMINATE)?;
        let now = self.now;
        let named = self.radio.sessions.iter_mut().filter(|session| session.peer == Some(peer));
        named.for_each(|session| session.terminate(now));
        Ok(())
    }

    /// Until it is answered, such a call may be one to any RBC that an order names (3.5.5.7).
    fn abort_call_by_short_number(&mut self) -> Option<()> {
        let now = self.now;
        let unanswered = |session: &&mut Session| session.peer.is_none() && session.is_opening();
        self.radio.sessions.iter_mut().find(unanswered).map(|session| session.terminate(now))
    }

    /// Makes `peer` the supervising RBC, in place of any other (3.5.3.5.2).
    pub(super) fn open_rbc_session(
        &mut self,
        peer: Option<Peer>,
        number: PhoneNumber,
    ) -> Option<&mut Session> {
        let current = self.radio.sessions.of(Role::Supervising);
        let same = current.is_some_and(|session| session.peer == peer && session.is_live());
        if !same {
            let keeps_accepting = current.is_none_or(|session| session.peer == peer);
            self.radio.sessions.dismiss(self.now, |session| match session.role {
                Role::Infill => false,
                Role::Accepting if keeps_accepting => false,
                _ => session.peer != peer || !session.is_live(),
            });
        }
        let returns = !same || !self.under_rbc();
        let idle = self.awaits_start_of_mission();
        let session = self.radio.sessions.open(peer, number, Role::Supervising, &mut self.out)?;
        session.number = number;
        if returns {
            session.stay(idle);
        }
        Some(session)
    }

    /// 5.4.3.2 S0.
    pub(super) fn awaits_start_of_mission(&self) -> bool {
        self.mode() == Mode::StandBy && !self.starting_mission()
    }

    /// Whom to call and at which number, if the level needs a session and there is none.
    pub(super) fn rbc_to_seek(&self) -> Option<(Option<Peer>, PhoneNumber)> {
        let live = |role| self.radio.sessions.of(role).is_some_and(Session::is_live);
        let needed = self.under_rbc() && !live(Role::Supervising) && !live(Role::Entered);
        let rbc = match self.radio.chosen {
            _ if !needed => None,
            Some(RbcChoice::ShortNumber) => return Some((None, PhoneNumber::SHORT)),
            Some(_) => self.radio.rbc_contact.stored(),
            None => self.radio.rbc_contact.valid(),
        };
        rbc.map(|rbc| (Some(rbc.peer()), rbc.number))
    }

    /// 3.5.3.4 c), d), e) and g).
    pub(super) fn seek_rbc(&mut self) {
        let stands_by = self.mode() == Mode::StandBy;
        if let Some((peer, number)) = self.rbc_to_seek()
            && let Some(session) = self.open_rbc_session(peer, number)
            && stands_by
        {
            session.enter_stand_by();
        }
    }

    /// Message 32 (3.5.3.8).
    pub(super) fn agree_version(&mut self, peer: Peer, version: Version) {
        let compatible = matches!(version.x(), 1 | 2);
        let Some(session) = self.radio.sessions.with_mut(peer) else { return };
        session.phase = Phase::Established;
        if !compatible {
            session.post(Letter::Incompatible);
            session.terminate(self.now);
            // 4.4.6.1.13
            if self.mode() != Mode::Sleeping {
                self.out.push(Action::Inform(Reason::PEER_VERSION_INCOMPATIBLE));
            }
            return;
        }
        session.version = Some(version);
        session.post(Letter::Established { numbers: true });
        match peer {
            Peer::Rbc { nid_c, nid_rbc } => {
                // 3.18.4.3.4, 5.4.3.3
                if session.role == Role::Supervising && session.exit == Exit::Inside {
                    let number = session.number;
                    let stored = self.radio.rbc_contact.stored().map(|rbc| rbc.peer());
                    if matches!(session.purpose, Purpose::StartOfMission | Purpose::DriverChoice)
                        || stored == Some(peer)
                        || self.radio.chosen.is_some()
                    {
                        self.radio.store_rbc(RbcContact { nid_c, nid_rbc, number });
                    }
                }
                self.radio.known_version = Some((peer, version));
                self.greet_rbc(peer);
            }
            Peer::Riu { .. } => {
                self.note_trackside_version(version);
                self.request_infill(peer);
            }
        }
    }

    /// Message 38 (3.5.3.10). An RBC that calls while another supervises gets no say.
    pub(super) fn join_session(&mut self, peer: Peer) {
        let version = self.peer_version(peer);
        let vacant = self.radio.sessions.of(Role::Supervising).is_none();
        let accepting = self.radio.handover.is_some_and(|order| order.to.peer() == peer);
        let stored = self.radio.rbc_contact.stored().filter(|rbc| rbc.peer() == peer).copied();
        let Some(session) = self.radio.sessions.with_mut(peer) else { return };
        if session.is_opening() && session.role == Role::Bystander {
            session.number = stored.map_or(session.number, |rbc| rbc.number);
            if accepting {
                session.role = Role::Accepting;
            } else if vacant {
                session.role = Role::Supervising;
            }
        }
        session.phase = Phase::Established;
        session.version.get_or_insert(version);
        // An RBC that begins anew has forgotten them, even if the train has kept the session.
        session.train_data = TrainDataState::NotSent;
        session.post(Letter::Established { numbers: false });
        self.greet_rbc(peer);
    }

    pub(super) fn follow_sessions(&mut self) {
        for index in 0..SESSIONS {
            let Some(session) = self.radio.sessions.get_mut(index) else { break };
            if let Some(reason) = session.follow(self.now) {
                self.out.push(Action::Inform(reason));
            }
            if session.has_expired(self.now) {
                session.expire();
                if let Some(peer) = session.peer.filter(|_| session.is_opening()) {
                    self.announce(Change::SessionTerminated(peer));
                }
            }
        }
        self.radio.sessions.give_up_without_network(&self.radio.network, &mut self.out);
    }

    pub(super) fn remove_closed_sessions(&mut self) {
        while let Some(session) =
            self.radio.sessions.remove_closed(&mut self.radio.network, self.now, &mut self.out)
        {
            if let Some(peer) = session.peer.filter(|_| session.version.is_some()) {
                self.announce(Change::SessionTerminated(peer));
            }
        }
    }

    /// Registers and calls, now that it is settled which sessions the train needs.
    pub(super) fn manage_connections(&mut self) {
        let starting = self.starting_mission();
        let in_hole = self.radio.hole.is_inside();
        if self.procedures.step == Some(StartOfMission::Session)
            && let Some(session) = self.radio.sessions.of_mut(Role::Supervising)
        {
            session.serve_start_of_mission();
        }
        let Radio { sessions, network, .. } = &mut self.radio;
        let config = &self.config.radio;
        network.register(config, |terminal| sessions.uses(terminal), self.now, &mut self.out);
        if in_hole {
            sessions.stop_calling(network, self.now, &mut self.out);
        } else {
            sessions.call(network, config, &mut self.out);
        }
        sessions.failed_at_start &= starting;
        for session in sessions.iter_mut() {
            // 3.5.3.4 g): a call that outlasts Start of Mission is repeated without end.
            if session.purpose == Purpose::StartOfMission && !starting {
                session.purpose = Purpose::DriverChoice;
                if let Phase::Opening { attempts } = &mut session.phase {
                    *attempts = None;
                }
            }
            session.indicate(in_hole, self.now);
        }
    }

    /// Without power nothing is said any more. The equipment is only told to hang up.
    pub(super) fn power_off_radio(&mut self) {
        let Radio { sessions, network, .. } = &mut self.radio;
        sessions.iter_mut().for_each(|session| session.phase = Phase::Closed);
        while sessions.remove_closed(network, self.now, &mut self.out).is_some() {}
        network.restart();
        let network = network.clone();
        self.radio = Radio { rbc_contact: self.radio.rbc_contact, network, ..Radio::default() };
        self.renew_contact(self.now);
    }

    /// 5.5.3.1, with both RBCs of a handover (3.15.1.3.4.1).
    pub(super) fn report_end_of_mission(&mut self) {
        let now = self.now;
        for session in self.radio.sessions.iter_mut() {
            if session.is_with_rbc() && session.is_established() {
                session.ask(Awaited::DismissalAfterMission, now);
            } else {
                session.terminate(now);
            }
        }
    }
}
