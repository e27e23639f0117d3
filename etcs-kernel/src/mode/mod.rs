//! Modes and their transitions (chapter 4).

mod facts;
mod reasons;
#[cfg(test)]
mod tests;
mod transitions;

use heapless::Vec;

pub use crate::words::Mode;
use crate::words::{Act, Condition};
pub(crate) use facts::Facts;
use facts::News;

use crate::effects::{Change, Effect, Effects, Output};
use crate::{Config, Reason};
use transitions::Transition;

/// The conditions that other functions raise: 12, 13, 16 to 18, 20, 36, 41 to 43, 49, 52, 54, 65, 66
/// and 69.
const RAISED: usize = 16;

/// A transition that is due.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Due {
    pub(crate) to: Mode,
    pub(crate) condition: Condition,
    pub(crate) reason: Reason,
}

/// The modes that supervise or run a train by its Train Data. Most of their conditions take these for
/// granted, but Post Trip can be reached without any (4.4.9.1.1, 5.11.2.2 S140).
const fn needs_train_data(mode: Mode) -> bool {
    use Mode::*;
    matches!(
        mode,
        FullSupervision
            | LimitedSupervision
            | OnSight
            | StaffResponsible
            | Unfitted
            | NationalSystem
    )
}

/// The mode, and what may change it during an event.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Modes {
    current: Mode,
    /// Why the current mode was entered.
    reason: Option<Reason>,
    /// Why the train was last tripped.
    trip: Option<Reason>,
    /// The condition that has led to the current Trip or Post Trip.
    trip_condition: Option<Condition>,
    news: News,
    reasons: Vec<(Condition, Reason), RAISED, u8>,
    /// A fault is remembered in the modes that do not stop for it (4.4.6.1.6, 4.4.15.1.5).
    fault: Option<Reason>,
    /// The facts under which the current mode last stayed. Most events change none of them.
    settled: Option<Facts>,
}

impl Modes {
    pub(crate) fn current(&self) -> Mode {
        self.current
    }

    /// Why the current mode was entered.
    pub(crate) fn reason(&self) -> Option<Reason> {
        self.reason
    }

    pub(crate) fn trip_reason(&self) -> Option<Reason> {
        self.trip
    }

    /// Notes what the driver has done during this event.
    pub(crate) fn note(&mut self, act: Act) {
        self.news.act = Some(act);
    }

    pub(crate) fn hear(&mut self, change: &Change) {
        self.news.level_switched |= matches!(change, Change::Level { .. });
    }

    /// Notes that a condition holds during this event, unless an active Override suppresses it. The
    /// first reason for it counts.
    pub(crate) fn raise(
        &mut self,
        condition: Condition,
        reason: Reason,
        override_active: bool,
        effects: &mut Effects,
    ) {
        if override_active && condition.yields_to_override() {
            return;
        }
        if condition == Condition::SafetyFault
            && self.current != Mode::NoPower
            && self.fault.is_none()
        {
            self.fault = Some(reason);
            effects.cause(Effect::RecordSafetyFault);
            // 4.4.6.1.6, 4.4.15.1.5
            if matches!(self.current, Mode::Sleeping | Mode::NonLeading) {
                effects.cause(Effect::ReportSafetyFault);
            }
        }
        if self.news.raised & News::bit(condition) == 0 {
            self.news.raised |= News::bit(condition);
            // Without room for the reason, the condition still holds.
            let _ = self.reasons.push((condition, reason));
        }
    }

    /// How many conditions have been raised during this event.
    pub(crate) fn raised(&self) -> u32 {
        self.news.raised.count_ones()
    }

    /// An impossible configuration is a fault from power-on. It acts in Stand By, before any other
    /// transition.
    pub(crate) fn check_config(&mut self, config: &Config) {
        if let Err(invalid) = config.validate() {
            self.fault = Some(invalid.reason());
        }
    }

    /// The transition of the highest priority whose condition holds (4.6.1.4).
    pub(crate) fn due(&mut self, facts: &Facts) -> Option<Due> {
        if self.settled.as_ref() == Some(facts) && self.news == News::default() {
            return None;
        }
        let holds = |&condition: &Condition| match condition {
            Condition::SafetyFault => self.fault.is_some(),
            _ => facts.fulfil(condition, &self.news),
        };
        let mut first: Option<(&Transition, Condition)> = None;
        for cell in transitions::leaving(self.current) {
            if first.is_none_or(|(first, _)| cell.priority < first.priority)
                && (facts.valid_train_data || !needs_train_data(cell.to))
                && let Some(condition) = cell.conditions.iter().copied().find(holds)
            {
                first = Some((cell, condition));
            }
        }
        let due = first.map(|(cell, condition)| Due {
            to: cell.to,
            condition,
            reason: self.why(condition, facts),
        });
        self.settled = due.is_none().then_some(*facts);
        due
    }

    fn why(&self, condition: Condition, facts: &Facts) -> Reason {
        let raised = self.reasons.iter().find(|(raised, _)| *raised == condition);
        let fault = self.fault.filter(|_| condition == Condition::SafetyFault);
        let given = fault.or(raised.map(|&(_, reason)| reason));
        given.unwrap_or_else(|| reasons::of(condition, self.current, facts))
    }

    /// What the driver has done was meant for the mode that is left, so it counts only once.
    pub(crate) fn enter(&mut self, due: Due, effects: &mut Effects) {
        effects.output(Output::Mode(due.to, due.reason));
        effects.announce(Change::Mode { from: self.current, to: due.to });
        self.news.act = None;
        (self.current, self.reason) = (due.to, Some(due.reason));
        if due.to == Mode::Trip {
            self.trip = Some(due.reason);
        }
        self.trip_condition = match due.to {
            Mode::Trip => Some(due.condition),
            Mode::PostTrip => self.trip_condition,
            _ => None,
        };
        if due.to == Mode::NoPower {
            self.fault = None;
        }
    }

    pub(crate) fn trip_condition(&self) -> Option<Condition> {
        self.trip_condition
    }

    pub(crate) fn end_event(&mut self) {
        self.news = News::default();
        self.reasons.clear();
    }
}
