//! The world around the kernel: a train on a line, its driver, and the trackside's radio.
//!
//! A [`Simulation`] moves in steps of at most 100 ms. A step ends early at each balise, radio
//! message and deadline of the kernel, so that all happens at its own place and time. Positions are
//! in metres, speeds in metres a second.

mod choices;
mod desk;
mod draft;
mod driver;
pub mod generated;
mod line;
mod log;
mod odometer;
mod playback;
mod radio;
mod setup;
mod simulation;
mod station;
pub mod text;
mod timetable;
mod track;
mod train;

pub(crate) use choices::Choices;
pub use draft::{Draft, Outgoing, Stamping, overwrite};
pub use driver::{Driver, Style, Task};
pub use line::{Line, Options, Sheet};
pub use log::{History, Record, Sample};
pub use odometer::{Odometer, OdometerSettings};
pub use playback::Playback;
pub use radio::{Radio, phone_number};
pub use setup::Setup;
pub use simulation::{Horizon, Simulation};
pub use station::{Conduct, Station};
pub use timetable::{Row, Timetable};
pub use track::{Balise, Heading, Loop, Signal, Track};
pub use train::Braking;

use etcs_kernel::units::{Distance, Duration, Speed};

/// The longest step of a moving train.
const STEP: Duration = Duration::from_millis(100);

/// A time in seconds as the kernel counts it.
pub fn duration(seconds: f64) -> Duration {
    Duration::from_millis((seconds * 1000.0).round() as u64)
}

pub(crate) fn seconds(duration: Duration) -> f64 {
    duration.millis() as f64 / 1000.0
}

fn metres(distance: Distance) -> f64 {
    distance.millimetres() as f64 / 1000.0
}

pub(crate) fn metres_per_second(speed: Speed) -> f64 {
    f64::from(speed.metres_per_hour()) / 3600.0
}

/// A speed as the kernel counts it, which is zero only at standstill.
fn speed(metres_per_second: f64) -> Speed {
    let count = (metres_per_second * 3600.0).round() as u32;
    Speed::from_metres_per_hour(count.max((metres_per_second > 0.0).into()))
}
