//! What the context is made of, and the other values that several turns are given.

use etcs_language::Version;

use super::Kernel;
use crate::position::{self, Odometer};
use crate::units::Distance;
use crate::words::TrainPosition;
use crate::{Level, Mode};

impl Kernel {
    pub(super) fn mode(&self) -> Mode {
        self.modes.current()
    }

    /// The level, valid or not.
    pub(super) fn level(&self) -> Option<Level> {
        self.levels.current()
    }

    pub(super) fn train(&self) -> TrainPosition {
        self.position.train(self.known_train_length(), &self.config.position)
    }

    pub(super) fn train_at(&self, odometer: Odometer) -> TrainPosition {
        self.position.train_at(odometer, &context!(self))
    }

    pub(super) fn known_train_length(&self) -> Option<Distance> {
        let entered = self.vehicle.braking_train().map(|train| train.length);
        position::known_train_length(entered, self.mode(), &self.config.position)
    }

    pub(super) fn rbc_version(&self) -> Option<Version> {
        self.radio.rbc_version(self.level())
    }
}
