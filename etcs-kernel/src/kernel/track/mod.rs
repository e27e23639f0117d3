//! Accepted information to the authority and the track description (3.7 to 3.12).

mod authority;
mod driver;
mod receive;
#[cfg(test)]
mod tests;

use super::{Change, Kernel};
use crate::mode::{Condition, Function};
use crate::place::Place;
use crate::position::TrainPosition;
use crate::reason::reasons;
use crate::stored::{Disposal, Situation, Stored};
use crate::track::{Fitness, Managed};
use crate::units::{Instant, Location};
use crate::{Action, Mode, Reason};

reasons! {
    AUTHORITY_NO_LONGER_COVERED = "3.7.2.3", "the authority is shortened to what the speed and gradient profiles now cover";
    IN_REAR_OF_TRACK_DESCRIPTION = "4.6.3", "the train's front is in rear of the start of the speed or gradient profile";
    NATIONAL_VALUES_OF_ANOTHER_COUNTRY = "3.18.2.5", "national values that are not valid in this country have fallen back on their defaults";
}

impl Kernel {
    pub(super) fn follow_track(&mut self) {
        let train = self.train();
        // Only a reading has a time, from which the start of a timer can be dated back.
        if !self.position.is_passing() {
            self.run_authority_timers(&train);
        }
        if self.track.take_fall_back() {
            self.out.push(Action::Inform(Reason::NATIONAL_VALUES_OF_ANOTHER_COUNTRY));
        }
        if let Some(limit) = self.track.uncovered_from(&train) {
            self.out.push(Action::Inform(Reason::AUTHORITY_NO_LONGER_COVERED));
            self.enter_situation(Situation::ShortenedByTimer(limit));
        }
        let supervised = self.runs(Function::MonitorAuthority);
        let conditions = self.managed_conditions();
        self.track.follow(&train, self.now, supervised, conditions, &mut self.out);
        self.follow_texts(&train);
        if supervised && self.track.starts_ahead_of(&train) {
            self.raise(Condition::InRearOfTrackDescription, Reason::IN_REAR_OF_TRACK_DESCRIPTION);
        }
    }

    pub(super) fn run_authority_timers(&mut self, train: &TrainPosition) {
        while let Some(authority) = &mut self.track.authority
            && let Some((situation, reason)) = authority.run_timers(train, self.now)
        {
            self.out.push(Action::Inform(reason));
            self.enter_situation(situation);
        }
    }

    fn managed_conditions(&self) -> Managed {
        Managed {
            advice: self.runs(Function::HornAndStoppingAreas),
            others: self.runs(Function::TrackConditions),
        }
    }

    #[inline(never)]
    pub(super) fn track_hears(&mut self, change: &Change) {
        let train = self.train();
        match *change {
            Change::Dispose(data, how) => self.track.dispose(data, how, &train, &mut self.out),
            Change::Relocate(relocation) => self.track.relocate(relocation, &train, &mut self.out),
            Change::Mode { to, .. } => {
                self.track.trip_ordered = false;
                self.track.conditions.tunnels_shown &= to != Mode::NoPower;
                // Which start of a mode profile is an EOA depends on the mode.
                self.track.revise();
                self.follow_texts(&train);
            }
            Change::TrainData => {
                let fitness = Fitness::of(self.train_data(), self.traction_systems());
                self.track.take_fitness(&fitness, &train);
                self.track.take_train_length(&train);
            }
            Change::SessionTerminated(peer) => {
                self.track.tsr_inhibition.take_if(|rbc| *rbc == peer);
            }
            _ => {}
        }
    }

    pub(super) fn track_deadline(&self) -> Option<Instant> {
        self.track.deadline()
    }

    /// Whether this disposal would delete any part of the track description (3.8.2.7.3).
    pub(super) fn would_delete_track_description(&self, data: Stored, how: Disposal) -> bool {
        match how {
            Disposal::Beyond(limit) => self.track.describes_beyond(data, limit.location()),
            Disposal::Delete => self.track.describes_beyond(data, Location::MIN),
            Disposal::Revalidate | Disposal::AtTrain => false,
        }
    }

    /// Checks the national values against the country of a balise group (3.18.2.4). Returns
    /// whether any has fallen back on its default.
    pub(super) fn check_country(&mut self, nid_c: u16) -> bool {
        self.track.check_country(nid_c, &self.train())
    }

    /// The train has reached the permitted limit for the speed of a level crossing (5.16.3.2).
    pub(super) fn substitute_crossing(&mut self, id: u8, from: Place) {
        self.track.substitute_crossing(id, from);
    }

    /// A level crossing has become the displayed target (5.16.1.4 a).
    pub(super) fn crossing_is_target(&mut self, id: u8) {
        self.track.crossings.indicate(id);
    }
}
