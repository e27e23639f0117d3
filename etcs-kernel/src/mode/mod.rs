//! Modes and their transitions (chapter 4).

mod conditions;
mod functions;
mod kind;
mod reasons;
#[cfg(test)]
mod tests;
mod transitions;

use heapless::Vec;

pub(crate) use conditions::{Act, Facts, News};
pub(crate) use functions::Function;
pub use kind::Mode;

use crate::Reason;
use transitions::Transition;

/// The condition for a fault that affects safety.
const FAULT: u8 = 13;
/// The conditions that other functions raise: 12, 13, 16 to 18, 20, 36, 41 to 43, 49, 52, 54, 65, 66
/// and 69.
const RAISED: usize = 16;

/// A transition that is due.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Due {
    pub(crate) to: Mode,
    /// The number of its condition in 4.6.3.
    pub(crate) condition: u8,
    pub(crate) reason: Reason,
}

impl Due {
    /// Whether a mode profile brings the mode before the driver has acknowledged it.
    pub(crate) const fn precedes_acknowledgement(&self) -> bool {
        matches!(self.condition, 34 | 40 | 51 | 61 | 71..=74)
    }
}

/// The mode, and what may change it during an event.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Modes {
    pub(crate) current: Mode,
    /// Why the current mode was entered.
    pub(crate) reason: Option<Reason>,
    pub(crate) news: News,
    reasons: Vec<(u8, Reason), RAISED, u8>,
    /// A fault is remembered in the modes that do not stop for it (4.4.6.1.6, 4.4.15.1.5).
    fault: Option<Reason>,
    /// The facts under which the current mode last stayed. Most events change none of them.
    settled: Option<Facts>,
}

impl Modes {
    /// Notes that a condition holds during this event. The first reason for it counts.
    pub(crate) fn raise(&mut self, condition: u8, reason: Reason) {
        if condition == FAULT && self.current != Mode::NoPower {
            self.fault.get_or_insert(reason);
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

    pub(crate) fn has_fault(&self) -> bool {
        self.fault.is_some()
    }

    /// The transition of the highest priority whose condition holds (4.6.1.4).
    #[cfg_attr(for_size, inline(never))]
    pub(crate) fn due(&mut self, facts: &Facts) -> Option<Due> {
        if self.settled.as_ref() == Some(facts) && self.news == News::default() {
            return None;
        }
        let holds = |&condition: &u8| match condition {
            FAULT => self.has_fault(),
            _ => facts.fulfil(condition, &self.news),
        };
        let mut first: Option<(&Transition, u8)> = None;
        for cell in transitions::leaving(self.current) {
            if first.is_none_or(|(first, _)| cell.priority < first.priority)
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

    #[cfg_attr(for_size, inline(never))]
    fn why(&self, condition: u8, facts: &Facts) -> Reason {
        let raised = self.reasons.iter().find(|(raised, _)| *raised == condition);
        let fault = self.fault.filter(|_| condition == FAULT);
        let given = fault.or(raised.map(|&(_, reason)| reason));
        given.unwrap_or_else(|| reasons::of(condition, self.current, facts))
    }

    /// What the driver has done was meant for the mode that is left, so it counts only once.
    pub(crate) fn enter(&mut self, due: Due) {
        self.news.act = None;
        (self.current, self.reason) = (due.to, Some(due.reason));
        if due.to == Mode::NoPower {
            self.fault = None;
        }
    }

    pub(crate) fn end_event(&mut self) {
        self.news = News::default();
        self.reasons.clear();
    }
}
