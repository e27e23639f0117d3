//! The stores to the retained record, and back at power-on (4.10, 4.11).

use super::Kernel;
use crate::retained::{Retained, SLACK, Summary, Whereabouts};
use crate::train::ColdMovement;
use crate::units::Distance;
use crate::words::Function;
use crate::{Subject, Validity};

impl Kernel {
    /// The record of the last [`Action::Retain`](crate::Action::Retain). There is none before the
    /// first power-on.
    pub fn retained(&self) -> Option<&[u8]> {
        self.retention.record()
    }

    /// Keeps the record such that the power may fail at any moment. The position of a moving train
    /// would be stale at once, so it is written as unknown.
    pub(super) fn follow_retained_data(&mut self) {
        if !self.retention.is_open() {
            return;
        }
        let at_rest = self.is_at_rest();
        let summary = Summary {
            at_rest,
            position_is_valid: at_rest && self.position.lrbg().valid().is_some(),
            version: self.position.operated_version(None),
            front: self.position.front(),
            eolm: self.balises.eolm(),
            level: self.levels.validity(),
            rbc_contact: self.radio.rbc_contact(),
            network: self.radio.network(),
            national_revision: self.track.national_revision(),
            covers_revision: self.balises.covers().revision(),
        };
        let current = self.retention.is_current(&summary, self.levels.priorities(), self.now)
            && (!at_rest || self.retention.holds(self.whereabouts()));
        if !current {
            let whereabouts = self.whereabouts().filter(|_| at_rest);
            self.retention.note(summary, whereabouts, self.levels.priorities());
            self.write_record(whereabouts, SLACK);
        }
    }

    /// To be called as No Power is entered, before 4.10 is applied.
    pub(super) fn retain_at_power_off(&mut self) {
        self.write_record(self.whereabouts(), Distance::ZERO);
        self.retention.close();
    }

    /// In System Failure and Isolation the kernel does not know whether the train stands.
    fn is_at_rest(&self) -> bool {
        self.position.stands() && self.mode().runs(Function::TrainPosition)
    }

    fn whereabouts(&self) -> Option<Whereabouts> {
        self.position.bearing().map(|(lrbg, bearing)| Whereabouts { lrbg, bearing })
    }

    fn write_record(&mut self, whereabouts: Option<Whereabouts>, slack: Distance) {
        let whereabouts =
            whereabouts.map(|it| Whereabouts { bearing: it.bearing.wider(slack), ..it });
        let mut data = Retained {
            version: self.position.operated_version(self.rbc_version()),
            front: self.position.front(),
            position: match (whereabouts, self.position.lrbg()) {
                (Some(it), Validity::Valid(_)) => Validity::Valid(it),
                (Some(it), _) => Validity::Invalid(it),
                (None, _) => Validity::Unknown,
            },
            eolm: self.balises.eolm(),
            level: self.levels.validity(),
            priorities: self.levels.priorities().clone(),
            rbc_contact: self.radio.rbc_contact(),
            network: self.radio.network(),
            national: self.track.applicable_national_values().clone(),
            covers: self.balises.covers().clone(),
        };
        if !self.is_at_rest() {
            data.invalidate();
        }
        self.retention.write(&data, self.now);
    }

    /// 4.11. A kernel that has outlasted No Power reads its own record, so that it starts exactly
    /// as a new one would.
    pub(super) fn restore(&mut self, record: Option<&[u8]>, cold_movement: ColdMovement) {
        // Isolation outlasts the power, and its stores with it.
        if self.retention.is_open() {
            return;
        }
        let mut data = Retained::default();
        match record.or(self.retained()).map(|record| Retained::read(record, self.now)) {
            Some(Ok(read)) => data = read,
            Some(Err(reason)) => self.effects.reject(Subject::Input, reason),
            None => {}
        }
        data.apply(cold_movement);
        self.retention.open();

        turn!(self, |_, effects| self.position.face(data.front, effects));
        let position = match data.position {
            Validity::Valid(it) => Validity::Valid((it.lrbg, it.bearing)),
            Validity::Invalid(it) => Validity::Invalid((it.lrbg, it.bearing)),
            Validity::Unknown => Validity::Unknown,
        };
        self.position.restore(position, data.version);
        self.balises.restore(data.eolm, data.covers);
        self.levels.restore(data.level, data.priorities);
        self.radio.restore(data.rbc_contact, data.network);
        self.track.restore_national_values(data.national);
        if let Some(cab) = self.vehicle.signals().cab {
            turn!(self, |_, effects| self.position.face(cab, effects));
        }
    }
}
