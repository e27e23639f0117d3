//! A line that is given as telegrams and messages with their positions, and the run over it.

use etcs_kernel::units::{Duration, Instant};
use etcs_kernel::{Level, Mode, Peer};
use etcs_language::Version;
use etcs_language::schema::Kind;

use super::driver::{Caution, is_just_short};
use super::{
    Balise, Conduct, Heading, History, Horizon, Row, Sample, Setup, Signal, Simulation, Station,
    Style, Timetable,
};
use crate::recording::Transmission;

/// A run ends when the train has stood this long.
const STANDSTILL: Duration = Duration::from_secs(60);
/// No run takes longer.
const LONGEST_RUN: Duration = Duration::from_secs(48 * 3600);
/// How often the careful driver may learn of a border before a run stands as it is.
const REHEARSALS: usize = 50;
/// How many records and events of a rehearsal are held back.
const MOST_HELD: usize = 1000;
/// How far under the speed beyond a border the driver passes it, in metres a second.
const MARGIN: f64 = 0.5;

/// How a line is driven.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Options {
    /// The level of Start of Mission. In level NTC the line says which National System it is.
    pub level: Level,
    /// The speed that the driver wants, or else the train's maximum.
    pub speed: Option<f64>,
    /// The driver.
    pub style: Style,
}

/// The telegrams or the radio messages of a line.
#[derive(Clone, Debug, Default)]
pub struct Sheet {
    /// What messages call it, such as the name of its file.
    pub name: String,
    /// The rows.
    pub rows: Vec<Row>,
}

/// A line's balises and radio messages.
#[derive(Clone, Debug)]
pub struct Line {
    balises: Sheet,
    radio: Sheet,
    /// One for each row that does not decode, and for a line without balises.
    pub warnings: Vec<String>,
}

impl Line {
    /// A line with these balises and radio messages, in any order.
    pub fn new(mut balises: Sheet, mut radio: Sheet) -> Self {
        for sheet in [&mut balises, &mut radio] {
            sheet.rows.sort_by(|a, b| a.position.total_cmp(&b.position));
        }
        let mut line = Self { balises, radio, warnings: Vec::new() };
        let faults = line.transmissions().filter_map(|(row, sent)| {
            let file = if sent.kind == Kind::Telegram { &line.balises } else { &line.radio };
            let (name, fault) = (&file.name, sent.fault()?);
            Some(format!("{name}, line {}: this row does not decode: {fault}", row.line))
        });
        line.warnings = faults.collect();
        if line.balises.rows.is_empty() {
            line.warnings.push(format!("{} has no rows", line.balises.name));
        }
        line
    }

    /// The balises, in ascending order of position.
    pub fn balises(&self) -> &Sheet {
        &self.balises
    }

    /// The radio messages, likewise.
    pub fn radio(&self) -> &Sheet {
        &self.radio
    }

    /// Each message with its version: that of the message 32 before it, or else of the first.
    pub(crate) fn messages(&self) -> impl Iterator<Item = (&Row, Version)> {
        let mut version = self.radio.rows.iter().find_map(Row::version).unwrap_or(Version::V2_0);
        self.radio.rows.iter().map(move |row| {
            version = row.version().unwrap_or(version);
            (row, version)
        })
    }

    /// Every row.
    pub(crate) fn transmissions(&self) -> impl Iterator<Item = (&Row, Transmission)> {
        let telegrams =
            self.balises.rows.iter().map(|row| (row, Transmission::telegram(row.bytes.clone())));
        telegrams.chain(self.messages().map(|(row, version)| {
            (row, Transmission { kind: Kind::ToTrain, version, bytes: row.bytes.clone() })
        }))
    }

    /// The engine has every National System that the line names, and starts under the first. Its
    /// driver enters the first RBC that the line orders a session with.
    pub fn setup(&self, level: Level) -> Setup {
        let first = self
            .balises
            .rows
            .iter()
            .find_map(|row| Transmission::telegram(row.bytes.clone()).balise());
        let mut setup = Setup::new(first.map_or(1, |(id, _)| id.nid_c), Version::V2_0);
        setup.quiet_start = true;
        setup.conduct = if level.uses_rbc() { Conduct::StartOfMission } else { Conduct::Contact };
        setup.timetable = Timetable::new(self.radio.rows.clone());
        let balises = self.balises.rows.iter().map(|row| Balise {
            position: row.position,
            signal: Signal::Telegram(row.bytes.clone()),
            group: 0,
        });
        setup.track.lay(balises.collect());

        let (mut ordered, mut accepting, mut nid_c) = (Vec::new(), Vec::new(), 0);
        for (_, sent) in self.transmissions() {
            for field in sent.fields() {
                let rbc = Peer::Rbc { nid_c, nid_rbc: field.raw as u16 };
                match (field.name(), field.packet) {
                    ("NID_NTC", Some(41 | 46)) => setup.fit_for(Level::Ntc(field.raw as u8)),
                    ("NID_C", _) => nid_c = field.raw as u16,
                    ("NID_RBC", Some(42)) if field.raw != 16383 => ordered.push(rbc),
                    ("NID_RBC", Some(131)) => accepting.push(rbc),
                    _ => {}
                }
            }
        }
        if setup.config.levels.national_systems.is_empty() {
            setup.fit_for(level);
        }
        let unnamed = (1..16383).map(|nid_rbc| Peer::Rbc { nid_c: setup.country, nid_rbc });
        let home = ordered.into_iter().chain(unnamed).find(|rbc| !accepting.contains(rbc));
        setup.stations.extend(home.map(|rbc| Station::new(rbc, setup.version, setup.conduct)));
        setup
    }
}

impl Options {
    /// Runs a train from Start of Mission to the end of the line.
    ///
    /// The kernel shows no speed beyond a change of mode, where a real driver has lineside signals
    /// and route knowledge. The careful driver gets that knowledge by rehearsal: a run that comes
    /// too fast into a new mode is given up, and the next one slows down in time.
    pub fn run(&self, setup: &Setup) -> Result<Simulation, String> {
        let mut start = self.start(setup)?;
        loop {
            let mut simulation = start.clone();
            match drive_to_the_end(&mut simulation, self.learns(&start), |_| ())? {
                Some(caution) => start.driver.cautions.push(caution),
                None => return Ok(simulation),
            }
        }
    }

    /// The same run in constant memory: its history goes to `sink`, a piece at a time.
    pub fn stream(
        &self,
        setup: &Setup,
        mut sink: impl FnMut(History),
    ) -> Result<Simulation, String> {
        let mut start = self.start(setup)?;
        while self.learns(&start) {
            // Only its end shows that a rehearsal counts. One that is too long to hold is run again.
            let (mut simulation, mut held) = (start.clone(), Some(History::default()));
            let hold = |simulation: &mut Simulation| {
                let new = simulation.take_history();
                held.take_if(|held| held.size() > MOST_HELD);
                if let Some(held) = &mut held {
                    held.append(new);
                }
            };
            match (drive_to_the_end(&mut simulation, true, hold)?, held) {
                (Some(caution), _) => start.driver.cautions.push(caution),
                (None, Some(history)) => {
                    sink(history);
                    return Ok(simulation);
                }
                (None, None) => break,
            }
        }
        drive_to_the_end(&mut start, false, |simulation| sink(simulation.take_history()))?;
        Ok(start)
    }

    fn learns(&self, start: &Simulation) -> bool {
        self.style == Style::Careful && start.driver.cautions.len() < REHEARSALS
    }

    /// A train that is about to move off.
    fn start(&self, setup: &Setup) -> Result<Simulation, String> {
        let mut start = Simulation::new(setup).map_err(|invalid| invalid.to_string())?;
        start.driver.set_style(self.style);
        start.start_mission(match (self.level, setup.config.levels.national_systems.first()) {
            (Level::Ntc(_), Some(&nid_ntc)) => Level::Ntc(nid_ntc),
            (level, _) => level,
        });
        while start.is_starting_mission() && start.standing_for() < STANDSTILL {
            start.step(Horizon::OPEN);
        }
        if !start.is_starting_mission() {
            start.drive(true, self.speed);
        }
        Ok(start)
    }
}

/// Runs to the end or, if the driver `learns`, until there is something to learn.
fn drive_to_the_end(
    simulation: &mut Simulation,
    learns: bool,
    mut after_step: impl FnMut(&mut Simulation),
) -> Result<Option<Caution>, String> {
    let end = simulation.track.end(Heading::Up);
    while simulation.front() < end && simulation.standing_for() < STANDSTILL {
        if simulation.now() - Instant::ZERO > LONGEST_RUN {
            return Err(format!(
                "the train has not reached the end of the line within the limit of {} h of simulated time",
                LONGEST_RUN.millis() / 3_600_000
            ));
        }
        let (mode, stood) = (simulation.mode(), simulation.stands());
        let time = simulation.now() + (STANDSTILL - simulation.standing_for());
        simulation.step(Horizon { time, places: &[end] });
        after_step(simulation);
        if learns
            && simulation.mode() != mode
            && let Some(caution) = surprise(simulation.sample())
        {
            return Ok(Some(caution));
        } else if !stood && simulation.stands() && is_held(simulation) {
            simulation.stop(None);
        }
    }
    simulation.end();
    after_step(simulation);
    Ok(None)
}

/// Whether the kernel has braked the train to a stand [just short](is_just_short) of a stop.
fn is_held(simulation: &Simulation) -> bool {
    simulation.was_braked && is_just_short(&simulation.status())
}

/// What to learn from a sample just after a change of mode.
fn surprise(sample: Sample) -> Option<Caution> {
    let speed = sample.permitted.filter(|&permitted| permitted < sample.speed - 0.01)? - MARGIN;
    (sample.mode != Mode::Trip && speed > 2.0 * MARGIN)
        .then_some(Caution { position: sample.front, speed })
}
