//! When a movement authority is requested, and why (3.8.2).

use core::ops::BitOr;

use crate::GroupId;
use crate::radio::Cycle;
use crate::units::{Duration, Instant, Location};

/// The repetition cycle while no parameters are stored: T_CYCRQSTD (A.3.1).
const DEFAULT_CYCLE: Duration = Duration::from_secs(60);

/// A set of reasons for a request, with the bits of Q_MARQSTREASON (7.5.1.118.3).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Motives(pub(super) u8);

impl Motives {
    pub(super) const NONE: Self = Self(0);
    pub(super) const START: Self = Self(1);
    pub(super) const PRE_INDICATION: Self = Self(2);
    pub(super) const TIMER: Self = Self(4);
    pub(super) const TRACK_DELETED: Self = Self(8);
    pub(super) const TRACK_AHEAD_FREE: Self = Self(16);

    pub(super) fn when(self, condition: bool) -> Self {
        if condition { self } else { Self::NONE }
    }

    pub(super) fn contain(self, others: Self) -> bool {
        self.0 & others.0 == others.0
    }
}

impl BitOr for Motives {
    type Output = Self;
    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

/// The MA request parameters (packet 57). `None` turns a function off.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct RequestParameters {
    pub(super) t_mar: Option<Duration>,
    pub(super) t_timeoutrqst: Option<Duration>,
    pub(super) t_cycrqst: Option<Duration>,
}

impl Default for RequestParameters {
    fn default() -> Self {
        Self { t_mar: None, t_timeoutrqst: None, t_cycrqst: Some(DEFAULT_CYCLE) }
    }
}

/// What the stored authority has in store for the train.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Outlook {
    pub(crate) end: Option<Location>,
    pub(crate) time_to_pre_indication: Option<Duration>,
    /// When the first of the running section and LOA timers expires.
    pub(crate) first_expiry: Option<Instant>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Requests {
    parameters: RequestParameters,
    /// Why an authority is wanted. They stand until one comes.
    motives: Motives,
    /// Those that this event has raised. One that is not possible asks for nothing.
    raised: Motives,
    /// The group at the level 2/3 border (3.8.2.7.2).
    border_group: Option<GroupId>,
    /// Whether a request is to be sent as soon as there is a session.
    due: bool,
    repetition: Option<Cycle>,
    /// The end of the authority that was stored at the last request.
    end: Option<Location>,
    answered: bool,
    timer_due: Option<Instant>,
}

impl Requests {
    /// A request that waits for its answer is repeated by the new cycle from now on.
    pub(super) fn set_parameters(&mut self, parameters: RequestParameters, now: Instant) {
        if parameters.t_cycrqst != self.parameters.t_cycrqst && self.motives != Motives::NONE {
            self.repetition = parameters.t_cycrqst.map(|period| Cycle::start(period, now));
        }
        self.parameters = parameters;
    }

    /// Whether the authority has to be watched at all.
    pub(super) fn look_ahead(&self) -> bool {
        self.parameters.t_mar.is_some() || self.parameters.t_timeoutrqst.is_some()
    }

    pub(super) fn raise(&mut self, motive: Motives) {
        self.motives = self.motives | motive;
        self.raised = self.raised | motive;
    }

    pub(super) fn raise_for_border(&mut self, group: GroupId) {
        self.border_group = Some(group);
        self.raise(Motives::TRACK_AHEAD_FREE);
    }

    /// The RBC has sent an authority.
    pub(super) fn answer(&mut self) {
        self.motives.0 &= (Motives::PRE_INDICATION | Motives::TIMER).0;
        self.answered = true;
    }

    /// Another RBC has taken over, which knows nothing of the request.
    pub(super) fn ask_again(&mut self) {
        self.due = true;
    }

    /// Raises the motives of 3.8.2.3, and drops those that are not among the `possible`.
    pub(super) fn follow(&mut self, possible: Motives, outlook: Outlook, now: Instant) {
        let RequestParameters { t_mar, t_timeoutrqst, .. } = self.parameters;
        let near = outlook.time_to_pre_indication.zip(t_mar).is_some_and(|(time, by)| time <= by);
        let timer_due = outlook.first_expiry.zip(t_timeoutrqst).map(|(expiry, by)| expiry - by);
        let holding = Motives::PRE_INDICATION.when(near)
            | Motives::TIMER.when(timer_due.is_some_and(|due| due <= now));
        self.timer_due = timer_due.filter(|&due| due > now);

        // An authority that ends where the old one did is not asked for again before the next
        // cycle, or train and RBC would answer each other without end.
        if core::mem::take(&mut self.answered) {
            let watched = Motives::PRE_INDICATION | Motives::TIMER;
            self.motives.0 &= !watched.0 | holding.when(outlook.end == self.end).0;
        }
        self.raise(Motives(holding.0 & !self.motives.0));
        self.due |= core::mem::take(&mut self.raised).0 & possible.0 != 0;
        self.motives.0 &= possible.0;
        if self.motives == Motives::NONE {
            (self.due, self.repetition) = (false, None);
        } else if self.due {
            self.end = outlook.end;
        }
    }

    /// The request to send now, with the group of packet 9.
    pub(super) fn take(
        &mut self,
        in_session: bool,
        now: Instant,
    ) -> Option<(Motives, Option<GroupId>)> {
        let repeated = self.repetition.as_mut().is_some_and(|cycle| cycle.fires(now));
        if !in_session {
            self.due |= repeated;
            return None;
        }
        if core::mem::take(&mut self.due) {
            self.repetition = self.parameters.t_cycrqst.map(|period| Cycle::start(period, now));
        } else if !repeated {
            return None;
        }
        let group = self.border_group.filter(|_| self.motives.contain(Motives::TRACK_AHEAD_FREE));
        Some((self.motives, group))
    }

    pub(super) fn deadline(&self) -> Option<Instant> {
        Instant::earliest(&[self.repetition.map(|cycle| cycle.due), self.timer_due])
    }
}
