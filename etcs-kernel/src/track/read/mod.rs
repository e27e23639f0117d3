//! From packets to the stores.

mod authority;
mod conditions;
mod national;
mod speeds;
mod text;

use etcs_language::to_train::{self, Packet};
use etcs_language::values::{self, Profile as Given};
use etcs_language::{Element, List};

use super::area::Full;
use super::{Area, Fitness, Track};
use crate::Reason;
use crate::baseline::TrackRules;
use crate::collections::Elements;
use crate::effects::Effects;
use crate::message::Reference;
use crate::place::Place;
use crate::reason::reasons;
use crate::units::Distance;
use crate::words::TrainPosition;

pub(crate) use authority::{mode_profile, proposal};
pub(crate) use text::text;

reasons! {
    STATIC_SPEED_STORE_FULL = "Subset-040 4.3.2.1.1 d", "too many changes of static speed: the lowest of the last ones applies";
    TSR_STORE_FULL = "Subset-040 4.3.2.1.1 e", "too many TSRs: two are joined at the lower speed and cannot be revoked";
    GRADIENT_STORE_FULL = "Subset-040 4.3.2.1.1 f", "too many changes of gradient: the most downhill of the last ones applies";
    CONDITION_STORE_FULL = "Subset-040 4.3.2.1.1 l", "too many track conditions: the train must stop in rear of the first that is lost";
    AXLE_LOAD_STORE_FULL = "Subset-040 4.3.2.1.1 o", "too many axle load restrictions: two are joined at the lower speed";
    ADHESION_STORE_FULL = "Subset-040 4.3.2.1.1 q", "too many areas of slippery rail: two are joined";
    BRAKING_DISTANCE_STORE_FULL = "Subset-040 4.3.2.1.1 s", "too many permitted braking distances: two are joined at the shorter";
    PLATFORM_STORE_FULL = "Subset-040 4.3.2.1.1 t", "too many platforms: the farthest are lost";
    CROSSING_STORE_FULL = "Subset-040 4.3.2.1.1 v", "too many level crossings: the train must stop in rear of the farthest";
    SIGNALLING_SPEED_STORE_FULL = "3.11.6.2", "too many signalling related speed restrictions: two are joined at the lower speed";
    MODE_PROFILE_STORE_FULL = "Subset-040 4.3.2.1.1 c", "too many mode profile areas: the authority ends at the first that is lost";
    CORRECTION_STEPS_FULL = "3.13.2.3.7", "too many steps of a correction factor: the lowest of the last ones applies";
}

/// What the packets of a message are read against.
#[derive(Clone, Copy)]
pub(crate) struct Basis<'a> {
    pub(crate) reference: &'a Reference,
    pub(crate) train: &'a TrainPosition,
    pub(crate) fitness: &'a Fitness,
    pub(crate) operates_version_1: bool,
    pub(crate) rules: &'static TrackRules,
    /// The baseline knows the special values of A_NVMAXREDADH.
    pub(crate) special_adhesion_limits: bool,
}

/// Reports a full store.
fn report(effects: &mut Effects, stored: Result<(), Full>, reason: Reason) {
    if stored.is_err() {
        effects.overflow(reason);
    }
}

/// An element whose distance counts from the element before (3.6.3.2.2 c, 3.6.3.2.4 a).
trait Incremental {
    fn increment(&self) -> values::Distance;
}

macro_rules! increments {
    ($($element:ty: $variable:ident;)*) => {$(
        impl Incremental for $element {
            fn increment(&self) -> values::Distance {
                self.$variable
            }
        }
    )*};
}

increments! {
    to_train::AxleLoadArea<'_>: d_axleload;
    to_train::BrakingDistanceArea: d_pbdsr;
    to_train::ConditionArea: d_trackcond;
    to_train::GradientChange: d_gradient;
    to_train::ModeArea: d_mamode;
    to_train::Platform: d_trackcond;
    to_train::StaticSpeed<'_>: d_static;
    to_train::SuitabilityChange: d_suitability;
}

/// What `read` makes of each element of a list and its place.
fn located<'a, T: Element<'a> + Incremental, U>(
    reference: &Reference,
    list: &List<'a, T>,
    mut read: impl FnMut(Place, &T) -> U,
) -> Elements<U> {
    let (mut given, mut distance) = (list.iter(), Distance::ZERO);
    let mut elements = Elements::new();
    while let Some(element) = &given.next() {
        distance += element.increment().into();
        // There is room for all that one list can hold.
        _ = elements.push(read(reference.at(distance), element));
    }
    elements
}

/// The place from which a profile replaces what is stored (3.7.3.1, 3.7.3.2), and its elements.
fn replacement<'a, T: Element<'a> + Incremental, U>(
    reference: &Reference,
    profile: &Given<'a, T>,
    mut read: impl FnMut(Place, &T) -> U,
) -> (Place, Elements<U>) {
    let (mut from, list) = match profile {
        Given::InitialState(distance) => (Some(reference.at((*distance).into())), &List::default()),
        Given::Elements(list) => (None, list),
    };
    let elements = located(reference, list, |place, element| {
        from.get_or_insert(place);
        read(place, element)
    });
    (from.unwrap_or(reference.origin), elements)
}

fn area(reference: &Reference, distance: values::Distance, length: values::Distance) -> Area {
    Area::new(reference.at(distance.into()), length.into())
}

impl Track {
    /// Stores a packet, if it is one that these stores take without a condition.
    pub(super) fn store(&mut self, packet: &Packet<'_>, at: &Basis<'_>, effects: &mut Effects) {
        // These are compared with the Train Data of the moment (3.12.2.3), even where a change of
        // them is not yet complete (5.17.2.2 S2).
        if let Packet::StaticSpeedProfile(_)
        | Packet::AxleLoadSpeedProfile(_)
        | Packet::RouteSuitability(_) = packet
        {
            self.take_fitness(at.fitness, at.train);
        }
        if let Packet::NationalValues(values) = packet {
            self.store_national_values(values, at, effects);
        } else if self.store_speeds(packet, at, effects)
            || self.store_conditions(packet, at, effects)
        {
            self.revise();
        }
    }
}
