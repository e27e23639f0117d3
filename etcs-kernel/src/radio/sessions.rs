//! All sessions, and which Mobile Terminal carries which (3.5.3, 3.5.4).

use heapless::Vec;

use super::network::Network;
use super::session::{Link, Phase, Purpose, Role, Session};
use super::{ConnectionStatus, LinkEvent};
use crate::collections::VecExt;
use crate::config::RadioConfig;
use crate::context::Context;
use crate::effects::{Effects, Output};
use crate::reason::reasons;
use crate::units::Instant;
use crate::words::{PhoneNumber, RadioRequest, Terminal};
use crate::{Peer, Reason, Subject};

/// A session on each terminal, and as many that wait for one.
pub(super) const SESSIONS: usize = 4;

reasons! {
    CONNECTION_FAILED = "5.4.3.2", "no connection to the RBC could be set up";
    CONNECTION_UNWANTED = "3.5.3", "the connection is not the one asked for, nor an RBC's call";
    TOO_MANY_SESSIONS = "3.5.3.4", "too many sessions wait for a terminal: this one is not opened";
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Sessions {
    /// Oldest first, which is the order in which they get a terminal.
    all: Vec<Session, SESSIONS>,
    /// Whether the last attempt of Start of Mission has failed (condition 1 of 3.5.7.5).
    pub(super) failed_at_start: bool,
}

impl Sessions {
    pub(super) fn iter(&self) -> core::slice::Iter<'_, Session> {
        self.all.iter()
    }

    pub(super) fn iter_mut(&mut self) -> core::slice::IterMut<'_, Session> {
        self.all.iter_mut()
    }

    pub(super) fn get_mut(&mut self, index: usize) -> Option<&mut Session> {
        self.all.get_mut(index)
    }

    pub(super) fn with_rbcs(&mut self) -> impl Iterator<Item = &mut Session> {
        self.iter_mut().filter(|session| session.is_with_rbc())
    }

    /// The session that `peer` speaks in. A second one with it waits for this one to end.
    pub(super) fn with(&self, peer: Peer) -> Option<&Session> {
        self.iter().find(|session| session.peer == Some(peer) && session.phase != Phase::Closed)
    }

    pub(super) fn with_mut(&mut self, peer: Peer) -> Option<&mut Session> {
        self.iter_mut().find(|session| session.peer == Some(peer) && session.phase != Phase::Closed)
    }

    /// The newest session in this role.
    pub(super) fn of(&self, role: Role) -> Option<&Session> {
        self.iter().rfind(|session| session.role == role && session.phase != Phase::Closed)
    }

    pub(super) fn of_mut(&mut self, role: Role) -> Option<&mut Session> {
        self.iter_mut().rfind(|session| session.role == role && session.phase != Phase::Closed)
    }

    /// The session with `peer` in this role. If one is established or being established it is that
    /// one, whatever the number (3.5.3.4.1).
    pub(super) fn open(
        &mut self,
        peer: Option<Peer>,
        number: PhoneNumber,
        role: Role,
        effects: &mut Effects,
    ) -> Option<&mut Session> {
        let is_it = |session: &Session| session.peer == peer && session.is_live();
        if !self.iter().any(is_it) {
            self.add(Session::new(peer, number, role), effects);
        }
        let session = self.iter_mut().find(|session| is_it(session))?;
        session.role = role;
        Some(session)
    }

    fn add(&mut self, session: Session, effects: &mut Effects) -> bool {
        // One that was given up before it called leaves nothing to release or to announce.
        self.all.retain(|old| {
            old.phase != Phase::Closed || old.link != Link::Down || old.version.is_some()
        });
        let added = self.all.push(session).is_ok();
        if !added {
            effects.overflow(Reason::TOO_MANY_SESSIONS);
        }
        added
    }

    /// Terminates the sessions that `which` picks. Their RBCs have no more say.
    pub(super) fn dismiss(&mut self, now: Instant, which: impl Fn(&Session) -> bool) {
        for session in self.iter_mut().filter(|session| which(session)) {
            session.terminate(now);
            if session.is_with_rbc() {
                session.role = Role::Bystander;
            }
        }
    }

    pub(super) fn uses(&self, terminal: Terminal) -> bool {
        self.iter().any(|session| session.terminal == Some(terminal))
    }

    fn is_calling_with(&self, terminal: Terminal) -> bool {
        self.iter()
            .any(|session| session.terminal == Some(terminal) && session.link == Link::Calling)
    }

    /// Takes the news of a terminal or of its connection.
    pub(super) fn note(
        &mut self,
        terminal: Terminal,
        event: LinkEvent,
        network: &mut Network,
        now: &Context,
        effects: &mut Effects,
    ) {
        match event {
            LinkEvent::Registered(_) | LinkEvent::Unregistered => {}
            // The call has got through just as it was given up; the release is under way.
            LinkEvent::Connected(_) if network.is_releasing(terminal) => {}
            LinkEvent::Connected(peer) => {
                if !self.connect(terminal, peer, now, effects) {
                    effects.reject(Subject::Input, Reason::CONNECTION_UNWANTED);
                    network.release(terminal, now.time, effects);
                    self.disconnect(terminal, now.time, effects);
                }
            }
            // It confirms the end of an earlier connection, and says nothing about this call.
            LinkEvent::Released if self.is_calling_with(terminal) => {}
            LinkEvent::Failed | LinkEvent::Lost | LinkEvent::Released => {
                self.disconnect(terminal, now.time, effects);
            }
            LinkEvent::OutOfOrder => {
                self.disconnect(terminal, now.time, effects);
                for session in self.iter_mut() {
                    session.terminal.take_if(|own| *own == terminal);
                }
            }
        }
    }

    /// Returns whether the connection is wanted.
    fn connect(
        &mut self,
        terminal: Terminal,
        peer: Peer,
        now: &Context,
        effects: &mut Effects,
    ) -> bool {
        let from_rbc = matches!(peer, Peer::Rbc { .. });
        let elsewhere = |session: &Session| {
            session.peer == Some(peer)
                && session.terminal != Some(terminal)
                && session.link != Link::Down
        };
        if self.iter().any(elsewhere) {
            return false;
        }
        if let Some(session) = self.iter_mut().find(|session| session.terminal == Some(terminal)) {
            let wanted = session.peer.map_or(from_rbc, |expected| expected == peer);
            if wanted && session.link != Link::Up {
                session.connect(peer, terminal);
                self.failed_at_start = false;
            }
            return wanted;
        }
        // 3.5.3.1, 3.5.3.2
        if !from_rbc || !now.rules.radio.rbc_may_call {
            return false;
        }
        match self.with_mut(peer) {
            Some(session) if session.is_opening() => {
                let Session { number, role, .. } = *session;
                *session = Session::invited(peer, terminal, now.time);
                (session.number, session.role) = (number, role);
            }
            Some(session) => session.connect(peer, terminal),
            None => return self.add(Session::invited(peer, terminal, now.time), effects),
        }
        true
    }

    fn disconnect(&mut self, terminal: Terminal, now: Instant, effects: &mut Effects) {
        let carried = |session: &&mut Session| {
            session.terminal == Some(terminal) && session.link != Link::Down
        };
        if self.iter_mut().find(carried).is_some_and(|session| session.disconnect(now)) {
            self.fail(effects);
        }
    }

    /// 5.4.3.2 A32.
    fn fail(&mut self, effects: &mut Effects) {
        self.failed_at_start = true;
        effects.inform(Reason::CONNECTION_FAILED);
    }

    /// Gives up the calls of Start of Mission if no terminal is left to make them.
    pub(super) fn give_up_without_network(&mut self, network: &Network, effects: &mut Effects) {
        let waits = |session: &&mut Session| {
            matches!(session.phase, Phase::Opening { attempts: Some(_) })
                && session.link == Link::Down
                && session.purpose != Purpose::Running
        };
        if let Some(session) = self.iter_mut().find(waits).filter(|_| !network.is_registered()) {
            session.phase = Phase::Closed;
            self.fail(effects);
        }
    }

    /// Removes a closed session and releases its connection (3.5.5.2 c, 3.5.5.7).
    pub(super) fn remove_closed(
        &mut self,
        network: &mut Network,
        now: Instant,
        effects: &mut Effects,
    ) -> Option<Session> {
        let index = self.iter().position(|session| session.phase == Phase::Closed)?;
        let session = self.all.take_at(index)?;
        if let Some(terminal) = session.terminal.filter(|_| session.link != Link::Down) {
            network.release(terminal, now, effects);
        }
        Some(session)
    }

    /// Asks for a connection for each session that lacks one (3.5.3.7 a, 3.5.4.2). A session keeps
    /// its terminal while its connection is lost, so with one terminal the next must wait for its
    /// end (3.15.1.3.2 b).
    pub(super) fn call(&mut self, network: &Network, config: &RadioConfig, effects: &mut Effects) {
        for index in 0..self.all.len() {
            let Some((session, older)) = self.all.get(..=index).and_then(<[_]>::split_last) else {
                return;
            };
            // A connection is released before it is set up again (3.16.3.4.3).
            let releasing = session.terminal.is_some_and(|own| network.is_releasing(own));
            if session.link != Link::Down
                || releasing
                || older.iter().any(|old| session.may_meet(old))
            {
                continue;
            }
            let free = config.fitted().filter(|&terminal| !self.uses(terminal));
            let usable = session.terminal.into_iter().chain(free).find(|&it| network.can_call(it));
            if let (Some(terminal), Some(session)) = (usable, self.all.get_mut(index)) {
                session.terminal = Some(terminal);
                session.link = Link::Calling;
                let (peer, number) = (session.peer, session.number);
                effects.output(Output::Radio(RadioRequest::Connect { terminal, peer, number }));
            }
        }
    }

    /// Stops every attempt to connect, as in a radio hole (3.5.3.7 a, 3.5.4.4).
    pub(super) fn stop_calling(
        &mut self,
        network: &mut Network,
        now: &Context,
        effects: &mut Effects,
    ) {
        let aborts = now.rules.radio.hole_aborts_set_up;
        let calls = |session: &&mut Session| match session.link {
            Link::Down => false,
            Link::Calling => true,
            Link::Up => aborts && session.is_opening(),
        };
        for session in self.iter_mut().filter(calls) {
            session.link = Link::Down;
            if let Some(terminal) = session.terminal {
                network.release(terminal, now.time, effects);
            }
        }
    }

    /// The status of the connection that matters to the driver (3.5.7.6, 3.5.7.7).
    pub(super) fn indication(&self, infill_unit: Option<Peer>) -> ConnectionStatus {
        let relevant = (infill_unit.and_then(|unit| self.with(unit)))
            .or_else(|| self.of(Role::Supervising))
            .or_else(|| self.of(Role::Entered))
            .or_else(|| self.iter().next());
        match relevant {
            _ if self.failed_at_start => ConnectionStatus::Lost,
            Some(session) => session.indication,
            None => ConnectionStatus::NoConnection,
        }
    }
}
