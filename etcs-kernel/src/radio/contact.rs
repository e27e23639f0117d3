//! Supervision of the safe radio connection: T_NVCONTACT (3.16.3.4).

use crate::units::{Duration, Instant};

/// The additional delay before the connection is released and set up again (A.3.1).
const RECONNECTION_DELAY: Duration = Duration::from_secs(60);

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Contact {
    /// The time stamp of the latest consistent message, or the time that stands in for it.
    since: Instant,
    reacted: bool,
    /// It runs on in Trip, since 3.16.3.4.3 holds for every reaction.
    reconnects: Option<Instant>,
}

impl Contact {
    pub(crate) fn renew(&mut self, since: Instant) {
        *self = Self { since, ..Self::default() };
    }

    /// When the reaction is due. `limit` is T_NVCONTACT while that is supervised, and the silence
    /// has to be longer.
    fn expiry(&self, limit: Option<Duration>) -> Option<Instant> {
        limit.filter(|_| !self.reacted).map(|limit| self.since + limit + Duration::from_millis(1))
    }

    /// Whether the reaction is due now.
    pub(crate) fn is_lost(&mut self, limit: Option<Duration>, now: Instant) -> bool {
        self.reacted &= limit.is_some();
        let Some(expired) = self.expiry(limit).filter(|&expiry| expiry <= now) else {
            return false;
        };
        self.reacted = true;
        self.reconnects = Some(expired + RECONNECTION_DELAY);
        true
    }

    /// Whether the connection is to be released and set up again now (3.16.3.4.3).
    pub(crate) fn must_reconnect(&mut self, now: Instant) -> bool {
        self.reconnects.take_if(|due| *due <= now).is_some()
    }

    /// Supervision may have begun late in the last event, with the limit already passed.
    pub(crate) fn deadline(&self, limit: Option<Duration>, now: Instant) -> Option<Instant> {
        let expiry = self.expiry(limit).map(|expiry| expiry.max(now + Duration::from_millis(1)));
        expiry.into_iter().chain(self.reconnects).min()
    }
}
