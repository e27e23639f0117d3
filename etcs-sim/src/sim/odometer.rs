//! What the odometer makes of the train's movement.

use std::collections::VecDeque;

use etcs_kernel::position::{self, Cab, Odometry, Stamp};
use etcs_kernel::units::{Acceleration, Distance, Duration, Instant};

use super::train::Vehicle;
use super::{Heading, STEP, speed};

/// How far a balise may be from where it is stamped.
const BALISE_ACCURACY: Distance = Distance::from_metres(1);

/// Changes to an [`Odometer`]. A share is 0.02 for 2 %.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct OdometerSettings {
    /// The share by which it reads too far and too fast.
    pub drift: Option<f64>,
    /// The share of the distance run that it claims to be right within.
    pub accuracy: Option<f64>,
    /// How often it reports.
    pub period: Option<Duration>,
    /// How long a reading is on its way to the kernel, at least.
    pub lateness: Option<Duration>,
    /// What it reads where the run begins, in metres.
    pub origin: Option<f64>,
}

/// The odometer. Cab A faces up the line.
#[derive(Clone, Debug)]
pub struct Odometer {
    drift: f64,
    accuracy: f64,
    period: Duration,
    lateness: Duration,
    /// The readings that are on their way, and when each was taken.
    on_the_way: VecDeque<(Instant, Odometry)>,
    /// In metres, as are the counters and the lengths below.
    origin: f64,
    estimate: f64,
    doubt: f64,
    reported: Instant,
}

impl Default for Odometer {
    fn default() -> Self {
        Self {
            drift: 0.0,
            accuracy: 0.02,
            period: STEP,
            lateness: Duration::ZERO,
            on_the_way: VecDeque::new(),
            origin: 0.0,
            estimate: 0.0,
            doubt: 0.0,
            reported: Instant::ZERO,
        }
    }
}

impl Odometer {
    /// Applies the settings that are given.
    pub fn adjust(&mut self, settings: OdometerSettings) {
        self.drift = settings.drift.unwrap_or(self.drift);
        self.accuracy = settings.accuracy.unwrap_or(self.accuracy);
        self.period = settings.period.unwrap_or(self.period);
        self.lateness = settings.lateness.unwrap_or(self.lateness);
        self.origin = settings.origin.unwrap_or(self.origin);
    }

    /// What the speedometer shows for each unit of true speed.
    pub(super) fn scale(&self) -> f64 {
        1.0 + self.drift
    }

    /// The counters after a further signed `length`.
    fn after(&self, length: f64) -> (f64, f64) {
        (self.estimate + length * self.scale(), self.doubt + length.abs() * self.accuracy)
    }

    fn counters(&self, length: f64) -> position::Odometer {
        let (estimate, doubt) = self.after(length);
        let distance = |metres: f64| Distance::from_millimetres((metres * 1e3).round() as i64);
        position::Odometer::new(distance(self.origin) + distance(estimate), distance(doubt))
    }

    pub(super) fn advance(&mut self, length: f64) {
        (self.estimate, self.doubt) = self.after(length);
    }

    /// The stamp of a balise that lies a signed `length` on.
    pub(super) fn stamp(&self, length: f64) -> Stamp {
        Stamp::new(self.counters(length), BALISE_ACCURACY)
    }

    /// When the next reading is due, unless every step gives one.
    pub(super) fn due(&self) -> Option<Instant> {
        (self.period != STEP).then_some(self.reported + self.period)
    }

    /// Whether a reading has yet to reach the kernel.
    pub(super) fn is_behind(&self) -> bool {
        !self.on_the_way.is_empty()
    }

    /// The next reading that has reached the kernel by `now`.
    pub(super) fn arrival(&mut self, now: Instant) -> Option<Odometry> {
        let lateness = self.lateness;
        self.on_the_way.pop_front_if(|(taken, _)| *taken + lateness <= now).map(|(_, it)| it)
    }

    /// Takes a reading, and sends it on its way.
    pub(super) fn send(&mut self, vehicle: &Vehicle, now: Instant) {
        let reading = self.read(vehicle, now);
        self.on_the_way.push_back((now, reading));
    }

    /// The reading for a kernel that has just got power. Older ones are lost.
    pub(super) fn first(&mut self, vehicle: &Vehicle, now: Instant) -> Odometry {
        self.on_the_way.clear();
        self.read(vehicle, now)
    }

    fn read(&mut self, vehicle: &Vehicle, now: Instant) -> Odometry {
        self.reported = now;
        let towards = if vehicle.course == Heading::Up { Cab::A } else { Cab::B };
        let mut odometry =
            Odometry::new(self.counters(0.0), speed(vehicle.speed * self.scale()), towards);
        odometry.acceleration =
            Acceleration::from_micrometres_per_s2((vehicle.acceleration * 1e6).round() as i32);
        // An odometer that keeps its promise about distance keeps one about speed too.
        if self.drift != 0.0 {
            odometry.speed_accuracy = speed(vehicle.speed * self.accuracy);
        }
        odometry
    }
}
