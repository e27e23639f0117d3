//! A train, a line and a radio that make their decisions from any bytes.
//!
//! The first bytes choose a state to start from, and the others the steps. Most events are
//! plausible, so that the kernel accepts them and gets somewhere; some hold values that no
//! equipment would give. [`watch`] checks the invariants after each event.
//!
//! With `ETCS_TRACE=1` every event and action is printed.

mod cab;
mod cargo;
mod choices;
mod draft;
mod line;
mod radio;
mod retained;
mod transitions;
mod watch;

use std::collections::VecDeque;

use cargo::Cargo;
pub use choices::Choices;
use etcs_kernel::balise::BaliseEvent;
use etcs_kernel::driver::DriverInput;
use etcs_kernel::position::Cab;
use etcs_kernel::radio::SessionState;
use etcs_kernel::train::{Controller, TrainData, TrainInput};
use etcs_kernel::units::{Duration, Instant};
use etcs_kernel::{Config, Event, Level, Mode};
use etcs_language::Version;
pub use retained::play_from_record;
use watch::{Output, Reached, Watch};

pub const LEVELS: [Level; 5] = [Level::One, Level::Two, Level::Three, Level::Zero, Level::Ntc(1)];

/// How many deadlines of one wait get their tick. The others are served late.
const TICKS: usize = 3;
/// The most rounds of question and answer that a Start of Mission takes.
const ROUNDS: usize = 10;

/// Is told all that a kernel is given, as `tools/compare` needs to record it.
pub trait Observer {
    /// The events that follow go to a new kernel.
    fn new_kernel(&mut self, config: &Config);
    /// `bytes` are what a telegram or message was decoded from.
    fn event(&mut self, now: Instant, event: Event<'_>, bytes: &[u8]);
}

pub struct World<'a> {
    observer: Option<&'a mut dyn Observer>,
    pub watch: Watch,
    choose: Choices<'a>,
    now: Instant,
    /// The version of the line and of its RBCs.
    version: Version,
    /// The level that the driver enters.
    level: Level,
    /// The Train Data that the driver enters when asked.
    data: TrainData,
    /// Where the antenna is, and the odometer's doubt so far, in millimetres.
    at: i64,
    doubt: i64,
    /// In metres an hour.
    speed: u32,
    towards: Cab,
    last_group: i64,
    /// NID_LRBG of the last position report.
    reported_lrbg: Option<u64>,
    unanswered: VecDeque<Output>,
}

/// Bytes to play, from a seed.
pub fn noise(seed: u64, length: usize) -> Vec<u8> {
    let step = |state: &u64| Some(state.wrapping_mul(0x5851_F42D_4C95_7F2D).wrapping_add(1));
    let states = std::iter::successors(Some(seed), step).skip(2);
    states.take(length).map(|state| (state >> 56) as u8).collect()
}

/// Plays the events that `bytes` stand for. It panics if an invariant is broken.
pub fn play(bytes: &[u8]) -> Reached {
    play_observed(bytes, None)
}

pub fn play_observed<'a>(bytes: &'a [u8], observer: Option<&'a mut dyn Observer>) -> Reached {
    let mut choose = Choices::new(bytes);
    let (level, mode) = (choose.pick(&LEVELS), choose.mostly(Mode::FullSupervision, 2, Mode::ALL));
    let mode = if World::can_start(level, mode) { mode } else { Mode::StandBy };
    World::observed(choose, level, mode, observer).play()
}

impl<'a> World<'a> {
    /// Whether the standard has a way to `mode` in `level` that [`Self::prepared`] knows.
    pub fn can_start(level: Level, mode: Mode) -> bool {
        use Mode::*;
        match mode {
            Unfitted => level == Level::Zero,
            NationalSystem => matches!(level, Level::Ntc(_)),
            FullSupervision | LimitedSupervision | OnSight | StaffResponsible | Trip | PostTrip
            | Reversing => level.is_etcs(),
            _ => true,
        }
    }

    /// A world whose kernel has come to `mode` in `level`, through events like any other. The
    /// engine, its train, the clock and the version of the line are chosen.
    pub fn prepared(choose: Choices<'a>, level: Level, mode: Mode) -> Self {
        Self::observed(choose, level, mode, None)
    }

    fn observed(
        mut choose: Choices<'a>,
        level: Level,
        mode: Mode,
        observer: Option<&'a mut dyn Observer>,
    ) -> Self {
        let before_wrap = 10 * u64::from(u32::MAX) - 60_000;
        let mut world = Self {
            observer,
            watch: Watch::new(cab::config(&mut choose)),
            data: cab::train_data(&mut choose),
            now: Instant::from_millis(choose.mostly(0, 4, &[before_wrap, 1 << 62])),
            version: choose.mostly(
                Version::V2_0,
                3,
                &[Version::V1_0, Version::V1_1, Version::V2_1],
            ),
            choose,
            level,
            at: -50_000,
            doubt: 0,
            speed: 0,
            towards: Cab::A,
            last_group: -1,
            reported_lrbg: None,
            unanswered: VecDeque::new(),
        };
        world.tell_of_new_kernel();
        if mode != Mode::NoPower {
            world.plainly(|world| {
                world.power_on(None);
                world.go_to(mode);
            });
        }
        world
    }

    /// Takes steps until the bytes run out, and gives the modes and levels that these entered.
    fn play(mut self) -> Reached {
        self.watch.reached = Reached::default();
        while !self.choose.is_empty() {
            if self.watch.kernel().status().track.authority.is_none() && self.choose.one_in(4) {
                self.recover();
            }
            self.step();
            // The radio and the driver mostly answer at once.
            if !self.choose.one_in(8) {
                self.answer_radio();
            }
            if !self.choose.flag() {
                self.answer_driver();
            }
        }
        self.watch.reached
    }

    fn step(&mut self) {
        let in_session = self.watch.kernel().status().radio.session != SessionState::Closed;
        match self.choose.below(64) {
            0..20 => self.drive(),
            20..32 if in_session || self.choose.one_in(8) => self.any_message(),
            20..32 => self.drive(),
            32..37 => self.stop(),
            37..43 => self.any_driver_input(),
            43..48 => self.any_train_input(),
            48..52 => {
                let until = self.watch.kernel().deadline().map(|deadline| deadline - self.now);
                let seconds = self.choose.mostly(1, 2, &[6, 30, 400, 1 << 20, 1 << 32]);
                self.wait(until.filter(|_| seconds == 1).unwrap_or(Duration::from_secs(seconds)));
                self.give(Event::Tick);
            }
            52..54 => self.any_link_event(),
            54..56 => self.loop_message(),
            56 => {
                let alarm = self.choose.one_in(3);
                self.give(Event::Balise(BaliseEvent::Alarm(alarm)));
            }
            57 => self.wild_odometry(),
            58 if self.choose.one_in(8) => self.now -= Duration::from_millis(50),
            58 => self.watch.clone_kernel(),
            59 => {
                if !self.choose.flag() {
                    self.train(TrainInput::PowerOff);
                }
                self.restart();
            }
            60 | 61 => {
                let mode = self.choose.pick(Mode::ALL);
                self.plainly(|world| world.go_to(mode));
            }
            _ => self.converse(),
        }
    }

    /// Heads for an authority again, since most of the kernel is idle without one.
    fn recover(&mut self) {
        use Mode::*;
        let goal =
            self.choose.mostly(FullSupervision, 3, &[OnSight, LimitedSupervision, Reversing]);
        let level = self.choose.pick(&LEVELS[..3]);
        self.plainly(|world| {
            world.stop();
            world.give(Event::Balise(BaliseEvent::Alarm(false)));
            if !matches!(world.watch.mode(), StaffResponsible | Trip | PostTrip) {
                world.level = level;
                world.restart();
            }
            world.go_to(goal);
        });
    }

    /// Runs `steps` with the plainest decision each time.
    fn plainly(&mut self, steps: impl FnOnce(&mut Self)) {
        let choose = std::mem::replace(&mut self.choose, Choices::new(&[]));
        steps(self);
        self.choose = choose;
    }

    /// Does what leads to `mode` from Stand By. From other modes it may lead anywhere.
    fn go_to(&mut self, mode: Mode) {
        use Mode::*;
        if matches!(mode, StandBy | Sleeping) {
            self.driver(DriverInput::DriverId("1"));
            self.driver(DriverInput::Level(self.level));
        } else {
            self.converse();
        }
        match mode {
            Sleeping => {
                self.train(TrainInput::Cab(None));
                self.train(TrainInput::Sleeping(true));
            }
            NonLeading => {
                self.stop();
                self.train(TrainInput::NonLeading(true));
                self.go_to(Shunting);
                self.driver(DriverInput::NonLeading);
            }
            Shunting => {
                self.driver(DriverInput::Shunting);
                self.answer_radio();
            }
            PassiveShunting => {
                self.go_to(Shunting);
                self.train(TrainInput::PassiveShunting(true));
                self.driver(DriverInput::ContinueShunting);
                self.train(TrainInput::Cab(None));
            }
            FullSupervision | LimitedSupervision | OnSight => self.authorise(mode),
            Reversing => {
                self.authorise(mode);
                self.stop();
                self.train(TrainInput::DirectionController(Controller::Backward));
                self.answer_driver();
            }
            Trip => {
                self.authorise(FullSupervision);
                self.travel(3 * line::SPACING, Some(Cargo::Nothing));
            }
            PostTrip => {
                self.go_to(Trip);
                self.stop();
                self.answer_driver();
            }
            SystemFailure => self.train(TrainInput::SafetyFault),
            Isolation => self.driver(DriverInput::Isolate),
            _ => {}
        }
    }

    /// Passes a group, and gets an authority from it or from the RBC.
    fn authorise(&mut self, mode: Mode) {
        let by_radio = self.watch.kernel().status().level.is_some_and(Level::uses_rbc);
        let cargo = Cargo::Authority(mode);
        self.speed = 25_000;
        let ahead = (-self.at * self.facing()).rem_euclid(line::SPACING) + 20_000;
        self.travel(ahead * self.facing(), Some(if by_radio { Cargo::Nothing } else { cargo }));
        if by_radio {
            self.message(self.supervising_rbc(), 3, &[], cargo);
        }
    }

    /// The radio and the driver answer until nothing is asked any more.
    fn converse(&mut self) {
        for _ in 0..ROUNDS {
            self.answer_radio();
            if !self.answer_driver() {
                break;
            }
        }
    }

    /// Lets time pass, with a tick at the first deadlines.
    fn wait(&mut self, time: Duration) {
        let end = self.now + time;
        for _ in 0..TICKS {
            match self.watch.kernel().deadline() {
                Some(deadline) if deadline < end && !self.choose.one_in(8) => {
                    self.now = self.now.max(deadline);
                    self.give(Event::Tick);
                }
                _ => break,
            }
        }
        self.now = end;
    }

    fn tell_of_new_kernel(&mut self) {
        if let Some(observer) = &mut self.observer {
            observer.new_kernel(self.watch.config());
        }
    }

    fn give(&mut self, event: Event<'_>) {
        self.give_decoded(event, &[]);
    }

    fn give_decoded(&mut self, event: Event<'_>, bytes: &[u8]) {
        if let Some(observer) = &mut self.observer {
            observer.event(self.now, event, bytes);
        }
        for output in self.watch.handle(self.now, event) {
            if let Output::Message { lrbg: Some(lrbg), .. } = output {
                self.reported_lrbg = Some(lrbg);
            }
            self.unanswered.push_back(output);
        }
    }
}
