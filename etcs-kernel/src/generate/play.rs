//! One step of a world, and the ways to each mode.

use super::cargo::Cargo;
use super::choices::Choices;
use super::line::SPACING;
use super::radio::{Question, RBC};
use super::world::LEVELS;
use super::{Bench, OwnedEvent, World};
use crate::balise::BaliseEvent;
use crate::driver::DriverInput;
use crate::position::Cab;
use crate::radio::SessionState;
use crate::train::{Controller, TrainInput};
use crate::units::Duration;
use crate::{Action, Event, Level, Mode, Peer};

/// How many deadlines of one wait get their tick. The others are served late.
const TICKS: usize = 3;
/// The most rounds of question and answer that a Start of Mission takes.
const ROUNDS: usize = 10;

/// A world with its bench and the decisions of a step.
pub(super) struct Play<'a> {
    pub world: &'a mut World,
    pub bench: &'a mut dyn Bench,
    pub choose: Choices<'a>,
    /// The status takes longer than most events, so it is looked at once and again only on need.
    pub seen: Seen,
}

/// What a world needs of the kernel's status.
#[derive(Clone, Copy)]
pub(super) struct Seen {
    /// 1 if the train faces up the line, and else -1.
    pub facing: i64,
    pub level: Option<Level>,
    pub in_session: bool,
    pub rbc: Peer,
    /// In metres an hour.
    pub permitted: u32,
    /// How far the train may go, in millimetres, if it has an authority.
    pub end: Option<i64>,
}

impl Seen {
    fn of(bench: &dyn Bench) -> Self {
        let status = bench.kernel().status();
        let end = status.track.authority.map(|it| it.temporary_end.unwrap_or(it.end));
        Self {
            facing: if status.position.front_cab == Cab::A { 1 } else { -1 },
            level: status.level,
            in_session: status.radio.session != SessionState::Closed,
            rbc: status.radio.supervising_rbc.unwrap_or(RBC),
            permitted: status.speed.map_or(40_000, |it| it.permitted_speed.metres_per_hour()),
            end: end.map(|end| end.millimetres()),
        }
    }

    pub(super) fn uses_rbc(&self) -> bool {
        self.level.is_some_and(Level::uses_rbc)
    }
}

impl<'a> Play<'a> {
    pub(super) fn new(world: &'a mut World, bench: &'a mut dyn Bench, bytes: &'a [u8]) -> Self {
        Self { seen: Seen::of(bench), world, bench, choose: Choices::new(bytes) }
    }

    pub(super) fn look(&mut self) {
        self.seen = Seen::of(self.bench);
    }

    pub(super) fn step(&mut self) {
        let kind = self.choose.below(64);
        // Taken from one early byte, since those that follow the events may have run out.
        let manner = self.choose.byte();
        let (recovers, radio_waits) = (manner & 0x03 == 0x03, manner & 0x1C == 0x1C);
        let driver_waits = manner & 0x60 == 0x60;
        if recovers && self.seen.end.is_none() && kind < 32 {
            self.recover();
        }
        match kind {
            0..12 => self.drive(),
            12..16 => self.approach(),
            16..24 if self.seen.in_session || self.choose.one_in(8) => self.any_message(),
            16..24 => self.any_group(),
            24..26 => self.loop_with_any_cargo(),
            26 => self.flood(),
            27 => self.wild_odometry(),
            28..32 => self.idle(),
            32..34 => self.stop(),
            34..41 => self.any_driver_input(),
            41..46 => self.any_train_input(),
            46..48 => self.any_link_event(),
            48 => self.mishap(),
            49 => self.any_restart(),
            50 | 51 => {
                let mode = self.choose.pick(Mode::ALL);
                self.plainly(|play| play.go_to(mode));
            }
            52 => self.converse(),
            _ => self.any_plot(),
        }
        if !radio_waits {
            self.answer_radio();
        }
        if !driver_waits {
            self.answer_driver();
        }
    }

    /// Only time passes: until the deadline, or for a while.
    fn idle(&mut self) {
        let until = self.bench.kernel().deadline().map(|deadline| deadline - self.world.now);
        let seconds = self.choose.mostly(1, 2, &[6, 30, 400, 1 << 20, 1 << 32]);
        self.wait(until.filter(|_| seconds == 1).unwrap_or(Duration::from_secs(seconds)));
        self.give(Event::Tick);
    }

    fn mishap(&mut self) {
        if self.choose.one_in(8) {
            self.world.now -= Duration::from_millis(50);
        }
        let alarm = self.choose.flag();
        self.give(BaliseEvent::Alarm(alarm));
    }

    /// Heads for an authority again, since most of the kernel is idle without one.
    fn recover(&mut self) {
        use Mode::*;
        let goal =
            self.choose.mostly(FullSupervision, 3, &[OnSight, LimitedSupervision, Reversing]);
        let level = self.choose.pick(&LEVELS[..3]);
        if matches!(self.world.mode, StaffResponsible | Trip | PostTrip) {
            self.plainly(|play| {
                play.stop();
                play.go_to(goal);
            });
        } else {
            self.begin_again(level, goal);
        }
    }

    /// A new kernel starts a mission.
    pub(super) fn begin_again(&mut self, level: Level, goal: Mode) {
        self.world.level = level;
        self.plainly(|play| {
            play.restart(|_, record| record);
            play.go_to(goal);
        });
    }

    /// Runs `steps` with the plainest decision each time.
    pub(super) fn plainly(&mut self, steps: impl FnOnce(&mut Self)) {
        let choose = core::mem::replace(&mut self.choose, Choices::new(&[]));
        steps(self);
        self.choose = choose;
    }

    /// Does what leads to `mode` from Stand By. From other modes it may lead anywhere.
    pub(super) fn go_to(&mut self, mode: Mode) {
        use Mode::*;
        if matches!(mode, StandBy | Sleeping) {
            self.driver(DriverInput::DriverId("1"));
            self.driver(DriverInput::Level(self.world.level));
        } else {
            self.converse();
        }
        self.look();
        match mode {
            Sleeping => {
                self.train(TrainInput::Cab(None));
                self.train(TrainInput::Sleeping(true));
            }
            NonLeading => {
                self.stop();
                self.train(TrainInput::NonLeading(true));
                self.shunt();
                self.driver(DriverInput::NonLeading);
            }
            Shunting => self.shunt(),
            PassiveShunting => {
                self.shunt();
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
            Trip | PostTrip => {
                self.authorise(FullSupervision);
                self.travel(4 * SPACING * self.seen.facing, Some(&[]));
                if mode == PostTrip {
                    self.stop();
                    self.answer_driver();
                }
            }
            SystemFailure => self.train(TrainInput::SafetyFault),
            Isolation => self.driver(DriverInput::Isolate),
            _ => {}
        }
        self.look();
    }

    fn shunt(&mut self) {
        self.driver(DriverInput::Shunting);
        self.answer_radio();
    }

    /// Passes a group, and gets an authority from it or from the RBC.
    pub(super) fn authorise(&mut self, mode: Mode) {
        let cargo = [Cargo::Authority(mode)];
        if self.seen.uses_rbc() {
            self.next_group(&[]);
            self.message(self.seen.rbc, 3, &[], &cargo);
        } else {
            self.next_group(&cargo);
        }
    }

    /// The radio and the driver answer until nothing is asked any more.
    pub(super) fn converse(&mut self) {
        for _ in 0..ROUNDS {
            self.answer_radio();
            if !self.answer_driver() {
                break;
            }
        }
    }

    /// Lets time pass, with a tick at the first deadlines.
    pub(super) fn wait(&mut self, time: Duration) {
        let end = self.world.now + time;
        for _ in 0..TICKS {
            match self.bench.kernel().deadline() {
                Some(deadline) if deadline < end && !self.choose.one_in(8) => {
                    self.world.now = self.world.now.max(deadline);
                    self.give(Event::Tick);
                }
                _ => break,
            }
        }
        self.world.now = end;
    }

    pub(super) fn give(&mut self, event: impl Into<OwnedEvent>) {
        let world = &mut *self.world;
        self.bench.give(world.now, event.into(), &mut |action| world.hear(action));
    }
}

impl World {
    fn hear(&mut self, action: Action<'_>) {
        match action {
            Action::Mode { mode, .. } => self.mode = mode,
            Action::Retain(record) => self.record = Some(record.to_vec()),
            Action::Request(_) => self.driver_may_be_asked = true,
            Action::Radio(request) => self.questions.push_back(Question::Request(request)),
            Action::Send { to, message } => {
                if let Some(report) = message.body().position_report() {
                    self.reported_lrbg = report.nid_lrbg().value().and_then(|group| group.raw());
                }
                self.questions.push_back(Question::of(to, message));
            }
            _ => {}
        }
    }
}
