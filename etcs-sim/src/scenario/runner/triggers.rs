//! Triggers that wait for their moment.

use etcs_kernel::units::Instant;

use super::Runner;
use crate::scenario::script::{Moment, Statement, Step, Trigger};
use crate::scenario::{Fault, Spot, judge};
use crate::sim::duration;

/// Triggers that fire each other more often than this, with no time passing, never end.
const LONGEST_CHAIN: usize = 1000;

/// A trigger that is set.
pub(super) struct Armed<'a> {
    pub(super) spot: Spot,
    trigger: &'a Trigger,
    since: Instant,
    /// Where the front was then.
    from: f64,
    fired: bool,
}

impl Armed<'_> {
    pub(super) fn is_waiting(&self) -> bool {
        !self.fired || matches!(self.trigger.moment, Moment::Action { every: true, .. })
    }

    /// Whether a run that ends now has failed for want of it.
    pub(super) fn is_missed(&self) -> bool {
        !self.fired && !self.trigger.may_not_fire
    }

    pub(super) fn due(&self) -> Option<Instant> {
        match self.trigger.moment {
            Moment::Time(seconds) => Some(Instant::ZERO + duration(seconds)),
            Moment::Delay(seconds) => Some(self.since + duration(seconds)),
            _ => None,
        }
    }

    pub(super) fn place(&self) -> Option<f64> {
        if let Moment::Position(position) = self.trigger.moment { Some(position) } else { None }
    }
}

impl<'a> Runner<'a> {
    pub(super) fn arm(&mut self, spot: Spot, trigger: &'a Trigger) {
        let (since, from) = (self.simulation.now(), self.simulation.front());
        self.triggers.push(Armed { spot, trigger, since, from, fired: false });
    }

    pub(super) fn fire_triggers(&mut self) -> Result<(), Fault> {
        let (now, front) = (self.simulation.now(), self.simulation.front());
        for index in 0..self.triggers.len() {
            let armed = &self.triggers[index];
            let reached = armed.place().is_some_and(|at| (at - armed.from) * (at - front) <= 0.0);
            if armed.is_waiting() && (reached || armed.due().is_some_and(|due| due <= now)) {
                self.fire(index)?;
            }
        }
        let limit = self.simulation.next_record() + LONGEST_CHAIN;
        while self.seen < self.simulation.next_record() {
            for index in 0..self.triggers.len() {
                let (armed, record) =
                    (&self.triggers[index], &self.simulation.log_from(self.seen)[0]);
                if let Moment::Action { pattern, .. } = &armed.trigger.moment
                    && armed.is_waiting()
                    && pattern.matches(record, armed.since)
                {
                    if self.seen > limit {
                        return Err(armed.spot.fault(format!("this trigger fires itself without end: the limit is {LONGEST_CHAIN} records with no time passing")));
                    } else if armed.trigger.answers() {
                        self.simulation.radio.leave_unanswered(self.seen);
                    }
                    self.fire(index)?;
                }
            }
            self.seen += 1;
        }
        Ok(())
    }

    fn fire(&mut self, index: usize) -> Result<(), Fault> {
        self.triggers[index].fired = true;
        for (spot, statement) in &self.triggers[index].trigger.body {
            match statement {
                Statement::Step(Step::Act(act)) => self.act(*spot, act)?,
                Statement::Check(condition) => {
                    self.note(*spot, judge::check(self.simulation, condition))
                }
                _ => {}
            }
        }
        Ok(())
    }
}
