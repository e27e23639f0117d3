//! The supervised targets: which limit the train has exceeded, and which target is displayed.

use super::braking::{Braking, Ceiling, EbdTarget};
use super::decreases::Decreases;
use super::inputs::{Ends, Stop, motion};
use super::intervention::Exceeded;
use crate::place::Place;
use crate::position::{End, TrainPosition};
use crate::units::{Distance, Location, Speed};

/// A target as the driver sees it. An EOA and its SvL are one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Shown {
    Stop(Stop),
    SrEnd(Place),
    Decrease(Place, Speed),
}

/// The most restrictive displayed target (3.13.10.4.2).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Mrdt {
    pub(super) target: Shown,
    pub(super) speed: Speed,
    pub(super) permitted: Speed,
    /// V_SBI, not yet limited by the MRSP (3.13.10.4.4).
    pub(super) intervention: Speed,
    pub(super) distance: Distance,
}

/// The list of 3.13.8.2.1 and the train, for one pass.
pub(super) struct Targets<'a> {
    pub(super) braking: Braking<'a>,
    pub(super) ends: &'a Ends,
    pub(super) decreases: &'a Decreases,
    pub(super) train: &'a TrainPosition,
}

impl Targets<'_> {
    /// The LOA and the end of the SR distance.
    fn other_ends(&self) -> impl Iterator<Item = (Shown, Place, EbdTarget)> {
        let loa = self.ends.loa.map(|(loa, speed)| {
            (Shown::Decrease(loa, speed), loa, EbdTarget::decrease(loa.location(), speed))
        });
        let sr_end =
            self.ends.sr_end.map(|end| (Shown::SrEnd(end), end, EbdTarget::sr_end(end.location())));
        loa.into_iter().chain(sr_end)
    }

    /// The most urgent limit exceeded among all targets.
    pub(super) fn exceeded(&self, release_speed: Option<Speed>) -> Exceeded {
        let speed = self.train.speed;
        let of_ebd = |place: Place, target: &EbdTarget, floor: &Ceiling| {
            let motion = motion(self.train, place.interval());
            Exceeded::of_target(&motion, &self.braking.ebd_limits(target, &motion), floor)
        };
        let mut most = Exceeded::Nothing;
        // 3.13.10.4.13
        let floor = Ceiling::without_margins(release_speed.unwrap_or_default());
        if let Some(stop) = self.ends.stop.filter(|_| speed > floor.permitted) {
            let motion = motion(self.train, stop.svl.interval());
            let limits =
                self.braking.stop_limits(stop.eoa.location(), stop.svl.location(), &motion);
            most = Exceeded::of_target(&motion, &limits, &floor);
        }
        for (shown, place, target) in self.other_ends().filter(|(.., target)| speed > target.speed)
        {
            let floor = match shown {
                Shown::Decrease(_, speed) => Ceiling::new(speed),
                _ => Ceiling::without_margins(Speed::ZERO),
            };
            most = most.max(of_ebd(place, &target, &floor));
        }
        for decrease in self.decreases.governing(speed, Location::MIN) {
            most =
                most.max(of_ebd(decrease.place, &decrease.target(), &Ceiling::new(decrease.speed)));
        }
        most
    }

    /// Whether the max safe front end is beyond the EBI of the SvL, with traction still on.
    pub(super) fn is_beyond_ebi(&self, stop: &Stop) -> bool {
        let motion = motion(self.train, stop.svl.interval());
        motion.max_safe_front
            > self.braking.unwarned_ebi(&EbdTarget::svl(stop.svl.location()), &motion)
    }

    /// The EOA and its SvL as the displayed target (3.13.10.4.8).
    pub(super) fn display_stop(&self, stop: Stop) -> Mrdt {
        let (braking, motion) = (&self.braking, motion(self.train, stop.svl.interval()));
        let (eoa, svl) = (stop.eoa.location(), EbdTarget::svl(stop.svl.location()));
        let of_eoa = braking.sbd_permitted_speed(eoa, &motion);
        let of_svl = braking.ebd_permitted_speed(&svl, &motion);
        let (permitted, intervention) = if of_eoa <= of_svl {
            (of_eoa, braking.sbd_speed(eoa, &motion, 0))
        } else {
            (of_svl, braking.ebd_speed(&svl, &motion, 0))
        };
        let distance = (eoa - motion.estimated_front).min(svl.location - motion.max_safe_front);
        let distance = distance.max(Distance::ZERO);
        Mrdt { target: Shown::Stop(stop), speed: Speed::ZERO, permitted, intervention, distance }
    }

    pub(super) fn most_restrictive(&self) -> Option<Mrdt> {
        let permitted = |place: Place, target: &EbdTarget| {
            self.braking.ebd_permitted_speed(target, &motion(self.train, place.interval()))
        };
        let guidance = self.braking.has_guidance();
        let decrease =
            self.decreases.most_restrictive(guidance, |d| permitted(d.place, &d.target()));
        let decrease = decrease
            .map(|(d, speed)| ((Shown::Decrease(d.place, d.speed), d.place, d.target()), speed));
        let ends = self.other_ends().map(|end| (end, permitted(end.1, &end.2)));
        let other = ends.chain(decrease).min_by_key(|(_, permitted)| *permitted);
        let stop = self.ends.stop.map(|stop| self.display_stop(stop));
        match other {
            Some(((shown, place, target), permitted))
                if stop.is_none_or(|s| permitted < s.permitted) =>
            {
                let motion = motion(self.train, place.interval());
                let least = match shown {
                    Shown::Decrease(_, speed) => Ceiling::new(speed).sbi,
                    _ => Speed::ZERO,
                };
                // 3.13.10.4.7
                let arrival = Place::new(self.braking.arrival(&target), place.interval());
                Some(Mrdt {
                    target: shown,
                    speed: target.speed,
                    permitted,
                    intervention: self.braking.ebd_speed(&target, &motion, 0).max(least),
                    distance: self
                        .train
                        .distance_to(End::MaxSafeFront, arrival)
                        .max(Distance::ZERO),
                })
            }
            _ => stop,
        }
    }
}
