//! The train on the track axis, with its two confidence intervals (3.6.4).

use core::cmp::Ordering;

use super::{LongStep, Odometer, Odometry, Stamp};
use crate::config::PositionConfig;
use crate::units::{Acceleration, Distance, Duration, Instant, Location, Speed};
use crate::words::{Cab, Doubt, TrainPosition};
use crate::{Direction, Reason};

/// How long after it was sampled a reading may arrive, and so after a balise that was passed later.
const LATENESS: Duration = Duration::from_secs(1);

/// The passage of the group that a confidence interval starts from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
struct Fix {
    odometer: Odometer,
    detection_accuracy: Distance,
    location_accuracy: Distance,
}

impl Fix {
    fn new(stamp: Stamp, location_accuracy: Distance) -> Self {
        Self { odometer: stamp.odometer, detection_accuracy: stamp.accuracy, location_accuracy }
    }

    /// 3.6.4.2.
    fn doubt_at(self, odometer: Odometer, front: Cab) -> Doubt {
        let run = odometer.doubt_since(self.odometer, front);
        let fixed = self.detection_accuracy + self.location_accuracy;
        Doubt { behind: run.behind + fixed, ahead: run.ahead + fixed }
    }
}

/// The antenna as seen from the LRBG, free of the axis and of the odometer's count.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Bearing {
    pub(crate) distance: Distance,
    /// It includes `location_accuracy`.
    pub(crate) doubt: Doubt,
    pub(crate) location_accuracy: Distance,
    /// The running direction or, at standstill, the last one.
    pub(crate) running: Direction,
}

impl Bearing {
    pub(crate) fn wider(self, by: Distance) -> Self {
        Self {
            doubt: Doubt { behind: self.doubt.behind + by, ahead: self.doubt.ahead + by },
            ..self
        }
    }

    /// Whether its confidence interval, made wider by `slack`, holds that of `later`.
    pub(crate) fn holds(self, later: Self, slack: Distance) -> bool {
        let moved = later.distance - self.distance;
        later.doubt.ahead + moved <= self.doubt.ahead + slack
            && later.doubt.behind - moved <= self.doubt.behind + slack
    }
}

/// Turns odometer readings into locations. All readings that it holds or returns are on its own
/// count, which runs on where the odometer starts anew.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Locator {
    /// The odometer's count less the own one; `None` until the first reading after power-on.
    bias: Option<Odometer>,
    last: Odometry,
    /// That of `last`, or of a stamp that is later.
    odometer: Odometer,
    /// When the stamp came that is later than `last`, if `odometer` is that of one.
    stamped: Option<Instant>,
    /// `odometer` lies on the way to the latest reading, so the train does not stand there.
    passing: bool,
    /// When the train was last moved by a reading or a stamp.
    located: Instant,
    /// When the step that led there began, and the speed then.
    departure: (Instant, Speed),
    /// The train is on a long step, where it counts as having the lower of its two speeds.
    on_long_step: bool,
    /// The end that led when the engine last moved.
    heading: Cab,
    front: Cab,
    /// Where the antenna is when the estimate is zero.
    origin: Location,
    lrbg: Fix,
    unlinked: Option<Fix>,
    /// Those of `odometer`, kept because every part asks for them on every event.
    doubts: [Doubt; 2],
}

impl Locator {
    pub(crate) fn take_odometry(&mut self, odometry: Odometry, now: Instant) -> Result<(), Reason> {
        let odometer = self.own_count(odometry.odometer)?;
        let grown = odometer.minus(self.last.odometer);
        if grown.over_reading < Distance::ZERO || grown.under_reading < Distance::ZERO {
            return Err(Reason::ODOMETRY_IMPOSSIBLE);
        }
        let reading = Odometry { odometer, ..odometry };
        self.stamped = self.stamped.filter(|&stamped| self.precedes_stamp(&reading, stamped, now));
        if self.stamped.is_none() {
            self.end_step(now);
        }
        self.last = reading;
        if self.stamped.is_none() {
            if reading.speed > Speed::ZERO {
                self.heading = reading.towards;
            }
            self.move_to(odometer);
        }
        Ok(())
    }

    /// Whether `reading` was sampled before the balise that the train has been moved to. It then
    /// gives the speed, but is no move backwards.
    fn precedes_stamp(&self, reading: &Odometry, stamped: Instant, now: Instant) -> bool {
        let may_be_late = now <= stamped + LATENESS;
        let moves = reading.speed > Speed::ZERO;
        let leads_on =
            |from, to: Odometer| to.heading_since(from).is_none_or(|it| it == self.heading);
        let approaches = leads_on(self.last.odometer, reading.odometer)
            && leads_on(reading.odometer, self.odometer)
            && (!moves || reading.towards == self.heading);
        match reading.odometer.order_in_time(self.odometer) {
            Ordering::Less => may_be_late || approaches && moves,
            Ordering::Equal => may_be_late && approaches,
            Ordering::Greater => false,
        }
    }

    /// Returns the stamp on the own count, and moves the train there if it is the latest news.
    pub(crate) fn take_stamp(&mut self, stamp: Stamp, now: Instant) -> Result<Stamp, Reason> {
        if stamp.accuracy < Distance::ZERO {
            return Err(Reason::ODOMETRY_IMPOSSIBLE);
        }
        let odometer = self.own_count(stamp.odometer)?;
        let order = odometer.order_in_time(self.odometer);
        let heading = odometer.heading_since(self.odometer);
        if order.is_gt() || order.is_eq() && heading == Some(self.heading) {
            self.stamped = Some(now);
            self.end_step(now);
            self.heading = heading.unwrap_or(self.heading);
            self.move_to(odometer);
        }
        Ok(Stamp { odometer, ..stamp })
    }

    fn end_step(&mut self, now: Instant) {
        self.departure = (core::mem::replace(&mut self.located, now), self.last.speed);
    }

    /// The step from `from` to where the train has just been moved, if it is a long one. The
    /// train is on it until [`Self::end_long_step`].
    pub(crate) fn begin_long_step(&mut self, from: Odometer) -> Option<LongStep> {
        let step = LongStep::new(self.odometer, self.departure.0, self.located, self.last.speed);
        let step = step.filter(|_| from.estimate != self.odometer.estimate);
        self.on_long_step = step.is_some();
        step
    }

    pub(crate) fn end_long_step(&mut self, to: Odometer) {
        self.on_long_step = false;
        self.pass(to, to);
    }

    /// How far the train may have run along the axis since it was last located, at its last speed.
    pub(crate) fn unreported_run(&self, now: Instant) -> Distance {
        self.running().along(self.last.speed.distance_in(now + LATENESS - self.located))
    }

    /// The latest news of the train is a balise.
    pub(crate) fn is_at_balise(&self) -> bool {
        self.stamped.is_some()
    }

    fn own_count(&mut self, odometer: Odometer) -> Result<Odometer, Reason> {
        let odometer = odometer.check()?;
        Ok(odometer.minus(*self.bias.get_or_insert(odometer.minus(self.odometer))))
    }

    /// Puts the train at a reading, such as an earlier one for the time of a message (A.3.5.2).
    pub(crate) fn move_to(&mut self, odometer: Odometer) {
        self.odometer = odometer;
        self.doubts = self.doubts_at(odometer);
    }

    /// Puts the train at a point of its way `to` the latest reading.
    pub(crate) fn pass(&mut self, point: Odometer, to: Odometer) {
        self.passing = point.estimate != to.estimate;
        self.move_to(point);
    }

    pub(crate) fn is_passing(&self) -> bool {
        self.passing
    }

    fn doubts_at(&self, odometer: Odometer) -> [Doubt; 2] {
        let lrbg = self.lrbg.doubt_at(odometer, self.front);
        [lrbg, self.unlinked.map_or(lrbg, |fix| fix.doubt_at(odometer, self.front))]
    }

    /// The power is off: the train counts as standing, and the odometer may start anew.
    pub(crate) fn power_off(&mut self) {
        self.bias = None;
        self.stamped = None;
        self.last = Odometry { odometer: self.odometer, ..Odometry::default() };
        self.unlinked = None;
    }

    /// Makes `cab` the front. Returns whether that has mirrored the axis (3.6.1.5, 5.12.2.5).
    pub(crate) fn face(&mut self, cab: Cab) -> bool {
        let turns = cab != self.front;
        if turns {
            self.front = cab;
            self.origin = mirrored(self.origin);
            self.move_to(self.odometer);
        }
        turns
    }

    /// Resets the confidence interval to a new LRBG, which lies at `location`. If that ends a
    /// second confidence interval (3.6.4.7.1), returns how far the train has been moved.
    pub(crate) fn refer_to_lrbg(
        &mut self,
        stamp: Stamp,
        location: Location,
        location_accuracy: Distance,
    ) -> Option<Distance> {
        let shift = location - self.antenna_at(stamp.odometer);
        self.origin += shift;
        self.lrbg = Fix::new(stamp, location_accuracy);
        let ended = self.unlinked.take();
        self.move_to(self.odometer);
        ended.map(|_| shift)
    }

    /// Starts or resets the second confidence interval (3.6.4.7.1, 3.6.4.7.2).
    pub(crate) fn refer_to_unlinked(&mut self, stamp: Stamp, location_accuracy: Distance) {
        self.unlinked = Some(Fix::new(stamp, location_accuracy));
        self.move_to(self.odometer);
    }

    /// Without an LRBG, distances count from the train, and so does the doubt about them.
    pub(crate) fn refer_to_train(&mut self) {
        self.lrbg = Fix { odometer: self.odometer, ..Fix::default() };
        self.move_to(self.odometer);
    }

    /// The location accuracy of the LRBG has become known after it was passed (3.6.4.2.3).
    pub(crate) fn set_location_accuracy(&mut self, accuracy: Distance) {
        self.lrbg.location_accuracy = accuracy;
        self.move_to(self.odometer);
    }

    pub(crate) fn location_accuracy(&self) -> Distance {
        self.lrbg.location_accuracy
    }

    /// From the LRBG, which lies at `lrbg`.
    pub(crate) fn bearing(&self, lrbg: Location) -> Bearing {
        let [doubt, _] = self.doubts;
        let distance = self.antenna_at(self.odometer) - lrbg;
        Bearing {
            distance,
            doubt,
            location_accuracy: self.location_accuracy(),
            running: self.running(),
        }
    }

    /// Goes on from a bearing that was taken before No Power. Returns where its LRBG lies.
    pub(crate) fn take_bearing(&mut self, bearing: Bearing) -> Location {
        let Bearing { distance, doubt, location_accuracy, running } = bearing;
        let (behind, ahead) = (doubt.behind - location_accuracy, doubt.ahead - location_accuracy);
        let (over_reading, under_reading, rear) = match self.front {
            Cab::A => (behind, ahead, Cab::B),
            Cab::B => (ahead, behind, Cab::A),
        };
        let gathered = Odometer { estimate: Distance::ZERO, over_reading, under_reading };
        self.lrbg =
            Fix { odometer: self.odometer.minus(gathered), location_accuracy, ..Fix::default() };
        self.heading = if running == Direction::Forward { self.front } else { rear };
        self.move_to(self.odometer);
        self.antenna_at(self.odometer) - distance
    }

    /// The last reading shows standstill, and no later balise shows that the train has set off.
    pub(crate) fn stands(&self) -> bool {
        self.last.speed == Speed::ZERO
            && !(self.is_at_balise() && self.odometer.is_away_from(self.last.odometer))
    }

    pub(crate) fn odometer(&self) -> Odometer {
        self.odometer
    }

    pub(crate) fn front(&self) -> Cab {
        self.front
    }

    /// The end that leads or, at standstill, that led last.
    pub(crate) fn heading(&self) -> Cab {
        self.heading
    }

    /// The running direction or, at standstill, the last one.
    pub(crate) fn running(&self) -> Direction {
        self.heading.seen_from(self.front)
    }

    pub(crate) fn antenna_at(&self, odometer: Odometer) -> Location {
        self.origin + self.run(odometer)
    }

    fn run(&self, odometer: Odometer) -> Distance {
        Cab::A.seen_from(self.front).along(odometer.estimate)
    }

    pub(crate) fn train(&self, config: &PositionConfig, length: Distance) -> TrainPosition {
        self.describe(self.odometer, self.doubts, config, length)
    }

    /// The train as it was at another reading, by what is known now.
    pub(crate) fn train_at(
        &self,
        odometer: Odometer,
        config: &PositionConfig,
        length: Distance,
    ) -> TrainPosition {
        self.describe(odometer, self.doubts_at(odometer), config, length)
    }

    fn describe(
        &self,
        odometer: Odometer,
        [lrbg, unlinked]: [Doubt; 2],
        config: &PositionConfig,
        length: Distance,
    ) -> TrainPosition {
        let antenna_offset = config.antenna_to(self.front);
        let run = self.run(odometer) + antenna_offset;
        let (speed, acceleration) = if self.on_long_step {
            (self.last.speed.min(self.departure.1), Acceleration::ZERO)
        } else {
            (self.last.speed, self.last.acceleration)
        };
        TrainPosition {
            estimated_front: self.origin + run,
            lrbg,
            unlinked,
            antenna_offset,
            length,
            odometer: Location::ZERO + run,
            speed,
            speed_accuracy: self.last.speed_accuracy,
            acceleration,
            movement: (!self.stands() || self.passing).then(|| self.running()),
        }
    }
}

/// Where `location` is once the train has turned.
pub(super) fn mirrored(location: Location) -> Location {
    Location::ZERO - (location - Location::ZERO)
}

#[cfg(test)]
mod tests;
