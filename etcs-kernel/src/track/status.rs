//! The authority and the track ahead, for the driver's display.

use super::{Area, Managed, TextMessage, Track, TrainOutput, Unsuitability};
use crate::config::TrackConfig;
use crate::context::Context;
use crate::place::Interval;
use crate::units::{Distance, Location, Speed};
use crate::words::{ConditionStatus, End, Function, TrainOrder, TrainPosition};

/// Where the authority ends. Distances are from the estimated front end, negative once passed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct AuthorityStatus {
    /// To the EOA or LOA.
    pub end: Distance,
    /// The speed there: zero at an EOA.
    pub target_speed: Speed,
    /// To the SvL, which an LOA does not have (3.8.4.5).
    pub supervised_location: Option<Distance>,
    /// To a nearer place that is supervised as the EOA for now: the start of a mode profile, of an
    /// unprotected level crossing or of an unsuitable route.
    pub temporary_end: Option<Distance>,
}

/// Declares a list that is read from the kernel's stores when it is walked.
macro_rules! list {
    ($(#[$doc:meta])* $name:ident { $($field:ident: $kind:ty),* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy)]
        pub struct $name<'a> {
            $($field: $kind),*
        }

        impl PartialEq for $name<'_> {
            fn eq(&self, other: &Self) -> bool {
                self.iter().eq(other.iter())
            }
        }

        impl Eq for $name<'_> {}

        impl core::fmt::Debug for $name<'_> {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                f.debug_list().entries(self.iter()).finish()
            }
        }

        #[cfg(feature = "serde")]
        impl serde::Serialize for $name<'_> {
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                $crate::collections::serialize_list(self.iter().count(), self.iter(), serializer)
            }
        }
    };
}
pub(crate) use list;

list! {
    /// The text messages on display.
    TextList { track: &'a Track, shown: bool }
}
list! {
    /// The track conditions to indicate.
    ConditionList {
        track: &'a Track,
        train: TrainPosition,
        managed: Managed,
        config: TrackConfig,
        stopping_areas: [Option<Area>; 2],
        overview: Location
    }
}

list! {
    /// The track conditions whose distances the train's own functions are given.
    TrainOutputList { track: &'a Track, train: TrainPosition, managed: Managed }
}

list! {
    /// The station platforms that are stored (3.12.1.3).
    PlatformList { track: &'a Track, train: TrainPosition }
}

impl<'a> PlatformList<'a> {
    /// Each platform, nearest first, with its stage and the distances that remain.
    pub fn iter(&self) -> impl Iterator<Item = TrainOrder> + use<'a> {
        self.track.conditions.platforms(self.train)
    }
}

impl<'a> TrainOutputList<'a> {
    /// Each condition, nearest first.
    pub fn iter(&self) -> impl Iterator<Item = TrainOutput> + use<'a> {
        self.track.conditions.outputs(self.managed, self.train)
    }
}

impl<'a> TextList<'a> {
    /// Each text.
    pub fn iter(&self) -> impl Iterator<Item = TextMessage<'a>> + use<'a> {
        let shown = self.shown;
        self.track.texts.shown().filter(move |_| shown)
    }
}

impl<'a> ConditionList<'a> {
    /// Each condition, with its stage and the distances that remain.
    pub fn iter(&self) -> impl Iterator<Item = ConditionStatus> + use<'a> {
        let Self { track, train, managed, config, stopping_areas, overview } = *self;
        let shown = track.conditions.shown(managed, stopping_areas, overview, train);
        shown.map(move |order| config.indicate(order))
    }
}

impl Track {
    pub(crate) fn authority_status(&self, now: &Context) -> Option<AuthorityStatus> {
        let to = |place| now.train.distance_to(End::EstimatedFront, place);
        let end = self.authority_end()?;
        let temporary = self.temporary_ends(now.mode, &now.train).map(|temporary| temporary.place);
        Some(AuthorityStatus {
            end: to(end.eoa),
            target_speed: end.target_speed,
            supervised_location: end.svl.map(to),
            temporary_end: temporary.min().filter(|&place| place < end.eoa).map(to),
        })
    }

    pub(crate) fn text_list(&self, now: &Context) -> TextList<'_> {
        TextList { track: self, shown: now.runs(Function::Text) }
    }

    /// With the stretch of non stopping areas and the tunnel stopping area to indicate, and those
    /// ahead that start in rear of `overview`.
    pub(crate) fn condition_list(
        &self,
        stopping_areas: [Option<Area>; 2],
        overview: Location,
        now: &Context,
    ) -> ConditionList<'_> {
        let (managed, config) = (Managed::in_mode(now.mode), now.config.track);
        ConditionList { track: self, train: now.train, managed, config, stopping_areas, overview }
    }

    pub(crate) fn platforms(&self, now: &Context) -> PlatformList<'_> {
        PlatformList { track: self, train: now.train }
    }

    pub(crate) fn train_outputs(&self, now: &Context) -> TrainOutputList<'_> {
        TrainOutputList { track: self, train: now.train, managed: Managed::in_mode(now.mode) }
    }

    pub(crate) fn crossing_is_indicated(&self) -> bool {
        self.crossings.is_indicated()
    }

    pub(crate) fn unsuitability(&self) -> Unsuitability {
        self.suitability.status()
    }

    /// 5.18.8.2.
    pub(crate) fn shows_tunnel_stopping_areas(&self) -> bool {
        self.conditions.tunnels_shown
    }

    /// 3.18.4.6.2.3.
    pub(crate) fn is_slippery_under(&self, train: &TrainPosition) -> bool {
        let under = |area: Area| {
            train.has_reached(End::MaxSafeFront, area.start)
                && !train.has_passed(End::MinSafeRear, area.end)
        };
        self.slippery_by_driver || self.slippery_areas().any(under)
    }

    /// 4.4.9.1.4.
    pub(crate) fn is_known_under(&self, train: &TrainPosition) -> bool {
        let rear = train.locate(End::MinSafeRear, Interval::Lrbg);
        self.static_speed.reach(rear).is_some() && self.gradients.reach(rear).is_some()
    }
}
