//! The way through a mode profile: Shunting by order, On Sight and Limited Supervision (5.7, 5.9,
//! 5.19).

use crate::Mode;
use crate::level::ACKNOWLEDGEMENT_TIME;
use crate::place::{Place, Relocation};
use crate::units::{Distance, Instant, Speed};
use crate::words::{End, TrainPosition};

/// An area of the mode profile that the min safe front end has not left (3.12.4.6).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Zone {
    pub(super) mode: Mode,
    pub(super) start: Place,
    /// The profile's own speed, or else the national one.
    pub(super) speed: Speed,
    /// The length of the acknowledgement area in rear of `start`.
    pub(super) acknowledgement: Distance,
}

impl Zone {
    fn is(&self, other: Option<Self>) -> bool {
        other.is_some_and(|other| (other.mode, other.start) == (self.mode, self.start))
    }

    fn is_near(&self, train: &TrainPosition) -> bool {
        train.distance_to(End::EstimatedFront, self.start) < self.acknowledgement
    }

    /// This area, at no higher a speed than that of its mode in `zones`.
    fn slowed_by(self, zones: &Zones) -> Self {
        let same = zones.iter().find(|zone| zone.mode == self.mode);
        Self { speed: same.map_or(self.speed, |zone| zone.speed.min(self.speed)), ..self }
    }
}

/// At most one area for each of the three modes of a profile.
type Zones = heapless::Vec<Zone, 3, u8>;

fn lists(zones: &Zones, zone: Zone) -> bool {
    zones.iter().any(|&listed| zone.is(Some(listed)))
}

/// Adds `zone`, unless an area of its mode is there, so there is always room.
fn note(zones: &mut Zones, zone: Zone) {
    if zones.iter().all(|noted| noted.mode != zone.mode) {
        let _ = zones.push(zone);
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct ProfileProgress {
    /// The area whose mode is required now, with the lowest speed that holds for that mode.
    pub(super) required: Option<Zone>,
    /// The required area lay ahead until now.
    pub(super) reached: bool,
    /// The area whose mode is taken up. Moving back out of it does not revert that (A.3.5.1).
    in_force: Option<Zone>,
    /// The nearest area ahead that is not taken up.
    next: Option<Zone>,
    /// The areas that the driver is asked to acknowledge, whatever the train does from now on
    /// (5.9.3.4).
    asked: Zones,
    /// The areas ahead that the driver has acknowledged.
    acknowledged: Zones,
    /// The mode has come before its acknowledgement, and the brake follows at this time.
    pub(super) brake_due: Option<Instant>,
}

impl ProfileProgress {
    /// Finds the required mode and the requests among `zones`, which come nearest first.
    pub(super) fn follow(
        &mut self,
        zones: impl Iterator<Item = Zone>,
        mode: Mode,
        train: &TrainPosition,
    ) {
        let asks = matches!(mode, Mode::FullSupervision | Mode::LimitedSupervision | Mode::OnSight);
        let (mut required, mut next, mut kept) = (None::<Zone>, None, None);
        let (mut asked, mut acknowledged) = (Zones::new(), Zones::new());
        // 3.12.4.6: a speed holds for its mode until its area is left, whatever area follows.
        let mut slowest = Zones::new();
        let (mut nearest, mut own) = (true, None::<Zone>);
        for mut zone in zones {
            let reached = train.has_reached(End::MaxSafeFront, zone.start);
            let given = !reached && lists(&self.acknowledged, zone);
            if given {
                note(&mut acknowledged, zone);
            }
            if reached || zone.is(self.in_force) {
                zone = zone.slowed_by(&slowest);
                slowest.retain(|behind| behind.mode != zone.mode);
                note(&mut slowest, zone);
                required = Some(zone);
            } else {
                next.get_or_insert(zone);
                if zone.mode == mode {
                    // Areas that have one start are taken up together, at their lowest speed.
                    if let Some(twin) = own.filter(|&twin| zone.is(Some(twin))) {
                        zone.speed = zone.speed.min(twin.speed);
                    }
                    own = Some(zone);
                    if zone.is(kept) || (kept.is_none() && zone.is_near(train)) {
                        kept = own;
                    }
                }
                // Nothing is asked twice (A.3.5.1), unless another mode has come between and the
                // train stands before a start that is its EOA again (5.9.3.5).
                let open = !given || (nearest && train.at_standstill());
                let in_rectangle = zone.is_near(train) && train.speed < zone.speed;
                if asks && zone.mode != mode && ((open && in_rectangle) || lists(&self.asked, zone))
                {
                    note(&mut asked, zone);
                }
            }
            nearest &= reached;
            // 3.12.4.2: a shunting area has no end, so nothing lies beyond it.
            if zone.mode == Mode::Shunting {
                break;
            }
        }

        // A mode is kept in the acknowledgement area of an area of its own: conditions 73 and 74,
        // and 5.9.2.7 for a profile that is sent again after the driver has acknowledged it.
        // The area that the driver has just acknowledged stays taken up until its mode has come.
        let awaited =
            required.is_some_and(|zone| zone.is(self.in_force) && lists(&acknowledged, zone));
        if !awaited && required.is_none_or(|zone| zone.mode != mode) {
            required = kept.map(|zone| zone.slowed_by(&slowest)).or(required);
        }
        self.required = required;
        self.reached = required.is_some_and(|zone| zone.is(self.next));
        if required.is_none_or(|zone| zone.mode == mode) {
            self.in_force = required;
        }
        (self.next, self.asked, self.acknowledged) = (next, asked, acknowledged);
    }

    /// The modes ahead that the driver is asked to acknowledge, nearest first.
    pub(super) fn asked(&self) -> impl Iterator<Item = Mode> {
        self.asked.iter().map(|zone| zone.mode)
    }

    /// The driver acknowledges `mode`, which may be that of an area ahead.
    pub(super) fn acknowledge_ahead(&mut self, mode: Mode) {
        if let Some(&zone) = self.asked.iter().find(|zone| zone.mode == mode) {
            self.in_force = Some(zone);
            note(&mut self.acknowledged, zone);
        }
    }

    /// 5.7.2.4, 5.9.2.4, 5.19.2.4.
    pub(super) fn await_acknowledgement(&mut self, now: Instant) {
        self.brake_due = Some(now + ACKNOWLEDGEMENT_TIME);
    }

    pub(super) fn enter_mode(&mut self) {
        self.brake_due = None;
    }

    pub(super) fn relocate(&mut self, relocation: Relocation) {
        let listed = self.asked.iter_mut().chain(&mut self.acknowledged);
        for zone in listed.chain(&mut self.in_force).chain(&mut self.next) {
            zone.start.relocate(relocation);
        }
    }
}
