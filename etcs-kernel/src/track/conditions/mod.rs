//! Track conditions: their store, their stages and the orders to the train (3.12.1, 5.18).

mod outputs;

use heapless::Vec;

pub use outputs::TrainOutput;

use super::area::{Area, Full};
use super::read::Basis;
use crate::Mode;
use crate::baseline::TrackRules;
use crate::collections::VecExt;
use crate::effects::{Effects, Output};
use crate::place::{Place, Relocation};
use crate::units::{Distance, Duration, Instant, Location};
use crate::words::{End, Family, Function, TrainPosition};

use crate::words::{ConditionStage, TrackCondition, TrainOrder};

/// Conditions of packet 68.
const GENERAL: usize = 26;
const PLATFORMS: usize = 6;
/// Those, and one change each of traction system and of current.
const CONDITIONS: usize = GENERAL + PLATFORMS + 2;

/// How long an indication stays after the min safe rear end has left its area (A.3.1).
const LINGERING: Duration = Duration::from_secs(5);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Entry {
    kind: TrackCondition,
    area: Area,
    stage: ConditionStage,
    /// The stage and the end that the train was last told.
    told: Option<(ConditionStage, Place)>,
    removal: Option<Instant>,
    rules: &'static TrackRules,
}

impl Entry {
    fn ends(&self) -> (End, End) {
        match self.kind.family() {
            Family::Platform if self.rules.platform_ends_at_front => {
                (End::MaxSafeFront, End::MinSafeFront)
            }
            _ => self.kind.ends(),
        }
    }

    fn lead_time(&self) -> Option<Duration> {
        match self.kind.family() {
            Family::Current => self.rules.current_lead_time,
            Family::Platform => self.rules.platform_lead_time,
            _ => self.kind.lead_time(),
        }
    }

    /// A.3.5.1.
    fn next_stage(&self, train: &TrainPosition) -> ConditionStage {
        let reverts = self.kind == TrackCondition::NonStoppingArea
            && !self.rules.non_stopping_area_stays_entered;
        let stage = self.stage_at(train);
        if reverts { stage } else { stage.max(self.stage) }
    }

    /// Whether the train is to hear of it yet (5.20.2.2, 3.12.1.5 b).
    fn is_due(&self) -> bool {
        self.stage != ConditionStage::Ahead || !self.rules.train_outputs_from_point_c
    }

    fn order(&self, stage: ConditionStage, train: &TrainPosition) -> TrainOrder {
        let (start, end) = self.ends();
        let start = train.distance_to(start, self.area.start);
        TrainOrder {
            condition: self.kind,
            stage,
            start,
            end: train.distance_to(end, self.area.end),
        }
    }

    fn stage_at(&self, train: &TrainPosition) -> ConditionStage {
        let (start, end) = self.ends();
        let to_start = train.distance_to(start, self.area.start);
        if to_start.millimetres() > 0 {
            let near = |time| to_start <= train.speed.distance_in(time);
            let announced = self.lead_time().is_some_and(near);
            if announced { ConditionStage::Announced } else { ConditionStage::Ahead }
        } else if self.is_a_change() || !train.has_reached(end, self.area.end) {
            ConditionStage::Inside
        } else {
            ConditionStage::Left
        }
    }

    /// Whether `area` is this one given again. From another LRBG it may lie a little differently.
    fn is_repeated_by(&self, area: Area, train: &TrainPosition) -> bool {
        area.start.location() == self.area.start.location()
            || (self.is_in_force()
                && self.area.gap(area) <= Distance::ZERO
                && Self { area, ..*self }.stage_at(train) == self.stage)
    }

    /// It has a location and no area, and no initial state to go back to.
    fn is_a_change(&self) -> bool {
        matches!(self.kind.family(), Family::Traction | Family::Current)
    }

    fn is_in_force(&self) -> bool {
        matches!(self.stage, ConditionStage::Announced | ConditionStage::Inside)
    }

    /// Whether its work is done (A.3.6.1.1).
    fn is_over(&mut self, train: &TrainPosition, now: Instant) -> bool {
        let done = if self.is_a_change() { ConditionStage::Inside } else { ConditionStage::Left };
        if self.stage != done || !self.kind.lingers() {
            return self.stage == done && self.output(train).is_none();
        }
        if self.removal.is_none() && train.has_passed(End::MinSafeRear, self.area.end) {
            self.removal = Some(now + LINGERING);
        }
        self.removal.is_some_and(|removal| removal <= now)
    }
}

/// Which conditions the mode manages (4.5.2).
#[derive(Clone, Copy, Debug)]
pub(crate) struct Managed {
    /// Sound horn, non stopping areas and tunnel stopping areas.
    pub(crate) advice: bool,
    pub(crate) others: bool,
}

impl Managed {
    pub(super) fn in_mode(mode: Mode) -> Self {
        Self {
            advice: mode.runs(Function::HornAndStoppingAreas),
            others: mode.runs(Function::TrackConditions),
        }
    }

    fn covers(self, kind: TrackCondition) -> bool {
        if kind.is_advice() { self.advice } else { self.others }
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Conditions {
    /// In the order of their starts.
    entries: Vec<Entry, CONDITIONS>,
    /// The start of the first condition of packet 68 for which there was no room.
    pub(super) lost: Option<Place>,
    /// The driver has asked to see tunnel stopping areas (5.18.8.2).
    pub(crate) tunnels_shown: bool,
}

impl Conditions {
    /// Replaces a family from `from` on, or all of it (3.7.3.1, 3.7.3.2). A condition that is
    /// given again keeps its stage, so that no pantograph rises in the middle of a section.
    pub(super) fn replace(
        &mut self,
        family: Family,
        from: Option<Place>,
        given: &[(Area, TrackCondition)],
        &Basis { train, rules, .. }: &Basis<'_>,
        effects: &mut Effects,
    ) -> Result<(), Full> {
        if family == Family::General {
            self.lost.take_if(|lost| from.is_none_or(|from| from.location() <= lost.location()));
        }
        self.delete(train, effects, &mut |entry| {
            let mut area = entry.area;
            if entry.kind.family() == family && !from.is_some_and(|from| area.cut(from)) {
                let mut same_kind = given.iter().filter(|(_, kind)| *kind == entry.kind);
                match same_kind.find(|(area, _)| entry.is_repeated_by(*area, train)) {
                    None => return true,
                    // What it adds to an area that the train has left is a new condition.
                    Some(_) if entry.stage == ConditionStage::Left => return false,
                    Some(&(repeated, _)) => area = repeated,
                }
            }
            entry.area = area;
            false
        });
        let mut result = Ok(());
        for &(area, kind) in given {
            result = result.and(self.add(area, kind, train, rules));
        }
        result
    }

    /// Replaces the one change of traction system, or of current, for which there is always room.
    pub(super) fn change(
        &mut self,
        at: Area,
        kind: TrackCondition,
        basis: &Basis<'_>,
        effects: &mut Effects,
    ) {
        let _ = self.replace(kind.family(), None, &[(at, kind)], basis, effects);
    }

    fn add(
        &mut self,
        area: Area,
        kind: TrackCondition,
        train: &TrainPosition,
        rules: &'static TrackRules,
    ) -> Result<(), Full> {
        let mut new =
            Entry { kind, area, stage: ConditionStage::Ahead, told: None, removal: None, rules };
        if new.stage_at(train) == ConditionStage::Left {
            return Ok(());
        }
        let continued = self.entries.iter_mut().find(|entry| {
            let touched = entry.area.start.location()..=entry.area.end.location();
            entry.kind == kind && touched.contains(&area.start.location())
        });
        if let Some(entry) = continued {
            if entry.stage != ConditionStage::Left {
                entry.area = entry.area.hull(area);
                return Ok(());
            }
            // Only what lies beyond the area that the train has left is new (A.3.5.1).
            new.area.start = area.start.max(entry.area.end);
            if !area.reaches_beyond(entry.area.end.location()) {
                return Ok(());
            }
        }
        let family = kind.family();
        let stored = self.entries.iter().filter(|entry| entry.kind.family() == family).count();
        let room = if family == Family::Platform { PLATFORMS } else { GENERAL };
        let index = self.entries.iter().take_while(|it| it.area.start <= new.area.start).count();
        if stored < room && self.entries.put_at(index, new).is_ok() {
            return Ok(());
        }
        if family == Family::General {
            self.lost = Some(self.lost.map_or(area.start, |lost| lost.min(area.start)));
        }
        Err(Full)
    }

    /// Resets the advice, or the other conditions, from `limit` on (4.10, A.3.4).
    pub(super) fn cut(
        &mut self,
        advice: bool,
        limit: Place,
        train: &TrainPosition,
        effects: &mut Effects,
    ) {
        if !advice {
            self.lost.take_if(|lost| limit.location() <= lost.location());
        }
        self.delete(train, effects, &mut |entry| {
            entry.kind.is_advice() == advice && !entry.area.cut(limit)
        });
    }

    fn delete(
        &mut self,
        train: &TrainPosition,
        effects: &mut Effects,
        deleted: &mut dyn FnMut(&mut Entry) -> bool,
    ) {
        let mut index = 0;
        while let Some(entry) = self.entries.get_mut(index) {
            let before = *entry;
            if !deleted(entry) {
                index += 1;
                continue;
            }
            self.entries.take_at(index);
            let made = before.is_a_change() && before.stage == ConditionStage::Inside;
            if before.told.is_some() && before.stage != ConditionStage::Left && !made {
                self.tell(&before, ConditionStage::Withdrawn, train, effects);
            }
        }
    }

    /// An order that ends a condition is held back while another of its kind is in force.
    fn tell(
        &self,
        entry: &Entry,
        stage: ConditionStage,
        train: &TrainPosition,
        effects: &mut Effects,
    ) {
        let held_back = stage >= ConditionStage::Left && self.is_in_force(entry.kind);
        if entry.kind.concerns_the_train() && !held_back {
            effects.output(Output::Train(entry.order(stage, train)));
        }
    }

    fn is_in_force(&self, kind: TrackCondition) -> bool {
        self.entries.iter().any(|entry| entry.kind == kind && entry.is_in_force())
    }

    /// Advances each condition and tells the train. Returns whether one has been left.
    pub(super) fn follow(
        &mut self,
        managed: Managed,
        train: &TrainPosition,
        now: Instant,
        effects: &mut Effects,
    ) -> bool {
        let (mut news, mut left) = (false, false);
        for entry in &mut self.entries {
            let stage = entry.next_stage(train);
            left |= stage != entry.stage && stage == ConditionStage::Left;
            entry.stage = stage;
            news |= entry.is_due() && entry.told != Some((stage, entry.area.end));
        }
        if news {
            self.tell_news(managed, train, effects);
        }
        // A change waits for a mode in which the train can be told.
        self.entries.retain_mut(|entry| {
            entry.stage < ConditionStage::Inside
                || (entry.is_a_change() && entry.told.is_none())
                || !entry.is_over(train, now)
        });
        left
    }

    fn tell_news(&mut self, managed: Managed, train: &TrainPosition, effects: &mut Effects) {
        for index in 0..self.entries.len() {
            let Some(entry) = self.entries.get_mut(index) else { break };
            let told = Some((entry.stage, entry.area.end));
            if entry.is_due() && entry.told != told && managed.covers(entry.kind) {
                entry.told = told;
                let entry = *entry;
                self.tell(&entry, entry.stage, train, effects);
            }
        }
    }

    pub(super) fn deadline(&self) -> Option<Instant> {
        self.entries.iter().filter_map(|entry| entry.removal).min()
    }

    /// The conditions that the train has not yet left.
    pub(super) fn in_use(&self) -> impl Iterator<Item = (Area, TrackCondition)> + Clone {
        let entries = self.entries.iter().filter(|entry| entry.stage != ConditionStage::Left);
        entries.map(|entry| (entry.area, entry.kind))
    }

    pub(super) fn reach_beyond(&self, advice: bool, limit: Location) -> bool {
        self.in_use().any(|(area, kind)| kind.is_advice() == advice && area.reaches_beyond(limit))
    }

    pub(super) fn relocate(&mut self, relocation: Relocation) {
        for entry in &mut self.entries {
            entry.area.relocate(relocation);
            entry.told.iter_mut().for_each(|(_, end)| end.relocate(relocation));
        }
        self.lost.iter_mut().for_each(|place| place.relocate(relocation));
    }

    pub(super) fn platforms(&self, train: TrainPosition) -> impl Iterator<Item = TrainOrder> {
        let platforms = self
            .entries
            .iter()
            .filter(|entry| matches!(entry.kind, TrackCondition::Platform { .. }));
        platforms.map(move |entry| entry.order(entry.stage, &train))
    }

    /// What the display shows. Of each kind of stopping area only those in the given stretch are
    /// indicated, since that depends on the braking curves (5.18.4.2, 5.18.8.3). Those that are
    /// only ahead are shown if they start in rear of `overview` (3.15.10.4).
    pub(super) fn shown(
        &self,
        managed: Managed,
        [non_stopping, tunnel]: [Option<Area>; 2],
        overview: Location,
        train: TrainPosition,
    ) -> impl Iterator<Item = TrainOrder> {
        self.entries.iter().filter_map(move |entry| {
            let chosen =
                |stretch: Option<Area>| stretch.is_some_and(|it| it.hull(entry.area) == it);
            let indicated = entry.stage.max(ConditionStage::Announced);
            let stage = match entry.kind {
                _ if !managed.covers(entry.kind) => return None,
                TrackCondition::AllowedCurrent { .. } | TrackCondition::Platform { .. } => {
                    return None;
                }
                TrackCondition::NonStoppingArea if chosen(non_stopping) => indicated,
                TrackCondition::TunnelStoppingArea if chosen(tunnel) => indicated,
                TrackCondition::NonStoppingArea if entry.stage == ConditionStage::Ahead => {
                    entry.stage
                }
                TrackCondition::NonStoppingArea | TrackCondition::TunnelStoppingArea => {
                    return None;
                }
                kind if entry.stage == ConditionStage::Left && self.is_in_force(kind) => {
                    return None;
                }
                _ => entry.stage,
            };
            (stage != ConditionStage::Ahead || entry.area.start.location() < overview)
                .then(|| entry.order(stage, &train))
        })
    }
}
