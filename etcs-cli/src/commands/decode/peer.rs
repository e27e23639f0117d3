//! Which radio session a row belongs to. Each has a system version of its own (3.5.3.7).

use crate::input::{Context, excerpt, letters};

/// Columns that name the peer or the session, with or without one of [`ENDINGS`].
const NAMES: [&str; 13] = [
    "peer",
    "rbc",
    "nidrbc",
    "riu",
    "nidriu",
    "session",
    "connection",
    "channel",
    "remote",
    "partner",
    "engine",
    "nidengine",
    "obu",
];

const ENDINGS: [&str; 7] = ["", "id", "name", "no", "number", "address", "ip"];

/// Columns that name both ends, and swap them with the direction.
const ENDS: [[&str; 2]; 5] = [
    ["from", "to"],
    ["source", "destination"],
    ["source", "target"],
    ["src", "dst"],
    ["sender", "receiver"],
];

/// Follows the peer from row to row.
pub(super) struct Peers {
    /// The column that the user has named.
    column: Option<String>,
    /// The cells that name the peer in the last row, for the ditto marks in the next.
    cells: Vec<String>,
    current: String,
}

impl Peers {
    pub fn new(column: Option<String>) -> Self {
        Self { column, cells: Vec::new(), current: String::new() }
    }

    /// What tells the session of the last row from others. Empty if nothing does.
    pub fn current(&self) -> &str {
        &self.current
    }

    pub fn follow(&mut self, context: &Context) -> Result<(), String> {
        let (cells, ends) = match &self.column {
            Some(column) => {
                let missing = || format!("there is no column {} for --peer", excerpt(column));
                (vec![context.get(column).ok_or_else(missing)?], None)
            }
            None => (
                context
                    .iter()
                    .filter(|(name, _)| names_the_peer(name))
                    .map(|(_, cell)| cell)
                    .collect(),
                ENDS.iter().find_map(|[from, to]| Some([context.get(from)?, context.get(to)?])),
            ),
        };
        let cells = ends.into_iter().flatten().chain(cells).enumerate().map(|(index, cell)| {
            let above = self.cells.get(index).filter(|_| cell == "\"");
            above.cloned().unwrap_or_else(|| cell.to_lowercase())
        });
        self.cells = cells.collect();
        let mut parts: Vec<_> = self.cells.iter().map(String::as_str).collect();
        if ends.is_some() {
            parts[..2].sort_unstable();
        }
        self.current = parts.join("\n");
        Ok(())
    }
}

fn names_the_peer(column: &str) -> bool {
    let name: String = letters(column).collect();
    NAMES.iter().filter_map(|start| name.strip_prefix(start)).any(|end| ENDINGS.contains(&end))
}
