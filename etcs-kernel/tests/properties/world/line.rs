//! A straight line with a balise group every 500 m, and the train's movement along it.

use etcs_kernel::balise::BaliseEvent;
use etcs_kernel::position::{Cab, Odometer, Odometry, Stamp};
use etcs_kernel::units::{Acceleration, Distance, Duration, Speed};
use etcs_kernel::{Event, Mode};
use etcs_language::Version;
use etcs_language::schema::{Kind, Media};

use super::World;
use super::cargo::Cargo;
use super::draft::COUNTRY;

/// From one group to the next, in millimetres. Group `n` lies at `n * SPACING`.
pub const SPACING: i64 = 500_000;
/// NID_BG of group 0.
pub const ORIGIN: i64 = 8000;
const BETWEEN_BALISES: i64 = 3000;

pub fn nid_bg(group: i64) -> u16 {
    (ORIGIN + group).rem_euclid(16_000) as u16
}

pub fn is_reversed(group: i64) -> bool {
    group % 3 == 2
}

fn sign(cab: Cab) -> i64 {
    if cab == Cab::A { 1 } else { -1 }
}

impl World<'_> {
    /// 1 if the train faces up the line, and else -1.
    pub(super) fn facing(&self) -> i64 {
        sign(self.watch.kernel().status().position.front_cab)
    }

    /// Moves forwards by a distance that is likely to matter, or now and then backwards.
    pub(super) fn drive(&mut self) {
        let status = self.watch.kernel().status();
        let permitted = status.speed.map_or(0, |speed| speed.permitted_speed.metres_per_hour());
        let end =
            status.track.authority.map_or(0, |it| it.temporary_end.unwrap_or(it.end).millimetres());
        let backwards = (status.mode == Mode::Reversing) != self.choose.one_in(12);
        let short_of_end = end.clamp(0, 3 * SPACING) - self.choose.pick(&[50_000, 2000, -30_000]);
        let length = self.choose.pick(&[SPACING, 200_000, 50_000, 10_000, 500, short_of_end]);
        let over = self.choose.mostly(0, 4, &[3000, 6000, 20_000, 400_000]);
        self.speed = (permitted.clamp(5000, 200_000) + over) / self.choose.pick(&[1, 1, 2]);
        self.travel(length.abs() * self.facing() * if backwards { -1 } else { 1 }, None);
    }

    /// Moves by `length` up the line. Each group on the way gives `cargo`, or else any.
    pub(super) fn travel(&mut self, length: i64, cargo: Option<Cargo>) {
        let (goal, way) = (self.at + length, length.signum());
        self.towards = if way < 0 { Cab::B } else { Cab::A };
        while (goal - self.at) * way > 0 {
            let group = ((self.at * way).div_euclid(SPACING) + 1) * way;
            if (goal - group * SPACING) * way < 0 {
                self.roll_to(goal);
            } else {
                let cargo = cargo.unwrap_or_else(|| self.any_cargo());
                self.pass(group, way, cargo);
            }
        }
    }

    pub(super) fn stop(&mut self) {
        self.speed = 0;
        self.wait(Duration::from_millis(100));
        self.report_odometry();
    }

    fn roll_to(&mut self, goal: i64) {
        let length = (goal - self.at).unsigned_abs();
        self.wait(Duration::from_millis(length * 3600 / u64::from(self.speed.max(1000))));
        self.doubt += length as i64 / 100;
        self.at = goal;
        self.report_odometry();
    }

    fn odometer(&self) -> Odometer {
        Odometer::new(Distance::from_millimetres(self.at), Distance::from_millimetres(self.doubt))
    }

    fn odometry(&self) -> Odometry {
        Odometry::new(self.odometer(), Speed::from_metres_per_hour(self.speed), self.towards)
    }

    pub(super) fn report_odometry(&mut self) {
        self.give(Event::Odometry(self.odometry()));
    }

    /// A reading or a stamp that no odometer would give.
    pub(super) fn wild_odometry(&mut self) {
        let (mut odometry, mut accuracy) = (self.odometry(), None);
        let width = self.choose.pick(&[20, 32, 48, 64]);
        let value = self.choose.extreme(width);
        let distance = Distance::from_millimetres(value as i64);
        match self.choose.below(8) {
            0 => odometry.speed = Speed::from_metres_per_hour(value as u32),
            1 => odometry.speed_accuracy = Speed::from_metres_per_hour(value as u32),
            2 => odometry.acceleration = Acceleration::from_micrometres_per_s2(value as i32),
            3 => odometry.odometer.estimate += distance,
            4 => odometry.odometer.estimate -= distance,
            5 => odometry.odometer.over_reading += distance,
            6 => {
                self.doubt += (value % (1 << 40)) as i64;
                odometry = self.odometry();
            }
            _ => accuracy = Some(distance),
        }
        if accuracy.is_some() || self.choose.one_in(4) {
            let stamp = Stamp::new(odometry.odometer, accuracy.unwrap_or_default());
            let cargo = self.any_cargo();
            self.balise(self.last_group + 1, (0, 1), true, cargo, stamp);
        } else {
            self.give(Event::Odometry(odometry));
        }
    }

    /// Passes a group, which is mostly whole and where it belongs.
    fn pass(&mut self, group: i64, way: i64, cargo: Cargo) {
        let total = self.choose.mostly(2, 4, &[1, 1, 3, 8]);
        let linked = !self.choose.one_in(12);
        let astray = self.choose.mostly(0, 24, &[1, -1, 5]);
        let flawed = self.choose.one_in(12).then(|| self.choose.below(total as usize) as i64);
        for place in 0..total {
            self.roll_to(group * SPACING + way * place * BETWEEN_BALISES);
            let n_pig = if is_reversed(group) == (way < 0) { place } else { total - 1 - place };
            let stamp = Stamp::new(self.odometer(), Distance::from_metres(1));
            let more = if place > 0 && self.choose.one_in(3) { Cargo::Any } else { Cargo::Nothing };
            if flawed != Some(place) {
                let cargo = if place == 0 { cargo } else { more };
                self.balise(group + astray, (n_pig, total), linked, cargo, stamp);
            } else if self.choose.flag() {
                self.give(Event::Balise(BaliseEvent::unreadable(stamp)));
            }
        }
        self.last_group = group;
    }

    fn balise(
        &mut self,
        group: i64,
        (n_pig, total): (i64, i64),
        linked: bool,
        cargo: Cargo,
        stamp: Stamp,
    ) {
        let version = self.choose.mostly(self.version, 32, Version::KNOWN);
        let header = [
            ("Q_UPDOWN", 1),
            ("M_VERSION", version.raw().into()),
            ("Q_MEDIA", 0),
            ("N_PIG", n_pig as u64),
            ("N_TOTAL", total as u64 - 1),
            ("M_DUP", self.choose.mostly(0, 12, &[1, 2])),
            ("M_MCOUNT", self.choose.mostly(255, 12, &[1, 2, 254])),
            ("NID_C", self.choose.mostly(COUNTRY, 48, &[2]).into()),
            ("NID_BG", nid_bg(group).into()),
            ("Q_LINK", linked.into()),
        ];
        let mut draft = self.draft(Kind::Telegram, version, &header);
        if cargo != Cargo::Nothing && self.choose.one_in(10) {
            self.infill(&mut draft, group);
        }
        self.load(&mut draft, cargo, group, |_, media| media.contains(Media::BALISE));
        let bytes = self.transmit(draft);
        self.give_decoded(Event::Balise(self.watch.kernel().decode_balise(&bytes, stamp)), &bytes);
    }

    pub(super) fn loop_message(&mut self) {
        let header = [
            ("Q_UPDOWN", 1),
            ("M_VERSION", self.version.raw().into()),
            ("Q_MEDIA", 1),
            ("NID_C", COUNTRY.into()),
            ("NID_LOOP", self.choose.mostly(1, 8, &[2])),
        ];
        let (mut draft, cargo) = (self.draft(Kind::Loop, self.version, &header), self.any_cargo());
        if !self.choose.one_in(4) {
            self.infill(&mut draft, self.last_group);
        }
        self.load(&mut draft, cargo, self.last_group, |_, media| media.contains(Media::LOOP));
        let bytes = self.transmit(draft);
        self.give_decoded(Event::Balise(self.watch.kernel().decode_loop(&bytes)), &bytes);
    }
}
