//! When the record has to be written anew.

use super::frame::Bytes;
use super::{Retained, Sources, Whereabouts};
use crate::balise::Eolm;
use crate::context::Context;
use crate::effects::Effects;
use crate::level::Priorities;
use crate::position::OperatedVersion;
use crate::train::ColdMovement;
use crate::units::{Distance, Duration, Instant};
use crate::words::{Cab, NetworkId, RbcContact};
use crate::{Level, Subject, Validity};

/// How far a standing train may creep before the record is written again. Until the power goes,
/// the confidence interval in the record is that much wider.
const SLACK: Distance = Distance::from_metres(1);

/// The most that a cover's period can gain when the power fails unannounced and the clock restarts.
const COVER_REFRESH: Duration = Duration::from_secs(3600);

/// The values that are small enough to be compared after every event.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Summary {
    /// The train stands, and the kernel follows its position.
    at_rest: bool,
    position_is_valid: bool,
    version: OperatedVersion,
    front: Cab,
    eolm: Validity<Eolm>,
    level: Validity<Level>,
    rbc_contact: Validity<RbcContact>,
    network: Option<NetworkId>,
    ls_marker: bool,
    /// The two large stores count their changes.
    national_revision: u16,
    covers_revision: u16,
}

impl Summary {
    fn of(parts: &Sources<'_>, now: &Context) -> Self {
        let at_rest = parts.is_at_rest(now);
        Self {
            at_rest,
            position_is_valid: at_rest && parts.position.lrbg().valid().is_some(),
            version: parts.position.operated_version(None),
            front: parts.position.front(),
            eolm: parts.balises.eolm(),
            level: parts.levels.validity(),
            rbc_contact: parts.radio.rbc_contact(),
            network: parts.radio.network(),
            ls_marker: parts.procedures.has_ls_marker(),
            national_revision: parts.track.national_revision(),
            covers_revision: parts.balises.covers().revision(),
        }
    }
}

/// The last record, and what it was written from.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Retention {
    record: Bytes,
    /// It has changed during this event.
    is_new: bool,
    /// Between power-on and No Power. A record from any other time would replace a true one.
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

    /// What the parts start from at power-on (4.11). A kernel that has outlasted No Power reads its
    /// own record, so that it starts exactly as a new one would. Isolation outlasts the power, and
    /// its stores with it, so then there is nothing to restore.
    pub(crate) fn power_on(
        &mut self,
        record: Option<&[u8]>,
        cold_movement: ColdMovement,
        now: &Context,
        effects: &mut Effects,
    ) -> Option<Retained> {
        if self.is_open {
            return None;
        }
        let mut data = Retained::default();
        match record.or(self.record()).map(|record| Retained::read(record, now.time)) {
            Some(Ok(read)) => data = read,
            Some(Err(reason)) => effects.reject(Subject::Input, reason),
            None => {}
        }
        data.apply(cold_movement);
        // The caller's memory may hold anything, so the next record is given out whatever it says.
        self.record.clear();
        (self.summary, self.is_open) = (None, true);
        Some(data)
    }

    /// Writes the last record, as No Power is entered and before 4.10 is applied.
    pub(crate) fn power_off(&mut self, parts: &Sources<'_>, now: &Context) {
        self.write(&parts.gather(parts.whereabouts(), Distance::ZERO, now), now.time);
        self.is_open = false;
    }

    /// When the record is to be written anew although nothing has changed.
    pub(crate) fn deadline(&self) -> Option<Instant> {
        self.refresh.filter(|_| self.is_open)
    }

    /// Keeps the record such that the power may fail at any moment. The position of a moving train
    /// would be stale at once, so it is written as unknown.
    pub(crate) fn follow(&mut self, parts: &Sources<'_>, now: &Context) {
        if !self.is_open {
            return;
        }
        let summary = Summary::of(parts, now);
        let whereabouts = summary.at_rest.then(|| parts.whereabouts()).flatten();
        let current = self.summary == Some(summary)
            && self.priorities == *parts.levels.priorities()
            && self.refresh.is_none_or(|due| now.time < due)
            && self.holds(whereabouts);
        if !current {
            (self.summary, self.whereabouts) = (Some(summary), whereabouts);
            self.priorities.clone_from(parts.levels.priorities());
            self.write(&parts.gather(whereabouts, SLACK, now), now.time);
        }
    }

    /// Whether the record's position still holds a standing train that is here.
    fn holds(&self, whereabouts: Option<Whereabouts>) -> bool {
        match (&self.whereabouts, &whereabouts) {
            (Some(old), Some(new)) => old.lrbg == new.lrbg && old.bearing.holds(new.bearing, SLACK),
            (old, new) => old.is_none() && new.is_none(),
        }
    }

    fn write(&mut self, data: &Retained, now: Instant) {
        self.refresh = data.covers.deadline().map(|_| now + COVER_REFRESH);
        // An empty record is refused at power-on, which is safe; an old one would not be.
        let record = data.write(now).unwrap_or_default();
        if record != self.record {
            self.record = record;
            self.is_new = true;
        }
    }
}
