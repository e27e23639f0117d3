//! The movement authority and the track description (3.7 to 3.12).
//!
//! Of all this, an integrator sees [`TrackStatus`] for the display and [`TrainOrder`] for the
//! train's equipment.

mod area;
mod authority;
mod category;
mod conditions;
mod continuous;
mod crossing;
mod driver;
mod emergency;
mod marks;
mod national;
mod read;
mod receive;
mod restriction;
mod status;
mod suitability;
#[cfg(test)]
pub(crate) mod tests;
mod text;
mod upkeep;
mod window;

use crate::braking::Gradient;
use crate::collections::{Bits, default_in_place};
use crate::place::Place;
use crate::units::{Distance, Instant, Location, Speed};
use crate::words::{End, TrainPosition};
use crate::{Mode, Peer};

use area::Profile;
use category::{AxleLoadSpeeds, StaticSpeeds};
use conditions::Conditions;
use continuous::Continuous;
use crossing::Crossings;
use emergency::EmergencyStops;
use national::National;
use restriction::Limit;
use suitability::Suitability;

use authority::Authority;
use conditions::Managed;
use window::Window;

pub use crate::config::TrackConfig;
pub use crate::supervision::overview::{
    GradientElement, GradientList, RouteOverview, SpeedChange, SpeedList,
};
pub use crate::supervision::track_status::TrackStatus;
pub use crate::words::{ConditionStage, ConditionStatus, TrackCondition, TrainOrder};
pub(crate) use area::Area;
pub(crate) use authority::{AuthorityEnd, ReleaseSpeed};
use category::Fitness;
pub use conditions::TrainOutput;
pub(crate) use national::{ApplicableValues, NationalValues};
pub(crate) use receive::Surroundings;
pub(crate) use restriction::{BrakingDistance, Restriction, RestrictionKind};
pub(crate) use status::list;
pub use status::{AuthorityStatus, ConditionList, PlatformList, TextList, TrainOutputList};
pub use suitability::Unsuitability;
pub(crate) use text::{TEXTS, Texts};
pub use text::{TextMessage, Words};

/// A place that is supervised as the EOA for the time being, with no release speed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct TemporaryEnd {
    pub(crate) place: Place,
    /// It is the SvL as well; otherwise that of the authority stays.
    pub(crate) is_svl: bool,
    pub(crate) crossing: Option<CrossingApproach>,
}

impl TemporaryEnd {
    fn at(place: Place) -> Self {
        Self { place, is_svl: true, crossing: None }
    }
}

/// The level crossing behind a [`TemporaryEnd`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct CrossingApproach {
    pub(crate) id: u8,
    /// V_LX, if the train need not stop (5.16.3).
    pub(crate) speed: Option<Speed>,
}

/// The value of a mode profile (3.12.4).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct ModeRequest {
    pub(crate) mode: Mode,
    /// `None` for the national value.
    pub(crate) speed: Option<Speed>,
    /// The length of the acknowledgement area, in rear of the start.
    pub(crate) acknowledgement: Distance,
    pub(crate) start_is_svl: bool,
}

impl ModeRequest {
    /// The start of an area ahead is an EOA until the train is in its mode (5.7.3.4, 5.9.3.5).
    pub(crate) fn end(self, area: Area, mode: Mode, train: &TrainPosition) -> Option<TemporaryEnd> {
        let ahead = self.mode != mode && !train.has_passed(End::MaxSafeFront, area.start);
        ahead.then_some(TemporaryEnd { is_svl: self.start_is_svl, ..TemporaryEnd::at(area.start) })
    }
}

/// What is supervised in Reversing (3.15.4.2).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct ReversingLimit {
    /// The end of the distance to run, if it has one.
    pub(crate) end: Option<Place>,
    pub(crate) speed: Speed,
}

/// All that the trackside has said of the track ahead. Each capacity is at least that of
/// Subset-040 4.3.2.1.1.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Track {
    revision: u32,
    national: National,
    authority: Option<Authority>,
    /// The authority came with a trip order, and the mode has not changed since.
    trip_ordered: bool,
    /// Something has changed that may leave the authority without a speed or a gradient.
    coverage_in_doubt: bool,
    stops: EmergencyStops,
    mode_profile: Profile<ModeRequest, 8>,
    static_speed: Continuous<StaticSpeeds, 64>,
    axle_load: Profile<AxleLoadSpeeds, 32>,
    temporary: Profile<Limit, 32>,
    /// Each NID_TSR that may be stored, so that a revocation of any other needs no search.
    tsr_identities: Bits<4>,
    /// The RBC that has inhibited revocable TSRs from balises (3.11.5.13).
    tsr_inhibition: Option<Peer>,
    signalling: Profile<Limit, 4>,
    braking_distances: Profile<BrakingDistance, 8>,
    gradients: Continuous<Gradient, 64>,
    default_gradient: Option<Gradient>,
    slippery: Profile<(), 12>,
    slippery_by_driver: bool,
    crossings: Crossings,
    suitability: Suitability,
    conditions: Conditions,
    texts: Texts,
    /// The brakes that texts command: service, emergency.
    text_brakes: [bool; 2],
    reversing_area: Window,
    /// The end of the reversing area as it was received (3.15.4.2.1).
    reversing_reference: Option<Place>,
    reversing_supervision: Option<(Option<Distance>, Speed)>,
    track_ahead_free: Window,
    /// The train that speeds are picked for, and that the route is compared with.
    fitness: Fitness,
    /// The train's length at the last event (3.18.3.8).
    train_length: Distance,
    /// No area ends in rear of this, as of the revision beside it (A.3.6).
    first_end: (Location, u32),
}

default_in_place! {
    Track: revision, national, authority, trip_ordered, coverage_in_doubt, stops, mode_profile,
    static_speed, axle_load, temporary, tsr_identities, tsr_inhibition, signalling,
    braking_distances, gradients, default_gradient, slippery, slippery_by_driver, crossings,
    suitability, conditions, texts, text_brakes, reversing_area, reversing_reference,
    reversing_supervision, track_ahead_free, fitness, train_length, first_end
}

impl Track {
    /// A number that changes whenever anything that supervision reads here has changed.
    pub(crate) fn revision(&self) -> u32 {
        self.revision
    }

    pub(crate) fn revise(&mut self) {
        self.revision = self.revision.wrapping_add(1);
    }

    pub(crate) fn national(&self) -> &NationalValues {
        self.national.values()
    }

    pub(crate) fn has_authority(&self) -> bool {
        self.authority.is_some()
    }

    /// "MA + SSP + gradient are on-board" in 4.6.3.
    pub(crate) fn has_authority_and_profiles(&self) -> bool {
        self.has_authority()
            && self.static_speed.start().is_some()
            && self.gradients.start().is_some()
    }

    /// The same without a trip order, as conditions 10, 31 and 32 of 4.6.3 need it.
    pub(crate) fn authorises_movement(&self) -> bool {
        self.has_authority_and_profiles() && !self.trip_ordered()
    }

    /// How far the stored authority needs a track description (3.7.2.3.1).
    fn authorised_to(&self) -> Option<Place> {
        self.authority.as_ref().map(Authority::full_length)
    }

    pub(crate) fn authority_end(&self) -> Option<AuthorityEnd> {
        Some(self.authority.as_ref()?.end(self.national().v_nvrel))
    }

    /// When the first Section timer or the LOA speed timer expires (3.8.2.3 b).
    pub(crate) fn authority_expiry(&self) -> Option<Instant> {
        self.authority.as_ref()?.expiry()
    }

    /// Whether a trip order forbids Full Supervision (4.6.3, condition 32).
    pub(crate) fn trip_ordered(&self) -> bool {
        self.trip_ordered
    }

    pub(crate) fn unconditional_stop(&self) -> bool {
        self.stops.unconditional != 0
    }

    /// Whether an emergency stop of either kind is accepted and not revoked (3.10.2.4).
    pub(crate) fn emergency_stopped(&self) -> bool {
        self.stops != EmergencyStops::default()
    }

    pub(crate) fn restrictions(
        &self,
        kind: RestrictionKind,
    ) -> impl Iterator<Item = Restriction> + Clone {
        let profile = match kind {
            RestrictionKind::Temporary => self.temporary.as_slice(),
            RestrictionKind::Signalling => self.signalling.as_slice(),
            RestrictionKind::Static | RestrictionKind::AxleLoad | RestrictionKind::Crossing => &[],
        };
        let (mut others, train) = (profile.iter().copied(), &self.fitness);
        let mut fixed = self.static_speed.iter().map(|(area, it)| (area, it.for_train(train)));
        let mut axle_load =
            self.axle_load.iter().filter_map(|(area, it)| Some((area, it.for_train(train)?)));
        let mut crossings = self.crossings.restrictions();
        core::iter::from_fn(move || {
            let (area, limit) = match kind {
                RestrictionKind::Crossing => return crossings.next(),
                RestrictionKind::Static => fixed.next()?,
                RestrictionKind::AxleLoad => axle_load.next()?,
                _ => others.next()?,
            };
            Some(limit.over(area))
        })
    }

    /// In ascending order, perhaps with gaps.
    pub(crate) fn gradients(&self) -> impl Iterator<Item = (Area, Gradient)> + Clone {
        self.gradients.iter()
    }

    /// The default gradient for TSR (3.11.12.5).
    pub(crate) fn default_gradient(&self) -> Option<Gradient> {
        self.default_gradient
    }

    pub(crate) fn braking_distances(
        &self,
    ) -> impl Iterator<Item = (Area, BrakingDistance)> + Clone {
        self.braking_distances.iter()
    }

    /// Where the trackside says that the rail is slippery, without the train's length (3.13.5.3).
    pub(crate) fn slippery_areas(&self) -> impl Iterator<Item = Area> + Clone {
        self.slippery.iter().map(|(area, ())| area)
    }

    pub(crate) fn slippery_by_driver(&self) -> bool {
        self.slippery_by_driver
    }

    /// The track conditions that the train has not yet left (3.13.5.1).
    pub(crate) fn conditions_in_use(&self) -> impl Iterator<Item = (Area, TrackCondition)> + Clone {
        self.conditions.in_use()
    }

    pub(crate) fn areas_of(&self, kind: TrackCondition) -> impl Iterator<Item = Area> + Clone {
        self.conditions.in_use().filter_map(move |(area, stored)| (stored == kind).then_some(area))
    }

    pub(crate) fn radio_holes(&self) -> impl Iterator<Item = Area> + Clone {
        self.areas_of(TrackCondition::RadioHole)
    }

    /// The areas whose end the min safe front end has not passed, in ascending order (3.12.4.6).
    pub(crate) fn mode_profile(&self) -> impl Iterator<Item = (Area, ModeRequest)> + Clone {
        self.mode_profile.iter()
    }

    /// The starts of areas in another mode (5.7.3.4, 5.9.3.5), of unprotected level crossings
    /// (5.16.1.1) and of an unsuitable route (3.12.2.4), and of what a full store has lost.
    pub(crate) fn temporary_ends(
        &self,
        mode: Mode,
        train: &TrainPosition,
    ) -> impl Iterator<Item = TemporaryEnd> + Clone + use<'_> {
        let train = *train;
        let modes = self.mode_profile().filter_map(move |(area, it)| it.end(area, mode, &train));
        modes.chain(self.barriers())
    }

    /// The temporary ends that no change of mode lifts.
    pub(crate) fn barriers(&self) -> impl Iterator<Item = TemporaryEnd> + Clone {
        let barred = self.suitability.places().chain(self.conditions.lost).map(TemporaryEnd::at);
        self.crossings.ends().chain(barred)
    }

    /// Whether the front end is in a reversing area whose supervision is known (3.15.4.4).
    pub(crate) fn reversing_permitted(&self) -> bool {
        self.reversing_area.is_open() && self.reversing_supervision.is_some()
    }

    pub(crate) fn reversing_limit(&self) -> Option<ReversingLimit> {
        let (reference, (distance, speed)) =
            self.reversing_reference.zip(self.reversing_supervision)?;
        Some(ReversingLimit { end: distance.map(|distance| reference - distance), speed })
    }

    /// A number for the text that the driver is asked to acknowledge.
    pub(crate) fn text_to_acknowledge(&self) -> Option<u16> {
        self.texts.to_acknowledge()
    }

    pub(crate) fn texts(&self) -> &Texts {
        &self.texts
    }

    pub(crate) fn track_ahead_free_requested(&self) -> bool {
        self.track_ahead_free.is_open()
    }

    pub(crate) fn deadline(&self) -> Option<Instant> {
        let authority = self.authority.as_ref().and_then(Authority::deadline);
        Instant::earliest(&[authority, self.conditions.deadline(), self.texts.deadline()])
    }
}
