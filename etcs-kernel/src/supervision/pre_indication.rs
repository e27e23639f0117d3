//! The pre-indication location (3.13.9.5 of v3.3.0) and the perturbation location (3.13.11 of
//! v3.6.0). One search finds both: the second is where the display area of the first ends.

use super::decreases::Decreases;
use super::inputs::Ends;
use super::mrsp::{INTERVALS, Mrsp};
use crate::braking::fixed::T_PREINDICATION;
use crate::braking::kinematics::run;
use crate::braking::{Braking, EbdTarget, Motion};
use crate::place::Interval;
use crate::units::{Distance, Location, Speed};
use crate::words::{End, TrainPosition};

/// Where the pre-indication display area of a target begins and ends (3.13.10.4.11).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct DisplayArea {
    from: Location,
    to: Location,
}

/// After so many indication limits for one target, the highest speed of the MRSP stands for all
/// further elements. That bounds the work, and can only make the pre-indication earlier.
const MOST_CALCULATIONS: u32 = 14;
/// The same where the brakes cannot hold a gradient, as each curve is then followed to the train.
const MOST_CALCULATIONS_IF_STEEP: u32 = 5;

const NOWHERE: DisplayArea = DisplayArea { from: Location::MAX, to: Location::MAX };

/// The earliest pre-indication among some targets, for each front end that one can refer to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct PreIndication {
    estimated: DisplayArea,
    max_safe: [DisplayArea; 2],
}

impl Default for PreIndication {
    fn default() -> Self {
        Self { estimated: NOWHERE, max_safe: [NOWHERE; 2] }
    }
}

impl PreIndication {
    /// For the EOA, the SvL, the LOA and the end of the SR distance. An LOA that is not below the
    /// MRSP needs no braking, so it has a pre-indication only `for_request` of an MA.
    pub(super) fn of_ends(
        ends: &Ends,
        mrsp: &Mrsp,
        braking: &Braking<'_>,
        for_request: bool,
    ) -> Self {
        let mut earliest = Self::default();
        if let Some(stop) = ends.stop {
            earliest.estimated = find(mrsp, braking, &|motion| {
                braking.sbd_limits(stop.eoa.location(), motion).indication
            });
        }
        let svl = ends.stop.map(|stop| (stop.svl, EbdTarget::svl(stop.svl.location())));
        let loa = ends.loa.map(|(loa, speed)| (loa, EbdTarget::decrease(loa.location(), speed)));
        let sr_end = ends.sr_end.map(|end| (end, EbdTarget::sr_end(end.location())));
        for (place, target) in [svl, loa, sr_end].iter().flatten() {
            let area = find(mrsp, braking, &|motion| {
                let indication = || braking.ebd_limits(target, motion).indication;
                let brakes = motion.speed > target.speed && motion.max_safe_front < target.location;
                match (for_request, brakes || target.speed == Speed::ZERO) {
                    (true, _) => indication().min(target.location),
                    (false, true) => indication(),
                    (false, false) => Location::MAX,
                }
            });
            earliest.include(place.interval(), area);
        }
        earliest
    }

    /// Includes the speed decreases ahead.
    pub(super) fn with(
        mut self,
        decreases: &Decreases,
        mrsp: &Mrsp,
        braking: &Braking<'_>,
    ) -> Self {
        for interval in INTERVALS {
            let area = find(mrsp, braking, &|motion| {
                let targets = decreases.governing(motion.speed, motion.max_safe_front);
                let own = targets.filter(|decrease| decrease.place.interval() == interval);
                let limits = own.map(|decrease| braking.ebd_limits(&decrease.target(), motion));
                limits.fold(Location::MAX, |first, limits| first.min(limits.indication))
            });
            self.include(interval, area);
        }
        self
    }

    fn include(&mut self, interval: Interval, area: DisplayArea) {
        let [lrbg, unlinked] = &mut self.max_safe;
        let earliest = if interval == Interval::Lrbg { lrbg } else { unlinked };
        *earliest =
            DisplayArea { from: earliest.from.min(area.from), to: earliest.to.min(area.to) };
    }

    fn distance_to(&self, train: &TrainPosition, edge: fn(&DisplayArea) -> Location) -> Distance {
        let [lrbg, unlinked] = &self.max_safe;
        let max_safe = |interval| train.locate(End::MaxSafeFront, interval);
        (edge(&self.estimated) - train.estimated_front)
            .min(edge(lrbg) - max_safe(Interval::Lrbg))
            .min(edge(unlinked) - max_safe(Interval::Unlinked))
    }

    /// How far the train has to go to the pre-indication location, if there is one.
    pub(super) fn distance(&self, train: &TrainPosition) -> Option<Distance> {
        (*self != Self::default()).then(|| self.distance_to(train, |area| area.from))
    }

    /// The same for the perturbation location (3.13.11.5 to 3.13.11.9).
    pub(super) fn distance_to_perturbation(&self, train: &TrainPosition) -> Option<Distance> {
        (*self != Self::default()).then(|| self.distance_to(train, |area| area.to))
    }

    /// How far it has to go to the indication limit for the speed of the MRSP, until it is passed.
    pub(super) fn distance_to_indication(&self, train: &TrainPosition) -> Option<Distance> {
        self.distance_to_perturbation(train).filter(|distance| *distance >= Distance::ZERO)
    }

    /// Condition 1 of Table 16.
    pub(super) fn is_passed(&self, train: &TrainPosition) -> bool {
        self.distance_to(train, |area| area.from) < Distance::ZERO
    }

    /// Whether the train is still in rear of the indication limit for the speed of the MRSP.
    pub(super) fn is_displayed(&self, train: &TrainPosition) -> bool {
        self.distance_to(train, |area| area.to) >= Distance::ZERO
    }
}

/// Goes through the MRSP for the first element that the indication limit for its speed is not
/// beyond. `indication` gives [`Location::MAX`] where there is nothing to brake for.
fn find(
    mrsp: &Mrsp,
    braking: &Braking<'_>,
    indication: &dyn Fn(&Motion) -> Location,
) -> DisplayArea {
    let mut before = None;
    // No slower element that ends in rear of the limit last calculated can hold its own.
    let mut last: Option<(Speed, Location)> = None;
    let mut calculations = 0;
    let most =
        if braking.holds_everywhere() { MOST_CALCULATIONS } else { MOST_CALCULATIONS_IF_STEEP };
    for element in mrsp.elements() {
        if last.is_none_or(|(speed, limit)| element.speed > speed || limit <= element.to) {
            calculations += 1;
            let fastest =
                || mrsp.elements().fold(Speed::ZERO, |most, element| most.max(element.speed));
            let speed = if calculations <= most { element.speed } else { fastest() };
            let limit = indication(&Motion::at(element.from).predicted(speed));
            if limit <= element.to && limit < Location::MAX {
                let (to, speed) = match before {
                    // 3.13.9.5.5
                    _ if limit > element.from => (limit, element.speed),
                    // 3.13.9.5.6
                    Some(speed) => (element.from, speed),
                    // 3.13.9.5.9, 3.13.9.5.10
                    None => (Location::MIN, element.speed),
                };
                return DisplayArea { from: to - run(speed, T_PREINDICATION), to };
            }
            last = Some((speed, limit));
        }
        before = Some(element.speed);
    }
    NOWHERE
}
