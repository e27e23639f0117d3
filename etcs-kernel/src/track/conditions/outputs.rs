//! The distances that the train's own functions are given (5.20 of v3.6.0).

use super::{Conditions, Entry, Managed};
use crate::units::Distance;
use crate::words::{ConditionStage, End, TrackCondition, TrainPosition};

/// A track condition between point C and the passage of the train's rear (5.20 of v3.6.0).
/// Distances are negative once passed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct TrainOutput {
    /// What it asks for.
    pub condition: TrackCondition,
    /// From the max safe front end to its start. It is given until the min safe rear end is there,
    /// but for air tightness and the brakes only until the max safe front end is.
    pub start: Option<Distance>,
    /// To its end, from the min safe front end, but for air tightness and the brakes from the min
    /// safe rear end. A change of traction system or of current has none.
    pub end: Option<Distance>,
}

impl Entry {
    pub(super) fn output(&self, train: &TrainPosition) -> Option<TrainOutput> {
        let generated = self.rules.train_outputs_from_point_c && self.kind.concerns_the_train();
        if !generated || !self.is_due() || train.has_reached(End::MinSafeRear, self.area.end) {
            return None;
        }
        let order = self.order(self.stage, train);
        // Pantographs, switches and doors are worked one by one along the train (5.20.2.6).
        let along_the_train = self.is_a_change() || self.ends().1 == End::MinSafeFront;
        let gives_start = if along_the_train {
            !train.has_reached(End::MinSafeRear, self.area.start)
        } else {
            self.stage == ConditionStage::Announced
        };
        Some(TrainOutput {
            condition: self.kind,
            start: gives_start.then_some(order.start),
            end: (!self.is_a_change()).then_some(order.end),
        })
    }
}

impl Conditions {
    pub(in crate::track) fn outputs(
        &self,
        managed: Managed,
        train: TrainPosition,
    ) -> impl Iterator<Item = TrainOutput> {
        let entries = self.entries.iter().filter(move |entry| managed.covers(entry.kind));
        entries.filter_map(move |entry| entry.output(&train))
    }
}
