//! The release speed, and where its monitoring starts (3.13.9.4).

use super::decreases::Decreases;
use super::inputs::{Reading, ReleaseSpeed, Stop, motion};
use super::mrsp::Mrsp;
use crate::braking::fixed::V_MAX;
use crate::braking::{Braking, EbdTarget, Reduction};
use crate::units::{Distance, Location, Speed};
use crate::words::{End, TrainPosition};

/// What the release speed depends on besides the stored data. It seldom changes between two LRBGs
/// (3.13.9.4.8.2.1), so the result is kept until it does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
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

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Release {
    pub(super) basis: Basis,
    pub(super) speed: Speed,
    /// The SBI1 and the SBI2 for that speed (3.13.9.4.7).
    start: (Location, Location),
}

impl Release {
    pub(super) fn new(
        stop: &Stop,
        basis: Basis,
        train: &TrainPosition,
        braking: &Braking<'_>,
        (mrsp, decreases): (&Mrsp, &Decreases),
    ) -> Option<Self> {
        let (eoa, svl) = (stop.eoa.location(), stop.svl.location());
        let presumed = match stop.release {
            ReleaseSpeed::None => return None,
            ReleaseSpeed::Given(speed) => speed,
            // 3.13.9.4.8
            ReleaseSpeed::Calculated => {
                let targets =
                    Some(EbdTarget::svl(svl)).into_iter().chain(decreases.beyond(basis.trip));
                targets.fold(V_MAX, |most, target| {
                    braking.release_speed(&target, basis.trip, basis.speed_inaccuracy, most)
                })
            }
        };
        let motion = motion(train, stop.svl.interval());
        let limits = |speed| braking.unguided().stop_limits(eoa, svl, &motion.predicted(speed));
        // 3.13.9.4.9
        let mut start = limits(presumed);
        let speed = presumed.min(mrsp.lowest_between(start.floi, basis.trip));
        if speed < presumed {
            start = limits(speed);
        }
        Some(Self { basis, speed, start: start.sbi1.zip(start.sbi2)? })
    }

    /// Condition 2 of Table 16.
    pub(super) fn has_started(&self, stop: &Stop, train: &TrainPosition) -> bool {
        let (sbi1, sbi2) = self.start;
        train.estimated_front > sbi1 || train.locate(End::MaxSafeFront, stop.svl.interval()) > sbi2
    }
}
