//! Supervision of the safe radio connection: T_NVCONTACT (3.16.3.4).

use crate::track::ContactReaction;
use crate::units::{Duration, Instant};

/// The additional delay before the connection is released and set up again (A.3.1).
const RECONNECTION_DELAY: Duration = Duration::from_secs(60);

/// T_NVCONTACT and M_NVCONTACT, while the connection is supervised.
pub(crate) type ContactLimit = Option<(Duration, ContactReaction)>;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Contact {
    /// The time stamp of the latest consistent message, or the time that stands in for it.
    since: Instant,
    /// The reaction to this silence so far. New National Values may ask for another.
    reacted: Option<ContactReaction>,
    /// It runs on in Trip, since 3.16.3.4.3 holds for every reaction.
    reconnects: Option<Instant>,
}

impl Contact {
    pub(crate) fn renew(&mut self, since: Instant) {
        *self = Self { since, ..Self::default() };
    }

    /// When the reaction is due: once the silence is longer than the limit.
    fn expiry(&self, limit: ContactLimit) -> Option<Instant> {
        let (limit, reaction) = limit?;
        let done = self.reacted.is_some_and(|it| [it, ContactReaction::None].contains(&reaction));
        (!done).then(|| self.since + limit + Duration::from_millis(1))
    }

    /// Whether the reaction is due now.
    pub(crate) fn is_lost(&mut self, limit: ContactLimit, now: Instant) -> bool {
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
    pub(crate) fn must_reconnect(&mut self, now: Instant) -> bool {
        self.reconnects.take_if(|due| *due <= now).is_some()
    }

    /// Supervision may have begun late in the last event, with the limit already passed.
    pub(crate) fn deadline(&self, limit: ContactLimit, now: Instant) -> Option<Instant> {
        let expiry = self.expiry(limit).map(|expiry| expiry.max(now + Duration::from_millis(1)));
        Instant::earliest(&[expiry, self.reconnects])
    }
}
