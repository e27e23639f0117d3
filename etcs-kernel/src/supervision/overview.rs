//! The overview of the route ahead (3.15.10).

use super::DisplayedTarget;
use super::monitor::Outlook;
use crate::braking::Gradient;
use crate::context::Context;
use crate::place::Place;
use crate::track::{Track, list};
use crate::units::{Distance, Location, Speed};

/// The route up to the first target at zero speed, or else the LOA. Its track conditions are in
/// [`TrackStatus::conditions`](crate::track::TrackStatus::conditions).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct RouteOverview<'a> {
    /// To the first target at zero speed, from the front end that it is supervised with.
    pub stop: Option<Distance>,
    /// To the indication limit for the speed of the MRSP, until it is passed (3.13.10.4.11). Under
    /// v3.6.0, to the first Indication location, in ceiling speed monitoring (3.15.10.3.1).
    pub indication: Option<Distance>,
    /// The MRSP.
    pub speeds: SpeedList<'a>,
    /// The gradient profile.
    pub gradients: GradientList<'a>,
    /// The LOA, if the overview ends there, from the max safe front end (3.15.10.2 of v3.6.0).
    pub loa: Option<DisplayedTarget>,
}

impl<'a> RouteOverview<'a> {
    pub(super) fn new(track: &'a Track, outlook: Outlook<'a>, now: &Context) -> Self {
        Self {
            stop: outlook.stop,
            indication: outlook.indication(now.rules),
            speeds: SpeedList { outlook },
            gradients: GradientList {
                track,
                front: now.train.estimated_front,
                limit: outlook.limit,
            },
            loa: outlook.loa,
        }
    }
}

/// Where a speed of the MRSP begins.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct SpeedChange {
    /// To a decrease from the max safe front end, to an increase from the min safe front end.
    pub start: Distance,
    /// The speed from there on.
    pub speed: Speed,
}

/// An element of the gradient profile. Distances are from the estimated front end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct GradientElement {
    /// To its start.
    pub start: Distance,
    /// To its end.
    pub end: Distance,
    /// Its gradient.
    pub gradient: Gradient,
}

list! {
    /// The speeds ahead.
    SpeedList { outlook: Outlook<'a> }
}
list! {
    /// The gradients ahead.
    GradientList { track: &'a Track, front: Location, limit: Location }
}

impl<'a> SpeedList<'a> {
    /// The speed at the train, then each change of it.
    pub fn iter(&self) -> impl Iterator<Item = SpeedChange> + use<'a> {
        self.outlook.speeds().map(|(start, speed)| SpeedChange { start, speed })
    }
}

impl<'a> GradientList<'a> {
    /// Each element, nearest first.
    pub fn iter(&self) -> impl Iterator<Item = GradientElement> + use<'a> {
        let Self { track, front, limit } = *self;
        let to = move |place: Place| (place.location().min(limit) - front).max(Distance::ZERO);
        let slopes = track.gradients().map(move |(area, gradient)| GradientElement {
            start: to(area.start),
            end: to(area.end),
            gradient,
        });
        slopes.filter(|slope| slope.start < slope.end)
    }
}
