//! The speed decreases of the MRSP as targets (3.13.8.2).
//!
//! All are supervised, yet few have to be calculated: curves of the same kind never cross, so one
//! sweep from the farthest target back finds those that a farther, slower one hides for good.

use super::inputs::motion;
use super::mrsp::{INTERVALS, Mrsp};
use crate::braking::fixed::DV_EBI_MAX;
use crate::braking::kinematics::speed_of;
use crate::braking::{Braking, Curve, EbdTarget};
use crate::place::{Interval, Place};
use crate::units::{Location, Speed};
use crate::words::{End, TrainPosition};

/// Subset-040 4.3.2.1.1 allows 125 restrictions, and each begins with at most one decrease.
const DECREASES: usize = 160;

/// Targets are comparable within a family: the same confidence interval, the same gradient where
/// there is no profile, and the same build-up times.
const FAMILIES: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Decrease {
    pub(super) place: Place,
    pub(super) speed: Speed,
    crossing: Speed,
    due_to_tsr: bool,
    /// Its EBD, and its guidance curve, lie under those of all farther targets of its family.
    lowest: [bool; 2],
}

impl Decrease {
    fn new(place: Place, speed: Speed, due_to_tsr: bool) -> Self {
        let crossing = EbdTarget::decrease(place.location(), speed).crossing;
        Self { place, speed, crossing, due_to_tsr, lowest: [false; 2] }
    }

    pub(super) fn target(&self) -> EbdTarget {
        let mut target = EbdTarget::sr_end(self.place.location());
        (target.speed, target.crossing, target.due_to_tsr) =
            (self.speed, self.crossing, self.due_to_tsr);
        target
    }

    fn family(&self) -> usize {
        usize::from(self.place.interval() == Interval::Unlinked)
            | usize::from(self.due_to_tsr) << 1
            | usize::from(self.speed == Speed::ZERO) << 2
    }
}

/// Whether a search needs the targets whose curves lie above those of the one just visited.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Search {
    GoOn,
    Done,
}

impl Search {
    pub(super) fn done_if(done: bool) -> Self {
        if done { Self::Done } else { Self::GoOn }
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Decreases {
    /// In ascending order. Those passed stay, as a relocation can put them ahead again.
    all: heapless::Vec<Decrease, DECREASES, u8>,
    /// For each confidence interval, the last target passed and the next.
    windows: [(Location, Location); 2],
    /// The index of the first target ahead.
    first: u8,
}

impl Decreases {
    /// Lists the targets. Returns false if the farthest had to be merged for lack of room.
    pub(super) fn rebuild(&mut self, mrsp: &Mrsp, braking: Option<&Braking<'_>>) -> bool {
        self.all.clear();
        self.windows = Default::default();
        let Some(braking) = braking else { return true };
        let mut exact = true;
        mrsp.for_each_decrease(|place, speed, due_to_tsr| {
            if self.all.push(Decrease::new(place, speed, due_to_tsr)).is_err()
                && let Some(last) = self.all.last_mut()
            {
                *last = Decrease::new(last.place, last.speed.min(speed), last.due_to_tsr);
                exact = false;
            }
        });
        self.find_lowest(braking);
        exact
    }

    fn find_lowest(&mut self, braking: &Braking<'_>) {
        let mut envelopes: [[Option<Envelope<'_>>; 2]; FAMILIES] = Default::default();
        for decrease in self.all.iter_mut().rev() {
            let Some([ebd, gui]) = envelopes.get_mut(decrease.family()) else { continue };
            let (target, speed) = (decrease.target(), decrease.speed);
            let lowest_ebd = Envelope::add(ebd, braking.ebd(&target), speed);
            if let Some(Envelope { curve, .. }) = ebd
                && lowest_ebd
                && curve.energy < braking.ebd(&target).energy
            {
                decrease.crossing = speed_of(curve.energy);
            }
            let lowest_gui = braking.gui(&target).is_some_and(|own| Envelope::add(gui, own, speed));
            decrease.lowest = [lowest_ebd, lowest_gui];
        }
    }

    /// Follows the train. Returns whether the targets ahead have changed (3.13.8.2.3).
    pub(super) fn follow(&mut self, train: &TrainPosition) -> bool {
        let fronts = INTERVALS.map(|interval| train.locate(End::MaxSafeFront, interval));
        let inside = |(front, (passed, next))| passed < front && front <= next;
        if fronts.into_iter().zip(self.windows).all(inside) {
            return false;
        }
        let is_passed = |decrease: &&Decrease| train.has_passed(End::MaxSafeFront, decrease.place);
        self.first = self.all.iter().take_while(is_passed).count() as u8;
        self.windows = INTERVALS.map(|interval| {
            let mut own = self.all.iter().filter(|decrease| decrease.place.interval() == interval);
            let passed = own.clone().rfind(is_passed).map_or(Location::MIN, |d| d.place.location());
            let next = own.find(|d| !is_passed(d)).map_or(Location::MAX, |d| d.place.location());
            (passed, next)
        });
        true
    }

    /// The targets in advance of the max safe front end, nearest first (3.13.8.2.1 a).
    pub(super) fn ahead(&self) -> impl Iterator<Item = &Decrease> {
        let [(lrbg, _), (unlinked, _)] = self.windows;
        self.all.get(usize::from(self.first)..).unwrap_or_default().iter().filter(move |decrease| {
            let passed = if decrease.place.interval() == Interval::Lrbg { lrbg } else { unlinked };
            decrease.place.location() > passed
        })
    }

    /// The targets beyond `from` whose limits can be the first that a train at `speed` exceeds.
    pub(super) fn governing(
        &self,
        speed: Speed,
        from: Location,
    ) -> impl Iterator<Item = &Decrease> {
        let mut slowest = [[Speed::MAX; 2]; FAMILIES];
        self.ahead().filter(move |decrease| {
            if decrease.speed >= speed || decrease.place.location() <= from {
                return false;
            }
            let mut governs = false;
            let slowest = slowest.get_mut(decrease.family()).into_iter().flatten();
            for (nearer, lowest) in slowest.zip(decrease.lowest) {
                // A nearer target's limits come first, but apply only above its ceiling margins.
                if lowest && decrease.speed < *nearer && speed <= *nearer + DV_EBI_MAX {
                    (*nearer, governs) = (decrease.speed, true);
                }
            }
            governs
        })
    }

    /// Visits the targets ahead that no farther one hides, nearest first, and leaves out those
    /// whose curves lie above one that `visit` is done with.
    pub(super) fn search(&self, visit: &mut dyn FnMut(&Decrease) -> Search) {
        let mut done = 0_u16;
        for decrease in self.ahead() {
            let [ebd, gui] = decrease.lowest.map(u16::from);
            let curves = (ebd | gui << FAMILIES) << decrease.family();
            if curves & !done != 0 && visit(decrease) == Search::Done {
                done |= curves;
            }
        }
    }

    /// The target with the lowest permitted speed, and that speed (3.13.10.4.2).
    pub(super) fn most_restrictive(
        &self,
        braking: &Braking<'_>,
        train: &TrainPosition,
    ) -> Option<(&Decrease, Speed)> {
        let mut best: Option<(&Decrease, Speed)> = None;
        let mut settled = 0_u8;
        for decrease in self.ahead() {
            let family = 1 << decrease.family();
            if settled & family != 0 || best.is_some_and(|(_, lowest)| decrease.speed >= lowest) {
                continue;
            }
            let [_, guides] = decrease.lowest;
            let own = if guides { *braking } else { braking.unguided() };
            let motion = motion(train, decrease.place.interval());
            let most = best.map_or(Speed::MAX, |(_, lowest)| lowest);
            let permitted = own.ebd_permitted_speed(&decrease.target(), &motion, most);
            if best.is_none_or(|(_, lowest)| permitted < lowest) {
                best = Some((decrease, permitted));
            }
            // While the train is still on its curves, those of the farther targets are higher.
            if permitted > decrease.speed && decrease.lowest == [true, braking.guidance] {
                settled |= family;
            }
        }
        best
    }

    /// The targets beyond `from` that no farther one hides.
    pub(super) fn beyond(&self, from: Location) -> impl Iterator<Item = &Decrease> {
        let counts =
            move |d: &&Decrease| matches!(d.lowest, [true, _]) && d.place.location() > from;
        self.all.iter().filter(counts)
    }
}

/// The lowest curve of the targets swept so far, and the speed of its target.
#[derive(Clone, Copy)]
struct Envelope<'a> {
    curve: Curve<'a>,
    speed: Speed,
}

impl<'a> Envelope<'a> {
    /// Adds the curve of a nearer target. Returns false if a target that is no faster hides it.
    ///
    /// A faster target's curve is lower only across a gradient that the brakes cannot hold. The
    /// nearer target then takes that curve over.
    fn add(envelope: &mut Option<Self>, mut own: Curve<'a>, speed: Speed) -> bool {
        if let Some(farther) = envelope {
            let energy = farther.curve.energy_at(own.anchor, own.energy);
            if energy < own.energy && farther.speed <= speed {
                if own.anchor < farther.curve.anchor {
                    (farther.curve.anchor, farther.curve.energy) = (own.anchor, energy);
                }
                return false;
            }
            own.energy = energy;
        }
        *envelope = Some(Self { curve: own, speed });
        true
    }
}
