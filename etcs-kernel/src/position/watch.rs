//! The watch over the odometer, without which nothing can be supervised.
//!
//! Subset-026 leaves this to the equipment. The margins are wide: the watch is for an odometer
//! that has failed, and the stated accuracy covers one that works.

use super::{Odometer, Odometry};
use crate::context::Context;
use crate::effects::Effects;
use crate::reason::reasons;
use crate::units::{Distance, Duration, Instant, Speed};
use crate::words::{Brake, Cab, Release};
use crate::{Config, Mode, Reason};

reasons! {
    ODOMETRY_SILENT = "3.6.4.4", "no odometer reading has come within the time-out, and the train may be moving";
    ODOMETRY_CONTRADICTORY = "3.6.4.4", "the odometer's speed and distance have contradicted each other for the time-out";
}

/// A reading may be a second late, and the next one punctual.
const JITTER: Duration = Duration::from_millis(1250);
/// How much of a contradiction, beside a share of it, has to wear down before belief returns.
const RECOVERY: Distance = Distance::from_millimetres(300);
/// A speed this low may be reported as standstill.
const CREEP: Speed = Speed::from_kmh(1);
/// By one part in this many, speed and distance may differ beyond their stated accuracy.
const MARGIN: i64 = 10;
/// Between two readings the speed may change and come back at up to 3 m/s², which adds a quarter
/// of that times the square of the time. In millimetres for a second squared.
const DETOUR: u64 = 750;

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct OdometryWatch {
    last: Option<(Instant, Odometry)>,
    /// How far the distance has run ahead of the speed. Agreeing readings wear it down.
    excess: Distance,
    /// Likewise, how far it has stayed behind.
    shortfall: Distance,
    contradicted: bool,
    /// Since when a reading is owed: from the last believable one, unless that showed standstill.
    owed_since: Option<Instant>,
    /// The command stands until a believable reading shows standstill.
    braking: Option<Reason>,
}

impl OdometryWatch {
    pub(crate) fn take_reading(&mut self, reading: Odometry, now: &Context, effects: &mut Effects) {
        if now.config.position.odometry_timeout.is_none() {
            return;
        }
        // If no tick has come, a reading that is overdue must not hide that it is.
        if self.deadline(now.config).is_some_and(|due| due < now.time) {
            self.brake(effects);
        }
        if let Some((time, last)) = self.last.replace((now.time, reading)) {
            self.compare(last, reading, now.time - time);
        }
        if self.contradicted {
            self.owed_since.get_or_insert(now.time);
        } else if reading.speed > Speed::ZERO {
            self.owed_since = Some(now.time);
        } else {
            self.owed_since = None;
            if let Some(reason) = self.braking.take() {
                effects.withdraw_brake(reason);
            }
        }
    }

    /// A balise that lies away from the last reading shows that the train has set off.
    pub(crate) fn pass_balise(&mut self, odometer: Odometer, time: Instant) {
        if self.last.is_some_and(|(_, last)| odometer.is_away_from(last.odometer)) {
            self.owed_since.get_or_insert(time);
        }
    }

    pub(crate) fn follow(&mut self, now: &Context, effects: &mut Effects) {
        if !is_watched(now.mode) {
            // The mode has its own command, or none at all.
            *self = Self::default();
        } else if self.deadline(now.config).is_some_and(|due| due <= now.time) {
            self.brake(effects);
        }
    }

    pub(crate) fn deadline(&self, config: &Config) -> Option<Instant> {
        Some(
            self.owed_since.filter(|_| self.braking.is_none())?
                + config.position.odometry_timeout?,
        )
    }

    fn brake(&mut self, effects: &mut Effects) {
        let reason = if self.contradicted {
            Reason::ODOMETRY_CONTRADICTORY
        } else {
            Reason::ODOMETRY_SILENT
        };
        self.braking = Some(reason);
        effects.demand_brake(Brake::Emergency, reason, Release::Withdrawal);
        effects.inform(reason);
    }

    /// Sums what the speeds of two readings leave unexplained of the way between them. One pair
    /// says little, since each reading may be late.
    fn compare(&mut self, last: Odometry, new: Odometry, time: Duration) {
        let grown = new.odometer.minus(last.odometer);
        let leading = |reading: Odometry| (reading.speed > Speed::ZERO).then_some(reading.towards);
        let (fast, slow) = (last.speed.max(new.speed), last.speed.min(new.speed));
        let along = |end| Cab::A.seen_from(end).along(grown.estimate);
        let (run, slow) = match (leading(last), leading(new)) {
            (Some(before), Some(end)) if before != end => (grown.estimate.abs(), Speed::ZERO),
            (Some(end), _) | (_, Some(end)) => (along(end), slow),
            (None, None) => (grown.estimate.abs(), slow),
        };

        let detour = time.millis().saturating_pow(2).saturating_mul(DETOUR) / 1_000_000;
        let play = grown.over_reading.max(grown.under_reading)
            + last.speed_accuracy.max(new.speed_accuracy).distance_in(time)
            + CREEP.distance_in(time)
            + share(fast.distance_in(time))
            + Distance::from_millimetres(detour.cast_signed());
        self.excess = (self.excess + run - fast.distance_in(time) - play).max(Distance::ZERO);
        self.shortfall = (self.shortfall + slow.distance_in(time) - run - play).max(Distance::ZERO);

        // Belief returns a little below the limit, after about a second of agreement.
        let limit = Odometer::NOISE + fast.distance_in(JITTER);
        let threshold = if self.contradicted { limit - share(limit) - RECOVERY } else { limit };
        self.contradicted = self.excess.max(self.shortfall) > threshold;
        (self.excess, self.shortfall) = (self.excess.min(limit), self.shortfall.min(limit));
    }
}

fn share(distance: Distance) -> Distance {
    Distance::from_millimetres(distance.millimetres() / MARGIN)
}

/// An engine that does not lead leaves the brakes to the one that does (4.4.6.1.6, 4.4.15.1.5).
fn is_watched(mode: Mode) -> bool {
    use Mode::*;
    !matches!(mode, NoPower | SystemFailure | Isolation | Sleeping | NonLeading | PassiveShunting)
}
