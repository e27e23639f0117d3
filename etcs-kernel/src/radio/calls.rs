//! Which RBC is called, and when a session is to end (3.5.3.4, 3.5.5.1, 3.18.4.3).

use etcs_language::to_train::{Rbc, SessionManagement};
use etcs_language::values::{OrShortNumber, RadioNumber, SessionOrder};

use super::session::{ATTEMPTS, Phase, Purpose, Role, Session};
use super::{Facts, Letter, Radio};
use crate::context::Context;
use crate::effects::Effects;
use crate::message::Source;
use crate::reason::reasons;
use crate::words::{NetworkId, PhoneNumber, RbcChoice, RbcContact};
use crate::{Mode, Peer, Reason, Validity};

reasons! {
    RBC_CONTACT_OUT_OF_RANGE = "3.18.4.3", "that is not the identity and number of an RBC";
    NOT_REGISTERED = "3.5.6.7", "no Mobile Terminal is registered to a radio network";
    NO_RBC_STORED = "3.5.3.13.1", "no RBC identity and number are stored";
    NOT_FOR_SLEEPING_ENGINE = "3.5.3.5", "the order to call is not meant for a sleeping engine";
    NO_SESSION_TO_TERMINATE = "3.5.5.1", "there is no session with the RBC or RIU that is named";
}

pub(super) fn is_shunting(now: &Context) -> bool {
    matches!(now.mode, Mode::Shunting | Mode::PassiveShunting)
}

impl Radio {
    /// Packet 42.
    pub(super) fn take_session_order(
        &mut self,
        order: &SessionManagement,
        source: Source,
        now: &Context,
        facts: &Facts,
        effects: &mut Effects,
    ) -> Result<(), Reason> {
        if order.q_rbc == SessionOrder::Terminate {
            let named = self.rbc_to_leave(order, source);
            let named = named.and_then(|peer| self.terminate_session(peer, now));
            return named.or_else(|reason| self.abort_call_by_short_number(now).ok_or(reason));
        }
        let rbc = self.ordered_rbc(order.rbc, order.nid_radio)?;
        // 4.4.8.1.5.1, 4.4.20.1.12
        if is_shunting(now) {
            self.store_rbc(rbc);
            return Ok(());
        }
        self.may_call(order.q_sleepsession, now)?;
        // The handover to this RBC decides when it takes over.
        if self.accepting_rbc() != Some(rbc.peer()) {
            self.store_rbc(rbc);
            self.open_rbc_session(Some(rbc.peer()), rbc.number, now, facts, effects);
        }
        Ok(())
    }

    /// The RBC that an order names, with the number to call (3.5.3.13).
    pub(super) fn ordered_rbc(
        &self,
        Rbc { nid_c, nid_rbc }: Rbc,
        nid_radio: OrShortNumber<RadioNumber>,
    ) -> Result<RbcContact, Reason> {
        match nid_rbc.value() {
            Some(nid_rbc) => Ok(RbcContact { nid_c, nid_rbc, number: PhoneNumber::of(nid_radio) }),
            None => self.rbc_contact.stored().copied().ok_or(Reason::NO_RBC_STORED),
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
    pub(super) fn may_call(&self, when_sleeping: bool, now: &Context) -> Result<(), Reason> {
        if !self.is_registered() {
            Err(Reason::NOT_REGISTERED)
        } else if now.mode == Mode::Sleeping && !when_sleeping {
            Err(Reason::NOT_FOR_SLEEPING_ENGINE)
        } else {
            Ok(())
        }
    }

    /// Whether the driver's choice can be called, and the RBC that it names.
    pub(crate) fn check_call(&self, choice: RbcChoice) -> Result<Option<RbcContact>, Reason> {
        match choice {
            _ if !self.is_registered() => Err(Reason::NOT_REGISTERED),
            RbcChoice::Stored => {
                self.rbc_contact.stored().copied().map(Some).ok_or(Reason::NO_RBC_STORED)
            }
            RbcChoice::ShortNumber => Ok(None),
            RbcChoice::Entered(rbc) if rbc.is_in_range() => Ok(Some(rbc)),
            RbcChoice::Entered(_) => Err(Reason::RBC_CONTACT_OUT_OF_RANGE),
        }
    }

    /// Opens a session. During Start of Mission this is step A31: it is tried three times, and
    /// once established it sends the SoM position report. So does a session that trackside has
    /// opened before.
    pub(crate) fn call_rbc(
        &mut self,
        choice: RbcChoice,
        now: &Context,
        facts: &Facts,
        effects: &mut Effects,
    ) {
        let Ok(rbc) = self.check_call(choice) else { return };
        if let RbcChoice::Entered(rbc) = choice {
            self.store_rbc(rbc);
        }
        let starting = facts.starting_mission;
        self.sessions.failed_at_start = false;
        self.chosen = Some(choice).filter(|it| !matches!(it, RbcChoice::Entered(_)));
        let number = rbc.map_or(PhoneNumber::SHORT, |rbc| rbc.number);
        if let Some(session) =
            self.open_rbc_session(rbc.map(RbcContact::peer), number, now, facts, effects)
        {
            if starting && session.purpose != Purpose::StartOfMission {
                session.post(Letter::StartOfMission);
            }
            session.purpose =
                if starting { Purpose::StartOfMission } else { Purpose::DriverChoice };
            if let Phase::Opening { attempts } = &mut session.phase {
                *attempts = starting.then_some(ATTEMPTS);
            }
            if let Some(rbc) = rbc.filter(|_| session.is_established()) {
                self.store_rbc(rbc);
            }
        }
    }

    /// The driver selects a network, for which the RBC contact need not hold (5.4.3.2 S3).
    pub(crate) fn select_network(&mut self, network: NetworkId, now: &Context) {
        self.network.select(network);
        self.chosen = None;
        if now.rules.radio.network_keeps_rbc_contact {
            self.rbc_contact.invalidate();
        } else {
            self.rbc_contact = Validity::Unknown;
        }
    }

    pub(super) fn store_rbc(&mut self, rbc: RbcContact) {
        (self.rbc_contact, self.chosen) = (Validity::Valid(rbc), None);
    }

    /// Whom to call and at which number, if the level needs a session and there is none.
    pub(super) fn rbc_to_seek(&self, now: &Context) -> Option<(Option<Peer>, PhoneNumber)> {
        let live = |role| self.sessions.of(role).is_some_and(Session::is_live);
        let needed = now.under_rbc() && !live(Role::Supervising) && !live(Role::Entered);
        let rbc = match self.chosen {
            _ if !needed => None,
            Some(RbcChoice::ShortNumber) => return Some((None, PhoneNumber::SHORT)),
            Some(_) => self.rbc_contact.stored(),
            None => self.rbc_contact.valid(),
        };
        rbc.map(|rbc| (Some(rbc.peer()), rbc.number))
    }

    /// 3.5.3.4 d), e) and g).
    pub(super) fn seek_rbc(&mut self, now: &Context, facts: &Facts, effects: &mut Effects) {
        self.sessions.with_rbcs().for_each(Session::lift_limit);
        self.open_needed_session(now, facts, effects);
    }

    /// 3.5.3.4 c), or g) if the new mode completes a Start of Mission without a session.
    pub(super) fn seek_rbc_for_mode(
        &mut self,
        now: &Context,
        facts: &Facts,
        effects: &mut Effects,
    ) {
        let completes_start =
            self.start_without_session == Some(true) && now.mode != Mode::Sleeping;
        if completes_start {
            self.seek_rbc(now, facts, effects);
        } else if let Some(session) = self.open_needed_session(now, facts, effects)
            && now.rules.radio.limits_call_for_mode_report
        {
            session.limit_to_mode_report();
        }
    }

    fn open_needed_session(
        &mut self,
        now: &Context,
        facts: &Facts,
        effects: &mut Effects,
    ) -> Option<&mut Session> {
        let (peer, number) = self.rbc_to_seek(now)?;
        let session = self.open_rbc_session(peer, number, now, facts, effects)?;
        if now.mode == Mode::StandBy {
            session.enter_stand_by();
        }
        Some(session)
    }

    /// Makes `peer` the supervising RBC, in place of any other (3.5.3.5.2).
    fn open_rbc_session(
        &mut self,
        peer: Option<Peer>,
        number: PhoneNumber,
        now: &Context,
        facts: &Facts,
        effects: &mut Effects,
    ) -> Option<&mut Session> {
        let current = self.sessions.of(Role::Supervising);
        let same = current.is_some_and(|session| session.peer == peer && session.is_live());
        if !same {
            let keeps_accepting = current.is_none_or(|session| session.peer == peer);
            self.sessions.dismiss(now.time, |session| match session.role {
                Role::Infill => false,
                Role::Accepting if keeps_accepting => false,
                _ => session.peer != peer || !session.is_live(),
            });
        }
        let returns = !same || !now.under_rbc();
        let idle = facts.await_start_of_mission(now);
        let session = self.sessions.open(peer, number, Role::Supervising, effects)?;
        session.number = number;
        session.lift_limit();
        if returns {
            session.stay(idle);
        }
        Some(session)
    }

    pub(super) fn terminate_session(&mut self, peer: Peer, now: &Context) -> Result<(), Reason> {
        self.sessions.with(peer).ok_or(Reason::NO_SESSION_TO_TERMINATE)?;
        let named = self.sessions.iter_mut().filter(|session| session.peer == Some(peer));
        named.for_each(|session| session.terminate(now.time));
        Ok(())
    }

    /// Until it is answered, such a call may be one to any RBC that an order names (3.5.5.7).
    fn abort_call_by_short_number(&mut self, now: &Context) -> Option<()> {
        let unanswered = |session: &&mut Session| session.peer.is_none() && session.is_opening();
        self.sessions.iter_mut().find(unanswered).map(|session| session.terminate(now.time))
    }

    /// Terminates every session with an RBC, or stops establishing it (3.5.5.1 c, d).
    pub(crate) fn end_rbc_sessions(&mut self, now: &Context) {
        self.chosen = None;
        self.sessions.with_rbcs().for_each(|session| session.terminate(now.time));
    }
}
