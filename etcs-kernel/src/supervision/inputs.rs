//! What the stores tell speed and distance monitoring (3.13.2.3).

use super::feedback::Application;
use crate::baseline::Rules;
use crate::braking::{Area, Gradient, Motion, NationalValues, Slope};
use crate::place::{Interval, Place};
use crate::units::{Distance, Location, Speed};
use crate::words::{Brake, End, TrainPosition};

/// A speed restriction over a stretch of track (3.11.2).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Restriction {
    /// Where it begins, and which confidence interval it is supervised with.
    pub(crate) from: Place,
    pub(crate) to: Location,
    pub(crate) speed: Speed,
    /// It holds until the whole train has left it (3.11.2.4).
    pub(crate) length_delay: bool,
    pub(crate) kind: RestrictionKind,
}

/// The categories of 3.11.2.2 that monitoring has to tell apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum RestrictionKind {
    /// The MRSP begins where this profile does (3.13.9.5.3).
    StaticProfile,
    /// The default gradient applies to it (3.13.4.1.3).
    Temporary,
    Other,
}

/// A stretch on which the train must be able to stop within a distance (3.11.11.2).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct BrakingDistanceArea {
    pub(crate) from: Place,
    pub(crate) to: Location,
    pub(crate) distance: Distance,
    pub(crate) brake: Brake,
    pub(crate) gradient: Gradient,
}

/// The release speed of an MA (3.13.9.4.3). The national value is one that is given.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum ReleaseSpeed {
    None,
    Given(Speed),
    Calculated,
}

/// An EOA with its SvL.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Stop {
    pub(crate) eoa: Place,
    pub(crate) svl: Place,
    pub(crate) release: ReleaseSpeed,
}

/// The targets that are not part of the MRSP (3.13.8.2.1 b to d).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Ends {
    pub(crate) stop: Option<Stop>,
    pub(crate) loa: Option<(Place, Speed)>,
    /// The SvL that goes with a temporary EOA in rear of the LOA, unless that is the LOA itself.
    pub(crate) svl_at_loa: Option<Place>,
    pub(crate) sr_end: Option<Place>,
}

/// An end that the train has overpassed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Overpassed {
    Eoa,
    Loa,
    SrDistance,
}

/// The end of the train that must not pass an EOA or LOA (3.13.10.2.6, 3.13.10.2.7).
pub(crate) fn tripping_end(level_1: bool) -> End {
    if level_1 { End::MinSafeAntenna } else { End::MinSafeFront }
}

impl Ends {
    /// Lets `place` stand in for the EOA, without a release speed, and if `is_svl` for the SvL too,
    /// where it is the nearer (5.9.3.5, 5.16.1.1, 3.12.2.4).
    pub(crate) fn add_temporary(&mut self, place: Place, is_svl: bool, train: &TrainPosition) {
        // An LOA has no SvL to keep, so the end of the authority takes its part.
        let svl = self.loa.map_or(place, |(loa, _)| self.svl_at_loa.unwrap_or(loa).max(place));
        let temporary = Stop { eoa: place, svl, release: ReleaseSpeed::None };
        let stop = self.stop.get_or_insert(temporary);
        if place <= stop.eoa {
            (stop.eoa, stop.release) = (place, ReleaseSpeed::None);
        }
        // The two may have different confidence intervals, so the nearer is the one reached first.
        let ahead = |place| train.distance_to(End::MaxSafeFront, place);
        if is_svl && ahead(place) < ahead(stop.svl) {
            (stop.svl, stop.release) = (place, ReleaseSpeed::None);
        }
    }

    /// 3.13.10.2.6, 3.13.10.2.7 and condition 42 of 4.6.3.
    pub(crate) fn overpassed(&self, train: &TrainPosition, level_1: bool) -> Option<Overpassed> {
        let end = tripping_end(level_1);
        if self.stop.is_some_and(|stop| train.has_passed(end, stop.eoa)) {
            Some(Overpassed::Eoa)
        } else if self.loa.is_some_and(|(loa, _)| train.has_passed(end, loa)) {
            Some(Overpassed::Loa)
        } else {
            let passed = |place: &Place| train.has_passed(End::EstimatedFront, *place);
            self.sr_end.filter(passed).map(|_| Overpassed::SrDistance)
        }
    }
}

/// The trackside data that the MRSP and the curves are built from.
pub(crate) struct Description<'a> {
    pub(crate) restrictions: &'a mut dyn Iterator<Item = Restriction>,
    pub(crate) braking_distances: &'a mut dyn Iterator<Item = BrakingDistanceArea>,
    /// In ascending order.
    pub(crate) slopes: &'a mut dyn Iterator<Item = Slope>,
    pub(crate) default_gradient: Option<Gradient>,
    pub(crate) areas: &'a mut dyn Iterator<Item = Area>,
}

/// What else they are built from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Setting {
    /// The lowest of the restrictions that hold everywhere: of the train, the mode, the override.
    pub(crate) ceiling: Speed,
    /// The ends as the MA gives them, for the MA request.
    pub(crate) authority: Ends,
    /// The ends that are supervised, temporary ones included.
    pub(crate) ends: Ends,
}

/// What monitoring reads at every event.
#[derive(Clone, Copy)]
pub(crate) struct Reading<'a> {
    pub(crate) train: &'a TrainPosition,
    pub(crate) level_1: bool,
    /// Where the LRBG is, and its location accuracy (3.13.9.4.8.2).
    pub(crate) reference: Option<(Location, Distance)>,
    /// How far the driver has applied the service brake, if the feedback is available for use.
    pub(crate) application: Option<Application>,
    /// The service brake may be commanded in ceiling speed monitoring (4.4.18.1.6).
    pub(crate) service_brake_at_ceiling: bool,
    pub(crate) national: &'a NationalValues,
    pub(crate) rules: &'a Rules,
}

/// The train as the limits of a target with this confidence interval see it.
pub(super) fn motion(train: &TrainPosition, interval: Interval) -> Motion {
    Motion {
        estimated_front: train.estimated_front,
        max_safe_front: train.locate(End::MaxSafeFront, interval),
        speed: train.speed,
        speed_inaccuracy: train.speed_accuracy,
        acceleration: train.acceleration,
    }
}
