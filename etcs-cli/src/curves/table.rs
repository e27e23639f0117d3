//! The results as aligned text.

use std::io::{self, Write};

use etcs_kernel::braking::Target;
use etcs_kernel::units::Location;

use super::report::{Row, Step, kmh};
use super::{Case, Report};
use crate::terminal::printable;

/// The heading, the unit, the decimal places and the value of a column.
type Column = (&'static str, &'static str, usize, fn(&Row) -> Option<f64>);

const COLUMNS: [Column; 12] = [
    ("Speed", "km/h", 0, |row| Some(row.speed_kmh)),
    ("A_safe", "m/s²", 3, |row| row.a_safe_ms2),
    ("A_expected", "m/s²", 3, |row| row.a_expected_ms2),
    ("EBD", "m", 1, |row| row.ebd_m),
    ("SBD", "m", 1, |row| row.sbd_m),
    ("GUI", "m", 1, |row| row.gui_m),
    ("EBI", "m", 1, |row| row.ebi_m),
    ("SBI1", "m", 1, |row| row.sbi1_m),
    ("SBI2", "m", 1, |row| row.sbi2_m),
    ("Warning", "m", 1, |row| row.warning_m),
    ("Permitted", "m", 1, |row| row.permitted_m),
    ("Indication", "m", 1, |row| row.indication_m),
];

impl Case {
    /// The target in words.
    pub(super) fn describe_target(&self) -> String {
        let at = self.location - Location::ZERO;
        match self.target {
            Target::EndOfAuthority { eoa, svl } if svl > eoa => {
                format!("End of authority at {at}, supervised location {} beyond", svl - eoa)
            }
            Target::EndOfAuthority { .. } => {
                format!("End of authority and supervised location at {at}")
            }
            Target::SpeedDecrease { speed, .. } => format!("Speed decrease to {speed} at {at}"),
            _ => format!("End of the Staff Responsible distance at {at}"),
        }
    }
}

/// Writes the summary, and then the limits with a row for each speed.
pub fn write_table(out: &mut impl Write, case: &Case, report: &Report) -> io::Result<()> {
    if let Some(name) = &case.name {
        writeln!(out, "{}", printable(name))?;
    }
    writeln!(out, "{}. Distances are in rear of it.\n", case.describe_target())?;
    let summary = &report.summary;
    let facts = [
        ("Emergency brake build-up T_be", Some(format!("{:.2} s", summary.t_be_s))),
        ("Service brake build-up T_bs", Some(format!("{:.2} s", summary.t_bs_s))),
        ("A_brake_emergency", steps(&summary.a_brake_emergency)),
        ("A_brake_service", steps(&summary.a_brake_service)),
        (
            "Pre-indication",
            summary.pre_indication_m.map(|at| format!("{at:.1} m at {}", case.line_speed)),
        ),
        ("Release speed", summary.release_speed_kmh.map(|speed| format!("{speed:.1} km/h"))),
        ("Start of release speed monitoring", summary.start_rsm_m.map(|at| format!("{at:.1} m"))),
    ];
    for (name, value) in facts {
        if let Some(value) = value {
            writeln!(out, "{name:<34} {value}")?;
        }
    }
    writeln!(out)?;

    let slower = report.limits.partition_point(|row| row.speed_kmh < kmh(case.target_speed));
    let rows = &report.limits[slower..];
    let used = COLUMNS.iter().filter(|(.., value)| rows.iter().any(|row| value(row).is_some()));
    let columns: Vec<(usize, Vec<String>)> = used
        .map(|(heading, unit, places, value)| {
            let cell = |row| value(row).map_or("-".to_owned(), |value| format!("{value:.places$}"));
            let cells: Vec<_> = [heading, unit]
                .map(|text| (*text).to_owned())
                .into_iter()
                .chain(rows.iter().map(cell))
                .collect();
            (cells.iter().map(|cell| cell.chars().count()).max().unwrap_or(0), cells)
        })
        .collect();
    for line in 0..rows.len() + 2 {
        let cells: Vec<_> =
            columns.iter().map(|(width, cells)| format!("{:>width$}", cells[line])).collect();
        writeln!(out, "{}", cells.join("  "))?;
    }
    Ok(())
}

fn steps(steps: &[Step]) -> Option<String> {
    let (first, rest) = steps.split_first()?;
    let rest =
        rest.iter().map(|step| format!(", {:.3} above {:.1} km/h", step.a_ms2, step.from_kmh));
    Some(format!("{:.3} m/s²{}", first.a_ms2, rest.collect::<String>()))
}
