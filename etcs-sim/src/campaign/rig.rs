//! A checked on-board as the bench of a generated world.

use std::panic::{AssertUnwindSafe, catch_unwind};

use etcs_kernel::generate::{Bench, OwnedEvent};
use etcs_kernel::units::Instant;
use etcs_kernel::{Action, Config, Event, Kernel};

use crate::invariants::{Checked, Invariant, OnBoard, Violation};

/// For how many events a clone is compared with its original, before the next is made.
const CLONE_EVENTS: usize = 40;

/// What clones of the on-board are used for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Clones {
    /// None is made.
    Unused,
    /// One gets the same events, and must give the same actions.
    Compared,
    /// That, and another gets an idle tick after each event, to show what the event has left undone.
    ComparedAndProbed,
}

/// After a violation it takes no more events.
pub(super) struct Rig<'a, U> {
    make: &'a dyn Fn(Config) -> U,
    pub checked: Checked<U>,
    pub clones: Clones,
    pub log: Option<&'a mut Vec<(Instant, OwnedEvent)>>,
    pub events: u64,
    pub outcome: Result<(), Violation>,
}

impl<'a, U: OnBoard> Rig<'a, U> {
    pub(super) fn new(make: &'a dyn Fn(Config) -> U, config: &Config) -> Self {
        Self::around(make, Checked::new(make(config.clone())))
    }

    pub(super) fn around(make: &'a dyn Fn(Config) -> U, checked: Checked<U>) -> Self {
        Self { make, checked, clones: Clones::Compared, log: None, events: 0, outcome: Ok(()) }
    }
}

impl<U: OnBoard + Clone> Rig<'_, U> {
    /// Only a tick that breaks an invariant is logged, so the events go on as without a probe.
    fn probe(&mut self) {
        let time = self.checked.last_idle_time();
        self.outcome = self.checked.fork().handle(time, Event::Tick, |_| ());
        if let Some(log) = self.log.as_mut().filter(|_| self.outcome.is_err()) {
            log.push((time, Event::Tick.into()));
        }
    }
}

impl<U: OnBoard + Clone> Bench for Rig<'_, U> {
    fn kernel(&self) -> &Kernel {
        self.checked.unit().kernel()
    }

    fn give(&mut self, now: Instant, event: OwnedEvent, act: &mut dyn FnMut(Action<'_>)) {
        if self.outcome.is_err() {
            return;
        }
        self.events += 1;
        if let Some(log) = &mut self.log {
            log.push((now, event.clone()));
        }
        let Some(event) = event.for_kernel(self.kernel()) else {
            return self.checked.replace((self.make)(self.kernel().config().clone()));
        };
        if self.clones != Clones::Unused {
            self.checked.compare_with_clone(CLONE_EVENTS);
        }
        self.outcome = self.checked.handle(now, event, act);
        if self.clones == Clones::ComparedAndProbed && self.outcome.is_ok() {
            self.probe();
        }
    }
}

/// The outcome of `play`, for which a panic is a violation too.
pub(super) fn guarded(play: impl FnOnce() -> Result<(), Violation>) -> Result<(), Violation> {
    catch_unwind(AssertUnwindSafe(play)).unwrap_or_else(|panic| {
        let text = panic.downcast_ref::<String>().map(String::as_str);
        let text = text.or(panic.downcast_ref::<&str>().copied()).unwrap_or("it has no message");
        Err(Violation { invariant: Invariant::NoPanic, detail: text.to_owned() })
    })
}
