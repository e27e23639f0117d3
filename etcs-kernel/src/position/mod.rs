//! The train position (3.6).
//!
//! Send an [`Odometry`] reading at power-on and then regularly. Each balise comes with a
//! [`Stamp`] from the same odometer, so its place does not depend on when its telegram arrives.

mod border;
mod geographical;
mod interface;
mod locator;
mod lrbg;
mod odometry;
mod reference;
mod report;
mod step;
mod train;
mod version;
mod watch;

pub(crate) use border::Border;
pub(crate) use geographical::{Geography, Kilometre};
pub use interface::{PositionConfig, PositionStatus};
pub(crate) use locator::Bearing;
pub(crate) use lrbg::{Lrbg, Lrbgs};
pub use odometry::{Cab, Odometer, Odometry, Stamp};
pub(crate) use reference::Reference;
pub(crate) use report::{Integrity, Report};
pub(crate) use step::{LongStep, NextStop};
pub(crate) use train::{Doubt, End, TrainPosition};
pub(crate) use version::OperatedVersion;
pub(crate) use watch::OdometryWatch;

/// Where the train is, and in which system version it runs there.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Position {
    pub(crate) locator: locator::Locator,
    pub(crate) lrbgs: Lrbgs,
    pub(crate) geography: Geography,
    pub(crate) version: OperatedVersion,
}
