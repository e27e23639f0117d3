//! Supervision of the safe radio connection: T_NVCONTACT (3.16.3.4).

use super::calls::is_shunting;
use super::session::{Link, Role};
use super::{Facts, Radio};
use crate::context::Context;
use crate::effects::{Effect, Effects};
use crate::place::Place;
use crate::reason::reasons;
use crate::units::{Duration, Instant};
use crate::words::{Brake, Condition, ContactReaction, Fault, Function, Release};
use crate::{Mode, Reason};

reasons! {
    RADIO_CONTACT_LOST = "3.16.3.4.1", "no safe message has come from the RBC within T_NVCONTACT";
}

/// The additional delay before the connection is released and set up again (A.3.1).
const RECONNECTION_DELAY: Duration = Duration::from_secs(60);

/// T_NVCONTACT and M_NVCONTACT, while the connection is supervised.
pub(super) type ContactLimit = Option<(Duration, ContactReaction)>;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Contact {
    /// The time stamp of the latest consistent message, or the time that stands in for it.
    since: Instant,
    /// The reaction to this silence so far. New National Values may ask for another.
    reacted: Option<ContactReaction>,
    /// It runs on in Trip, since 3.16.3.4.3 holds for every reaction.
    reconnects: Option<Instant>,
}

impl Contact {
    fn renew(&mut self, since: Instant) {
        *self = Self { since, ..Self::default() };
    }

    /// When the reaction is due: once the silence is longer than the limit.
    fn expiry(&self, limit: ContactLimit) -> Option<Instant> {
        let (limit, reaction) = limit?;
        let done = self.reacted.is_some_and(|it| [it, ContactReaction::None].contains(&reaction));
        (!done).then(|| self.since + limit + Duration::from_millis(1))
    }

    /// Whether the reaction is due now.
    fn is_lost(&mut self, limit: ContactLimit, now: Instant) -> bool {
        self.reacted.take_if(|_| limit.is_none());
        let Some(expired) = self.expiry(limit).filter(|&expiry| expiry <= now) else {
            return false;
        };
        if self.reacted.is_none() {
            self.reconnects = Some(expired + RECONNECTION_DELAY);
        }
        self.reacted = limit.map(|(_, reaction)| reaction);
        true
    }

    /// Whether the connection is to be released and set up again now (3.16.3.4.3).
    fn must_reconnect(&mut self, now: Instant) -> bool {
        self.reconnects.take_if(|due| *due <= now).is_some()
    }

    /// Supervision may have begun late in the last event, with the limit already passed.
    pub(super) fn deadline(&self, limit: ContactLimit, now: Instant) -> Option<Instant> {
        let expiry = self.expiry(limit).map(|expiry| expiry.max(now + Duration::from_millis(1)));
        Instant::earliest(&[expiry, self.reconnects])
    }
}

impl Radio {
    /// Counts T_NVCONTACT from `since`, which also ends its brake command (3.14.1.7).
    pub(super) fn renew_contact(&mut self, since: Instant, effects: &mut Effects) {
        self.contact.renew(since);
        effects.withdraw_brake(Reason::RADIO_CONTACT_LOST);
    }

    /// An RBC that was last `heard` then begins to supervise. Its silence in a radio hole does not
    /// count (3.16.3.4.1.3).
    pub(super) fn begin_contact(&mut self, heard: Instant, effects: &mut Effects) {
        self.renew_contact(heard.max(self.hole.exit_time), effects);
    }

    pub(super) fn follow_radio_hole(
        &mut self,
        holes: impl Iterator<Item = (Place, Place)>,
        now: &Context,
        facts: &Facts,
        effects: &mut Effects,
    ) {
        if self.hole.follow(holes, &now.train, now.time) {
            // 3.16.3.4.1.3, 3.5.3.4 e)
            self.contact.renew(now.time);
            if !is_shunting(now) && now.mode != Mode::StandBy {
                self.seek_rbc(now, facts, effects);
            }
        }
    }

    pub(super) fn contact_limit(&self, now: &Context, facts: &Facts) -> ContactLimit {
        let supervised =
            now.under_rbc() && now.runs(Function::SafeConnection) && !self.hole.is_inside();

        Some((facts.t_nvcontact.filter(|_| supervised)?, facts.m_nvcontact))
    }

    pub(super) fn follow_contact(&mut self, now: &Context, facts: &Facts, effects: &mut Effects) {
        if self.contact.is_lost(self.contact_limit(now, facts), now.time) {
            self.react_to_lost_contact(facts, effects);
        }

        if self.contact.must_reconnect(now.time)
            && let Some(session) = self.sessions.of_mut(Role::Supervising)
            && let Some(terminal) = session.terminal.filter(|_| session.link == Link::Up)
        {
            self.network.release(terminal, now.time, effects);
            session.hang_up(now.time);
            // The first report went over a connection that may have been dead.
            session.post_fault(Fault::SafeConnection);
        }
    }

    /// 3.16.3.4.2, 3.16.3.4.4.
    fn react_to_lost_contact(&mut self, facts: &Facts, effects: &mut Effects) {
        let reason = Reason::RADIO_CONTACT_LOST;
        if let Some(rbc) = self.supervising_rbc() {
            effects.cause(Effect::RadioFault(rbc, Fault::SafeConnection));
        }
        if let Some(session) = self.sessions.of_mut(Role::Supervising) {
            session.post_fault(Fault::SafeConnection);
        }
        match facts.m_nvcontact {
            ContactReaction::Trip => effects.raise(Condition::RadioContactLost, reason),
            ContactReaction::ServiceBrake => {
                effects.demand_brake(Brake::Service, reason, Release::StandstillAndShorten);
            }
            ContactReaction::None => return,
        }
        effects.inform(reason);
    }
}
