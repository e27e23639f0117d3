//! The radio messages of a line, each with the position at which it is sent.

use std::collections::VecDeque;

use etcs_kernel::Peer;
use etcs_language::Version;

use super::station::{BODY_BIT, announced_version};
use super::{Outgoing, Station, overwrite};

/// A row of `radio.csv`.
#[derive(Clone, Debug, PartialEq)]
pub struct Row {
    /// Its line in the file.
    pub line: usize,
    /// Where the front is when it is due, in metres.
    pub position: f64,
    /// The message.
    pub bytes: Vec<u8>,
}

impl Row {
    fn nid_message(&self) -> u8 {
        self.bytes.first().copied().unwrap_or_default()
    }

    /// The version that it announces, if it is message 32.
    pub(super) fn version(&self) -> Option<Version> {
        announced_version(&self.bytes)
    }
}

/// The rows that are not sent yet, in ascending order of position.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Timetable {
    rows: VecDeque<Row>,
    /// By the last message 32 that has been used.
    version: Option<Version>,
}

impl Timetable {
    /// Rows at the same position keep their order.
    pub fn new(mut rows: Vec<Row>) -> Self {
        rows.sort_by(|a, b| a.position.total_cmp(&b.position));
        Self { rows: rows.into(), version: None }
    }

    /// The rows that were due with the front at `front` and that no session has allowed.
    pub fn overdue(&self, front: f64) -> impl Iterator<Item = &Row> {
        self.rows.iter().take_while(move |row| row.position <= front)
    }

    pub(super) fn next_position(&self, front: f64) -> Option<f64> {
        self.rows.iter().map(|row| row.position).find(|&position| position > front)
    }

    /// A station that opens sessions by itself takes its version from the next message 32.
    pub(super) fn tell_version(&mut self, station: &mut Station) {
        if station.conducts_start() && station.awaits_version() {
            if let Some(index) = self.rows.iter().position(|row| row.version().is_some()) {
                self.version = self.rows.remove(index).and_then(|row| row.version());
            }
            station.version = self.version.unwrap_or(station.version);
        }
    }

    pub(super) fn hand_out(
        &mut self,
        front: f64,
        supervising: Option<Peer>,
        stations: &mut [Station],
    ) {
        let mut index = 0;
        while let Some(row) = self.rows.get(index).filter(|row| row.position <= front) {
            let number = row.nid_message();
            let opens = row.version().is_some();
            let able = stations
                .iter_mut()
                .filter(|s| if opens { s.awaits_version() } else { s.may_send(number) });
            // Train Data are acknowledged by whoever has had them last.
            let rank = |station: &&mut Station| {
                (
                    station.time_stamp_of(129).filter(|_| number == 8),
                    Some(station.peer()) == supervising,
                )
            };
            let Some(station) = able.max_by_key(rank) else {
                index += 1;
                continue;
            };
            station.version = row.version().unwrap_or(station.version);
            let mut bytes = row.bytes.clone();
            if let (8, Some(stamp)) = (number, station.time_stamp_of(129)) {
                overwrite(&mut bytes, BODY_BIT, 32, stamp.into());
            }
            station.send(Outgoing::fresh(bytes));
            self.rows.remove(index);
        }
    }
}
