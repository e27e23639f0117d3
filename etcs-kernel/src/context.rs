//! What nearly all parts read.

use crate::baseline::Rules;
use crate::units::Instant;
use crate::words::{Function, Indication, Input, TrainPosition};
use crate::{Config, Direction, Level, Mode};

/// The state of the on-board as a rule finds it. It is taken anew for each turn of a part, and does
/// not follow what that turn changes.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Context<'a> {
    /// The time of the event or, on a long way, of the place that the train is passing.
    pub(crate) time: Instant,
    pub(crate) config: &'a Config,
    /// Those of the baseline in use.
    pub(crate) rules: &'static Rules,
    pub(crate) mode: Mode,
    /// The level, valid or not.
    pub(crate) level: Option<Level>,
    pub(crate) train: TrainPosition,
}

impl Context<'_> {
    /// Whether 4.5.2 has `function` active in the current mode.
    pub(crate) fn runs(&self, function: Function) -> bool {
        self.rules.tables.functions.runs(function, self.mode)
    }

    /// Whether 4.7.2 has this input of the driver in the current mode.
    pub(crate) fn offers(&self, input: Input) -> bool {
        self.rules.tables.inputs.offers(input, self.mode)
    }

    /// Whether 4.7.2 has this output in the current mode.
    pub(crate) fn shows(&self, indication: Indication) -> bool {
        self.rules.tables.outputs.shows(indication, self.mode)
    }

    /// Whether the train runs against the direction that its mode permits (3.14.3.6).
    pub(crate) fn moves_the_wrong_way(&self) -> bool {
        let forbidden = match self.mode {
            Mode::PostTrip | Mode::Reversing => Direction::Forward,
            _ => Direction::Backward,
        };
        self.runs(Function::ReverseMovementProtection) && self.train.movement == Some(forbidden)
    }

    /// The level is 2 or 3.
    pub(crate) fn under_rbc(&self) -> bool {
        self.level.is_some_and(Level::uses_rbc)
    }
}
