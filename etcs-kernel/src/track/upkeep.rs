//! What happens to the stores between messages: the train moves on, and information is deleted
//! (4.10, A.3.4, A.3.6).

use super::area::{Area, Areas};
use super::{Authority, Fitness, Managed, Track};
use crate::context::Context;
use crate::effects::{Change, Effects};
use crate::place::{Interval, Place, Relocation};
use crate::reason::reasons;
use crate::stored::{Disposal, Stored};
use crate::train::Vehicle;
use crate::units::{Distance, Instant, Location};
use crate::words::{Condition, End, Function, TrainPosition};
use crate::{Mode, Reason};

reasons! {
    IN_REAR_OF_TRACK_DESCRIPTION = "4.6.3", "the train's front is in rear of the start of the speed or gradient profile";
    NATIONAL_VALUES_OF_ANOTHER_COUNTRY = "3.18.2.5", "national values that are not valid in this country have fallen back on their defaults";
}

/// How far in rear of the min safe rear end the profiles are kept (A.3.1, A.3.6.2.1).
pub(super) const KEPT_IN_REAR: Distance = Distance::from_metres(300);

/// The rows of 4.10 that are kept for [`KEPT_IN_REAR`], the TSRs last: they are no part of the
/// track description (3.7.1.1 c).
const PROFILES: [Stored; 6] = [
    Stored::StaticSpeed,
    Stored::Gradient,
    Stored::AxleLoad,
    Stored::BrakingDistance,
    Stored::TracksideAdhesion,
    Stored::Tsr,
];

impl Track {
    /// Does all that depends on where the train is, but for the authority's timers.
    pub(crate) fn follow(&mut self, now: &Context, effects: &mut Effects) {
        if self.national.take_fall_back() {
            effects.inform(Reason::NATIONAL_VALUES_OF_ANOTHER_COUNTRY);
        }
        let supervised = now.runs(Function::MonitorAuthority);
        self.follow_train(&now.train, now.time, supervised, Managed::in_mode(now.mode), effects);
        self.follow_texts(now, effects);
        if supervised && self.starts_ahead_of(&now.train) {
            effects
                .raise(Condition::InRearOfTrackDescription, Reason::IN_REAR_OF_TRACK_DESCRIPTION);
        }
    }

    pub(crate) fn hear(
        &mut self,
        change: &Change,
        vehicle: &Vehicle,
        now: &Context,
        effects: &mut Effects,
    ) {
        match *change {
            Change::Dispose(data, how) => self.dispose(data, how, &now.train, effects),
            Change::Relocate(relocation) => self.relocate(relocation, &now.train, effects),
            Change::Mode { to, .. } => {
                self.trip_ordered = false;
                self.conditions.tunnels_shown &= to != Mode::NoPower;
                // Which start of a mode profile is an EOA depends on the mode.
                self.revise();
                self.follow_texts(now, effects);
            }
            Change::TrainData => {
                let fitness =
                    Fitness::of(vehicle.train_data(), vehicle.traction_systems(now.config));
                self.take_fitness(&fitness, &now.train);
                self.take_train_length(&now.train);
            }
            Change::SessionTerminated(peer) => _ = self.tsr_inhibition.take_if(|rbc| *rbc == peer),
            _ => {}
        }
    }

    /// The store of a row of 4.10, if it is one of areas.
    fn areas(&mut self, data: Stored) -> Option<&mut dyn Areas> {
        Some(match data {
            Stored::StaticSpeed => &mut self.static_speed,
            Stored::Gradient => &mut self.gradients,
            Stored::AxleLoad => &mut self.axle_load,
            Stored::BrakingDistance => &mut self.braking_distances,
            Stored::TracksideAdhesion => &mut self.slippery,
            Stored::Tsr => &mut self.temporary,
            Stored::SignallingSpeed => &mut self.signalling,
            Stored::ModeProfile => &mut self.mode_profile,
            Stored::ReversingArea => &mut self.reversing_area,
            Stored::TrackAheadFree => &mut self.track_ahead_free,
            _ => return None,
        })
    }

    fn edit(&mut self, rows: &[Stored], keep: &mut dyn FnMut(&mut Area) -> bool) {
        for &data in rows {
            if let Some(store) = self.areas(data) {
                store.edit(keep);
            }
        }
    }

    /// Applies a cell of 4.10 or A.3.4.1.3. Rows that are kept elsewhere are passed over.
    pub(super) fn dispose(
        &mut self,
        data: Stored,
        how: Disposal,
        train: &TrainPosition,
        effects: &mut Effects,
    ) {
        let limit = match how {
            Disposal::Revalidate => return,
            Disposal::Beyond(limit) => limit,
            Disposal::Delete | Disposal::AtTrain => Place::from(Location::MIN),
        };
        let at = limit.location();
        match (data, how) {
            (Stored::MovementAuthority, _) => match (&mut self.authority, how) {
                (Some(authority), Disposal::Beyond(_)) => authority.confine(limit),
                (Some(authority), Disposal::AtTrain) => authority.stop_at_train(train),
                _ => self.authority = None,
            },
            (Stored::PendingNationalValues, _) => self.national.cut(at),
            // An area that starts right at the SvL still asks for its mode (footnotes 7 and 12).
            (Stored::ModeProfile, _) => {
                self.mode_profile.edit(&mut |area| area.cut(limit) || area.start.location() == at);
            }
            (Stored::RouteSuitability, _) => self.suitability.edit(|place| place.location() <= at),
            (Stored::TrackConditions, _) => self.conditions.cut(false, limit, train, effects),
            (Stored::HornAndStoppingAreas, _) => self.conditions.cut(true, limit, train, effects),
            (Stored::PlainText, Disposal::Delete) => self.texts.delete(false),
            (Stored::FixedText, Disposal::Delete) => self.texts.delete(true),
            (Stored::PlainText, _) => self.texts.cut(false, at),
            (Stored::FixedText, _) => self.texts.cut(true, at),
            (Stored::TsrInhibition, _) => self.tsr_inhibition = None,
            (Stored::DefaultGradient, _) => self.default_gradient = None,
            (Stored::DriverAdhesion, _) => self.slippery_by_driver = false,
            (Stored::UnconditionalStops, _) => self.stops.unconditional = 0,
            (Stored::ConditionalStops, _) => self.stops.conditional = 0,
            (Stored::LevelCrossings, _) => self.crossings = Default::default(),
            (Stored::ReversingSupervision, _) => {
                (self.reversing_supervision, self.reversing_reference) = (None, None);
            }
            _ => match self.areas(data) {
                Some(store) => store.cut(limit),
                None => return,
            },
        }
        self.revise();
    }

    /// Whether this disposal would delete any part of the track description (3.7.1.1 c, 3.8.2.7.3).
    pub(crate) fn would_lose_description(&self, data: Stored, how: Disposal) -> bool {
        let limit = match how {
            Disposal::Beyond(limit) => limit.location(),
            Disposal::Delete => Location::MIN,
            Disposal::Revalidate | Disposal::AtTrain => return false,
        };
        match data {
            Stored::StaticSpeed => self.static_speed.reaches_beyond(limit),
            Stored::Gradient => self.gradients.reaches_beyond(limit),
            Stored::AxleLoad => self.axle_load.reaches_beyond(limit),
            Stored::BrakingDistance => self.braking_distances.reaches_beyond(limit),
            Stored::TrackConditions => self.conditions.reach_beyond(false, limit),
            Stored::HornAndStoppingAreas => self.conditions.reach_beyond(true, limit),
            Stored::RouteSuitability => self.suitability.places().any(|at| at.location() > limit),
            Stored::ReversingArea => {
                self.reversing_area.area.is_some_and(|area| area.reaches_beyond(limit))
            }
            _ => false,
        }
    }

    pub(super) fn relocate(
        &mut self,
        relocation: Relocation,
        train: &TrainPosition,
        effects: &mut Effects,
    ) {
        if relocation == Relocation::Turned {
            // All of it was valid for the other orientation only (3.6.3.1.3, 3.11.5.10).
            for &data in Stored::ALL {
                let located = self.areas(data).is_some()
                    || matches!(
                        data,
                        Stored::MovementAuthority
                            | Stored::DefaultGradient
                            | Stored::RouteSuitability
                            | Stored::TrackConditions
                            | Stored::HornAndStoppingAreas
                            | Stored::LevelCrossings
                            | Stored::ReversingSupervision
                    );
                if located {
                    self.dispose(data, Disposal::Delete, train, effects);
                }
            }
        }
        self.edit(Stored::ALL, &mut |area| {
            area.relocate(relocation);
            true
        });
        self.suitability.edit(|place| {
            place.relocate(relocation);
            true
        });
        self.authority.iter_mut().for_each(|authority| authority.relocate(relocation));
        self.reversing_reference.iter_mut().for_each(|place| place.relocate(relocation));
        self.national.relocate(relocation);
        self.crossings.relocate(relocation);
        self.conditions.relocate(relocation);
        self.texts.relocate(relocation);
        self.revise();
    }

    /// Applies what is stored to a train of these categories (3.11.3.2.3, 3.11.4.3, 3.12.2.3).
    pub(super) fn take_fitness(&mut self, fitness: &Fitness, train: &TrainPosition) {
        if self.fitness != *fitness {
            self.suitability.judge_again(&self.fitness, fitness, train);
            self.fitness.clone_from(fitness);
            self.revise();
        }
    }

    /// A longer train knows nothing of the track under its new part (3.18.3.8).
    pub(super) fn take_train_length(&mut self, train: &TrainPosition) {
        if train.length > self.train_length {
            let former = TrainPosition { length: self.train_length, ..*train };
            let rear = Place::from(former.locate(End::MinSafeRear, Interval::Lrbg));
            let [description @ .., _tsr] = PROFILES;
            self.edit(&description, &mut |area| {
                area.start = area.start.max(rear);
                area.start <= area.end
            });
            self.revise();
        }
        self.train_length = train.length;
    }

    /// `supervised` says that the mode supervises an authority.
    pub(super) fn follow_train(
        &mut self,
        train: &TrainPosition,
        now: Instant,
        supervised: bool,
        conditions: Managed,
        effects: &mut Effects,
    ) {
        // The length changes at once, also where the train is first stopped for its new category.
        if supervised && self.train_length > Distance::ZERO {
            self.take_train_length(train);
        }
        self.train_length = train.length;
        self.follow_national_values(train);
        self.reversing_area.follow(train);
        self.track_ahead_free.follow(train);
        let mut changed = self.crossings.follow(train, supervised);
        changed |= self.conditions.follow(conditions, train, now, effects);
        // 3.18.4.6.2.1, judged after a whole message: at a border the default values hold only
        // until the group's own are read.
        if !self.national().q_nvdriver_adhes {
            changed |= core::mem::take(&mut self.slippery_by_driver);
        }
        let left = |area: Area| train.has_passed(End::MinSafeFront, area.end);
        if self.mode_profile.iter().any(|(area, _)| left(area)) {
            self.mode_profile.retain(|area, _| !left(area));
            changed = true;
        }
        if changed {
            self.revise();
        }
        self.free_what_is_behind(train);
    }

    /// Counts the starts that the train has reached: of new national values, and of the areas of
    /// the mode profile (5.7.3.6, 5.9.3.7, 5.19.3.7).
    pub(crate) fn starts_reached(&self, train: &TrainPosition) -> usize {
        let areas = self.mode_profile.iter();
        let entered = areas.filter(|(area, _)| train.has_reached(End::MaxSafeFront, area.start));
        entered.count() + usize::from(self.national.is_due(train))
    }

    /// A.3.6.2.1. The profiles are searched only when they have changed or an end is reached.
    fn free_what_is_behind(&mut self, train: &TrainPosition) {
        let rear = |interval| train.locate(End::MinSafeRear, interval);
        let limit = rear(Interval::Lrbg).min(rear(Interval::Unlinked)) - KEPT_IN_REAR;
        self.crossings.forget(limit);
        if limit < self.first_end.0 && self.first_end.1 == self.revision {
            return;
        }
        let (mut first_end, mut freed) = (Location::MAX, false);
        let mut keep = |area: &mut Area| {
            let kept = area.reaches_beyond(limit);
            freed |= !kept;
            first_end = first_end.min(if kept { area.end.location() } else { Location::MAX });
            kept
        };
        self.edit(&PROFILES, &mut keep);
        self.signalling.edit(&mut keep);
        if freed {
            self.revise();
        }
        self.first_end = (first_end, self.revision);
    }

    pub(super) fn follow_national_values(&mut self, train: &TrainPosition) {
        if self.national.follow(train) {
            self.adopt_national_values();
        }
    }

    /// Whether any national value in force is not valid in this country.
    pub(crate) fn national_values_mismatch(&self, nid_c: u16) -> bool {
        self.national.mismatch(nid_c)
    }

    /// Returns whether the group's country has put default values in force (3.18.2.5).
    pub(crate) fn check_country(&mut self, nid_c: u16, train: &TrainPosition) -> bool {
        self.follow_national_values(train);
        let mismatch = self.national_values_mismatch(nid_c);
        if mismatch {
            self.national.check_country(nid_c);
            self.adopt_national_values();
        }
        mismatch
    }

    pub(crate) fn applicable_national_values(&self) -> &super::ApplicableValues {
        &self.national.applicable
    }

    /// A number that changes whenever the applicable values may have.
    pub(crate) fn national_revision(&self) -> u16 {
        self.national.revision
    }

    /// 3.18.2.7.
    pub(crate) fn restore_national_values(&mut self, values: super::ApplicableValues) {
        self.national.applicable = values;
        self.adopt_national_values();
    }

    fn adopt_national_values(&mut self) {
        self.national.revision = self.national.revision.wrapping_add(1);
        self.revise();
    }

    /// 5.16.3.2.
    pub(crate) fn substitute_crossing(&mut self, id: u8, from: Place) {
        self.crossings.substitute(id, from);
        self.revise();
    }

    /// A level crossing has become the displayed target (5.16.1.4 a).
    pub(crate) fn indicate_crossing(&mut self, id: u8) {
        self.crossings.indicate(id);
    }

    /// Condition 69 of 4.6.3. What lies behind a gap does not count, and a profile starts at the
    /// EOA at the latest, even if a shortening has deleted it altogether.
    pub(super) fn starts_ahead_of(&self, train: &TrainPosition) -> bool {
        let front = train.estimated_front;
        let starts = [self.static_speed.start_from(front), self.gradients.start_from(front)];
        let ahead = |place: Place| !train.has_reached(End::EstimatedFront, place);
        let eoa_ahead = self.authority.as_ref().map(Authority::eoa).map(ahead);
        eoa_ahead != Some(false)
            && starts.into_iter().any(|start| start.map_or(eoa_ahead.is_some(), ahead))
    }
}
