//! The ends that the train must not pass, and level crossings as such ends (3.13.10.2.6, 5.16).

use super::build::{authority_ends, ends_of, temporary_ends, with_temporary};
use super::inputs::{Ends, Overpassed, tripping_end};
use super::{Supervision, Surroundings};
use crate::context::Context;
use crate::effects::{Effect, Effects};
use crate::place::Place;
use crate::reason::reasons;
use crate::track::{Area, AuthorityEnd, CrossingApproach, ModeRequest, TemporaryEnd, Track};
use crate::words::{Condition, Function, TrainPosition};
use crate::{Level, Reason};

reasons! {
    EOA_OVERPASSED = "3.13.10.2.6", "the min safe front end has passed the end of authority";
    LOA_OVERPASSED = "3.13.10.2.6", "the min safe front end has passed the limit of authority";
    EOA_OVERPASSED_BY_ANTENNA = "3.13.10.2.7", "the min safe antenna position has passed the end of authority";
    LOA_OVERPASSED_BY_ANTENNA = "3.13.10.2.7", "the min safe antenna position has passed the limit of authority";
    SR_DISTANCE_OVERPASSED = "4.4.11.1.3", "the train has run farther than it may in Staff Responsible";
}

impl Supervision {
    /// Trips for the ends that `train` has overpassed, before a transition or a balise group ends
    /// or replaces them. It leaves out the end of a crossing that needs no stop, which the same
    /// movement may have lifted.
    pub(crate) fn judge_way(
        train: &TrainPosition,
        track: &Track,
        given: &Surroundings,
        now: &Context,
        effects: &mut Effects,
    ) {
        let level_1 = now.level == Some(Level::One);
        let passed = |end: TemporaryEnd| {
            end.crossing.is_none_or(|crossing| crossing.speed.is_none())
                && train.has_passed(tripping_end(level_1), end.place)
        };
        let barred = now.runs(Function::MonitorAuthority) && track.barriers().any(passed);
        let ends = Ends { sr_end: given.sr_end, ..authority_ends(track, now) };
        let overpassed = barred.then_some(Overpassed::Eoa).or(ends.overpassed(train, level_1));
        trip_for(overpassed, given, now, effects);
    }

    /// Replaces the stop at the next level crossing by its speed if it is near enough (5.16.3.2),
    /// and returns whether it has. The curves do not depend on the ends, so they serve for all.
    pub(crate) fn pass_level_crossing(
        &self,
        track: &Track,
        now: &Context,
        effects: &mut Effects,
    ) -> bool {
        let Some((start, CrossingApproach { id, speed: Some(speed) })) =
            next_level_crossing(track, now)
        else {
            return false;
        };
        let from = self.monitor.crossing_speed_begins(start, speed, &now.train);
        from.map(|from| effects.cause(Effect::SubstituteCrossing(id, from))).is_some()
    }

    /// 5.16.1.4 a.
    pub(super) fn announce_level_crossing(
        &self,
        track: &Track,
        now: &Context,
        effects: &mut Effects,
    ) {
        if let Some((start, crossing)) = next_level_crossing(track, now)
            && self.monitor.displays_stop_at(start)
        {
            effects.cause(Effect::IndicateCrossing(crossing.id));
        }
    }

    /// Whether the train is in rear of the indication limit of a proposed MA, with the temporary
    /// ends of its mode profile (3.8.6.1 b).
    pub(crate) fn can_shorten_to(
        &self,
        end: AuthorityEnd,
        profile: &[(Area, ModeRequest)],
        now: &Context,
    ) -> bool {
        let temporary = profile.iter().filter_map(|&(area, it)| it.end(area, now.mode, &now.train));
        let ends = with_temporary(ends_of(end, now), temporary, &now.train);
        self.monitor.is_in_rear_of_indication(&ends, &now.train, now.rules)
    }
}

/// Trips for an end that the train has overpassed. Every end is judged with its own confidence
/// interval, so the first that is overpassed need not be the nearest.
pub(super) fn supervise(track: &Track, given: &Surroundings, now: &Context, effects: &mut Effects) {
    let level_1 = now.level == Some(Level::One);
    let passed = |end: TemporaryEnd| now.train.has_passed(tripping_end(level_1), end.place);
    let temporary = temporary_ends(track, now).any(passed).then_some(Overpassed::Eoa);
    let ends = Ends { sr_end: given.sr_end, ..authority_ends(track, now) };
    trip_for(temporary.or(ends.overpassed(&now.train, level_1)), given, now, effects);
}

/// Raises the condition for what is overpassed, by the level of this moment.
fn trip_for(
    overpassed: Option<Overpassed>,
    given: &Surroundings,
    now: &Context,
    effects: &mut Effects,
) {
    let Some(overpassed) = overpassed else { return };
    let (condition, reason) = match (overpassed, now.level) {
        (Overpassed::SrDistance, _) => {
            (Condition::SrDistanceOverpassed, Reason::SR_DISTANCE_OVERPASSED)
        }
        (_, None | Some(Level::Zero | Level::Ntc(_))) => return,
        (_, Some(Level::One)) if given.end_is_being_replaced => return,
        (Overpassed::Eoa, Some(Level::One)) => {
            (Condition::EoaOverpassedInLevel1, Reason::EOA_OVERPASSED_BY_ANTENNA)
        }
        (Overpassed::Loa, Some(Level::One)) => {
            (Condition::EoaOverpassedInLevel1, Reason::LOA_OVERPASSED_BY_ANTENNA)
        }
        (Overpassed::Eoa, _) => (Condition::EoaOverpassedInLevel2Or3, Reason::EOA_OVERPASSED),
        (Overpassed::Loa, _) => (Condition::EoaOverpassedInLevel2Or3, Reason::LOA_OVERPASSED),
    };
    effects.raise(condition, reason);
}

/// The nearest level crossing whose start is supervised as the EOA.
fn next_level_crossing(track: &Track, now: &Context) -> Option<(Place, CrossingApproach)> {
    let crossing = |end: TemporaryEnd| Some((end.place, end.crossing?));
    temporary_ends(track, now).filter_map(crossing).min_by_key(|(start, _)| *start)
}
