//! Level transitions (5.10).
#![allow(unused_variables, clippy::needless_pass_by_ref_mut)]

use super::{Change, Kernel};
use crate::units::Instant;
use crate::{Level, Reason, Validity};

impl Kernel {
    /// The level, valid or not.
    pub(super) fn level(&self) -> Option<Level> {
        self.levels.current
    }
    pub(super) fn level_validity(&self) -> Validity<Level> {
        self.levels.current.map_or(Validity::Unknown, Validity::Valid)
    }
    /// Whether the driver may select this level (3.18.4.2.5).
    pub(super) fn level_is_selectable(&self, level: Level) -> bool {
        true
    }
    /// The driver enters, revalidates or changes the level.
    pub(super) fn select_level(&mut self, level: Level) -> Result<(), Reason> {
        self.levels.current = Some(level);
        Ok(())
    }
    /// The level that a stored order will switch to.
    pub(super) fn ordered_level(&self) -> Option<Level> {
        None
    }
    /// The level whose transition the driver is asked to acknowledge (5.10.4).
    pub(super) fn level_to_acknowledge(&self) -> Option<Level> {
        None
    }
    pub(super) fn acknowledge_level(&mut self) {}
    /// The speed restrictions of a National System (3.11.2.2 g, h): from where, to where, how fast.
    pub(super) fn stm_restrictions(
        &self,
    ) -> impl Iterator<Item = (crate::place::Place, Option<crate::place::Place>, crate::units::Speed)>
    {
        core::iter::empty()
    }
    pub(super) fn follow_level(&mut self) {}
    pub(super) fn level_hears(&mut self, change: Change) {}
    pub(super) fn level_deadline(&self) -> Option<Instant> {
        None
    }
}
