//! How the train moves. Units are metres and seconds.

use etcs_kernel::brake::Commands;
use etcs_kernel::braking::{BrakeStatus, Equipment, Invalid, Model, NationalValues, Train};
use etcs_kernel::units::{Acceleration, Duration, Instant, Speed};

use super::{Heading, seconds, speed};

/// The acceleration under full power.
pub(super) const TRACTION: f64 = 0.5;

/// How long a moving train stays without traction after the kernel's last command.
const TRACTION_RETURNS: Duration = Duration::from_secs(2);

/// The highest speed that the brakes are tabulated for, in km/h.
const TOP_SPEED: u32 = 600;

/// How well the emergency brake works.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Braking {
    /// As the nominal model says.
    #[default]
    Nominal,
    /// No better than the safe model with the default national values (3.13.6.2).
    Safe,
}

/// A brake that acts in full once its equivalent build-up time has passed (3.13.2.2.3.2.4).
#[derive(Clone, Debug)]
struct Brake {
    /// For each whole km/h.
    deceleration: Vec<f64>,
    build_up: Duration,
    /// When the present command takes effect.
    acts_from: Option<Instant>,
}

impl Brake {
    fn new(deceleration: impl Fn(Speed) -> Acceleration, build_up: Duration) -> Self {
        let at = |kmh| f64::from(deceleration(Speed::from_kmh(kmh)).micrometres_per_s2()) / 1e6;
        Self { deceleration: (0..=TOP_SPEED).map(at).collect(), build_up, acts_from: None }
    }

    fn full(&self, speed: f64) -> f64 {
        self.deceleration[((speed * 3.6).ceil() as usize).min(TOP_SPEED as usize)]
    }

    fn command(&mut self, applied: bool, now: Instant) {
        self.acts_from = applied.then(|| self.acts_from.unwrap_or(now + self.build_up));
    }

    fn acting(&self, speed: f64, now: Instant) -> Option<f64> {
        self.acts_from.filter(|&from| from <= now).map(|_| self.full(speed))
    }
}

/// The train as a body on the line.
#[derive(Clone, Debug)]
pub(super) struct Vehicle {
    pub(super) antenna: f64,
    /// Never negative.
    pub(super) speed: f64,
    /// The way it moves, or has moved last.
    pub(super) course: Heading,
    /// Of the last step; positive while the speed rises.
    pub(super) acceleration: f64,
    /// The acceleration that a test imposes, whatever the driver and the brakes do.
    pub(super) imposed: Option<f64>,
    service: Brake,
    emergency: Brake,
    /// When the driver has traction again.
    traction_from: Instant,
}

impl Vehicle {
    pub(super) fn new(
        train: &Train,
        equipment: &Equipment,
        braking: Braking,
        antenna: f64,
    ) -> Result<Self, Invalid> {
        let national = NationalValues::default();
        let model = Model::new(train, equipment, &national, BrakeStatus::default())?;
        let emergency = match braking {
            Braking::Nominal => {
                Brake::new(|v| model.emergency(v), model.emergency_build_up(Speed::ZERO))
            }
            Braking::Safe => {
                Brake::new(|v| model.safe_emergency(v), model.safe_build_up(Speed::ZERO))
            }
        };
        Ok(Self {
            antenna,
            speed: 0.0,
            course: Heading::Up,
            acceleration: 0.0,
            imposed: None,
            service: Brake::new(|v| model.service(v), model.service_build_up(Speed::ZERO)),
            emergency,
            traction_from: Instant::ZERO,
        })
    }

    pub(super) fn obey(&mut self, commands: Commands, now: Instant) {
        self.service.command(commands.service_brake.is_some(), now);
        self.emergency.command(commands.emergency_brake.is_some(), now);
        self.traction_from = match commands == Commands::default() {
            false => Instant::MAX,
            true if self.speed == 0.0 => now,
            true => self.traction_from.min(now + TRACTION_RETURNS),
        };
    }

    /// When a brake that is commanded begins to act.
    pub(super) fn next_change(&self, now: Instant) -> Option<Instant> {
        [&self.service, &self.emergency]
            .iter()
            .filter_map(|brake| brake.acts_from)
            .filter(|&at| at > now)
            .min()
    }

    /// The deceleration of the full service brake on level track.
    pub(super) fn service_deceleration(&self) -> f64 {
        self.service.full(self.speed)
    }

    /// The build-up times of both brakes together.
    pub(super) fn build_up(&self) -> f64 {
        seconds(self.service.build_up + self.emergency.build_up)
    }

    pub(super) fn kernel_speed(&self) -> Speed {
        speed(self.speed)
    }

    /// The acceleration when the driver asks for `wanted`, on a gradient in ‰ of the way it runs.
    pub(super) fn respond(&self, wanted: f64, gradient: f64, now: Instant) -> f64 {
        // The least favourable rotating masses of A.3.1.
        let gravity = -9.81 * gradient / 1000.0 / if gradient > 0.0 { 1.15 } else { 1.02 };
        let acting =
            [&self.emergency, &self.service].iter().find_map(|brake| brake.acting(self.speed, now));
        let most = match acting {
            Some(deceleration) => gravity - deceleration,
            None if now < self.traction_from => gravity.min(0.0),
            None => TRACTION,
        };
        let own = wanted.max(gravity - self.service_deceleration()).min(most);
        let acceleration = self.imposed.unwrap_or(own);
        if self.speed == 0.0 { acceleration.max(0.0) } else { acceleration }
    }

    /// The time that it takes to run `length`, unless it stops short of that.
    pub(super) fn time_to_run(&self, length: f64, acceleration: f64) -> Option<f64> {
        let final_speed = (self.speed * self.speed + 2.0 * acceleration * length).sqrt();
        Some(2.0 * length / (self.speed + final_speed)).filter(|time| time.is_finite())
    }

    /// Moves for `seconds`, and gives the signed length.
    pub(super) fn advance(&mut self, acceleration: f64, seconds: f64) -> f64 {
        let next = self.speed + acceleration * seconds;
        let stops = acceleration < 0.0 && next < 1e-3;
        let length = match next {
            ..0.0 => self.speed * self.speed / (-2.0 * acceleration),
            _ => (self.speed + next) / 2.0 * seconds,
        } * self.course.sign();
        (self.speed, self.acceleration) = if stops { (0.0, 0.0) } else { (next, acceleration) };
        self.antenna += length;
        length
    }
}
