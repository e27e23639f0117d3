//! What the overview of the route shows of the targets and the MRSP (3.15.10).

use super::Monitor;
use crate::baseline::Rules;
use crate::place::Place;
use crate::supervision::DisplayedTarget;
use crate::supervision::inputs::Ends;
use crate::supervision::mrsp::{Element, INTERVALS};
use crate::units::{Distance, Location, Speed};
use crate::words::{End, TrainPosition};

/// The monitoring, up to the first target at zero speed or else the LOA (3.15.10.4).
#[derive(Clone, Copy, Debug)]
pub(crate) struct Outlook<'a> {
    monitor: &'a Monitor,
    train: TrainPosition,
    pub(crate) limit: Location,
    /// To the first target at zero speed.
    pub(crate) stop: Option<Distance>,
    pub(crate) loa: Option<DisplayedTarget>,
}

/// The min and the max safe front end, by the wider of the confidence intervals.
fn safe_fronts(train: &TrainPosition) -> (Location, Location) {
    let [min, other_min] = INTERVALS.map(|interval| train.locate(End::MinSafeFront, interval));
    let [max, other_max] = INTERVALS.map(|interval| train.locate(End::MaxSafeFront, interval));
    (min.min(other_min), max.max(other_max))
}

impl Monitor {
    /// `None` without an authority.
    pub(crate) fn outlook(&self, ends: &Ends, train: &TrainPosition) -> Option<Outlook<'_>> {
        let end = ends.stop.map(|stop| stop.eoa).into_iter().chain(ends.loa.map(|(loa, _)| loa));
        let end = end.map(Place::location).min()?;
        let (min_front, max_front) = safe_fronts(train);
        let barred = |it: &Element| it.speed == Speed::ZERO && it.to > min_front && it.from < end;
        let (limit, stop) = match self.mrsp.elements().find(barred) {
            Some(element) => (element.from, Some(element.from - max_front)),
            None => {
                let stop = ends.stop.filter(|stop| stop.eoa.location() == end).map(|stop| {
                    let to_svl = train.distance_to(End::MaxSafeFront, stop.svl);
                    train.distance_to(End::EstimatedFront, stop.eoa).min(to_svl)
                });
                (end, stop)
            }
        };
        let stop = stop.map(|distance| distance.max(Distance::ZERO));
        let loa = ends.loa.filter(|_| stop.is_none()).map(|(loa, speed)| {
            let distance = train.distance_to(End::MaxSafeFront, loa).max(Distance::ZERO);
            DisplayedTarget { speed, distance }
        });
        Some(Outlook { monitor: self, train: *train, limit, stop, loa })
    }
}

impl<'a> Outlook<'a> {
    /// To the first Indication location or, with a pre-indication, to the indication limit for the
    /// speed of the MRSP until it is passed (3.15.10.1).
    pub(crate) fn indication(&self, rules: &Rules) -> Option<Distance> {
        let first = self.monitor.first_indication(&self.train, rules).map(|(distance, _)| distance);
        first.or_else(|| self.monitor.pre_indications.of_all.distance_to_indication(&self.train))
    }

    /// The speed at the train, and each change of it. A decrease counts from the max safe front
    /// end and an increase from the min safe front end, as they are supervised (3.15.10.2).
    pub(crate) fn speeds(&self) -> impl Iterator<Item = (Distance, Speed)> + use<'a> {
        let (mrsp, limit) = (&self.monitor.mrsp, self.limit);
        let (min_front, max_front) = safe_fronts(&self.train);
        let mut last = mrsp.at_train(&self.train);
        let ahead = mrsp.elements().filter(move |it| min_front < it.from && it.from < limit);
        let here = core::iter::once((Distance::ZERO, last));
        here.chain(ahead.filter_map(move |Element { from, mut speed, .. }| {
            if from < max_front {
                speed = mrsp.lowest_between(from + Distance::from_millimetres(1), max_front);
            }
            let before = core::mem::replace(&mut last, speed);
            let front = if speed < before { max_front } else { min_front };
            (speed != before).then(|| ((from - front).max(Distance::ZERO), speed))
        }))
    }
}
