//! The state of a train, a line and a radio, between two steps.

use std::boxed::Box;
use std::collections::VecDeque;
use std::vec::Vec;

use etcs_language::Version;

use super::choices::Choices;
use super::play::Play;
use super::radio::Question;
use super::{OwnedEvent, Script, engine};
use crate::position::Cab;
use crate::train::TrainData;
use crate::units::Instant;
use crate::{Action, Config, Kernel, Level, Mode};

pub(super) const LEVELS: [Level; 5] =
    [Level::One, Level::Two, Level::Three, Level::Zero, Level::Ntc(1)];

/// What a [`World`] gives its events to: a kernel of the world's configuration, and whatever is
/// around it.
pub trait Bench {
    /// The kernel, from whose status the world learns what makes sense next.
    fn kernel(&self) -> &Kernel;

    /// Handles one event, and shows each action to `act`.
    fn give(&mut self, now: Instant, event: OwnedEvent, act: &mut dyn FnMut(Action<'_>));
}

/// A train, a line and a radio that take their decisions from a [`Script`].
///
/// Clone it with its bench after [`Self::prepare`], and many scripts of one start share that work.
#[derive(Clone, Debug)]
pub struct World {
    config: Config,
    goal: Mode,
    /// The Train Data that the driver enters when asked.
    pub(super) data: Box<TrainData>,
    /// The level that the driver enters.
    pub(super) level: Level,
    /// The version of the line and of its RBCs.
    pub(super) version: Version,
    pub(super) now: Instant,
    /// Where the antenna is, and the odometer's doubt so far, in millimetres.
    pub(super) at: i64,
    pub(super) doubt: i64,
    /// In metres an hour.
    pub(super) speed: u32,
    pub(super) towards: Cab,
    pub(super) last_group: i64,
    /// What the actions have told.
    pub(super) mode: Mode,
    pub(super) record: Option<Vec<u8>>,
    pub(super) reported_lrbg: Option<u32>,
    pub(super) questions: VecDeque<Question>,
    pub(super) driver_may_be_asked: bool,
}

impl World {
    /// The world at the start of `script`, before its first event.
    pub fn new(script: &Script) -> Self {
        let choose = &mut Choices::new(script.start());
        let level = choose.pick(&LEVELS);
        let goal = choose.mostly(Mode::FullSupervision, 2, Mode::ALL);
        let before_wrap = 10 * u64::from(u32::MAX) - 60_000;
        let config = engine::config(choose);
        let versions = [Version::V1_0, Version::V1_1, Version::V2_1, Version::V2_1];
        let version = choose.mostly(Version::V2_0, 2, &versions);
        let now = Instant::from_millis(choose.mostly(0, 8, &[before_wrap, 1 << 62]));
        let data = Box::new(engine::train_data(choose));
        Self {
            config,
            goal: usual_in(level, goal),
            data,
            level,
            version,
            now,
            at: -50_000,
            doubt: 0,
            speed: 0,
            towards: Cab::A,
            last_group: -1,
            mode: Mode::NoPower,
            record: script.record().map(|record| super::retained::mostly_sealed(record, choose)),
            reported_lrbg: None,
            questions: VecDeque::new(),
            driver_may_be_asked: false,
        }
    }

    /// The configuration that the bench's kernel must have.
    pub fn config(&self) -> &Config {
        &self.config
    }

    /// Takes a new kernel to the level and mode of the start, through events like any other.
    pub fn prepare(&mut self, bench: &mut dyn Bench) {
        let (goal, record) = (self.goal, self.record.take());
        if goal != Mode::NoPower || record.is_some() {
            let mut play = Play::new(self, bench, &[]);
            play.power_on(record);
            play.go_to(goal);
        }
    }

    /// Takes one of [`Script::steps`].
    pub fn step(&mut self, step: &[u8], bench: &mut dyn Bench) {
        Play::new(self, bench, step).step();
    }
}

/// `mode` if `level` has it, and else the mode in which trains run there.
fn usual_in(level: Level, mode: Mode) -> Mode {
    use Mode::*;
    let exists = match mode {
        Unfitted | NationalSystem => false,
        FullSupervision | LimitedSupervision | OnSight | StaffResponsible | Trip | PostTrip
        | Reversing => level.is_etcs(),
        _ => true,
    };
    match level {
        _ if exists => mode,
        Level::Zero => Unfitted,
        Level::Ntc(_) => NationalSystem,
        _ => FullSupervision,
    }
}
