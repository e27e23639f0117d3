//! What the journal is given of an event (3.20).

use super::Kernel;
use crate::Event;
use crate::driver::DriverInput;
use crate::juridical::{AdditionalData, Header, Limits, Outcome, Records, Stores};
use crate::units::Distance;
use crate::words::Indication;

impl Kernel {
    /// The event itself comes first, before all that it causes.
    pub(super) fn record_event(&mut self, event: &Event<'_>) {
        self.journal.begin_event(self.track.texts());
        match event {
            Event::Tick | Event::Odometry(_) => {}
            Event::Balise(event) => self.journal.take_balise(event),
            Event::Radio(event) => self.journal.take_radio(event),
            Event::Driver(input) => self.journal.take_driver(input),
            Event::Train(input) => self.journal.take_train(input, &self.config),
        }
    }

    /// The kernel has accepted this input.
    pub(super) fn record_entry(&mut self, input: &DriverInput<'_>) {
        let stored = AdditionalData {
            slippery_rail: self.track.is_slippery_under(&self.train()),
            network: self.radio.network(),
            rbc: None,
            running_number: self.vehicle.running_number(),
        };
        self.journal.take_entry(input, stored);
        if let DriverInput::SrLimits { .. } = input {
            let (speed, distance) = self.procedures.sr_limits(&self.track, &context!(self));
            self.journal.take_sr_limits(speed, distance.unwrap_or(Distance::MAX));
        }
    }

    pub(super) fn record_train_data(&mut self) {
        if self.vehicle.stored_train_data().stored().is_some() {
            self.journal.train_data();
        }
    }

    pub(super) fn record_outcome(&mut self) {
        let signals = *self.vehicle.signals();
        if !self.journal.is_on(&signals, &self.config) {
            return;
        }
        let now = &context!(self);
        let header = Header::of(&self.position, self.radio.rbc_version(now.level), now);
        let lowest_to = |end| self.supervision.lowest_speed_to(end, &now.train);
        let monitoring = self.supervision.speed_status(&self.track, now);
        let (desk, permitted_speed) = (self.desk(), monitoring.map(|it| it.permitted_speed));
        let shown = |indication| self.dialogue.shows(indication, &desk, permitted_speed);
        let displayed = Limits {
            permitted_speed: shown(Indication::PermittedSpeed),
            intervention_speed: shown(Indication::InterventionSpeed),
            target_speed: shown(Indication::TargetSpeed),
            target_distance: shown(Indication::TargetDistance),
            release_speed: shown(Indication::ReleaseSpeed),
        };
        let outcome = Outcome {
            header,
            lssma: self.procedures.lssma(lowest_to, &surroundings!(self), now),
            signals,
            monitoring,
            displayed,
        };
        let (outbox, messages) = (self.effects.outbox(), self.messages.shown());
        self.journal.conclude(outcome, outbox, self.track.texts(), messages, now);
    }

    pub(super) fn juridical_records(&self) -> Records<'_> {
        self.journal.records(Stores {
            outbox: self.effects.outbox(),
            texts: self.track.texts(),
            messages: &self.messages,
            data: &self.vehicle,
            config: &self.config,
        })
    }
}
