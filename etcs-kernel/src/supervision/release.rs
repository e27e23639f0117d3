//! The release speed, and where its monitoring starts (3.13.9.4).

use super::decreases::{Decrease, Decreases};
use super::inputs::{Reading, ReleaseSpeed, Stop, motion};
use super::mrsp::{INTERVALS, Mrsp};
use crate::braking::fixed::V_MAX;
use crate::braking::{Braking, EbdTarget, Reduction};
use crate::units::{Distance, Location, Speed};
use crate::words::{End, TrainPosition};

/// What the release speed depends on besides the stored data. It seldom changes between two LRBGs
/// (3.13.9.4.8.2.1), so the result is kept until it does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Basis {
    /// d_tripEoA.
    trip: Location,
    speed_inaccuracy: Speed,
    reduction: Reduction,
}

impl Basis {
    pub(super) fn new(stop: &Stop, reading: &Reading<'_>, reduction: Reduction) -> Self {
        let (train, eoa) = (reading.train, stop.eoa.location());
        let predicted = reading.reference.map_or(Distance::ZERO, |(group, accuracy)| {
            let tenth = (eoa - group).millimetres().max(0).cast_unsigned().div_ceil(10);
            accuracy
                + accuracy
                + Distance::from_metres(10)
                + Distance::from_millimetres(tenth.cast_signed())
        });
        let front = |end| train.locate(end, stop.svl.interval());
        let actual = front(End::MaxSafeFront) - front(End::MinSafeFront);
        let antenna = if reading.level_1 { train.antenna_offset } else { Distance::ZERO };
        // Rounded up to 0.1 km/h, so that braking does not change it with every reading.
        let matters = stop.release == ReleaseSpeed::Calculated && !reading.national.q_nvinhsmicperm;
        let tenths = if matters { train.speed_accuracy.metres_per_hour().div_ceil(100) } else { 0 };
        Self {
            trip: eoa + antenna + predicted.max(actual),
            speed_inaccuracy: Speed::from_metres_per_hour(tenths.saturating_mul(100)),
            reduction,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Release {
    pub(super) basis: Basis,
    pub(super) speed: Speed,
    /// The SBI1 for that speed (3.13.9.4.7).
    sbi1: Location,
    /// The first SBI2 for it, of the targets with each confidence interval.
    sbi2: [Location; 2],
}

impl Release {
    pub(super) fn new(
        stop: &Stop,
        basis: Basis,
        reading: &Reading<'_>,
        braking: &Braking<'_>,
        (mrsp, decreases): (&Mrsp, &Decreases),
    ) -> Option<Self> {
        let (eoa, svl) = (stop.eoa.location(), stop.svl.location());
        let presumed = match stop.release {
            ReleaseSpeed::None => return None,
            ReleaseSpeed::Given(speed) => speed,
            // 3.13.9.4.8
            ReleaseSpeed::Calculated => {
                let between = decreases.beyond(basis.trip).map(Decrease::target);
                let targets = Some(EbdTarget::svl(svl)).into_iter().chain(between);
                targets.fold(V_MAX, |most, target| {
                    braking.release_speed(&target, basis.trip, basis.speed_inaccuracy, most)
                })
            }
        };
        let (train, braking) = (reading.train, braking.unguided());
        let all_targets = stop.release == ReleaseSpeed::Calculated
            && reading.rules.supervision.any_target_starts_release;
        // 3.13.9.4.6, 3.13.9.4.7
        let starting = |speed| {
            let predicted = |interval| motion(train, interval).predicted(speed);
            let of_stop = braking.stop_limits(eoa, svl, &predicted(stop.svl.interval()));
            let of_svl = of_stop.sbi2?;
            let sbi2 = INTERVALS.map(|interval| {
                let between = decreases.beyond(basis.trip).take_while(|_| all_targets);
                // The limits of a target do not apply under its speed.
                let own = between.filter(|it| it.place.interval() == interval && it.speed <= speed);
                let own = own.take_while(|it| it.place.location() <= svl);
                let limits = own.map(|it| braking.ebd_limits(&it.target(), &predicted(interval)));
                let first = if interval == stop.svl.interval() { of_svl } else { Location::MAX };
                limits.fold(first, |first, limits| first.min(limits.floi))
            });
            let others = sbi2.into_iter().filter(|first| *first < of_svl);
            let start = others.fold(of_stop.floi, Location::min);
            Some((start, Self { basis, speed, sbi1: of_stop.sbi1?, sbi2 }))
        };
        // 3.13.9.4.9
        let (start, release) = starting(presumed)?;
        match mrsp.lowest_between(start, basis.trip) {
            lower if lower < presumed => starting(lower).map(|(_, release)| release),
            _ => Some(release),
        }
    }

    /// How far the train has to go to the start of the monitoring; negative once it is passed.
    pub(super) fn distance_to_start(&self, train: &TrainPosition) -> Distance {
        let of_ebds = INTERVALS.into_iter().zip(self.sbi2);
        of_ebds.fold(self.sbi1 - train.estimated_front, |least, (interval, sbi2)| {
            least.min(sbi2 - train.locate(End::MaxSafeFront, interval))
        })
    }
}
