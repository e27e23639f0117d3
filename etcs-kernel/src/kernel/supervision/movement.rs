//! The odometer and the driver's controls to movement protection (3.14.2 to 3.14.4).

use crate::brake::{Brake, Release};
use crate::mode::Function;
use crate::place::Direction;
use crate::position::{End, TrainPosition};
use crate::reason::reasons;
use crate::train::Controller;
use crate::units::Distance;
use crate::{Kernel, Mode, Reason};

reasons! {
    ROLLED_AWAY = "3.14.2.4", "the train has rolled against the position of the direction controller";
    MOVED_IN_REVERSE = "3.14.3.2", "the train has moved against the permitted direction";
    MOVED_IN_STAND_BY = "3.14.4.2", "the train has moved under standstill supervision";
    POST_TRIP_DISTANCE_OVERPASSED = "4.4.14.1.3", "the train has run farther backwards than it may in Post Trip";
    REVERSING_DISTANCE_OVERPASSED = "3.15.4.8", "the train has run farther backwards than it may in Reversing";
}

const ACKNOWLEDGED: Release = Release::StandstillAndAcknowledgement;

impl Kernel {
    #[inline(never)]
    pub(super) fn protect_against_movement(&mut self, train: &TrainPosition) {
        let controller =
            self.direction_controller().filter(|_| self.runs(Function::RollAwayProtection));
        let selected = controller.map(|controller| match controller {
            Controller::Forward => Some(Direction::Forward),
            Controller::Neutral => None,
            Controller::Backward => Some(Direction::Backward),
        });
        // 4.4.14.1.3.1, 4.4.18.1.8
        let backwards = self.runs(Function::BackwardsDistance);
        let permitted = if backwards { Direction::Backward } else { Direction::Forward };
        // For each guard that is on, the one direction that it allows, if any.
        let allowed = [
            (Reason::ROLLED_AWAY, selected),
            (
                Reason::MOVED_IN_REVERSE,
                self.runs(Function::ReverseMovementProtection).then_some(Some(permitted)),
            ),
            (Reason::MOVED_IN_STAND_BY, self.runs(Function::StandstillSupervision).then_some(None)),
        ];
        let tolerance = self.track.national().d_nvroll.unwrap_or(Distance::MAX);
        for (index, (reason, allowed)) in allowed.into_iter().enumerate() {
            let Some(guard) = self.supervision.guards.get_mut(index) else { continue };
            match allowed.filter(|_| !self.brakes.is_demanded(reason)) {
                None => guard.reset(),
                Some(allowed) if guard.follow(train.odometer, allowed, tolerance) => {
                    guard.reset();
                    self.demand_brake(Brake::Service, reason, ACKNOWLEDGED);
                }
                Some(_) => {}
            }
        }
        if backwards {
            self.limit_backwards_distance(train);
        }
    }

    fn limit_backwards_distance(&mut self, train: &TrainPosition) {
        let limit = &mut self.supervision.backwards;
        let (overpassed, brake, reason) = if self.modes.current() == Mode::PostTrip {
            let overpassed = limit.distance_run(train.odometer) > self.track.national().d_nvpotrp;
            (overpassed, Brake::Service, Reason::POST_TRIP_DISTANCE_OVERPASSED)
        } else {
            let end = self.track.reversing_limit().and_then(|limit| limit.end);
            let overpassed = end.is_some_and(|end| !train.has_reached(End::EstimatedFront, end));
            (overpassed, Brake::Emergency, Reason::REVERSING_DISTANCE_OVERPASSED)
        };
        if limit.follow(train.odometer, overpassed) {
            self.demand_brake(brake, reason, ACKNOWLEDGED);
        } else if !overpassed && brake == Brake::Emergency {
            // 3.14.1.7.1: the reversing distance has been extended.
            self.withdraw_brake(reason);
        }
    }

    pub(super) fn guard_new_mode(&mut self, mode: Mode) {
        self.supervision.backwards = Default::default();
        match mode {
            // The engine does not lead, and nobody is there to acknowledge.
            Mode::NoPower | Mode::Sleeping | Mode::NonLeading | Mode::PassiveShunting => {
                self.brakes.withdraw_all();
            }
            // These cannot be acknowledged under a National System (4.7.2).
            Mode::NationalSystem => {
                for reason in
                    [Reason::ROLLED_AWAY, Reason::MOVED_IN_REVERSE, Reason::MOVED_IN_STAND_BY]
                {
                    self.withdraw_brake(reason);
                }
            }
            _ => {}
        }
        if mode == Mode::NoPower {
            self.supervision.pressure = Default::default();
        }
    }
}
