//! The supervised targets: which limit the train has exceeded, and which target is displayed.

use super::decreases::{Decrease, Decreases, Search};
use super::inputs::{Ends, Stop, motion};
use super::intervention::Exceeded;
use super::release::Release;
use crate::braking::{Braking, Ceiling, EbdTarget, Limits, Motion};
use crate::place::{Place, Relocation};
use crate::units::{Distance, Location, Speed};
use crate::words::{End, TrainPosition};

/// A target as the driver sees it. An EOA and its SvL are one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Shown {
    Stop(Stop),
    SrEnd(Place),
    Decrease(Place, Speed),
}

impl Shown {
    /// Whether this is still the target that was `earlier`. An EOA stays so when its SvL is drawn
    /// back, as by the overlap timer.
    pub(super) fn continues(self, earlier: Self) -> bool {
        match (self, earlier) {
            (Self::Stop(now), Self::Stop(then)) => now.eoa == then.eoa && now.svl <= then.svl,
            _ => self == earlier,
        }
    }

    pub(super) fn relocate(&mut self, relocation: Relocation) {
        match self {
            Self::Stop(Stop { eoa, svl, .. }) => {
                eoa.relocate(relocation);
                svl.relocate(relocation);
            }
            Self::SrEnd(place) | Self::Decrease(place, _) => place.relocate(relocation),
        }
    }
}

/// A target with its EBD, which for an EOA is that of its SvL.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Target {
    pub(super) shown: Shown,
    /// The place of the EBD.
    pub(super) place: Place,
    pub(super) ebd: EbdTarget,
}

impl Target {
    fn of_stop(stop: Stop) -> Self {
        Self { shown: Shown::Stop(stop), place: stop.svl, ebd: EbdTarget::svl(stop.svl.location()) }
    }

    fn of_decrease(decrease: &Decrease) -> Self {
        let shown = Shown::Decrease(decrease.place, decrease.speed);
        Self { shown, place: decrease.place, ebd: decrease.target() }
    }

    /// The foot of its SBD, if it has one.
    pub(super) fn eoa(&self) -> Option<Location> {
        match self.shown {
            Shown::Stop(stop) => Some(stop.eoa.location()),
            _ => None,
        }
    }
}

/// The limits of an EOA and its SvL: those of the first line of intervention, or those of each.
pub(super) fn limits_of_stop(
    braking: &Braking<'_>,
    stop: &Stop,
    motion: &Motion,
    follow_floi: bool,
) -> [Option<Limits>; 2] {
    let (eoa, svl) = (stop.eoa.location(), stop.svl.location());
    if follow_floi {
        [Some(braking.stop_limits(eoa, svl, motion)), None]
    } else {
        [braking.sbd_limits(eoa, motion), braking.ebd_limits(&EbdTarget::svl(svl), motion)]
            .map(Some)
    }
}

/// The displayed target (3.13.10.4.2), and the values that are shown with it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Mrdt {
    pub(super) target: Shown,
    pub(super) speed: Speed,
    pub(super) permitted: Speed,
    /// V_SBI (3.13.10.4.4).
    pub(super) intervention: Speed,
    pub(super) distance: Distance,
}

/// The list of 3.13.8.2.1 and the train, for one pass.
pub(super) struct Targets<'a> {
    pub(super) braking: Braking<'a>,
    pub(super) ends: &'a Ends,
    pub(super) decreases: &'a Decreases,
    pub(super) release: Option<&'a Release>,
    pub(super) train: &'a TrainPosition,
}

impl Targets<'_> {
    pub(super) fn stop(&self) -> Option<Target> {
        self.ends.stop.map(Target::of_stop)
    }

    /// The LOA and the end of the SR distance.
    fn other_ends(&self) -> [Option<Target>; 2] {
        let loa = self.ends.loa.map(|(place, speed)| {
            let ebd = EbdTarget::decrease(place.location(), speed);
            Target { shown: Shown::Decrease(place, speed), place, ebd }
        });
        let sr_end = self.ends.sr_end.map(|place| Target {
            shown: Shown::SrEnd(place),
            place,
            ebd: EbdTarget::sr_end(place.location()),
        });
        [loa, sr_end]
    }

    /// Visits the ends, and then the speed decreases as [`Decreases::search`] does.
    pub(super) fn search(&self, visit: &mut dyn FnMut(&Target) -> Search) {
        for end in self.stop().iter().chain(self.other_ends().iter().flatten()) {
            visit(end);
        }
        self.decreases.search(&mut |decrease| visit(&Target::of_decrease(decrease)));
    }

    /// The target that was shown as `earlier`, if it is still in the list.
    pub(super) fn find(&self, earlier: Shown) -> Option<Target> {
        let mut ends = self.stop().into_iter().chain(self.other_ends().into_iter().flatten());
        ends.find(|end| end.shown.continues(earlier)).or_else(|| {
            let mut ahead = self.decreases.ahead();
            ahead.find(|it| Shown::Decrease(it.place, it.speed) == earlier).map(Target::of_decrease)
        })
    }

    pub(super) fn release_speed(&self) -> Option<Speed> {
        self.release.map(|release| release.speed)
    }

    /// The limits at a target. The end of the SR distance counts as an SvL without a release speed
    /// (3.13.10.4.13).
    pub(super) fn floor(&self, target: Shown) -> Ceiling {
        match target {
            Shown::Decrease(_, speed) => Ceiling::new(speed),
            Shown::Stop(_) => Ceiling::without_margins(self.release_speed().unwrap_or_default()),
            Shown::SrEnd(_) => Ceiling::without_margins(Speed::ZERO),
        }
    }

    fn limits(&self, target: &Target, follow_floi: bool) -> (Motion, [Option<Limits>; 2]) {
        let motion = motion(self.train, target.place.interval());
        let limits = match &target.shown {
            Shown::Stop(stop) => limits_of_stop(&self.braking, stop, &motion, follow_floi),
            _ => [Some(self.braking.ebd_limits(&target.ebd, &motion)), None],
        };
        (motion, limits)
    }

    /// The most urgent limit exceeded among all targets.
    pub(super) fn exceeded(&self, follow_floi: bool) -> Exceeded {
        let (speed, mut most) = (self.train.speed, Exceeded::Nothing);
        let mut judge = |target: &Target| {
            let floor = self.floor(target.shown);
            if speed > floor.permitted {
                let (motion, limits) = self.limits(target, follow_floi);
                for limits in limits.iter().flatten() {
                    most = most.max(Exceeded::of_target(&motion, limits, &floor));
                }
            }
        };
        self.stop().iter().chain(self.other_ends().iter().flatten()).for_each(&mut judge);
        for decrease in self.decreases.governing(speed, Location::MIN) {
            judge(&Target::of_decrease(decrease));
        }
        most
    }

    /// How far the train has to go to the indication limit of `target`, if it is not slower than
    /// the target. Under the release speed, the start of that monitoring stands for the limits of
    /// the EOA and the SvL (3.13.10.3.8 of v3.6.0).
    ///
    /// The standard lets it stand for those of the speed decreases too, and would then never brake
    /// for one that is lower than the release speed.
    pub(super) fn distance_to_indication(&self, target: &Target) -> Option<Distance> {
        match self.release {
            _ if self.train.speed < target.ebd.speed => None,
            Some(release) if target.eoa().is_some() && self.train.speed < release.speed => {
                Some(release.distance_to_start(self.train))
            }
            _ => {
                let (_, limits) = self.limits(target, false);
                limits.iter().flatten().map(|it| it.indication - it.front_end).min()
            }
        }
    }

    /// Whether the train has passed the indication limit of `target`.
    pub(super) fn is_indicated(&self, target: &Target) -> bool {
        self.distance_to_indication(target).is_some_and(|distance| distance < Distance::ZERO)
    }

    /// The distance to the first Indication location, and the target that it belongs to.
    pub(super) fn first_indication(&self) -> Option<(Distance, Target)> {
        let mut first: Option<(Distance, Target)> = None;
        self.search(&mut |target| {
            let Some(distance) = self.distance_to_indication(target) else { return Search::GoOn };
            if first.is_none_or(|(least, _)| distance < least) {
                first = Some((distance, *target));
            }
            Search::Done
        });
        first
    }

    /// The target distance (3.13.10.4.7, 3.13.10.4.8).
    pub(super) fn distance(&self, target: &Target) -> Distance {
        let max_safe_front = self.train.locate(End::MaxSafeFront, target.place.interval());
        let distance = match target.eoa() {
            Some(eoa) => {
                (eoa - self.train.estimated_front).min(target.ebd.location - max_safe_front)
            }
            None => self.braking.arrival(&target.ebd) - max_safe_front,
        };
        distance.max(Distance::ZERO)
    }

    /// Whether the max safe front end is beyond the EBI of the SvL, with traction still on.
    pub(super) fn is_beyond_ebi(&self, stop: &Stop) -> bool {
        let motion = motion(self.train, stop.svl.interval());
        motion.max_safe_front
            > self.braking.unwarned_ebi(&EbdTarget::svl(stop.svl.location()), &motion)
    }

    /// The EOA and its SvL as the displayed target, if their permitted speed is `under` that of
    /// every other (3.13.10.4.2 of v3.3.0).
    pub(super) fn display_stop(&self, stop: Stop, under: Speed, ceiling: &Ceiling) -> Option<Mrdt> {
        let (braking, motion) = (&self.braking, motion(self.train, stop.svl.interval()));
        let (eoa, svl) = (stop.eoa.location(), EbdTarget::svl(stop.svl.location()));
        let of_eoa = braking.sbd_permitted_speed(eoa, &motion, under);
        let permitted = braking.ebd_permitted_speed(&svl, &motion, of_eoa);
        (permitted < under).then(|| {
            let sbi = if permitted == of_eoa {
                braking.sbi1_speed(eoa, &motion, ceiling.sbi)
            } else {
                braking.sbi2_speed(&svl, &motion, ceiling.sbi)
            };
            self.displayed(&Target::of_stop(stop), permitted, sbi)
        })
    }

    /// The target with the lowest permitted speed (3.13.10.4.2 of v3.3.0).
    pub(super) fn most_restrictive(&self, ceiling: &Ceiling) -> Option<Mrdt> {
        let decrease = self.decreases.most_restrictive(&self.braking, self.train);
        let mut lowest = decrease.map_or(Speed::MAX, |(_, permitted)| permitted);
        let mut best = decrease.map(|(decrease, _)| Target::of_decrease(decrease));
        for end in self.other_ends().iter().flatten() {
            let motion = motion(self.train, end.place.interval());
            let permitted = self.braking.ebd_permitted_speed(&end.ebd, &motion, lowest);
            if permitted < lowest {
                (best, lowest) = (Some(*end), permitted);
            }
        }
        self.ends.stop.and_then(|stop| self.display_stop(stop, lowest, ceiling)).or_else(|| {
            let best = best?;
            let motion = motion(self.train, best.place.interval());
            let sbi2 = self.braking.sbi2_speed(&best.ebd, &motion, ceiling.sbi);
            Some(self.displayed(&best, lowest, sbi2))
        })
    }

    fn displayed(&self, target: &Target, permitted: Speed, sbi: Speed) -> Mrdt {
        Mrdt {
            target: target.shown,
            speed: target.ebd.speed,
            permitted,
            intervention: sbi.max(self.floor(target.shown).sbi),
            distance: self.distance(target),
        }
    }
}
