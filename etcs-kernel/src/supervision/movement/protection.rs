//! Which movements each mode is protected against, and the brake for them (3.14.2 to 3.14.4).

use super::{BackwardsLimit, Guard};
use crate::context::Context;
use crate::effects::Effects;
use crate::place::Direction;
use crate::reason::reasons;
use crate::track::Track;
use crate::train::Controller;
use crate::units::Distance;
use crate::words::{Brake, End, Function, Release};
use crate::{Mode, Reason};

reasons! {
    ROLLED_AWAY = "3.14.2.4", "the train has rolled against the position of the direction controller";
    MOVED_IN_REVERSE = "3.14.3.2", "the train has moved against the permitted direction";
    MOVED_IN_STAND_BY = "3.14.4.2", "the train has moved under standstill supervision";
    POST_TRIP_DISTANCE_OVERPASSED = "4.4.14.1.3", "the train has run farther backwards than it may in Post Trip";
    REVERSING_DISTANCE_OVERPASSED = "3.15.4.8", "the train has run farther backwards than it may in Reversing";
}

const ACKNOWLEDGED: Release = Release::StandstillAndAcknowledgement;

/// Of roll away protection, reverse movement protection and standstill supervision.
const REASONS: [Reason; 3] =
    [Reason::ROLLED_AWAY, Reason::MOVED_IN_REVERSE, Reason::MOVED_IN_STAND_BY];

/// All protection against undesirable movement.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(in crate::supervision) struct Protection {
    /// One for each of [`REASONS`].
    guards: [Guard; 3],
    backwards: BackwardsLimit,
}

impl Protection {
    /// `is_braking` says whether a brake is still commanded for a reason.
    pub(in crate::supervision) fn follow(
        &mut self,
        track: &Track,
        controller: Option<Controller>,
        is_braking: impl Fn(Reason) -> bool,
        now: &Context,
        effects: &mut Effects,
    ) {
        let controller = controller.filter(|_| now.runs(Function::RollAwayProtection));
        let selected = controller.map(|controller| match controller {
            Controller::Forward => Some(Direction::Forward),
            Controller::Neutral => None,
            Controller::Backward => Some(Direction::Backward),
        });
        // 4.4.14.1.3.1, 4.4.18.1.8
        let backwards = now.runs(Function::BackwardsDistance);
        let permitted = if backwards { Direction::Backward } else { Direction::Forward };
        // For each guard that is on, the one direction that it allows, if any.
        let allowed = [
            selected,
            now.runs(Function::ReverseMovementProtection).then_some(Some(permitted)),
            now.runs(Function::StandstillSupervision).then_some(None),
        ];
        let tolerance = track.national().d_nvroll.unwrap_or(Distance::MAX);
        for ((guard, reason), allowed) in self.guards.iter_mut().zip(REASONS).zip(allowed) {
            match allowed.filter(|_| !is_braking(reason)) {
                None => guard.reset(),
                Some(allowed) if guard.follow(now.train.odometer, allowed, tolerance) => {
                    guard.reset();
                    effects.demand_brake(Brake::Service, reason, ACKNOWLEDGED);
                }
                Some(_) => {}
            }
        }
        if backwards {
            self.limit_backwards_distance(track, now, effects);
        }
    }

    fn limit_backwards_distance(&mut self, track: &Track, now: &Context, effects: &mut Effects) {
        let (limit, train) = (&mut self.backwards, &now.train);
        let (overpassed, brake, reason) = if now.mode == Mode::PostTrip {
            let overpassed = limit.distance_run(train.odometer) > track.national().d_nvpotrp;
            (overpassed, Brake::Service, Reason::POST_TRIP_DISTANCE_OVERPASSED)
        } else {
            let end = track.reversing_limit().and_then(|limit| limit.end);
            let overpassed = end.is_some_and(|end| !train.has_reached(End::EstimatedFront, end));
            (overpassed, Brake::Emergency, Reason::REVERSING_DISTANCE_OVERPASSED)
        };
        if limit.follow(train.odometer, overpassed) {
            effects.demand_brake(brake, reason, ACKNOWLEDGED);
        } else if !overpassed && brake == Brake::Emergency {
            // 3.14.1.7.1: the reversing distance has been extended.
            effects.withdraw_brake(reason);
        }
    }

    pub(in crate::supervision) fn enter_mode(&mut self, mode: Mode, effects: &mut Effects) {
        self.backwards = BackwardsLimit::default();
        // These cannot be acknowledged under a National System (4.7.2).
        if mode == Mode::NationalSystem {
            REASONS.into_iter().for_each(|reason| effects.withdraw_brake(reason));
        }
    }
}
