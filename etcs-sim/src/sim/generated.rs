//! Generated level 1 lines, and the two promises that the kernel keeps on each of them.
//!
//! Any bytes give a line whose authorities come in time, are never shortened, and leave the
//! release speed to the on-board. Its gradients are true, the odometer stays within what it claims,
//! and the emergency brake is no better than the safe model.

use std::fmt::{self, Display, Write};

use etcs_kernel::{Baseline, Level, Mode};

use super::{Braking, Choices, OdometerSettings, Options, Setup, Simulation, Style};
use crate::scenario::Scenario;

/// The careful driver stops no further than this from the end of authority, beyond the
/// confidence interval, in metres.
const DRAWN_UP: f64 = 30.0;

/// A generated line with its train. It is displayed as the set-up and track of a scenario.
#[derive(Clone, Debug)]
pub struct GeneratedLine {
    text: String,
    slopes: Vec<(f64, f64)>,
    drift: f64,
    end_of_authority: f64,
    supervised_location: f64,
}

impl GeneratedLine {
    /// The line of a seed.
    pub fn from_seed(seed: u64) -> Self {
        Self::from_bytes(&Choices::bytes_of(seed, 64))
    }

    /// The line of any bytes.
    pub fn from_bytes(bytes: &[u8]) -> Self {
        let mut choose = Choices::new(bytes);
        let position = ["passenger_p", "freight_p", "freight_g"][choose.between(0, 2) as usize];
        let (length, max_speed) = (choose.between(2, 70) * 10, choose.between(12, 40) * 5);
        let mut text = format!(
            "scenario 1\ntrain length={length} m max_speed={max_speed} km/h brake_position={position} \
             brake_percentage={}\nconfig service_brake_interface={} traction_cut_off_interface={}\n",
            choose.between(70, 200),
            choose.between(0, 1) == 0,
            choose.between(0, 1) == 0,
        );
        let drift = f64::from(choose.between(-19, 19)) / 1000.0;

        // Each block begins with a group, and has one speed and one gradient.
        let mut start = 100;
        let blocks: Vec<(i32, i32, i32)> = (0..choose.between(2, 5))
            .map(|_| {
                let block = (start, choose.between(8, 40) * 5, choose.between(-20, 20));
                start += choose.between(40, 150) * 10;
                block
            })
            .collect();
        let (end, overlap) = (start, choose.between(0, 25) * 10);
        let mut reach = 0;
        for (index, &(at, speed, gradient)) in blocks.iter().enumerate() {
            // An authority reaches beyond the next group, and at least as far as the one before.
            reach = reach.max(index + choose.between(2, 5) as usize);
            let (eoa, svl) =
                blocks.get(reach).map_or((end, end + overlap), |block| (block.0, block.0));
            // The train comes in Staff Responsible, and the first block is at least as fast.
            let (mut speeds, mut gradients) = (format!("{speed} km/h"), gradient.to_string());
            for (from, speed, gradient) in &blocks[index + 1..] {
                let _ = write!(speeds, ", {speed} km/h from {from} m");
                let _ = write!(gradients, ", {gradient} from {from} m");
            }
            let _ = write!(
                text,
                "group {} at {at} m\n  authority to {eoa} m danger point {svl} m\n  \
                 speeds {speeds}, end {beyond} m\n  gradients {gradients}, end {beyond} m\n",
                index + 1,
                beyond = end + 1000,
            );
            if index + 1 < blocks.len() && choose.between(0, 3) > 0 {
                let _ = writeln!(text, "  linking {}", index + 2);
            }
        }
        // This group only lets the run go on beyond the supervised location.
        let _ = writeln!(text, "group 99 at {} m unlinked", end + 2000);
        Self {
            text,
            slopes: blocks.iter().map(|&(at, _, gradient)| (at.into(), gradient.into())).collect(),
            drift,
            end_of_authority: end.into(),
            supervised_location: (end + overlap).into(),
        }
    }

    /// The same line, with a kernel that follows `baseline`.
    #[must_use]
    pub fn under(mut self, baseline: Baseline) -> Self {
        let _ = writeln!(self.text, "baseline {baseline}");
        self
    }

    /// Drives the line from Start of Mission to its end.
    pub fn run(&self, style: Style) -> Result<Simulation, String> {
        let scenario = Scenario::parse(&self.text).map_err(|fault| fault.to_string())?;
        let odometer = OdometerSettings { drift: Some(self.drift), ..OdometerSettings::default() };
        let mut setup = Setup { braking: Braking::Safe, odometer, ..scenario.setup };
        setup.track.slopes = self.slopes.clone();
        let simulation = Options { level: Level::One, speed: None, style }
            .run(&setup)
            .map_err(|error| error.to_string())?;
        let supervised =
            simulation.trace().iter().any(|sample| sample.mode == Mode::FullSupervision);
        if supervised {
            Ok(simulation)
        } else {
            Err("the train never came under Full Supervision".into())
        }
    }

    /// Checks that a heedless driver never passes the supervised location.
    pub fn check_heedless(&self) -> Result<(), String> {
        let front = self.run(Style::Heedless)?.front();
        if front > self.supervised_location {
            return Err(format!("the heedless driver has reached {front:.1} m on\n{self}"));
        }
        Ok(())
    }

    /// Checks that a careful driver has no intervention, and draws up to the end of authority.
    pub fn check_careful(&self) -> Result<(), String> {
        let simulation = self.run(Style::Careful)?;
        let intervention = simulation
            .log()
            .iter()
            .find(|record| matches!(record.entry.action, "brake" | "traction_cut_off"));
        if let Some(record) = intervention {
            return Err(format!(
                "the careful driver has\n{}\non\n{self}",
                super::text::line(record)
            ));
        }
        let last = simulation.sample();
        let doubt = last.safe_front_ends.map_or(0.0, |(min, max)| max - min);
        let short = self.end_of_authority - last.front;
        // The kernel supervises the EOA with the estimated front end, which a slow odometer holds back.
        if short > doubt + DRAWN_UP || short < -doubt / 2.0 {
            return Err(format!(
                "the careful driver has stopped at {:.1} m on\n{self}",
                last.front
            ));
        }
        Ok(())
    }
}

impl Display for GeneratedLine {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{}odometry drift {:.1} %", self.text, self.drift * 100.0)
    }
}
