//! The locations that other functions ask the monitoring about.

use super::Monitor;
use crate::baseline::Rules;
use crate::braking::{Braking, Ceiling, EbdTarget, Limits};
use crate::place::Place;
use crate::position::NextStop;
use crate::supervision::inputs::{Ends, motion};
use crate::supervision::targets::{Mrdt, Shown, limits_of_stop};
use crate::units::{Distance, Duration, Location, Speed};
use crate::words::{End, TrainPosition};

/// How long `distance` takes at `speed`, rounded down; `None` at standstill.
pub(super) fn time_to_run(distance: Distance, speed: Speed) -> Option<Duration> {
    let millimetres = distance.max(Distance::ZERO).millimetres().cast_unsigned();
    let millis = millimetres.saturating_mul(3600).checked_div(speed.metres_per_hour().into());
    millis.map(Duration::from_millis)
}

impl Monitor {
    fn braking(&self) -> Option<Braking<'_>> {
        self.has_curves.then(|| self.curves.braking(self.state.reduction))
    }

    /// How long the train would take at the warning speed to the pre-indication or perturbation
    /// location of the EOA or LOA; zero once it is passed (3.8.2.3 a, 3.13.11.8).
    pub(crate) fn time_to_pre_indication(
        &self,
        train: &TrainPosition,
        rules: &Rules,
    ) -> Option<Duration> {
        let of_authority = &self.pre_indications.of_authority;
        let distance = if rules.supervision.requests_by_perturbation {
            of_authority.distance_to_perturbation(train)
        } else {
            of_authority.distance(train)
        };
        let warning = Ceiling::new(self.state.status?.ceiling_speed).warning;
        time_to_run(distance.filter(|_| self.has_curves)?, warning)
    }

    /// Whether the train is in rear of the indication limits of `ends` (3.8.6.1 b).
    pub(crate) fn is_in_rear_of_indication(
        &self,
        ends: &Ends,
        train: &TrainPosition,
        rules: &Rules,
    ) -> bool {
        let Some(braking) = self.braking() else { return false };
        let stop = ends.stop.map(|stop| {
            let motion = motion(train, stop.svl.interval());
            limits_of_stop(&braking, &stop, &motion, rules.braking.limits_follow_floi)
        });
        let loa = ends.loa.filter(|(_, speed)| train.speed > *speed).map(|(loa, speed)| {
            braking.ebd_limits(
                &EbdTarget::decrease(loa.location(), speed),
                &motion(train, loa.interval()),
            )
        });
        let in_rear =
            |limits: Option<Limits>| limits.is_none_or(|it| it.front_end <= it.indication);
        stop.unwrap_or_default().into_iter().all(in_rear)
            && in_rear(loa)
            && ends.loa.is_none_or(|(loa, _)| !train.has_passed(End::MaxSafeFront, loa))
    }

    /// The front end that has reached the permitted limit for the `speed` of the level crossing
    /// at `start`, once one has (3.13.9.3.5.11, 5.16.3.2).
    pub(crate) fn crossing_speed_begins(
        &self,
        start: Place,
        speed: Speed,
        train: &TrainPosition,
    ) -> Option<Place> {
        let braking = self.braking()?;
        let motion = braking.at_crossing_speed(&motion(train, start.interval()), speed);
        let limits = braking.stop_limits(start.location(), start.location(), &motion);
        (limits.front_end >= limits.permitted)
            .then(|| Place::new(limits.front_end, start.interval()))
    }

    pub(crate) fn lowest_speed_to(&self, end: Place, train: &TrainPosition) -> Speed {
        let from = train.locate(End::MinSafeFront, end.interval());
        self.mrsp.lowest_between(from, end.location())
    }

    /// Marks each decrease of the MRSP that the train is too fast for.
    pub(crate) fn mark(&self, train: &TrainPosition, stop: &mut NextStop) {
        if self.state.status.is_some() {
            self.mrsp.for_each_decrease(|place, speed, _| {
                if train.speed > speed {
                    stop.mark(End::MaxSafeFront, place);
                }
            });
        }
    }

    /// Whether the EOA or the SvL at `place` is the displayed target (5.16.1.4 a).
    pub(crate) fn displays_stop_at(&self, place: Place) -> bool {
        matches!(self.state.mrdt, Some(Mrdt { target: Shown::Stop(stop), .. }) if stop.eoa == place || stop.svl == place)
    }

    /// The SBI, and the permitted limit without the guidance curve, of a service braking to `foot`
    /// from the train's speed (5.18.4.2, 5.18.8.3).
    pub(crate) fn service_limits_to(
        &self,
        foot: Place,
        train: &TrainPosition,
    ) -> Option<(Location, Location)> {
        let limits =
            self.braking()?.unguided().sbd_limits(foot.location(), &motion(train, foot.interval()));
        Some((limits.floi, limits.permitted))
    }
}
