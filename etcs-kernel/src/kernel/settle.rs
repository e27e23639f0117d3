//! The one loop that settles an event.

use core::ops::RangeInclusive;

use etcs_language::Version;

use super::Kernel;
use crate::acceptance::SETS;
use crate::reason::reasons;
use crate::words::Condition;
use crate::{Level, Mode, Peer, Reason};

reasons! {
    EVENT_NOT_SETTLED = "4.4.5.1.1", "the consequences of an event have not come to an end";
}

/// The turns of the parts after an input, in their order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Stage {
    Position,
    Radio,
    Level,
    /// One set of the transition buffer that has been released.
    Buffer,
    Track,
    /// The procedures, and one transition of 4.6.2.
    Mode,
    /// The brake commands that standstill ends.
    Standstill,
    Supervision,
    /// The commands, the messages and the calls that the event has made due.
    Outputs,
}

impl Stage {
    pub(super) const ALL: RangeInclusive<Self> = Self::Position..=Self::Outputs;
    /// A level transition, and the information that has waited for it (4.8.1.3.1).
    pub(super) const TRANSITION: RangeInclusive<Self> = Self::Level..=Self::Buffer;
    pub(super) const MODE: RangeInclusive<Self> = Self::Mode..=Self::Mode;
}

/// Pieces of information in one event: its own, and each set of the two transition buffers, which
/// may pass from one to the other once.
const INFORMATION: usize = 1 + 2 * 2 * SETS;
/// Changes that one piece can bring about. Until the next comes data are only deleted, so no mode
/// is entered twice. Beside the modes there are one level, one RBC, one change of Train Data, one
/// shortening at standstill, and the three conditions that supervision raises.
const CHANGES: usize = Mode::ALL.len() + 1 + 1 + 1 + 1 + 3;
/// Each change costs at most one more turn of every stage, and another for the call that it needs.
const MOST_TURNS: usize = 2 * (INFORMATION * CHANGES + 1) * (Stage::Outputs as usize + 1);

/// What the parts have had their turns under. If it changes, they get another.
#[derive(Clone, Copy, PartialEq)]
struct Regime {
    mode: Mode,
    level: Option<Level>,
    rbc: Option<Peer>,
    rbc_version: Option<Version>,
    track: u32,
}

impl Kernel {
    /// Gives the parts of `stages` their turns until nothing is left to follow, so that no
    /// consequence waits for the next event.
    pub(super) fn settle(&mut self, stages: RangeInclusive<Stage>) {
        self.settle_within(stages, MOST_TURNS);
    }

    fn settle_within(&mut self, stages: RangeInclusive<Stage>, turns: usize) {
        let (mut stage, mut followed) = (*stages.start(), self.regime());
        for _ in 0..turns {
            let next = self.take_turn(stage, &mut followed);
            match next.filter(|next| stages.contains(next)) {
                Some(next) => stage = next,
                None => return,
            }
        }
        turn!(self, |_, effects| effects.raise(Condition::SafetyFault, Reason::EVENT_NOT_SETTLED));
        self.follow_mode();
        if stages.contains(&Stage::Outputs) {
            self.take_turn(Stage::Outputs, &mut followed);
        }
    }

    /// Returns the stage whose turn is next.
    fn take_turn(&mut self, stage: Stage, followed: &mut Regime) -> Option<Stage> {
        match stage {
            Stage::Position => {
                *followed = self.regime();
                let rbc = followed.rbc_version;
                turn!(self, |now, effects| {
                    self.odometry_watch.follow(now, effects);
                    self.position.follow(rbc, now);
                    self.balises.follow(&self.position, now, effects);
                });
                Some(Stage::Radio)
            }
            Stage::Radio => {
                self.follow_radio();
                Some(Stage::Level)
            }
            Stage::Level => {
                self.follow_transitions();
                Some(Stage::Buffer)
            }
            Stage::Buffer if self.evaluate_released_set() => Some(Stage::Buffer),
            Stage::Buffer => Some(Stage::Track),
            Stage::Track => {
                self.follow_track();
                followed.track = self.track.revision();
                Some(Stage::Mode)
            }
            Stage::Mode if self.follow_mode() => Some(Stage::Mode),
            Stage::Mode => Some(Stage::Standstill),
            Stage::Standstill => {
                turn!(self, |now, effects| self.brakes.release_at_standstill(now, effects));
                Some(if self.regime() == *followed { Stage::Supervision } else { Stage::Position })
            }
            Stage::Supervision => {
                let raised = self.modes.raised();
                self.supervise();
                Some(if self.modes.raised() == raised { Stage::Outputs } else { Stage::Position })
            }
            Stage::Outputs => {
                self.brakes.report(self.brake_commands(), &mut self.effects);
                let progress = self.radio.progress();
                self.report_to_trackside();
                (self.radio.progress() != progress).then_some(Stage::Position)
            }
        }
    }

    fn regime(&self) -> Regime {
        Regime {
            mode: self.mode(),
            level: self.level(),
            rbc: self.radio.supervising_rbc(),
            rbc_version: self.rbc_version(),
            track: self.track.revision(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Event;
    use crate::train::{ColdMovement, TrainInput};
    use crate::units::Instant;

    #[test]
    fn an_event_that_reaches_the_bound_is_a_system_failure() {
        let mut kernel = Kernel::default();
        let power_on = TrainInput::power_on(None, ColdMovement::NotAvailable);
        _ = kernel.handle(Instant::ZERO, Event::Train(power_on));

        kernel.settle_within(Stage::ALL, 9);
        assert_eq!(kernel.status().mode, Mode::StandBy);

        kernel.settle_within(Stage::ALL, 8);
        assert_eq!(kernel.status().mode, Mode::SystemFailure);
        assert_eq!(kernel.commands().emergency_brake, Some(Reason::EVENT_NOT_SETTLED));
    }
}
