//! The train position (3.6).
//!
//! Send an [`Odometry`] reading at power-on and then regularly. Each balise comes with a
//! [`Stamp`] from the same odometer, so its place does not depend on when its telegram arrives.

mod border;
mod geographical;
mod group;
mod interface;
mod link;
mod locator;
mod lrbg;
mod messages;
mod odometry;
mod report;
mod step;
mod version;
mod watch;

use etcs_language::{Version, to_track};

pub use crate::config::PositionConfig;
pub use crate::words::Cab;
use crate::words::{Function, TrainPosition};
pub(crate) use border::Border;
pub(crate) use group::Group;
pub use interface::PositionStatus;
pub(crate) use link::{Link, links};
pub(crate) use locator::Bearing;
pub(crate) use lrbg::Lrbg;
pub(crate) use messages::validity_direction;
pub use odometry::{Odometer, Odometry, Stamp};
pub(crate) use report::{Distances, Integrity};
pub(crate) use step::{LongStep, NextStop};
pub(crate) use version::OperatedVersion;
pub(crate) use watch::OdometryWatch;

use crate::baseline::Baseline;
use crate::context::Context;
use crate::effects::{Change, Effects};
use crate::place::{Relocation, UnlinkedCount};
use crate::stored::{Disposal, Stored};
use crate::units::{Distance, Location};
use crate::{GroupId, Mode, Validity};
use geographical::Geography;
use lrbg::Lrbgs;
use report::Report;

/// Where the train is, and in which system version it runs there.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Position {
    locator: locator::Locator,
    lrbgs: Lrbgs,
    unlinked_passed: UnlinkedCount,
    geography: Geography,
    version: OperatedVersion,
    /// It says which versions are supported.
    baseline: Baseline,
}

/// The length of the Train Data, or that of an engine which does not lead (4.4.6.1.4, 4.4.15.1.3,
/// 4.4.20.1.4).
pub(crate) fn known_train_length(
    entered: Option<Distance>,
    mode: Mode,
    config: &PositionConfig,
) -> Option<Distance> {
    match mode {
        Mode::Sleeping | Mode::NonLeading | Mode::PassiveShunting => Some(config.engine_length()),
        _ => entered,
    }
}

/// What moves the train, and what the position hears.
impl Position {
    pub(crate) fn new(baseline: Baseline) -> Self {
        Self { version: OperatedVersion::highest_of(baseline), baseline, ..Self::default() }
    }

    /// Returns whether the train is to be followed to this reading.
    pub(crate) fn take_odometry(
        &mut self,
        odometry: Odometry,
        now: &Context<'_>,
        effects: &mut Effects,
    ) -> bool {
        if now.mode == Mode::NoPower {
            return false;
        }
        let taken = self.locator.take_odometry(odometry, now.time);
        taken.map_err(|reason| effects.fail_on_input(reason)).is_ok()
            && now.runs(Function::TrainPosition)
    }

    /// Returns the stamp on the kernel's own count, unless it is impossible.
    pub(crate) fn take_stamp(
        &mut self,
        stamp: Stamp,
        now: &Context<'_>,
        effects: &mut Effects,
    ) -> Option<Stamp> {
        self.locator.take_stamp(stamp, now.time).map_err(|it| effects.fail_on_input(it)).ok()
    }

    /// Puts the train at a reading, such as an earlier one for the time of a message (A.3.5.2).
    pub(crate) fn move_to(&mut self, odometer: Odometer) {
        self.locator.move_to(odometer);
    }

    /// Puts the train at a point of its way `to` the latest reading.
    pub(crate) fn pass(&mut self, point: Odometer, to: Odometer) {
        self.locator.pass(point, to);
    }

    /// The step from `from` to where the train has just been moved, if it is a long one. The train
    /// is on it until [`Self::end_long_step`].
    pub(crate) fn begin_long_step(&mut self, from: Odometer) -> Option<LongStep> {
        self.locator.begin_long_step(from)
    }

    pub(crate) fn end_long_step(&mut self, to: Odometer) {
        self.locator.end_long_step(to);
    }

    /// A cab has become active (3.6.1.5).
    pub(crate) fn face(&mut self, cab: Cab, effects: &mut Effects) {
        if self.locator.face(cab) {
            effects.announce(Change::Relocate(Relocation::Turned));
        }
    }

    /// Start of Mission: the RBC has confirmed an invalid position.
    pub(crate) fn validate(&mut self) {
        self.lrbgs.set_valid(true);
    }

    /// A position report has been sent, so the RBC may refer to its LRBG (3.6.2.2.2 c).
    pub(crate) fn note_reported(&mut self) {
        self.lrbgs.note_reported();
    }

    pub(crate) fn follow(&mut self, rbc: Option<Version>, now: &Context<'_>) {
        if now.runs(Function::TrainPosition) {
            self.follow_rbc_version(rbc);
            self.geography.follow(now.train.estimated_front);
        }
    }

    pub(crate) fn hear(&mut self, change: &Change, rbc: Option<Version>) {
        match *change {
            Change::Dispose(Stored::GeographicalPosition, _) => {
                self.geography = Geography::default();
            }
            Change::Dispose(Stored::TrainPosition, Disposal::Revalidate) => {
                self.lrbgs.set_valid(false);
            }
            Change::Dispose(Stored::TrainPosition, _) => self.forget_lrbgs(),
            Change::Relocate(relocation) => {
                self.geography.relocate(relocation);
                if relocation == Relocation::Turned {
                    self.lrbgs.turn();
                }
            }
            Change::Level { .. } => self.follow_rbc_version(rbc),
            Change::Mode { to: Mode::NoPower, .. } => {
                self.locator.power_off();
                self.unlinked_passed = UnlinkedCount::default();
            }
            _ => {}
        }
    }

    fn forget_lrbgs(&mut self) {
        self.lrbgs = Lrbgs::default();
        self.locator.refer_to_train();
    }

    /// Goes on from what was retained through No Power (3.17.2.9, 4.11).
    pub(crate) fn restore(
        &mut self,
        position: Validity<(Lrbg, Bearing)>,
        version: OperatedVersion,
    ) {
        self.version = OperatedVersion::highest_of(self.baseline);
        self.version.operate_under(self.baseline, version.x());
        self.forget_lrbgs();
        if let Some(&(mut lrbg, bearing)) = position.stored() {
            lrbg.location = self.locator.take_bearing(bearing);
            self.lrbgs = Lrbgs::only(lrbg, position.valid().is_some());
        }
    }
}

/// What the other parts read.
impl Position {
    /// The engine's length stands in for one that is not known.
    pub(crate) fn train(&self, length: Option<Distance>, config: &PositionConfig) -> TrainPosition {
        self.locator.train(config, length.unwrap_or(config.engine_length()))
    }

    /// The train at another reading, such as when its antenna was over a balise.
    pub(crate) fn train_at(&self, odometer: Odometer, now: &Context<'_>) -> TrainPosition {
        self.locator.train_at(odometer, &now.config.position, now.train.length)
    }

    /// The reading at which the train is.
    pub(crate) fn odometer(&self) -> Odometer {
        self.locator.odometer()
    }

    /// The train is at a point on the way to the latest reading.
    pub(crate) fn is_passing(&self) -> bool {
        self.locator.is_passing()
    }

    /// How far the train may be from where it was last located, negative if it runs backwards.
    pub(crate) fn unreported_run(&self, now: &Context<'_>) -> Distance {
        self.locator.unreported_run(now.time)
    }

    /// The latest news of the train is a balise.
    pub(crate) fn is_at_balise(&self) -> bool {
        self.locator.is_at_balise()
    }

    pub(crate) fn stands(&self) -> bool {
        self.locator.stands()
    }

    pub(crate) fn front(&self) -> Cab {
        self.locator.front()
    }

    /// The end that leads or, at standstill, that led last.
    pub(crate) fn heading(&self) -> Cab {
        self.locator.heading()
    }

    /// The LRBG, with the status of the train position.
    pub(crate) fn lrbg(&self) -> Validity<GroupId> {
        self.lrbgs.status()
    }

    /// The LRBG, whether the position is valid or not.
    pub(crate) fn current_lrbg(&self) -> Option<&Lrbg> {
        self.lrbgs.current()
    }

    /// Where the LRBG lies, and its location accuracy.
    pub(crate) fn lrbg_place(&self) -> Option<(Location, Distance)> {
        Some((self.lrbgs.current()?.location, self.locator.location_accuracy()))
    }

    /// The LRBG, and the antenna as seen from it.
    pub(crate) fn bearing(&self) -> Option<(Lrbg, Bearing)> {
        self.lrbgs.current().map(|&lrbg| (lrbg, self.locator.bearing(lrbg.location)))
    }

    /// Packet 0 or 1 for the train as it is now (3.6.5.1.2, 3.4.2.3.3.1).
    pub(crate) fn report(&self, integrity: Integrity, now: &Context<'_>) -> to_track::Report {
        let &Context { train, mode, level, .. } = now;
        let (lrbg, running) = (self.lrbgs.current(), self.locator.running());
        Report { lrbg, train, running, integrity, mode, level }.packet()
    }

    /// All but what the balises add.
    pub(crate) fn status(&self, rbc: Option<Version>, now: &Context<'_>) -> PositionStatus {
        let (train, front) = (&now.train, now.train.estimated_front);
        let kilometre = self.geography.position(front);
        PositionStatus {
            lrbg: self.lrbg(),
            distance_from_lrbg: self.lrbgs.current().map(|lrbg| front - lrbg.location),
            doubt_over: train.lrbg.behind,
            doubt_under: train.lrbg.ahead,
            front_cab: self.front(),
            estimated_speed: train.speed,
            movement: train.movement,
            geographical_position: kilometre.filter(|_| now.runs(Function::GeographicalPosition)),
            operated_version: self.operated_version(rbc).x(),
            ..PositionStatus::default()
        }
    }
}
