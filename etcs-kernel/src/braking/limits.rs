//! The braking to target supervision limits (3.13.9.3), and what is derived from them.

use super::Ceiling;
use super::curve::Curve;
use super::curves::Tables;
use super::fixed::{A_EST2_MAX, T_DRIVER, T_WARNING, f41};
use super::kinematics::{Micros, accelerate, energy, highest_speed, run};
use super::profile::Piece;
use super::tables::{Kind, Segment};
use super::times::{Reduction, Times, Timing};
use crate::baseline::BrakingRules;
use crate::units::{Acceleration, Distance, Location, Speed};

/// Where the train is and how it moves.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Motion {
    /// The estimated front end.
    pub estimated_front: Location,
    /// The max safe front end.
    pub max_safe_front: Location,
    /// V_est.
    pub speed: Speed,
    /// V_ura: how far the true speed may be above it.
    pub speed_inaccuracy: Speed,
    /// A_est, positive while the speed rises.
    pub acceleration: Acceleration,
}

impl Motion {
    /// A train whose front end is known to be at `front`, at an exact and steady `speed`.
    pub fn new(front: Location, speed: Speed) -> Self {
        Self { speed, ..Self::at(front) }
    }

    /// The train at a steady `speed`, measured as badly as Subset-041 allows. Locations that must
    /// be predictable are calculated for it (3.13.9.3.5.9, 3.13.9.4.6, 3.13.9.5.3).
    pub fn predicted(&self, speed: Speed) -> Self {
        Self { speed, speed_inaccuracy: f41(speed), acceleration: Acceleration::ZERO, ..*self }
    }

    /// A train whose front is known to be at `location`.
    pub(crate) fn at(location: Location) -> Self {
        Self { estimated_front: location, max_safe_front: location, ..Self::default() }
    }
}

/// Where the supervision limits of a target lie for one speed.
///
/// Under v3.6.0 an EOA and its SvL each have their own warning, permitted and indication limit. The
/// one that the train reaches first is given, as a place of `front_end`.
///
/// A limit is [`Location::MIN`] where no braking in rear of the target is enough for that speed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// The emergency brake intervention limit, for the max safe front end (3.13.9.3.2.12).
    pub ebi: Option<Location>,
    /// The service brake intervention limit of an EOA, for the estimated front end (3.13.9.3.3.1).
    pub sbi1: Option<Location>,
    /// The service brake intervention limit of the EBD, for the max safe front end (3.13.9.3.3.2).
    pub sbi2: Option<Location>,
    /// The first line of intervention: whichever SBI the train reaches first (3.13.9.3.3.9).
    pub floi: Location,
    /// The warning limit (3.13.9.3.4).
    pub warning: Location,
    /// The permitted speed limit (3.13.9.3.5).
    pub permitted: Location,
    /// The indication limit (3.13.9.3.6).
    pub indication: Location,
    /// The front end, estimated or max safe, that the last four are compared with.
    pub front_end: Location,
}

/// A target that has an EBD.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct EbdTarget {
    pub(crate) location: Location,
    pub(crate) speed: Speed,
    /// The speed of the EBD at the target location.
    pub(crate) crossing: Speed,
    pub(crate) due_to_tsr: bool,
    is_svl: bool,
}

impl EbdTarget {
    /// An MRSP speed decrease or an LOA (3.13.8.3.1).
    pub(crate) fn decrease(location: Location, speed: Speed) -> Self {
        Self { speed, crossing: Ceiling::new(speed).ebi, ..Self::sr_end(location) }
    }

    /// 3.13.8.3.2.
    pub(crate) fn svl(location: Location) -> Self {
        Self { is_svl: true, ..Self::sr_end(location) }
    }

    /// 3.13.8.3.3.
    pub(crate) fn sr_end(location: Location) -> Self {
        Self {
            location,
            speed: Speed::ZERO,
            crossing: Speed::ZERO,
            due_to_tsr: false,
            is_svl: false,
        }
    }
}

/// A train on a track, with the service brake feedback in one state.
#[derive(Clone, Copy)]
pub(crate) struct Braking<'a> {
    pub(super) segments: &'a [Piece<Segment>],
    pub(super) tables: &'a Tables,
    pub(super) timing: &'a Timing,
    pub(super) reduction: Reduction,
    pub(crate) guidance: bool,
}

impl<'a> Braking<'a> {
    pub(super) fn rules(&self) -> &'static BrakingRules {
        &self.tables.baseline.rules().braking
    }

    fn times(&self, target_speed: Speed) -> Times {
        self.timing.times(target_speed, self.reduction)
    }

    pub(super) fn curve(
        &self,
        kind: Kind,
        anchor: Location,
        speed: Speed,
        for_tsr: bool,
    ) -> Curve<'a> {
        let tables = self.tables;
        Curve {
            segments: self.segments,
            zones: &tables.zones,
            kind,
            for_tsr,
            reduced_adhesion: if kind == Kind::Ebd {
                tables.reduced_adhesion
            } else {
                Acceleration::MAX
            },
            holds_until: tables.holds_until,
            anchor,
            energy: energy(speed),
        }
    }

    /// Whether the brakes hold every gradient at every speed.
    pub(crate) fn holds_everywhere(&self) -> bool {
        self.tables.holds_until == Location::MAX
    }

    /// Without the guidance curve, where it plays no part.
    pub(crate) fn unguided(self) -> Self {
        Self { guidance: false, ..self }
    }

    pub(crate) fn ebd(&self, target: &EbdTarget) -> Curve<'a> {
        self.curve(Kind::Ebd, target.location, target.crossing, target.due_to_tsr)
    }

    pub(super) fn sbd(&self, eoa: Location) -> Curve<'a> {
        self.curve(Kind::Sbd, eoa, Speed::ZERO, false)
    }

    /// The guidance curve of a target, unless it is inhibited (3.13.8.5.2). Its foot has to be
    /// predictable, so the feedback does not move it (3.13.9.3.5.10.1).
    pub(crate) fn gui(&self, target: &EbdTarget) -> Option<Curve<'a>> {
        self.guidance.then(|| {
            let steady = Self { reduction: Reduction::None, ..*self };
            let foot = if target.is_svl { target.location } else { steady.arrival(target) };
            self.curve(Kind::Gui, foot, target.speed, target.due_to_tsr)
        })
    }

    /// V_est + V_delta0 (3.13.9.3.2.1).
    pub(super) fn true_speed(&self, motion: &Motion) -> Speed {
        let compensation = self.tables.compensate_speed.then_some(motion.speed_inaccuracy);
        motion.speed + compensation.unwrap_or_default()
    }

    /// The train as it is assumed at the speed of a level crossing (3.13.9.3.5.11).
    pub(crate) fn at_crossing_speed(&self, motion: &Motion, speed: Speed) -> Motion {
        if self.rules().crossing_uses_measured_motion {
            Motion { speed, ..*motion }
        } else {
            motion.predicted(speed)
        }
    }

    /// V_bec and D_bec (3.13.9.3.2.10).
    fn compensated(
        &self,
        target_speed: Speed,
        motion: &Motion,
        times: &Times,
    ) -> (Speed, Distance) {
        let (start, mut a_est1) = (self.true_speed(motion), motion.acceleration);
        if !self.rules().credits_deceleration {
            a_est1 = a_est1.max(Acceleration::ZERO);
        }
        let a_est2 = a_est1.clamp(Acceleration::ZERO, A_EST2_MAX);
        let with_traction = |time| accelerate(start, a_est1, time).max(target_speed);
        let coasting = with_traction(times.traction);
        let d_bec = run(with_traction(times.traction / 2), times.traction)
            + run(accelerate(coasting, a_est2, times.berem / 2), times.berem);
        (accelerate(coasting, a_est2, times.berem), d_bec)
    }

    /// Whether the EBD would be met at a higher speed than predicted for a train at `ceiling`.
    pub(crate) fn outruns_prediction(&self, motion: &Motion, ceiling: Speed) -> bool {
        let times = self.times(Speed::MAX);
        let v_bec = |motion| self.compensated(Speed::ZERO, motion, &times).0;
        motion.speed > ceiling || v_bec(motion) > v_bec(&motion.predicted(ceiling))
    }

    /// d_EBI (3.13.9.3.2.12).
    pub(crate) fn ebi(&self, target: &EbdTarget, motion: &Motion) -> Location {
        self.ebi_after(&self.times(target.speed), target, motion)
    }

    /// d_EBI for a train that has passed no warning limit, and so still has its traction.
    pub(crate) fn unwarned_ebi(&self, target: &EbdTarget, motion: &Motion) -> Location {
        let times = self.timing.without_cut_off().times(target.speed, self.reduction);
        self.ebi_after(&times, target, motion)
    }

    fn ebi_after(&self, times: &Times, target: &EbdTarget, motion: &Motion) -> Location {
        let (v_bec, d_bec) = self.compensated(target.speed, motion, times);
        self.ebd(target).location_of(v_bec, motion.max_safe_front) - d_bec
    }

    /// d_P(V_target): where the permitted speed has come down to the target speed (3.13.9.3.5.10).
    pub(crate) fn arrival(&self, target: &EbdTarget) -> Location {
        let ebi = self.ebi(target, &Motion::at(target.location).predicted(target.speed));
        ebi - run(target.speed, T_DRIVER + self.times(target.speed).bs2)
    }

    /// The limits that come from the EBD.
    pub(crate) fn ebd_limits(&self, target: &EbdTarget, motion: &Motion) -> Limits {
        let times = self.times(target.speed);
        let ebi = self.ebi(target, motion);
        let sbi2 = ebi - run(motion.speed, times.bs2);
        let limits =
            in_rear_of(sbi2, motion.max_safe_front, motion.speed, &times, self.gui(target));
        Limits { ebi: Some(ebi), sbi2: Some(sbi2), ..limits }
    }

    /// The limits that come from the SBD.
    pub(crate) fn sbd_limits(&self, eoa: Location, motion: &Motion) -> Limits {
        let (times, front) = (self.times(Speed::ZERO), motion.estimated_front);
        let sbi1 = self.sbd(eoa).location_of(motion.speed, front) - run(motion.speed, times.bs1);
        let gui = self.gui(&EbdTarget::svl(eoa));
        Limits { sbi1: Some(sbi1), ..in_rear_of(sbi1, front, motion.speed, &times, gui) }
    }

    /// The limits of an EOA and its SvL together (3.13.9.3.3.9).
    pub(crate) fn stop_limits(&self, eoa: Location, svl: Location, motion: &Motion) -> Limits {
        let (sbd, ebd) =
            (self.sbd_limits(eoa, motion), self.ebd_limits(&EbdTarget::svl(svl), motion));
        let first = if sbd.floi - sbd.front_end <= ebd.floi - ebd.front_end { sbd } else { ebd };
        Limits { ebi: ebd.ebi, sbi1: sbd.sbi1, sbi2: ebd.sbi2, ..first }
    }

    /// The same where each has its own limits: of each pair, that which the train reaches first.
    pub(super) fn earliest_stop_limits(
        &self,
        eoa: Location,
        svl: Location,
        motion: &Motion,
    ) -> Limits {
        let first = self.stop_limits(eoa, svl, motion);
        let each = [self.sbd_limits(eoa, motion), self.ebd_limits(&EbdTarget::svl(svl), motion)];
        let earliest = |limit: fn(&Limits) -> Location| {
            let [sbd, ebd] = each.map(|it| match limit(&it) {
                Location::MIN => Location::MIN,
                location => location + (first.front_end - it.front_end),
            });
            sbd.min(ebd)
        };
        Limits {
            warning: earliest(|it| it.warning),
            permitted: earliest(|it| it.permitted),
            indication: earliest(|it| it.indication),
            ..first
        }
    }

    /// The speed to display, up to `most`, for a limit that lies `lead` in rear of the SBI2
    /// (3.13.9.3.3.8, 3.13.9.3.5.7).
    fn ebd_speed(&self, target: &EbdTarget, motion: &Motion, lead: Micros, most: Speed) -> Speed {
        let times = self.times(target.speed);
        let least =
            if self.rules().displays_with_d_be_display { Speed::ZERO } else { target.speed };
        let (v_bec, d_bec) = self.compensated(least, motion, &times);
        let ahead = motion.max_safe_front + run(motion.speed, lead + times.bs2) + d_bec;
        let enough = most.max(target.speed) + (v_bec - motion.speed);
        match self.ebd(target).speed_at(ahead, enough) {
            on_curve if on_curve <= target.speed => target.speed,
            on_curve => (on_curve + motion.speed - v_bec).min(most).max(target.speed),
        }
    }

    /// The same for the SBI1 (3.13.9.3.3.7, 3.13.9.3.5.5).
    fn sbd_speed(&self, eoa: Location, motion: &Motion, lead: Micros, most: Speed) -> Speed {
        let time = lead + self.times(Speed::ZERO).bs1;
        self.sbd(eoa).speed_at(motion.estimated_front + run(motion.speed, time), most)
    }

    /// V_SBI2, up to `most`.
    pub(crate) fn sbi2_speed(&self, target: &EbdTarget, motion: &Motion, most: Speed) -> Speed {
        let speed = self.ebd_speed(target, motion, 0, most);
        if self.rules().displays_with_d_be_display {
            speed.max(Ceiling::new(target.speed).sbi.min(most))
        } else {
            speed
        }
    }

    /// V_SBI1, up to `most`.
    pub(crate) fn sbi1_speed(&self, eoa: Location, motion: &Motion, most: Speed) -> Speed {
        self.sbd_speed(eoa, motion, 0, most)
    }

    /// V_P of a target with an EBD, up to `most` (3.13.9.3.5.7, 3.13.9.3.5.8).
    pub(crate) fn ebd_permitted_speed(
        &self,
        target: &EbdTarget,
        motion: &Motion,
        most: Speed,
    ) -> Speed {
        self.guided(self.ebd_speed(target, motion, T_DRIVER, most), target, motion.max_safe_front)
    }

    /// V_P of an EOA, up to `most` (3.13.9.3.5.5, 3.13.9.3.5.6).
    pub(crate) fn sbd_permitted_speed(&self, eoa: Location, motion: &Motion, most: Speed) -> Speed {
        let permitted = self.sbd_speed(eoa, motion, T_DRIVER, most);
        self.guided(permitted, &EbdTarget::svl(eoa), motion.estimated_front)
    }

    fn guided(&self, permitted: Speed, target: &EbdTarget, front: Location) -> Speed {
        let on_curve = |gui: Curve<'_>| gui.speed_at(front.min(gui.anchor), permitted);
        self.gui(target).map_or(permitted, on_curve).max(target.speed)
    }

    /// The speed up to `most` whose EBI for `target` lies at `trip` (3.13.9.4.8.2).
    ///
    /// The standard's iteration does not always converge; this is its fixed point.
    pub(crate) fn release_speed(
        &self,
        target: &EbdTarget,
        trip: Location,
        speed_inaccuracy: Speed,
        most: Speed,
    ) -> Speed {
        highest_speed(target.speed.min(most), most, &|speed| {
            let mut motion = Motion::at(trip).predicted(speed);
            motion.speed_inaccuracy = motion.speed_inaccuracy.max(speed_inaccuracy);
            self.ebi(target, &motion) >= trip
        })
    }
}

/// The limits that are derived from the FLOI (3.13.9.3.4.1, 3.13.9.3.5.4, 3.13.9.3.6.1).
fn in_rear_of(
    floi: Location,
    front_end: Location,
    speed: Speed,
    times: &Times,
    gui: Option<Curve<'_>>,
) -> Limits {
    let guidance = gui.map_or(Location::MAX, |gui| gui.location_of(speed, front_end));
    let permitted = guidance.min(floi - run(speed, T_DRIVER));
    Limits {
        ebi: None,
        sbi1: None,
        sbi2: None,
        floi,
        warning: floi - run(speed, T_WARNING),
        permitted,
        indication: permitted - run(speed, times.indication),
        front_end,
    }
}

#[cfg(test)]
mod tests;
