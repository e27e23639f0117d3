//! The braking model through its public interface.
#![allow(clippy::expect_used, clippy::panic, clippy::unwrap_used)]

mod against_oracle;
mod conditions;
mod conversion;
mod extremes;
mod model;
mod oracle;
mod random;
mod validation;

use etcs_kernel::braking::Factor;
use etcs_kernel::units::{Acceleration, Duration, Location, Speed};

fn kmh(speed: f64) -> Speed {
    Speed::from_metres_per_hour((speed * 1e3).round() as u32)
}

fn ms2(acceleration: f64) -> Acceleration {
    Acceleration::from_micrometres_per_s2((acceleration * 1e6).round() as i32)
}

fn seconds(time: f64) -> Duration {
    Duration::from_millis((time * 1e3).round() as u64)
}

fn factor(factor: f64) -> Factor {
    Factor::from_ten_thousandths((factor * 1e4).round() as u16)
}

fn at(metres: f64) -> Location {
    Location::from_millimetres((metres * 1e3).round() as i64)
}

fn metres(location: Location) -> f64 {
    location.millimetres() as f64 / 1e3
}
