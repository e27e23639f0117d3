//! A straight line with a balise group every 500 m, and the train's movement along it.

use etcs_language::Version;
use etcs_language::schema::{Kind, Media};

use super::OwnedEvent;
use super::cargo::Cargo;
use super::draft::COUNTRY;
use super::play::Play;
use crate::balise::BaliseEvent;
use crate::position::{Cab, Odometer, Odometry, Stamp};
use crate::units::{Acceleration, Distance, Duration, Speed};
use crate::{Event, Mode};

/// From one group to the next, in millimetres. Group `n` lies at `n * SPACING`.
pub(super) const SPACING: i64 = 500_000;
/// NID_BG of group 0.
pub(super) const ORIGIN: i64 = 8000;
/// In metres an hour. Every mode allows it by default.
pub(super) const SLOWLY: u32 = 25_000;
const BETWEEN_BALISES: i64 = 3000;

pub(super) fn nid_bg(group: i64) -> u16 {
    (ORIGIN + group).rem_euclid(16_000) as u16
}

pub(super) fn is_reversed(group: i64) -> bool {
    group % 3 == 2
}

/// A balise and what its header says.
#[derive(Clone, Copy)]
struct Balise {
    group: i64,
    n_pig: i64,
    total: i64,
    m_dup: u64,
    linked: bool,
}

impl Play<'_> {
    /// Moves forwards by a distance that is likely to matter, or now and then backwards.
    pub(super) fn drive(&mut self) {
        let backwards = (self.world.mode == Mode::Reversing) != self.choose.one_in(12);
        let end = self.seen.end.unwrap_or(0).clamp(0, 3 * SPACING);
        let short_of_end = end - self.choose.pick(&[50_000, 2000, -30_000]);
        let length = self.choose.pick(&[SPACING, 200_000, 50_000, 10_000, 500, short_of_end]);
        self.choose_speed();
        self.travel(length.abs() * self.seen.facing * if backwards { -1 } else { 1 }, None);
    }

    fn choose_speed(&mut self) {
        let over = self.choose.mostly(0, 4, &[3000, 6000, 20_000, 400_000]);
        let speed = self.seen.permitted.clamp(5000, 200_000) + over;
        self.world.speed = speed / self.choose.pick(&[1, 1, 2]);
    }

    /// Readings a second apart, as an odometer gives them, while the train gains or loses speed.
    pub(super) fn approach(&mut self) {
        let change = self.choose.pick(&[2500, -2500, 0, -10_000]);
        if self.world.speed == 0 || self.choose.flag() {
            self.choose_speed();
        }
        for _ in 0..self.choose.pick(&[8, 4, 16]) {
            self.world.speed = self.world.speed.saturating_add_signed(change).max(1000);
            self.travel(i64::from(self.world.speed) * 10 / 36 * self.seen.facing, Some(&[]));
        }
    }

    /// Runs until just past the next group, which gives `cargo`.
    pub(super) fn next_group(&mut self, cargo: &[Cargo]) {
        self.world.speed = SLOWLY;
        let ahead = SPACING - (self.world.at * self.seen.facing).rem_euclid(SPACING);
        self.travel((ahead + 30_000) * self.seen.facing, Some(cargo));
    }

    pub(super) fn any_group(&mut self) {
        let cargo = self.any_cargo();
        self.next_group(cargo);
    }

    /// Runs to the next group, which is one balise.
    pub(super) fn next_single_balise(&mut self, cargo: &[Cargo]) {
        let way = self.seen.facing;
        (self.world.speed, self.world.towards) = (SLOWLY, towards(way));
        self.pass(self.group_ahead(way), way, 1, cargo);
    }

    fn group_ahead(&self, way: i64) -> i64 {
        ((self.world.at * way).div_euclid(SPACING) + 1) * way
    }

    /// Moves by `length` up the line. Each group on the way gives `cargo`, or else any.
    pub(super) fn travel(&mut self, length: i64, cargo: Option<&[Cargo]>) {
        let (goal, way) = (self.world.at + length, length.signum());
        self.world.towards = towards(way);
        while (goal - self.world.at) * way > 0 {
            let group = self.group_ahead(way);
            if (goal - group * SPACING) * way < 0 {
                self.roll_to(goal);
            } else {
                let cargo = cargo.unwrap_or_else(|| self.any_cargo());
                let total = self.choose.mostly(2, 4, &[1, 1, 3, 8]);
                self.pass(group, way, total, cargo);
            }
        }
    }

    pub(super) fn stop(&mut self) {
        self.world.speed = 0;
        self.wait(Duration::from_millis(100));
        self.give(Event::Odometry(self.odometry()));
    }

    fn roll_to(&mut self, goal: i64) {
        let length = (goal - self.world.at).unsigned_abs();
        self.wait(Duration::from_millis(length * 3600 / u64::from(self.world.speed.max(1000))));
        self.world.doubt += length as i64 / 100;
        self.world.at = goal;
        self.give(Event::Odometry(self.odometry()));
    }

    fn odometer(&self) -> Odometer {
        let [at, doubt] = [self.world.at, self.world.doubt].map(Distance::from_millimetres);
        Odometer::new(at, doubt)
    }

    fn odometry(&self) -> Odometry {
        let speed = Speed::from_metres_per_hour(self.world.speed);
        Odometry::new(self.odometer(), speed, self.world.towards)
    }

    /// A reading or a stamp that no odometer would give.
    pub(super) fn wild_odometry(&mut self) {
        let (mut odometry, mut accuracy) = (self.odometry(), None);
        let (kind, width) = (self.choose.below(8), self.choose.pick(&[20, 32, 48, 64]));
        let value = self.choose.extreme(width);
        let distance = Distance::from_millimetres(value as i64);
        match kind {
            0 => odometry.speed = Speed::from_metres_per_hour(value as u32),
            1 => odometry.speed_accuracy = Speed::from_metres_per_hour(value as u32),
            2 => odometry.acceleration = Acceleration::from_micrometres_per_s2(value as i32),
            3 => odometry.odometer.estimate += distance,
            4 => odometry.odometer.estimate -= distance,
            5 => odometry.odometer.over_reading += distance,
            6 => {
                self.world.doubt += (value % (1 << 40)) as i64;
                odometry = self.odometry();
            }
            _ => accuracy = Some(distance),
        }
        if accuracy.is_some() || self.choose.one_in(4) {
            let stamp = Stamp::new(odometry.odometer, accuracy.unwrap_or_default());
            let (group, cargo) = (self.world.last_group + 1, self.any_cargo());
            self.balise(Balise { group, n_pig: 0, total: 1, m_dup: 0, linked: true }, cargo, stamp);
        } else {
            self.give(Event::Odometry(odometry));
        }
    }

    /// Passes a group, which is mostly whole and where it belongs.
    fn pass(&mut self, group: i64, way: i64, total: i64, cargo: &[Cargo]) {
        let (mut linked, mut astray, mut flawed, mut duplicated) = (true, 0, None, false);
        for _ in 0..self.choose.mostly(0, 5, &[1, 1, 2]) {
            match self.choose.below(7) {
                0 | 1 => linked = false,
                2 => astray = self.choose.pick(&[1, -1, 5]),
                3 | 4 => duplicated = total > 1,
                _ => flawed = Some(self.choose.below(total as usize) as i64),
            }
        }
        for place in 0..total {
            self.roll_to(group * SPACING + way * place * BETWEEN_BALISES);
            let n_pig = if is_reversed(group) == (way < 0) { place } else { total - 1 - place };
            let stamp = Stamp::new(self.odometer(), Distance::from_metres(1));
            // The first two are each other's duplicates: of the next, and of the previous (7.5.1.63).
            let m_dup = if duplicated && n_pig < 2 { n_pig as u64 + 1 } else { 0 };
            if flawed != Some(place) {
                let cargo = match place == 0 || m_dup != 0 {
                    true => cargo,
                    false if self.choose.one_in(4) => &[Cargo::Any],
                    false => &[],
                };
                let balise = Balise { group: group + astray, n_pig, total, m_dup, linked };
                self.balise(balise, cargo, stamp);
            } else if self.choose.flag() {
                self.give(BaliseEvent::unreadable(stamp));
            }
        }
        self.world.last_group = group;
    }

    fn balise(&mut self, balise: Balise, cargo: &[Cargo], stamp: Stamp) {
        let (mut version, mut m_mcount, mut nid_c) = (self.world.version, 255, COUNTRY);
        let mut before: &[Cargo] = &[];
        if self.choose.one_in(8) {
            match self.choose.below(8) {
                0 | 1 => m_mcount = self.choose.pick(&[1, 2, 254]),
                2 => version = self.choose.pick(Version::KNOWN),
                3 => nid_c = 2,
                4 => before = &[Cargo::Among(&[0, 200])],
                _ => before = &[Cargo::Infill],
            }
        }
        // 8.4.2.1
        let header = [
            (1, 1),
            (version.raw().into(), 7),
            (0, 1),
            (balise.n_pig as u64, 3),
            (balise.total as u64 - 1, 3),
            (balise.m_dup, 2),
            (m_mcount, 8),
            (nid_c.into(), 10),
            (nid_bg(balise.group).into(), 14),
            (balise.linked.into(), 1),
        ];
        let mut draft = self.draft((Kind::Telegram, version), balise.group, &header);
        for cargo in [before, cargo] {
            self.load(&mut draft, cargo, balise.group, &|it| {
                it.media(version).contains(Media::BALISE)
            });
        }
        let bytes = self.transmit(draft);
        self.give(OwnedEvent::Telegram(bytes, stamp));
    }

    pub(super) fn loop_with_any_cargo(&mut self) {
        let cargo = self.any_cargo();
        let infill = (!self.choose.one_in(4)).then_some(Cargo::Infill);
        self.loop_message(&[infill.as_slice(), cargo].concat());
    }

    pub(super) fn loop_message(&mut self, cargo: &[Cargo]) {
        let version = self.choose.mostly(self.world.version, 16, Version::KNOWN);
        let (nid_loop, from) = (self.choose.mostly(1, 8, &[2]), self.world.last_group);
        // 8.4.3.1
        let header =
            [(1, 1), (version.raw().into(), 7), (1, 1), (COUNTRY.into(), 10), (nid_loop, 14)];
        let mut draft = self.draft((Kind::Loop, version), from, &header);
        self.load(&mut draft, cargo, from, &|it| it.media(version).contains(Media::LOOP));
        let bytes = self.transmit(draft);
        self.give(OwnedEvent::Loop(bytes));
    }
}

fn towards(way: i64) -> Cab {
    if way < 0 { Cab::B } else { Cab::A }
}
