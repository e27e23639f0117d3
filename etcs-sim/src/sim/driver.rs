//! How the driver handles power and brake. Units are metres and seconds.

use etcs_kernel::supervision::Monitoring;
use etcs_kernel::units::{Distance, Speed};
use etcs_kernel::{Mode, Status};

use super::train::{TRACTION, Vehicle};
use super::{Heading, STEP, metres, metres_per_second, seconds};

const KMH: f64 = 1.0 / 3.6;
/// The share of the full service brake that the driver plans with.
const COMFORT: f64 = 0.6;
/// How far before a target the driver means to have reached its speed.
const SHORT_OF_TARGET: f64 = 2.0;
/// The slowest that the driver draws up at. Release speed monitoring allows for a speedometer that is
/// 2 km/h out, so it begins before a permitted speed that allows for none has fallen to zero.
const CREEP: f64 = 2.2 * KMH;
/// Near a braking curve, the least speed that the driver moves off for.
const WORTH_STARTING: f64 = 4.0 * KMH;
/// The time that the driver allows beyond the build-up of the brakes.
const REACTION: f64 = 6.0;
/// How far before and after its place a [`Caution`] is observed.
const CAUTION_MARGIN: f64 = 20.0;
/// See [`is_just_short`].
const JUST_SHORT: Distance = Distance::from_metres(100);
const LEAST_RELEASE_SPEED: Speed = Speed::from_kmh(5);

/// How the driver treats the kernel.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "clap", derive(clap::ValueEnum))]
pub enum Style {
    /// Keeps under the permitted speed, stops before the end of authority, acknowledges
    #[default]
    Careful,
    /// Never brakes and acknowledges nothing
    Heedless,
}

/// What the driver is about.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Task {
    /// Stops, and stands.
    #[default]
    Stand,
    /// Drives.
    Run {
        /// Which way.
        course: Heading,
        /// Where the front is to stop.
        stop: Option<f64>,
    },
    /// Lets the train roll.
    Roll {
        /// Which way.
        course: Heading,
        /// How fast.
        speed: f64,
        /// Where the front stops.
        stop: f64,
    },
}

/// Route knowledge: a speed that the driver knows of before the kernel shows it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Caution {
    /// Where it applies.
    pub position: f64,
    /// The speed there.
    pub speed: f64,
}

/// The driver.
#[derive(Clone, Debug)]
pub struct Driver {
    style: Style,
    /// Whether the driver acknowledges what is asked.
    pub acknowledges: bool,
    /// Whether the driver stays at rest within 100 m of a stop that has no release speed.
    pub waits: bool,
    /// Whether the driver takes as long to reach full power as the brakes take to build up, and
    /// eases off towards the end of authority.
    pub is_gentle: bool,
    /// The speed that the driver wants.
    pub(super) speed: f64,
    pub(super) task: Task,
    pub(super) cautions: Vec<Caution>,
}

impl Driver {
    pub(super) fn new(speed: f64) -> Self {
        Self {
            style: Style::Careful,
            acknowledges: true,
            waits: false,
            is_gentle: false,
            speed,
            task: Task::Stand,
            cautions: Vec::new(),
        }
    }

    /// Sets the style, and with it whether the driver acknowledges.
    pub fn set_style(&mut self, style: Style) {
        (self.style, self.acknowledges) = (style, style == Style::Careful);
    }

    /// The way that the driver wants to go, and the acceleration to ask for. `speedometer` is what
    /// the display shows for each unit of true speed.
    pub(super) fn decide(
        &mut self,
        status: &Status,
        vehicle: &Vehicle,
        (front, facing): (f64, Heading),
        speedometer: f64,
    ) -> (Heading, f64) {
        let braking = COMFORT * vehicle.service_deceleration();
        let before =
            |distance: f64, speed: f64| (speed * speed + 2.0 * braking * distance.max(0.0)).sqrt();
        let (course, mut speed, stop) = match self.task {
            Task::Stand => (vehicle.course, 0.0, None),
            Task::Run { course, stop } => (course, self.speed, stop),
            Task::Roll { course, speed, stop } => (course, speed, Some(stop)),
        };
        let to = |position: f64| (position - front) * course.sign();
        let ahead = vehicle.speed * STEP.millis() as f64 / 1000.0;
        if let Some(stop) = stop {
            speed = speed.min(before(to(stop) - ahead, 0.0));
            if to(stop) - ahead < 0.01 {
                (self.task, speed) = (Task::Stand, 0.0);
            }
        }

        let (mut most, reaction) = (TRACTION, REACTION + vehicle.build_up());
        let closing = |speed: f64| ((speed - vehicle.speed) / reaction).clamp(0.01, TRACTION);
        if self.style == Style::Careful && matches!(self.task, Task::Run { .. }) {
            for caution in
                self.cautions.iter().filter(|caution| to(caution.position) > -CAUTION_MARGIN)
            {
                speed = speed.min(before(to(caution.position) - CAUTION_MARGIN, caution.speed));
            }
            if let Some((limit, near_curve)) =
                shown_limit(status, course == facing, reaction, &before)
            {
                let limit = limit / speedometer.max(0.5);
                let least = if near_curve && vehicle.speed == 0.0 { WORTH_STARTING } else { CREEP };
                speed = speed.min(if limit < least { 0.0 } else { limit });
                if near_curve {
                    // The curve recedes from a train that accelerates, by as much as the speed would rise while
                    // the brake builds up (3.13.9.3.2). So the gap is closed over a longer time than that.
                    most = closing(limit);
                }
            }
        }
        if self.is_gentle {
            // A sudden pull can bring a curve from beyond the indication limit to behind the train
            // (3.13.9.3.2). One that grows slowly shows the curve coming.
            most = most.min(vehicle.acceleration.max(0.0) + TRACTION * seconds(STEP) / reaction);
            // Below the release speed no curve is shown, and a train that pulls up to it may be
            // beyond the intervention limit at once (Table 16 of v3.6.0, condition 1).
            if let Some(authority) = status.track.authority {
                let end = metres(authority.temporary_end.unwrap_or(authority.end));
                most = most.min(closing(end / reaction));
            }
        }
        let is_held = self.waits && vehicle.speed == 0.0 && is_just_short(status);
        if is_held || course != vehicle.course && vehicle.speed > 0.0 {
            speed = 0.0;
        }
        // A train that is to stop does so, however short the step is.
        let acceleration = if speed == 0.0 {
            f64::NEG_INFINITY
        } else {
            (speed - vehicle.speed) * 1000.0 / STEP.millis() as f64
        };
        (course, acceleration.min(most))
    }
}

/// Whether the display shows the train just short of an end of authority that no release speed
/// leads up to. The brake is released at standstill (3.13.10.4), so a driver who pulled away each
/// time would inch past any on-board.
pub(super) fn is_just_short(status: &Status) -> bool {
    status.speed.is_some_and(|shown| {
        shown
            .target
            .is_some_and(|target| target.speed == Speed::ZERO && target.distance < JUST_SHORT)
            && shown.release_speed.is_none_or(|speed| speed < LEAST_RELEASE_SPEED)
    })
}

/// The speed that the display allows, and whether a braking curve gives it.
fn shown_limit(
    status: &Status,
    forward: bool,
    reaction: f64,
    before: &impl Fn(f64, f64) -> f64,
) -> Option<(f64, bool)> {
    let shown = status.speed?;
    let ceiling = metres_per_second(shown.ceiling_speed);
    if !forward && status.mode != Mode::Reversing {
        return Some((ceiling, false));
    }
    let near_curve = shown.monitoring != Monitoring::Ceiling;
    let mut limit = metres_per_second(shown.permitted_speed);
    if near_curve {
        let release = shown.release_speed.map_or(0.0, |speed| metres_per_second(speed) - KMH);
        // At standstill the permitted speed allows for no reaction time, and falls as the train moves off.
        let by_curve = match shown.target {
            _ if shown.monitoring == Monitoring::Release => 0.0,
            Some(target) if target.speed == Speed::ZERO => {
                limit.min(metres(target.distance) / reaction)
            }
            _ => limit,
        };
        limit = by_curve.max(release.min(ceiling)) - KMH;
    }
    if let Some(target) = shown.target {
        limit = limit.min(before(
            metres(target.distance) - SHORT_OF_TARGET,
            metres_per_second(target.speed),
        ));
    }
    Some((limit, near_curve))
}
