//! What the other areas ask about the position, and tell it.

use etcs_language::{Version, to_track};

use crate::balise::{CoverId, SetBy, Signal};
use crate::kernel::Change;
use crate::place::Relocation;
use crate::position::{
    Cab, End, Integrity, Odometer, OperatedVersion, Reference, Report, TrainPosition,
};
use crate::units::{Distance, Location};
use crate::{Direction, GroupId, Kernel, Mode, Reason, Validity};

impl Kernel {
    pub(in crate::kernel) fn train(&self) -> TrainPosition {
        self.position.locator.train(&self.config.position, self.train_length())
    }

    /// The train at another reading, such as when its antenna was over a balise.
    pub(in crate::kernel) fn train_at(&self, odometer: Odometer) -> TrainPosition {
        self.position.locator.train_at(odometer, &self.config.position, self.train_length())
    }

    /// The engine's length stands in for one that is not known.
    fn train_length(&self) -> Distance {
        self.known_train_length().unwrap_or(self.config.position.engine_length())
    }

    /// 4.4.6.1.4, 4.4.15.1.3, 4.4.20.1.4.
    pub(in crate::kernel) fn known_train_length(&self) -> Option<Distance> {
        match self.mode() {
            Mode::Sleeping | Mode::NonLeading | Mode::PassiveShunting => {
                Some(self.config.position.engine_length())
            }
            _ => self.braking_train().map(|train| train.length),
        }
    }

    /// The LRBG, with the status of the train position.
    pub(in crate::kernel) fn lrbg(&self) -> Validity<GroupId> {
        self.position.lrbgs.status()
    }

    /// Where the LRBG lies, and its location accuracy.
    pub(in crate::kernel) fn lrbg_place(&self) -> Option<(Location, Distance)> {
        Some((self.position.lrbgs.current()?.location, self.position.locator.location_accuracy()))
    }

    /// Start of Mission: the RBC has confirmed an invalid position.
    pub(in crate::kernel) fn validate_position(&mut self) {
        self.position.lrbgs.set_valid(true);
    }

    /// A cab has become active (3.6.1.5).
    pub(in crate::kernel) fn take_cab(&mut self, cab: Cab) {
        if self.position.locator.face(cab) {
            self.announce(Change::Relocate(Relocation::Turned));
        }
    }

    /// The driver sets a virtual balise cover (3.15.9.2).
    pub(in crate::kernel) fn set_drivers_cover(
        &mut self,
        id: CoverId,
        days: u8,
    ) -> Result<(), Reason> {
        let set = self.store_cover(id, days, SetBy::Driver);
        self.balises.covers.expire(self.now);
        set
    }

    pub(super) fn store_cover(&mut self, id: CoverId, days: u8, by: SetBy) -> Result<(), Reason> {
        let set = self.balises.covers.set(id, days, by, self.now);
        if set == Err(Reason::COVERS_FULL) {
            self.out.overflow(Reason::COVERS_FULL);
        }
        set
    }

    /// 3.15.9.5 c.
    pub(in crate::kernel) fn remove_drivers_cover(&mut self, id: CoverId) -> Result<(), Reason> {
        self.balises.covers.remove(id).then_some(()).ok_or(Reason::COVER_NOT_STORED)
    }

    /// The reference of a radio message with this NID_LRBG; `None` if that group is not stored.
    pub(in crate::kernel) fn reference_to(&self, lrbg: Option<GroupId>) -> Option<Reference> {
        let Some(id) = lrbg else { return Some(self.reference_to_train()) };
        let lrbg = self.position.lrbgs.get(id)?;
        Some(Reference {
            group: Some(id),
            origin: lrbg.location.into(),
            nominal: lrbg.nominal,
            ahead: self.validity_direction(lrbg.crossed),
        })
    }

    /// 3.6.3.1.3.1: without a group, only what is valid in both directions can be used.
    pub(super) fn reference_to_train(&self) -> Reference {
        Reference {
            group: None,
            origin: self.train().estimated_front.into(),
            nominal: None,
            ahead: self.validity_direction(self.position.locator.running()),
        }
    }

    /// The reference of infill information (3.6.2.3.1): `None` unless linking announces `group`
    /// ahead, and so once it has been read or missed (3.8.4.6.4, 3.9.2.11).
    pub(in crate::kernel) fn infill_reference(
        &self,
        group: GroupId,
        device: &Reference,
    ) -> Option<Reference> {
        let link =
            self.balises.linking.get(group).filter(|_| device.ahead == Direction::Forward)?;
        Some(Reference { group: Some(group), origin: link.place, ..*device })
    }

    /// Whether the group whose message is being accepted was announced for repositioning.
    pub(in crate::kernel) fn repositioning_announced(&self) -> bool {
        self.balises.repositioning
    }

    /// Whether a signal's message has been read, and waits only for a duplicate. If that is missed,
    /// the message acts where it was read, and before all that lies beyond (A.3.5.2).
    pub(in crate::kernel) fn signal_is_pending(&self) -> bool {
        self.balises.pending.is_some()
    }

    /// Whether such a message holds an authority in place of the one whose end is passed.
    pub(in crate::kernel) fn passed_end_is_being_replaced(&self) -> bool {
        let passed = |eoa| self.train().has_passed(End::MinSafeAntenna, eoa);
        self.balises.pending == Some(Signal::Proceed)
            && self.track.authority_end().is_some_and(|end| passed(end.eoa))
    }

    /// Packet 0 or 1 for the train as it is now (3.6.5.1.2, 3.4.2.3.3.1).
    pub(in crate::kernel) fn position_report(&self, integrity: Integrity) -> to_track::Report {
        let report = Report {
            lrbg: self.position.lrbgs.current(),
            train: self.train(),
            running: self.position.locator.running(),
            integrity,
            mode: self.mode(),
            level: self.level(),
        };
        report.packet()
    }

    /// A position report has been sent, so the RBC may refer to its LRBG (3.6.2.2.2 c).
    pub(in crate::kernel) fn note_position_reported(&mut self) {
        self.position.lrbgs.note_reported();
    }

    pub(in crate::kernel) fn operates_version_1(&self) -> bool {
        self.operated_version().x() == 1
    }

    /// 3.17.2.8: the RBC's version takes precedence.
    pub(in crate::kernel) fn operated_version(&self) -> OperatedVersion {
        let mut version = self.position.version;
        if let Some(rbc) = self.rbc_version() {
            version.operate(rbc.x());
        }
        version
    }

    /// Keeps the RBC's version, from which balises go on once it no longer rules (3.17.2.8 d, e).
    pub(super) fn follow_rbc_version(&mut self) {
        self.position.version = self.operated_version();
    }

    /// An RIU has given its version (3.17.2.3).
    pub(in crate::kernel) fn note_trackside_version(&mut self, version: Version) {
        self.hear_version(version.x(), false);
    }

    pub(super) fn hear_version(&mut self, x: u8, new_country: bool) {
        self.position.version.hear(x, new_country);
        self.follow_rbc_version();
    }
}
