//! What a simulation starts from.

use etcs_kernel::train::TrainData;
use etcs_kernel::{Config, Level};
use etcs_language::Version;

use super::{Braking, Conduct, OdometerSettings, Station, Timetable, Track};
use crate::recording::Header;

/// The train, the line and the radio before anything has happened.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Setup {
    /// The kernel's configuration.
    pub config: Config,
    /// What the driver enters, and what the train is like.
    pub train: TrainData,
    /// How well the emergency brake works.
    pub braking: Braking,
    /// How the odometer differs from the default.
    pub odometer: OdometerSettings,
    /// The line.
    pub track: Track,
    /// The RBCs and RIUs that are declared. The driver enters the first RBC.
    pub stations: Vec<Station>,
    /// The radio messages that are sent by position.
    pub timetable: Timetable,
    /// NID_C of the RBC that the driver enters, if none is declared.
    pub country: u16,
    /// The version of a station that is not declared.
    pub version: Version,
    /// The conduct of a station that is not declared.
    pub conduct: Conduct,
    /// Modes and brake commands are not logged until the kernel leaves Stand By.
    pub quiet_start: bool,
    /// The kernel's events are kept, for [`Simulation::recording`](super::Simulation::recording).
    pub records: bool,
    /// A sample of each step is kept, for [`Simulation::trace`](super::Simulation::trace).
    pub traces: bool,
    /// See [`Header::utc_ms`].
    pub utc_ms: Option<u64>,
}

impl Setup {
    /// The default train on an empty line.
    pub fn new(country: u16, version: Version) -> Self {
        Self {
            config: Config::default(),
            train: TrainData::default(),
            braking: Braking::Nominal,
            odometer: OdometerSettings::default(),
            track: Track::default(),
            stations: Vec::new(),
            timetable: Timetable::default(),
            country,
            version,
            conduct: Conduct::Complete,
            quiet_start: false,
            records: false,
            traces: true,
            utc_ms: None,
        }
    }

    /// The first line of the recording of a run from here.
    pub fn header(&self) -> Header {
        let mut header = Header::new(self.config.clone(), self.quiet_start);
        header.utc_ms = self.utc_ms;
        header
    }

    /// Gives the engine the National System of `level`, if it has one and there is room.
    pub fn fit_for(&mut self, level: Level) {
        let systems = &mut self.config.levels.national_systems;
        if let Level::Ntc(nid_ntc) = level
            && !systems.contains(&nid_ntc)
        {
            let _ = systems.push(nid_ntc);
        }
    }
}
