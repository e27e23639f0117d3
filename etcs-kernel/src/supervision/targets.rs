//! The supervised targets: which limit the train has exceeded, and which target is displayed.

use super::decreases::Decreases;
use super::inputs::{Ends, Stop, motion};
use super::intervention::Exceeded;
use crate::braking::{Braking, Ceiling, EbdTarget};
use crate::place::Place;
use crate::units::{Distance, Location, Speed};
use crate::words::TrainPosition;

/// A target as the driver sees it. An EOA and its SvL are one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Shown {
    Stop(Stop),
    SrEnd(Place),
    Decrease(Place, Speed),
}

impl Shown {
    /// The limits at the target. The end of the SR distance counts as an SvL (3.13.10.4.13).
    fn floor(self) -> Ceiling {
        match self {
            Self::Decrease(_, speed) => Ceiling::new(speed),
            Self::Stop(_) | Self::SrEnd(_) => Ceiling::without_margins(Speed::ZERO),
        }
    }
}

/// The most restrictive displayed target (3.13.10.4.2).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Mrdt {
    pub(super) target: Shown,
    pub(super) speed: Speed,
    pub(super) permitted: Speed,
    /// V_SBI, but for the release speed (3.13.10.4.4).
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
    fn other_ends(&self) -> [Option<(Shown, Place, EbdTarget)>; 2] {
        let loa = self.ends.loa.map(|(loa, speed)| {
            (Shown::Decrease(loa, speed), loa, EbdTarget::decrease(loa.location(), speed))
        });
        let sr_end =
            self.ends.sr_end.map(|end| (Shown::SrEnd(end), end, EbdTarget::sr_end(end.location())));
        [loa, sr_end]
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
        for (shown, place, target) in self.other_ends().iter().flatten() {
            if speed > target.speed {
                most = most.max(of_ebd(*place, target, &shown.floor()));
            }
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

    /// The EOA and its SvL as the displayed target, if their permitted speed is `under` that of
    /// every other (3.13.10.4.8).
    pub(super) fn display_stop(&self, stop: Stop, under: Speed, ceiling: &Ceiling) -> Option<Mrdt> {
        let (braking, motion) = (&self.braking, motion(self.train, stop.svl.interval()));
        let (eoa, svl) = (stop.eoa.location(), EbdTarget::svl(stop.svl.location()));
        let of_eoa = braking.sbd_permitted_speed(eoa, &motion, under);
        let permitted = braking.ebd_permitted_speed(&svl, &motion, of_eoa);
        let distance = (eoa - motion.estimated_front).min(svl.location - motion.max_safe_front);
        (permitted < under).then(|| Mrdt {
            target: Shown::Stop(stop),
            speed: Speed::ZERO,
            permitted,
            intervention: if permitted == of_eoa {
                braking.sbi1_speed(eoa, &motion, ceiling.sbi)
            } else {
                braking.sbi2_speed(&svl, &motion, ceiling.sbi)
            },
            distance: distance.max(Distance::ZERO),
        })
    }

    pub(super) fn most_restrictive(&self, ceiling: &Ceiling) -> Option<Mrdt> {
        let decrease = self.decreases.most_restrictive(&self.braking, self.train);
        let mut lowest = decrease.map_or(Speed::MAX, |(_, permitted)| permitted);
        let decrease =
            decrease.map(|(d, _)| (Shown::Decrease(d.place, d.speed), d.place, d.target()));
        let (mut best, other_ends) = (decrease.as_ref(), self.other_ends());
        for end @ (_, place, target) in other_ends.iter().flatten() {
            let motion = motion(self.train, place.interval());
            let permitted = self.braking.ebd_permitted_speed(target, &motion, lowest);
            if permitted < lowest {
                (best, lowest) = (Some(end), permitted);
            }
        }
        self.ends.stop.and_then(|stop| self.display_stop(stop, lowest, ceiling)).or_else(|| {
            let (shown, place, target) = best?;
            let motion = motion(self.train, place.interval());
            let sbi2 = self.braking.sbi2_speed(target, &motion, ceiling.sbi);
            Some(Mrdt {
                target: *shown,
                speed: target.speed,
                permitted: lowest,
                intervention: sbi2.max(shown.floor().sbi),
                // 3.13.10.4.7
                distance: (self.braking.arrival(target) - motion.max_safe_front)
                    .max(Distance::ZERO),
            })
        })
    }
}
