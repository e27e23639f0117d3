//! Changes that several parts must hear of at once.

use super::Kernel;
use crate::Mode;
use crate::effects::Change;
use crate::stored::{Situation, Stored};

impl Kernel {
    pub(super) fn announce(&mut self, change: Change) {
        self.vehicle.hear(&change);
        {
            self.position.hear(&change, self.rbc_version());
            self.balises.hear(&change);
        };
        let (now, facts) = (&context!(self), &self.radio_facts());
        self.radio.hear(&change, now, facts, &mut self.effects);
        self.reports.hear(&change, now, &mut self.effects);
        self.buffer.hear(&change);
        self.track.hear(&change, &self.vehicle, now, &mut self.effects);
        self.levels.hear(&change, now, &mut self.effects);
        self.procedures.hear(&change);
        self.modes.hear(&change);
        self.dialogue.hear(&change);
        self.supervision.hear(&change, &mut self.effects);
        self.brakes.hear(&change);
    }

    /// Applies 4.10 for a change of mode that has just been made, and announces it.
    pub(super) fn announce_mode(&mut self, from: Mode, to: Mode) {
        for &data in Stored::ALL {
            if let Some(disposal) =
                data.on_mode_change(from, to, &self.config.baseline.rules().tables.stored)
            {
                self.announce(Change::Dispose(data, disposal));
            }
        }
        self.announce(Change::Mode { from, to });
    }

    /// Applies A.3.4.
    pub(super) fn enter_situation(&mut self, situation: Situation) {
        let of_authority = self.track.authority_end().map(|end| end.eoa.interval());
        let mut deleted = false;
        for (data, disposal) in situation.disposals(self.train(), of_authority, self.mode()) {
            deleted |= self.track.would_lose_description(data, disposal);
            self.announce(Change::Dispose(data, disposal));
        }
        if situation == Situation::TrainDataChanged {
            self.buffer.delete_route();
        }
        if deleted && situation.requests_authority() {
            self.reports.request_after_deletion();
        }
    }
}
