//! When the record has to be written anew.

use super::frame::Bytes;
use super::{Retained, Whereabouts};
use crate::balise::Eolm;
use crate::level::Priorities;
use crate::position::OperatedVersion;
use crate::units::{Distance, Duration, Instant};
use crate::words::{Cab, NetworkId, RbcContact};
use crate::{Level, Validity};

/// How far a standing train may creep before the record is written again. Until the power goes,
/// the confidence interval in the record is that much wider.
pub(crate) const SLACK: Distance = Distance::from_metres(1);

/// The most that a cover's period can gain when the power fails unannounced and the clock restarts.
const COVER_REFRESH: Duration = Duration::from_secs(3600);

/// The values that are small enough to be compared after every event.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Summary {
    /// The train stands, and the kernel follows its position.
    pub(crate) at_rest: bool,
    pub(crate) position_is_valid: bool,
    pub(crate) version: OperatedVersion,
    pub(crate) front: Cab,
    pub(crate) eolm: Validity<Eolm>,
    pub(crate) level: Validity<Level>,
    pub(crate) rbc_contact: Validity<RbcContact>,
    pub(crate) network: Option<NetworkId>,
    /// The two large stores count their changes.
    pub(crate) national_revision: u16,
    pub(crate) covers_revision: u16,
}

/// The last record, and what it was written from.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Retention {
    record: Bytes,
    /// It has changed during this event.
    is_new: bool,
    is_open: bool,
    summary: Option<Summary>,
    whereabouts: Option<Whereabouts>,
    priorities: Validity<Priorities>,
    refresh: Option<Instant>,
}

impl Retention {
    pub(crate) fn record(&self) -> Option<&[u8]> {
        Some(self.record.as_slice()).filter(|record| !record.is_empty())
    }

    pub(crate) fn begin_event(&mut self) {
        self.is_new = false;
    }

    /// The record, if this event has changed it.
    pub(crate) fn news(&self) -> Option<&[u8]> {
        self.is_new.then_some(&self.record)
    }

    /// The caller's memory may hold anything, so the next record is given out whatever it says.
    pub(crate) fn open(&mut self) {
        self.record.clear();
        (self.summary, self.is_open) = (None, true);
    }

    pub(crate) fn close(&mut self) {
        self.is_open = false;
    }

    /// Between power-on and No Power. A record from any other time would replace a true one.
    pub(crate) fn is_open(&self) -> bool {
        self.is_open
    }

    /// When the record is to be written anew although nothing has changed.
    pub(crate) fn deadline(&self) -> Option<Instant> {
        self.refresh.filter(|_| self.is_open)
    }

    /// Whether the record still tells the truth.
    pub(crate) fn is_current(
        &self,
        summary: &Summary,
        priorities: &Validity<Priorities>,
        now: Instant,
    ) -> bool {
        self.summary.as_ref() == Some(summary)
            && self.priorities == *priorities
            && self.refresh.is_none_or(|due| now < due)
    }

    /// Whether the record's position still holds a standing train that is here.
    pub(crate) fn holds(&self, whereabouts: Option<Whereabouts>) -> bool {
        match (&self.whereabouts, &whereabouts) {
            (Some(old), Some(new)) => old.lrbg == new.lrbg && old.bearing.holds(new.bearing, SLACK),
            (old, new) => old.is_none() && new.is_none(),
        }
    }

    /// The values that the next record is written from.
    pub(crate) fn note(
        &mut self,
        summary: Summary,
        whereabouts: Option<Whereabouts>,
        priorities: &Validity<Priorities>,
    ) {
        (self.summary, self.whereabouts) = (Some(summary), whereabouts);
        self.priorities.clone_from(priorities);
    }

    pub(crate) fn write(&mut self, data: &Retained, now: Instant) {
        self.refresh = data.covers.deadline().map(|_| now + COVER_REFRESH);
        // An empty record is refused at power-on, which is safe; an old one would not be.
        let record = data.write(now).unwrap_or_default();
        if record != self.record {
            self.record = record;
            self.is_new = true;
        }
    }
}
