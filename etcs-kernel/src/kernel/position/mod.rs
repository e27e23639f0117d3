//! Odometry and balises to the train position (3.4, 3.6, 3.16.2).

mod groups;
mod linking;
mod reader;
mod services;
mod stores;

use super::{Change, Kernel};
use crate::balise::Linking;
use crate::collections::fitting;
use crate::mode::{Condition, Function};
use crate::place::Relocation;
use crate::position::{Geography, Lrbgs, Odometry, PositionStatus};
use crate::stored::{Disposal, Stored};
use crate::units::Instant;
use crate::{Bounded, Direction, Level, Mode, Reason, Subject};

impl Kernel {
    pub(super) fn take_odometry(&mut self, odometry: Odometry) {
        if self.mode() == Mode::NoPower {
            return;
        }
        let from = self.position.locator.odometer();
        if let Err(reason) = self.position.locator.take_odometry(odometry, self.now) {
            return self.fail_on_input(reason);
        }
        if !self.runs(Function::TrainPosition) {
            return;
        }
        // Only odometry shows a balise to be missed: one late telegram may be followed by another.
        let lag = odometry.speed.distance_in(self.config.position.telegram_delay);
        let odometer = self.position.locator.odometer();
        let left = self.balises.passage.as_ref().is_some_and(|it| it.is_left_at(odometer, lag));
        if left {
            self.conclude_passage();
        }
        self.follow_way(from, left, lag);
        if !self.balises.linking.is_idle() {
            let mut train = self.train();
            train.estimated_front -= lag;
            self.close_windows(&train);
        }
    }

    /// Without a position that can be trusted nothing can be supervised (4.6.3, condition 13).
    fn fail_on_input(&mut self, reason: Reason) {
        self.out.reject(Subject::Input, reason);
        self.raise(Condition::SafetyFault, reason);
    }

    pub(super) fn follow_position(&mut self) {
        self.balises.covers.expire(self.now);
        if !self.runs(Function::TrainPosition) {
            return;
        }
        self.follow_rbc_version();
        self.follow_metal_masses();
        self.position.geography.follow(self.train().estimated_front);
    }

    fn follow_metal_masses(&mut self) {
        if self.balises.metal.is_idle() {
            return;
        }
        let train = self.train();
        self.balises.metal.forget_passed(&train);
        let estimate = self.position.locator.odometer().estimate;
        let tolerated = !self.level().is_some_and(Level::is_etcs);
        // In Reversing the function is not active, and the alarm is ignored (4.4.18.1.11).
        if self.runs(Function::BigMetalMasses)
            && let Some(reason) = self.balises.metal.malfunction(&train, estimate, tolerated)
        {
            self.raise(Condition::SafetyFault, reason);
        }
    }

    #[inline(never)]
    pub(super) fn position_hears(&mut self, change: &Change) {
        match *change {
            Change::Dispose(data, how) => self.dispose_of_position_data(data, how),
            Change::Relocate(relocation) => {
                self.balises.linking.relocate(relocation);
                self.balises.metal.relocate(relocation);
                self.position.geography.relocate(relocation);
                if relocation == Relocation::Turned {
                    self.position.lrbgs.turn();
                    self.balises.eolm.turn();
                }
            }
            Change::Level { .. } => self.follow_rbc_version(),
            Change::Mode { to: Mode::NoPower, .. } => {
                self.position.locator.power_off();
                self.balises.power_off();
            }
            _ => {}
        }
    }

    fn dispose_of_position_data(&mut self, data: Stored, how: Disposal) {
        match (data, how) {
            (Stored::Linking, Disposal::Beyond(limit)) => {
                self.balises.linking.delete_beyond(limit.location())
            }
            (Stored::Linking, _) => self.balises.linking = Linking::default(),
            (Stored::BigMetalMasses, Disposal::Beyond(limit)) => {
                self.balises.metal.reset_beyond(limit.location(), Direction::Forward);
            }
            (Stored::BigMetalMasses, _) => self.balises.metal.reset(),
            (Stored::GeographicalPosition, _) => self.position.geography = Geography::default(),
            (Stored::Eolm, _) => self.balises.eolm.dispose(how),
            (Stored::TrainPosition, Disposal::Revalidate) => self.position.lrbgs.set_valid(false),
            (Stored::TrainPosition, _) => {
                self.position.lrbgs = Lrbgs::default();
                self.position.locator.refer_to_train();
            }
            _ => {}
        }
    }

    pub(super) fn position_deadline(&self) -> Option<Instant> {
        self.balises.covers.deadline()
    }

    pub(super) fn position_status(&self) -> PositionStatus {
        let train = self.train();
        let front = train.estimated_front;
        let kilometre = self.position.geography.position(front);
        PositionStatus {
            lrbg: self.lrbg(),
            distance_from_lrbg: self.position.lrbgs.current().map(|lrbg| front - lrbg.location),
            doubt_over: train.lrbg.behind,
            doubt_under: train.lrbg.ahead,
            front_cab: self.position.locator.front(),
            estimated_speed: train.speed,
            movement: train.movement,
            geographical_position: kilometre.filter(|_| self.runs(Function::GeographicalPosition)),
            expected_group: self.balises.linking.expected().map(|link| link.group),
            announced_loop: self.balises.eolm.valid().map(|eolm| eolm.announced),
            covers: Bounded(fitting(self.balises.covers.ids())),
            operated_version: self.operated_version().x(),
        }
    }
}
