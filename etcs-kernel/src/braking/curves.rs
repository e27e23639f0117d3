//! A train's brakes and a track, resolved once for all targets (3.13.4, 3.13.5).

use core::fmt;

use super::fixed::{T_PREINDICATION, V_MAX};
use super::kinematics::run;
use super::limits::{Braking, EbdTarget};
use super::model::{InUse, gradient_deceleration};
use super::profile::Profile;
use super::tables::{Incline, Kind, Segment, Zone};
use super::times::{Reduction, Timing};
use super::{
    AdhesionDisplay, Area, Condition, Factor, Gradient, Limits, Model, Motion, Slope, SpecialBrakes,
};
use crate::baseline::Baseline;
use crate::collections::default_in_place;
use crate::units::{Acceleration, Distance, Location, Speed};

/// What a train brakes for (3.13.8.2.1).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Target {
    /// An End of Authority with its Supervised Location.
    EndOfAuthority {
        /// The EOA.
        eoa: Location,
        /// The SvL.
        svl: Location,
    },
    /// A speed decrease of the MRSP, or a Limit of Authority.
    SpeedDecrease {
        /// Where the lower speed begins.
        location: Location,
        /// The lower speed.
        speed: Speed,
    },
    /// The end of the distance to run in Staff Responsible.
    StaffResponsible(Location),
}

impl Target {
    fn ebd_target(self) -> EbdTarget {
        match self {
            Self::EndOfAuthority { svl, .. } => EbdTarget::svl(svl),
            Self::SpeedDecrease { location, speed } => EbdTarget::decrease(location, speed),
            Self::StaffResponsible(location) => EbdTarget::sr_end(location),
        }
    }
}

/// The point of a deceleration curve for one speed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Point {
    /// Where the curve has that speed.
    pub location: Location,
    /// The deceleration there, gradient included.
    pub deceleration: Acceleration,
}

/// The track has more changes of gradient and condition than the [`Curves`] have room for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TooManySegments {
    /// How many there is room for.
    pub most: usize,
}

impl fmt::Display for TooManySegments {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "gradients and conditions cut the track into more than {} segments", self.most)
    }
}

impl core::error::Error for TooManySegments {}

/// Everything that the curves need besides the segments.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Tables {
    /// First with every active special brake, then after each of up to four inhibitions.
    pub(super) zones: heapless::Vec<Zone, 5>,
    pub(super) timing: Timing,
    pub(super) reduced_adhesion: Acceleration,
    /// In rear of this location the brakes hold every gradient.
    pub(super) holds_until: Location,
    guidance: bool,
    pub(super) compensate_speed: bool,
    pub(super) rotating_mass: Option<Factor>,
    adhesion_display: AdhesionDisplay,
    pub(super) baseline: Baseline,
}

/// The curves and limits of one train on one track, for any target.
///
/// The track may have `N` segments. Each gradient and each inhibition takes one, and each area of
/// reduced adhesion two.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Curves<const N: usize = 96> {
    segments: Profile<Segment, N>,
    tables: Tables,
}

default_in_place!(Curves<const N>: segments, tables);

impl<const N: usize> Curves<N> {
    /// Resolves a model on a track. Give the slopes in ascending order; the track is level where
    /// there is none (3.13.4.1.3).
    pub fn new(
        model: &Model<'_>,
        slopes: impl IntoIterator<Item = Slope>,
        areas: impl IntoIterator<Item = Area>,
    ) -> Result<Self, TooManySegments> {
        let mut curves = Self::default();
        let exact = curves.rebuild(model, &mut slopes.into_iter(), None, &mut areas.into_iter());
        if exact { Ok(curves) } else { Err(TooManySegments { most: N }) }
    }

    /// Resolves a model on a track, in place. Returns false if it had to stretch a gradient or a
    /// condition, to the safe side, for lack of room.
    pub(crate) fn rebuild(
        &mut self,
        model: &Model<'_>,
        slopes: &mut dyn Iterator<Item = Slope>,
        default_gradient: Option<Gradient>,
        areas: &mut dyn Iterator<Item = Area>,
    ) -> bool {
        let steepest = Gradient::from_millimetres_per_km(i32::MAX);
        self.segments.reset(segment(steepest, None, model.table_4()));
        self.lay_gradients(model.train.length, slopes, default_gradient);
        for area in areas {
            self.lay_condition(model, area);
        }
        self.segments.join_equal_pieces();
        self.tabulate(model);
        self.segments.is_exact()
    }

    /// Each gradient counts until the whole train has left it (3.13.4.2.1).
    fn lay_gradients(
        &mut self,
        length: Distance,
        slopes: &mut dyn Iterator<Item = Slope>,
        default_gradient: Option<Gradient>,
    ) {
        let mut lay = |from, to: Location, gradient: Gradient, for_tsr: Gradient| {
            self.segments.restrict(from, to + length, |segment| {
                segment.incline.gradient = segment.incline.gradient.min(gradient);
                segment.incline_for_tsr.gradient = segment.incline_for_tsr.gradient.min(for_tsr);
            });
        };
        let default_gradient = default_gradient.unwrap_or(Gradient::LEVEL);
        let mut covered = Location::MIN;
        for slope in slopes.filter(|slope| slope.from < slope.to) {
            if slope.from > covered {
                lay(covered, slope.from, Gradient::LEVEL, default_gradient);
            }
            lay(slope.from, slope.to, slope.gradient, slope.gradient);
            covered = covered.max(slope.to);
        }
        lay(covered, Location::MAX, Gradient::LEVEL, default_gradient);
    }

    fn lay_condition(&mut self, model: &Model<'_>, area: Area) {
        const NONE: SpecialBrakes = SpecialBrakes::NONE;
        const REGENERATIVE: SpecialBrakes = SpecialBrakes::REGENERATIVE;
        let (emergency, service) = match area.condition {
            Condition::ReducedAdhesion => {
                // 3.13.5.3
                let to = area.to + model.train.length;
                return self.segments.restrict(area.from, to, |s| s.reduced_adhesion = true);
            }
            Condition::Powerless if model.equipment.regenerative_brake_without_catenary => return,
            Condition::Powerless | Condition::NoRegenerativeBrake => (REGENERATIVE, REGENERATIVE),
            Condition::NoEddyCurrentServiceBrake => (NONE, SpecialBrakes::EDDY_CURRENT),
            Condition::NoEddyCurrentEmergencyBrake => (SpecialBrakes::EDDY_CURRENT, NONE),
            Condition::NoMagneticShoeBrake => (SpecialBrakes::MAGNETIC_SHOE, NONE),
        };
        // 3.13.5.1: the brake is not counted on again before the foot of the curve.
        self.segments.restrict(area.from, Location::MAX, |Segment { brakes, .. }| {
            *brakes = InUse {
                emergency: brakes.emergency - emergency,
                service: brakes.service - service,
            };
        });
    }

    fn tabulate(&mut self, model: &Model<'_>) {
        let tables = &mut self.tables;
        tables.timing = Timing::new(model);
        tables.reduced_adhesion = model.reduced_adhesion();
        tables.adhesion_display = model.adhesion_display().unwrap_or_default();
        tables.baseline = model.baseline;
        tables.guidance = model.national.q_nvguiperm && model.train.normal_service.is_some();
        tables.compensate_speed = !model.national.q_nvinhsmicperm;
        tables.rotating_mass = model.train.rotating_mass;
        let (mut brakes, mut zone) = (model.table_4(), 0);
        tables.zones.clear();
        let _ = tables.zones.push(Zone::new(model, brakes));
        for segment in self.segments.values_mut() {
            if segment.brakes != brakes {
                (brakes, zone) = (segment.brakes, zone + 1);
                let _ = tables.zones.push(Zone::new(model, brakes));
            }
            segment.zone = zone;
            for incline in [&mut segment.incline, &mut segment.incline_for_tsr] {
                incline.deceleration = model.gradient(incline.gradient);
            }
        }
        let braking = self.braking(Reduction::None);
        let curves = [Kind::Ebd, Kind::Sbd, Kind::Gui].map(|kind| {
            [false, true].map(|for_tsr| braking.curve(kind, Location::ZERO, Speed::ZERO, for_tsr))
        });
        let holds = |segment| curves.as_flattened().iter().all(|curve| curve.holds(segment));
        let steep = self.segments.pieces().iter().find(|piece| !holds(&piece.value));
        self.tables.holds_until = steep.map_or(Location::MAX, |piece| piece.from);
    }

    pub(crate) fn braking(&self, reduction: Reduction) -> Braking<'_> {
        let tables = &self.tables;
        Braking {
            segments: self.segments.pieces(),
            tables,
            timing: &tables.timing,
            reduction,
            guidance: tables.guidance,
        }
    }

    /// What the train's A_MAXREDADH asks to be shown, whatever the adhesion is.
    pub(crate) fn adhesion_display(&self) -> AdhesionDisplay {
        self.tables.adhesion_display
    }

    /// The EBD of a target at the speed of `motion` (3.13.8.3). There is none below the target
    /// speed, and none where no braking is enough.
    pub fn ebd(&self, target: Target, motion: &Motion) -> Option<Point> {
        let target = target.ebd_target();
        point(self.braking(Reduction::None).ebd(&target), target.speed, motion)
    }

    /// The same for the SBD, which only an EOA has (3.13.8.4).
    pub fn sbd(&self, target: Target, motion: &Motion) -> Option<Point> {
        let Target::EndOfAuthority { eoa, .. } = target else { return None };
        point(self.braking(Reduction::None).sbd(eoa), Speed::ZERO, motion)
    }

    /// The same for the guidance curve, if it is enabled; of an EOA, that to the EOA (3.13.8.5).
    pub fn guidance(&self, target: Target, motion: &Motion) -> Option<Point> {
        let target = match target {
            Target::EndOfAuthority { eoa, .. } => EbdTarget::svl(eoa),
            other => other.ebd_target(),
        };
        point(self.braking(Reduction::None).gui(&target)?, target.speed, motion)
    }

    /// The supervision limits of a target, before any service brake feedback (3.13.9.3).
    ///
    /// For [`Motion::predicted`] at the release speed, their `floi` is where release speed
    /// monitoring starts (3.13.9.4.6).
    pub fn limits(&self, target: Target, motion: &Motion) -> Limits {
        let braking = self.braking(Reduction::None);
        match target {
            Target::EndOfAuthority { eoa, svl } if braking.rules().limits_follow_floi => {
                braking.stop_limits(eoa, svl, motion)
            }
            Target::EndOfAuthority { eoa, svl } => braking.earliest_stop_limits(eoa, svl, motion),
            other => braking.ebd_limits(&other.ebd_target(), motion),
        }
    }

    /// Whether the baseline of the model has a pre-indication location (3.13.9.5).
    pub fn has_pre_indication(&self) -> bool {
        self.tables.baseline.rules().braking.has_pre_indication
    }

    /// The pre-indication location that the train reaches first, under a constant MRSP (3.13.9.5).
    ///
    /// v3.6.0 has none. Its place is taken by the indication limit for the speed of the MRSP, which
    /// is the perturbation location (3.13.11).
    pub fn pre_indication(&self, target: Target, motion: &Motion, mrsp: Speed) -> Location {
        let (braking, motion) = (self.braking(Reduction::None), motion.predicted(mrsp));
        let mut first = braking.ebd_limits(&target.ebd_target(), &motion);
        if let Target::EndOfAuthority { eoa, .. } = target {
            let sbd = braking.sbd_limits(eoa, &motion);
            first =
                core::cmp::min_by_key(sbd, first, |limits| limits.indication - limits.front_end);
        }
        let lead = if self.has_pre_indication() { T_PREINDICATION } else { 0 };
        first.indication - run(mrsp, lead)
    }

    /// The release speed that lets a train stop at the SvL if it is tripped at `trip`, d_tripEoA
    /// (3.13.9.4.8).
    pub fn release_speed(&self, svl: Location, trip: Location, speed_inaccuracy: Speed) -> Speed {
        let braking = self.braking(Reduction::None);
        braking.release_speed(&EbdTarget::svl(svl), trip, speed_inaccuracy, V_MAX)
    }
}

/// A segment with good adhesion, in the first zone.
pub(super) fn segment(gradient: Gradient, rotating_mass: Option<Factor>, brakes: InUse) -> Segment {
    let incline =
        Incline { gradient, deceleration: gradient_deceleration(gradient, rotating_mass) };
    Segment { incline, incline_for_tsr: incline, reduced_adhesion: false, brakes, zone: 0 }
}

fn point(curve: super::curve::Curve<'_>, least: Speed, motion: &Motion) -> Option<Point> {
    let location = curve.location_of(motion.speed, motion.estimated_front);
    let deceleration = curve.deceleration_at(location, motion.speed)?;
    (motion.speed >= least && location > Location::MIN).then_some(Point { location, deceleration })
}
