//! The position and the balises, under the names by which the kernel's other files call them.

use etcs_language::Version;

use super::{Change, Kernel};
use crate::acceptance::Accepted;
use crate::balise::CoverId;
use crate::position::{self, Cab, Odometer, OperatedVersion, PositionStatus, TrainPosition};
use crate::units::{Distance, Location};
use crate::{GroupId, Reason, Validity};

impl Kernel {
    pub(super) fn train(&self) -> TrainPosition {
        self.position.train(self.known_train_length(), &self.config.position)
    }

    pub(super) fn known_train_length(&self) -> Option<Distance> {
        let entered = self.braking_train().map(|train| train.length);
        position::known_train_length(entered, self.mode(), &self.config.position)
    }

    pub(super) fn train_at(&self, odometer: Odometer) -> TrainPosition {
        self.position.train_at(odometer, &context!(self))
    }

    pub(super) fn follow_position(&mut self) {
        let rbc = self.rbc_version();
        turn!(self, |now, effects| {
            self.position.follow(rbc, now);
            self.balises.follow(&self.position, now, effects);
        });
    }

    pub(super) fn position_hears(&mut self, change: &Change) {
        self.position.hear(change, self.rbc_version());
        self.balises.hear(change);
    }

    pub(super) fn use_for_position(&mut self, accepted: &Accepted<'_>) {
        let rbc = self.rbc_version();
        turn!(self, |now, effects| {
            self.balises.use_accepted(accepted, &self.position, now, effects);
            self.position.use_accepted(accepted, rbc, now, effects);
        });
    }

    pub(super) fn position_status(&self) -> PositionStatus {
        self.balises.status(self.position.status(self.rbc_version(), &context!(self)))
    }

    pub(super) fn lrbg(&self) -> Validity<GroupId> {
        self.position.lrbg()
    }

    pub(super) fn lrbg_place(&self) -> Option<(Location, Distance)> {
        self.position.lrbg_place()
    }

    pub(super) fn validate_position(&mut self) {
        self.position.validate();
    }

    pub(super) fn take_cab(&mut self, cab: Cab) {
        turn!(self, |_, effects| self.position.face(cab, effects));
    }

    pub(super) fn set_drivers_cover(&mut self, id: CoverId, days: u8) -> Result<(), Reason> {
        turn!(self, |now, effects| self.balises.set_drivers_cover(id, days, now, effects))
    }

    pub(super) fn remove_drivers_cover(&mut self, id: CoverId) -> Result<(), Reason> {
        self.balises.remove_drivers_cover(id)
    }

    pub(super) fn signal_is_pending(&self) -> bool {
        self.balises.signal_is_pending()
    }

    pub(super) fn note_position_reported(&mut self) {
        self.position.note_reported();
    }

    pub(super) fn operates_version_1(&self) -> bool {
        self.operated_version().x() == 1
    }

    pub(super) fn operated_version(&self) -> OperatedVersion {
        self.position.operated_version(self.rbc_version())
    }

    pub(super) fn note_trackside_version(&mut self, version: Version) {
        self.position.hear_version(version.x(), false, self.rbc_version());
    }
}
