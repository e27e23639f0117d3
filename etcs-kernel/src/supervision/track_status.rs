//! The authority and the track ahead for the driver's display, some of which depends on the curves.

use super::Supervision;
use super::overview::RouteOverview;
use crate::Mode;
use crate::context::Context;
use crate::place::Place;
use crate::track::{
    Area, AuthorityStatus, ConditionList, PlatformList, TextList, Track, TrainOutputList,
    Unsuitability,
};
use crate::units::Location;
use crate::words::{End, Function, TrackCondition, TrainPosition};

/// The authority and the track ahead. What 4.7.2 does not show in the current mode is left out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct TrackStatus<'a> {
    /// The movement authority, if one is stored.
    pub authority: Option<AuthorityStatus>,
    /// An emergency stop is accepted and not yet revoked (3.10.2.6). v3.6.0 does not show it.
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
    /// The overview of the route, in Full Supervision and, under v3.6.0, On Sight (3.15.10, 4.5.2).
    pub overview: Option<RouteOverview<'a>>,
    /// For the train's own functions, not the display (5.20 of v3.6.0). Under v3.3.0 it is empty,
    /// and the train has only each [`TrainOrder`](crate::track::TrainOrder).
    pub train_outputs: TrainOutputList<'a>,
    /// The station platforms ahead and alongside (3.12.1.3), under every baseline.
    pub platforms: PlatformList<'a>,
}

impl Supervision {
    pub(crate) fn track_status<'a>(&'a self, track: &'a Track, now: &Context) -> TrackStatus<'a> {
        let (train, supervised) = (&now.train, now.runs(Function::MonitorAuthority));
        let functions = &now.rules.tables.functions;
        let basis = self.basis.filter(|it| functions.may_run(Function::RouteOverview, it.mode));
        let outlook = basis.and_then(|it| self.monitor.outlook(&it.setting.ends, train));
        let overview = outlook.map_or(Location::MIN, |outlook| outlook.limit);
        let stopping_areas =
            [self.non_stopping_areas(track, now), self.tunnel_stopping_area(track, train)];
        TrackStatus {
            authority: track.authority_status(now),
            emergency_stop: now.rules.track.indicates_emergency_stops && track.emergency_stopped(),
            entering: matches!(now.mode, Mode::FullSupervision | Mode::OnSight)
                && !track.is_known_under(train),
            crossing_not_protected: supervised && track.crossing_is_indicated(),
            unsuitability: if supervised { track.unsuitability() } else { Default::default() },
            slippery_rail: track.is_slippery_under(train),
            reversing_permitted: supervised && train.at_standstill() && track.reversing_permitted(),
            track_ahead_free_request: now.runs(Function::TrackAheadFree)
                && track.track_ahead_free_requested(),
            texts: track.text_list(now),
            conditions: track.condition_list(stopping_areas, overview, now),
            overview: outlook.map(|outlook| RouteOverview::new(track, outlook, now)),
            train_outputs: track.train_outputs(now),
            platforms: track.platforms(now),
        }
    }

    /// The stretch of the areas in which a full service braking would leave some of the train
    /// (5.18.4.2).
    fn non_stopping_areas(&self, track: &Track, now: &Context) -> Option<Area> {
        let train = &now.train;
        let beyond_sbi = |end, foot: Place| {
            let limits = self.monitor.service_limits_to(foot.location().into(), train);
            limits.is_some_and(|(sbi, _)| train.locate(end, foot.interval()) >= sbi)
        };
        let checked = if now.rules.track.checks_every_non_stopping_area { usize::MAX } else { 1 };
        let areas = track.areas_of(TrackCondition::NonStoppingArea);
        let ahead = areas.filter(|area| !beyond_sbi(End::MinSafeFront, area.end + train.length));
        ahead
            .take(checked)
            .filter(|area| beyond_sbi(End::MaxSafeFront, area.start))
            .reduce(Area::hull)
    }

    /// The closest area in which the train can still be stopped (5.18.8.3).
    fn tunnel_stopping_area(&self, track: &Track, train: &TrainPosition) -> Option<Area> {
        let mut areas = track.areas_of(TrackCondition::TunnelStoppingArea);
        areas.find(|area| {
            track.shows_tunnel_stopping_areas()
                && self
                    .monitor
                    .service_limits_to(area.end.location().into(), train)
                    .is_some_and(|(_, limit)| train.estimated_front < limit)
        })
    }
}
