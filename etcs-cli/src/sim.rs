//! The simulation of `etcs-sim`, with lines that are read from a folder of CSV files.

use std::ops::Deref;
use std::path::{Path, PathBuf};

pub use etcs_sim::sim::*;

use crate::Error;
use crate::input::{self, DecimalMark, Table};

/// No position is further from the start, in metres.
const LONGEST_LINE: f64 = 5e6;

/// A line that has been read from its files.
#[derive(Clone, Debug)]
pub struct Line(etcs_sim::sim::Line);

impl Line {
    /// The file of balises in a line's folder.
    pub fn balise_file(folder: &Path) -> PathBuf {
        folder.join("balises.csv")
    }

    /// Whether `folder` is a line.
    pub fn is_in(folder: &Path) -> bool {
        Self::balise_file(folder).symlink_metadata().is_ok()
    }

    /// The file of radio messages that a line's folder has, if it has one.
    pub fn radio_file(folder: &Path) -> Option<PathBuf> {
        Some(folder.join("radio.csv")).filter(|path| path.exists())
    }

    /// Reads `balises.csv` in `folder`, and the radio messages in `radio`.
    pub fn read(
        folder: &Path,
        radio: Option<&Path>,
        mark: Option<DecimalMark>,
    ) -> Result<Self, Error> {
        let balises = sheet(&Self::balise_file(folder), mark)?;
        let radio = radio.map_or(Ok(Sheet::default()), |path| sheet(path, mark))?;
        Ok(Self(etcs_sim::sim::Line::new(balises, radio)))
    }
}

impl Deref for Line {
    type Target = etcs_sim::sim::Line;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

fn sheet(path: &Path, mark: Option<DecimalMark>) -> Result<Sheet, Error> {
    let (mut table, mut rows) = (Table::open(path, &["position_m", "hex"])?, Vec::new());
    while let Some(row) = table.next_row()? {
        let position = row.decimal("position_m", mark)?;
        if !(-LONGEST_LINE..=LONGEST_LINE).contains(&position) {
            return Err(
                row.error(format!("position_m is {position}, and the most is {LONGEST_LINE}"))
            );
        }
        rows.push(Row { line: row.line(), position, bytes: row.hex("hex")? });
    }
    table.finish()?;
    Ok(Sheet { name: input::name(path), rows })
}
