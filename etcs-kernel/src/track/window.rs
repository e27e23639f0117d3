//! An area in which something is offered to the driver: reversing, or track ahead free.

use super::area::{Area, Areas};
use crate::words::{End, TrainPosition};

/// It opens and closes once, whichever way the train moves afterwards (A.3.5.1). Both ends refer
/// to the estimated front end (3.6.4.6).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Window {
    pub(super) area: Option<Area>,
    open: bool,
}

impl Window {
    pub(crate) fn new(area: Area) -> Self {
        Self { area: Some(area), open: false }
    }

    pub(super) fn follow(&mut self, train: &TrainPosition) {
        self.area.take_if(|area| train.has_passed(End::EstimatedFront, area.end));
        self.open |=
            self.area.is_some_and(|area| train.has_reached(End::EstimatedFront, area.start));
    }

    pub(crate) fn is_open(&self) -> bool {
        self.open && self.area.is_some()
    }
}

impl Areas for Window {
    fn edit(&mut self, keep: &mut dyn FnMut(&mut Area) -> bool) {
        self.area.take_if(|area| !keep(area));
    }
}
