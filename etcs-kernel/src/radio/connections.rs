//! From a safe connection to an established session, and to its end (3.5.3.7 to 3.5.6).

use etcs_language::Version;

use super::session::{Exit, Phase, Purpose, Role, TrainDataState};
use super::sessions::SESSIONS;
use super::{Facts, Letter, LinkEvent, Radio};
use crate::context::Context;
use crate::effects::{Change, Effect, Effects, Output};
use crate::reason::reasons;
use crate::words::{Function, RadioRequest, RbcContact, Terminal};
use crate::{Mode, Peer, Reason, Subject};

reasons! {
    TERMINAL_NOT_FITTED = "3.5.6", "the configuration has no such Mobile Terminal";
    RADIO_NOT_ACTIVE = "4.5.2", "no communication session is managed in this mode";
    PEER_VERSION_INCOMPATIBLE = "3.5.3.8", "the system version of the RBC or RIU is not supported";
}

impl Radio {
    pub(crate) fn take_link_event(
        &mut self,
        terminal: Terminal,
        event: LinkEvent,
        now: &Context,
        effects: &mut Effects,
    ) {
        if !now.config.radio.fitted().any(|fitted| fitted == terminal) {
            return effects.reject(Subject::Input, Reason::TERMINAL_NOT_FITTED);
        }
        if matches!(event, LinkEvent::Connected(_)) && !now.runs(Function::Session) {
            effects.output(Output::Radio(RadioRequest::Disconnect { terminal }));
            return effects.reject(Subject::Input, Reason::RADIO_NOT_ACTIVE);
        }
        let Self { sessions, network, .. } = self;
        network.note(terminal, event);
        sessions.note(terminal, event, network, now, effects);
    }

    /// Message 32 (3.5.3.8).
    pub(super) fn agree_version(
        &mut self,
        peer: Peer,
        version: Version,
        now: &Context,
        facts: &Facts,
        effects: &mut Effects,
    ) {
        let compatible = now.rules.position.version_of(version.x()).is_some();
        let Some(session) = self.sessions.with_mut(peer) else { return };
        session.phase = Phase::Established;
        if !compatible {
            session.post(Letter::Incompatible);
            session.terminate(now.time);
            // 4.4.6.1.13
            if now.mode != Mode::Sleeping {
                effects.inform(Reason::PEER_VERSION_INCOMPATIBLE);
            }
            return;
        }
        session.version = Some(version);
        session.post(Letter::Established { introduces: true });
        match peer {
            Peer::Rbc { nid_c, nid_rbc } => {
                // 3.18.4.3.4, 5.4.3.3
                if session.role == Role::Supervising && session.exit == Exit::Inside {
                    let number = session.number;
                    let stored = self.rbc_contact.stored().map(|rbc| rbc.peer());
                    if matches!(session.purpose, Purpose::StartOfMission | Purpose::DriverChoice)
                        || stored == Some(peer)
                        || self.chosen.is_some()
                    {
                        self.store_rbc(RbcContact { nid_c, nid_rbc, number });
                    }
                }
                self.known_version = Some((peer, version));
                self.greet_rbc(peer, now, facts);
            }
            Peer::Riu { .. } => {
                effects.cause(Effect::RiuVersion(version));
                self.request_infill(peer);
            }
        }
    }

    /// Message 38 (3.5.3.10). An RBC that calls while another supervises gets no say.
    pub(super) fn join_session(&mut self, peer: Peer, now: &Context, facts: &Facts) {
        let version = self.peer_version(peer, facts);
        let vacant = self.sessions.of(Role::Supervising).is_none();
        let accepting = self.handover.is_some_and(|order| order.to.peer() == peer);
        let stored = self.rbc_contact.stored().filter(|rbc| rbc.peer() == peer).copied();
        let Some(session) = self.sessions.with_mut(peer) else { return };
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
        session.post(Letter::Established { introduces: false });
        self.greet_rbc(peer, now, facts);
    }

    pub(super) fn follow_sessions(&mut self, now: &Context, effects: &mut Effects) {
        for index in 0..SESSIONS {
            let Some(session) = self.sessions.get_mut(index) else { break };
            if let Some(reason) = session.follow(now.time) {
                effects.inform(reason);
            }
            if session.has_expired(now.time) {
                session.expire(now.rules.radio.recalls_handing_over_rbc && now.under_rbc());
                if let Some(peer) = session.peer.filter(|_| session.is_opening()) {
                    effects.announce(Change::SessionTerminated(peer));
                }
            }
        }
        self.sessions.give_up_without_network(&self.network, effects);
    }

    pub(super) fn remove_closed_sessions(&mut self, now: &Context, effects: &mut Effects) {
        while let Some(session) = self.sessions.remove_closed(&mut self.network, now.time, effects)
        {
            if let Some(peer) = session.peer.filter(|_| session.version.is_some()) {
                effects.announce(Change::SessionTerminated(peer));
            }
        }
    }

    /// Registers and calls, now that it is settled which sessions the train needs.
    pub(crate) fn manage_connections(
        &mut self,
        now: &Context,
        facts: &Facts,
        effects: &mut Effects,
    ) {
        if !now.runs(Function::Session) {
            return;
        }
        self.remove_closed_sessions(now, effects);
        let starting = facts.starting_mission;
        let in_hole = self.hole.is_inside();
        if facts.opening_session
            && let Some(session) = self.sessions.of_mut(Role::Supervising)
        {
            session.serve_start_of_mission();
        }
        let Self { sessions, network, .. } = self;
        let config = &now.config.radio;
        network.register(config, |terminal| sessions.uses(terminal), now.time, effects);
        if in_hole {
            sessions.stop_calling(network, now, effects);
        } else {
            sessions.call(network, config, effects);
        }
        let unanswered = self.start_without_session != Some(false)
            && !sessions.iter().any(|it| it.is_with_rbc() && it.version.is_some());
        self.start_without_session = starting.then_some(unanswered);
        sessions.failed_at_start &= starting;
        for session in sessions.iter_mut() {
            // 3.5.3.4 g): a call that outlasts Start of Mission is repeated without end.
            if session.purpose == Purpose::StartOfMission && !starting {
                session.purpose = Purpose::DriverChoice;
                if let Phase::Opening { attempts } = &mut session.phase {
                    *attempts = None;
                }
            }
            session.indicate(in_hole, now.time);
        }
    }

    /// Without power nothing is said any more. The equipment is only told to hang up.
    pub(super) fn power_off(&mut self, now: &Context, effects: &mut Effects) {
        let Self { sessions, network, .. } = self;
        sessions.iter_mut().for_each(|session| session.phase = Phase::Closed);
        while sessions.remove_closed(network, now.time, effects).is_some() {}
        network.restart();
        let network = network.clone();
        *self = Self { rbc_contact: self.rbc_contact, network, ..Self::default() };
        self.renew_contact(now.time, effects);
    }
}
