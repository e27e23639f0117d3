//! The authority and the track ahead, for the driver's display.

use super::{
    Area, ConditionStatus, Managed, RouteOverview, TextMessage, Track, TrackConfig, Unsuitability,
};
use crate::Mode;
use crate::collections::Outlined;
use crate::place::Interval;
use crate::position::{End, TrainPosition};
use crate::supervision::Outlook;
use crate::units::{Distance, Location, Speed};

/// The authority and the track ahead. What 4.7.2 does not show in the current mode is left out.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct TrackStatus<'a> {
    /// The movement authority, if one is stored.
    pub authority: Option<AuthorityStatus>,
    /// An emergency stop is accepted and not yet revoked (3.10.2.6).
    pub emergency_stop: bool,
    /// Speed and gradient are not yet known under the whole train: "entry in FS" or "in OS"
    /// (4.4.9.1.4, 4.4.12.1.7).
    pub entering: bool,
    /// The level crossing ahead is not protected (5.16.1.4).
    pub crossing_not_protected: bool,
    /// In what the train does not suit the route (3.12.2.4).
    pub unsuitability: Unsuitability,
    /// The rail is slippery, by the driver's or the trackside's word (3.18.4.6.2.3).
    pub slippery_rail: bool,
    /// The train stands where it may reverse (3.15.4.7).
    pub reversing_permitted: bool,
    /// The driver is asked whether the track ahead is free (3.15.5.2).
    pub track_ahead_free_request: bool,
    /// The text messages on display, oldest first (3.12.3).
    pub texts: TextList<'a>,
    /// The track conditions (5.18), nearest first.
    pub conditions: ConditionList<'a>,
    /// The overview of the route, which only Full Supervision offers (3.15.10, 4.5.2).
    pub overview: Option<RouteOverview<'a>>,
}

/// Where the authority ends. Distances are from the estimated front end, negative once passed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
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

/// What the display depends on beside the stores.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Display {
    pub(crate) train: TrainPosition,
    pub(crate) mode: Mode,
    /// The mode supervises an authority.
    pub(crate) supervised: bool,
    pub(crate) texts: bool,
    pub(crate) track_ahead_free: bool,
    pub(crate) conditions: Managed,
    pub(crate) config: TrackConfig,
    /// The non stopping area and the tunnel stopping area that are indicated.
    pub(crate) stopping_areas: [Option<Area>; 2],
}

/// Declares a list that is read from the kernel's stores when it is walked.
macro_rules! list {
    ($(#[$doc:meta])* $name:ident { $($field:ident: $kind:ty),* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy)]
        pub struct $name<'a> {
            $($field: $kind),*
        }

        impl core::fmt::Debug for $name<'_> {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                f.debug_list().entries(self.iter()).finish()
            }
        }

        #[cfg(feature = "serde")]
        impl serde::Serialize for $name<'_> {
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                use serde::ser::SerializeSeq;
                // Binary formats need the length first.
                let mut list = serializer.serialize_seq(Some(self.iter().count()))?;
                self.iter().try_for_each(|element| list.serialize_element(&element))?;
                list.end()
            }
        }
    };
}
pub(super) use list;

list! {
    /// The text messages on display.
    TextList { track: &'a Track, shown: bool }
}
list! {
    /// The track conditions to indicate.
    ConditionList { track: &'a Track, display: Display, overview: Location }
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
        let Display { conditions, config, stopping_areas, train, .. } = self.display;
        let shown = self.track.conditions.shown(conditions, stopping_areas, self.overview, train);
        Outlined(shown.map(move |order| config.indicate(order)))
    }
}

impl Track {
    pub(crate) fn status<'a>(
        &'a self,
        display: Display,
        outlook: Option<Outlook<'a>>,
    ) -> TrackStatus<'a> {
        let Display { train, mode, supervised, .. } = display;
        let to = |place| train.distance_to(End::EstimatedFront, place);
        let authority = self.authority_end().map(|end| {
            let temporary = self.temporary_ends(mode, &train).map(|temporary| temporary.place);
            AuthorityStatus {
                end: to(end.eoa),
                target_speed: end.target_speed,
                supervised_location: end.svl.map(to),
                temporary_end: temporary.min().filter(|&place| place < end.eoa).map(to),
            }
        });
        let overview = outlook.map_or(Location::MIN, |outlook| outlook.limit);
        let on_slippery_rail = |area: Area| {
            train.has_reached(End::MaxSafeFront, area.start)
                && !train.has_passed(End::MinSafeRear, area.end)
        };
        TrackStatus {
            authority,
            emergency_stop: self.emergency_stopped(),
            entering: matches!(mode, Mode::FullSupervision | Mode::OnSight)
                && !self.is_known_under(&train),
            crossing_not_protected: supervised && self.crossings.is_indicated(),
            unsuitability: if supervised { self.suitability.status() } else { Default::default() },
            slippery_rail: self.slippery_by_driver || self.slippery_areas().any(on_slippery_rail),
            reversing_permitted: supervised && train.at_standstill() && self.reversing_permitted(),
            track_ahead_free_request: display.track_ahead_free && self.track_ahead_free_requested(),
            texts: TextList { track: self, shown: display.texts },
            conditions: ConditionList { track: self, display, overview },
            overview: outlook.map(|outlook| RouteOverview::new(self, outlook, &train)),
        }
    }

    fn is_known_under(&self, train: &TrainPosition) -> bool {
        let rear = train.locate(End::MinSafeRear, Interval::Lrbg);
        self.static_speed.reach(rear).is_some() && self.gradients.reach(rear).is_some()
    }
}
