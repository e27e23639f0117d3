//! The data flow. Each part owns its state and is given only what it reads; the files of this
//! folder carry values from one part to the next, and hold no state of their own.

/// The [`Context`](crate::context::Context) of this moment. It borrows only the configuration, so
/// a part can be changed beside it.
macro_rules! context {
    ($kernel:ident) => {
        $crate::context::Context {
            time: $kernel.now,
            config: &$kernel.config,
            rules: $kernel.config.baseline.rules(),
            mode: $kernel.mode(),
            level: $kernel.level(),
            train: $kernel.train(),
        }
    };
}

/// Gives a part its turn: the rule is called with the context, and then its effects are applied.
macro_rules! turn {
    ($kernel:ident, |$now:pat_param, $effects:pat_param| $rule:expr) => {{
        let ($now, $effects) = (&context!($kernel), &mut $kernel.effects);
        let result = $rule;
        if $kernel.effects.are_pending() {
            $kernel.apply_effects();
        }
        result
    }};
}

/// What the procedures read of the parts before them. It borrows no other part.
macro_rules! surroundings {
    ($kernel:ident) => {
        $crate::procedure::Surroundings {
            vehicle: &$kernel.vehicle,
            lrbg: $kernel.position.lrbg(),
            lrbg_place: $kernel.position.lrbg_place(),
            signal_is_pending: $kernel.balises.signal_is_pending(),
            radio: &$kernel.radio,
            buffer: &$kernel.buffer,
            track: &$kernel.track,
            levels: &$kernel.levels,
        }
    };
}

/// Gives the procedures a turn, with their surroundings.
macro_rules! procedure_turn {
    ($kernel:ident, |$seen:pat_param, $now:pat_param, $effects:pat_param| $rule:expr) => {{
        let $seen = &surroundings!($kernel);
        turn!($kernel, |$now, $effects| $rule)
    }};
}

mod apply;
mod balise_input;
mod cab_input;
mod change;
mod construction;
mod message;
mod radio_input;
mod records;
mod retained;
mod settle;
mod supervise;
#[cfg(test)]
mod tests;
mod transitions;
mod views;
mod way;

use crate::acceptance::TransitionBuffer;
use crate::balise::Balises;
use crate::brake::Brakes;
use crate::digest::digest_of;
use crate::driver::{Dialogue, SystemMessages};
use crate::effects::Effects;
use crate::juridical::Journal;
use crate::level::Levels;
use crate::mode::Modes;
use crate::position::{OdometryWatch, Position};
use crate::procedure::Procedures;
use crate::radio::Radio;
use crate::reason::reasons;
use crate::reports::Reports;
use crate::retained::Retention;
use crate::supervision::Supervision;
use crate::track::Track;
use crate::train::Vehicle;
use crate::units::Instant;
use crate::words::Commands;
use crate::{Actions, Config, Event, Reason, Status};

use settle::Stage;

reasons! {
    CLOCK_RAN_BACKWARDS = "4.4.5.1.1", "the clock has run backwards, so no timer can be trusted";
}

/// The on-board logic: events in, actions out.
#[derive(Clone, Debug, PartialEq, Hash)]
pub struct Kernel {
    config: Config,
    now: Instant,
    vehicle: Vehicle,
    balises: Balises,
    radio: Radio,
    position: Position,
    odometry_watch: OdometryWatch,
    buffer: TransitionBuffer,
    track: Track,
    levels: Levels,
    modes: Modes,
    procedures: Procedures,
    supervision: Supervision,
    brakes: Brakes,
    reports: Reports,
    dialogue: Dialogue,
    messages: SystemMessages,
    retention: Retention,
    journal: Journal,
    effects: Effects,
}

impl Kernel {
    /// Takes one event that happened at `now`, and returns what is to be done about it.
    ///
    /// `now` must never decrease. If it does, the kernel keeps its own time and goes to System
    /// Failure.
    pub fn handle(&mut self, now: Instant, event: Event<'_>) -> Actions<'_> {
        self.effects.begin_event();
        self.retention.begin_event();
        self.record_event(&event);
        self.set_clock(now);

        // Trackside messages go on from here through `accept` to the stores.
        match &event {
            Event::Tick => {}
            Event::Odometry(odometry) => self.take_odometry(*odometry),
            Event::Balise(event) => self.take_balise(event),
            Event::Radio(event) => self.take_radio(event),
            Event::Driver(input) => self.take_driver(input),
            Event::Train(input) => self.take_train(*input),
        }

        self.settle(Stage::ALL);
        self.address_driver();
        self.follow_retained_data();
        self.record_outcome();
        self.actions()
    }

    /// The actions of the last event, as [`Self::handle`] has returned them.
    pub fn actions(&self) -> Actions<'_> {
        Actions::of(self.effects.outbox())
            .followed_by(self.retention.news(), self.juridical_records())
    }

    /// When to send [`Event::Tick`] if nothing else happens before.
    #[must_use]
    pub fn deadline(&self) -> Option<Instant> {
        let now = &context!(self);
        let deadlines = [
            self.odometry_watch.deadline(&self.config),
            self.balises.deadline(),
            self.radio.deadline(now, &self.radio_facts()),
            self.reports.deadline(self.radio.has_session(now), now),
            self.levels.deadline(self.now),
            self.track.deadline(),
            self.procedures.deadline(&self.track, self.now),
            self.journal.deadline(self.messages.shown(), now),
            self.retention.deadline(),
        ];
        Instant::earliest(&deadlines)
    }

    /// The brake and traction commands in force.
    #[must_use]
    pub fn commands(&self) -> Commands {
        self.brake_commands()
    }

    /// What the driver's display needs.
    #[must_use]
    pub fn status(&self) -> Status<'_> {
        let now = &context!(self);
        Status {
            mode: self.mode(),
            level: self.level(),
            announced_level: self.levels.announced(),
            commands: self.commands(),
            speed: self.supervision.speed_status(&self.track, now),
            position: self.balises.status(self.position.status(self.rbc_version(), now)),
            radio: self.radio.status(),
            track: self.supervision.track_status(&self.track, now),
            driver: self.driver_status(),
            system_messages: self.messages.shown(),
            level_priorities: self.levels.priorities().valid().map_or(&[], |table| table),
            awaits_rbc: self.procedures.awaits_rbc(&self.radio),
        }
    }

    /// The configuration that the kernel was made with.
    #[must_use]
    pub const fn config(&self) -> &Config {
        &self.config
    }

    /// A CRC-64 of the whole state, for two channels to compare after each event.
    ///
    /// It covers the configuration, the clock, every store and the actions of the last event. Equal
    /// kernels have equal digests on every word size and byte order, but only within one release.
    /// It shows a chance difference; it is no defence against one that is made on purpose.
    ///
    /// ```
    /// use etcs_kernel::{Event, Kernel, units::Instant};
    ///
    /// let (mut left, mut right) = (Kernel::default(), Kernel::default());
    /// assert_eq!(left.digest(), right.digest());
    /// let _ = left.handle(Instant::from_millis(100), Event::Tick);
    /// let _ = right.handle(Instant::from_millis(101), Event::Tick);
    /// assert_ne!(left.digest(), right.digest());
    /// ```
    #[must_use]
    pub fn digest(&self) -> u64 {
        digest_of(self)
    }

    fn set_clock(&mut self, now: Instant) {
        if now < self.now {
            turn!(self, |_, effects| effects.fail_on_input(Reason::CLOCK_RAN_BACKWARDS));
        }
        self.now = self.now.max(now);
    }
}
