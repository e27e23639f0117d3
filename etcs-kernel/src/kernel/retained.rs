//! The parts to the retained record, and back at power-on (4.10, 4.11).

use super::Kernel;
use crate::retained::Sources;
use crate::train::ColdMovement;

macro_rules! sources {
    ($kernel:ident) => {
        Sources {
            position: &$kernel.position,
            balises: &$kernel.balises,
            radio: &$kernel.radio,
            track: &$kernel.track,
            levels: &$kernel.levels,
            procedures: &$kernel.procedures,
        }
    };
}

impl Kernel {
    /// The record of the last [`Action::Retain`](crate::Action::Retain). There is none before the
    /// first power-on.
    pub fn retained(&self) -> Option<&[u8]> {
        self.retention.record()
    }

    #[inline(never)] // Its locals would stay on the stack through its caller's deepest calls.
    pub(super) fn follow_retained_data(&mut self) {
        self.retention.follow(&sources!(self), &context!(self));
    }

    pub(super) fn retain_at_power_off(&mut self) {
        self.retention.power_off(&sources!(self), &context!(self));
    }

    pub(super) fn restore(&mut self, record: Option<&[u8]>, cold_movement: ColdMovement) {
        let data =
            self.retention.power_on(record, cold_movement, &context!(self), &mut self.effects);
        let Some(data) = data else { return };
        turn!(self, |_, effects| self.position.face(data.front, effects));
        self.position.restore(data.bearing(), data.version);
        self.balises.restore(data.eolm, data.covers);
        self.levels.restore(data.level, data.priorities);
        self.procedures.restore_ls_marker(data.ls_marker);
        self.radio.restore(data.rbc_contact, data.network);
        self.track.restore_national_values(data.national);
        if let Some(cab) = self.vehicle.signals().cab {
            turn!(self, |_, effects| self.position.face(cab, effects));
        }
    }
}
